/* SPDX-License-Identifier: GPL-2.0 */
/* The installed kernels, and where their trees are. */
#ifndef PANELCTL_KERNELS_H
#define PANELCTL_KERNELS_H

/* Return: their releases, the newest first, and a NULL. */
char **installed_kernels(void);

/* Return: the release of a kernel image, or NULL. */
const char *kernel_release(const char *image);

/* Return: the directories where distributions keep that kernel's trees, and a NULL. */
const char **kernel_tree_dirs(const char *release);

/* Return: the path of that kernel's tree @name, or NULL. */
const char *kernel_tree(const char *release, const char *name);

/* Return: @path relative to that kernel's trees, or NULL if it is not among them. */
const char *kernel_tree_name(const char *release, const char *path);

#endif
