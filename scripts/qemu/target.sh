# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The kernels that the simulated board can boot. KERNEL picks one, or KDIR names a built tree.

kernel=${KERNEL:-${KDIR:+own}}
kernel=${kernel:-6.12}
series=${kernel%%-*}
arch=arm64
# The SoCs whose drivers the kernel has; kunit/socs has their models.
socs=(rk3399)

# lacks OPTION...: print those that the kernel has neither built in nor as modules.
lacks() {
	local option

	for option; do
		grep -qsE "^CONFIG_($option)=[ym]|-DCONFIG_($option)(_MODULE)?( |$)" "$kernel_dir/.config" \
			"${LAPTOP_PANELS_ADDED:-/nonexistent}/helpers.mk" || echo "CONFIG_${option%%|*}"
	done | xargs
}

kernel_release() {
	cut -d '"' -f 2 "$kernel_dir/include/generated/utsrelease.h"
}

# Take the architecture and the SoCs from the user's tree. A model must load before its host's
# driver, so that driver must be a module, as in the SoC's kernel.config.
examine_own_kernel() {
	local config missing

	kernel_dir=$(realpath -m "$KDIR")
	[[ -f $kernel_dir/.config && -f $kernel_dir/modules.order ]] ||
		die "KDIR=$KDIR is not a built kernel tree; build its image and its modules first"
	if [[ ! $(lacks ARM) ]]; then
		arch=arm
	elif [[ $(lacks ARM64) ]]; then
		die "the kernel in $KDIR is not for arm or arm64, which the simulated board needs"
	fi
	missing=$(lacks SERIAL_AMBA_PL011_CONSOLE BLK_DEV_INITRD DEVTMPFS DEBUG_FS FW_LOADER PWM I2C \
		REGULATOR_FIXED_VOLTAGE BACKLIGHT_PWM DRM_MIPI_DSI DRM_GEM_SHMEM_HELPER HIGH_RES_TIMERS)
	[[ ! $missing ]] || die "the simulated board needs options that the kernel in $KDIR lacks: $missing"

	kernel=own-$(kernel_release)
	socs=()
	[[ ! $(lacks TRACEPOINTS FRAMEBUFFER_CONSOLE DRM_FBDEV_EMULATION) ]] || return 0
	for config in "$top"/kunit/socs/*/kernel.config; do
		grep ^CONFIG_ "$config" | grep -vxFf "$kernel_dir/.config" >/dev/null ||
			socs+=("$(basename "${config%/*}")")
	done
	! grep -qx CONFIG_DRM_RP1_DSI=m "$kernel_dir/.config" || socs+=(rp1)
}

kernel_dir=$cache/kernel/$kernel
case $kernel in
own) examine_own_kernel ;;
6.1 | stock) ;;
7.x | 7.x-debug) socs+=(rk3568 rk3588 imx93 am62) ;;
6.12 | 6.12-debug) socs+=(a64 imx8mp imx8mm bcm2711 rk3568) ;;
6.12-arm | 6.12-arm-debug)
	arch=arm
	socs=(imx6q a20 a83t rk3288)
	;;
*) die "no kernel '$kernel'; KERNEL is 6.1, 6.12, 6.12-arm, 7.x or stock," \
	"or one of 6.12, 6.12-arm and 7.x followed by -debug" ;;
esac

if [[ $arch == arm64 ]]; then
	debian_arch=arm64
	cross=aarch64-linux-gnu-
	image=Image
else
	debian_arch=armhf
	cross=arm-linux-gnueabihf-
	image=zImage
fi
kernel_image=$kernel_dir/arch/$arch/boot/$image
modules_dir=$build/sim/$kernel

# Debian's own kernel is unpacked, not built.
if [[ $kernel == stock ]]; then
	stock=$cache/kernel/stock
	kernel_dir=$stock/headers
	kernel_image=$stock/vmlinuz
fi

# Print where the kernel's source is.
kernel_source() {
	if [[ $series != own ]]; then
		"$top/scripts/qemu/source.sh" "${series/stock/6.1}"
	elif [[ -d $kernel_dir/source ]]; then
		realpath "$kernel_dir/source"
	else
		echo "$kernel_dir"
	fi
}

# Debian has no cross compiler package for the host's own architecture.
need_compiler() {
	if [[ $(dpkg --print-architecture) == "$debian_arch" ]]; then
		need gcc libc6-dev
	else
		need "gcc-${cross%-}" "libc6-dev-$debian_arch-cross"
	fi
}
