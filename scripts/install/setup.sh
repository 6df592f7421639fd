#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# laptop-panels-setup: make the board boot with a panel, and keep that up to date.

here=$(dirname "$(readlink -f "$0")")
# shellcheck source=scripts/install/system.sh
. "$here/system.sh"
# shellcheck source=scripts/install/boot-file.sh
. "$here/boot-file.sh"

export PATH=$PATH:/usr/sbin:/sbin
# What --refresh and --undo need: style, form, base, input, options, lines, and the edited file.
saved=$state/setup

usage() {
	cat <<-END
		Usage: laptop-panels-setup [--write] [OPTION...] INPUT
		       laptop-panels-setup --undo
		       laptop-panels-setup --refresh [RELEASE]

		Make the overlay or the whole device tree that this system can boot, check it and the
		kernel's drivers, put it in place, and print the line for the boot file. The panel
		comes last. Any OPTION of 'panelctl overlay --help' is passed on; a listed board needs none.

		  --write         add the line too, and keep a backup of the boot file
		  --dtb FILE      the board's tree, if it is not found
		  --dtparam LIST  Raspberry Pi: parameters of the overlay, as in vdd_gpio=17,dcs
		  --undo          take the line and the files away again
		  --refresh       remake the files for a kernel; each kernel upgrade does this
	END
}

# The kernels that the bootloader offers, the running one or else the newest first.
releases() {
	local dir

	[[ ! -d /lib/modules/$(uname -r) ]] || uname -r
	for dir in /lib/modules/*/; do
		[[ ! -f $dir/modules.dep || $dir == */"$(uname -r)"/ ]] || basename "$dir"
	done | sort -r -V
}

# make_file RELEASE SETTINGS: make and check $work/panel.$form. $work/log has the messages.
make_file() {
	local options tree

	tree=$(find_tree "$1" "$(<"$2/base")") || {
		echo "Linux $1 has no tree $(<"$2/base")" >"$work/log"
		return 1
	}
	mapfile -d '' options <"$2/options"
	[[ ! -f $2/input ]] || options+=("$2/input")
	panelctl overlay --dtb "$tree" -o "$work/panel.dtb" "${options[@]}" 2>"$work/log" >/dev/null ||
		return
	panelctl doctor --dtb "$work/panel.dtb" --kernel "$1" >"$work/report" || {
		grep -E '^ +BROKEN|^Cure' "$work/report" >"$work/log"
		return 1
	}
	[[ $form == dtb ]] ||
		panelctl overlay --dtb "$tree" -o "$work/panel.dtbo" "${options[@]}" 2>"$work/log" >/dev/null
}

# fall_back RELEASE: leave the boot line harmless. Bootloaders skip an overlay that is missing.
fall_back() {
	local tree

	if [[ $form == dtbo ]]; then
		rm -f "$(target "$1")"
	elif tree=$(find_tree "$1" "$(<"$saved/base")"); then
		replace_file "$tree" "$(target "$1")"
	else
		[[ $boot_style == u-boot-menu ]] && rm -f "$(target "$1")"
	fi
}

# refresh RELEASE
refresh() {
	if make_file "$1" "$saved" && replace_file "$work/panel.$form" "$(target "$1")" 2>"$work/log"; then
		echo "laptop-panels: Linux $1 boots with the panel."
		return
	fi

	{
		echo "**** laptop-panels: WARNING: the panel will stay dark under Linux $1:"
		sed 's/^ */     /' "$work/log"
		if fall_back "$1"; then
			echo "     That kernel boots with its plain device tree, so HDMI works."
		else
			echo "**** THAT KERNEL MAY NOT BOOT, OR MAY SHOW NOTHING. Run: laptop-panels-setup --undo"
		fi
		echo "     Once that is mended, run: laptop-panels-setup --refresh $1"
	} >&2
	return 1
}

