# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# laptop-panels-boot-line, which prints the line for a ready-made overlay.

ask() {
	says '' on_board env PANEL="$panel" laptop-panels-boot-line
}

# The running kernel has a tree with symbols, as the installed one then does.
with_symbols() {
	plain_tree=rockpro64-symbols.dtb
	install_kernel "$(release 8)"
	mkdir /sys/firmware/devicetree/base/__symbols__
	install_package
	ask
}

config_txt() {
	install_package
	ask
	said "$fat/config.txt"
	printed_lines >>"$fat/config.txt"
	lit 8
	install_kernel "$(release 9)" headerless
	by_hand=1 dark 9
}

environment() {
	with_symbols
	sed -i "s/^user_overlays=.*/& $(printed_lines | cut -d = -f 2)/" "$environment"
	rm "/run/system/user$environment"
	lit 8
	hand_over
}

# Not every U-Boot applies fdtoverlays, so --status promises nothing.
lit_if_applied() {
	judge_safe
	[[ $next_panel == "$panel" ]]
	refuses fdtoverlays setup --status
}

u_boot_menu() {
	with_symbols
	printed_lines >>/etc/default/u-boot
	u-boot-update
	lit_if_applied
}

extlinux() {
	with_symbols
	printed_lines | sed -i '/DEVICETREE/r /dev/stdin' "$conf"
	lit_if_applied
}

# no_line TEXT: it points to the setup command instead.
no_line() {
	install_package
	ask
	said "$1"
	[[ $(printed_lines) == "sudo laptop-panels-setup"* && $(printed_lines | wc -l) == 1 ]]
}

other_board() {
	printf 'raspberrypi,carrier\0' >/sys/firmware/devicetree/base/compatible
	says "Cannot tell which board" install_package
	BOARD=rpi-cm5 /usr/share/laptop-panels/boot-overlays.sh copy
	BOARD=rpi5 /usr/share/laptop-panels/boot-overlays.sh copy
	ask
	[[ $(printed_lines) == "dtoverlay=rpi5-$panel" && -s $fat/overlays/rpi5-$panel.dtbo ]]
	[[ ! -e $fat/overlays/rpi-cm5-$panel.dtbo ]]
}
