#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: config-txt.sh TREE KERNELS FILTER...
# The judge's reader of a Raspberry Pi's config.txt, written from the firmware's documentation.
# TREE and KERNELS are the names that the firmware tries by default. The FILTERs match this boot.

set -eu
top=/boot/firmware
filters=" all ${*:3} "
declare -A setting=([device_tree]=$1 [kernel]=$2 [os_prefix]='' [overlay_prefix]=overlays/)
names=()
# A filter of one sort replaces the last of that sort, and [all] clears them all.
declare -A unmet=()

parse() {
	local line sort

	while IFS= read -r line || [[ $line ]]; do
		line=${line:0:98}
		line=${line%$'\r'}
		if [[ $line == '[all]'* ]]; then
			unmet=()
		elif [[ $line =~ ^\[([^]]*)\] ]]; then
			sort=${BASH_REMATCH[1]/#@(pi|cm)*/model}
			unset "unmet[$sort]"
			[[ $filters == *" ${BASH_REMATCH[1]} "* ]] || unmet[$sort]=1
		elif ((${#unmet[@]})); then
			continue
		elif [[ $line =~ ^include\ +(.*) ]]; then
			[[ ! -f $top/${BASH_REMATCH[1]} ]] || parse "$top/${BASH_REMATCH[1]}"
		elif [[ $line =~ ^dtoverlay=([^,:]+) ]]; then
			names+=("${BASH_REMATCH[1]}")
		elif [[ $line =~ ^(initramfs)\ ([^ ]+) || $line =~ ^([a-z0-9_]+)=(.*) ]]; then
			setting[${BASH_REMATCH[1]}]=${BASH_REMATCH[2]}
		fi
	done <"$1"
}

shopt -s extglob
parse $top/config.txt
os=$top/${setting[os_prefix]}

for kernel in ${setting[kernel]}; do
	[[ ! -f $os$kernel ]] || break
done
initrd=${kernel/kernel/initramfs}
initrd=${setting[initramfs]:-${initrd%.img}}

# Overlays come from under the prefix only if there is a README among them. A missing one is skipped.
dir=$os${setting[overlay_prefix]}
[[ -f ${dir}README ]] || dir=$top/${setting[overlay_prefix]}
overlays=
for name in "${names[@]}"; do
	[[ ! -f $dir$name.dtbo ]] || overlays+=" $dir$name.dtbo"
done

echo "$os$kernel|$os$initrd|$os${setting[device_tree]}|$overlays"
