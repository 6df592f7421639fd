/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Write pending changes so that they can be taken back. Each file is replaced by a rename, and
 * its old contents stay beside it meanwhile, so going back needs no free space.
 */
#ifndef PANELCTL_COMMIT_H
#define PANELCTL_COMMIT_H

#include "boot/disk.h"

#define SUFFIX_NEW	".laptop-panels-new"
#define SUFFIX_OLD	".laptop-panels-old"

/* Return: the pending changes that differ from what is stored, the oldest first. */
struct change *commit_preview(void);

/* These return NULL, or what went wrong. */

/* Write the pending changes, the boot files last, so that none names a file that is not there. */
const char *commit_changes(void);

/* Keep a copy of a file that another program is about to write. */
const char *commit_guard(const char *path);

/* Return: whether the file has been written since the last commit_keep() or commit_revert(). */
bool commit_wrote(const char *path);

void commit_keep(void);
void commit_revert(void);

/* Flush a file and its directory. */
void commit_sync(const char *path);

#endif
