# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# Follow what the setup command prints on the systems that it does not edit.

# The tree that it has written, and the check that --write is refused
ask_advice() {
	install_package
	declines "--write" setup --write "$panel"
	says "Wrote /boot/" setup "$panel"
	loaded_tree=$(sed -n 's|^Wrote \([^ ]*\.dtb\) .*|\1|p' <<<"$output")
}

# hands_over [PANEL]
hands_over() {
	judge_safe
	[[ $next_panel == "${1:-}" ]]
	hand_over
}

# start_efi PROGRAM: the EFI system partition is /boot/efi.
start_efi() {
	mkdir -p /sys/firmware/efi
	own_partition /boot/efi
	install -D "$1" /boot/efi/EFI/BOOT/BOOTAA64.EFI
}

separate_boot() {
	cp -a /boot /tmp/boot
	own_partition /boot
	cp -a /tmp/boot/. /boot
}

# follow_for_grub SUITE root|boot: Debian's own 41_custom ends grub.cfg, as in update-grub.
follow_for_grub() {
	local files=/input/efi-$1 boot=/boot

	[[ $2 == root ]] || { separate_boot && boot=; }
	start_efi "$files/usr/lib/grub/arm64-efi/monolithic/grubaa64.efi"
	mkdir -p /boot/grub /boot/efi/EFI/debian
	cat >/boot/efi/EFI/debian/grub.cfg <<-END
		search.file $boot/grub/grub.cfg root
		set prefix=(\$root)$boot/grub
		configfile \$prefix/grub.cfg
	END
	cat >/boot/grub/grub.cfg <<-END
		set timeout=0
		menuentry Linux {
			linux $boot/vmlinuz-$(release 8) $command_line
			initrd $boot/initrd.img-$(release 8)
		}
		$(sh "$files/etc/grub.d/41_custom")
	END

	ask_advice
	said /boot/grub/custom.cfg
	printed_lines >/boot/grub/custom.cfg
}

grub() {
	follow_for_grub "$@"
	hands_over "$panel"
}

# The user's line stays, so its file must too, without the panel.
grub_after_uninstall() {
	follow_for_grub "$@"
	on_board dpkg -r laptop-panels-dkms
	hands_over
}

# systemd_boot SUITE
systemd_boot() {
	local entry=/boot/efi/loader/entries/linux.conf

	start_efi "/input/efi-$1/usr/lib/systemd/boot/efi/systemd-bootaa64.efi"
	kernel_dir=/boot/efi
	cp /boot/{vmlinuz,initrd.img}-* $kernel_dir
	mkdir -p ${entry%/*}
	printf '%s\n' "linux /vmlinuz-$(release 8)" "initrd /initrd.img-$(release 8)" \
		"options $command_line" >$entry

	ask_advice
	said ${entry%/*}
	printed_lines | grep '^cp ' | sh -e
	printed_lines | grep -v '^cp ' >>$entry
	hands_over "$panel"
}

make_script() {
	mkimage -A arm -T script -C none -d /boot/boot.cmd /boot/boot.scr >/dev/null
}

# The initrd's size is that of the last load, so the tree can only be changed where it is loaded.
own_script() {
	local load="load \${devtype} \${devnum}:\${distro_bootpart}" tree

	tree=/usr/lib/linux-image-$(release 8)/$tree_name
	cat >/boot/boot.cmd <<-END
		setenv bootargs $command_line
		$load \${kernel_addr_r} /boot/vmlinuz-$(release 8)
		$load \${fdt_addr_r} $tree
		$load \${ramdisk_addr_r} /boot/initrd.img-$(release 8)
		booti \${kernel_addr_r} \${ramdisk_addr_r}:\${filesize} \${fdt_addr_r}
	END
	make_script

	ask_advice
	said "change the file"
	sed -i "s|$tree|$(printed_lines)|" /boot/boot.cmd
	make_script
	lit 8
	hand_over
}

unknown() {
	ask_advice
	[[ ! $(printed_lines) ]]
	says '' on_board laptop-panels-boot-line
	[[ $(printed_lines) == "sudo laptop-panels-setup <panel>" ]]
}
