# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2031,SC2154
# The SoCs' own display drivers, on their boards' trees, for each SoC that KERNEL is built with.
# kunit/guest/host.sh has the scenarios. A debug kernel runs the lifetime ones alone.

# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh

# The datasheets' preferred modes and formats, as the host's registers must show them
declare -A registers=(
	[auo-b140xtt01.0]="69300 kHz, total 1436 x 803, 18 bits per pixel, 3 lanes"
	[innolux-bt140gw01-v0]="71100 kHz, total 1493 x 793, 18 bits per pixel, 3 lanes"
	[auo-b116xan03.1]="70700 kHz, total 1490 x 790, 24 bits per pixel, 4 lanes"
	[auo-b140xtt01.2]="75900 kHz, total 1574 x 803, 18 bits per pixel, 1 lanes"
	[auo-b141pw04-v1]="96200 kHz, total 1758 x 912, 18 bits per pixel, 1 lanes"
	# Hosts that cannot make the clock
	[rk3568/auo-b116xan03.1]="70588 kHz, total 1490 x 790, 24 bits per pixel, 4 lanes"
	[rk3588/auo-b116xan03.1]="70588 kHz, total 1490 x 790, 24 bits per pixel, 4 lanes"
	[bcm2711/auo-b140xtt01.0]="71428 kHz, total 1480 x 803, 18 bits per pixel, 3 lanes"
	[bcm2711/auo-b140xtt01.2]="71428 kHz, total 1482 x 803, 18 bits per pixel, 1 lanes"
	[bcm2711/auo-b116xan03.1]="71428 kHz, total 1505 x 790, 24 bits per pixel, 4 lanes"
	[bcm2711/innolux-bt140gw01-v0]="71428 kHz, total 1499 x 793, 18 bits per pixel, 3 lanes"
	[bcm2711/auo-b141pw04-v1]="100000 kHz, total 1827 x 912, 18 bits per pixel, 1 lanes"
	# The RP1's lanes run at the nearest multiple of 100 Mb/s divided by 2 to 10.
	[rp1/auo-b140xtt01.0]="69444 kHz, total 1436 x 803, 18 bits per pixel, 3 lanes"
	[rp1/innolux-bt140gw01-v0]="70833 kHz, total 1493 x 793, 18 bits per pixel, 3 lanes"
	[rp1/auo-b116xan03.1]="70833 kHz, total 1490 x 790, 24 bits per pixel, 4 lanes"
	[rp1/auo-b140xtt01.2]="7592[56] kHz, total 1574 x 803, 18 bits per pixel, 1 lanes"
	[rp1/auo-b141pw04-v1]="9629[56] kHz, total 1758 x 912, 18 bits per pixel, 1 lanes"
	# DPI: 500 MHz / 7, 750 MHz / 11, and the RP1's own PLL
	[rpi3-dpi/auo-b140xtt01.0]="71428 kHz, total 1436 x 803, 18 bits per pixel, 3 lanes"
	[rpi3-dpi/innolux-bt140gw01-v0]="71428 kHz, total 1493 x 793, 18 bits per pixel, 3 lanes"
	[rpi4-dpi/auo-b140xtt01.0]="68181 kHz, total 1436 x 803, 18 bits per pixel, 3 lanes"
	[rpi4-dpi/innolux-bt140gw01-v0]="68181 kHz, total 1493 x 793, 18 bits per pixel, 3 lanes"
	[rpi5-dpi/auo-b140xtt01.0]="69300 kHz, total 1436 x 803, 18 bits per pixel, 3 lanes"
	[rpi5-dpi/innolux-bt140gw01-v0]="71100 kHz, total 1493 x 793, 18 bits per pixel, 3 lanes"
	[a64/auo-b116xan03.1]="total 1490 x 790, 24 bits per pixel, 4 lanes"
)

# boot NAME PANEL ORDER SCENARIO...: sets dir.
boot() {
	dir=$logs/hosts-$kernel/$BOARD-$2-$1
	soc_boot "$dir" "${@:2}" || {
		tail -n 30 "$dir/console.log"
		return 1
	}
}

