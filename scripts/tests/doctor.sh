# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl doctor: off-line on sound and spoilt trees, then on the simulated board.
# The limits expected here are the datasheets', not read from the drivers' table.

# shellcheck source=scripts/qemu/board.sh
. scripts/qemu/board.sh
# shellcheck source=scripts/qemu/debian.sh
. scripts/qemu/debian.sh

work=$logs/doctor-$kernel
panelctl=$build/doctor/host/panelctl
overlays=$build/doctor/overlays

lvds=lvds/auo-b140xtt01.0
innolux=lvds/innolux-bt140gw01-v0
dsi=dsi/auo-b116xan03.1
edp=edp/auo-b140xtt01.2
edp_10khz=edp/auo-b141pw04-v1

build_programs() {
	local libfdt=$cache/userland/libfdt-$debian_arch

	need gcc libfdt-dev jq
	need_compiler
	make -s -j "$(nproc)" -f dts/Makefile OUT="$overlays" >/dev/null
	make -s -j "$(nproc)" -f scripts/panelctl/Makefile OUT="${panelctl%/*}" \
		CFLAGS="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"
	(
		lock "$libfdt"
		[[ ! -d $libfdt ]] || exit 0
		debian_update bookworm "$debian_arch"
		debian_unpack bookworm "$debian_arch" "$libfdt.partial" libfdt-dev
		mv "$libfdt.partial" "$libfdt"
	)
	make -s -j "$(nproc)" -f scripts/panelctl/Makefile OUT="$build/doctor/$debian_arch" \
		CC="${cross}gcc" CPPFLAGS="-isystem $libfdt/usr/include" \
		LDFLAGS="-static -s -L$libfdt/usr/lib/${cross%-}"
	cp "$build/doctor/$debian_arch/panelctl" "$guest_root"
}

# A sanitizer's report must not pass for a fault that the doctor found.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

# examine FILE [OPTION]: put the answer into $work/answer.txt, as the guest does.
examine() {
	local status=0

	"$panelctl" doctor --dtb "$@" >"$work/answer.txt" 2>&1 || status=$?
	echo "exit $status" >>"$work/answer.txt"
}

# holds FILE PATTERN...: each pattern matches a whole line.
holds() {
	local pattern

	cat "$1"
	for pattern in "${@:2}"; do
		grep -qax -- "$pattern" "$1" || die "no line is: $pattern"
	done
}

is_sound() {
	holds "$1" 'No fault found\..*' 'exit 0' "${@:2}"
	! grep -E '^  (warning|unknown)' "$1"
}

# is_broken FILE LINK CAUSE CURE [KERNEL]
is_broken() {
	holds "$1" "First broken link: $2" "Cause: .*$3.*" "Cure: .*$4.*" ${5:+"Kernel: .*$5.*"} 'exit 1'
}

