# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Device trees to test with.

lvds=lvds/auo-b140xtt01.0
innolux=lvds/innolux-bt140gw01-v0
dsi=dsi/auo-b116xan03.1
edp=edp/auo-b140xtt01.2
edp_10khz=edp/auo-b141pw04-v1

# writes OUT ARGUMENT...: run panelctl overlay. A failure must leave OUT as it was.
writes() {
	local status=0

	echo old >"$1"
	echo "$1" >written
	panelctl overlay -o "$@" || status=$?
	((!status)) || [[ $(cat "$1" "$1".* 2>/dev/null) == old ]] || return 98
	return $status
}

# overlay BOARD INPUT [OPTION...]
overlay() {
	writes out.dtbo --board "$@"
}

# at_limit BOARD INPUT-BYTE TIMING-THAT-FITS TIMING-THAT-DOES-NOT [OPTION...]
at_limit() {
	edid edge "$2" "$3"
	overlay "$1" edge "${@:5}" &>/dev/null || return 97
	edid edge "$2" "$4"
	overlay "$1" edge "${@:5}" --verbose
}

# sim_tree BOARD/PANEL[+VARIANT]: print that overlay of the simulated board.
sim_tree() (
	local panel=${1#*/} variant=

	[[ $panel != *+* ]] || variant=${panel#*+}
	cd "$top" || exit
	cpp -nostdinc -undef -x assembler-with-cpp -I . -I dts/include -DVARIANT_"$variant" \
		-DBOARD_FRAGMENT="\"kunit/trees/boards/${1%/*}.dtsi\"" \
		-DPANEL_FRAGMENT="\"$(find dts kunit/trees -name "${panel%+*}.dtsi")\"" \
		kunit/trees/variants.dtso | dtc -q
)

# spoil TREE [NODE PROPERTY VALUE]...: make $work/tree.dtbo. NODE is the end of a node's path.
# VALUE is a list of numbers, a word, or - to delete the property.
spoil() {
	sim_tree "$1" >"$work/tree.dtbo"
	edit_tree "${@:2}"
}

# edit_tree [NODE PROPERTY VALUE]...: the same, on the tree last made.
edit_tree() {
	local tree=$work/tree.dtbo node values

	while (($#)); do
		node=$(node_paths "$tree" | grep "/$1$" | sed -n 1p)
		read -r -a values <<<"$3"
		case $3 in
		-) fdtput -d "$tree" "$node" "$2" ;;
		[0-9]*) fdtput -t u "$tree" "$node" "$2" "${values[@]}" ;;
		*) fdtput -t s "$tree" "$node" "$2" "$3" ;;
		esac
		shift 3
	done
}

# What an overlay has in place of a phandle of the board's tree
outside=4294967295

# changed OVERLAY [NODE PROPERTY VALUE]...: run doctor on an edited copy of a shipped overlay.
changed() {
	cp "$work/shipped/$1.dtbo" "$work/tree.dtbo"
	examine edit_tree "${@:2}"
}

# applied PI-TREE OVERLAY [NODE PROPERTY VALUE]...: the same, on that tree of the reference data.
applied() {
	changed "${@:2}" >/dev/null || true
	panelctl doctor --dtb "$work/tree.dtbo" --base "$shared/raspberry-pi/$1-6.18.34.dtb"
}

# on_label LABEL NODE PROPERTY LINE: make that property a line of a controller of the board's tree.
on_label() {
	local tree=$work/tree.dtbo places

	edit_tree "$2" "$3" "$outside $4 0"
	read -r -a places <<<"$(fdtget -d '' "$tree" /__fixups__ "$1")"
	fdtput -t s "$tree" /__fixups__ "$1" "${places[@]}" \
		"$(node_paths "$tree" | grep "/$2$" | sed -n 1p):$3:0"
}

# period TREE NANOSECONDS
period() {
	local controller

	controller=$(sim_tree "$1" | fdtget - /fragment@0/__overlay__/sim-board/pwm phandle)
	spoil "$1" laptop-backlight pwms "$controller 0 $2 0"
}

# volts TREE RAIL MICROVOLTS
volts() {
	spoil "$1" "regulator-laptop-$2" regulator-min-microvolt "$3" \
		"regulator-laptop-$2" regulator-max-microvolt "$3"
}

# levels TREE LEVELS STEPS
levels() {
	spoil "$1" laptop-backlight brightness-levels "$2" laptop-backlight num-interpolated-steps "$3" \
		laptop-backlight default-brightness-level 1
}

# examine COMMAND...: run doctor on the tree that the command makes.
examine() {
	"$@"
	panelctl doctor --dtb "$work/tree.dtbo"
}

# is_sound COMMAND...: likewise, and doctor must have nothing to remark but that an overlay
# does not show its host.
is_sound() {
	examine "$@" | tee report
	grep -q '^No fault found' report &&
		! grep -E '^  (warning|unknown)' report | grep -qv '^  unknown  *host '
}

# overwrite FILE OFFSET BYTE
overwrite() {
	printf '%b' "\\x$(printf %02x "$3")" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# Any one byte may be wrong, and doctor must still end in an orderly way.
survives_damage() {
	local size status

	sim_tree $lvds >whole.dtb
	size=$(stat -c %s whole.dtb)
	RANDOM=1
	for _ in {1..60}; do
		cp whole.dtb bad.dtb
		overwrite bad.dtb $((RANDOM % size)) $((RANDOM % 256))
		status=0
		panelctl doctor --dtb bad.dtb || status=$?
		[[ $status == [013] ]]
	done
}

rockpro64=arm64/rockchip/rk3399-rockpro64
sabrelite=arm/nxp/imx/imx6q-sabrelite
evk=arm64/freescale/imx8mp-evk
dss=/bus@f0000/dss@30200000
bcm_gpio=/soc/gpio@7e200000
none="--vdd-gpio none --vled-gpio none --led-enable-gpio none --pwm none"

# stock_tree PATH [-@]: print where that tree of Linux 6.12 is, compiled.
stock_tree() {
	local file=stock/${1##*/}${2:-}.dtb

	[[ -f $file ]] || mainline_tree "$("$top/scripts/qemu/source.sh" 6.12)" "$1" "$file" "${@:2}"
	echo "$file"
}

# stock_source PATH: the .dts of that tree.
stock_source() {
	echo "$("$top/scripts/qemu/source.sh" 6.12)/arch/${1/\///boot/dts/}.dts"
}

# dtsi PATH INPUT [OPTION...]: write out.dtsi, and print it.
dtsi() {
	writes out.dtsi --dts "$(stock_source "$1")" "${@:2}" >/dev/null 2>&1 && cat out.dtsi
}

# included PATH: compile that board with out.dtsi into out.dtb, which doctor must accept.
included() {
	echo out.dtb >written
	cpp -nostdinc -undef -x assembler-with-cpp -include "$(stock_source "$1")" \
		-I "$("$top/scripts/qemu/source.sh" 6.12)/scripts/dtc/include-prefixes" out.dtsi |
		dtc -q -o out.dtb
	panelctl doctor --dtb out.dtb
}

# whole PATH INPUT [OPTION...]
whole() {
	writes out.dtb --dtb "$(stock_tree "$1")" "${@:2}"
}

# values NODE PROPERTY...: of out.dtb, on one line.
values() {
	fdtget out.dtb "$@" | xargs
}

# muxes_as NODE SOC FUNCTION: the node's pin state in out.dtb has the mux register and the mode that
# the kernel's header gives for that function of an i.MX.
muxes_as() {
	local source register mode

	source=$("$top/scripts/qemu/source.sh" 6.12)
	read -r _ _ register _ _ mode _ < <(grep "_$3\b" "$source/arch/${2%%/*}/boot/dts/${2#*/}-pinfunc.h")
	dtc -q -O dts out.dtb | grep -B 1 "phandle = <$(printf 0x%02x "$(values "$1" pinctrl-0)")>" -A 1 |
		grep "fsl,pins = <$(printf '0x%02x 0x00 0x00 0x%02x' "$register" "$mode") "
}

# labels_match BOARD: each label- line of its board.conf fits the node that has that label.
labels_match() {
	local tree label pattern

	tree=$(stock_tree "$(board_conf "$1" tree)" -@)
	sed -n 's/^label-\(.*\) =/\1/p' "$top/dts/boards/$1/board.conf" | while read -r label pattern; do
		# shellcheck disable=SC2053
		[[ $(fdtget "$tree" /__symbols__ "$label") == $pattern ]]
	done
}

pinebook_pro=arm64/rockchip/rk3399-pinebook-pro
yoga=arm64/qcom/sdm850-lenovo-yoga-c630
nitrogen=arm/nxp/imx/imx6q-nitrogen6_max
dual="--link lvds --data-mapping vesa-24 --channels 2"

rock_3a=arm64/rockchip/rk3568-rock-3a
mini=arm64/freescale/imx8mm-venice-gw71xx-0x
mini_i2c=/soc@0/bus@30800000/i2c@30a30000
mini_dsi=/soc@0/bus@32c00000/dsi@32e10000

# on_mini BRIDGE ADDRESS INPUT [OPTION...]: add a bridge to an i.MX 8M Mini board without a display.
on_mini() {
	# shellcheck disable=SC2086
	whole $mini "$3" $none --bridge "$1" --bridge-i2c "$mini_i2c:$2" --bridge-enable-gpio gpio3:20 "${@:4}"
}

# on_rockpro64 INPUT [OPTION...]
on_rockpro64() {
	# shellcheck disable=SC2086
	whole $rockpro64 "$1" $none --bridge tc358775 --bridge-i2c i2c2:0f --bridge-enable-gpio gpio4:29 "${@:2}"
}

# amended TREE SOURCE: make amended.dtb, which is the compiled TREE with SOURCE after it.
amended() {
	{
		dtc -q -I dtb -O dts "$1"
		echo "$2"
	} | dtc -q -o amended.dtb
}

# The trees of Linux 6.12 lack these two SoCs' LVDS nodes, so add them as their bindings describe.
# on_am62 INPUT [OPTION...]
on_am62() {
	local n nodes=

	for n in 0 1; do
		nodes+="oldi@$n { reg = <$n>; status = \"disabled\";
			ports { port@0 { reg = <0>; }; port@1 { reg = <1>; }; }; };"
	done
	amended "$(stock_tree arm64/ti/k3-am625-beagleplay)" "&{$dss} { oldi-transmitters { $nodes }; };"
	writes out.dtb --dtb amended.dtb "$@"
}

# on_imx93 SOURCE INPUT [OPTION...]: SOURCE follows the display's nodes.
on_imx93() {
	local ccm=/soc@0/bus@44000000/clock-controller@44450000

	amended "$(stock_tree arm64/freescale/imx93-11x11-evk)" "/ {
		lcdif { compatible = \"fsl,imx93-lcdif\"; status = \"disabled\";
			port { lcd_out: endpoint { remote-endpoint = <&ldb_in>; }; }; };
		media { status = \"disabled\"; ldb { compatible = \"fsl,imx93-ldb\";
			assigned-clocks = <&{$ccm} 79>; assigned-clock-parents = <&{$ccm} 10>;
			ports { port@0 { reg = <0>; ldb_in: endpoint { remote-endpoint = <&lcd_out>; }; };
				port@1 { reg = <1>; }; }; }; }; }; ${1//CCM/\&{$ccm\}}"
	writes out.dtb --dtb amended.dtb "${@:2}"
}

# on_dpi PATH INPUT [OPTION...]: a Raspberry Pi, with a transmitter on the pins that DPI leaves.
on_dpi() {
	whole "arm/broadcom/$1" "$2" --bridge lvds-encoder --bridge-enable-gpio "$bcm_gpio:27" \
		--vdd-gpio "$bcm_gpio:10" --vled-gpio "$bcm_gpio:11" --led-enable-gpio "$bcm_gpio:26" \
		--pwm /soc/pwm@7e20c000:0 --drop /soc/i2c@7e205000 --drop /soc/i2c@7e804000 "${@:3}"
}

# old_panel_has SOURCE INPUT [OPTION...]: take over the Pinebook Pro's panel, which has SOURCE too.
old_panel_has() {
	amended "$(stock_tree $pinebook_pro)" "&{/edp-panel} { $1 };"
	writes out.dtb --dtb amended.dtb "${@:2}"
}

# spoilt SOURCE: run doctor on out.dtb with SOURCE after it.
spoilt() {
	amended out.dtb "$1"
	panelctl doctor --dtb amended.dtb
}

# lost_values BEFORE AFTER: a second reading of what was overwritten or dropped, by dtc's text.
lost_values() {
	local tree

	for tree; do
		dtc -q -I dtb -O dts "$tree" | awk '
			$NF == "{" { path = $1 == "/" ? "" : path "/" $1; next }
			$1 == "};" { sub("/[^/]*$", "", path); next }
			NF { sub(/;$/, ""); $1 = $1; print path, $0 }' | sort >"values-${tree##*/}"
	done
	comm -23 "values-${1##*/}" "values-${2##*/}" | cut -d ' ' -f 1,2 | grep -v ' phandle$' | sort
}

# on_vendors NAME INPUT [OPTION...]: NAME is a tree for Rockchip's kernel in the reference data.
on_vendors() {
	writes out.dtb --dtb "$shared/vendor-trees/$1.dtb" "${@:2}"
}

# outputs: each enabled route of out.dtb as OUTPUT=VIDEO-PORT, read from dtc's text.
outputs() {
	dtc -q -I dtb -O dts out.dtb | awk '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }
		$1 == "phandle" { node[$3] = path }
		$1 == "status" && $3 !~ /^"ok/ { off[path] }
		$1 == "remote-endpoint" && path ~ /^\/vop@/ { input[path] = $3 }
		END {
			for (end in input) {
				device = node[input[end]]
				sub(/\/ports\/.*/, "", device)
				if (device in off || node[input[end]] in off)
					continue
				sub(/.*\//, "", device)
				split(end, parts, "/")
				print device "=" substr(parts[4], 6)
			}
		}' | sort | xargs
}

# logo ROUTE: its status in out.dtb, and the video port that it connects.
logo() {
	local route=/display-subsystem/route/route-$1 end

	for end in $(node_paths out.dtb | grep '^/vop@.*/endpoint'); do
		[[ $(fdtget -d 0 out.dtb "$end" phandle) != "$(fdtget out.dtb "$route" connect)" ]] ||
			echo "$(fdtget out.dtb "$route" status) $(cut -d / -f 4 <<<"$end")"
	done
}

# The timings in Radxa's overlays
sharp="--link edp --bits-per-color 8 --clock-khz 241500 --hactive 2560 --hfront-porch 80 --hsync-len 32
	--hback-porch 48 --vactive 1440 --vfront-porch 31 --vsync-len 5 --vback-porch 3"
mv185whb="--link lvds --data-mapping vesa-24 --clock-khz 65000 --hactive 1366 --hfront-porch 200
	--hsync-len 52 --hback-porch 200 --vactive 768 --vfront-porch 25 --vsync-len 4 --vback-porch 25"

# first_channel: the panel's port that the first LVDS channel of out.dtb reaches, and its pixels.
first_channel() {
	local end first=z port

	for end in $(node_paths out.dtb | grep -v '^/laptop-panel' | grep '/endpoint$'); do
		for port in port@0 port@1; do
			[[ $(fdtget -d 0 out.dtb "$end" remote-endpoint) != \
				"$(fdtget out.dtb /laptop-panel/ports/$port/endpoint phandle)" ]] ||
				first+=$'\n'"$end $port"
		done
	done
	port=$(sort <<<"$first" | sed -n '1s/.* //p')
	echo "$port $(fdtget -p out.dtb "/laptop-panel/ports/$port" | grep -oE 'odd|even')"
}

# wired INPUT [OPTION...]: on the ROCKPro64, with a state for the pad of LED enable, GPIO4_D4.
wired() {
	amended "$(stock_tree $rockpro64)" \
		'&{/pinctrl} { led { led-pin { rockchip,pins = <4 28 0 &{/pinctrl/pcfg-pull-down}>; }; }; };'
	writes out.dtb --dtb amended.dtb "$1" --vdd-gpio gpio4:25 --vled-gpio none \
		--led-enable-gpio gpio4:28:low --pwm /pwm@ff420000:0 "${@:2}"
}

# again INPUT [OPTION...]: run on the tree that was written last, which must stay free of clashes.
again() {
	cp out.dtb before.dtb
	writes out.dtb --dtb before.dtb "$@" || return
	! dtc -q -I dtb -O dts out.dtb | awk -f "$top/scripts/tests/wiring.awk" | grep 'two owners.*laptop'
}

# pin_on_panel: move the pin and its state in out.dtb to the panel, where stored trees have them.
# shellcheck disable=SC2046
pin_on_panel() {
	fdtput out.dtb /laptop-panel led-enable-gpios $(values /laptop-backlight enable-gpios)
	fdtput out.dtb /laptop-panel pinctrl-0 $(values /laptop-backlight pinctrl-0)
	fdtput -t s out.dtb /laptop-panel pinctrl-names default
	fdtput -d out.dtb /laptop-backlight enable-gpios post-pwm-on-delay-ms pwm-off-delay-ms \
		pinctrl-0 pinctrl-names
}

# led_wiring [PANEL BACKLIGHT]: the cells of each node's pin, its count of states, and the delays.
led_wiring() {
	local panel=${1:-/laptop-panel} backlight=${2:-/laptop-backlight}

	echo "panel $(fdtget -d - out.dtb "$panel" led-enable-gpios | cut -d ' ' -f 2-)" \
		"states $(fdtget -d '' out.dtb "$panel" pinctrl-0 | wc -w)," \
		"backlight $(fdtget -d - out.dtb "$backlight" enable-gpios | cut -d ' ' -f 2-)" \
		"states $(fdtget -d '' out.dtb "$backlight" pinctrl-0 | wc -w)," \
		"delays $(fdtget -d - out.dtb "$backlight" post-pwm-on-delay-ms "$backlight" pwm-off-delay-ms | xargs)"
}
