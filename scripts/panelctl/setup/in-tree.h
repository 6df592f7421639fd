/* SPDX-License-Identifier: GPL-2.0 */
/* Build drivers that a kernel's configuration leaves out, from that kernel's own source. */
#ifndef PANELCTL_IN_TREE_H
#define PANELCTL_IN_TREE_H

#include "read/file.h"

/* One object file of a module; @file is its path in the source, without a suffix. */
struct part {
	const char *module;
	const char *file;
	bool extends;		/* the kernel has the rest of this module */
	struct part *next;
};

/**
 * struct in_tree - one build
 * @release: the kernel's
 * @drivers: what is wanted, as OPTION:module
 * @work: a scratch directory. "source" in it is the kernel's source, and "modules" the result.
 * @source: where the source was found: a directory or an archive
 * @options: all that Kconfig switches on for @drivers, as CONFIG_NAME=VALUE
 * @parts: what kbuild would compile for @options
 */
struct in_tree {
	const char *release;
	const char *drivers;
	const char *work;
	const char *source;
	const char *options;
	struct part *parts;
};

/* These return NULL, or why it cannot be done. They write to @work alone. */

/* kernel-source.c. @named, if not NULL, is tried before the distribution's. */
const char *source_open(struct in_tree *job, const char *named);
void source_unpack_parts(const struct in_tree *job);

/* in-tree.c */
const char *in_tree_plan(struct in_tree *job);
const char *in_tree_build(const struct in_tree *job);

/* Return: the names of the modules, separated by spaces. */
const char *in_tree_modules(const struct in_tree *job);

/* Return: the compiler's flags that switch @job->options on. */
const char *in_tree_flags(const struct in_tree *job);

#endif
