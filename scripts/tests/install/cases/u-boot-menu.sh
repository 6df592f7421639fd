# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Debian's real u-boot-menu.

# names_tree FILE LINE: with that line in that file, the user has chosen mine.dtb.
names_tree() {
	local dir

	dir=/usr/lib/linux-image-$(release 8)
	cp "$dir/$tree_name" "$dir/mine.dtb"
	mark_tree "$dir/mine.dtb"
	user_writes "$1" <<<"$2"
	u-boot-update
	set_up
	has_marked_tree
	undo
	has_marked_tree
}

# fragment NAME: the fragments are read in the order of their names.
fragment() {
	user_writes /etc/default/u-boot <<<"U_BOOT_FDT=$tree_name"
	names_tree "/etc/u-boot-menu/conf.d/$1.conf" U_BOOT_FDT=mine.dtb
}

single_quotes() {
	names_tree /etc/default/u-boot "U_BOOT_FDT='mine.dtb'"
}

comment() {
	names_tree /etc/default/u-boot 'U_BOOT_FDT="mine.dtb" # with my changes'
}

no_update() {
	user_writes /etc/default/u-boot <<<U_BOOT_UPDATE=false
	user_writes /boot/extlinux/extlinux.conf <<<"# Kept by hand from now on"
	set_up
	undo
}

synced_trees() {
	set_up
	install_kernel "$(release 9)"
	lit 9
	undo
	hand_over
}

# edited_by_hand SED-SCRIPT: u-boot-update would drop that edit of extlinux.conf.
edited_by_hand() {
	sed -i "$1" /boot/extlinux/extlinux.conf
	install_package
	declines extlinux.conf setup --write "$panel"
}

tree_by_hand() {
	cp "/usr/lib/linux-image-$(release 8)/$tree_name" /boot/mine.dtb
	mark_tree /boot/mine.dtb
	edited_by_hand 's|fdtdir .*|fdt /boot/mine.dtb|'
}

options_by_hand() {
	edited_by_hand 's|root=/dev/mmcblk0p2|root=/dev/nvme0n1p1|'
}

# With no other tree on its partition, u-boot-update takes the one that flash-kernel leaves.
tree_beside_kernel() {
	user_replaces /etc/u-boot-menu/conf.d/sync.conf </dev/null
	rm -r /boot/dtbs
	cp "/usr/lib/linux-image-$(release 8)/$tree_name" "/boot/dtb-$(release 8)"
	mark_tree "/boot/dtb-$(release 8)"
	u-boot-update
	set_up
	setup --refresh
	lit 8
	has_marked_tree
	undo
	has_marked_tree
}
