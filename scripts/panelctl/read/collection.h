/* SPDX-License-Identifier: GPL-2.0 */
/* Go through a collection of EDIDs: a clone of linuxhw/EDID, or a table of names and hex. */
#ifndef PANELCTL_COLLECTION_H
#define PANELCTL_COLLECTION_H

#include "dumps.h"

/* Longer EDIDs are cut to this. */
#define COLLECTION_EDID_LEN	(8 * EDID_BLOCK_LEN)

/**
 * struct collection_visitor - what to do with each EDID
 * @id: if not NULL, as "BOE069C": folders that are named for another id are skipped
 * @visit: called with at least one block, which may have a wrong checksum
 */
struct collection_visitor {
	const char *id;
	void (*visit)(struct collection_visitor *visitor, const char *name, const u8 *edid,
		      size_t length);
};

/* Its memory use does not grow with the collection. Return: zero, or an errno value. */
int collection_walk(const char *path, struct collection_visitor *visitor);

#endif
