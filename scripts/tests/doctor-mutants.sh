# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Change each property of each shipped overlay in turn, and ask doctor about it on its board's tree.
# doctor-mutants/reasons must explain each change that passes. OVERLAYS='rpi5-*' picks some.

need cpp device-tree-compiler
here=scripts/tests/doctor-mutants
work=$logs/doctor-mutants

# remarks OVERLAY BASE: print the level and name of each check that is not satisfied.
remarks() {
	local level name status=0

	"$panelctl" doctor --dtb "$1" --base "$2" >"$work/answer" || status=$?
	while read -r level name _; do
		[[ $level != @(warning|unknown) ]] || echo "$level $name"
	done <"$work/answer"
	return $status
}

# try_mutants OVERLAY BASE: add a line to the results for each mutant.
try_mutants() {
	local name file change usual now status

	name=$(basename "$1" .dtbo)
	remarks "$1" "$2" >"$work/remarks" || die "doctor rejects $name itself: $(<"$work/answer")"
	usual=$(<"$work/remarks")
	"$work/mutate" "$1" "$work/mutants" >"$work/list"
	while read -r file change; do
		status=0
		remarks "$work/mutants/$file" "$2" >"$work/remarks" || status=$?
		((status < 2)) || die "doctor exits with $status for $name $change"
		now=$(<"$work/remarks")
		if ((status)); then
			echo "fault $name $change"
		elif [[ $now && $now != "$usual" ]]; then
			echo "remark $name $change"
		else
			echo "passed $name $change"
		fi
	done <"$work/list" >>"$work/results"
}

judge() {
	awk -v is_complete="$is_complete" -f $here/judge.awk $here/reasons "$work/results" |
		tee "$work/verdict"
}

build_panelctl "$build"
rm -rf "$work"
mkdir -p "$work/mutants"
gcc -O1 -Wall -Wextra -o "$work/mutate" $here/mutate.c -lfdt
make -s -f dts/Makefile OUT="$work/overlays" >/dev/null

is_complete=1
[[ ! ${OVERLAYS:-} ]] || is_complete=0
for board in $(board_names); do
	base=$(vendor_tree "$board")
	if [[ $board == rpi3-dpi ]]; then
		# Mainline's tree has other users of its pads. It shares its fragments with rpi4-dpi.
		continue
	elif [[ ! $(board_conf "$board" vendor-tree) ]]; then
		base=$work/$board.dtb
		mainline_tree "$(scripts/qemu/source.sh 6.12)" "$(board_conf "$board" tree)" "$base" -@
	elif [[ ! $base ]]; then
		result skipped "doctor-mutants: the reference data has no tree of $board"
		is_complete=0
		continue
	fi
	mapfile -t overlays < <(board_overlays "$work/overlays" "$board")
	for overlay in "${overlays[@]}"; do
		# shellcheck disable=SC2053
		[[ ${overlay##*/} != ${OVERLAYS:-*} ]] || try_mutants "$overlay" "$base"
	done
done
check "doctor-mutants: each change that doctor passes has a reason" judge
echo "        $(tail -n 1 "$work/verdict")"
