/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANELCTL_LINUX_KERNEL_H
#define PANELCTL_LINUX_KERNEL_H

#include <linux/types.h>
#include <stdio.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(string, first)	__attribute__((__format__(printf, string, first)))

#endif
