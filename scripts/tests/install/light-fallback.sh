#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: light-fallback.sh ARCHIVE
# Boot the overlay that a failed build has left for the CM4, on its SoC's own drivers.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../lib.sh"
export KERNEL=6.12
BOARD=rpi-cm4
# shellcheck source=scripts/qemu/soc.sh
. "$top/scripts/qemu/soc.sh"

work=$build/fallback
mkdir -p "$work"
tar -x -f "$1" -C "$work"
board_prepare
overlay=$work/laptop-panel.dtbo soc_boot "$work/boot" auo-b140xtt01.0 host-first demo ||
	die "$(tail -n 30 "$work/boot/console.log")"
grep -x panel_lvds "$work/boot/modules.txt"
! grep panel_laptop "$work/boot/modules.txt" || die "our modules were loaded"
no_kernel_complaints "$work/boot/dmesg.log"
grep -x 'times lit: 2, rules broken: 0' "$work/boot/report.txt"
