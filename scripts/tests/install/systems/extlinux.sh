# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# An extlinux.conf of the user's. The default is neither the first label nor the last.

suite=bookworm
plain_tree=rockpro64.dtb
disk=root
conf=/boot/extlinux/extlinux.conf

prepare() {
	add_hook extlinux-links zz-links kernel/post{inst,rm}.d
	user_writes $conf <<-END
		menu title Boot
		timeout 1

		label The kernel before
		  linux /boot/vmlinuz.old
		  initrd /boot/initrd.img.old
		  fdtdir /boot/trees.old
		  append $command_line

		LABEL The newest kernel
		  MENU DEFAULT
		  KERNEL ../vmlinuz
		  INITRD ../initrd.img
		  DEVICETREE ../trees/$tree_name
		  APPEND $command_line

		label Rescue
		  linux /boot/vmlinuz.old
		  initrd /boot/initrd.img.old
		  fdt /boot/trees.old/$tree_name
		  append $command_line single
	END
}

read_boot() {
	"$tests/loaders/extlinux.sh" / "$tree_name"
}

user_edit() {
	user_changes $conf "s/^  APPEND .*/& edit=$1/"
	user_writes $conf <<<"# Edit $1"
}
