# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl list and panelctl overlay, on EDIDs that are built here. PANELCTL names another build.

need gcc libc6-dev libfdt-dev cpp device-tree-compiler jq

[[ ${PANELCTL-} ]] || flock scripts/panelctl make -s -f scripts/panelctl/Makefile
panelctl=${PANELCTL:-$build/panelctl}
work=$logs/panelctl-overlay
rm -rf "$work"
mkdir -p "$work"

# descriptor KHZ WIDTH FRONT SYNC BACK HEIGHT FRONT SYNC BACK: 309 x 174 mm, +hsync, -vsync.
descriptor() {
	local clock=$(($1 / 10)) hblank=$(($3 + $4 + $5)) vblank=$(($7 + $8 + $9))

	printf '%02x ' $((clock & 255)) $((clock >> 8)) \
		$(($2 & 255)) $((hblank & 255)) $(($2 >> 8 << 4 | hblank >> 8)) \
		$(($6 & 255)) $((vblank & 255)) $(($6 >> 8 << 4 | vblank >> 8)) \
		$(($3 & 255)) $(($4 & 255)) $((($7 & 15) << 4 | $8 & 15)) \
		$(($3 >> 8 << 6 | $4 >> 8 << 4 | $7 >> 4 << 2 | $8 >> 4)) 0x35 0xae 0x10 0 0 0x1a
}

# edid NAME INPUT-BYTE TIMING [SECOND TIMING]: $work/NAME. $id and $text name the panel.
# shellcheck disable=SC2086
edid() {
	local hex byte sum=0

	hex="00 ff ff ff ff ff ff 00 ${id:-06 af 01 00} 00 00 00 00 01 18 01 04 $2 1f 11 78 02 "
	hex+="$(printf '00 %.0s' {1..13})$(printf '01 %.0s' {1..16})"
	hex+="$(descriptor $3)$(descriptor ${4:-$3})00 00 00 10 00 $(printf '00 %.0s' {1..13})"
	hex+="00 00 00 fe 00$(printf '%-13s' "${text:-TEST123}" | od -An -tx1) 00"
	for byte in $hex; do
		sum=$((sum + 0x$byte))
	done
	printf '%s %02x\n' "$hex" $((-sum & 255)) >"$work/$1"
}

# The input byte: 80 states nothing, 90 six bits; 95, a5 and b5 are eDP at 6, 8 and 10 bits.
hd="70000 1366 48 32 40 768 3 5 14"
fhd="138500 1920 48 32 80 1080 3 5 23"
edid hd 80 "$hd"
edid hd-6 90 "$hd"
edid hd-edp 95 "$hd"
edid fhd 80 "$fhd"
edid fhd-edp a5 "$fhd"
edid fhd-10 b5 "$fhd"

# overlay BOARD INPUT [OPTION...]: to $work/out.dtbo. INPUT is a file of $work, or a panel.
overlay() {
	local input=$2

	[[ ! -f $work/$input ]] || input=$work/$input
	"$panelctl" overlay --board "$1" "$input" -o "$work/out.dtbo" "${@:3}"
}

# tree_has LINE...: of $work/out.dtbo, with numbers in decimal.
tree_has() {
	local line tree

	tree=$(dtc -q -I dtb -O dts "$work/out.dtbo")
	for line; do
		[[ ! $line =~ ^(.*<)([0-9]+)\>$ ]] ||
			printf -v line '%s0x%02x>' "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
		[[ $tree == *$'\t'"$line"* ]] || die "no '$line' in: $tree"
	done
}

# ends CODE TEXT ARGUMENT...: overlay() must fail so, and leave the output as it was.
ends() {
	local status=0

	echo old >"$work/out.dtbo"
	overlay "${@:3}" 2>"$work/error" || status=$?
	((status == $1)) || die "exit code $status, not $1, of: ${*:3}"
	grep -F -e "$2" "$work/error" || die "expected '$2' in: $(<"$work/error")"
	[[ $(cat "$work"/out.dtbo*) == old ]] || die "the output changed, or has company"
}

