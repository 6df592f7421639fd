# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# What laptop-panels-setup knows of each way to boot: where the board's tree is, where ours goes,
# and the lines that make the bootloader use it. $form is dtb or dtbo.

ours=laptop-panel

# setting NAME: its last value in the boot file that is not ours.
setting() {
	[[ -f $boot_file ]] || return 0
	sed -n "/$ours/d; s/^[[:space:]]*$1[[:space:]=]\+\"\?\([^\"]*\)\"\?[[:space:]]*$/\1/Ip" \
		"$boot_file" | tail -n 1
}

# tree_dirs RELEASE: where distributions keep that kernel's trees.
tree_dirs() {
	printf '%s\n' "/usr/lib/linux-image-$1" "/boot/dtbs/$1" "/boot/dtb-$1" "/lib/modules/$1/dtb" /boot/dtb
}

# find_tree RELEASE NAME: NAME is absolute, or relative to the kernel's trees.
find_tree() {
	local dir

	for dir in $(if [[ $2 == /* ]]; then echo /; else tree_dirs "$1"; fi); do
		[[ ! -e $dir/$2 ]] || {
			echo "${dir%/}/${2#/}"
			return
		}
	done
	return 1
}

# matching_tree RELEASE: the name of the tree with the running one's compatible, and best its model.
matching_tree() {
	local compatible model dir file

	[[ -r $live_tree/compatible ]] || return 0
	compatible=$(tr '\0' ' ' <"$live_tree/compatible")
	model=$(tr -d '\0' 2>/dev/null <"$live_tree/model" || true)
	for dir in $(tree_dirs "$1"); do
		grep -RlF --include='*.dtb' --exclude="$ours.dtb" -- "${compatible%% *}" "$dir" 2>/dev/null |
			while read -r file; do
				[[ "$(fdtget "$file" / compatible) " == "$compatible" ]] || continue
				[[ $(fdtget -d '' "$file" / model) == "$model" ]] && rank=0 || rank=1
				echo "$rank ${#file} ${file#"$dir"/}"
			done || true
	done | sort -k 1,1n -k 2,2n | sed -n '1s/^[0-9]* [0-9]* //p'
}

# booted_tree RELEASE: the name of the tree that this system boots. A Pi's firmware makes its own.
booted_tree() {
	local name=

	case $boot_style in
	config.txt) name=$live_tree ;;
	armbian) name=$(setting fdtfile) ;;
	u-boot-menu) name=$(setting U_BOOT_FDT) ;;
	extlinux)
		name=$(setting fdt)
		[[ ! $name || -f $name ]] || name=/boot/${name#/}
		;;
	esac
	echo "${name:-$(matching_tree "$1")}"
}

# target RELEASE: the file to write. Where the kernel has none, u-boot-menu uses its plain tree.
target() {
	case $boot_style/$form in
	*/dtbo) echo "$boot_dir/$ours.dtbo" ;;
	armbian/*) echo "/boot/dtb/$ours.dtb" ;;
	u-boot-menu/*) echo "$(menu_dir)$1/$ours.dtb" ;;
	*) echo "$boot_dir/$ours.dtb" ;;
	esac
}

# U-Boot reads only the partition that has /boot.
menu_dir() {
	[[ $(loader_path /boot/) == / ]] && echo "$boot_dir/" || echo /usr/lib/linux-image-
}

# boot_lines [PARAMETERS]: PARAMETERS are for a Raspberry Pi's overlay.
boot_lines() {
	case $boot_style/$form in
	config.txt/*) echo "dtoverlay=$ours${1:+,$1}" ;;
	armbian/dtbo) echo "user_overlays=$(setting user_overlays | sed 's/..*/& /')$ours" ;;
	armbian/*) echo "fdtfile=$ours.dtb" ;;
	u-boot-menu/*)
		echo "U_BOOT_FDT_DIR=\"$(loader_path "$(menu_dir)")\""
		echo "U_BOOT_FDT=\"$ours.dtb\""
		;;
	extlinux/*) echo "fdt $(loader_path "$(target '')")" ;;
	*)
		echo "load \${devtype} \${devnum}:\${distro_bootpart} \${fdt_addr_r}" \
			"$(loader_path "$(target '')")"
		;;
	esac
}

placement() {
	case $boot_style in
	config.txt) echo "at the end, under [all]" ;;
	armbian) echo "at the end" ;;
	u-boot-menu) echo "at the end, and run u-boot-update" ;;
	extlinux) echo "straight below the label that you boot" ;;
	*) echo "after the device tree is loaded, and before booti or bootz" ;;
	esac
}

# without_lines FILE: filter out the lines in FILE, whatever their indentation.
without_lines() {
	awk 'FILENAME == ARGV[1] { ours[$0]; next }
		{ line = $0; gsub(/^[ \t]+|[ \t\r]+$/, "", line) }
		!(line in ours)' "$1" -
}

# with_lines FILE: filter the lines in FILE in, as placement says. U-Boot takes a label's first fdt.
with_lines() {
	awk -v style="$boot_style" '
		FILENAME == ARGV[1] { ours = ours (style == "extlinux" ? "\t" : "") $0 "\n"; next }
		tolower($1) == "default" && !wanted { wanted = $2 }
		/^\[/ { section = $1 }
		{ print }
		style == "extlinux" && tolower($1) == "label" && !done && (!wanted || $2 == wanted) {
			printf "%s", ours
			done = 1
		}
		END {
			if (style == "extlinux")
				exit !done
			if (style == "config.txt" && section && section !~ /^\[all\]/)
				print "[all]"
			printf "%s", ours
		}' "$1" -
}

tell_bootloader() {
	[[ $boot_style != u-boot-menu ]] || u-boot-update >/dev/null
}
