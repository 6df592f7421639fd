# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The kernels that the simulated board can boot. KERNEL picks one.

kernel=${KERNEL:-6.12}
series=${kernel%%-*}
arch=arm64
debian_arch=arm64
cross=aarch64-linux-gnu-
image=Image
# The SoCs whose drivers the kernel has; kunit/socs has their models.
socs=(rk3399)

case $kernel in
6.1 | stock) ;;
7.x | 7.x-debug) socs+=(rk3568 rk3588) ;;
6.12 | 6.12-debug) socs+=(a64 imx8mp imx8mm bcm2711 rk3568) ;;
6.12-arm | 6.12-arm-debug)
	arch=arm
	debian_arch=armhf
	cross=arm-linux-gnueabihf-
	image=zImage
	socs=(imx6q a20 rk3288)
	;;
*) die "no kernel '$kernel'; KERNEL is 6.1, 6.12, 6.12-arm, 7.x or stock," \
	"or one of 6.12, 6.12-arm and 7.x followed by -debug" ;;
esac

configs=("$top"/kunit/configs/{board,soc}.config)
for name in "${socs[@]}"; do
	configs+=("$top/kunit/socs/$name/kernel.config")
done
[[ $arch != arm ]] || configs+=("$top/kunit/configs/arm.config")
[[ $kernel != *-debug ]] || configs+=("$top/kunit/configs/debug.config")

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
