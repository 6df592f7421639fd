// SPDX-License-Identifier: GPL-2.0
/* Recognise how a system boots, in the order in which the bootloaders look. */

#include "board.h"
#include "boot.h"
#include "kernels.h"

const char *boot_system_name(enum boot_system system)
{
	static const char * const names[] = {
		[BOOT_UNKNOWN] = "unknown",
		[BOOT_RASPBERRY_PI] = "raspberry-pi",
		[BOOT_ARMBIAN] = "armbian",
		[BOOT_U_BOOT_MENU] = "u-boot-menu",
		[BOOT_EXTLINUX] = "extlinux",
		[BOOT_FLASH_KERNEL] = "flash-kernel",
		[BOOT_SCRIPT] = "boot-script",
		[BOOT_GRUB] = "grub",
		[BOOT_SYSTEMD_BOOT] = "systemd-boot",
	};

	return names[system];
}

const char *boot_loader_path(const struct boot *boot, const char *path)
{
	return starts_with(path, boot->top) ? path + strlen(boot->top) : path;
}

/* Files under an empty mount point may look right, but the bootloader never sees them. */
static const char *unmounted_partition(void)
{
	for (char **line = arena_lines(disk_text("/etc/fstab")); *line; line++) {
		char device[2], point[32];

		if (sscanf(*line, " %1s%*s %31s", device, point) == 2 && *device != '#' &&
		    (!strcmp(point, "/boot") || !strcmp(point, "/boot/firmware")) &&
		    !disk_is_mount(point))
			return arena_text("%s", point);
	}
	return NULL;
}

/* Without a reader, the best guess is that the newest kernel boots. */
static struct boot *unread(struct boot *boot, enum boot_system system, const char *doubt)
{
	struct boot_entry *entry = entry_add(boot, "default");

	boot->system = system;
	boot->top = boot->top ?: "";
	entry->release = *installed_kernels();
	entry->doubt = doubt;
	return boot;
}

static struct boot *read_efi(struct boot *boot)
{
	static const char * const partitions[] = { "/boot/efi", "/efi", "/boot" };
	bool has_grub = disk_has_file("/boot/grub/grub.cfg");

	for (size_t i = 0; i < ARRAY_SIZE(partitions); i++) {
		if (!disk_has_directory(arena_text("%s/loader/entries", partitions[i])) ||
		    (has_grub && !*disk_glob("/sys/firmware/efi/efivars/LoaderEntries-*")))
			continue;
		boot->top = partitions[i];
		return unread(boot, BOOT_SYSTEMD_BOOT, "systemd-boot's entries are not read");
	}
	if (has_grub)
		return unread(boot, BOOT_GRUB, "GRUB's configuration is not read");
	return unread(boot, BOOT_UNKNOWN, "it boots through EFI, by neither GRUB nor systemd-boot");
}

/* Debian has a config.txt on other boards too, if raspi-firmware is installed. */
static struct boot *read_raspberry_pi(struct boot *boot)
{
	static const char * const partitions[] = { "/boot/firmware", "/boot" };
	const char *compatible = board_compatible();

	if (compatible && !starts_with(compatible, "raspberrypi,"))
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(partitions); i++) {
		const char *file = arena_text("%s/config.txt", partitions[i]);

		if (!disk_has_file(file))
			continue;
		*boot = (struct boot){ .system = BOOT_RASPBERRY_PI, .top = partitions[i],
				       .file = file, .settings = file };
		read_config_txt(boot);
		return boot;
	}
	if (!compatible)
		return NULL;
	boot->unmounted = true;
	return unread(boot, BOOT_UNKNOWN, "there is no config.txt; mount the boot partition");
}

/* U-Boot looks at the top of the partition, then in its boot directory. */
static bool find_u_boot_file(struct boot *boot, const char *name)
{
	for (int i = 0; i < 2; i++) {
		const char *path = arena_text("%s/%s%s", boot->top, i ? "boot/" : "", name);

		if (disk_has_file(path)) {
			boot->file = path;
			return true;
		}
	}
	return false;
}

/* Armbian's installer binds /boot to the boot directory of the partition that U-Boot reads. */
static const char *find_top(void)
{
	struct mount mount;

	if (!disk_is_mount("/boot"))
		return "";
	mount = disk_mount("/boot");
	if (!strcmp(mount.directory, "/boot"))
		return "";
	return !strcmp(mount.directory, "/") || !strcmp(mount.type, "btrfs") ? "/boot" : NULL;
}

struct boot *boot_read(void)
{
	struct boot *boot = arena_alloc(sizeof(*boot));
	const char *unmounted = unmounted_partition();

	boot->top = find_top();
	boot->unmounted = unmounted;
	if (unmounted)
		return unread(boot, BOOT_UNKNOWN, arena_text("%s is not mounted", unmounted));
	if (!boot->top)
		return unread(boot, BOOT_UNKNOWN, "/boot is a directory of another partition");
	if (disk_has_directory("/sys/firmware/efi"))
		return read_efi(boot);
	if (read_raspberry_pi(boot))
		return boot;
	if (find_u_boot_file(boot, "boot.ini"))
		return unread(boot, BOOT_UNKNOWN,
			      arena_text("%s is for a vendor's U-Boot", boot->file));

	if (find_u_boot_file(boot, "extlinux/extlinux.conf"))
		read_extlinux(boot);
	else if (find_u_boot_file(boot, "boot.scr.uimg") || find_u_boot_file(boot, "boot.scr"))
		read_boot_script(boot);
	else
		unread(boot, BOOT_UNKNOWN, "there is no config.txt, extlinux.conf or boot.scr");
	return boot;
}
