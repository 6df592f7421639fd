# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Which board this is and how it boots. Installed beside the scripts that use it.

set -euo pipefail

share=/usr/share/laptop-panels
state=/var/lib/laptop-panels
panelctl=/usr/lib/laptop-panels/panelctl
live_tree=/sys/firmware/devicetree/base
export PATH=$PATH:/usr/sbin:/sbin

die() {
	echo "error: $*" >&2
	exit 1
}

# board_names and board_conf read the installed boards, in place of those of a checkout.
board_names() {
	basename -a "$share"/dts/boards/*/
}

board_conf() {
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
		! grep -qzxF -- "$(board_conf "$board" compatible)" "$live_tree/compatible" ||
			echo "$board"
	done | sed -n 1p
}

# Set board from BOARD, the last install or the device tree; it may stay empty.
# Set panels to PANEL, or to all that the board has an overlay for.
find_board() {
	local panel overlays=$share/overlays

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

	# One board's name may start with another's, so the files are found by the panels' names.
	for panel in $(basename -s .dtsi "$share"/dts/panels/*/*.dtsi | sort); do
		[[ ! -f $overlays/$board-$panel.dtbo ]] || panels+=${panels:+ }$panel
	done
	[[ $panels ]] || die "no overlay for $board in $overlays; install laptop-panels again"
	if [[ ${PANEL:-} ]]; then
		one_of "$PANEL" "$panels" ||
			die "no overlay for '$PANEL' on $board; PANEL is one of: $panels"
		panels=$PANEL
	fi
}

# boot_value WHAT: see panelctl boot --help.
boot_value() {
	"$panelctl" boot --print "$1"
}

# Set boot_style, boot_file (what the user edits) and boot_dir (where overlays go).
find_boot() {
	boot_style=$(boot_value system)
	boot_file=$(boot_value settings)
	boot_dir=$(boot_value overlay-dir)

	# In a chroot no board is running, so the reader cannot follow config.txt's filters.
	[[ $boot_dir || $boot_style != raspberry-pi ]] || boot_dir=${boot_file%/*}/overlays
	# Not /boot/dtbo: unless told otherwise, u-boot-menu applies all that it finds there.
	boot_dir=${boot_dir:-/boot/laptop-panels}
}

# The directory is that of format version 2, until it is migrated.
is_set_up() {
	[[ -f $state/panel || -d $state/setup ]]
}

# core_module RELEASE: print the file of the core module, or fail.
core_module() {
	local file

	file=$(modinfo -k "$1" -n panel-laptop 2>/dev/null) && [[ -f $file ]] && echo "$file"
}

# unregister KEEP: take every version but that one out of DKMS.
unregister() {
	local link version

	for link in /var/lib/dkms/laptop-panels/*/source; do
		version=$(basename "${link%/source}")
		[[ -L $link && $version != "$1" ]] || continue
		if [[ -e $link ]]; then
			dkms remove -m laptop-panels -v "$version" --all >/dev/null
		else
			# DKMS cannot remove a version without its source, and fails each kernel for it.
			rm -rf "${link%/source}"
			find /var/lib/dkms/laptop-panels -maxdepth 1 -xtype l -delete
		fi
	done
}

# leave_boot --uninstall|--suspend: make the next boot do without the drivers, or fail.
leave_boot() {
	if [[ ! -x $panelctl ]]; then
		# An install that has failed has already taken the panel out.
		return
	elif [[ $1 == --uninstall ]] || is_set_up; then
		"$panelctl" setup "$1" || return
	fi
	"$share/boot-overlays.sh" withdraw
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
