/* SPDX-License-Identifier: GPL-2.0 */
/* Make a tree of preprocessed source, which may be a fragment with other text around it. */
#ifndef PANELCTL_READ_SOURCE_H
#define PANELCTL_READ_SOURCE_H

#define SOURCE_DEPTH_MAX	48
#define SOURCE_TOO_DEEP		"the source is too deep; pass the panel's part alone"

/* A node has this property if a word stood there in place of properties or named fields. */
#define UNREAD			"panelctl,unread"

/*
 * These return a flattened tree in the arena; or NULL, with the reason in *@fault.
 * *@doubt is set if the parts of a fragment may not belong together as they stand.
 */
const void *source_to_tree(const char *code, const char **fault, const char **doubt);
const void *structs_to_tree(const char *code, const char **fault);

#endif
