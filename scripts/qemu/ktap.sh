# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Boot the KUnit suites, and turn their output into results for scripts/test.sh.

# A line for each case or parameter: passed, failed or skipped, then its name.
ktap_results() {
	sed 's/^\[[ 0-9.]*\] *//' "$1" | awk '
		/^# Subtest: / { open[++depth] = $3; bad[depth] = 0 }
		/^(not )?ok [0-9]/ {
			verdict = /^not/ ? "failed" : /# SKIP/ ? "skipped" : "passed"
			sub(/^(not )?ok [0-9]+ (- )?/, "")
			if (depth && $1 == open[depth]) {
				if (verdict == "failed" && !bad[depth])
					print verdict, $0
				bad[--depth] += verdict == "failed"
				next
			}
			bad[depth] += verdict == "failed"
			print verdict, open[depth] ": " $0
		}
		END { if (depth || !(1 in open)) print "failed the suites did not run to their end" }'
}

# run_suites DIR GLOB
run_suites() {
	local dir=$1 verdict name passed=0
	# The drivers' own deferrals are under test, so the driver core must not spare them.
	# shellcheck disable=SC2034
	local boot_options="fw_devlink=off ${2:+kunit.filter_glob=$2}"

	board_boot "$dir" "" kunit || result failed "the guest did not finish on $kernel"
	while read -r verdict name; do
		if [[ $verdict == passed ]]; then
			result passed "$name" >/dev/null
			passed=$((passed + 1))
		else
			result "$verdict" "$name"
		fi
	done < <(ktap_results "$dir/console.log")
	grep -A 3 -E '(EXPECTATION|ASSERTION) FAILED' "$dir/console.log" | head -n 60 || true
	echo "passed  $passed KUnit cases on $kernel; the log is ${dir#"$top"/}/console.log"
	check "no kernel warning in ${dir##*/}" no_kernel_complaints "$dir/console.log"
}
