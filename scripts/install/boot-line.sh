#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [BOARD=...] [PANEL=...] laptop-panels-boot-line
# Print what makes the bootloader apply a panel's overlay. This changes nothing.
# It prints no line that is known not to work.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

copy_command=/usr/share/laptop-panels/boot-overlays.sh

# lines OVERLAY
lines() {
	case $boot_style in
	raspberry-pi)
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
	esac
}

# missing_drivers PANEL: the options that the running kernel lacks for that panel's link.
missing_drivers() {
	local fragment host driver

	[[ -d /lib/modules/$(uname -r) ]] || return 0
	fragment=$(echo "$share"/dts/panels/*/"$1.dtsi")
	for host in $(board_conf "$board" "$(basename "${fragment%/*}")"); do
		sed -n 's/^drivers = //p' "$share/dts/hosts/$host.conf" | tr ' ' '\n' |
			while read -r driver; do
				modinfo "${driver#*:}" &>/dev/null ||
					echo "CONFIG_${driver%:*}"
			done
	done
}

placement() {
	case $boot_style in
	raspberry-pi)
		echo "Put it under [all], after dtoverlay=vc4-kms-v3d if that is there."
		[[ $board != rpi4 && $board != rpi[34]-dpi ]] ||
			echo "Take dtparam=audio=on out: the headphones share a clock with the backlight's PWM."
		[[ $board != *-dpi ]] ||
			echo "Switch I2C, SPI and enable_uart off: the DPI output needs their pins."
		[[ $boot_file == */config.txt ]] || echo "Then run: dpkg-reconfigure raspi-firmware"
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
	esac
}

u_boot_notes() {
	[[ $boot_style == armbian ]] || cat <<-END
		U-Boot needs CONFIG_OF_LIBFDT_OVERLAY, which Debian's often lacks, and fdtoverlay_addr_r.
		laptop-panels-setup needs neither, and checks the result.
	END
	if [[ $(guess_board) == "$board" ]]; then
		echo "The overlay needs symbols in the base tree. The running tree has them."
	else
		echo "The overlay needs symbols in the base tree, or the board may not boot."
		echo "To see whether it has them: fdtget -l <its dtb> / | grep __symbols__"
	fi
}

(($# == 0)) || die "usage: [BOARD=...] [PANEL=...] ${0##*/}"
find_board
unsafe=$(boot_value unsafe)
if [[ $unsafe ]]; then
	echo "${unsafe^}."
	echo "No shipped overlay suits it. To use that kernel's own driver: sudo laptop-panels-setup --help"
	exit
fi
if [[ ! $board ]]; then
	echo "Cannot tell which board this is. For any board, run: sudo laptop-panels-setup --help"
	echo "Or, with <board> one of: $boards"
	echo
	echo "    sudo BOARD=<board> $copy_command copy"
	echo "    laptop-panels-boot-line"
	exit
fi
find_boot

loader_dir=$(loader_path "$boot_dir")

# Ubuntu has an overlay directory for each kernel, and some of Armbian's scripts have none.
case $boot_style:$boot_dir in
raspberry-pi:/boot/overlays | raspberry-pi:/boot/firmware/overlays) ;;
armbian:/boot/overlay-user | u-boot-menu:* | extlinux:*) ;;
*)
	echo "No line is known to make this system apply an overlay. With <panel> one of: $panels"
	echo
	echo "    sudo laptop-panels-setup <panel>"
	exit
	;;
esac

if [[ $boot_style != raspberry-pi && $(guess_board) == "$board" && ! -d $live_tree/__symbols__ ]]; then
	echo "The running tree has no symbols, so an overlay would fail and could stop the boot."
	echo "Write a whole tree instead. With <panel> one of: $panels"
	echo
	echo "    sudo laptop-panels-setup --write <panel>"
	exit
fi

by_name=
[[ $board != *-dpi ]] || by_name=" --board $board"
usable=
for panel in $panels; do
	missing=$(missing_drivers "$panel" | xargs)
	if [[ $missing ]]; then
		echo "No line for $panel: this kernel lacks $missing."
		echo "  To build that: sudo laptop-panels-setup --write --build-missing$by_name $panel"
	else
		usable+=" $panel"
	fi
done
[[ $usable ]] || exit 0

echo "Add this to $boot_file for your panel on $board:"
for panel in $usable; do
	printf '\n  %s\n' "$panel"
	lines "$board-$panel" | sed 's/^/    /'
done
echo
placement
[[ $boot_style == raspberry-pi ]] || u_boot_notes
if [[ ! -f $boot_dir/$board-${panels%% *}.dtbo ]]; then
	echo "The overlay is not in $boot_dir yet. First run: sudo BOARD=$board $copy_command copy"
fi
echo "Before you reboot, check the result: laptop-panels-setup --status"
echo "Wiring: /usr/share/doc/laptop-panels/boards/${board/#rpi?-dpi/rpi-dpi}.md"
