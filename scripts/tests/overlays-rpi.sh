# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The Raspberry Pi overlays, on Raspberry Pi's own trees from the reference data. A board that names
# none gets mainline's.

# shellcheck source=scripts/tests/dt-lib.sh
. scripts/tests/dt-lib.sh
# shellcheck source=scripts/tests/dtparam-lib.sh
. scripts/tests/dtparam-lib.sh

work=$build/test/overlays-rpi

# apply [PARAMETER...]: make $tree of $base and $overlay.
apply() {
	local parameter

	cp "$overlay" "$work/changed.dtbo"
	for parameter; do
		dtparam "$work/changed.dtbo" "$parameter"
		echo "${parameter%%=*}" >>"$work/tried"
	done
	fdtoverlay -i "$base" -o "$tree" "$work/changed.dtbo"
}

labelled() {
	fdtget -t s "$base" /__symbols__ "$1"
}

phandle_of() {
	fdtget -t u "$tree" "$(labelled "$1")" phandle
}

# expect NODE PROPERTY VALUE
expect() {
	local found

	found=$(fdtget "$tree" "$1" "$2")
	[[ $found == "$3" ]] || die "$1: $2 is '$found', not '$3'"
}

# lacks NODE PROPERTY
lacks() {
	! fdtget "$tree" "$1" "$2" &>/dev/null || die "$1 has $2"
}

# expect_link ENDPOINT ENDPOINT
expect_link() {
	expect "$1" remote-endpoint "$(fdtget "$tree" "$2" phandle)"
	expect "$2" remote-endpoint "$(fdtget "$tree" "$1" phandle)"
}

# expect_chain DSI-LABEL I2C-LABEL: from the host to the panel. Sets $bridge and $panel.
expect_chain() {
	local host

	host=$(labelled "$1")
	bridge=$(labelled "$2")/bridge@2c
	expect "$host" status okay
	case $link in
	dsi)
		panel=$host/panel@0
		expect_link "$host/port/endpoint" "$panel/port/endpoint"
		return
		;;
	lvds)
		panel=/laptop-panel
		expect_link "$bridge/ports/port@2/endpoint" "$panel/port/endpoint"
		;;
	edp)
		panel=$bridge/aux-bus/panel
		expect_link "$bridge/ports/port@1/endpoint" "$panel/port/endpoint"
		;;
	esac
	expect_link "$host/port/endpoint" "$bridge/ports/port@0/endpoint"

	local controller=$2
	if [[ $chip == vc4-dsi ]]; then
		controller=i2c0if
		expect "$(labelled i2c0mux)" status okay
	fi
	expect "$(labelled "$controller")" status okay
	expect "$(labelled "$controller")" clock-frequency 400000
}

has_led_enable() {
	! grep -qx BOARD_NO_LED_ENABLE "$fragment"
}

# expect_pins VDD VLED LED-ENABLE BRIDGE-ENABLE
expect_pins() {
	local gpio

	gpio=$(phandle_of gpio)
	expect /regulator-laptop-vdd gpio "$gpio $1 0"
	expect /regulator-laptop-vled gpio "$gpio $2 0"
	if has_led_enable; then
		# The datasheets put 10 ms between PWM and LED enable, both ways.
		expect /laptop-backlight enable-gpios "$gpio $3 0"
		expect /laptop-backlight post-pwm-on-delay-ms 10
		expect /laptop-backlight pwm-off-delay-ms 10
	else
		lacks /laptop-backlight enable-gpios
	fi
	lacks "$panel" led-enable-gpios
	if [[ $chip == *-dpi ]]; then
		expect "$bridge" powerdown-gpios "$gpio $4 1"
	elif [[ $link != dsi ]]; then
		expect "$bridge" enable-gpios "$gpio $4 0"
	fi
}

# expect_pwm GPIO
expect_pwm() {
	local pins period channel=([12]=0 [13]=1 [18]=0 [19]=1)

	[[ $chip != rp1-* ]] || channel=([12]=0 [13]=1 [18]=2 [19]=3)
	pins=$(labelled gpio)/laptop-pwm-pins
	period=$(sed -n 's/.*BOARD_PWM(\([0-9]*\)).*/\1/p' "$fragment")
	expect /laptop-backlight pwms "$(phandle_of pwm) ${channel[$1]} $period 0"
	expect "$(labelled pwm)" status okay
	expect "$(labelled pwm)" pinctrl-0 "$(fdtget "$tree" "$pins" phandle)"
	if [[ $chip == rp1-* ]]; then
		expect "$pins" pins "gpio$1"
	else
		expect "$pins" brcm,pins "$1"
		expect "$pins" brcm,function $(($1 < 18 ? 4 : 2))
	fi
}

# This excuses one warning. The CM4's DSI driver finds its panel or bridge through a port,
# which its binding does not allow. Any other stray property still changes the message.
validate() {
	local before=$work/before.dtb label

	cp "$base" "$before"
	if [[ $chip == vc4-dsi ]]; then
		fdtput -c "$before" "$(labelled dsi1)/port"
		fdtput -t s "$before" "$(labelled dsi1)" status okay
	fi
	# The vendor's I2C nodes have warnings of their own, which show once they are enabled.
	for label in $([[ $link == dsi || $chip == *-dpi ]] || echo i2c_csi_dsi i2c0mux); do
		! labelled "$label" &>/dev/null || fdtput -t s "$before" "$(labelled "$label")" status okay
	done
	# The binding of lvds-encoder wants a chip's own compatible too, and we do not know the chip.
	no_new_dt_warnings "$before" "$tree" '^laptop-lvds-encoder (lvds-encoder): compatible: '
}

