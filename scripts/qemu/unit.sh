# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Put any panel on the simulated board, by way of panelctl.

unit_prepare() {
	need jq xxd
	build_panelctl "$build"
}

# unit_identify OPTION...: run identify on $unit_input, an array, with those options that it takes.
unit_identify() {
	local options=()

	while (($#)); do
		case $1 in
		--link | --data-mapping | --channels | --bits-per-color | --pwm-hz) shift ;;
		--link=* | --data-mapping=* | --channels=* | --bits-per-color=* | --pwm-hz=*) ;;
		--no-timing | --generic-delays) ;;
		*) options+=("$1") ;;
		esac
		shift || break
	done
	"$build/panelctl" identify "${options[@]}" -- "${unit_input[@]}"
}

# unit_plug INPUT OVERLAY [OPTION...]: after board_prepare. INPUT may be empty.
#
# Write the overlay, give the guest the EDID as the firmware file unit.edid, and set
# sheet to the checker's name for the panel. LINK, MAPPING and CHANNELS overrule the input.
unit_plug() {
	local unit_input=(${1:+"$1"}) overlay=$2 report known link channels mapping guesses=()
	shift 2

	report=$(unit_identify --json "$@") || die "$(jq -r .error <<<"$report")"
	known=$(jq -r '.panel // ""' <<<"$report")
	link=${LINK:-$(jq -r .link <<<"$report")}
	[[ $link == lvds || $link == edp || ($link == dsi && $known) ]] ||
		die "the link of this panel is not known; give LINK=lvds or LINK=edp"
	sheet=${known:-generic-$link}

	[[ $link == dsi ]] || guesses=(--link "$link")
	if [[ $sheet == generic-lvds ]]; then
		mapping=$(jq -r '.data_mapping // if (.bits_per_color // 6) == 6 then "jeida-18"
			else "vesa-24" end' <<<"$report")
		channels=$(jq '[.needs[] | select(.link == "lvds").channels][0] // 1' <<<"$report")
		guesses+=(--data-mapping "${MAPPING:-$mapping}" --channels "${CHANNELS:-$channels}")
	fi
	say "Taking the panel as: $sheet ${guesses[*]} (LINK=, MAPPING= and CHANNELS= change that)"

	# One byte is no EDID, and so stands for a panel without one.
	jq -r '.edid // "ff"' <<<"$report" | xxd -r -p >"$guest_root/lib/firmware/unit.edid"
	"$build/panelctl" overlay --board "$top/kunit/trees/boards/$link.dtsi" "${guesses[@]}" "$@" \
		-o "$overlay" -- "${unit_input[@]}"
}
