# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# What the i.MX8MM, i.MX8MN and i.MX8MP share. imx8m.dtsi moves their registers into RAM.

machine+=(-machine gic-version=3)

# preset_pll OFFSET M P S: locked and out of reset, at 24 MHz * M / P >> S.
preset_pll() {
	preset "0xf0360000 + $1" 0x80000200
	preset "0xf0360004 + $1" "$2 << 12 | $3 << 4 | $4"
}

# System PLLs 1 and 2 make 800 and 1000 MHz, as their dividers' names assume; the rest 600 MHz.
preset_pll 0x94 200 3 1
preset_pll 0x104 250 3 1
for pll in 0x00 0x14 0x28 0x50 0x64 0x74 0x84 0x114; do
	preset_pll "$pll" 300 3 2
done
