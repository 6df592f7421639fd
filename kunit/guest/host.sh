# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Usage: host.sh PANEL[,OPTION...] SOC MODULE[,MODULE...] host-first|panel-first SCENARIO...
# Load a SoC's own display drivers and ours, see the console light up, and run the scenarios.

# shellcheck source=kunit/guest/common.sh
. /common.sh

fail() {
	echo "host.sh: $*; the cable has: $(cat $sim/levels)"
	grep -E 'BROKEN|^times' $sim/report
	exit 1
}

is_high() {
	grep -qw "$1" $sim/levels
}

expect_light() {
	for _ in $(seq 40); do
		! is_high LIGHT || return 0
		usleep 100000
	done
	fail "the panel stays dark"
}

# Longer than an eDP panel's standby.
expect_off() {
	usleep 400000
	grep -q '^commands' $sim/levels || fail "the panel stays on"
}

blank() {
	echo 4 >/sys/class/graphics/fb0/blank
}

unblank() {
	echo 0 >/sys/class/graphics/fb0/blank
}

# The commit returns while the light is still to come.
unblank_but_still_dark() {
	unblank
	is_high VIDEO || fail "no video after a commit"
	! is_high LIGHT || fail "the commit waited for the light"
}

# Every device's callbacks, noirq included. The CPU stays up.
system_suspend() {
	before=$(grep -c 'VDD 0' $sim/trace)
	echo platform >/sys/power/pm_test
	echo freeze >/sys/power/state
	[ "$(grep -c 'VDD 0' $sim/trace)" -gt "$before" ] || fail "power stayed on in suspend"
}

# unbind DEVICE, bind DEVICE: by its path in sysfs.
unbind() {
	readlink -f "$1/driver" >"/tmp/driver-${1##*/}"
	echo "${1##*/}" >"$1/driver/unbind"
}

bind() {
	[ -e "$1/driver" ] || echo "${1##*/}" >"$(cat "/tmp/driver-${1##*/}")/bind"
}

load_host() {
	# shellcheck disable=SC2086
	modprobe -a $host_modules
}

# By alias, as udev does. The panel of a DSI or AUX host has no device before its host.
load_panel() {
	for compatible in $(cat "$node/compatible"); do
		for module in $(modprobe -D "of:NpanelT(null)C$compatible" | sed 's|.*/||; s/\.ko.*//'); do
			modprobe "$module"
		done
	done
}

bus_module() {
	grep -o '^panel_laptop_[a-z]*' /proc/modules
}

scenario_demo() {
	for colour in 7 3 6 2 5 1 4; do
		printf '\033[4%sm\033[K\n\033[K\n\033[K\n\033[K\n\033[K\n\033[K\n' $colour
	done >/dev/tty0
	printf '\033[0m\n  The framebuffer console on %s' "$connector" >/dev/tty0
	usleep 100000

	cut -d ' ' -f 1 /proc/modules | grep '^panel_laptop' | sort >/out/modules.txt
	{
		echo "connector $connector of $(basename "$(readlink "$display/driver")")"
		modetest -M "$(cut -d ' ' -f 1 "/sys/kernel/debug/dri/${card##*/card}/name")" -c |
			awk '/^  #/ { printf "mode %s at %.0f Hz: %s kHz, total %s x %s%s\n",
				$2, $3, $12, $7, $11, /preferred/ ? ", preferred" : "" }'
		cat $sim/connector
	} >/out/connector.txt
	cat $sim/frame >/out/frame.ppm
	scenario_blank
	cat /sys/kernel/debug/panel-laptop-*/status >/out/status.txt
	blank
	expect_off
}

scenario_blank() {
	blank
	expect_off
	unblank
	expect_light
}

scenario_blank_during_wait() {
	blank
	unblank_but_still_dark
	blank
	unblank
	expect_light
}

scenario_suspend() {
	system_suspend
	expect_light
	blank
	unblank_but_still_dark
	system_suspend
	expect_light
}

# Lit or blanked, a display holds the panel.
scenario_rmmod() {
	module=$(bus_module)
	for state in blank unblank; do
		$state
		if rmmod "$module" 2>/dev/null; then
			load_panel
			sleep 2
			[ -e /sys/class/graphics/fb0 ] || fail "the display is gone for good"
			fail "$module was unloaded under a display"
		fi
	done
	[ ! -e "/sys/module/$module/drivers/"*/unbind ] || fail "the panel can be unbound under a display"
	expect_light
}

# The host keeps its pointer to the panel all the while.
scenario_reload() {
	unbind "$display"
	expect_off
	rmmod "$(bus_module)"
	! rmmod panel_laptop 2>/dev/null || fail "the core was unloaded under a host"
	load_panel
	bind "$display"
	expect_light
}

# With no panel driver, the display may come up; it must light once the driver is back.
scenario_late_panel() {
	unbind "$display"
	rmmod "$(bus_module)"
	bind "$display" 2>/dev/null || true
	load_panel
	bind "$display"
	expect_light
}

# The manual's way to unload everything.
scenario_unload() {
	unbind "$display"
	module=$(bus_module)
	rmmod "$module"
	host=$(dmesg | sed -n 's/.*stays loaded while \(.*\) is bound.*/\1/p' | tail -n 1)
	host=$(readlink -f /sys/bus/*/devices/"$host")
	load_panel
	[ ! -e "$display/driver" ] || unbind "$display"
	[ ! -e "$host/driver" ] || unbind "$host"
	expect_off
	rmmod "$module"
	rmmod panel_laptop
	load_panel
	bind "$host"
	bind "$display"
	expect_light
}

# The driver core unbinds the panel with its supplier, under running video. That breaks rules.
scenario_supplier() {
	backlight=$(readlink -f /sys/class/backlight/*/device)
	cat $sim/report >/out/before-supplier.txt
	grep -q 'rules broken: 0' /out/before-supplier.txt || fail "a rule is broken"
	unbind "$backlight"
	! is_high VDD || fail "an unbound panel has power"
	cat /sys/class/drm/card*-*/modes >/dev/null 2>&1 || true
	bind "$backlight"
	expect_light
	cat $sim/report-and-forget >/out/supplier.txt
	scenario_blank
}

# The simulated panel prints its verdict when the kernel ends.
scenario_reboot() {
	go_down reboot
}

scenario_halt() {
	go_down halt
}

scenario_kexec() {
	go_down kexec
}

scenario_reboot_during_wait() {
	blank
	unblank_but_still_dark
	go_down reboot
}

# shellcheck disable=SC2046
modprobe panel-sim panel=$(echo "$1" | tr , ' ')
modprobe "soc-$2"
host_modules=$(echo "$3" | tr , ' ')
node=$(dirname "$(find /sys/firmware/devicetree/base -name vled-supply)")
modprobe -qa fixed pwm_bl || true
dmesg -n 5
sleep 1

if [ "$4" = host-first ]; then
	load_host
	load_panel
else
	load_panel
	load_host
fi
expect_light
find_connector
card=$(readlink -f /sys/class/drm/card*-"$connector"/device)
display=$(readlink -f "$card/device")

shift 4
for scenario; do
	echo "host.sh: $scenario"
	"scenario_$scenario"
done

cat $sim/trace >/out/trace.txt
cat $sim/report >/out/report.txt
cat $sim/levels >/out/levels.txt
