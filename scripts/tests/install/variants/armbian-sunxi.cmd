# SPDX-License-Identifier: GPL-2.0
# Stands in for Armbian's script for Allwinner's 64-bit SoCs, from how that is known to find the
# tree: it takes the vendor off fdtfile, and looks in the vendor's directory and then above it.

setenv from "${devtype} ${devnum}:${distro_bootpart}"
if load ${from} 0x49000000 ${prefix}armbianEnv.txt; then
	env import -t 0x49000000 ${filesize}
fi
setenv bootargs "root=${rootdev} ${extraargs}"

if setexpr bare sub allwinner/ "" ${fdtfile}; then
	setenv fdtfile ${bare}
fi
setenv fdtdir ${prefix}dtb
if test -e ${from} ${fdtdir}/allwinner/${fdtfile}; then
	setenv fdtdir ${fdtdir}/allwinner
fi
load ${from} ${fdt_addr_r} ${fdtdir}/${fdtfile}
fdt addr ${fdt_addr_r}
fdt resize 65536
for name in ${overlays}; do
	if load ${from} 0x49000000 ${fdtdir}/overlay/${name}.dtbo; then
		fdt apply 0x49000000
	fi
done
load ${from} ${kernel_addr_r} ${prefix}Image
load ${from} ${ramdisk_addr_r} ${prefix}uInitrd
booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
