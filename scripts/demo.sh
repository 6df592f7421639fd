#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: [KERNEL=...] demo.sh [PANEL...]
# Light each panel, or all of them, on the simulated board. Fails if a rule is broken.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/sim/board.sh
. "$top/scripts/sim/board.sh"

declare -A link_of
known=()
for fragment in "$top"/dts/panels/*/*.dtsi; do
	known+=("$(basename "$fragment" .dtsi)")
	link_of[${known[-1]}]=$(basename "$(dirname "$fragment")")
done
(($#)) || set -- "${known[@]}"
for panel; do
	[[ ${link_of[$panel]:-} ]] || die "no panel '$panel'; PANEL is one of: ${known[*]}"
done

show() {
	local panel=$1 dir=$build/demo/$1

	printf '\n== %s on the simulated board, Linux %s\n' "$panel" "$kernel"
	if ! board_boot "$dir" "$trees/${link_of[$panel]}/$panel.dtbo" demo "$panel"; then
		tail -n 30 "$dir/console.log"
		return 1
	fi

	pnmtopng "$dir/frame.ppm" >"$dir/picture.png" 2>/dev/null &&
		"$build/sim/diagram" svg "$panel" <"$dir/trace.txt" >"$dir/power.svg" &&
		"$build/sim/diagram" vcd <"$dir/trace.txt" >"$dir/power.vcd" || return
	rm "$dir/frame.ppm"

	echo "modules loaded by alias: $(xargs <"$dir/modules.txt")"
	cat "$dir/connector.txt" - "$dir/report.txt" <<<""
	echo "saved in ${dir#"$PWD"/}: picture.png power.svg power.vcd"
	no_kernel_complaints "$dir/dmesg.log" &&
		grep -qx 'times lit: 2, rules broken: 0' "$dir/report.txt"
}

need netpbm
board_prepare
gcc -O2 -Wall -Wextra -Werror -o "$build/sim/diagram" "$top/scripts/sim/diagram.c"

failed=()
for panel; do
	show "$panel" || failed+=("$panel")
done
((!${#failed[@]})) || die "the demo failed for: ${failed[*]}"
