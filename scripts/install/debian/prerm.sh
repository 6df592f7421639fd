#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
set -e

# A tree with a panel that has no driver would take HDMI with it.
if [ "$1" = remove ] && [ -d /var/lib/laptop-panels/setup ]; then
	/usr/share/laptop-panels/setup.sh --undo
fi

if [ -d /var/lib/dkms/laptop-panels/@VERSION@ ]; then
	dkms remove -m laptop-panels -v @VERSION@ --all
fi

# dpkg does not know of this file. After an upgrade, postinst compiles it again.
rm -f /usr/lib/laptop-panels/panelctl

# During an upgrade the overlays stay, so that the boot line never points at nothing.
if [ "$1" = remove ]; then
	/usr/share/laptop-panels/boot-overlays.sh remove
	echo "If your boot file names an overlay of laptop-panels, take that line out before you reboot."
fi
