# SPDX-License-Identifier: GPL-2.0
# Stands in for Armbian's script for the CuBox-i, from what that is known to do:
# it loads the user's fdtfile, and applies no overlay.

setenv from "${devtype} ${devnum}:${distro_bootpart}"
if load ${from} 0x49000000 ${prefix}armbianEnv.txt; then
	env import -t 0x49000000 ${filesize}
fi
setenv bootargs "root=${rootdev} ${extraargs}"

load ${from} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
load ${from} ${kernel_addr_r} ${prefix}Image
load ${from} ${ramdisk_addr_r} ${prefix}uInitrd
booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