load_saved() {
	[[ -d $saved ]] || die "no panel has been set up"
	{ read -r boot_style && read -r boot_file && read -r boot_dir && read -r form; } <"$saved/style"
}

backup() {
	echo "$boot_file.before-laptop-panels"
}

# The boot file as it would be without our lines
plain_boot_file() {
	if [[ -f $(backup) ]] && cmp -s "$saved/edited" "$boot_file"; then
		cat "$(backup)"
	elif [[ -d $saved ]]; then
		without_lines "$saved/lines" <"$boot_file"
	else
		cat "$boot_file"
	fi
}

# The line goes first, so that the bootloader never looks for a file that is gone.
undo() {
	local release

	load_saved
	if [[ -f $boot_file ]]; then
		plain_boot_file >"$work/boot-file"
		replace_file "$work/boot-file" "$boot_file"
		rm -f "$(backup)"
		tell_bootloader
	fi

	if [[ $form == dtb ]] && { [[ ! -f $boot_file ]] || grep -q "$ours.dtb" "$boot_file"; }; then
		fall_back "$(releases | sed -n 1p)" || true
		echo "$(target '') is now the board's plain tree. Take its line out of $boot_file."
	else
		for release in $(releases); do
			forget "$release"
		done
		echo "The panel is no longer set up."
	fi
	rm -r "$saved"
	rmdir --ignore-fail-on-non-empty "$state"
}

# forget RELEASE
forget() {
	local file

	file=$(target "$1")
	rm -f "$file"
	[[ $boot_style != u-boot-menu ]] || rmdir "${file%/*}" 2>/dev/null || true
	[[ $boot_dir != */laptop-panels ]] || rmdir "$boot_dir" 2>/dev/null || true
}

# keep_match INPUT: keep the EDID from a collection, or else a tree and the pick of its panel.
keep_match() {
	panelctl identify --json "${lookup[@]}" -- "$1" >"$work/facts" || exit
	sed -n 's/^  "edid": "\(.*\)"$/\1/p' "$work/facts" >"$draft/input"
	[[ ! -s $draft/input ]] || return 0

	rm "$draft/input"
	options+=("${lookup[@]}")
	[[ -f $1 ]] && cp -- "$1" "$draft/input" || options+=("$1")
}

