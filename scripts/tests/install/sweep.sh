#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: sweep.sh SYSTEM
# Meet each write of a setup, a second setup, a refresh and an undo with a full disk, and with
# a kill. The system must still boot, and the same command must then finish the job. The same
# goes for the writes of our hooks when a kernel without drivers comes, and of our own upgrade.

# shellcheck source=scripts/tests/install/system.sh
. "$(dirname "$0")/system.sh"
# shellcheck source=scripts/tests/install/faults.sh
. "$tests/faults.sh"

# What is put back before each trial
places=(/boot /etc/{default,flash-kernel,u-boot-menu} /var/lib/laptop-panels '/usr/lib/linux-image-*')
filter=(--include=/{etc,var,var/lib,usr,usr/lib}/)
for place in "${places[@]}"; do
	filter+=("--include=$place/***")
done
trials=0

# copy_places FROM TO
copy_places() {
	rsync -a --hard-links --delete --modify-window=-1 "${filter[@]}" --exclude='*' "$1" "$2"
}

# The names of all that differs from the saved state, and the hashes of the files among them
changes() {
	local name

	rsync -rl --checksum --dry-run --delete --out-format=/%n "${filter[@]}" --exclude='*' \
		/ /run/system/saved | while read -r name; do
		echo "$name"
		[[ ! -f $name ]] || md5sum "$name"
	done
}

# trial FAULT N BEFORE WANTED ARGUMENT...
trial() {
	local status=0 state

	echo "=== ${*:5}: $1 at write $2"
	copy_places /run/system/saved/ /
	arm "$1" "$2"
	on_board laptop-panels-setup "${@:5}" || status=$?
	struck || die "the command did not get to that write this time"
	trials=$((trials + 1))

	# Many faults end alike, and need to be judged only once.
	state=$1$status$(changes | md5sum)
	[[ ! ${judged[$state]:-} ]] || return 0
	judged[$state]=yes

	judge_struck "$status" "$3" "$4"
	arm none 0
	# An undo that had all but finished leaves nothing to undo.
	on_board laptop-panels-setup "${@:5}" || [[ $5 == --undo ]]
	judge "$4"
}

# sweep BEFORE WANTED ARGUMENT...: it ends with the command having run without a fault.
sweep() {
	local count at kind
	local -A judged=()

	copy_places / /run/system/saved
	arm none 0
	on_board laptop-panels-setup "${@:3}"
	cat $writes
	count=$(wc -l <$writes)
	((count)) || die "${*:3} wrote nothing"
	! grep ' /etc/' $writes | grep -vE ' /etc/(default|flash-kernel|u-boot-menu)' ||
		die "this file would not be put back between trials"

	for kind in full kill; do
		for ((at = 1; at <= count; at++)); do
			trial $kind $at "$@"
		done
	done

	copy_places /run/system/saved/ /
	arm none 0
	on_board laptop-panels-setup "${@:3}"
	judge "$2"
}

# A new kernel gets its drivers without our hooks being told, so that a refresh has work to do.
build_unseen() {
	local release

	release=$(releases_of 9 | tail -n 1)
	install_kernel "$release" headerless
	dpkg-deb --fsys-tarfile "$(kernel_package headers "$release")" | tar -x --keep-directory-symlink -C /
	install -D /bin/true "/usr/src/linux-headers-$release/scripts/mod/modpost"
	dkms install -k "$release" "$(basename /usr/src/laptop-panels-* | sed 's|-\([^-]*\)$|/\1|')"
}

# sweep_dpkg ACTION WAY-BACK: dpkg's records cannot be put back, so each trial is undone by dpkg.
sweep_dpkg() {
	local kind at

	for kind in full crash; do
		for ((at = 1; ; at++)); do
			echo "=== $1: $kind at write $at"
			arm $kind $at
			"$1"
			struck || break
			trials=$((trials + 1))
			struck_dpkg
			"$2"
			judge "${panels[1]}"
		done
		((at > 1)) || die "$1 wrote nothing"
		disarm
		"$2"
	done
}

dark_kernel() {
	install_kernel "$(releases_of 10 | tail -n 1)" headerless
}

# Armbian has only one kernel, so there the one before is installed again.
earlier_kernel() {
	if [[ $packaging == armbian ]]; then
		install_kernel "$(releases_of 9)"
	else
		remove_kernel "$(releases_of 10 | tail -n 1)" --purge
	fi
}

own_upgrade() {
	on_board dpkg -i /input/next.deb || struck
}

own_downgrade() {
	dpkg -i /input/package.deb
}

start_system "$1"
dpkg -i /input/package.deb

sweep '' "${panels[0]}" --write "${panels[0]}"
sweep "${panels[0]}" "${panels[1]}" --write "${second_options[@]}" "${panels[1]}"
build_unseen
sweep '' "${panels[1]}" --refresh
sweep_dpkg dark_kernel earlier_kernel
sweep_dpkg own_upgrade own_downgrade
sweep "${panels[1]}" '' --undo
echo "$trials faults"
