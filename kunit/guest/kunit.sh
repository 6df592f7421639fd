# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: kunit.sh [MODULE PARAMETER...]

modprobe -a panel-sim panel-laptop-lvds panel-laptop-edp panel-laptop-dsi panel-simple
dmesg -n 7
modprobe panel-laptop-test "$@"
