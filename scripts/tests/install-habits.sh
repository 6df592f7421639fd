# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# What stock systems do that can leave a board unbootable, without HDMI, or without the panel
# after "then reboot". Each check is one such habit; install/cases has the steps.

# shellcheck source=scripts/tests/install/case-checks.sh
. scripts/tests/install/case-checks.sh

board_boots() {
	local on="habits: Armbian"

	judged "$on: the trees are configured before the image" armbian-tree armbian upgrade dtb headers image
	booted "$on: the trees are configured after the image" armbian-tree armbian upgrade headers image dtb
	judged "$on: the trees alone are reinstalled" armbian-tree armbian trees_alone
	booted "$on: undo after an upgrade leaves a tree" armbian-tree armbian undo_after_upgrade
	booted "$on on FAT: the trees are moved after the image" armbian-fat armbian upgrade headers image dtb
	judged "$on on FAT: the trees alone are reinstalled" armbian-fat armbian trees_alone
	booted "$on: a failing build leaves an Image" armbian-tree armbian failing_build
	judged "$on: the headers are configured after the image" armbian-tree armbian upgrade dtb image headers
	judged "$on: the headers come later, and run no hook" armbian-tree armbian headers_later

	on="habits: flash-kernel"
	booted "$on: --write keeps the initrd whole" flash-kernel flash-kernel write
	booted "$on: the printed line keeps the initrd whole" flash-kernel flash-kernel printed_line
	judged "$on: the script is made anew for each kernel" flash-kernel flash-kernel new_kernel
	judged "$on: the user's tree in dtbs is the base" flash-kernel flash-kernel own_tree
	judged "$on: the user's preboot.d stays" flash-kernel flash-kernel snippet preboot.d
	judged "$on: the user's ubootenv.d stays" flash-kernel-sunxi flash-kernel snippet ubootenv.d
	judged "$on: bootscr.sunxi, which has no preboot" flash-kernel-sunxi flash-kernel new_kernel

	on="habits: extlinux"
	judged "$on: labels with spaces" extlinux extlinux spaces
	judged "$on: menu default" extlinux extlinux menu_default
	judged "$on: devicetree for fdt" extlinux extlinux devicetree
	booted "$on: relative paths" extlinux extlinux relative_paths
	booted "$on: CRLF after the names" extlinux extlinux crlf_names
	judged "$on: CRLF after the paths, which U-Boot cannot boot" extlinux extlinux crlf_everywhere
	judged "$on: an old kernel's hook leaves the default's tree" extlinux extlinux old_kernel
}

panel_stays() {
	local on="habits: DKMS 3.0 on Armbian"

	judged "$on: the only kernel is replaced" armbian-overlay armbian upgrade_with_old_dkms
	judged "$on: the printed cure builds the drivers" armbian-overlay armbian cure_with_old_dkms

	on="habits: Raspberry Pi OS"
	judged "$on: another flavour has no headers" raspberry-pi-os raspberry-pi other_lacks_headers
	judged "$on: only another flavour has headers" raspberry-pi-os raspberry-pi booted_lacks_headers
	judged "$on: a newer kernel waits" raspberry-pi-os raspberry-pi newer_kernel_waits

	on="habits: our own upgrade fails to build"
	judged "$on, with an overlay" armbian-overlay any-system failing_upgrade
	judged "$on, with a whole tree" u-boot-menu-13 any-system failing_upgrade
}

reboot_works() {
	local on="habits: u-boot-menu"

	judged "$on: a fragment before ours names the tree" u-boot-menu-12 u-boot-menu fragment board
	judged "$on: a fragment after ours names the tree" u-boot-menu-13 u-boot-menu fragment zz-board
	judged "$on: U_BOOT_UPDATE=false" u-boot-menu-13 u-boot-menu no_update
	judged "$on: a value in single quotes" u-boot-menu-12 u-boot-menu single_quotes
	judged "$on: a value before a comment" u-boot-menu-13 u-boot-menu comment
	booted "$on: undo with U_BOOT_SYNC_DTBS" u-boot-menu-13-boot u-boot-menu synced_trees

	judged "habits: Debian on a Pi: config.txt is written anew" debian-pi raspberry-pi upgrade
	on="habits: Ubuntu on a Pi"
	judged "$on: overlays under os_prefix, with a README" ubuntu-pi raspberry-pi with_readme
	judged "$on: overlays at the top, without one" ubuntu-pi raspberry-pi without_readme
	judged "$on: a new kernel is tried from new" ubuntu-pi raspberry-pi upgrade

	on="habits: Pi firmware"
	judged "$on: parameters beyond 98 characters" raspberry-pi-os raspberry-pi long_line
	judged "$on: a misspelt parameter" raspberry-pi-os raspberry-pi bad_parameter vdd_gpo=17 vdd_gpo
	judged "$on: two signals on one pin" raspberry-pi-os raspberry-pi bad_parameter \
		vdd_gpio=17,vled_gpio=17 17
	judged "$on: a pin without PWM" raspberry-pi-os raspberry-pi bad_parameter pwm_gpio=17 pwm_gpio
	judged "$on: the options of a bridge" raspberry-pi-os raspberry-pi bridge_options
	judged "$on: a pin for HPD" raspberry-pi-os raspberry-pi hpd_parameter
	judged "$on: headphones: a Pi 4's are switched off" raspberry-pi-os-pi4 headphones switched_off
	judged "$on: headphones: the user's lines are named" raspberry-pi-os-pi4 headphones switched_on_again
	judged "$on: headphones: a CM4 has none" raspberry-pi-os-cm4 headphones left_alone
	judged "$on: headphones: a Pi 5 has none" raspberry-pi-os headphones left_alone
	judged "$on: DPI on a Pi 4: only by name, and no fall-back" raspberry-pi-os-pi4 dpi only_by_name rpi4-dpi
	judged "$on: DPI on a Pi 5: only by name, and no fall-back" raspberry-pi-os dpi only_by_name rpi5-dpi
	judged "$on: DPI on a Pi 4: other users of its pins" raspberry-pi-os-pi4 dpi other_users rpi4-dpi
	judged "$on: DPI on a Pi 5: other users of its pins" raspberry-pi-os dpi other_users rpi5-dpi

	on="habits: Armbian"
	booted "$on: a later edit of user_overlays counts" armbian-overlay armbian later_edit
	judged "$on: the last user_overlays wins" armbian-overlay armbian two_overlay_lines
	judged "$on: udoo's script overwrites fdtfile" armbian-udoo armbian refused_board imx6q-udoo.dtb
	judged "$on: cubox's script reads no user_overlays" armbian-cubox armbian whole_tree
}

