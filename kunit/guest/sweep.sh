# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: sweep.sh PANEL[,OPTION...] SOC[,OPTION...]
# Put each line of /sweep.txt to the SoC's clock driver; kunit/socs/sweep.c has their form.

# shellcheck source=kunit/guest/common.sh
. /common.sh

# shellcheck disable=SC2046
modprobe panel-sim panel=$(echo "$1" | tr , ' ')
# shellcheck disable=SC2046
modprobe $(echo "soc-$2" | tr , ' ')

while read -r line; do
	echo "$line" >$sim/sweep
	read -r answer <$sim/sweep
	echo "$answer"
done </sweep.txt >/out/made.txt
