# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: reboot.sh PANEL reboot|poweroff|halt|kexec lit|blanked
# The simulated board prints its verdict after the last driver has shut down.

# shellcheck source=kunit/guest/common.sh
. /common.sh

plug_in "$1"
start_picture
[ "$3" = lit ] || stop_picture
go_down "$2"
