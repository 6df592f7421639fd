# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The overlays of the mainline boards, each on its board's own tree. The bindings and the
# datasheet values are checked first.

# shellcheck source=scripts/tests/bindings.sh
. scripts/tests/bindings.sh
# shellcheck source=scripts/tests/overlay-values.sh
. scripts/tests/overlay-values.sh

work=$logs/overlays

# applies SERIES BOARD PANEL: leaves the result in SERIES/BOARD-PANEL.dtb.
applies() {
	local base=$work/$1/$2.dtb applied=$work/$1/$2-$3.dtb

	fdtoverlay -i "$base" -o "$applied" "$build/overlays/$2-$3.dtbo"
	no_new_wiring_faults "$base" "$applied"
	# The schema is that of 6.12.
	[[ $1 != 6.12 ]] || no_new_dt_warnings "$base" "$applied"
}

# spoilt_tree TEXT JUDGE PATH PROPERTY STRING: with that property set, JUDGE must say TEXT.
spoilt_tree() {
	local base=$work/6.12/rockpro64.dtb copy=$work/spoilt.dtb

	cp "$work/6.12/rockpro64-auo-b140xtt01.2.dtb" "$copy"
	fdtput -t s "$copy" "$3" "$4" "$5"
	fails_with "$1" "$2" "$base" "$copy"
}

wrong_trees_are_found() {
	spoilt_tree "'vdd' do" no_new_dt_warnings /laptop-panel vdd on
	spoilt_tree "0x17 has two owners" no_new_wiring_faults /dp@ff970000 pinctrl-names default
	spoilt_tree "off or missing" no_new_wiring_faults /dp@ff970000 status disabled
	spoilt_tree "off or missing" no_new_wiring_faults /pwm@ff420000 status disabled
}

# pll_suits PANEL KHZ: the EVK's video PLL runs at the LVDS bit rate of the datasheet's EDID mode.
pll_suits() {
	local tree=$work/6.12/imx8mp-evk-$1.dtb node rate

	node=$(fdtget "$tree" /__symbols__ lcdif2)
	rate=$(fdtget "$tree" "$node" assigned-clock-rates)
	((${rate##* } == 7000 * $2)) || die "the PLL is set to $rate Hz"
}

# The fragments build without the kernel's headers, so they repeat some of its numbers.
numbers_match_headers() {
	local name number mux conf pad

	grep -hE '^#define IMX' dts/boards/imx*/*.dtsi >"$work/clocks.txt"
	while read -r _ name number; do
		grep -E "^#define $name\s+$number$" \
			"$dt_kernel"/include/dt-bindings/clock/imx{8mp,6qdl}-clock.h
	done <"$work/clocks.txt"

	grep -F '<PAD_AS_GPIO' dts/boards/imx6q-sabrelite/lvds.dtsi |
		sed -E 's/.*\((\w+), (\w+)\).*\* (\w+) \*.*/\1 \2 \3/' >"$work/pads.txt"
	while read -r mux conf pad; do
		number=$(sed -nE "s/.*_${pad}__GPIO4_IO([0-9]+)\s+$mux $conf 0x000 0x5 0x0$/\1/p" \
			"$dt_kernel/arch/arm/boot/dts/nxp/imx/imx6q-pinfunc.h")
		grep "&gpio4 ${number:?no such pad} 0" dts/boards/imx6q-sabrelite/lvds.dtsi
	done <"$work/pads.txt"
}

for series in 6.12 6.1 7.x; do
	for board in $(board_names); do
		[[ $(board_conf "$board" boot) != config.txt ]] || continue
		[[ " $(board_conf "$board" unsupported-kernels) " != *" $series "* ]] || continue
		board_tree "$board" "$work/$series/$board.dtb" "$series"
		mapfile -t overlays < <(board_overlays "$build/overlays" "$board")
		for overlay in "${overlays[@]}"; do
			name=$(basename "$overlay" .dtbo)
			check "overlays: $name applies to the $series tree" \
				applies "$series" "$board" "${name#"$board"-}"
		done
	done
done
check "overlays: a wrong property, a shared pad or a host left off is found" wrong_trees_are_found
check "overlays: the EVK's PLL suits the B140XTT01.0" pll_suits auo-b140xtt01.0 69300
check "overlays: the EVK's PLL suits the BT140GW01" pll_suits innolux-bt140gw01-v0 71100
check "overlays: clock and pad numbers match the kernel's headers" numbers_match_headers
