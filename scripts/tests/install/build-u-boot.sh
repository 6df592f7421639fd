#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: build-u-boot.sh
# Build a U-Boot for QEMU that can apply overlays, as Armbian's can and Debian's cannot.
# It is made once, from Debian's source, in the cache. Print where it is.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../lib.sh"
# shellcheck source=scripts/qemu/debian.sh
. "$top/scripts/qemu/debian.sh"
KERNEL=stock
# shellcheck source=scripts/qemu/target.sh
. "$top/scripts/qemu/target.sh"

program=$cache/u-boot/overlays.bin

compile() (
	local work=$program.work option

	rm -rf "$work"
	mkdir "$work"
	cd "$work"
	debian_update bookworm source
	private_apt bookworm source apt-get -q source --download-only u-boot
	tar -x --strip-components=1 -f u-boot_*.orig.tar.*

	make CROSS_COMPILE="$cross" qemu_arm64_defconfig
	echo CONFIG_OF_LIBFDT_OVERLAY=y >>.config
	# These would only take time, or need more of the host's libraries.
	for option in EFI_LOADER FIT_SIGNATURE TOOLS_MKEFICAPSULE TPM; do
		echo "# CONFIG_$option is not set"
	done >>.config
	make CROSS_COMPILE="$cross" olddefconfig
	make CROSS_COMPILE="$cross" -j "$(nproc)" u-boot.bin
	mv u-boot.bin "$program"
	rm -rf "$work"
)

if [[ ! -f $program ]]; then
	need make gcc libc6-dev bc bison flex xz-utils libssl-dev
	need_compiler
	lock "$program"
	[[ -f $program ]] ||
		long_step "Building U-Boot in ${program%/*} (once; about 2 minutes on 2 cores)" "$program.log" compile
fi
echo "$program"