# Our messages have the driver's name. DRM's remarks on a host's repeated calls do not.
# A debug kernel slows two hosts past a limit, so the warning about that is right there.
no_complaints() {
	local expected='^$'

	case $kernel/$soc in
	*-debug/bcm2711) expected='the host made video-off to power-off' ;;
	*-debug/a64) expected='the host made power-on to video-on' ;;
	esac
	no_kernel_complaints "$1"
	! grep -E '\] panel-laptop-(lvds|edp|dsi) ' "$1" | grep -v "$expected"
}

# keeps_rules NAME PANEL ORDER SCENARIO...
keeps_rules() {
	boot "$@"
	cat "$dir/report.txt"
	grep -q '^times lit: .*, rules broken: 0$' "$dir/report.txt"
	no_complaints "$dir/dmesg.log"
	[[ " $* " == *" dcs "* ]] || grep -q 'commands=0$' "$dir/levels.txt"
}

# goes_down PANEL SCENARIO...: the guest does not come back to say that its script passed.
goes_down() {
	boot "${*: -1}" "$1" panel-first "${@:2}" || true
	grep -q 'next boot: .* signals high: 0, rules broken: 0' "$dir/console.log"
	no_complaints "$dir/console.log"
}

# demo PANEL [FLAGS REGISTERS]
demo() {
	local dir=$build/demo/$BOARD-$1 expected mapping red green blue

	make demo BOARD="$BOARD" PANEL="$1" FLAGS="${2:-}"
	expected=${3:-$(board_conf "$BOARD" registers)}
	expected=${expected:-${registers[$BOARD/$1]:-}}
	grep "^registers: .*${expected:-${registers[$soc/$1]:-${registers[$1]}}}" "$dir/connector.txt"

	# The depth and the lanes do not tell JEIDA from VESA.
	mapping=$(board_conf "$BOARD" mapping)
	[[ ! $mapping ]] || grep "^link: LVDS $mapping\\b" "$dir/connector.txt"

	# A fractional divider would jitter.
	[[ $soc != bcm2711 ]] || ! has_transmitter ||
		grep -E '^link: DPI mode 6, [0-9]+ kHz divided by [0-9]+ \+ 0/256$' "$dir/connector.txt"

	# Where a host and its bridge take too long, it is no longer than panelctl has warned.
	awk '/^power on to video .* by the host$/ && $(NF - 5) > 56 { exit 1 }' "$dir/report.txt"

	# The second band on the console is yellow, which is brown in its palette.
	read -r red green blue < <(pngtopnm "$dir/picture.png" | pamcut 300 140 1 1 |
		pnmtoplainpnm | tail -n 1)
	((red > 150 && green > 60 && blue < 10))
}

with_dcs() {
	local overlay=$logs/hosts-$kernel.dtbo

	compile_overlay "$1" | dtc -q -I dtb -O dts | sed 's/^\s*compatible = "auo.*/& send-dcs-wake;/' |
		dtc -q -o "$overlay"
	keeps_rules wake "$1" host-first dcs
}

released_overlay() {
	local overlay=$logs/hosts-$kernel.dtbo

	dtc -q -o "$overlay" "kunit/released/$BOARD-$1.dtso"
	keeps_rules released "$1" host-first blank
}

# 10 ms of the 50 are left, and the line timer is set for the 530 Mb/s at which the lanes run.
dsi_margins() {
	local dir=$build/demo/$BOARD-auo-b116xan03.1

	awk '/^power on to video/ { ok = $(NF - 2) <= 40 } END { exit !ok }' "$dir/report.txt"
	grep -E 'DSI burst, line timer set for 5(2[5-9]|3[0-5]) Mb/s' "$dir/connector.txt"
}

# The host starts video 1 ms after enable, and the tree's video-start-delay-us makes up for that.
light_margin() {
	awk '/^video to light/ { ok = $8 >= 205 } END { exit !ok }' "$build/demo/$BOARD-$1/report.txt"
}

# Without a PWM backlight, the panel drives LED enable.
aux_backlight() {
	local overlay=$logs/hosts-$kernel.dtbo sim_options=aux_backlight=1 copy=$logs/hosts-$kernel-aux

	mkdir -p "$copy"
	sed '/BOARD_LED_EN_ON_BACKLIGHT/d; s|"\(\.\./\)*dts/|"dts/|' "$board_dir/edp.dtsi" >"$copy/edp.dtsi"
	board_dir=$copy compile_overlay "$1" | dtc -q -I dtb -O dts | sed '/^\s*backlight = /d' |
		dtc -q -o "$overlay"
	keeps_rules aux "$1" host-first aux_backlight
}

