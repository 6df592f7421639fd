/* SPDX-License-Identifier: GPL-2.0 */
/* A stand-in for the outputs of a PMIC whose bus has no model. */
#ifndef PMIC_H
#define PMIC_H

#include <linux/types.h>

struct device_node;

int pmic_add_rail(struct device_node *consumer, const char *supply, void (*changes)(bool on));

#endif
