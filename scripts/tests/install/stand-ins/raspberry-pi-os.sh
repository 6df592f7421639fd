#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stands in for Raspberry Pi OS's kernel hook. The newest kernel of each flavour is copied to the
# name that the firmware looks for. All flavours share the trees and the overlays.

set -eu
flavour=${1##*-rpi-}
suffix=${flavour/v8/8}
suffix=${suffix/2712/_2712}
newest=$(find /boot -name "vmlinuz-*-rpi-$flavour" -printf '%f\n' | sort -V | tail -n 1)
newest=${newest#vmlinuz-}

[[ $newest ]] || exec rm -f "/boot/firmware/kernel$suffix.img" "/boot/firmware/initramfs$suffix"
[[ -f /boot/initrd.img-$newest ]] || exit 0
cp "/boot/vmlinuz-$newest" "/boot/firmware/kernel$suffix.img"
cp "/boot/initrd.img-$newest" "/boot/firmware/initramfs$suffix"
cp -r "/usr/lib/linux-image-$newest"/{broadcom/*.dtb,overlays} /boot/firmware
