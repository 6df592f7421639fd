# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The kernel's own panel driver, where ours cannot be built.

panel_lvds() {
	panel=auo-b140xtt01.0
	extra_options+=(DRM_TI_SN65DSI83)
}

upgrade() {
	panel_lvds
	install_kernel "$(release 9)"
	set_up 9

	says "lights the panel with its own driver" install_kernel "$(release 10)" incompatible
	lit 10 stock
	tar -c -C "$fat/overlays" laptop-panel.dtbo >&3

	echo "Ours come back once they build"
	install_kernel "$(release 10)"
	lit 10

	echo "A kernel without panel-lvds gets its plain tree"
	absent_option=DRM_PANEL_LVDS
	install_kernel "$(release 11)" headerless
	dark 11
}

first_setup() {
	panel_lvds
	install_kernel "$(release 9)" headerless
	install_package
	declines "pass --stock-driver" setup --write $panel
	says "Rules that are not kept" setup --write --stock-driver $panel
	lit 9 stock

	echo "What was asked for stays, also when ours could be built"
	install_kernel "$(release 10)"
	lit 10 stock
	undo
}

without_headers() {
	panel_lvds
	kernel_dpkg --remove "$(package_name headers "$(release 8)")"
	install_kernel "$(release 9)" headerless
	declines "FLAGS=--stock-driver" on_board make -C /input/project install
	says "without building the drivers" on_board make -C /input/project install FLAGS=--stock-driver
	setup --write --stock-driver $panel
	lit 9 stock
	on_board make -C /input/project uninstall
	judge
}
