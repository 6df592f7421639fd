#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stands in for flash-kernel on Ubuntu 25.10, which fills new/ anew for the next boot to try.
# Under dpkg it waits for its trigger, so it runs after every kernel hook.

set -eu
[[ ! ${DPKG_MAINTSCRIPT_PACKAGE:-} || ${1:-} == triggered ]] || exec dpkg-trigger --no-await flash-kernel

new=/boot/firmware/new
newest=$(find /boot -name 'initrd.img-*' -printf '%f\n' | sort -V | tail -n 1)
newest=${newest#initrd.img-}
[[ $newest ]] || exit 0

rm -rf $new
mkdir $new
cp "/boot/vmlinuz-$newest" $new/vmlinuz
cp "/boot/initrd.img-$newest" $new/initrd.img
cp -r "/lib/firmware/$newest"/device-tree/{broadcom/*.dtb,overlays} $new
echo root=LABEL=writable >$new/cmdline.txt
echo unknown >$new/state
