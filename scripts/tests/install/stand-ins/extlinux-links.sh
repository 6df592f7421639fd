#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The kernel hook of a system whose extlinux.conf is written by hand and names links.
# Point them at the newest kernel, and those that end in .old at the one before.

set -eu
mapfile -t releases < <(find /boot -name 'initrd.img-*' -printf '%f\n' | cut -d - -f 2- | sort -r -V)

# link RELEASE SUFFIX
link() {
	ln -sfT "vmlinuz-$1" "/boot/vmlinuz$2"
	ln -sfT "initrd.img-$1" "/boot/initrd.img$2"
	ln -sfT "../usr/lib/linux-image-$1" "/boot/trees$2"
}

link "${releases[0]}" ''
link "${releases[1]:-${releases[0]}}" .old
