# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Which board this is and how it boots. Installed beside the scripts that use it.

set -euo pipefail

share=/usr/share/laptop-panels
state=/var/lib/laptop-panels
live_tree=/sys/firmware/devicetree/base

die() {
	echo "error: $*" >&2
	exit 1
}

# board_names and board_fact read the installed boards, in place of those of a checkout.
board_names() {
	basename -a "$share"/dts/boards/*/
}

board_fact() {
	sed -n "s/^$2 *= *//p" "$share/dts/boards/$1/board.conf"
}

# one_of WORD LIST
one_of() {
	[[ $1 != *[[:space:]]* && " $2 " == *" $1 "* ]]
}

guess_board() {
	local board

	[[ -r $live_tree/compatible ]] || return 0
	for board in $(board_names); do
		! grep -qzxF -- "$(board_fact "$board" compatible)" "$live_tree/compatible" ||
			echo "$board"
	done | sed -n 1p
}

# Set board from BOARD, the last install or the device tree; it may stay empty.
# Set panels to PANEL, or to all that the board has an overlay for.
find_board() {
	local file overlays=$share/overlays

	boards=$(board_names | xargs)
	board=${BOARD:-}
	[[ $board || ! -r $state/board ]] || board=$(<"$state/board")
	[[ $board ]] || board=$(guess_board)
	panels=
	if [[ ! $board ]]; then
		[[ ! ${PANEL:-} ]] || die "cannot tell which board this is; set BOARD to one of: $boards"
		return
	fi
	one_of "$board" "$boards" || die "no board '$board'; BOARD is one of: $boards"

	for file in "$overlays/$board"-*.dtbo; do
		[[ -f $file ]] || die "no overlay for $board in $overlays; install laptop-panels again"
		file=${file#"$overlays/$board"-}
		panels+=${panels:+ }${file%.dtbo}
	done
	if [[ ${PANEL:-} ]]; then
		one_of "$PANEL" "$panels" ||
			die "no overlay for '$PANEL' on $board; PANEL is one of: $panels"
		panels=$PANEL
	fi
}

# Set boot_style, boot_file (what the user edits) and boot_dir (where overlays go).
find_boot() {
	# Not /boot/dtbo: unless told otherwise, u-boot-menu applies all that it finds there.
	boot_dir=/boot/laptop-panels

	if [[ $board && $(board_fact "$board" boot) == config.txt ]] ||
		[[ ! $board && -f /boot/firmware/config.txt ]]; then
		boot_style=config.txt
		boot_file=/boot/firmware/config.txt
		[[ -f $boot_file || ! -f /boot/config.txt ]] || boot_file=/boot/config.txt
		boot_dir=${boot_file%/*}/overlays
	elif [[ -f /boot/armbianEnv.txt ]]; then
		boot_style=armbian
		boot_file=/boot/armbianEnv.txt
		boot_dir=/boot/overlay-user
	elif [[ -f /boot/extlinux/extlinux.conf && -x /usr/sbin/u-boot-update ]]; then
		boot_style=u-boot-menu
		boot_file=/etc/default/u-boot
	elif [[ -f /boot/extlinux/extlinux.conf ]]; then
		boot_style=extlinux
		boot_file=/boot/extlinux/extlinux.conf
	else
		boot_style=u-boot
		boot_file="U-Boot's boot script"
	fi
}

# loader_path PATH: U-Boot's paths start at the top of the partition that holds /boot.
loader_path() {
	if [[ $(stat -c %d /) == $(stat -L -c %d /boot) ]]; then
		echo "$1"
	else
		echo "${1#/boot}"
	fi
}

# replace_file SOURCE TARGET: atomically, so that a full disk or an interrupt leaves the old file.
replace_file() (
	local target new

	target=$(realpath -m -- "$2")
	new=$target.new
	! cmp -s -- "$1" "$target" || exit 0
	trap 'rm -f -- "$new"' EXIT
	trap 'exit 130' INT TERM HUP
	if mkdir -p -- "${target%/*}" && cat -- "$1" >"$new" && sync -- "$new"; then
		# FAT has no modes.
		chmod --reference="$target" -- "$new" 2>/dev/null || true
		mv -f -- "$new" "$target" && sync -- "${target%/*}" && exit
	fi
	die "cannot write to ${target%/*}. Is it full, or mounted read-only?"
)
