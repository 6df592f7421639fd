# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Add made-up panels to a copy of the project as Documentation/adding-a-panel.md says, and check
# what make overlays and panelctl do with them.

need make gcc libc6-dev libfdt-dev cpp device-tree-compiler jq
# shellcheck source=scripts/panelctl/tests/edids.sh
. scripts/panelctl/tests/edids.sh

work=$logs/table
export CFLAGS=-O0 PANELCTL_DTS=$work/dts

# add_panel MODEL PRODUCT TIMING MOST-KHZ FIELDS [STEP-MS [SOURCE]]: TIMING is as for edid().
add_panel() {
	local t table=drivers/panel-laptop-panels.h

	read -ra t <<<"$3"
	cat - $table >table.h <<-END
		#ifdef LVDS_PANEL
		LVDS_PANEL("test,$1", .name = "Test $1", $5,
			.id = { .vendor = "AUO", .product = $2, .text = "$1" },
			.has_led_enable = true, .width_mm = 309, .height_mm = 174,
			.timings = { { ${t[0]}, { ${t[1]}, ${t[2]}, ${t[3]}, ${t[4]}, true },
				{ ${t[5]}, ${t[6]}, ${t[7]}, ${t[8]} } } },
			.window.clock_khz.max = $4, .delays = { .backlight_step_ms = ${6:-10} })
		#endif
	END
	mv table.h $table
	cat >"dts/panels/lvds/test-$1.dtsi" <<-END
		&laptop_panel { compatible = "test,$1"; };
		&laptop_backlight { pwms = <BOARD_PWM(1000000)>; };
		BOARD_PIXEL_CLOCK(${t[0]}000)
		${7:-}
	END
}

add_panels() {
	local six='.channels = 1, .lanes = 3, .bpc = 6, .bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG'
	local eight='.lanes = 4, .bpc = 8, .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4'

	add_panel dual 1 "$fhd" 150000 ".channels = 2, ${eight}_SPWG"
	add_panel jeida 2 "$hd" 80000 ".channels = 1, ${eight}_JEIDA"
	add_panel slow 3 "$hd" 80000 "$six" 20
	add_panel fast 4 "96000 1600 48 32 80 900 3 5 14" 100000 "$six"
	add_panel unmapped 5 "$hd" 80000 ".channels = 1, .lanes = 3, .bpc = 6"
	add_panel timed 6 "$hd" 80000 "$six" 10 '#include "timing.dtsi"
		#if defined(BOARD_CLOCK_IS_500MHZ_OVER_N)
		PANEL_TIMING(71428000, 1366, 78, 32, 40, 1, 768, 3, 5, 14, 0)
		#elif defined(BOARD_CLOCK_IS_250MHZ_OVER_N)
		PANEL_TIMING(83333000, 1366, 331, 32, 40, 1, 768, 3, 5, 14, 0)
		#elif defined(BOARD_CLOCK_SOURCE_KHZ)
		PANEL_TIMING(NEAREST_CLOCK(70000), 1366, 48, 32, 40, 1, 768, 3, 5, 14, 0)
		#endif'
}

panelctl() {
	build/panelctl "$@"
}

# ships PANEL BOARD...: exactly those boards have an overlay for it.
ships() {
	local found

	found=$(find build/overlays -name "*-test-$1.dtbo" -printf '%f\n' | sed 's/-test-.*//' | sort | xargs)
	[[ $found == "${*:2}" ]] || die "test-$1 has overlays for '$found', not '${*:2}'"
}

# has TREE TEXT
has() {
	[[ $(dtc -q -I dtb -O dts "$1") == *"$2"* ]] || die "$1 lacks $2"
}

unlisted_panel_gets_no_overlay() {
	make -s overlays 2>&1 | grep 'test-slow.dtsi; run dts/pairs.sh'
	ships slow
}

# Compilers that fail show that make overlays needs none.
list_and_build() {
	MAKEFLAGS=-j$(nproc) dts/pairs.sh
	make -s overlays CC=false HOSTCC=false
	make -s panelctl
}

list_is_current() {
	grep -v ^test- dts/panels/pairs.conf | diff "$top/dts/panels/pairs.conf" -
}

