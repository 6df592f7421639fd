# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Debian 12 with its real flash-kernel.

suite=bookworm
plain_tree=rockpro64.dtb
disk=root

prepare() {
	# flash-kernel would read the model from /proc/device-tree, which a scratch root lacks.
	mkdir -p /etc/flash-kernel
	fdtget "/input/$plain_tree" / model >/etc/flash-kernel/machine
	ln -s "$stand_ins/dpkg.sh" /usr/local/bin/dpkg
	dpkg -i "/input/$suite/flash-kernel.deb"
	user_writes /etc/default/flash-kernel <<<"LINUX_KERNEL_CMDLINE=\"$command_line\""
}

read_boot() {
	"$tests/loaders/boot-script.sh" / "$tree_name"
}

user_edit() {
	user_writes /etc/flash-kernel/preboot.d/mine <<<"setenv setting_$1 on"
	flash-kernel
}
