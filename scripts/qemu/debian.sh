# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# Fetch packages of any Debian suite and architecture. All apt state is private
# to the cache, so the host's own set-up is neither changed nor locked.

# The mirror that the host uses, unless DEBIAN_MIRROR names one.
debian_mirror() {
	local mirror=${DEBIAN_MIRROR:-}

	# shellcheck disable=SC2016
	[[ $mirror ]] || mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' |
		grep -E '(/debian/|debian\.list/?)$' | head -n 1) || true
	[[ $mirror ]] || die "apt has no Debian mirror here; set DEBIAN_MIRROR to the URL of one"
	echo "$mirror"
}

# private_apt SUITE ARCH apt-get|apt-cache ARGUMENT...
private_apt() {
	local state=$cache/apt/$1-$2

	APT_CONFIG=$state/apt.conf flock "$state.lock" "${@:3}"
}

# debian_update SUITE ARCH: refresh the lists. A backports suite includes its base.
# ARCH may be 'source'.
debian_update() {
	local state=$cache/apt/$1-$2 mirror suite type=deb
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg

	need debian-archive-keyring
	mirror=$(debian_mirror)
	[[ $2 != source ]] || type='deb-src'
	mkdir -p "$state"/{lists/partial,archives/partial,empty}
	touch "$state/status"
	for suite in $(printf '%s\n' "$1" "${1%-backports}" | uniq); do
		echo "$type [signed-by=$keyring] $mirror $suite main non-free-firmware"
	done >"$state/sources.list"
	cat >"$state/apt.conf" <<-END
		Dir::State "$state";
		Dir::State::status "$state/status";
		Dir::Cache "$state";
		Dir::Etc::SourceList "$state/sources.list";
		Dir::Etc::SourceParts "$state/empty";
		Dir::Etc::PreferencesParts "$state/empty";
		Dir::Etc::Parts "$state/empty";
		APT::Architecture "$2";
		APT::Architectures { "$2"; };
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
	END
	# The host's hooks stay out, but its way to the network is needed.
	apt-config dump | grep -iE '^Acquire::https?::' >>"$state/apt.conf" || true
	private_apt "$1" "$2" apt-get -qq --error-on=any update >&2
}

# debian_unpack SUITE ARCH DIR PACKAGE...: after debian_update.
debian_unpack() (
	local deb downloads

	downloads=$(mktemp -d "$cache/apt/download.XXXXXX")
	trap 'rm -rf "$downloads"' EXIT
	mkdir -p "$3"
	cd "$downloads" || exit
	private_apt "$1" "$2" apt-get -q download "${@:4}" >&2
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$3"
	done
)
