#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Stands in for Armbian's hook in /etc/initramfs/post-update.d, which wraps the initrd for U-Boot.

set -e
mkimage -A arm64 -T ramdisk -C none -d "$2" "/boot/uInitrd-$1" >/dev/null
if [ -e /run/system/fat ]; then
	mv "/boot/uInitrd-$1" /boot/uInitrd
else
	ln -sf "uInitrd-$1" /boot/uInitrd
fi
