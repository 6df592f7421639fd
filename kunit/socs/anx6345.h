/* SPDX-License-Identifier: GPL-2.0 */
/* The ANX6345, a bridge from parallel RGB to eDP. */
#ifndef ANX6345_H
#define ANX6345_H

#include "soc.h"

int anx6345_init(struct device_node *np);
bool anx6345_sends(struct video_format *format);
void anx6345_describe(struct seq_file *s);

#endif
