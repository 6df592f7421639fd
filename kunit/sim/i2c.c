// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter on the panel's DDC pins. */

#include <linux/i2c.h>
#include <linux/module.h>

#include "sim.h"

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
