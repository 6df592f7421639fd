# SPDX-License-Identifier: GPL-2.0
# Stands in for the boot script of Armbian and of Orange Pi. It is written from what theirs are
# known to do.

setenv from "${devtype} ${devnum}:${distro_bootpart}"
setenv spare_addr 0x49000000

if load ${from} ${spare_addr} ${prefix}@ENVIRONMENT@; then
	env import -t ${spare_addr} ${filesize}
fi
setenv bootargs "root=${rootdev} ${extraargs}"

load ${from} ${kernel_addr_r} ${prefix}Image
load ${from} ${ramdisk_addr_r} ${prefix}uInitrd
load ${from} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
fdt addr ${fdt_addr_r}
fdt resize 65536

# A missing overlay is skipped. One that fails spoils the tree, which is then loaded again.
setenv spoilt no
for name in ${user_overlays}; do
	if load ${from} ${spare_addr} ${prefix}overlay-user/${name}.dtbo; then
		fdt apply ${spare_addr} || setenv spoilt yes
	fi
done
if test ${spoilt} = yes; then
	load ${from} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
fi

booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
