#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# The init of u-boot.sh. Hand the kernel's tree and the initrd's last file to the host.

/bin/busybox --install -s /bin
export PATH=/bin
mount -t sysfs sys /sys
dmesg -n 1

cp /sys/firmware/fdt /last /out && result=passed || result=failed
echo "--- files"
tar -c -C /out . | gzip -1 | base64
echo "--- end"
echo "--- script $result"
sleep 60
