/* SPDX-License-Identifier: GPL-2.0 */
/* What an installed system boots next: which kernels, and with which tree and overlays. */
#ifndef PANELCTL_BOOT_H
#define PANELCTL_BOOT_H

#include "disk.h"

/* The names of what the setup command writes */
#define OUR_NAME	"laptop-panel"
#define OUR_TREE	OUR_NAME ".dtb"
#define OUR_OVERLAY	OUR_NAME ".dtbo"

/* A Raspberry Pi's firmware ignores the rest of a longer line. */
#define CONFIG_LINE_MAX	98
#define RASPI_CUSTOM	"/etc/default/raspi-firmware-custom"

/* The settings that Armbian's boot script reads, under the names that its relatives give them */
#define ARMBIAN_SETTINGS	"armbianEnv.txt orangepiEnv.txt dietpiEnv.txt"

enum boot_kind {
	BOOT_UNKNOWN,
	BOOT_RASPBERRY_PI,
	BOOT_ARMBIAN,
	BOOT_U_BOOT_MENU,
	BOOT_EXTLINUX,
	BOOT_FLASH_KERNEL,
	BOOT_SCRIPT,
	BOOT_GRUB,
	BOOT_SYSTEMD_BOOT,
};

struct boot_overlay {
	const char *path;
	const char *parameters;	/* of a Raspberry Pi's overlay; else NULL */
	struct boot_overlay *next;
};

/**
 * struct boot_entry - one thing that the bootloader can start
 * @label: its name, unique among the entries
 * @kernel: the image
 * @release: that of @kernel, or NULL if it is not known
 * @arguments: its command line, as far as the files give it; may be NULL
 * @tree: NULL if the bootloader passes on a tree of its own
 * @overlays: those that it applies, in order
 * @wanted: each tree and overlay that it looks for, present or not
 * @overlay_dir: where it looks for the user's overlays by name, if it does
 * @fdt: the tree that the kernel gets, or NULL
 * @fdt_without_dsi: Raspberry Pi: the same without the overlays that take a DSI port
 * @has_uart: Raspberry Pi: enable_uart may put a serial console on GPIO 14 and 15
 * @has_headphones: Raspberry Pi: dtparam=audio switches the analogue output on
 * @set_pins: Raspberry Pi: a bit for each pin that a gpio= line may set
 * @fault: why it does not boot
 * @doubt: why the files do not tell what it boots
 * @file: extlinux: the file that has the label
 * @label_line: extlinux: the label's line, from 1
 * @tree_line: extlinux: the line that names @tree, or zero
 * @next: the next entry
 */
struct boot_entry {
	const char *label;
	const char *kernel;
	const char *release;
	const char *arguments;
	const char *tree;
	struct boot_overlay *overlays;
	char **wanted;
	const char *overlay_dir;
	const struct node *fdt;
	const struct node *fdt_without_dsi;
	bool has_uart;
	bool has_headphones;
	u64 set_pins;
	const char *fault;
	const char *doubt;
	const char *file;
	unsigned int label_line;
	unsigned int tree_line;
	struct boot_entry *next;
};

/**
 * struct boot - how a system boots
 * @kind: its bootloader, and what manages that
 * @top: the directory that is the top of the bootloader's partition; empty for /
 * @file: the file that the bootloader starts from
 * @settings: the file that the user is meant to edit, or NULL
 * @entries: the default first. There is always one.
 * @includes: the further files that @file draws in
 * @unmounted: the boot partition is not there
 */
struct boot {
	enum boot_kind kind;
	const char *top;
	const char *file;
	const char *settings;
	struct boot_entry *entries;
	char **includes;
	bool unmounted;
};

const struct boot *boot_read(const struct system *sys);

static inline const struct boot_entry *next_boot(const struct system *sys)
{
	return boot_read(sys)->entries;
}

/* entry.c */
const char *boot_loader_path(const struct boot *boot, const char *path);
struct boot_entry *entry_add(struct boot *boot, const char *label);
bool entry_applies(const struct boot_entry *entry, const char *path);
void entry_set_kernel(const struct system *sys, struct boot_entry *entry, const char *path);
void entry_set_tree(const struct system *sys, struct boot_entry *entry, const char *path);
void entry_apply(const struct system *sys, struct boot_entry *entry, const char *path,
		 const char *parameters);

/* dtparam.c */
bool dtparam_exists(const struct node *tree, const char *word);
const char *dtparam_apply(const struct node **overlay, const char *list);

/* There is one reader for each bootloader. @boot has its top and its file. */
void read_config_txt(const struct system *sys, struct boot *boot);
void read_extlinux(const struct system *sys, struct boot *boot);
void read_boot_script(const struct system *sys, struct boot *boot);

#endif
