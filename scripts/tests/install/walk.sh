#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: walk.sh SYSTEM SEED STEPS 3>DISK.tar
# Take a system through random steps of its life, some with a fault, and judge it after each.
# The steps are dealt from a shuffled deck, so that a short walk has many kinds.

# shellcheck source=scripts/tests/install/system.sh
. "$(dirname "$0")/system.sh"
# shellcheck source=scripts/tests/install/faults.sh
. "$tests/faults.sh"

deck=(setup edit refresh undo uninstall "own_upgrade next" "own_upgrade broken" remove reinstall
	late_headers "upgrade healthy" "upgrade headerless" "upgrade incompatible" "upgrade lacking")
# The panel that is set up, our package's file, and the number of the newest kernel
panel=
package=package
newest=8

# roll N: set rolled to a number below N. Bash's own generator differs between its versions.
roll() {
	seed=$(((seed * 1103515245 + 12345) % 2147483648))
	rolled=$(((seed >> 12) % $1))
}

# shuffle WORD...: set shuffled.
shuffle() {
	local word

	shuffled=()
	for word; do
		roll $((${#shuffled[@]} + 1))
		shuffled=("${shuffled[@]:0:rolled}" "$word" "${shuffled[@]:rolled}")
	done
}

# maybe_arm FAULT...: one step in three gets one of those.
maybe_arm() {
	roll 3
	((rolled == 0)) || return 0
	shuffle "$@"
	roll 10
	arm "${shuffled[0]}" $((rolled + 1))
}

# After a fault in a kernel's hook, one command brings the panel back.
after_kernel() {
	! struck_dpkg || [[ ! $panel ]] || on_board laptop-panels-setup --refresh || true
}

# change_panel WANTED ARGUMENT...: set status. After a fault, the user tries again.
change_panel() {
	local before=$next_panel

	maybe_arm full kill
	status=0
	on_board laptop-panels-setup "${@:2}" || status=$?
	struck || return 0
	judge_struck "$status" "$before" "$1"
	disarm
	status=0
	on_board laptop-panels-setup "${@:2}" || status=$?
}

# A first install may fail if the drivers do not build.
step_install() {
	package=package
	on_board dpkg -i /input/package.deb || ! can_light "$next_release" || die "the install failed"
}

step_setup() {
	local wanted=${panels[0]} options=() status

	if [[ $panel == "$wanted" ]]; then
		wanted=${panels[1]}
		options=("${second_options[@]}")
	fi
	change_panel "$wanted" --write "${options[@]}" "$wanted"
	if ((status == 0)); then
		panel=$wanted
		judge_safe
		[[ $next_panel == "$panel" ]] || die "setup succeeded, but the next boot has ${next_panel:-none}"
	elif can_light "$next_release"; then
		die "setup failed, though Linux $next_release could have the panel"
	fi
}

step_undo() {
	local status

	change_panel '' --undo
	panel=
}

step_refresh() {
	local status

	change_panel "$next_panel" --refresh
	[[ $status == 0 || ! $next_panel ]] || die "the refresh failed"
}

step_edit() {
	user_edit "$step"
}

step_uninstall() {
	shuffle --remove --purge
	set -- dpkg "${shuffled[0]}" laptop-panels-dkms
	maybe_arm full crash
	on_board "$@" || struck
	! struck_dpkg || on_board "$@"
	panel=
	! has_package || die "the package is still there"
	[[ ! $(find /lib/modules/ -name 'panel-laptop*') ]] || die "the drivers are still there"
}

# step_own_upgrade next|broken: the install of a version that does not build may fail.
step_own_upgrade() {
	package=$1
	maybe_arm full crash
	on_board dpkg -i "/input/$1.deb" || struck || [[ $1 == broken ]]
	! struck_dpkg || on_board dpkg -i "/input/$1.deb" || [[ $1 == broken ]]
}

# step_upgrade KIND: of the flavour that boots. Another flavour may have headers or not.
step_upgrade() {
	local releases release kind

	newest=$((newest + 1))
	mapfile -t releases < <(releases_of $newest)
	maybe_arm full crash
	shuffle "${releases[@]}"
	for release in "${shuffled[@]}"; do
		shuffle healthy headerless
		kind=${shuffled[0]}
		[[ $release != "${releases[-1]}" ]] || kind=$1
		shuffle "${kernel_parts[@]}"
		echo "Installing $release, $kind, in the order ${shuffled[*]}"
		install_kernel "$release" "$kind" "${shuffled[@]}"
	done
	after_kernel
}

# Headers come for the kernel that boots, which first has to be one without.
step_late_headers() {
	if has_headers "$next_release"; then
		step_upgrade headerless
		judge "$panel"
		disarm
	fi
	maybe_arm full crash
	install_parts "$next_release" headers
	after_kernel
}

step_reinstall() {
	local release part parts=()

	# shellcheck disable=SC2046
	shuffle $(installed_kernels)
	release=${shuffled[0]}
	for part in "${kernel_parts[@]}"; do
		[[ $part == headers ]] && ! has_headers "$release" || parts+=("$part")
	done
	shuffle "${parts[@]}"
	roll ${#parts[@]}
	parts=("${shuffled[@]:rolled}")
	echo "Reinstalling ${parts[*]} of $release"
	maybe_arm full crash
	install_parts "$release" "${parts[@]}"
	after_kernel
}

# Any kernel but the running one, which apt protects. Armbian has no other, so its headers go.
step_remove() {
	local release

	if [[ $packaging == armbian ]]; then
		kernel_dpkg --remove "$(package_name headers "$next_release")"
		return
	fi
	if [[ $(installed_kernels) == "$running" ]]; then
		step_upgrade healthy
		judge "$panel"
		disarm
	fi
	# shellcheck disable=SC2046
	shuffle $(installed_kernels | grep -vxF "$running")
	release=${shuffled[0]}
	shuffle --remove --purge
	set -- "$release" "${shuffled[0]}"
	echo "Removing $*"
	maybe_arm full crash
	remove_kernel "$@"
	after_kernel
}

# take STEP [ARGUMENT]
take() {
	echo "=== Step $((++step)): $*"
	disarm
	"step_$1" "${@:2}"
	judge "$panel"
	echo "Linux $next_release boots with ${next_panel:-no panel}"

	roll 3
	((rolled == 0)) || return 0
	echo "Rebooting"
	reboot_system
	judge "$panel"
}

# Mend what keeps the panel dark.
light_up() {
	has_package || take install
	[[ $package != broken ]] || take own_upgrade next
	can_light "$next_release" || take upgrade healthy
	[[ $panel ]] || take setup
}

start_system "$1"
seed=$(cksum <<<"$1 $2" | cut -d ' ' -f 1)
step=0
hand=()
judge
light_up

last=$((step + $3))
while ((step < last)); do
	if ((!${#hand[@]})); then
		shuffle "${deck[@]}"
		hand=("${shuffled[@]}")
	fi
	read -ra card <<<"${hand[0]}"
	hand=("${hand[@]:1}")

	# Most steps can do harm only to a system that has the panel, so they mostly get one.
	roll 3
	if ((rolled)) && [[ ! $panel || $package == broken ]]; then
		light_up
	fi
	has_package || take install
	take "${card[@]}"
	while (($(installed_kernels | wc -l) > 4)); do
		take remove
	done
done

light_up
[[ ! ${disk:-} ]] || export_disk >&3