# read_arguments ARGUMENT...: fill in $draft, with copies of what may be gone at the next upgrade.
read_arguments() {
	local options=() lookup=() wired=

	while (($#)); do
		case $1 in
		--*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
		--write) write=1 ;;
		--dtb | --dtparam | --board | -b | --collection | --pick)
			(($# > 1)) || die "$1 needs a value"
			case $1 in
			--dtb) base=$(realpath -s -- "$2") ;;
			--dtparam) parameters=$2 ;;
			--collection | --pick) lookup+=("$1" "$2") ;;
			*) wired=1 && options+=(--board "$([[ $2 == */* ]] && realpath -- "$2" || echo "$2")") ;;
			esac
			shift
			;;
		--host | --*-gpio | --pwm) wired=1 && options+=("$1") ;;
		-o | --output | --json) die "$1 is not for this command; see --help" ;;
		*)
			if (($# == 1 && ${#lookup[@]})); then
				keep_match "$1"
			elif (($# == 1)) && [[ $1 == - || -f $1 || -p $1 ]]; then
				head -c 17M -- "$1" >"$draft/input"
			else
				options+=("$1")
			fi
			;;
		esac
		shift
	done

	[[ $wired || ! $board ]] || options+=(--board "$board")
	((!${#options[@]})) || printf '%s\0' "${options[@]}" >"$draft/options"
	[[ $parameters =~ ^[a-z0-9_=,]*$ ]] || die "--dtparam takes NAME=VALUE, separated by commas"
	[[ ! $parameters || $boot_style == config.txt ]] || die "--dtparam is for a Raspberry Pi"
}

# Armbian's boot script survives an overlay that fails. Other U-Boots may not, or ignore it.
choose_form() {
	form=dtb
	[[ $boot_style != config.txt && $boot_style != armbian ]] || form=dtbo
	make_file "$release" "$draft" || { [[ $boot_style == armbian ]] && form=dtb && make_file "$release" "$draft"; } || {
		cat "$work/log" >&2
		die "nothing was changed, and there is no line to add"
	}
	cat "$work/log" >&2
}

edit_boot_file() {
	plain_boot_file >"$work/plain"
	with_lines "$draft/lines" <"$work/plain" >"$draft/edited" ||
		die "$boot_file has no label to boot; add the line by hand"
}

set_up() {
	local draft=$work/setup write='' base='' parameters='' release other dir

	mkdir "$draft"
	touch "$draft/options"
	PANEL='' find_board
	find_boot
	read_arguments "$@"
	[[ ! $write || -f $boot_file ]] || die "there is no boot file that this command can edit; leave out --write"

	release=$(releases | sed -n 1p)
	[[ $release ]] || die "there is no kernel in /lib/modules"
	[[ $base || ! -d $saved ]] || base=$(<"$saved/base")
	base=${base:-$(booted_tree "$release")}
	[[ $base ]] || die "cannot tell which device tree this system boots; name it with --dtb"
	for dir in $(tree_dirs "$release"); do
		base=${base#"$dir"/}
	done
	echo "$base" >"$draft/base"

	choose_form
	printf '%s\n' "$boot_style" "$boot_file" "$boot_dir" "$form" >"$draft/style"
	boot_lines "$parameters" >"$draft/lines"
	[[ ! $write ]] || edit_boot_file

	# A later run without --write must still be able to undo the first.
	[[ $write || ! -f $saved/edited ]] || cp "$saved/edited" "$draft"
	[[ $write || ! -d $saved ]] || sort -u "$saved/lines" "$draft/lines" -o "$work/all-lines"
	cp "$draft/lines" "$work/lines"
	[[ ! -f $work/all-lines ]] || cp "$work/all-lines" "$draft/lines"

	mkdir -p "$state"
	rm -rf "$saved.new"
	cp -r "$draft" "$saved.new" || die "cannot write to $state. Is it full?"
	replace_file "$work/panel.$form" "$(target "$release")"
	trap '' INT TERM HUP
	rm -rf "$saved"
	mv "$saved.new" "$saved"
	echo "Wrote $(target "$release"), from $(find_tree "$release" "$base")."
	for other in $([[ $boot_style != u-boot-menu ]] || releases | sed 1d); do
		refresh "$other" || true
	done

	if [[ $write ]]; then
		replace_file "$work/plain" "$(backup)"
		replace_file "$saved/edited" "$boot_file"
		tell_bootloader
		echo "Added this to $boot_file; the old file is $(backup):"
	else
		echo "Add this to $boot_file, $(placement):"
	fi
	sed 's/^/    /' "$work/lines"
	! grep -sE "(overlay|OVERLAY).*(auo|innolux)-" "$boot_file" ||
		echo "Take that older line out of $boot_file: it adds a second panel."
	echo "Then reboot. To go back: laptop-panels-setup --undo"
}

case ${1:---help} in
--help | -h) usage && exit ;;
esac
((!EUID)) || die "this changes how the board boots; run it as root"
umask 022
work=$(mktemp -d)
trap 'rm -rf "$work" "$saved.new"' EXIT
trap 'exit 130' INT TERM HUP

case $1 in
--undo) undo ;;
--refresh)
	load_saved
	status=0
	refresh "${2:-$(releases | sed -n 1p)}" || status=$?
	tell_bootloader
	exit $status
	;;
--forget)
	# For the hook of a kernel that is removed. Only u-boot-menu has a file for each.
	load_saved
	[[ $boot_style != u-boot-menu ]] || forget "$2"
	;;
*) set_up "$@" ;;
esac
