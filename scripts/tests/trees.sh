# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# panelctl overlay --dtb on each board tree of Linux 7.x that has a host of dts/hosts, built
# without symbols. A panel that is there is taken over; otherwise the check looks for free pins.
# A DSI host also gets a bridge, and a DPI host a transmitter.
# Each result is then made again with --dts.
# TREES, a regular expression, picks some by their path.

dt_series=7.x
# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh
# shellcheck source=scripts/tests/trees-dtsi.sh
. scripts/tests/trees-dtsi.sh

need jq
build_panelctl "$build"
work=$logs/trees
rm -rf "$work"
mkdir -p "$work"
declare -A panel_of=([lvds]=innolux-bt140gw01-v0 [edp]=auo-b140xtt01.2 [dsi]=auo-b116xan03.1)

sources() (
	cd "$dt_kernel/arch" || exit
	printf '%s\n' arm64/boot/dts/{rockchip/rk3{399,56[68],58[28]},allwinner/sun50i-a64,freescale/imx8m[mnp]}*.dts \
		arm64/boot/dts/{freescale/imx93,ti/k3-am62{-,5}}*.dts \
		arm/boot/dts/{rockchip/rk3288,allwinner/sun{7i,8i-a83t},nxp/imx/imx6{q,dl},broadcom/bcm2*-rpi}*.dts |
		sed 's|/boot/dts||; s/\.dts$//' | grep -E "${TREES:-.}"
)

# wire TREE HOST PANEL OPTION...: the result is $out, and the messages are in $out.said.
wire() {
	printf '%s\n' --host "${@:2}" >"$out.options"
	"$panelctl" overlay --dtb "$1" --host "$2" "$3" -o "$out" "${@:4}" &>"$out.said"
}

# wire_dropping TREE HOST PANEL OPTION...: drop what a refusal says may be dropped, and add that to
# $out.drops.
wire_dropping() {
	local drops

	read -r -d '' -a drops <"$out.drops" || true
	wire "$@" "${drops[@]}" && return
	grep -oE -- ' --drop [^ ;]+' "$out.said" >>"$out.drops" || return
	read -r -d '' -a drops <"$out.drops" || true
	wire "$@" "${drops[@]}"
}

