#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [BOARD=...] boot-overlays.sh copy|remove
# Copy this board's overlays to where its bootloader looks, or take them away again.
#
# The package cannot own these files: the place depends on the board, and is often on FAT.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

# What was made, in order. A directory ends with a slash.
made=$state/boot-files

remove() {
	local path

	[[ -f $made ]] || return 0
	while IFS= read -r path; do
		if [[ $path != */ ]]; then
			rm -f "$path"
		elif [[ -d $path ]]; then
			rmdir --ignore-fail-on-non-empty "$path"
		fi
	done < <(tac "$made")
	rm -f "$made" "$state/board"
	rmdir --ignore-fail-on-non-empty "$state"
}

copy() {
	local panel file

	PANEL='' find_board
	[[ $board ]] || return 0
	find_boot
	[[ $boot_style != config.txt || -f $boot_file ]] ||
		die "$board boots from config.txt, and there is no $boot_file. Mount the boot partition"

	remove
	mkdir -p "$state"
	touch "$made"
	echo "$board" >"$state/board"
	if [[ ! -d $boot_dir ]]; then
		echo "$boot_dir/" >>"$made"
		mkdir "$boot_dir"
	fi
	for panel in $panels; do
		file=$board-$panel.dtbo
		echo "$boot_dir/$file" >>"$made"
		cp "$share/overlays/$file" "$boot_dir/$file" ||
			die "cannot write to $boot_dir. Is it full, or mounted read-only?"
	done
	sync -f "$boot_dir"
}

((!EUID)) || die "this changes /boot; run it as root"
umask 022
case ${1:-} in
copy) copy ;;
remove) remove ;;
*) die "usage: [BOARD=...] $0 copy|remove" ;;
esac
