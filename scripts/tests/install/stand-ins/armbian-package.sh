#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Stands in for each maintainer script of Armbian's image, dtb and headers packages.
# It is written from what they are known to do.

set -e
release=@RELEASE@
headers=/usr/src/linux-headers-$release
script=${0##*[./]}
kind=${DPKG_MAINTSCRIPT_PACKAGE#linux-}

# FAT has no symbolic links, so there the file is moved.
publish() {
	if [ -e /run/system/fat ]; then
		mv -T "/boot/$1" "/boot/$2"
	else
		ln -sfT "$1" "/boot/$2"
	fi
}

case ${kind%%-*}/$script in
image/*)
	# A hook that fails ends the script here, before there is an Image.
	DEB_MAINT_PARAMS="$*" run-parts --arg=$release --arg=/boot/vmlinuz-$release \
		"/etc/kernel/$script.d"
	case $script in
	preinst) [ ! -e /run/system/fat ] || rm -f /boot/Image /boot/vmlinuz-* /boot/config-* ;;
	postinst) publish vmlinuz-$release Image ;;
	esac
	;;
dtb/preinst) rm -rf /boot/dtb /boot/dtb-$release ;;
dtb/postinst) publish dtb-$release dtb ;;
headers/preinst | headers/prerm) rm -rf $headers ;;
# kbuild's programs are compiled only now, and no hook is told.
headers/postinst) install -D /bin/true $headers/scripts/mod/modpost ;;
esac
