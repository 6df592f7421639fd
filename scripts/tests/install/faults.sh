# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Run commands through fault.c, and judge what a fault may leave. For use after system.sh.

writes=/run/system/writes

# arm none|full|kill|crash N: from now, on_board has that fault at our Nth write.
arm() {
	fault=$1
	fault_at=$2
	through=(/input/fault "$1" "$2" "${fat:+$fat/}" "$writes")
	: >$writes
}

# No more faults. FAT still needs fault.c, which otherwise only costs time.
disarm() {
	arm none 0
	[[ $fat ]] || through=()
}

# The fault has happened.
struck() {
	[[ $fault != none ]] && (($(wc -l <$writes) >= fault_at))
}

# judge_struck STATUS BEFORE WANTED: a command that was to go from one panel to another met a
# fault. Either may be empty. If it lived, its status must tell which of them the next boot has.
judge_struck() {
	local allowed=("$2" "$3")

	echo "The fault was: $fault at $(sed -n "${fault_at}p" $writes)"
	judge_safe
	if (($1 == 0)); then
		allowed=("$3" "$3")
	elif [[ $fault == full ]]; then
		allowed=("$2" "$2")
	fi
	[[ $next_panel == "${allowed[0]}" || $next_panel == "${allowed[1]}" ]] ||
		die "the command's status was $1, and the next boot has ${next_panel:-no panel}"
	[[ $next_panel ]] || ! laptop-panels-setup --status || die "--status promises a panel in vain"
}

# If a fault has struck dpkg's run, judge that and succeed: the caller must then mend things.
struck_dpkg() {
	struck || return
	echo "The fault was: $fault at $(sed -n "${fault_at}p" $writes)"
	judge_safe
	disarm
}
