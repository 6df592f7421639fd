#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [BOARD=...] [PANEL=...] laptop-panels-boot-line
# Print what makes the bootloader apply a panel's overlay. This changes nothing.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

copy_command=/usr/share/laptop-panels/boot-overlays.sh

# lines OVERLAY
lines() {
	case $boot_style in
	config.txt)
		echo "dtoverlay=$1"
		;;
	armbian)
		echo "user_overlays=$1"
		;;
	u-boot-menu)
		echo "U_BOOT_FDT_OVERLAYS_DIR=\"$loader_dir\""
		echo "U_BOOT_FDT_OVERLAYS=\"$1.dtbo\""
		;;
	extlinux)
		echo "fdtoverlays $loader_dir/$1.dtbo"
		;;
	u-boot)
		echo "load \${devtype} \${devnum}:\${distro_bootpart} \${fdtoverlay_addr_r}" \
			"$loader_dir/$1.dtbo"
		echo "fdt addr \${fdt_addr_r}; fdt resize 16384; fdt apply \${fdtoverlay_addr_r}"
		;;
	esac
}

# missing_bridge OVERLAY: distributions leave these drivers out, and the panel then stays dark.
missing_bridge() {
	local chip

	[[ -d /lib/modules/$(uname -r) ]] || return 0
	for chip in sn65dsi83 sn65dsi86; do
		grep -qF "ti,$chip" "$share/overlays/$1.dtbo" || continue
		PATH=$PATH:/usr/sbin:/sbin modinfo "ti-$chip" >/dev/null 2>&1 ||
			echo "  This kernel lacks CONFIG_DRM_TI_${chip^^}, the bridge's driver." \
				"Enable it and rebuild the kernel."
	done
}

placement() {
	case $boot_style in
	config.txt)
		echo "Put it under [all], after dtoverlay=vc4-kms-v3d."
		;;
	armbian)
		echo "If user_overlays is there already, add the name to it, after a space."
		;;
	u-boot-menu)
		echo "Then run u-boot-update. An edit of extlinux.conf would not outlive a kernel update."
		echo "If you use other overlays, copy them to $boot_dir and list them too."
		;;
	extlinux)
		echo "Put it in the label that you boot, after its fdt or fdtdir line."
		echo "If fdtoverlays is there already, add the path to it, after a space."
		;;
	u-boot)
		echo "Put it after the device tree is loaded and before booti or bootz."
		echo "If a tool such as flash-kernel writes that script, edit the tool's template."
		;;
	esac
}

u_boot_notes() {
	[[ $boot_style == armbian ]] ||
		echo "U-Boot needs CONFIG_OF_LIBFDT_OVERLAY, and fdtoverlay_addr_r set to free memory."
	echo
	echo "The overlay uses labels, so the base tree needs symbols."
	if [[ $(guess_board) != "$board" ]]; then
		echo "To see whether it has them: fdtget -l <its dtb> / | grep __symbols__"
	elif [[ -d $live_tree/__symbols__ ]]; then
		echo "The running tree has them."
		return
	else
		echo "The running tree has NONE, and U-Boot would fail to apply the overlay."
	fi
	echo "To get them, build the tree from the kernel's source with: make DTC_FLAGS=-@ dtbs"
}

(($# == 0)) || die "usage: [BOARD=...] [PANEL=...] ${0##*/}"
find_board
if [[ ! $board ]]; then
	echo "Cannot tell which board this is. With <board> one of: $boards"
	echo
	echo "    sudo BOARD=<board> $copy_command copy"
	echo "    laptop-panels-boot-line"
	exit
fi
find_boot

# U-Boot's paths start at the top of the partition.
loader_dir=$boot_dir
[[ $(stat -c %d /) == $(stat -L -c %d /boot) ]] || loader_dir=${boot_dir#/boot}

echo "Add this to $boot_file for your panel on $board, and reboot:"
for panel in $panels; do
	printf '\n  %s\n' "$panel"
	lines "$board-$panel" | sed 's/^/    /'
	missing_bridge "$board-$panel"
done
echo
placement
[[ $boot_style == config.txt ]] || u_boot_notes
if [[ ! -f $boot_dir/$board-${panels%% *}.dtbo ]]; then
	echo "The overlay is not in $boot_dir yet. First run: sudo BOARD=$board $copy_command copy"
fi
echo "Wiring: /usr/share/doc/laptop-panels/boards/$board.md"