# The LDB runs from PLL3, as on mainline's boards. The clock is then 1 % low, but in the window.
on_fixed_pll() {
	local node=/soc/bus@2000000/clock-controller@20c4000 ccm

	ccm=$(fdtget "$1" $node phandle)
	fdtput -t u "$1" $node assigned-clock-parents "$ccm" 172 "$ccm" 172
}

# Another device runs from the video PLL.
with_bystander() {
	fdtput -p -t u "$1" /bystander clocks \
		"$(fdtget "$1" /soc@0/bus@30000000/clock-controller@30380000 phandle)" 20
}

# wrong_clock_fails PANEL EDIT TEXT: the boot must not pass with a tree that EDIT has spoilt.
wrong_clock_fails() {
	local edit_tree=$2

	fails_with "$3" boot "$2" "$1" host-first
}

without_parallel_format() {
	fdtput -d "$1" /laptop-panel parallel-format
}

without_lock_time() {
	fdtput -d "$1" /laptop-panel video-start-delay-us
}

# vc4 does not know an LVDS format, and then sends black.
needs_parallel_format() {
	local edit_tree=without_parallel_format

	! boot no-format "$1" host-first || die "the panel lights"
	grep 'Unknown media bus format' "$dir/console.log"
	grep 'no video: the colours are not on the lines' "$dir/console.log"
}

needs_lock_time() {
	local edit_tree=without_lock_time

	boot no-lock-time "$1" host-first
	grep '^video to light .*BROKEN' "$dir/report.txt"
}

# hpd_wired PANEL PIN: video follows HPD closely, so nobody has waited for the worst case.
hpd_wired() {
	local overlay=$logs/hosts-$kernel.dtbo extra_wiring="--hpd-gpio $2"

	build_panelctl "$build"
	is_wired || "$panelctl" overlay --board "$BOARD" --hpd-gpio "$2" "$1" -o "$overlay"
	keeps_rules hpd "$1" host-first blank_during_wait suspend
	awk '/^HPD to video/ { ok = $8 < 10 } END { exit !ok }' "$dir/report.txt"
}

# The tree leaves the supply's 10 ms of rise time to an LVDS bridge's own sleep.
bridged_demo() {
	demo "$@"
	awk '/^power on to video/ && $9 < 10 { exit 1 }' "$build/demo/$BOARD-$1/report.txt"
}

# A panel with two channels makes the board's SN65DSI83 an SN65DSI84.
dual_link() {
	local overlay=$logs/hosts-$kernel.dtbo

	build_panelctl "$build"
	echo 'Modeline "1080p" 125 1920 1968 2000 2080 1080 1083 1088 1111 -hsync -vsync' |
		"$panelctl" overlay --board "$BOARD" --link lvds --channels 2 --data-mapping vesa-24 \
			-o "$overlay" -
	keeps_rules dual generic-lvds host-first demo
	grep '^registers: .* 125000 kHz, total 2080 x 1111, 24 bits per pixel, 8 lanes' "$dir/connector.txt"
}

# through_bridges TITLE: each "pair = PANEL | FLAGS | REGISTERS" of the board.
through_bridges() {
	local pairs pair panel flags expected

	mapfile -t pairs < <(board_conf "$BOARD" pair | sed 's/ *| */|/g')
	for pair in "${pairs[@]}"; do
		IFS='|' read -r panel flags expected <<<"$pair"
		[[ $flags =~ --bridge\ ([^ ]+) ]]
		check "$1: $panel through the ${BASH_REMATCH[1]^^}" \
			bridged_demo "$panel" "$flags" "$expected"
	done
}

