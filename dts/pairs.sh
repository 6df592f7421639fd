#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: pairs.sh [OUTPUT]
# Write dts/panels/pairs.conf: for each panel, the boards whose overlay is within all limits.
# panelctl knows those limits. With its answers in a file, make overlays needs no C compiler.

set -euo pipefail
export LC_ALL=C

output=$(realpath -m "${1:-$(dirname "$0")/panels/pairs.conf}")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# timing_options OVERLAY: its panel-timing as options of panelctl, or nothing.
timing_options() {
	local name value

	dtc -q -I dtb -O dts "$1" | sed -n '/panel-timing {/,/}/s/\(.*\) = <\(.*\)>;/\1 \2/p' |
		while read -r name value; do
			case $name in
			clock-frequency) echo "--clock-khz=$((value / 1000))" ;;
			*-porch | *-len) echo "--$name=$((value))" ;;
			esac
		done | sort -u
}

# fits BOARD PANEL: panelctl must accept the overlay's timing, and see no need to change it.
fits() {
	local options own

	own=$(timing_options "$work/$1-$2.dtbo")
	mapfile -t options < <(printf %s "$own")
	PANELCTL_DTS=dts build/panelctl overlay --board "$1" "$2" "${options[@]}" \
		-o "$work/judged.dtbo" >/dev/null 2>"$work/why" || return
	echo "its fragment lacks the timing that panelctl overlay writes" >"$work/why"
	[[ $(timing_options "$work/judged.dtbo") == "$own" ]]
}

make -s -f scripts/panelctl/Makefile
make -s -f dts/Makefile OUT="$work" PAIRS=all >/dev/null
{
	printf '# %s-License-Identifier: GPL-2.0 OR MIT\n' SPDX
	echo "# The boards that get an overlay for each panel. dts/pairs.sh writes this file."
	for fragment in dts/panels/*/*.dtsi; do
		panel=$(basename "$fragment" .dtsi)
		printf '%s =' "$panel"
		for board in $(basename -a dts/boards/*/); do
			[[ -f $work/$board-$panel.dtbo ]] || continue
			if fits "$board" "$panel"; then
				printf ' %s' "$board"
			else
				echo "$board-$panel is left out: $(grep -v ^Verdict "$work/why" |
					sed -n '$s/^\(panelctl: \)\?//p')" >&2
			fi
		done
		echo
	done
} >"$work/pairs.conf"
cmp -s "$work/pairs.conf" "$output" || cp "$work/pairs.conf" "$output"
