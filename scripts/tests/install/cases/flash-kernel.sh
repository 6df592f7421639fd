# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Debian's real flash-kernel.

write() {
	set_up
	hand_over
	undo
}

new_kernel() {
	set_up
	install_kernel "$(release 9)"
	lit 9
	install_kernel "$(release 10)" headerless
	dark 10
	undo
}

printed_line() {
	local file

	install_package
	says /etc/flash-kernel/ setup "$panel"
	judge
	file=$(grep -o -m 1 '/etc/flash-kernel/[a-z]*\.d/[a-z0-9-]*' <<<"$output")
	printed_lines >"$file"
	flash-kernel
	lit 8
	hand_over
}

own_tree() {
	local file=/etc/flash-kernel/dtbs/${tree_name##*/}

	cp "/usr/lib/linux-image-$(release 8)/$tree_name" "$file"
	mark_tree "$file"
	flash-kernel
	judge
	has_marked_tree
	set_up
	has_marked_tree
	undo
	has_marked_tree
}

# snippet preboot.d|ubootenv.d: the user has one there, and adds another later.
snippet() {
	user_writes "/etc/flash-kernel/$1/early" <<<'setenv early yes'
	set_up
	user_writes "/etc/flash-kernel/$1/later" <<<'setenv later yes'
	flash-kernel
	lit 8
	undo
	[[ $(grep -acE '^setenv (early|later) yes$' /boot/boot.scr) == 2 ]]
}

# flash-kernel would drop that edit of its script.
edited_by_hand() {
	tail -c +73 /boot/boot.scr | sed 's/^setenv bootargs "/&mine=1 /' >/tmp/boot.cmd
	mkimage -A arm -T script -C none -d /tmp/boot.cmd /boot/boot.scr
	install_package
	refuses boot.scr setup --write "$panel"
	grep -a mine=1 /boot/boot.scr
	judge
}
