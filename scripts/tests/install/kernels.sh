# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Stand-in kernel packages: real .debs with a kernel's files and hooks, and a line of text for
# an image. A kernel is of one KIND:
#
#   healthy       its headers build our drivers
#   headerless    its headers are not installed
#   incompatible  its headers fail to build them
#   lacking       they build, but the kernel has no driver for the panel's backlight
#   newer         healthy, but of a version whose source is nowhere
#   compiling     its headers really compile our drivers

debs=/run/system/debs
# Where the configuration comes from, and what compiles
real_headers=$STOCK/headers

# pack DIR PACKAGE VERSION [FIELD...]: make DIR into a package, and print its file.
pack() {
	mkdir -p "$1/DEBIAN"
	printf '%s\n' "Package: $2" "Version: $3" "Architecture: all" "Maintainer: nobody" \
		"Description: stand-in" "${@:4}" >"$1/DEBIAN/control"
	dpkg-deb -Znone --build "$1" "$debs/$2_$3.deb" >/dev/null
	rm -r "$1"
	echo "$debs/$2_$3.deb"
}

# add_scripts DIR RELEASE STAND-IN SCRIPT...
add_scripts() {
	local script

	mkdir -p "$1/DEBIAN"
	for script in "${@:4}"; do
		sed "s/@RELEASE@/$2/" "$stand_ins/$3.sh" >"$1/DEBIAN/$script"
		chmod 755 "$1/DEBIAN/$script"
	done
}

# package_name image|dtb|headers RELEASE: Armbian has one name for all releases.
package_name() {
	if [[ $packaging == armbian ]]; then
		echo "linux-$1-${2#*-}"
	else
		echo "linux-$1-$2"
	fi
}

# kernel_config RELEASE: Debian's, with the system's extra_options and without its absent_option.
kernel_config() {
	local option lacks='^$'

	[[ $(<"/run/system/kinds/$1") != lacking ]] || lacks=^CONFIG_BACKLIGHT_PWM=
	[[ $(<"/run/system/kinds/$1") != newer ]] || echo "# Linux/arm64 6.1.999 Kernel Configuration"
	grep -v -e "$lacks" -e "^CONFIG_${absent_option:-}=" "$real_headers/.config"
	for option in "${extra_options[@]}"; do
		echo "CONFIG_$option=m"
	done
}

# add_trees DIR RELEASE: the tree says which kernel it came with, so that a stale copy shows.
add_trees() {
	install -D -m 644 "/input/$plain_tree" "$1/$tree_name"
	fdtput -t s "$1/$tree_name" / stand-in,release "$2"
	[[ ! -d /run/system/overlays ]] || cp -r /run/system/overlays "$1"
}

# kernel_package image|dtb|headers RELEASE: print the file of that package.
kernel_package() {
	local dir=$debs/work release=$2
	local modules=$dir/lib/modules/$2 headers=$dir/usr/src/linux-headers-$2

	case $1 in
	image)
		mkdir -p "$dir/boot" "$modules/kernel"
		echo "Linux version $release (stand-in)" >"$dir/boot/vmlinuz-$release"
		kernel_config "$release" >"$dir/boot/config-$release"
		add_trees "$dir${trees_dir/RELEASE/$release}" "$release"
		# Newer DKMS takes a kernel without any module for one that has been removed.
		cp "$STOCK"/modules/kernel/drivers/net/dummy.ko* "$modules/kernel"
		touch "$modules"/modules.{order,builtin,builtin.modinfo}
		[[ $packaging != armbian ]] || depmod -b "$dir" "$release"
		;;
	dtb) add_trees "$dir/boot/dtb-$release" "$release" ;;
	headers)
		mkdir -p "$modules" "$headers/include/config"
		ln -s "${headers#"$dir"}" "$modules/build"
		kernel_config "$release" | tee "$headers/.config" >"$headers/include/config/auto.conf"
		cp "$stand_ins/headers.mk" "$headers/Makefile"
		touch "$headers/$(<"/run/system/kinds/$release")"
		ln -s "$real_headers" "$headers/real"
		mkdir -p "$headers/scripts"
		ln -s ../real/scripts/kconfig "$headers/scripts"
		[[ $packaging == armbian ]] || install -D /bin/true "$headers/scripts/mod/modpost"
		;;
	esac

	case $packaging/$1 in
	armbian/*) add_scripts "$dir" "$release" armbian-package {pre,post}{inst,rm} ;;
	*/image) add_scripts "$dir" "$release" debian-image {pre,post}{inst,rm} ;;
	*/headers) add_scripts "$dir" "$release" debian-headers postinst ;;
	esac
	pack "$dir" "$(package_name "$1" "$release")" "${release%-[a-z]*}"
}

# kernel_dpkg ARGUMENT...: whatever becomes of our drivers, a kernel's package must not fail.
kernel_dpkg() {
	on_board dpkg "$@" || die "dpkg $* failed"
}

# install_parts RELEASE PART...: as apt does, unpack all and configure each, in that order.
# Triggers run at the end.
install_parts() {
	local part files=()

	for part in "${@:2}"; do
		files+=("$(kernel_package "$part" "$1")")
	done
	kernel_dpkg --no-triggers --unpack "${files[@]}"
	for part in "${@:2}"; do
		kernel_dpkg --no-triggers --configure "$(package_name "$part" "$1")"
	done
	kernel_dpkg --triggers-only --pending
	rm "${files[@]}"
}

# install_kernel RELEASE [KIND [PART...]]: the PARTs are kernel_parts, in the order wanted.
install_kernel() {
	local part kind=${2:-healthy} order=("${@:3}") parts=()

	((${#order[@]})) || order=("${kernel_parts[@]}")
	for part in "${order[@]}"; do
		[[ $kind/$part == headerless/headers ]] || parts+=("$part")
	done
	echo "$kind" >"/run/system/kinds/$1"
	install_parts "$1" "${parts[@]}"
}

# remove_kernel RELEASE [--remove|--purge]
remove_kernel() {
	local packages=("$(package_name image "$1")")

	! has_headers "$1" || packages+=("$(package_name headers "$1")")
	kernel_dpkg "${2:---remove}" "${packages[@]}"
}

has_headers() {
	[[ -x /usr/src/linux-headers-$1/scripts/mod/modpost ]]
}

# The releases that are installed, the oldest first
installed_kernels() {
	find /lib/modules/ -mindepth 2 -maxdepth 2 -name kernel | cut -d / -f 4 | sort -V
}
