// SPDX-License-Identifier: GPL-2.0
/* The first mixer of the Allwinner A64 and A83T. */

#include <linux/export.h>

#include "mixer.h"

#define MIXER_UI_PITCH		0x300c	/* of the primary plane */
#define MIXER_UI_ADDRESS	0x3010

static struct soc_block mixer;

int mixer_init(const char *compatible)
{
	return soc_find(&mixer, compatible, 0);
}
EXPORT_SYMBOL_GPL(mixer_init);

/* Fill in the picture. */
void mixer_sample(struct soc_output *out)
{
	out->frame = soc_read(&mixer, MIXER_UI_ADDRESS);
	out->pitch = soc_read(&mixer, MIXER_UI_PITCH);
}
EXPORT_SYMBOL_GPL(mixer_sample);
