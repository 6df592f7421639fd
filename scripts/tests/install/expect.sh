# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Expectations on what a command prints and changes, for the scripts that run in a scratch root.

# says TEXT COMMAND...: it succeeds. This sets output.
says() {
	output=$("${@:2}" 2>&1) || die "${*:2} failed: $output"
	said "$1"
}

# refuses TEXT COMMAND...: it fails. This sets output.
refuses() {
	! output=$("${@:2}" 2>&1) || die "${*:2} should have failed: $output"
	said "$1"
}

said() {
	[[ $output$'\n' == *"$1"* ]] || die "expected '$1' in: $output"
}

# The lines in output that are meant to be copied
printed_lines() {
	sed -n '/ -> /!s/^    //p' <<<"$output"
}

# Every file that differs from the host's, but for dpkg's, depmod's and DKMS's own records.
snapshot() {
	find /boot /changes \( -path /changes/var/lib/dpkg -o -path /changes/var/log -o \
		-path /changes/var/cache -o -name 'mok.*' -o -name 'modules.*' \) -prune -o \
		-type f -exec md5sum {} + -o \
		\( -type l -o -path '/boot/*' -o -path '*laptop*' \) -print | sort
}

unchanged_since() {
	snapshot | diff "$1" -
}

# The snapshot may only have grown: no boot file was edited.
only_added_since() {
	[[ ! $(snapshot | comm -23 "$1" -) ]] || die "a file was changed: $(snapshot | comm -23 "$1" -)"
}

# declines TEXT COMMAND...: it fails, and has changed nothing.
declines() {
	snapshot >/tmp/declined
	refuses "$@"
	unchanged_since /tmp/declined
}
