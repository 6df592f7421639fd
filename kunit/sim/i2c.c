// SPDX-License-Identifier: GPL-2.0
/* Two I2C adapters: one on the panel's DDC pins, and one with a bridge chip. */

#include <linux/i2c.h>
#include <linux/module.h>

#include "bridge.h"

#define BRIDGE_ADDRESS	0x2c

static int ddc_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = sim_eeprom(msgs[i].addr, msgs[i].flags & I2C_M_RD, msgs[i].buf, msgs[i].len);

	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int add_adapter(struct device *dev, const struct i2c_algorithm *algorithm)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	adapter->owner = THIS_MODULE;
	adapter->algo = algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));

	return devm_i2c_add_adapter(dev, adapter);
}

static const struct i2c_algorithm ddc_algorithm = {
	.master_xfer = ddc_transfer,
	.functionality = functionality,
};

static int ddc_probe(struct platform_device *pdev)
{
	return add_adapter(&pdev->dev, &ddc_algorithm);
}

SIM_DRIVER(ddc);

static int bridge_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = msgs[i].addr != BRIDGE_ADDRESS ? -ENXIO :
		      sim_bridge_transfer(msgs[i].flags & I2C_M_RD, msgs[i].buf, msgs[i].len);

	return ret ?: count;
}

static const struct i2c_algorithm bridge_algorithm = {
	.master_xfer = bridge_transfer,
	.functionality = functionality,
};

static int i2c_probe(struct platform_device *pdev)
{
	sim.bridge = sim.sheet->link == SIM_LVDS ? &sim_sn65dsi83 : &sim_sn65dsi86;
	sim_bridge_reset();

	return add_adapter(&pdev->dev, &bridge_algorithm);
}

SIM_DRIVER(i2c);