# The SABRE Lite has one channel, and the Pi 4's two DSI lanes carry 83.3 MHz at most.
two_channels_are_wired() {
	local overlay

	ships dual imx8mp-evk rpi-cm5 rpi5
	for overlay in build/overlays/*-test-dual.dtbo; do
		has "$overlay" dual-lvds-even-pixels
		panelctl doctor --dtb "$overlay"
	done
	has build/overlays/rpi5-test-dual.dtbo ti,sn65dsi84
	fails_with "needs two LVDS channels" panelctl overlay --board imx6q-sabrelite test-dual -o out.dtbo
}

# Seven bits of 138.5 MHz on two channels are 485 Mb/s a pair.
two_channel_edid_is_taken() {
	text=dual edid dual.hex 80 "$fhd"
	panelctl identify --json dual.hex |
		jq -e '.panel == "test-dual" and .needs[0].channels == 2 and .needs[0].lane_mbps == 485'
	panelctl overlay --board imx8mp-evk dual.hex --channels 2 -o out.dtbo
	has out.dtbo dual-lvds-even-pixels
	fails_with "has two channels" panelctl overlay --board rpi5 dual.hex --channels 1 -o out.dtbo
}

# renamed OVERLAY MODEL: make out.dtbo, which is that overlay of the Pi 5 with another compatible.
renamed() {
	dtc -q -I dtb -O dts "build/overlays/rpi5-$1.dtbo" | sed "s/\"test,[a-z]*\"/$2/" | dtc -q -o out.dtbo
}

doctor_counts_channels() {
	renamed test-slow '"test,dual"'
	fails_with "one LVDS link" panelctl doctor --dtb out.dtbo
	renamed test-dual '"test,slow"'
	fails_with "two LVDS links" panelctl doctor --dtb out.dtbo
}

mapping_is_the_entrys() {
	panelctl overlay --board rpi5 test-jeida --stock-driver -o out.dtbo
	has out.dtbo 'data-mapping = "jeida-24"'
	fails_with "takes jeida-24" panelctl overlay --board rpi5 test-jeida --data-mapping vesa-24 -o out.dtbo
	renamed test-jeida '"test,jeida"; data-mapping = "vesa-24"'
	fails_with jeida-24 panelctl doctor --dtb out.dtbo
	ships unmapped
	fails_with bus_format panelctl overlay --board rpi5 test-unmapped -o out.dtbo
}

# From 70 MHz, the Pi 4 goes up to 250 / 3 = 83.3 MHz, and the CM4 to 500 / 7 = 71.4 MHz.
raised_clock_is_not_shipped() {
	ships slow imx6q-sabrelite imx8mp-evk rpi-cm5 rpi5 rpi5-dpi
	ships timed imx6q-sabrelite imx8mp-evk rpi-cm4 rpi-cm5 rpi3-dpi rpi4-dpi rpi5 rpi5-dpi
	fails_with "83333 kHz is above" panelctl overlay --board rpi4 test-slow -o out.dtbo
	fails_with "pass --clock-khz 71428" panelctl overlay --board rpi-cm4 test-slow -o out.dtbo
}

step_is_the_entrys() {
	panelctl overlay --board rpi5 test-slow -o out.dtbo
	has out.dtbo 'pwm-off-delay-ms = <0x14>'
	cmp out.dtbo build/overlays/rpi5-test-slow.dtbo
}

rm -rf "$work"
mkdir -p "$work"
cp -R --parents Makefile dkms.conf drivers dts scripts/panelctl "$work"
cd "$work" || exit
add_panels
check "table: a new panel gets no overlay before its boards are listed" unlisted_panel_gets_no_overlay
check "table: the boards are listed, and the overlays build" list_and_build
check "table: dts/panels/pairs.conf is up to date" list_is_current
check "table: a two-channel entry gets two links" two_channels_are_wired
check "table: the EDID of a two-channel entry is taken" two_channel_edid_is_taken
check "table: doctor holds the links against the entry" doctor_counts_channels
check "table: the LVDS mapping is the entry's" mapping_is_the_entrys
check "table: no overlay has a clock that the host raises beyond the limit" raised_clock_is_not_shipped
# One channel of an i.MX carries 85 MHz at most.
check "table: no overlay has a clock above the host's limit" ships fast rpi-cm5 rpi5 rpi5-dpi
check "table: the backlight's delays are the entry's" step_is_the_entrys
