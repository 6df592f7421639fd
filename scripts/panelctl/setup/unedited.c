// SPDX-License-Identifier: GPL-2.0
/* Systems whose boot files are left alone. They get a whole tree, and advice. */

#include "base/output.h"
#include "setup.h"

static void advise(const struct boot *boot, const char *path)
{
	switch (boot->system) {
	case BOOT_GRUB:
		puts("Add this to /boot/grub/custom.cfg, outside of any menu entry:\n"
		     "    devicetree $prefix/../laptop-panels/" OUR_TREE "\n"
		     "It holds for every kernel in the menu, so each needs the drivers.");
		break;
	case BOOT_SYSTEMD_BOOT:
		print_safe(stdout, "Copy the tree to the boot partition:\n"
			   "    cp %s %s/" OUR_TREE "\n"
			   "Add this to the kernel's entry in %s/loader/entries:\n"
			   "    devicetree /" OUR_TREE "\n"
			   "Do both again after each kernel upgrade. To go back, take the line out:\n"
			   "the entry does not boot without its file.\n",
			   path, boot->top, boot->top);
		break;
	case BOOT_SCRIPT:
	case BOOT_ARMBIAN:
		print_safe(stdout,
			   "In the source of %s, change the file that is loaded as the tree to:\n"
			   "    %s\n"
			   "Add no further load command. Then make %s again, with mkimage.\n",
			   boot->file, boot_loader_path(boot, path), boot->file);
		break;
	default:
		puts("How this system boots is not known, so there is no line to add.");
	}
}

const struct system unedited_system = {
	.ways = (const struct way[]){ { "by-hand", shared_tree, NULL }, { } },
	.advise = advise,
};
