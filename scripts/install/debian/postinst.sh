#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
set -e

# First, so that the doctor is there even if the modules do not build.
/usr/share/laptop-panels/build-panelctl.sh /usr/src/laptop-panels-@VERSION@ \
	/usr/lib/laptop-panels/panelctl

# Also after an aborted upgrade or removal, whose prerm took the modules away.
/usr/lib/dkms/common.postinst laptop-panels @VERSION@ /usr/share/laptop-panels "" "${2:-}" || {
	# The cause, such as a missing kernel option, may be in this log alone.
	log=/var/lib/dkms/laptop-panels/@VERSION@/build/make.log
	[ ! -f $log ] || tail -n 30 $log >&2
	exit 1
}

# DKMS only skips a kernel without headers, and does not say what to install.
running=/lib/modules/$(uname -r)
if [ -d "$running" ] && [ ! -f "$running/build/Makefile" ]; then
	/usr/src/laptop-panels-@VERSION@/scripts/kernel-check.sh "$running/build" || true
fi

/usr/share/laptop-panels/boot-overlays.sh copy
PANEL='' laptop-panels-boot-line
