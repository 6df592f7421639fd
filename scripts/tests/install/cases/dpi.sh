# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# An LVDS transmitter on a Raspberry Pi's DPI output.

lvds=innolux-bt140gw01-v0

# config_overlay NAME SOURCE: an overlay of the user's, and its line.
config_overlay() {
	dtc -q -o "$fat/overlays/$1.dtbo" <<<"/dts-v1/; /plugin/; $2"
	echo "dtoverlay=$1" | user_writes "${user_config:-$fat/config.txt}"
}

has_transmitter() {
	enabled_nodes /run/system/next.dtb | grep ' lvds-encoder$'
}

# start BOARD: the ninth kernel has the drivers.
start() {
	panel=$lvds
	by_dpi=(--board "$1" "$panel")
	extra_options+=(DRM_LVDS_CODEC DRM_RP1_DPI)
	install_kernel "$(release 9)"
	install_package
}

# only_by_name BOARD
only_by_name() {
	start "$1"
	setup --write "$panel"
	lit 9
	! has_transmitter || die "$1 was detected"
	[[ $(on_board laptop-panels-boot-line) != *dpi* ]]
	undo

	needs_our_driver=1
	setup --write "${by_dpi[@]}"
	lit 9
	has_transmitter
	BOARD=$1 says "dtoverlay=$1-$panel" on_board laptop-panels-boot-line

	echo "panel-lvds cannot serve"
	declines "no stock driver can serve" setup --write --stock-driver "${by_dpi[@]}"
	install_kernel "$(release 10)" incompatible
	dark 10
	install_kernel "$(release 10)"
	lit 10
	undo
}

# clashes LINE TEXT: with that line at the top of config.txt, setup refuses.
clashes() {
	user_changes "$fat/config.txt" "1i $1"
	declines "$2" setup --write "${by_dpi[@]}"
	user_changes "$fat/config.txt" 1d
}

# other_users BOARD
other_users() {
	start "$1"
	clashes dtparam=i2c_arm=on "i2c@"
	clashes dtparam=spi=on "spi@"
	[[ $1 != rpi4-dpi ]] || clashes dtparam=i2s=on "i2s@"
	clashes enable_uart=1 "set enable_uart=0"
	clashes gpio=0=a2 "GPIO 0 serves the panel, but a gpio= line"
	declines "/regulator-laptop-vdd uses" setup --write --dtparam vdd_gpio=17 "${by_dpi[@]}"
	declines pwm_gpio setup --write --dtparam pwm_gpio=12 "${by_dpi[@]}"

	echo "A camera's bus, and a console that is switched off again, do no harm"
	[[ $1 != rpi4-dpi ]] || config_overlay camera '&i2c0mux { status = "okay"; };'
	printf '%s\n' enable_uart={1,0} | user_writes "$fat/config.txt"
	setup --write --dtparam pwm_gpio=19,vdd_gpio=18 "${by_dpi[@]}"
	lit 9
	undo

	config_overlay display '&dpi { status = "okay"; port { out: endpoint { remote-endpoint = <&in>; }; }; };
		&{/} { display { compatible = "maker,display"; port { in: endpoint { remote-endpoint = <&out>; }; }; }; };'
	declines /display setup --write "${by_dpi[@]}"
}

# Debian has mainline's tree, and always asks for a serial console.
missing_driver() {
	local user_config=/etc/default/raspi-firmware-custom by_dpi=(--board rpi4-dpi "$lvds")

	panel=$lvds
	needs_our_driver=1
	absent_option=DRM_LVDS_CODEC
	install_kernel "$(release 9)"
	install_package
	cp /input/linux-source-6.1.tar.xz /usr/src
	declines /soc/i2c@7e804000 setup --write --build-missing "${by_dpi[@]}"

	config_overlay no-buses '&i2c1 { status = "disabled"; }; &uart1 { status = "disabled"; };'
	echo enable_uart=0 | user_writes "$user_config"
	update-initramfs -u -k "$(release 9)"
	declines CONFIG_DRM_LVDS_CODEC setup --write "${by_dpi[@]}"
	setup --write --build-missing "${by_dpi[@]}"
	lit 9
	says lvds-encoder modinfo -k "$(release 9)" -F alias lvds-codec
	undo
}