defaults() {
	local path=/overlays/${overlay##*/}

	((${#path} <= 63)) || die "$path is over the firmware's 63 characters"
	apply
	expect_chain dsi1 i2c_csi_dsi
	expect_pins 22 23 24 25
	expect_pwm 12
	if [[ $link == edp ]]; then
		expect "$panel" no-hpd ""
		lacks "$panel" hpd-gpios
	fi
	validate
}

# The bridge's own no-hpd stays: its pin is still not wired.
hpd_parameter() {
	apply hpd_gpio=27
	expect "$panel" hpd-gpios "$(phandle_of gpio) 27 0"
	lacks "$panel" no-hpd
	expect "$bridge" no-hpd ""
	validate
}

all_were_tried() {
	echo "parameters that the overlay has (<) and that were tried (>):"
	diff <(fdtget -p "$overlay" /__overrides__ | sort) <(sort -u "$work/tried")
}

parameters() {
	local moves=(vdd_gpio=9 vled_gpio=10 rotation=180) pin

	: >"$work/tried"
	if has_led_enable; then
		moves+=(led_en_gpio=11)
	else
		apply
		cp "$tree" "$work/plain.dtb"
		apply led_en_gpio=11
		cmp "$tree" "$work/plain.dtb"
	fi
	[[ $link == dsi ]] || moves+=(bridge_en_gpio=16)
	apply "${moves[@]}"
	expect_chain dsi1 i2c_csi_dsi
	expect_pins 9 10 11 16
	expect "$panel" rotation 180

	for pin in 12 13 18 19; do
		apply "pwm_gpio=$pin"
		expect_pwm "$pin"
	done
	if [[ $link == dsi ]]; then
		apply dcs
		expect "$panel" send-dcs-wake ""
	else
		apply bridge_addr=0x2d
		expect "$bridge" reg $((0x2d))
	fi
	[[ $link != edp ]] || hpd_parameter
	if [[ $chip == rp1-dsi ]]; then
		apply dsi0=off
		expect_chain dsi1 i2c_csi_dsi
		expect "$(labelled dsi0)" status disabled
		apply dsi0
		expect_chain dsi0 i2c_csi_dsi0
		expect "$(labelled dsi1)" status disabled
		expect "$(labelled i2c_csi_dsi)" status disabled
	elif [[ $name == *b140xtt01.2 ]]; then
		expect "$panel/panel-timing" clock-frequency 71428000
	fi

	all_were_tried
}

# The pads must be those of Raspberry Pi's own group for that format, where the tree has it.
expect_dpi() {
	local host ours theirs property

	host=$(labelled dpi)
	bridge=/laptop-lvds-encoder
	panel=/laptop-panel
	expect "$host" status okay
	expect_link "$host/port/endpoint" "$bridge/ports/port@0/endpoint"
	expect_link "$bridge/ports/port@1/endpoint" "$panel/port/endpoint"
	expect "$panel" parallel-format rgb666-padhi

	ours=$(labelled gpio)/laptop-dpi-pins
	expect "$host" pinctrl-0 "$(fdtget "$tree" "$ours" phandle)"
	[[ $(board_conf "$board" vendor-tree) ]] || return 0
	theirs=$(labelled dpi_18bit_cpadhi_gpio0)
	for property in $(fdtget -p "$base" "$theirs" | grep -vx phandle); do
		expect "$ours" "$property" "$(fdtget "$base" "$theirs" "$property")"
	done
}

dpi_defaults() {
	local -A clock_hz=([vc4-dpi]=$((500000 / 7))000 [bcm2711-dpi]=$((750000 / 11))000)

	apply
	expect_dpi
	expect_pins 10 11 26 27
	expect_pwm 18
	if [[ $chip == rp1-dpi ]]; then
		lacks "$panel/panel-timing" clock-frequency
	else
		expect "$panel/panel-timing" clock-frequency "${clock_hz[$chip]}"
	fi
	validate
}

dpi_parameters() {
	: >"$work/tried"
	apply vdd_gpio=18 vled_gpio=10 led_en_gpio=11 bridge_en_gpio=26 pwm_gpio=19 rotation=180
	expect_dpi
	expect_pins 18 10 11 26
	expect_pwm 19
	expect "$panel" rotation 180
	all_were_tried
}

make -s overlays >/dev/null
for board in $(board_names); do
	[[ $(board_conf "$board" boot) == config.txt ]] || continue
	if [[ $(board_conf "$board" vendor-tree) && ! $(vendor_tree "$board") ]]; then
		result skipped "overlays: the reference data has no tree for $board"
		continue
	fi
	read -r chip _ < <(board_conf "$board" lvds)
	kind=
	[[ $chip != *-dpi ]] || kind=dpi_
	base=$work/$board.dtb
	board_tree "$board" "$base"
	for fragment in dts/panels/*/*.dtsi; do
		link=$(basename "$(dirname "$fragment")")
		name=$board-$(basename "$fragment" .dtsi)
		overlay=$build/overlays/$name.dtbo
		[[ -f $overlay ]] || continue
		tree=$work/$name.dtb
		check "overlays: $name applies and validates" "${kind}defaults"
		check "overlays: $name takes its parameters" "${kind}parameters"
	done
done
