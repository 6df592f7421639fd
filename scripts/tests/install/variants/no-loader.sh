# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# A system with a kernel, on which a case installs the bootloader.

# shellcheck source=scripts/tests/install/systems/extlinux.sh
. "$tests/systems/extlinux.sh"

prepare() { :; }

# The case sets loaded_tree to the tree that it expects. Only the real bootloader can confirm it.
read_boot() {
	local release

	release=$(release 8)
	echo "${kernel_dir:-/boot}/vmlinuz-$release|${kernel_dir:-/boot}/initrd.img-$release|${loaded_tree:-}|"
}
