# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The RK3588 on QEMU's virt machine, whose RAM covers its registers.

machine+=(-machine gic-version=3)
host_modules=(rockchipdrm)
scenarios=([edp]="suspend supplier reload late_panel unload" [dsi]=demo)

# The clock controller, and the control registers of the two PHYs
write_masks 0xfd7c0000 0x5c000 0xfd5e0000 0x1000 0xfd5e4000 0x1000

# preset_pll OFFSET M P S: locked, at 24 MHz * M / P >> S.
preset_pll() {
	preset "0xfd7c0000 + $1" "$2"
	preset "0xfd7c0004 + $1" "$4 << 6 | $3"
	preset "0xfd7c0018 + $1" 0x8000
}

# CPLL makes 1500 MHz, GPLL 1188 and PPLL 1100. V0PLL and AUPLL are bypassed.
preset_pll 0x1a0 250 2 1
preset_pll 0x1c0 198 2 1
preset_pll 0x8200 550 3 2
for pll in 0x160 0x180 0x1e0 0x50000 0x52020 0x58040; do
	preset_pll "$pll" 198 2 2
done
preset 0xfd7c0280 0x0505

# The PHYs are ready at once. The driver checks the VOP's version.
preset 0xfd5e0080 0xf
preset 0xfd5e4080 0xf
preset 0xfdd90004 0x40176786
