// SPDX-License-Identifier: GPL-2.0
/* What all systems share: where our files and lines can be, and what boots without them. */

#include <fnmatch.h>
#include <stdlib.h>

#include "boot/dtparam.h"
#include "commit.h"
#include "setup.h"
#include "write/run.h"

/* The directories in which a file with our name is ours */
static const char * const places[] = {
	OUR_DIR, OUR_DIR "/*", "/usr/lib/linux-image-*", "/boot/dtbs/*", "/boot/dtb", "/boot/dtb-*",
	"/boot/overlay-user", "/boot/overlays", "/boot/*/overlays", "/boot/firmware/*/overlays",
};

const struct system *system_of(const struct boot *boot)
{
	switch (boot->system) {
	case BOOT_RASPBERRY_PI:
		return &raspberry_pi_system;
	case BOOT_ARMBIAN:
		return &armbian_system;
	case BOOT_U_BOOT_MENU:
		return u_boot_menu_is_on() ? &u_boot_menu_system : &extlinux_system;
	case BOOT_EXTLINUX:
		return &extlinux_system;
	case BOOT_FLASH_KERNEL:
		return &flash_kernel_system;
	default:
		return &unedited_system;
	}
}

const char *shared_tree(const struct boot *plain, const struct boot_entry *entry)
{
	return entry == plain->entries ? OUR_DIR "/" OUR_TREE : NULL;
}

/* The generators neither flush @generated, nor leave it whole when the disk is full. */
const char *run_generator(const char *const *argv, const char *generated)
{
	const char *fault = commit_guard(generated);
	struct buffer output;

	if (!fault && run_program(argv, &output))
		fault = arena_text("%s failed:\n%.*s", argv[0],
				   (int)output.size - ends_with(output.data, "\n"), output.data);
	commit_sync(generated);
	return fault;
}

static char **concatenate(char **first, char **second)
{
	size_t a = 0, b = 0;
	char **both;

	while (first[a])
		a++;
	while (second[b])
		b++;
	both = memcpy(arena_alloc((a + b + 1) * sizeof(*both)), first, a * sizeof(*both));
	memcpy(both + a, second, b * sizeof(*both));
	return both;
}

static char **one(const char *path)
{
	char **list = arena_alloc(2 * sizeof(*list));

	*list = (char *)path;
	return list;
}

bool is_our_file(const char *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		if (!fnmatch(arena_text("%s/" OUR_TREE, places[i]), path, FNM_PATHNAME) ||
		    !fnmatch(arena_text("%s/" OUR_OVERLAY, places[i]), path, FNM_PATHNAME))
			return true;
	return false;
}

/* Return: our stored trees and overlays, with the plain trees and whatever a kill has left. */
char **our_files(const struct boot *boot)
{
	char **files = one(NULL);

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		files = concatenate(files, disk_glob(arena_text("%s/" OUR_TREE "*", places[i])));

	/* The user's settings can move the trees or the overlays anywhere. */
	for (const struct way *way = system_of(boot)->ways; way->name; way++) {
		for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next) {
			const char *path = entry->release ? way->path(boot, entry) : NULL;

			if (path && !is_our_file(path))
				files = concatenate(files, disk_glob(arena_text("%s*", path)));
		}
	}
	return files;
}

/* Return: each file that may have a line of ours, also from before the system was changed. */
char **boot_files(const struct boot *boot)
{
	char **files = arena_words("/boot/firmware/config.txt /boot/config.txt " RASPI_CUSTOM
				   " /boot/armbianEnv.txt /boot/orangepiEnv.txt /etc/default/u-boot");

	files = concatenate(files, disk_glob("/etc/u-boot-menu/conf.d/*.conf"));
	files = concatenate(files, one("/boot/extlinux/extlinux.conf"));
	if (ends_with(boot->file ?: "", "/extlinux.conf"))
		files = concatenate(files, one(boot->file));
	for (const struct boot_file *file = boot->includes; file; file = file->next)
		files = concatenate(files, one(file->path));
	return files;
}

void remove_our_lines(const struct boot *boot)
{
	static const char * const whole[] = {
		U_BOOT_MENU_FRAGMENT, FLASH_KERNEL_PREBOOT, FLASH_KERNEL_ENV
	};
	bool is_generated = system_of(boot) == &u_boot_menu_system;

	old_setup_remove_lines();
	for (size_t i = 0; i < ARRAY_SIZE(whole); i++)
		if (disk_has_file(whole[i]))
			lines_put(whole[i], NULL);

	for (char **path = boot_files(boot); *path; path++) {
		struct buffer file = disk_read(*path);
		const char *backup = disk_text(arena_text("%s" BACKUP_SUFFIX, *path)), *plain;

		if (!file.data || (is_generated && ends_with(*path, "/extlinux.conf")))
			continue;
		plain = lines_without_ours(file.data, NULL);
		if (plain == file.data)
			continue;

		/* The file may have had no newline at its end, or may not have existed. */
		if (backup && !strcmp(plain, arena_text("%s\n", backup)))
			plain = backup;
		if (!*plain && !backup && !strcmp(*path, RASPI_CUSTOM))
			plain = NULL;
		lines_put(*path, plain);
	}
}

/* Return: what would boot without anything of ours. */
struct boot *plain_boot(void)
{
	struct change *pending = disk_changes;
	struct boot *boot = boot_read();

	remove_our_lines(boot);
	for (char **path = our_files(boot); *path; path++)
		disk_remove(*path);
	boot = boot_read();
	if (system_of(boot)->unedit) {
		system_of(boot)->unedit(boot);
		boot = boot_read();
	}
	disk_changes = pending;
	return boot;
}
