#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [BOARD=...] boot-overlays.sh copy|follow|withdraw|remove
# Copy this board's overlays to where its bootloader looks, or take them away: for now, or for good.
# "follow" copies them only if the kernel that boots has the drivers. A bootloader skips an overlay
# that is missing, so HDMI then works.
#
# The package cannot own these files: the place depends on the board, and is often on FAT.

# shellcheck source=scripts/install/system.sh
. "$(dirname "$(readlink -f "$0")")/system.sh"

# What was made, in order. A directory ends with a slash.
made=$state/boot-files

# remove [KEEP...]
remove() {
	local path

	[[ -f $made ]] || return 0
	while IFS= read -r path; do
		if printf '%s\n' "$@" | grep -xF -- "$path" >/dev/null; then
			continue
		elif [[ $path != */ ]]; then
			rm -f "$path"
		elif [[ -d $path ]]; then
			rmdir --ignore-fail-on-non-empty "$path"
		fi
	done < <(tac "$made")
}

remove_all() {
	[[ -f $made ]] || return 0
	remove
	rm -f "$made" "$state"/board{,.new}
	rmdir --ignore-fail-on-non-empty "$state"
}

record() {
	grep -qsxF -- "$1" "$made" || echo "$1" >>"$made"
}

# Atomically: without it, the next hook would guess the board and remove the user's overlays.
record_board() {
	! grep -qsxF -- "$board" "$state/board" || return 0
	echo "$board" >"$state/board.new"
	mv "$state/board.new" "$state/board"
}

copy() {
	local panel file files=()

	PANEL='' find_board
	[[ $board ]] || return 0
	find_boot
	[[ $(board_conf "$board" boot) != config.txt || $boot_style == raspberry-pi ]] ||
		die "$board boots from config.txt, and there is none. Mount the boot partition"

	mkdir -p "$state"
	[[ -d $boot_dir ]] || record "$boot_dir/"
	for panel in $panels; do
		file=$board-$panel.dtbo
		files+=("$boot_dir/$file")
		record "$boot_dir/$file"
		replace_file "$share/overlays/$file" "$boot_dir/$file"
	done
	record_board

	# Those of another board, or in another place, go only now that the new ones are there.
	remove "${files[@]}"
}

follow() {
	local release

	release=$(boot_value release)
	if [[ $release && -f $made ]] && ! core_module "$release" >/dev/null; then
		remove
	else
		copy
	fi
}

((!EUID)) || die "this changes /boot; run it as root"
umask 022
case ${1:-} in
copy) copy ;;
follow) follow ;;
withdraw) remove ;;
remove) remove_all ;;
*) die "usage: [BOARD=...] $0 copy|follow|withdraw|remove" ;;
esac
