# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Put any panel on the simulated board, from its EDID and by way of panelctl.

unit_prepare() {
	need jq xxd
	build_panelctl "$build"
}

# unit_plug FILE OVERLAY [FLAG...]: after board_prepare.
#
# Write the overlay, give the guest the EDID as the firmware file unit.edid, and set
# sheet to the checker's name for the panel. LINK, MAPPING and CHANNELS overrule the EDID.
unit_plug() {
	local file=$1 overlay=$2 facts known link channels bits
	shift 2

	facts=$("$build/panelctl" identify --json -- "$file") || die "$(jq -r .error <<<"$facts")"
	known=$(jq -r '.panel // ""' <<<"$facts")
	link=${LINK:-$(jq -r .link <<<"$facts")}
	[[ $link == lvds || $link == edp || ($link == dsi && $known) ]] ||
		die "the link of this panel is not known; give LINK=lvds or LINK=edp"
	sheet=${known:-generic-$link}

	[[ $link == dsi ]] || set -- "$@" --link "$link"
	if [[ $sheet == generic-lvds ]]; then
		bits=$(jq .bits_per_color <<<"$facts")
		channels=$(jq '[.needs[] | select(.link == "lvds").channels][0] // 1' <<<"$facts")
		[[ $bits == 6 || $bits == null ]] && bits=jeida-18 || bits=vesa-24
		set -- "$@" --data-mapping "${MAPPING:-$bits}" --channels "${CHANNELS:-$channels}"
	fi
	say "Taking the panel as: $sheet $* (LINK=, MAPPING= and CHANNELS= change that)"

	jq -r .edid <<<"$facts" | xxd -r -p >"$guest_root/lib/firmware/unit.edid"
	"$build/panelctl" overlay --board "$top/kunit/trees/boards/$link.dtsi" "$@" -o "$overlay" - \
		<"$guest_root/lib/firmware/unit.edid"
}
