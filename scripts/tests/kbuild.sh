# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The two ways to build, each in a scratch copy of the project.

# shellcheck source=scripts/qemu/target.sh
. scripts/qemu/target.sh

enter_copy() {
	copy=$(mktemp -d)
	trap 'rm -rf "$copy"' EXIT
	cp -r Makefile Kbuild drivers dts kunit scripts "$copy"
	cd "$copy" || exit
}

expect_drivers_only() {
	diff <(find "$1" -name '*.ko' -printf '%f\n' | sort) \
		<(printf 'panel-laptop%s.ko\n' -dsi -edp -lvds '')
}

plain_kbuild() {
	enter_copy
	make -j "$(nproc)" -C "$kernel_dir" M="$PWD" ARCH="$arch" CROSS_COMPILE="$cross" modules
	expect_drivers_only .
}

own_makefile() {
	enter_copy
	make KDIR="$kernel_dir" ARCH="$arch" CROSS_COMPILE="$cross"
	expect_drivers_only build
	[[ ! $(find . -name '*.o' ! -path './build/*') ]]
	make KDIR="$kernel_dir" ARCH="$arch" CROSS_COMPILE="$cross" INSTALL_MOD_PATH="$PWD/root" \
		modules_install
	expect_drivers_only root
}

scripts/qemu/kernel.sh
check "kbuild: make -C <kernel> M=. builds the drivers alone" plain_kbuild
check "kbuild: make KDIR=... builds under build/ and installs" own_makefile
check "kbuild: missing headers are named" fails_with "linux-headers-" make KDIR=/nonexistent
