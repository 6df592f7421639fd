// SPDX-License-Identifier: GPL-2.0
/* The pads of a Rockchip PWM, also those whose pin state the tree lacks. */

#include "base/arena.h"
#include "conf.h"
#include "pwm-pads.h"
#include "read/tree.h"

/* The states of one PWM are in a node of its name. */
bool pwm_pad_at(const void *fdt, int chip, unsigned int index, struct pwm_pad *pad)
{
	const char *group = tree_name(fdt, tree_parent(fdt, tree_follow(fdt, chip, "pinctrl-0")));
	const char *conf = NULL, *soc;
	char **word;

	for (int i = 0; !conf && (soc = fdt_stringlist_get(fdt, 0, "compatible", i, NULL)); i++)
		conf = conf_with_word("hosts/pads/", "socs", soc);
	if (!conf || !starts_with(group, "pwm"))
		return false;

	for (word = conf_words(conf, group); *word && index; index--)
		word++;
	if (!*word ||
	    sscanf(*word, "%3[^:]:%u:%u:%u", pad->name, &pad->bank, &pad->pin, &pad->function) != 4)
		return false;

	pad->state = arena_text("%s%s-pins", group, pad->name);
	return true;
}

bool pwm_pad_named(const void *fdt, int chip, const char *name, struct pwm_pad *pad)
{
	for (unsigned int i = 0; pwm_pad_at(fdt, chip, i, pad); i++)
		if (!strcmp(name, pad->name) || !strcmp(name, pad->state) ||
		    !strcmp(name,
			    arena_text("%.*s_pins", (int)strcspn(pad->state, "-"), pad->state)))
			return true;
	return false;
}
