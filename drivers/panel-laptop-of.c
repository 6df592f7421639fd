// SPDX-License-Identifier: GPL-2.0
/* Parse and validate the panel's device tree node. Nothing here changes the hardware. */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-core.h"

/* Read an optional property. Return: 1 if present, 0 if absent, or an error code. */
int laptop_panel_read_u32(struct device *dev, const char *name, u32 least, u32 most, u32 *value)
{
	int ret = of_property_read_u32(dev->of_node, name, value);

	if (ret == -EINVAL)
		return 0;
	if (ret || *value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s: must be a number from %u to %u\n",
				     name, least, most);

	return 1;
}

/* Return: the regulator, NULL if the property is absent, or an error pointer. */
static struct regulator *get_rail(struct device *dev, const char *name)
{
	struct regulator *rail = devm_regulator_get_optional(dev, name);

	if (rail == ERR_PTR(-ENODEV))
		return NULL;
	if (IS_ERR(rail))
		dev_err_probe(dev, PTR_ERR(rail), "%s-supply: cannot get the regulator\n", name);

	return rail;
}

static int check_rail(struct device *dev, const char *name, struct regulator *rail,
		      const struct laptop_panel_range *mv)
{
	int rail_mv = rail ? regulator_get_voltage(rail) / 1000 : 0;

	if (rail_mv > 0 && mv->max && rail_mv > mv->max)
		return dev_err_probe(dev, -EINVAL, "%s-supply: %d mV is above this panel's %u mV\n",
				     name, rail_mv, mv->max);

	/* Only warn: a regulator without a voltage of its own reports that of its supply. */
	if (rail_mv > 0 && rail_mv < mv->min)
		dev_warn(dev, "%s-supply: %d mV is below this panel's %u mV\n",
			 name, rail_mv, mv->min);

	return 0;
}

/* Request a GPIO without changing it, because the bootloader may have lit the panel. */
static struct gpio_desc *get_pin(struct device *dev, const char *name)
{
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);

	if (IS_ERR(gpio))
		dev_err_probe(dev, PTR_ERR(gpio), "%s-gpios: cannot get the pin\n", name);

	return gpio;
}

static void put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

static int get_ddc(struct laptop_panel *lp)
{
	struct device *dev = lp->dev;
	struct device_node *np = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);

	if (!np) {
		lp->ddc = lp->bus->ddc;
		return 0;
	}

	lp->ddc = of_get_i2c_adapter_by_node(np);
	of_node_put(np);
	if (!lp->ddc)
		return dev_err_probe(dev, -EPROBE_DEFER, "ddc-i2c-bus: waiting for the adapter\n");

	return devm_add_action_or_reset(dev, put_ddc, lp->ddc);
}

static int get_timing(struct laptop_panel *lp)
{
	struct device *dev = lp->dev;
	char why[LAPTOP_PANEL_WHY_LEN];
	struct display_timing timing;
	struct videomode vm;
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: give the clock, both sizes, four porches and two sync lengths\n");

	videomode_from_timing(&timing, &vm);
	if (vm.flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			DISPLAY_FLAGS_DOUBLECLK | DISPLAY_FLAGS_DE_LOW))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: remove interlaced, doublescan, doubleclk and de-active = <0>\n");

	if ((u64)vm.hactive + vm.hfront_porch + vm.hsync_len + vm.hback_porch > U16_MAX ||
	    (u64)vm.vactive + vm.vfront_porch + vm.vsync_len + vm.vback_porch > U16_MAX)
		return dev_err_probe(dev, -EINVAL, "panel-timing: a total is above 65535\n");

	lp->tree_timing = (struct laptop_panel_timing) {
		.clock_khz = vm.pixelclock / 1000,
		.h = { vm.hactive, vm.hfront_porch, vm.hsync_len, vm.hback_porch,
		       vm.flags & DISPLAY_FLAGS_HSYNC_HIGH ? true : false },
		.v = { vm.vactive, vm.vfront_porch, vm.vsync_len, vm.vback_porch,
		       vm.flags & DISPLAY_FLAGS_VSYNC_HIGH ? true : false },
	};
	if (!laptop_panel_accepts(&lp->desc, &lp->tree_timing, why, sizeof(why)))
		return dev_err_probe(dev, -EINVAL, "panel-timing: %s\n", why);

	return 0;
}

int laptop_panel_parse_tree(struct laptop_panel *lp)
{
	struct device *dev = lp->dev;
	int ret;

	ret = laptop_panel_of_orientation(dev->of_node, &lp->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation: must be 0, 90, 180 or 270\n");

	ret = get_timing(lp);
	if (ret)
		return ret;

	ret = laptop_panel_read_u32(dev, "video-start-delay-us", 0, 10 * USEC_PER_SEC,
				    &lp->video_start_delay_us);
	if (ret < 0)
		return ret;

	lp->power = get_rail(dev, "power");
	if (!lp->power)
		return dev_err_probe(dev, -EINVAL,
				     "power-supply: missing; point it at the regulator of the logic rail\n");
	if (IS_ERR(lp->power))
		return PTR_ERR(lp->power);

	lp->vled = get_rail(dev, "vled");
	if (IS_ERR(lp->vled))
		return PTR_ERR(lp->vled);

	/* Do not set drm_panel.backlight: DRM would enable it without the required delays. */
	lp->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(lp->backlight))
		return dev_err_probe(dev, PTR_ERR(lp->backlight),
				     "backlight: cannot get the device\n");

	ret = get_ddc(lp);
	if (ret)
		return ret;

	lp->enable_gpio = get_pin(dev, "enable");
	if (IS_ERR(lp->enable_gpio))
		return PTR_ERR(lp->enable_gpio);

	lp->led_enable_gpio = get_pin(dev, "led-enable");
	if (IS_ERR(lp->led_enable_gpio))
		return PTR_ERR(lp->led_enable_gpio);

	/* Check voltages last, so that a deferred probe does not repeat a warning. */
	ret = check_rail(dev, "power", lp->power, &lp->desc.power_mv);
	if (ret)
		return ret;

	return check_rail(dev, "vled", lp->vled, &lp->desc.vled_mv);
}

/* Return: the bus of @np as a LAPTOP_PANEL_ON_ flag, or zero if it is not yet known. */
static unsigned int place_of(struct device_node *np)
{
	struct platform_device *pdev = of_find_device_by_node(np);

	if (pdev) {
		platform_device_put(pdev);
		return LAPTOP_PANEL_ON_PLATFORM;
	}
	if (of_node_name_eq(np->parent, "aux-bus"))
		return LAPTOP_PANEL_ON_AUX_BUS;

	return of_find_property(np, "reg", NULL) ? LAPTOP_PANEL_ON_DSI_HOST : 0;
}

/**
 * laptop_panel_report_misplaced() - log an error for each panel on the wrong bus
 * @ids: a bus module's compatibles
 * @places: where it can bind them, as LAPTOP_PANEL_ON_ flags
 * @advice: text that says where such a node belongs
 *
 * A compatible loads its module on any bus, but on the wrong one the driver
 * never probes, so the failure would be silent.
 */
void laptop_panel_report_misplaced(const struct of_device_id *ids, unsigned int places,
				   const char *advice)
{
	const struct of_device_id *id;
	struct device_node *np;

	for_each_matching_node_and_match(np, ids, &id)
		if (of_device_is_available(np) && place_of(np) & ~places)
			pr_err("panel-laptop: %pOF: compatible: %s is on the wrong bus; %s\n",
			       np, id->compatible, advice);
}
EXPORT_SYMBOL_GPL(laptop_panel_report_misplaced);
