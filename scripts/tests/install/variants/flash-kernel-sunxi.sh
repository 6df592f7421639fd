# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# flash-kernel with the boot script that its armhf package has for Allwinner's boards, which
# takes nothing from preboot.d. The tree is still the ROCKPro64's.

# shellcheck source=scripts/tests/install/systems/flash-kernel.sh
. "$tests/systems/flash-kernel.sh"

# The script tells a current U-Boot by this.
export boot_targets=mmc0

# U-Boot's command on 32-bit ARM, for the judge's reader
bootz() {
	booti "$@"
}
export -f bootz

after_first_kernel() {
	cp /input/flash-kernel-armhf/etc/flash-kernel/bootscript/bootscr.sunxi /etc/flash-kernel/bootscript
	user_writes /etc/flash-kernel/db <<-END

		Machine: $(</etc/flash-kernel/machine)
		Boot-Script-Path: /boot/boot.scr
		DTB-Id: $tree_name
		U-Boot-Script-Name: bootscr.sunxi
	END
	flash-kernel
	grep -qa Allwinner /boot/boot.scr
}
