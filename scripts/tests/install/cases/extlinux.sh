# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# An extlinux.conf that is written by hand. Of three labels, only the second has the newer
# kernel, so the judge sees it if another is edited or lends its tree.

# label NAME SUFFIX
label() {
	printf '%s\n' "label $1" "  linux /boot/vmlinuz$2" "  initrd /boot/initrd.img$2" \
		"  fdt /boot/trees$2/$tree_name" "  append $command_line"
}

# write_conf SED-SCRIPT
write_conf() {
	install_kernel "$(release 9)"
	{
		echo "default new"
		label old .old
		label new ''
		label rescue .old
	} | sed -E "$1" | user_replaces "$conf"
}

# follows SED-SCRIPT
follows() {
	write_conf "$1"
	set_up 9
	[[ $(read_boot | sort -u | grep -c laptop-panel) == 1 ]]
	hand_over
	undo
}

spaces() {
	follows 's/^(default|label) /&Linux, the /'
}

menu_default() {
	follows '/^default/d; /^label new/a\  menu default'
}

devicetree() {
	follows 's/^  fdt /  devicetree /'
}

relative_paths() {
	follows 's| /boot/| ../|'
}

# U-Boot keeps the CR as part of a value. That is harmless in a name, but not in a path.
crlf_names() {
	follows '/^(default|label|  append) /s/$/\r/'
}

crlf_everywhere() {
	write_conf 's/$/\r/'
	install_package
	declines '' setup --write "$panel"
}

old_kernel() {
	write_conf ''
	set_up 9
	install_kernel "$(release 8)"
	lit 9
}

# bind_mount SED-SCRIPT: /boot is the directory boot of a partition that is mounted elsewhere.
bind_mount() {
	write_conf "$1"
	own_partition /media/card
	cp -R -L /boot /media/card
	mount --bind /media/card/boot /boot
	# shellcheck disable=SC2317
	read_boot() {
		"$tests/loaders/extlinux.sh" /media/card "$tree_name"
	}
	set_up 9
	undo
}

bound_with_absolute_paths() {
	bind_mount ''
}

bound_with_relative_paths() {
	bind_mount 's| /boot/| ../|'
}
