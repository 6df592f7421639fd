# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The demo's path for each panel: overlay, modules by alias, modetest, checker, picture.

# shellcheck source=scripts/sim/board.sh
. scripts/sim/board.sh

# The colour at X,Y of a PNG, as "R G B".
pixel() {
	pngtopnm "$1" | pamcut "$2" "$3" 1 1 | pnmtoplainpnm | tail -n 1 | xargs
}

lights() {
	local panel=$1 link=$2 dir=$build/demo/$1 red green blue

	scripts/demo.sh "$panel"
	diff "$dir/modules.txt" <(printf 'panel_laptop\npanel_laptop_%s\n' "$link")

	# The second of modetest's seven colour bars is yellow.
	read -r red green blue < <(pixel "$dir/picture.png" 300 100)
	((red > 180 && green > 180 && blue < 10))
	xmllint --noout "$dir/power.svg"
	grep -q 'var wire 1 . LIGHT' "$dir/power.vcd"
}

need netpbm libxml2-utils
board_prepare
for fragment in dts/panels/*/*.dtsi; do
	panel=$(basename "$fragment" .dtsi)
	check "demo: $panel on $kernel" lights "$panel" "$(basename "$(dirname "$fragment")")"
done
check "demo: an unknown panel is refused" \
	fails_with "PANEL is one of: auo-" make demo PANEL='x; true'
