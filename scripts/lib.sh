# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every script shares: paths, messages, installing Debian packages, and the boards.

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
export PATH=$PATH:/usr/sbin:/sbin

# The scripts run their own make, which must not inherit the caller's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build=$top/build
# The shell finds ~ also where HOME is not set.
# shellcheck disable=SC2034,SC2116
cache=${LAPTOP_PANELS_CACHE:-${XDG_CACHE_HOME:-$(echo ~)/.cache}/laptop-panels}
# Reference data that may not be redistributed. Checks that need it are skipped without it.
# shellcheck disable=SC2034
shared=${LAPTOP_PANELS_SHARED:-$top/../shared}

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# need PACKAGE...: install those that are missing, and say so first.
need() {
	local package missing=() sudo=()

	command -v dpkg-query >/dev/null ||
		die "this command needs Debian, where it installs: $*"
	for package; do
		[[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
			missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "Installing Debian packages: ${missing[*]}"
	if ((EUID)); then
		command -v sudo >/dev/null || die "run as root: apt-get install ${missing[*]}"
		sudo=(sudo)
	fi
	(
		# apt-get update does not wait for another one.
		lock "$cache/packages"
		"${sudo[@]}" apt-get -qq update || say "apt-get update failed; trying the lists at hand"
		"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y \
			-o DPkg::Lock::Timeout=600 --no-install-recommends install "${missing[@]}" \
			&>"$cache/packages.log" || {
			tail -n 20 "$cache/packages.log"
			die "apt-get could not install them; its log is $cache/packages.log"
		}
	) >&2
}

# long_step TITLE LOG COMMAND...: show a sign of life, and the log only on failure.
long_step() {
	local title=$1 log=$2 start=$SECONDS shown=$SECONDS pid
	shift 2

	say "$title"
	"$@" >"$log" 2>&1 &
	pid=$!
	# shellcheck disable=SC2064
	trap "pkill -P $pid; kill $pid; exit 130" INT TERM
	while kill -0 "$pid" 2>/dev/null; do
		sleep 0.2
		if ((SECONDS - shown >= 20)); then
			shown=$SECONDS
			say "  $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c 1-70)"
		fi
	done
	trap - INT TERM
	wait "$pid" || {
		tail -n 30 "$log" >&2
		die "that step failed; its log is $log"
	}
}

# lock PATH: keep other runs away from PATH until this shell ends.
lock() {
	local fd

	mkdir -p "$(dirname "$1")"
	exec {fd}>"$1.lock"
	flock -n "$fd" || {
		say "Waiting for another run that is making $1"
		flock "$fd"
	}
}

board_names() {
	basename -a "$top"/dts/boards/*/
}

# board_conf BOARD KEY: a value of its board.conf. kunit/boards has those that only the tests use.
board_conf() {
	cat "$top"/{dts,kunit}/boards/"$1"/board.conf 2>/dev/null | sed -n "s/^$2 *= *//p" || true
}

# board_overlays DIR BOARD: its files there. One board's name may start with another's.
board_overlays() {
	local panel

	for panel in $(basename -s .dtsi "$top"/dts/panels/*/*.dtsi); do
		[[ ! -f $1/$2-$panel.dtbo ]] || echo "$1/$2-$panel.dtbo"
	done
}

# vendor_tree BOARD: the newest tree of the board's own vendor in the reference data, if any.
vendor_tree() {
	local name

	name=$(board_conf "$1" vendor-tree)
	[[ ! $name ]] || find "$shared/" -name "$name-[0-9]*.dtb" 2>/dev/null | sort -V | tail -n 1 || true
}

# mainline_tree SOURCE PATH OUT.dtb [DTC OPTION...]: PATH is as in arm64/rockchip/rk3399-evb.
mainline_tree() {
	local file=$1/arch/${2/\///boot/dts/}.dts

	# Before 6.5, the 32-bit trees were all in one directory.
	[[ -f $file ]] || file=$1/arch/arm/boot/dts/${file##*/}
	mkdir -p "$(dirname "$3")"
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$1/scripts/dtc/include-prefixes" \
		"$file" | dtc -q -i "${file%/*}" -o "$3" "${@:4}"
}

# node_paths DTB: every node but those that hold an overlay's labels.
node_paths() {
	dtc -q -I dtb -O dts "$1" | awk '
		$NF == "{" { path = $1 == "/" ? "" : path "/" $1 }
		$NF == "{" && path !~ /^\/__/ { print path }
		$1 == "};" { sub(/\/[^\/]*$/, "", path) }'
}

# build_panelctl DIR [MAKE ARGUMENT...]: sets panelctl.
build_panelctl() {
	need make gcc libc6-dev libfdt-dev libdrm-dev
	panelctl=$1/panelctl
	(
		lock "$panelctl"
		make -s -C "$top" -j "$(nproc)" -f scripts/panelctl/Makefile OUT="${1#"$top"/}" "${@:2}"
	)
}
