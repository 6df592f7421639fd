/* SPDX-License-Identifier: GPL-2.0 */
/* Tell a tree for a vendor's kernel from mainline's, by the files of dts/vendors. */
#ifndef PANELCTL_VENDORS_H
#define PANELCTL_VENDORS_H

#include "read/tree.h"

/* Return: the vendor's file, or NULL. @mark, unless NULL, gets the node that shows it. */
const char *vendor_of(const void *fdt, int *mark);

/* Return: the directory of that vendor's hosts and panel driver, or NULL if none is supported. */
const char *vendor_files(const void *fdt);

#endif
