# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Hold the options of panelctl overlay against the bindings and the test card.

# binding_properties FILE...: the keys of each "properties:", at any depth.
binding_properties() {
	awk '
		/^ *$/ { next }
		{ depth = match($0, /[^ ]/) }
		{ for (at in is_list) if (at + 0 >= depth) delete is_list[at] }
		(depth - 2) in is_list && match($0, /[^ :]+:/) { print substr($0, RSTART, RLENGTH - 1) }
		/^ *properties:$/ { is_list[depth] = 1 }' "$@" | sort -u
}

# Print the option that sets a property, or the reason why it has none.
option_for() {
	case $1 in
	backlight) echo --pwm ;;
	power-supply) echo --vdd-gpio ;;
	vled-supply) echo --vled-gpio ;;
	hpd-gpios | led-enable-gpios) echo "--${1%s}" ;;
	panel-timing) echo --clock-khz ;;
	ports) echo --channels ;;
	dual-lvds-*-pixels) echo --swap-channels ;;
	compatible) echo "it follows from the input" ;;
	port | parallel-format) echo "it follows from the host" ;;
	reg) echo "a panel that is alone on its DSI host has virtual channel 0" ;;
	label) echo "the drivers do not read it" ;;
	enable-gpios) echo "a pin that switches the panel is given as --vdd-gpio" ;;
	*) echo "--$1" ;;
	esac
}

# Read properties. An option must be both in the help and known to the parser.
all_have_options() {
	local property option help

	help=$(panelctl overlay --help)
	while read -r property; do
		option=$(option_for "$property")
		[[ $option == --* ]] || continue
		[[ $help == *"$option"[\ ,$'\n']* &&
			$(panelctl overlay "$option" 2>&1) != *"unknown option"* ]] ||
			die "$property has no option: add one to plan/properties.c, or a reason here"
	done
}

# Print each option that the card names, with its value if it gives one.
card_cures() {
	grep -oP '"[^"]*"' "$top/scripts/panelctl/card/draw.c" |
		grep -oP -- '--[a-z-]+( (\d+|[a-z]+-\d+))?' | sort -u
}

# takes_cure OPTION [VALUE]: on a panel that could show that fault.
takes_cure() {
	local panel=(--link lvds --data-mapping vesa-24 --channels 2) value=${2:-}

	case $1 in
	--bits-per-color) panel=(--link edp) ;;
	--*-porch) value=40 ;;
	--hactive) value=1280 ;;
	--vactive) value=720 ;;
	esac
	overlay rpi5 --clock-khz 72000 --hactive 1366 --hfront-porch 48 --hsync-len 32 --hback-porch 80 \
		--vactive 768 --vfront-porch 4 --vsync-len 6 --vback-porch 12 \
		"${panel[@]}" "$1" ${value:+"$value"} >/dev/null
}
