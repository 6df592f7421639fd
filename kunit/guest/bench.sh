# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: bench.sh PANEL times|memory [edid=FILE]

# shellcheck source=kunit/guest/common.sh
. /common.sh

echo 1 >/sys/module/kernel/parameters/initcall_debug
plug_in "$1" "${3:-}"
cat "$sim/$2" >"/out/$2.txt"
cat $sim/report >/out/report.txt
