# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The RK3288 on QEMU's virt machine, whose RAM covers its registers.

machine=(qemu-system-arm -cpu cortex-a15 -m 3G -serial stdio
	-machine "virt,highmem=off,dtb-kaslr-seed=off")
host_modules=(rockchipdrm)
scenarios=([edp]="suspend" [lvds]="suspend")

# pll NUMBER NR NF NO NB: 24 MHz / NR * NF / NO, with the loop's bandwidth NB
pll() {
	preset "0xff760000 + 16 * $1" "($2 - 1) << 8 | ($4 - 1)"
	preset "0xff760004 + 16 * $1" "$3 - 1"
	preset "0xff760008 + 16 * $1" "$5 - 1"
}

# RAM has no write masks, so the PLLs start at the rates that rk3288.dtsi assigns.
pll 0 1 68 2 34		# CPU: 816 MHz
pll 1 1 100 4 50	# DRAM: 600 MHz
pll 2 3 100 2 50	# codec: 400 MHz
pll 3 1 198 8 1		# general: 594 MHz
pll 4 3 125 2 62	# new: 500 MHz
preset 0xff760050 0x5111	# all are in use
preset 0xff770284 0x3e0		# and locked
