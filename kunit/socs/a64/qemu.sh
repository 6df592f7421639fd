# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The Allwinner A64 on QEMU's virt machine. qemu.dtsi moves its registers up by 0xc0000000.

machine+=(-machine gic-version=2)
host_modules=(phy-sun6i-mipi-dphy sun6i_mipi_dsi analogix-anx6345 sun8i-mixer sun4i-tcon sun4i-drm)
# The DSI host crashes if its panel detaches while the display is unbound.
scenarios=([dsi]="suspend supplier" [edp]="suspend" [lvds]="suspend")

# The PMIC has no model, so the pin banks and the DSI host get dummy regulators.
dropped_properties+='|vcc-(p[b-l]|dsi)-supply'

# PLL_PERIPH0 makes 600 MHz; PLL_VIDEO0 and PLL_DE make 297 MHz. All are locked.
preset 0xc1c20028 0x90001811
preset 0xc1c20010 0x13006207
preset 0xc1c20048 0x13006207
# The mixer's driver puts the whole display engine at 297 MHz under any tree, its rotator too.
# It starts there, on PLL_DE, so that only what a mode set does to other devices is counted.
preset 0xc1c20104 0x01000000
