// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: kexec ADDRESS
 * Take the kernel down the kexec path, to an empty page at that physical address.
 * The simulated panel gives its verdict before the jump.
 */

#include <err.h>
#include <linux/kexec.h>
#include <linux/reboot.h>
#include <stdlib.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	static char page[4096];
	unsigned long entry = argc == 2 ? strtoul(argv[1], NULL, 16) : 0;
	struct kexec_segment segment = { page, sizeof(page), (void *)entry, sizeof(page) };

	if (syscall(SYS_kexec_load, entry, 1, &segment, KEXEC_ARCH_DEFAULT))
		err(1, "kexec_load");
	reboot(LINUX_REBOOT_CMD_KEXEC);
	err(1, "reboot");
}
