# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What every script shares: paths, messages and installing Debian packages.

set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
export PATH=$PATH:/usr/sbin:/sbin

# The scripts run their own make, which must not inherit the caller's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build=$top/build
# shellcheck disable=SC2034
cache=${LAPTOP_PANELS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/laptop-panels}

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
