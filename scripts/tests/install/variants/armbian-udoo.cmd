# SPDX-License-Identifier: GPL-2.0
# Stands in for Armbian's script for the UDOO, from what that is known to do:
# it applies no overlay, and sets fdtfile after it has read the user's.

setenv from "${devtype} ${devnum}:${distro_bootpart}"
if load ${from} 0x49000000 ${prefix}armbianEnv.txt; then
	env import -t 0x49000000 ${filesize}
fi
setenv bootargs "root=${rootdev} ${extraargs}"

setenv fdtfile imx6q-udoo.dtb
load ${from} ${fdt_addr_r} ${prefix}dtb/${fdtfile}
load ${from} ${kernel_addr_r} ${prefix}Image
load ${from} ${ramdisk_addr_r} ${prefix}uInitrd
booti ${kernel_addr_r} ${ramdisk_addr_r} ${fdt_addr_r}