shipped_pairs() {
	local board panel

	make -s -f dts/Makefile OUT="$work/shipped" >/dev/null
	diff <("$panelctl" list --json | jq -r '.pairs[].overlay + ".dtbo"' | sort) \
		<(ls "$work/shipped")
	diff <("$panelctl" list --json | jq -r '.boards[] | "\(.name)/\(.links[]).dtsi"' | sort) \
		<(cd dts/boards && printf '%s\n' */*.dtsi)

	"$panelctl" list | sed -n '/^Pairs/,/^$/s/^  //p' >"$work/pairs"
	diff <(awk '{ print $1 "-" $2 ".dtbo" }' "$work/pairs" | sort) <(ls "$work/shipped")
	while read -r board panel; do
		overlay "$board" "$panel"
		cmp "$work/out.dtbo" "$work/shipped/$board-$panel.dtbo"
	done <"$work/pairs"
}

known_by_edid() {
	id="06 af 3c 10" text=B140XTT01.0 edid known 80 "69300 1366 38 22 10 768 3 6 26"
	overlay imx8mp-evk auo-b140xtt01.0
	mv "$work/out.dtbo" "$work/by-name.dtbo"
	overlay imx8mp-evk known
	cmp "$work/out.dtbo" "$work/by-name.dtbo"

	id="06 af 3c 10" text=B140XW01 edid namesake 80 "$hd"
	ends 1 --link imx8mp-evk namesake
	ends 1 "is an LVDS panel" rpi5 known --link edp
	ends 1 "takes jeida-18" rpi5 known --data-mapping vesa-24
	ends 1 "has one channel" imx8mp-evk known --channels 2
	ends 1 "9500 to 10500 Hz" rpi5 auo-b141pw04-v1 --pwm-hz 1000
	ends 1 "no DSI link" imx8mp-evk auo-b116xan03.1
}

generic_lvds() {
	overlay imx8mp-evk hd --link lvds --data-mapping vesa-24 --pwm-hz 200 2>"$work/error"
	grep "pinout or voltages" "$work/error"
	tree_has 'compatible = "panel-laptop-lvds"' 'data-mapping = "vesa-24"' \
		'clock-frequency = <70000000>' 'hactive = <1366>' 'hfront-porch = <48>' \
		'hsync-len = <32>' 'hback-porch = <40>' 'vactive = <768>' 'vfront-porch = <3>' \
		'vsync-len = <5>' 'vback-porch = <14>' 'hsync-active = <1>' 'vsync-active = <0>' \
		'width-mm = <309>' 'height-mm = <174>' 'assigned-clock-rates = <490000000>' \
		'pwms = <0xffffffff 0x00 0x4c4b40 0x00>'
	fails_with "no 'dual" tree_has dual-lvds

	overlay rpi5 hd-6 --link lvds 2>"$work/error"
	grep "takes one LVDS channel" "$work/error"
	tree_has 'data-mapping = "jeida-18"'
	overlay imx8mp-evk fhd --link lvds --data-mapping jeida-24 --channels 2
	tree_has dual-lvds-odd-pixels dual-lvds-even-pixels 'assigned-clock-rates = <969500000>'
}

generic_edp() {
	overlay rockpro64 fhd-edp
	tree_has 'compatible = "panel-laptop-edp"' 'bits-per-color = <8>' 'hactive = <1920>'
	overlay rockpro64 fhd-10
	tree_has 'bits-per-color = <8>'
	overlay rpi5 fhd --link edp --no-timing
	fails_with "no 'panel-timing" tree_has panel-timing
	fails_with "no 'bits-per-color" tree_has bits-per-color
	overlay rpi-cm4 - --json <"$work/hd-edp" |
		jq -e '.link == "edp" and .bits_per_color == 6 and .panel == null and
		       any(.warnings[]; test("70000 kHz to 71428 kHz.* 48 to 78 pixels"))'
}

no_guesses() {
	ends 1 --link imx8mp-evk hd
	ends 1 --data-mapping imx8mp-evk hd --link lvds
	ends 1 --channels imx8mp-evk fhd --link lvds --data-mapping jeida-18
	ends 1 "states eDP" rpi5 hd-edp --link lvds --data-mapping jeida-18
	ends 1 "leave out --no-timing" rockpro64 hd-edp --no-timing
	ends 1 "leave out --no-timing" rpi5 hd-6 --link lvds --no-timing
}

# limit TEXT BOARD INPUT-BYTE TIMING-THAT-FITS TIMING-THAT-DOES-NOT [OPTION...]
limit() {
	edid edge "$3" "$4"
	overlay "$2" edge "${@:6}"
	edid edge "$3" "$5"
	ends 1 "$1" "$2" edge "${@:6}"
}

limits() {
	local one=(--link lvds --channels 1) two=(--link lvds --channels 2)
	local rest=${hd#* } lines="768 3 5 14"

	ends 1 "no eDP link" imx8mp-evk hd-edp
	ends 1 "no LVDS link" rockpro64 hd --link lvds
	ends 1 "the board has one" imx6q-sabrelite hd-6 "${two[@]}"
	ends 1 "the board has one" rpi5 hd-6 "${two[@]}"
	limit "80000 kHz" imx8mp-evk 90 "80000 $rest" "80010 $rest" "${one[@]}"
	limit "160000 kHz" imx8mp-evk 90 "160000 $rest" "160010 $rest" "${two[@]}"
	limit "85000 kHz" imx6q-sabrelite 90 "85000 $rest" "85010 $rest" "${one[@]}"
	limit "multiple of 8" imx6q-sabrelite 90 "70000 1366 2 32 80 $lines" \
		"70000 1366 1 32 80 $lines" "${one[@]}"
	limit "25000 kHz" rpi5 90 "25000 $rest" "24990 $rest" "${one[@]}"
	limit "154000 kHz" rpi5 90 "154000 $rest" "154010 $rest" "${one[@]}"
	limit "to 166666 kHz" rpi-cm4 90 "125000 $rest" "125010 $rest" "${one[@]}"
	limit "200000 kHz (RP1" rpi5 95 "200000 $rest" "200010 $rest"
	limit "back porch 256" rpi5 95 "70000 1366 8 8 255 $lines" "70000 1366 8 8 256 $lines"
	limit "front porch 256" rpi5 95 "70000 1366 255 8 8 $lines" "70000 1366 256 8 8 $lines"
	limit "front porch 256" rpi-cm4 95 "70000 1366 223 8 8 $lines" "70000 1366 224 8 8 $lines"
	limit "256 lines" rpi5 95 "70000 1366 8 8 8 768 3 5 255" "70000 1366 8 8 8 768 3 5 256"
	limit "480000 kHz" rockpro64 95 "480000 $rest" "480010 $rest"
	limit "--bits-per-color 6" rockpro64 a5 "360000 $rest" "360010 $rest"
	overlay rockpro64 edge --bits-per-color 6
	tree_has 'bits-per-color = <6>'

	edid fast a5 "332400 ${fhd#* }" "$fhd"
	ends 1 "pass --mode 2" rpi5 fast
	overlay rpi5 fast --mode 2
	tree_has 'clock-frequency = <138500000>'
}

# The source must give the same tree through dtc alone, and through cpp as the kernel builds it.
strings_stay_text() {
	local text

	for text in 'B1*/ x { /*' 'B1"; y = "' "B1 */ \\" 'B1 *??/' '#error B1' 'B1 %s%n'; do
		edid odd 95 "$hd"
		"$panelctl" overlay --board rpi5 "$work/odd" -o "$work/odd.dtso"
		grep ' Panel: .*B1' "$work/odd.dtso"
		overlay rpi5 hd-edp
		dtc -q -O dtb "$work/odd.dtso" | cmp - "$work/out.dtbo"
		cpp -nostdinc -undef -trigraphs -Wall -Werror -x assembler-with-cpp \
			"$work/odd.dtso" | dtc -q -I dts -O dtb | cmp - "$work/out.dtbo"
	done
}

own_boards() {
	local odd="$work/a \"b\" \$c"

	overlay kunit/trees/boards/edp.dtsi fhd-edp --no-timing
	tree_has 'compatible = "laptop-panels,sim-edp"' 'compatible = "panel-laptop-edp"'

	mkdir -p "$odd"
	cp dts/boards/imx6q-sabrelite/lvds.dtsi "$odd"
	overlay "$odd/lvds.dtsi" fhd --link lvds --data-mapping vesa-24 --channels 1
	tree_has 'clock-frequency = <138500000>'
	ends 1 PANEL_DUAL_LINK "$odd/lvds.dtsi" hd-6 --link lvds --channels 2
	echo '&{/} { broken' >"$odd/broken.dtsi"
	ends 3 "dtc failed" "$odd/broken.dtsi" auo-b140xtt01.0
	echo '#include "absent.dtsi"' >"$odd/broken.dtsi"
	ends 3 "cpp failed" "$odd/broken.dtsi" hd-edp
	ends 3 "cannot read the fragment" "$odd/absent.dtsi" hd-edp
}

mistakes() {
	ends 2 "is no board" rpi9 hd-edp
	ends 2 "--link takes" rpi5 hd --link dsi
	ends 2 "--pwm-hz takes" rpi5 hd-edp --pwm-hz 0
	ends 2 "--channels is for LVDS" rpi5 hd-edp --channels 2
	ends 2 "the EDID has" rpi5 hd-edp --mode 9
	ends 2 ".dtso or .dtbo" rpi5 hd-edp -o "$work/out.txt"
	ends 3 "neither a file nor a panel" rpi5 auo-b999
	ends 3 "cannot write" rpi5 hd-edp -o "$work/absent/out.dtbo"
	PANELCTL_DTS=$work ends 3 PANELCTL_DTS rpi5 hd-edp
	fails_with "apt-get install cpp" env PATH="$work" \
		"$panelctl" overlay --board rpi5 "$work/hd-edp" -o "$work/out.dtbo"
	overlay imx8mp-evk hd-edp --json >"$work/error.json" || true
	jq -e '.exit_code == 1 and (.error | test("no eDP link"))' "$work/error.json"
}

check "panelctl overlay: every listed pair is a shipped overlay, byte for byte" shipped_pairs
check "panelctl overlay: a known panel's EDID gets its tree and its rules" known_by_edid
check "panelctl overlay: an unknown LVDS panel, on one channel and two" generic_lvds
check "panelctl overlay: an unknown eDP panel" generic_edp
check "panelctl overlay: what the EDID leaves open is asked for" no_guesses
check "panelctl overlay: the boards' limits, from both sides" limits
check "panelctl overlay: an EDID's strings stay text" strings_stay_text
check "panelctl overlay: a board fragment of the user's own" own_boards
check "panelctl overlay: mistakes are named, and leave the output alone" mistakes