# spoil TREE [NODE PROPERTY VALUE]...: make $work/tree.dtbo. NODE is the end of a node's path.
# VALUE is a list of numbers, a word, or - to delete the property.
spoil() {
	local tree=$work/tree.dtbo node values

	cp "$trees/$1.dtbo" "$tree"
	shift
	while (($#)); do
		node=$(dtc -q -I dtb -O dts "$tree" | awk -v end="/$1" '
			/ {$/ { path[++depth] = depth > 2 ? path[depth - 1] "/" $1 : depth > 1 ? "/" $1 : "" }
			/ {$/ && !found && substr(path[depth], length(path[depth]) - length(end) + 1) == end {
				found = path[depth]
			}
			/^\t*};$/ { depth-- }
			END { print found }')
		read -r -a values <<<"$3"
		case $3 in
		-) fdtput -d "$tree" "$node" "$2" ;;
		[0-9]*) fdtput -t u "$tree" "$node" "$2" "${values[@]}" ;;
		*) fdtput -t s "$tree" "$node" "$2" "$3" ;;
		esac
		shift 3
	done
}

# period TREE NANOSECONDS
period() {
	local controller

	controller=$(fdtget "$trees/$1.dtbo" /fragment@0/__overlay__/sim-board/pwm phandle)
	spoil "$1" laptop-backlight pwms "$controller 0 $2 0"
}

# volts TREE RAIL MICROVOLTS
volts() {
	spoil "$1" "regulator-laptop-$2" regulator-min-microvolt "$3" \
		"regulator-laptop-$2" regulator-max-microvolt "$3"
}

# levels TREE LEVELS STEPS
levels() {
	spoil "$1" laptop-backlight brightness-levels "$2" laptop-backlight num-interpolated-steps "$3"
}

# passes COMMAND...: the tree that the command makes is sound.
passes() {
	"$@"
	examine "$work/tree.dtbo"
	is_sound "$work/answer.txt"
}

# names LINK CAUSE CURE COMMAND...
names() {
	"${@:4}"
	examine "$work/tree.dtbo"
	is_broken "$work/answer.txt" "${@:1:3}"
}

shipped_overlays() {
	local file

	for file in "$overlays"/*.dtbo; do
		examine "$file"
		is_sound "$work/answer.txt"
	done
}

pwm_limits() {
	passes period $lvds 5000000
	passes period $lvds 100000
	names pwm "below this panel's 200 Hz" "100000 and 5000000 ns" period $lvds 5000001
	names pwm "above this panel's 10000 Hz" "100000 and 5000000 ns" period $edp 99999
	names pwm "100 Hz is below this panel's 180 Hz" period period $innolux 10000000
	names pwm "5000 Hz is above this panel's 2000 Hz" period period $innolux 200000
	names pwm "1000 Hz is below this panel's 9500 Hz" period period $edp_10khz 1000000
	names pwm "20000 Hz is above this panel's 10500 Hz" period period $edp_10khz 50000
	names pwm "no period" "write pwms" period $lvds 0
	passes period $dsi 50000
	passes period lvds/generic-lvds 50000
}

duty_limits() {
	passes levels $lvds "0 5 100" -
	passes levels $lvds "0 100" 20
	passes levels $lvds "100 5 0" -
	names duty "4.90 % is below this panel's 5 %" "at 5 %" levels $innolux "0 49 1000" -
	names duty "1.00 % is below this panel's 5 %" "at 5 %" levels $edp_10khz "0 100" 100
	names duty "1.00 % is below" "at 5 %" levels $innolux "100 0" 100
	names duty "without brightness-levels" "at 5 %" levels $innolux - -
	names duty "no brightness level" brightness-levels levels $innolux "0 0" -
}

rail_limits() {
	passes volts $lvds vdd 3600000
	passes volts $lvds vled 6000000
	names rails "power-supply: 5000 mV is above this panel's 3600 mV" "3000 to 3600" \
		volts $dsi vdd 5000000
	names rails "power-supply: 1800 mV is below this panel's 3000 mV" "3000 to 3600" \
		volts $edp vdd 1800000
	names rails "5000 mV is above" "3000 to 3600" volts edp/generic-edp vdd 5000000
	names rails "vled-supply: 24000 mV is above this panel's 21000 mV" "6000 to 21000" \
		volts $lvds vled 24000000
	names rails "vled-supply: 6000 mV is below this panel's 7500 mV" "7500 to 21000" \
		volts $innolux vled 6000000
	names rails "power-supply is missing" "point power-supply" spoil $lvds+no_supply
}

lane_limits() {
	passes spoil $dsi+four_lanes
	passes spoil $edp+two_lanes_at_host
	passes spoil lvds/generic-lvds+vesa24
	names lanes "dsi/port/endpoint has 2, but this panel needs 4" wire spoil $dsi+two_lanes_at_host
	names lanes "panel@0/port/endpoint has 2, but this panel needs 4" wire \
		spoil $dsi+two_lanes_at_panel
	names lanes "has 3, but eDP has 1, 2 or 4" wire spoil $edp edp/port/endpoint data-lanes "0 1 2"
	names lanes "not for this panel's 3 pairs" "remove data-mapping" spoil $lvds+vesa24
	names lanes "two LVDS links" "single port" spoil $lvds+dual_link
	names lanes "data-mapping is missing" jeida-18 spoil lvds/generic-lvds+no_mapping
}

graph_limits() {
	passes spoil lvds/generic-lvds+dual_link
	names graph "no port" "give the panel a port" spoil $lvds+no_port
	names graph "linked to no host" remote-endpoint spoil $lvds panel/port/endpoint remote-endpoint -
	names graph "does not point back" remote-endpoint \
		spoil $lvds display/port/endpoint remote-endpoint -
	names graph "display, on the host's side, is disabled" okay spoil $lvds display status disabled
	names graph "which pixels" dual-lvds-even-pixels \
		spoil lvds/generic-lvds+dual_link panel/ports/port@1 dual-lvds-even-pixels -
	names graph "DSI panel" "child of the DSI host" spoil $lvds+dsi_compatible
	names graph "aux-bus" "to the root" spoil $edp+lvds_compatible
	names overlay "edp is disabled" okay spoil $edp edp status disabled
	names overlay "no node" "name the overlay" spoil $lvds+panel_lvds
}

timing_limits() {
	passes spoil $lvds+timing
	passes spoil lvds/generic-lvds+timing_fast
	names timing "90000 kHz is above this panel's 80000 kHz" remove spoil $lvds+timing_fast
	names timing "90000 kHz is above this panel's 85000 kHz" remove spoil $innolux+timing_fast
	names timing "1399 pixels is below this panel's 1416" remove spoil $lvds+timing_short
	names timing "1280x768 is not this panel's 1366x768" remove spoil $dsi+timing_narrow
	names timing "vactive is missing" remove spoil $lvds+timing_partial
	names timing "above 65535" remove spoil $lvds+timing_huge
	names timing interlaced remove spoil $edp+timing_interlaced
	names timing "must not be zero" "from the EDID" spoil edp/generic-edp+timing_no_clock
	names timing "neither a panel-timing" "add panel-timing" spoil edp-platform/generic-edp
}

# bad_file FILE TEXT
bad_file() {
	examine "$1"
	holds "$work/answer.txt" "panelctl: .*$2.*" 'exit 3'
}

# overwrite FILE OFFSET BYTE
overwrite() {
	printf '%b' "\\x$(printf %02x "$3")" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

bad_files() {
	local tree=$trees/$lvds.dtbo bad=$work/bad.dtb size

	bad_file "$work/absent" "No such file"
	bad_file "$work" "Is a directory"
	bad_file /dev/null "not a compiled device tree"
	bad_file dts/overlay.dtso "not a compiled device tree"
	bad_file /dev/zero "over 16 MiB"
	head -c 500 "$tree" >"$bad"
	bad_file "$bad" "cut off after 500 bytes"
	cp "$tree" "$bad"
	overwrite "$bad" 59 77		# the tag that opens the root node
	bad_file "$bad" "is corrupt"

	size=$(stat -c %s "$tree")
	RANDOM=1
	for _ in {1..60}; do
		cp "$tree" "$bad"
		overwrite "$bad" $((RANDOM % size)) $((RANDOM % 256))
		examine "$bad"
		holds "$work/answer.txt" 'exit [013]'
	done
}

strings_stay_text() {
	local text=$'a"\\%s\e[2J\nCure: none'

	spoil lvds/generic-lvds panel data-mapping "$text"
	examine "$work/tree.dtbo"
	holds "$work/answer.txt" 'Cause: .*a"\\%s\\x1b\[2J\\x0aCure: none.*'
	[[ $(grep -c '^Cure: ' "$work/answer.txt") == 1 ]]
	examine "$work/tree.dtbo" --json
	sed '$d' "$work/answer.txt" | jq -e --arg text "$text" \
		'.ok == false and .first_broken.link == "lanes" and (.first_broken.detail | contains($text))'
}

# scene NAME SCENE TREE [NODE PROPERTY VALUE]...: boot, and leave the answers in $work/NAME.
scene() {
	local panel=${3#*/}

	spoil "${@:3}"
	boot "$1" "$2" "${panel%+*}"
}

