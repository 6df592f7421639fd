# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Loading the test module runs its suites.

modprobe -a panel-sim panel-laptop-lvds panel-laptop-edp panel-laptop-dsi panel-simple \
	ti-sn65dsi83 ti-sn65dsi86
dmesg -n 7
modprobe panel-laptop-test
