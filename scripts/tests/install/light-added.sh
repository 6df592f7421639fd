#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: light-added.sh ARCHIVE BOARD PANEL MODULE [KERNEL_DIR]
# Light a panel on the simulated board with the modules of a scratch root's updates directory.
# The kernel is Debian's, or the 6.12 in KERNEL_DIR. Without MODULE the panel must stay dark.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../lib.sh"
export KERNEL=${5:+6.12}
KERNEL=${KERNEL:-stock}
# shellcheck source=scripts/qemu/board.sh
. "$top/scripts/qemu/board.sh"

work=$build/missing/$2
rm -rf "$work"
mkdir -p "$work"
tar -x -f "$1" -C "$work"
guest_root=$work/root
if [[ ${5:-} ]]; then
	kernel_dir=$5
	kernel_image=$5/arch/arm64/boot/Image
	modules_dir=$build/missing/sim
	# The simulated board has an AUX bus too.
	export LAPTOP_PANELS_ADDED=$work/updates/laptop-panels
fi
board_prepare
lib=$(echo "$guest_root"/lib/modules/*)
cp "$work"/updates/*/*.ko "$lib"

# boot DIR BOARD PANEL
boot() {
	depmod -b "$guest_root" "${lib##*/}"
	board_boot "$1" "$trees/$2/$3.dtbo" demo "$3"
}

boot "$work/lit" "$2" "$3" || die "$(tail -n 30 "$work/lit/console.log")"
no_kernel_complaints "$work/lit/dmesg.log"
grep -x 'times lit: 2, rules broken: 0' "$work/lit/report.txt"

rm "$lib/$4.ko"
! boot "$work/dark" "$2" "$3" || die "the panel lights without $4"
grep 'no connector appeared' "$work/dark/console.log"
