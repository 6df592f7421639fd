#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: boot-script.sh TOP FDTFILE
# The judge's reader of boot.scr. TOP is where U-Boot's partition is mounted, and FDTFILE is the
# name that U-Boot has for the board's tree. U-Boot's language is nearly the shell's, so this
# defines U-Boot's commands and runs the script.
# shellcheck disable=SC2034,SC2317

_top=${1%/}
# The file at each address, and the overlays applied since a tree was loaded
declare -A _loaded=()
_applied=

fdtfile=$2
prefix=/boot/
prefix=${prefix#"$_top"}
devtype=mmc devnum=0 distro_bootpart=1
kernel_addr_r=0x1 fdt_addr_r=0x2 ramdisk_addr_r=0x3 fdtoverlay_addr_r=0x4 scriptaddr=0x5

setenv() {
	printf -v "$1" %s "${*:2}"
}

echo() { :; }

test() {
	if [[ $1 == -e ]]; then
		[[ -e $_top/$4 ]]
	else
		builtin test "$@"
	fi
}

# load INTERFACE PARTITION ADDRESS FILE
load() {
	[[ -f $_top/$4 ]] || return
	_loaded[$3]=$_top/${4#/}
	[[ $3 != "$fdt_addr_r" ]] || _applied=
	filesize=$(stat -L -c %s "$_top/$4")
}

# env import -t ADDRESS SIZE
env() {
	local _line

	while read -r _line || [[ $_line ]]; do
		[[ ! $_line =~ ^([a-zA-Z_][a-zA-Z0-9_]*)=(.*) ]] || setenv "${BASH_REMATCH[@]:1}"
	done <"${_loaded[$3]}"
}

fdt() {
	[[ $1 != apply ]] || _applied+=" ${_loaded[$2]}"
}

# booti KERNEL INITRD[:SIZE] TREE
booti() {
	local _initrd=${_loaded[${2%:*}]}

	[[ $2 != *:* || ${2#*:} == "$(stat -L -c %s "$_initrd")" ]] || _initrd="whole $_initrd"
	printf '%s\n' "${_loaded[$1]}|$_initrd|${_loaded[$3]}|$_applied"
	exit
}

# The text follows the image's header and a table of lengths.
mkimage -l /boot/boot.scr >/dev/null && eval "$(tail -c +73 /boot/boot.scr)"
exit 1
