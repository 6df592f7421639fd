# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# The i.MX8MM and i.MX8MN on QEMU's virt machine

# shellcheck source=kunit/socs/imx8m.sh
. "$soc_dir/../imx8m.sh"

host_modules=(samsung-dsim mxsfb)
scenarios=([lvds]=demo [dsi]=demo)
