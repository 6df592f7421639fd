# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: steady.sh PANEL
# List the timers and work items that run in a minute lit, while blanking, and in a minute off.

# shellcheck source=kunit/guest/common.sh
. /common.sh

tracing=/sys/kernel/debug/tracing

watch() {
	echo >$tracing/trace
	"$2" "$3"
	sed -n 's/.*function[= ]\([a-z_0-9]*\).*/\1/p' $tracing/trace | sort | uniq -c >"/out/$1.txt"
}

blank() {
	stop_picture
	sleep "$1"
}

plug_in "$1"
printf '%s\n' timer:timer_expire_entry timer:hrtimer_expire_entry \
	workqueue:workqueue_execute_start >$tracing/set_event
start_picture
watch lit sleep 60
watch blanking blank 2
watch off sleep 60
