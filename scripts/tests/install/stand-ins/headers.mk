# SPDX-License-Identifier: GPL-2.0
# Stands in for the Makefile of a kernel's headers. Compiling would be most of the time of each
# upgrade, so this hands out the modules that fixture.sh has built against Debian's headers.
# Any other build goes to the real headers.

ifneq ($(if $(wildcard $(M)/dkms.conf),$(wildcard compiling),other),)
modules clean:
	$(MAKE) -C real ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- $@
else
modules:
	@test -x scripts/mod/modpost || { echo "scripts/mod/modpost: not found"; exit 1; }
	@test ! -e incompatible || { echo "error: this kernel has changed its interfaces"; exit 1; }
	@! grep -r '^#error broken on purpose' $(M)/drivers
	cp /input/modules/*.ko $(M)/drivers

clean:
	rm -f $(M)/drivers/*.ko
endif
