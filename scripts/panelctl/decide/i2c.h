/* SPDX-License-Identifier: GPL-2.0 */
/* The I2C buses of a board's tree, and who has which address. */
#ifndef PANELCTL_I2C_H
#define PANELCTL_I2C_H

#include "read/tree.h"

bool is_i2c_bus(const void *fdt, int node);

/* Return: whether a display connector reads its EDID over @bus. */
bool i2c_is_ddc(const void *fdt, int bus);

/* Return: a device other than @exempt that answers to @address on @bus, or negative. */
int i2c_user(const void *fdt, int bus, u32 address, int exempt);

/* Return: the lowest address above @after that such a device has, or zero. */
u32 i2c_next_taken(const void *fdt, int bus, u32 after, int exempt);

#endif
