# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Armbian and Orange Pi.

# upgrade PART...: the new kernel's packages are configured in that order.
upgrade() {
	set_up
	install_kernel "$(release 9)" healthy "$@"
	lit 9
	hand_over
	undo
}

undo_after_upgrade() {
	set_up
	install_kernel "$(release 9)" healthy headers image dtb
	undo
	[[ $fat || -L /boot/dtb ]]
	hand_over
}

trees_alone() {
	set_up
	install_parts "$(release 8)" dtb
	lit 8
}

failing_build() {
	set_up
	install_kernel "$(release 9)" incompatible
	dark 9
	hand_over
	install_kernel "$(release 10)"
	lit 10
}

headers_later() {
	set_up
	install_kernel "$(release 9)" headerless
	dark 9
	install_parts "$(release 9)" headers
	lit 9
}

upgrade_with_old_dkms() {
	says dkms-3.0 dkms --version
	upgrade dtb headers image
}

# The headers are mended by hand, so no hook runs, and the cure that was printed has to do it.
cure_with_old_dkms() {
	says dkms-3.0 dkms --version
	set_up
	says "laptop-panels-setup --refresh" install_kernel "$(release 9)" incompatible
	dark 9
	rm "/usr/src/linux-headers-$(release 9)/incompatible"
	setup --refresh
	lit 9
}

later_edit() {
	set_up
	user_edit 1
	lit 8
	hand_over
	undo
}

# The first line has no effect, so a word that is added there has none.
two_overlay_lines() {
	user_changes "$environment" '1i user_overlays=unused'
	set_up
	undo
}

refused_board() {
	install_package
	declines "$1" setup --write "$panel"
	judge
}

whole_tree() {
	set_up
	[[ $next_entry == */laptop-panel.dtb\|* ]]
	install_kernel "$(release 9)"
	lit 9
	hand_over
	undo
}

# fdtfile NAME
fdtfile() {
	user_changes "$environment" "s|^fdtfile=.*|fdtfile=$1|"
	whole_tree
}

# The script looks for the kernel's overlays beside the tree that it has found.
kernel_overlay_later() {
	set_up
	user_overlay /boot/dtb/allwinner/overlay/uart.dtbo uart
	user_writes "$environment" <<<overlays=uart
	lit 8
}
