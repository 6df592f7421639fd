/* SPDX-License-Identifier: GPL-2.0 */
/* The first mixer of Allwinner's second display engine, which feeds the first TCON. */
#ifndef MIXER_H
#define MIXER_H

#include "soc.h"

int mixer_init(const char *compatible);
void mixer_sample(struct soc_output *out);

#endif
