// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's flash-kernel. A snippet changes the name of the tree that its script loads, if our
 * tree is there. It loads nothing itself: the script takes the last load for the initrd.
 */

#include <stdlib.h>

#include "setup.h"

#define TEMPLATES	"/etc/flash-kernel/bootscript"
#define IF_EXISTS	"if test -e ${devtype} ${devnum}:${distro_bootpart} ${prefix}"

/* Return: whether a template of the script has a place for that kind of snippet. */
static bool has_place(const struct boot *boot, const char *marker)
{
	struct buffer script = disk_read(boot->file);

	for (char **path = disk_glob(TEMPLATES "/*"); *path; path++) {
		const char *title = arena_text("# flash-kernel: %s\n", strrchr(*path, '/') + 1);

		if (memmem(script.data, script.size, title, strlen(title)) &&
		    strstr(disk_text(*path) ?: "", marker))
			return true;
	}
	return false;
}

static const char *kernel_path(const struct boot *plain, const struct boot_entry *entry)
{
	if (!entry->release || !has_place(plain, "@@UBOOT_PREBOOT_EXTRA@@"))
		return NULL;
	return arena_text(OUR_DIR "/%s/" OUR_TREE, entry->release);
}

static const char *add_preboot(const struct boot *plain, const struct settings *settings)
{
	lines_put(FLASH_KERNEL_PREBOOT,
		  IF_EXISTS "laptop-panels/${fk_kvers}/" OUR_TREE "; then\n"
		  "  setenv fdtpath laptop-panels/${fk_kvers}/" OUR_TREE "\n"
		  "fi\n");
	return NULL;
}

static const char *shared_path(const struct boot *plain, const struct boot_entry *entry)
{
	return kernel_path(plain, plain->entries) ? NULL : shared_tree(plain, entry);
}

/* At this earlier place the kernel's release is not known yet, so all share one tree. */
static const char *add_environment(const struct boot *plain, const struct settings *settings)
{
	if (!has_place(plain, "@@UBOOT_ENV_EXTRA@@"))
		return "flash-kernel's script for this board takes no snippets";
	lines_put(FLASH_KERNEL_ENV,
		  IF_EXISTS "laptop-panels/" OUR_TREE "; then\n"
		  "  setenv fdtfile ../../laptop-panels/" OUR_TREE "\n"
		  "fi\n");
	return NULL;
}

/* --force keeps the kernel that boots, which the user may have chosen in the same way. */
static const char *generate(const struct boot *boot)
{
	const char *release = boot->entries->release;
	const char *const argv[] = {
		"/usr/sbin/flash-kernel", release ? "--force" : NULL, release, NULL
	};

	/* Below dpkg it would put the work off until later, and the result could not be checked. */
	setenv("FLASH_KERNEL_NOTRIGGER", "1", 1);
	return run_generator(argv, boot->file);
}

const struct system flash_kernel_system = {
	.ways = (const struct way[]){
		{ "flash-kernel", kernel_path, add_preboot },
		{ "flash-kernel-shared", shared_path, add_environment },
		{ }
	},
	.generator = "flash-kernel",
	.generate = generate,
};
