/* SPDX-License-Identifier: GPL-2.0 */
/* From the contents of a file to what they tell of a panel. */
#ifndef PANELCTL_DECODE_H
#define PANELCTL_DECODE_H

#include "numbers.h"

/**
 * decode_data() - decode an input of any form
 * @data: the input
 * @size: of @data
 * @options: numbers for a timing that lacks some; may be NULL
 * @pick: chooses among a tree's panels, by number or name; may be NULL
 * @info: the result. If it has no mode, its fault says why.
 *
 * Return: the panel's id if the input holds no more than that, or NULL.
 */
const char *decode_data(const u8 *data, size_t size, const struct numbers *options,
			const char *pick, struct panel_info *info);

/* The datasheet's modes of a panel that the drivers know. */
void decode_known(const struct panel *panel, struct panel_info *info);

#endif
