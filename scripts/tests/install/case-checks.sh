# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Checks that each run a case of case.sh, as many at once as there are processors.
# This runs on the host. CASES, if set, is a pattern for the names of those to run.

# shellcheck source=scripts/tests/install/fixture.sh
. scripts/tests/install/fixture.sh
# shellcheck source=scripts/tests/install/u-boot.sh
. scripts/tests/install/u-boot.sh

prepare_cases() {
	prepare_input
	make_package >/dev/null
	prepare_systems >/dev/null
	prepare_u_boot
	gcc -Wall -Werror -o "$input/unpack-tree" scripts/tests/install/unpack-tree.c -lfdt
}

# base_system SYSTEM: a variant names the one that it is made from.
base_system() {
	local file=scripts/tests/install/variants/$1.sh

	if [[ -f $file ]]; then
		sed -n 's|^\. ".*/systems/\(.*\)\.sh"$|\1|p' "$file"
	else
		echo "$1"
	fi
}

# run_case BOOT SYSTEM TOPIC FUNCTION [ARGUMENT...]: BOOT, unless empty, boots what is handed over.
run_case() {
	local archive

	archive=$(mktemp -p "$input" XXXXXX.tar)
	in_scratch_root case.sh "${@:2}" >"$archive"
	if [[ $1 ]]; then
		logs=$logs/cases/$(IFS=- && echo "${*:2}") "$1" "$(base_system "$2")" "$archive"
	fi
	rm "$archive"
}

# start_case NAME BOOT SYSTEM TOPIC FUNCTION [ARGUMENT...]
start_case() {
	[[ $1 =~ ${CASES:-} ]] || return 0
	if ! has_system "$(base_system "$3")"; then
		result skipped "$1: the board's tree is not in the reference data"
		return
	fi
	while (($(jobs -p -r | wc -l) >= $(nproc))); do
		sleep 0.1
	done
	check "$1" run_case "${@:2}" &
}

# judged NAME SYSTEM TOPIC FUNCTION [ARGUMENT...]
judged() {
	start_case "$1" '' "${@:2}"
}

# booted NAME SYSTEM TOPIC FUNCTION [ARGUMENT...]: a real U-Boot must agree with the judge.
booted() {
	start_case "$1 (U-Boot)" u_boot_agrees "${@:2}"
}
