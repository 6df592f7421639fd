#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Stands in for each maintainer script of the linux-image packages of Debian and its kin.

set -e
release=@RELEASE@
script=${0##*[./]}

if [ "$script" = postinst ]; then
	[ "$1" = configure ] || exit 0
	depmod $release
fi
[ "$script/$1" != preinst/abort-upgrade ] || exit 0
[ "$script" != prerm ] || [ "$1" = remove ] || exit 0

DEB_MAINT_PARAMS="$*" run-parts --report --exit-on-error --arg=$release \
	--arg=/boot/vmlinuz-$release "/etc/kernel/$script.d"

# A kernel that is removed but not purged keeps its modules.dep.
if [ "$script/$1" = postrm/purge ]; then
	rm -f /lib/modules/$release/modules.*
	rmdir /lib/modules/$release 2>/dev/null || true
fi
