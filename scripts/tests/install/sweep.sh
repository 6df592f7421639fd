#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: sweep.sh SYSTEM
# Meet each write of a setup, a second setup, a refresh and an undo with a full disk, and with
# a kill. The system must still boot, and the same command must then finish the job. The same
# goes for the writes of our hooks when a new kernel comes, and of our own upgrade.

# shellcheck source=scripts/tests/install/system.sh
. "$(dirname "$0")/system.sh"
# shellcheck source=scripts/tests/install/faults.sh
. "$tests/faults.sh"

# What is put back before each trial. A run of dpkg changes the second list too.
places=(/boot /etc/{default,flash-kernel,u-boot-menu} /var/lib/laptop-panels '/usr/lib/linux-image-*')
dpkg_places=(/var/lib/{dpkg,dkms} /usr/{src,lib/modules,{lib,share}/laptop-panels})
seen=/run/laptop-panels.seen
trials=0

# copy_places FROM TO
copy_places() {
	rsync -a --hard-links --delete --checksum "${filter[@]}" --exclude='*' "$1" "$2"
}

# save PLACE...
save() {
	local place

	filter=(--include=/{etc,var,var/lib,usr,usr/lib,usr/share}/)
	for place; do
		filter+=("--include=$place/***")
	done
	copy_places / /run/system/saved
}

# restore FAULT N: go back to what was saved, with that fault to come.
restore() {
	copy_places /run/system/saved/ /
	rm -f $seen
	arm "$1" "$2"
}

# The names of all that differs from the saved state, and the hashes of the files among them
changes() {
	local name names files=()

	names=$(rsync -rl --checksum --dry-run --delete --out-format=/%n --exclude='make.log' \
		"${filter[@]}" --exclude='*' / /run/system/saved)
	echo "$names"
	while read -r name; do
		[[ ! -f $name ]] || files+=("$name")
	done <<<"$names"
	md5sum /dev/null "${files[@]}"
}

# each_fault "KIND..." CHECK COMMAND...: meet each of the command's writes with each kind of fault.
# Many faults end alike, so CHECK runs once for each state, with the command's status.
each_fault() {
	local count at kind status state
	local -A judged=()

	restore none 0
	"${@:3}"
	cat $writes
	count=$(wc -l <$writes)
	((count)) || die "${*:3} wrote nothing"
	! grep ' /etc/' $writes | grep -vE ' /etc/(default|flash-kernel|u-boot-menu)' ||
		die "this file would not be put back between trials"

	for kind in $1; do
		for ((at = 1; at <= count; at++)); do
			echo "=== ${*:3}: $kind at write $at"
			restore "$kind" $at
			status=0
			"${@:3}" || status=$?
			struck || die "the command did not get to that write this time"
			trials=$((trials + 1))

			state=$kind$status$(changes | md5sum)
			[[ ${judged[$state]:-} ]] || "$2" $status
			judged[$state]=yes
		done
	done
	restore none 0
}

# The same command must finish the job.
check_setup() {
	judge_struck "$1" "$before" "$wanted"
	arm none 0
	# An undo that had all but finished leaves nothing to undo.
	"${command[@]}" || [[ ${command[-1]} == --undo ]]
	judge "$wanted"
}

# sweep BEFORE WANTED ARGUMENT...: it ends with the command having run without a fault.
sweep() {
	local before=$1 wanted=$2 command=(on_board laptop-panels-setup "${@:3}")

	save "${places[@]}"
	each_fault "full kill" check_setup "${command[@]}"
	"${command[@]}"
	judge "$wanted"
}

check_dpkg() {
	(($1 == 0)) || die "the fault has stopped the step"
	struck_dpkg
	"$way_back"
	judge "${panels[1]}"
}

# sweep_dpkg ACTION WAY-BACK: after each fault, WAY-BACK must bring the panel back.
sweep_dpkg() {
	local way_back=$2

	save "${places[@]}" "${dpkg_places[@]}"
	each_fault "full crash" check_dpkg "$1"
	judge "${panels[1]}"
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

new_kernel() {
	install_kernel "$(releases_of 10 | tail -n 1)" "$swept_kind"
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
# mkimage would stamp each image with the time, and no two states would be alike.
printf '#!/bin/sh\nSOURCE_DATE_EPOCH=1 exec /usr/bin/mkimage "$@"\n' >/usr/local/bin/mkimage
chmod 755 /usr/local/bin/mkimage
dpkg -i /input/package.deb

sweep '' "${panels[0]}" --write "${panels[0]}"
sweep "${panels[0]}" "${panels[1]}" --write "${second_options[@]}" "${panels[1]}"
build_unseen
sweep '' "${panels[1]}" --refresh
sweep_dpkg new_kernel earlier_kernel
sweep_dpkg own_upgrade own_downgrade
sweep "${panels[1]}" '' --undo
echo "$trials faults"
