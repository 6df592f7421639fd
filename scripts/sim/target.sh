# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The kernels that the simulated board can boot. KERNEL picks one.

kernel=${KERNEL:-6.12}
series=${kernel%%-*}
arch=arm64
debian_arch=arm64
cross=aarch64-linux-gnu-
image=Image
configs=(board)

case $kernel in
6.1 | 6.12 | 7.x | stock) ;;
6.12-debug) configs+=(debug) ;;
6.12-arm)
	arch=arm
	debian_arch=armhf
	cross=arm-linux-gnueabihf-
	image=zImage
	configs+=(arm)
	;;
*) die "no kernel '$kernel'; KERNEL is one of 6.1, 6.12, 7.x, 6.12-arm, 6.12-debug, stock" ;;
esac

kernel_dir=$cache/kernel/$kernel
kernel_image=$kernel_dir/arch/$arch/boot/$image
modules_dir=$build/sim/$kernel

# Debian's own kernel is unpacked, not built.
if [[ $kernel == stock ]]; then
	stock=$cache/kernel/stock
	kernel_dir=$stock/headers
	kernel_image=$stock/vmlinuz
fi

# Debian has no cross compiler package for the host's own architecture.
need_compiler() {
	if [[ $(dpkg --print-architecture) == "$debian_arch" ]]; then
		need gcc libc6-dev
	else
		need "gcc-${cross%-}" "libc6-dev-$debian_arch-cross"
	fi
}
