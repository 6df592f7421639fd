#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [KERNEL=...] drivers.sh
# Our drivers and mainline's on the same simulated board. Documentation/speed.md has the method.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=scripts/qemu/board.sh
. "$top/scripts/qemu/board.sh"
# shellcheck source=scripts/qemu/unit.sh
. "$top/scripts/qemu/unit.sh"
# shellcheck source=scripts/panelctl/tests/edids.sh
. "$top/scripts/panelctl/tests/edids.sh"

ms() {
	awk -v us="$1" 'BEGIN { if (us < 0) print "never"; else printf "%.1f", us / 1000 }'
}

# Text and data of the modules, in kB.
size_kb() {
	local module

	for module; do
		"${cross}size" "$guest_root"/lib/modules/*/"$module.ko"
	done | awk '{ sum += $1 + $2 } END { printf "%.1f", sum / 1000 }'
}

# boot LINK PANEL VARIANT INSTRUMENT: sets dir. With $tree, that boots, and unit.edid is the EDID.
boot() {
	dir=$build/bench/$2+$3-$4
	board_boot "$dir" "${tree:-$trees/$1/$2${3:++$3}.dtbo}" bench "$2" "$4" ${tree:+edid=unit.edid} ||
		die "the board did not run; see $dir/console.log"
}

row() {
	printf '%-26s %8s %8s %10s %10s %7s %9s  %s\n' "$@"
}

# measure TITLE LINK PANEL VARIANT MODULE...
measure() {
	local times probe broken

	boot "$2" "$3" "$4" times
	read -r -a times <"$dir/times.txt"
	probe=$(sed -n 's/.*probe of \(.*panel\|.*dsi.0\|aux-.*\) returned 0 after \([0-9]*\) .*/\2/p' \
		"$dir/dmesg.log" | tail -n 1)
	broken=$(grep BROKEN "$dir/report.txt" | cut -c 1-27 | sed 's/ *$//' | paste -s -d ,) || true

	[[ $4 ]] || row "  datasheet's floor" "$(ms "${times[1]}")" "$(ms "${times[3]}")" \
		"$(ms "${times[5]}")" "$(ms "${times[7]}")" - - -
	row "  $1" "$(ms "${times[0]}")" "$(ms "${times[2]}")" "$(ms "${times[4]}")" \
		"$(ms "${times[6]}")" "$(ms "${probe:--1}")" "$(size_kb "${@:5}")" "${broken:-none}"
}

ours() {
	echo "$2 ($1)"
	measure panel-laptop "$1" "$2" "" panel-laptop "panel-laptop-$1"
}

# A panel that panel-edp lists, with a made-up EDID that has its id, and the tree from panelctl.
listed() {
	local tree=$build/bench/listed.dtbo panel=auo-b140han04.0

	unit_prepare
	id="06 af 3d 40" text=B140HAN04.0 edid "$build/bench/listed.hex" 95 "$fhd"
	unit_plug "$build/bench/listed.hex" "$tree" &>/dev/null
	ours edp $panel
	tree=$trees/edp/generic-edp+panel_edp.dtbo
	measure "panel-edp as edp-panel" edp $panel panel_edp panel-edp
}

memory() {
	local cycles before after

	boot "$1" "$2" "" memory
	read -r cycles before after <"$dir/memory.txt"
	((cycles)) || die "$2 was never lit"
	echo "$2: $before kB before, $after kB after $cycles cycles; $(tail -n 1 "$dir/report.txt")"
}

board_prepare
echo "Linux $(cat "$kernel_dir/include/config/kernel.release") on the simulated board; times in ms"
row "" wake commit "after off" power-off probe "size, kB" "rules broken"
ours lvds auo-b140xtt01.0
measure panel-simple lvds auo-b140xtt01.0 panel_simple panel-simple
measure "panel-lvds, tuned tree" lvds auo-b140xtt01.0 panel_lvds panel-lvds
ours lvds innolux-bt140gw01-v0
ours dsi auo-b116xan03.1
ours edp auo-b140xtt01.2
measure "panel-edp as edp-panel" edp auo-b140xtt01.2 panel_edp panel-edp
measure "panel-edp, tuned tree" edp auo-b140xtt01.2 panel_edp_tuned panel-edp
ours edp auo-b141pw04-v1
listed

printf '\nThe kernel'\''s slab memory\n'
memory lvds auo-b140xtt01.0
memory dsi auo-b116xan03.1
memory edp auo-b140xtt01.2
