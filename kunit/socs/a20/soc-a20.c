// SPDX-License-Identifier: GPL-2.0
/* The Allwinner A20's display backends, and its first TCON with the LVDS transmitter. */

#include <linux/bits.h>
#include <linux/bug.h>
#include <linux/clk.h>
#include <linux/err.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/sizes.h>

#include "../tcon.h"

#define TCON_COMPATIBLE		"allwinner,sun7i-a20-tcon0"
#define FIRST_LVDS_PAD		0

#define BACKEND_COMPATIBLE	"allwinner,sun7i-a20-display-backend"
#define BACKEND_HZ		300000000
/* Of the first layer. The backend counts in bits, and from the start of RAM. */
#define BACKEND_PITCH		0x840
#define BACKEND_ADDRESS		0x850
#define BACKEND_ADDRESS_HIGH	0x860
#define BACKEND_SHADOW		0x870
#define   BACKEND_LOAD		BIT(0)
#define RAM_START		SZ_1G

/* In the order of the tree, which has the second backend first */
static struct soc_block backends[2];

static void a20_sample(struct soc_output *out)
{
	const struct soc_block *backend = &backends[1];

	tcon_lvds_sample(out);
	out->frame = RAM_START + (soc_read(backend, BACKEND_ADDRESS_HIGH) << 29 |
				  soc_read(backend, BACKEND_ADDRESS) >> 3);
	out->pitch = soc_read(backend, BACKEND_PITCH) / BITS_PER_BYTE;
}

static void a20_answer(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(backends); i++)
		soc_assign(&backends[i], BACKEND_SHADOW, BACKEND_LOAD, false);
	tcon_lvds_answer();
}

/* The backends' driver has locked one of the two video PLLs, so the TCON gets the other. */
static unsigned int a20_try_clock(unsigned int khz)
{
	static struct clk *backend;

	if (!backend) {
		backend = soc_clock(BACKEND_COMPATIBLE, 1, "mod");
		WARN_ON(IS_ERR(backend) || clk_set_rate_exclusive(backend, BACKEND_HZ));
	}

	return tcon_lvds_try_clock(khz);
}

static int a20_init(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(backends); i++)
		if (soc_find(&backends[i], BACKEND_COMPATIBLE, i))
			return -ENODEV;

	tcon_lvds_init(FIRST_LVDS_PAD, tcon_module_khz);

	return tcon_init(TCON_COMPATIBLE, "allwinner,sun7i-a20-pinctrl");
}

static const struct soc_model a20 = {
	.init = a20_init,
	.answer = a20_answer,
	.sample = a20_sample,
	.describe = tcon_lvds_describe,
	.try_clock = a20_try_clock,
};

module_soc_model(a20);

MODULE_DESCRIPTION("Register model of the Allwinner A20");
MODULE_LICENSE("GPL");