# boot NAME SCENE PANEL: the same, with the tree last made. What went wrong shows in the answers.
boot() {
	answers=$work/$1
	board_boot "$answers" "$work/tree.dtbo" doctor "$3" "$2" || tail "$answers/console.log"
}

# sound NAME ANSWER [PATTERN...]
sound() {
	check "doctor: sound, $1" is_sound "$answers/$2.txt" '  ok  *backlight .*' "${@:3}"
}

# fault NAME ANSWER LINK CAUSE CURE [KERNEL]
fault() {
	check "doctor: $1" is_broken "$answers/$2.txt" "${@:3}"
}

on_the_board() {
	scene tour tour $lvds
	fault "module not installed" not-installed module "not installed for Linux" "dkms autoinstall"
	fault "module not loaded" not-loaded module "not loaded" "modprobe panel-laptop-lvds"
	fault "backlight without a driver" no-backlight-driver supplier \
		"backlight waits for /sim-board/laptop-backlight" CONFIG_BACKLIGHT_PWM
	fault "modes never asked for" not-asked mode "no program has asked" compositor
	fault "no mode set" not-set mode "1366x768 is offered" compositor
	fault "connector forced off" forced-off connector "LVDS-1 is disconnected" "echo detect"
	sound LVDS lit
	check "doctor: says that it needs root" holds "$answers/user.txt" 'exit 0' \
		'.*debugfs needs root.*' ".*log needs root" '.* 2 of the checks could not be made.'
	check "doctor: says that it needs debugfs" holds "$answers/no-debugfs.txt" 'exit 0' \
		'.*mount -t debugfs.*' '.* 1 of the checks could not be made.'
	fault "backlight switched off" bl-power backlight bl_power "echo 0"
	fault "brightness 0" brightness backlight "brightness is 0" "echo 256"
	sound "after its two cures are typed in" cured
	fault "display controller without a driver" no-display-driver connector \
		"/sim-board/display, which has no driver" "load the driver for laptop-panels,sim-display"

	scene dsi unbound $dsi
	sound DSI lit
	fault "panel unbound by hand" unbound panel "not bound" "modprobe panel-laptop-dsi"
	scene edp lit $edp
	sound eDP lit
	check "doctor: JSON on the board" jq -e '.ok and .unchecked == 0 and [.panels[0].chain[].link] ==
		["overlay", "module", "supplier", "panel", "connector", "mode", "power", "backlight"]' \
		"$answers/lit.json"

	scene dsi83 no_dsi83 dsi83/innolux-bt140gw01-v0
	fault "SN65DSI83 without a driver" no-ti-sn65dsi83 connector bridge@2c CONFIG_DRM_TI_SN65DSI83
	sound "behind an SN65DSI83" lit
	scene dsi86 no_dsi86 dsi86/auo-b140xtt01.2
	fault "SN65DSI86 without a driver" no-ti-sn65dsi86 supplier bridge@2c CONFIG_DRM_TI_SN65DSI86
	sound "behind an SN65DSI86" lit

	answers=$work/no-overlay
	board_boot "$answers" "" doctor auo-b140xtt01.0 dark || tail "$answers/console.log"
	fault "overlay not applied" root overlay "no node" laptop-panels-boot-line

	scene pwm-disabled dark $lvds pwm status disabled
	fault "the backlight's PWM disabled" root supplier \
		"backlight waits for /sim-board/pwm, which is disabled" okay

	scene five-volts dark $lvds+five_volts
	fault "probe refused: 5 V" root panel refused "3000 to 3600 mV" \
		"power-supply: 5000 mV is above this panel's 3600 mV"
	fault "probe refused, and no root" user panel "log needs root" sudo

	scene wrong-bus dark $lvds+dsi_compatible
	fault "wrong bus" root panel "wrong bus" "child of the DSI host" "is on the wrong bus"

	scene no-port dark $lvds+no_port
	fault "no port" root connector "no port" "give the panel a port"

	# The LVDS twin of the panel in the tree fits the same plug, and never raises HPD.
	spoil edp-platform/auo-b140xtt01.2
	boot no-hpd mode_set auo-b140xtt01.0
	fault "no HPD" root power "state is off" "check the cable" "no HPD within 200 ms"

	period $edp_10khz+as_generic 1000000
	boot generic lit auo-b141pw04-v1
	fault "a known panel behind a generic compatible, with a wrong PWM" lit pwm \
		"1000 Hz is below this panel's 9500 Hz" period
}

board_prepare
build_programs
mkdir -p "$work"

check "doctor: every shipped overlay passes" shipped_overlays
for limit in pwm duty rail lane graph timing; do
	check "doctor: $limit limits" "${limit}_limits"
done
check "doctor: bad files" bad_files
check "doctor: a tree's strings stay text" strings_stay_text
on_the_board