# on_link LINK: the first panel of the link gets every scenario, and each panel the demo.
on_link() {
	local panels panel title how lifetime pin

	mapfile -t panels < <(basename -s .dtsi dts/panels/"$1"/*)
	read -ra lifetime <<<"${scenarios[$1]}"
	panel=${panels[0]}
	title="hosts: $BOARD, $1 on $kernel"

	if is_wired; then
		[[ ${kernel%-arm} == "$(board_conf "$BOARD" kernel | grep . || echo 6.12)" ]] || return 0
		panel=$(board_panel "$1")
		check "$title: demo, from the board's own tree" demo "$panel"
		read -ra lifetime <<<"$(board_conf "$BOARD" lifetime)"
		[[ ! ${lifetime[*]} ]] || check "$title: lifetime" goes_down "$panel" "${lifetime[@]}"
		pin=$(board_conf "$BOARD" hpd-pin)
		[[ ! $pin ]] || check "$title: HPD on a GPIO" hpd_wired "$panel" "$pin"
		through_bridges "$title"
		return
	elif [[ ${scenarios[$1]} == demo ]]; then
		[[ $kernel != 6.12 ]] || check "$title: demo of $panel" demo "$panel"
		for how in "${panels[@]}"; do
			[[ $series != own ]] || check "$title: demo of $how" demo "$how"
		done
		[[ $kernel/$soc/$1 != 6.12/bcm2711/lvds ]] || check "$title: two channels" dual_link
		return
	elif [[ $series/$soc/$1 == 6.1/rk3399/dsi ]]; then
		# That dw-mipi-dsi does not start again after a blank.
		check "$title, panel first: reboot" goes_down "$panel" reboot
		return
	elif [[ $kernel == *-debug ]]; then
		check "$title: lifetime" goes_down "$panel" rmmod "${lifetime[@]/#suspend/suspend_lit}" reboot
		return
	fi

	check "$title, host first: lifetime" \
		keeps_rules lifetime "$panel" host-first brightness blank_during_wait rmmod "${lifetime[@]}"
	check "$title, panel first: rmmod, reboot" goes_down "$panel" rmmod reboot
	for how in "${panels[@]}"; do
		check "$title: demo of $how" demo "$how"
	done
	[[ $series == 6.12 || $(board_conf "$BOARD" kernel) ]] || return 0

	[[ ! -f kunit/released/$BOARD-$panel.dtso ]] ||
		check "$title: the overlay of format version 1" released_overlay "$panel"
	[[ $BOARD/$1 != rockpro64/edp ]] || check "$title: HPD on a GPIO" hpd_wired "$panel" gpio4:29
	[[ $1 != dsi ]] || check "$title: send-dcs-wake" with_dcs "$panel"
	! grep -q 'aux-bus {' <(sed '/^#ifdef PANEL_ON_AUX_BUS/,/^#else/d' "$board_dir/$1.dtsi") ||
		check "$title: brightness over AUX" aux_backlight "$panel"
	[[ $soc != imx6q ]] || check "$title: a clock that is 1 % low fails" \
		wrong_clock_fails "$panel" on_fixed_pll "makes 68571 kHz for a mode of 69300 kHz"
	[[ $soc != imx8mp ]] || check "$title: a PLL that is retuned under another device fails" \
		wrong_clock_fails "$panel" with_bystander "as that of /bystander from 1039500000 to"
	if [[ $BOARD == rpi4-dpi ]]; then
		check "$title: a tree without parallel-format fails" needs_parallel_format "$panel"
		check "$title: a tree without the transmitter's lock time fails" needs_lock_time "$panel"
	fi
	[[ $soc != a64 ]] || check "$title: 5 ms of margin on video to light" light_margin "$panel"
	[[ $soc/$1 == rk3399/dsi ]] || return 0

	check "$title: margins" dsi_margins
	for how in halt kexec reboot_during_wait; do
		check "$title: $how" goes_down "$panel" "$how"
	done
}

on_board() (
	BOARD=$1
	# shellcheck source=scripts/qemu/soc.sh
	. scripts/qemu/soc.sh
	for link in lvds edp dsi; do
		! soc_runs $link || on_link $link
	done
)

need netpbm
board_prepare
for board in $(board_names) $(basename -a kunit/boards/*); do
	[[ ${socs[*]} && " ${socs[*]} " == *" $(board_conf "$board" soc) "* ]] || continue
	[[ $(board_conf "$board" kernel) =~ ^($series)?$ ]] || continue
	on_board "$board"
done
