#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Stands in for the postinst of the linux-headers packages of Debian and its kin.

DEB_MAINT_PARAMS="$*" exec run-parts --report --exit-on-error --arg=@RELEASE@ \
	/etc/kernel/header_postinst.d
