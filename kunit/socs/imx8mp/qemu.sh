# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The i.MX8MP on QEMU's virt machine

# shellcheck source=kunit/socs/imx8m.sh
. "$soc_dir/../imx8m.sh"

host_modules=(fsl-ldb samsung-dsim imx-lcdif)
scenarios=([lvds]="suspend reload late_panel supplier unload" [dsi]=demo)

# The GIC's clock already has the parent that the tree assigns; Linux cannot change it while it runs.
preset 0xf038b200 0x15000000