result_is_stored() {
	local on="habits: stored"

	judged "$on: the input is not read again" extlinux stored input_goes
	judged "$on: an EDID gives the same tree again" extlinux stored edid_again
	judged "$on: a new doubt takes no panel away" raspberry-pi-os stored old_bridge_driver
	judged "$on: a later format is refused" extlinux stored later_format
	judged "$on: the last overlay is kept" armbian-overlay stored last_is_kept lit
	judged "$on: the last tree is kept, but not for a new kernel" extlinux stored last_is_kept dark
	judged "$on: the script has a tree for another board" armbian-overlay stored other_boards_tree
	judged "$on: the script comes to hide the tree" armbian-overlay stored hidden_tree
	judged "$on: DietPi's settings" armbian-overlay stored dietpi
	judged "$on: a dry run takes no -o" extlinux stored dry_run_output
	judged "$on: undo on a full partition, with an overlay" raspberry-pi-os stored undo_when_full
	judged "$on: undo on a full partition, with a tree" armbian-fat stored undo_when_full
	judged "$on: undo removes what a kill has left" raspberry-pi-os stored undo_after_kill
	judged "$on: another display has the DSI port" raspberry-pi-os stored other_display
	judged "$on: the card comes from another board" raspberry-pi-os stored moved_card
	judged "$on: a gpio= line has the pin" raspberry-pi-os raspberry-pi pin_in_use gpio=5,16-18=op,dh 17
	judged "$on: a parameter of the board's tree" raspberry-pi-os stored base_parameter
}

accepted() {
	booted "habits: sunxi's fdtfile without the vendor" armbian-sunxi armbian fdtfile board.dtb
	judged "habits: sunxi's fdtfile with the vendor" armbian-sunxi armbian fdtfile allwinner/board.dtb
	judged "habits: Orange Pi's orangepiEnv.txt" orange-pi armbian upgrade dtb headers image
	judged "habits: from DSI to LVDS on a rebooted Pi" raspberry-pi-os raspberry-pi dsi_to_lvds
	judged "habits: the running tree as --dtb freezes nothing" u-boot-menu-12 any-system \
		running_tree /sys/firmware/devicetree/base
	judged "habits: the running blob as --dtb freezes nothing" u-boot-menu-12 any-system \
		running_tree /sys/firmware/fdt
	judged "habits: the running tree as --dtb has a fallback" extlinux any-system running_tree_falls_back
	judged "habits: make install without HOME" u-boot-menu-12 any-system without_home
}

users_work_stays() {
	local on="habits: u-boot-menu"

	judged "$on: kernel options by hand in extlinux.conf" u-boot-menu-12 u-boot-menu options_by_hand
	judged "$on: a tree by hand in extlinux.conf" u-boot-menu-12 u-boot-menu tree_by_hand
	judged "$on: the user's tree beside the kernel" u-boot-menu-13-boot u-boot-menu tree_beside_kernel
	judged "habits: flash-kernel: a script edited by hand" flash-kernel flash-kernel edited_by_hand

	on="habits: /boot is a bind mount"
	judged "$on, with absolute paths" extlinux extlinux bound_with_absolute_paths
	judged "$on, with relative paths" extlinux extlinux bound_with_relative_paths

	on="habits: Pi firmware"
	judged "$on: SPI has the pin" raspberry-pi-os raspberry-pi pin_in_use dtparam=spi=on 10
	judged "$on: the UART has the pin" raspberry-pi-os raspberry-pi pin_in_use dtparam=uart0=on 14
	judged "$on: --status sees a clash that was added by hand" raspberry-pi-os raspberry-pi clash_by_hand
	judged "$on: our line has moved to an included file" raspberry-pi-os raspberry-pi moved_to_include

	judged "habits: sunxi finds a kernel's overlay that is added later" armbian-sunxi armbian \
		kernel_overlay_later
}

if has_scratch_root; then
	prepare_cases
	debian_update bookworm armhf
	debian_unpack bookworm armhf "$input/flash-kernel-armhf" flash-kernel 2>/dev/null
	board_boots
	panel_stays
	reboot_works
	result_is_stored
	accepted
	users_work_stays
	wait
else
	result skipped "habits: a scratch root needs root and a mount namespace"
fi
