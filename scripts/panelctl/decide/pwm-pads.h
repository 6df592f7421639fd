/* SPDX-License-Identifier: GPL-2.0 */
/* The pads of a Rockchip PWM, also those whose pin state the tree lacks. */
#ifndef PANELCTL_PWM_PADS_H
#define PANELCTL_PWM_PADS_H

#include "base/base.h"

struct pwm_pad {
	char name[4];		/* as "m2" */
	const char *state;	/* the name of its node, as "pwm8m2-pins" */
	unsigned int bank;
	unsigned int pin;
	unsigned int function;
};

/* Return: whether dts/hosts/pads has that many for the PWM controller @chip. */
bool pwm_pad_at(const void *fdt, int chip, unsigned int index, struct pwm_pad *pad);

/* Return: whether it has one that @name stands for, in any of its spellings. */
bool pwm_pad_named(const void *fdt, int chip, const char *name, struct pwm_pad *pad);

#endif
