/* SPDX-License-Identifier: GPL-2.0 */
/* What a Raspberry Pi's firmware does with the parameters of an overlay. */
#ifndef PANELCTL_DTPARAM_H
#define PANELCTL_DTPARAM_H

/* The firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX	98

#define RASPI_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"
#define RASPI_CUSTOM	"/etc/default/raspi-firmware-custom"

/*
 * Replace *@overlay by a copy with @list, such as "rotation=180,dcs", applied. Like the
 * firmware, go on after a parameter that fails. Return: what is wrong with the first, or NULL.
 */
const char *dtparam_apply(const void **overlay, const char *list);

#endif