# wire_free_pins TREE HOST PANEL OPTION...: take the first PWM and the first GPIO that have no owner.
wire_free_pins() {
	local pwm gpio pad=() others=(--vled-gpio none --led-enable-gpio none)

	for pwm in $(jq -r '.pwm_controllers[] | select(.count or .pin_states[0]).path + ":0"' \
		"$1.json") none; do
		pad=()
		wire_dropping "$@" "${others[@]}" --vdd-gpio none --pwm "$pwm" && break
		grep -q -- '--pwm:' "$out.said" || return
		read -ra pad < <(sed -n 's/.*pass \(--pwm-pins\) with \([^ ,]*\).*/\1 \2/p' "$out.said") &&
			wire_dropping "$@" "${others[@]}" --vdd-gpio none --pwm "$pwm" "${pad[@]}" && break
	done
	for gpio in $(jq -r '.gpio_controllers[] | select(.count >= 32).path + ":" +
			     ("13", "21", "26", "30")' "$1.json") none; do
		wire_dropping "$@" "${others[@]}" --vdd-gpio "$gpio" --pwm "$pwm" "${pad[@]}" && return
	done
}

# wire_bridge TREE HOST NAME OPTION...: on the first I2C bus and the first GPIO that are free.
wire_bridge() {
	local bus gpio bridge=(auo-b140xtt01.2 --bridge sn65dsi86) address=2c

	if [[ $3 =~ RK3399|RK356x ]]; then
		bridge=(innolux-bt140gw01-v0 --bridge tc358775) address=0f
	fi
	for bus in $(jq -r '.i2c_buses | sort_by(.enabled | not)[].path' "$1.json"); do
		for gpio in $(jq -r '.gpio_controllers[] | select(.count >= 32).path + ":" +
				     ("13", "21", "30", "4")' "$1.json"); do
			wire "$1" "$2" "${bridge[@]}" "${@:4}" --bridge-i2c "$bus:$address" \
				--bridge-enable-gpio "$gpio" --{vdd,vled,led-enable}-gpio=none \
				--pwm none && return
			grep -q -- '--bridge-enable-gpio:' "$out.said" || break
		done
		grep -q -- '--bridge-i2c:' "$out.said" || return
	done
	return 1
}

# outcome NAME OLD-PANEL COMMAND...
outcome() {
	if ! "${@:3}"; then
		printf '%s\t%s\trefused\t%s\n' "$1" "$out" "$(grep -m 1 '^panelctl: ' "$out.said")"
	elif "$panelctl" doctor --dtb "$out" >"$out.doctor"; then
		printf '%s\t%s\tpasses\t%s\t%s\n' "$1" "$out" "$2" \
			"$([[ ! -s $out.drops ]] || xargs <"$out.drops")"
	else
		printf '%s\t%s\tWRONG\t%s\n' "$1" "$out" "$(grep ^Cause "$out.doctor")"
	fi
}

# try_tree PATH: print host, tree and outcome, for the first host of each kind.
try_tree() {
	local tree=$work/${1##*/}.dtb name path link old user out drop bridge

	# Debian 12's dtc cannot read a few of the sources.
	mainline_tree "$dt_kernel" "$1" "$tree" 2>/dev/null || return 0
	"$panelctl" list --json --dtb "$tree" >"$tree.json"
	jq -r '[.hosts[] | select(.name // "SN65" | test("SN65") | not)] | unique_by(.name)[] |
		[.name, .path, .link, .panel // "-", .drives // ""] | @tsv' "$tree.json" |
		while IFS=$'\t' read -r name path link old user; do
			out=${tree%.dtb}+$link.dtb
			drop=(${user:+--drop "$user"})
			bridge=()
			[[ $name != *DPI* ]] || bridge=(--bridge lvds-encoder --bridge-enable-gpio
				"$(jq -r '.gpio_controllers[] | select(.count >= 32).path' "$tree.json"):27")
			if [[ $old == - ]]; then
				echo -n "${drop[*]}" >"$out.drops"
				outcome "$name" - wire_free_pins "$tree" "$path" "${panel_of[$link]}" \
					"${bridge[@]}"
			else
				: >"$out.drops"
				outcome "$name" "$old" wire_dropping "$tree" "$path" "${panel_of[$link]}"
			fi
			[[ $link == dsi && $name != A64* ]] || continue

			out=${tree%.dtb}+bridge.dtb
			echo -n "${drop[*]}" >"$out.drops"
			outcome "$name, bridge" - wire_bridge "$tree" "$path" "$name" "${drop[@]}"
		done
}

# The A64's slowest clock is too fast for the only DSI panel, so that refusal is no failure.
all_trees() {
	local share path

	sources | split -n "r/$(nproc)" - "$work/share"
	for share in "$work"/share??; do
		while read -r path; do
			try_tree "$path"
		done <"$share" >"$share.outcomes" &
	done
	wait
	sort "$work"/share??.outcomes >"$work/outcomes"
	grep -v $'\tpasses\t' "$work/outcomes" || true
	awk -F '\t' '{ n[$1]++; passed[$1] += $3 == "passes"; wrong += $3 == "WRONG" }
		$1 ~ /^A64 DSI/ && $4 ~ /cannot drive this panel/ { too_fast[$1]++ }
		$5 != "" { dropped[$1]++ }
		END {
			for (host in n) {
				printf "        %-44s %3d of %3d trees, %d with --drop\n", host, passed[host],
					n[host], dropped[host]
				wrong += passed[host] < 0.9 * (n[host] - too_fast[host])
				hosts++
			}
			exit wrong || hosts < (ENVIRON["TREES"] ? 1 : 25)
		}' "$work/outcomes" >"$work/counts"
}

# A second reading of the trees finds no pin with two owners, and nothing needed that is off.
wiring_is_sound() {
	local out

	awk -F '\t' '$3 == "passes" && n[$1]++ % 5 == 0 { print $2 }' "$work/outcomes" |
		while read -r out; do
			no_new_wiring_faults "${out%+*}.dtb" "$out"
		done
}

# Allwinner's driver needs the compatible panel-lvds, whose binding admits no other panel's.
# The RK3288's LVDS binding asks for three supplies that its driver never takes, and that no tree
# identifies. That of lvds-encoder asks for the chip's name, which panelctl is not told.
is_valid() {
	local waived=

	case $1 in
	*/sun*+lvds.dtb) waived='laptop-panel.*' ;;
	*/rk3288*+lvds.dtb) waived='avdd.v.-supply. is a required' ;;
	*/bcm2*+lvds.dtb) waived='laptop-lvds-encoder.*compatible' ;;
	esac
	no_new_dt_warnings "${1%+*}.dtb" "$1" "$waived"
}

check "trees: 90 % of each host's trees pass doctor, and the rest are refused" all_trees
[[ ! -f $work/counts ]] || sort "$work/counts"
check "trees: no wiring fault is added to a fifth of them" wiring_is_sound
check "trees: with --dts, each board compiles to the tree that --dtb writes" all_from_source
[[ ! ${NO_SCHEMA:-} ]] || return 0
while read -r out; do
	check "trees: ${out##*/} has no new dt-schema warning" is_valid "$out"
done < <(awk -F '\t' '$3 == "passes" && $4 == "-" && !n[$1]++ { print $2 }' "$work/outcomes")
