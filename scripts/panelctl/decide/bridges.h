/* SPDX-License-Identifier: GPL-2.0 */
/* The bridges of dts/hosts that can be added to a tree, and which of them would suit a panel. */
#ifndef PANELCTL_BRIDGES_H
#define PANELCTL_BRIDGES_H

#include "chain.h"
#include "decode/info.h"

/* These return NULL if there is no such bridge. */
const struct host *bridge_at(unsigned int index);
const struct host *bridge_by_name(const char *name);

/* Return: its name for --bridge. */
const char *bridge_key(const struct host *bridge);

/* Return: the first bridge with which the host @dsi can drive the panel, or NULL. */
const struct host *bridge_for(const struct host *dsi, const struct panel_info *info,
			      struct load load);

/* Return: a sentence that names that bridge with its options, or says why there is none. */
const char *bridge_advice(const struct host *dsi, const struct panel_info *info, struct load load);

#endif
