# SPDX-License-Identifier: GPL-2.0
# Kbuild reads the file Kbuild instead of this one.

KDIR ?= /lib/modules/$(shell uname -r)/build

# Scripts get these from the environment, where a user's text stays text.
export KDIR KERNEL PANEL BOARD

# With the 6.12 of make test, these are the supported kernels.
MATRIX := 6.1 7.x 6.12-arm

# Whatever else is set on the command line goes on to kbuild: ARCH, CROSS_COMPILE, W, C, LLVM...
KBUILD_NAMES = $(foreach name,$(filter-out KDIR KERNEL PANEL BOARD,$(.VARIABLES)),\
	$(if $(filter command line,$(origin $(name))),$(name)))
KBUILD = scripts/modules.sh "$$KDIR" build/modules $(foreach name,$(KBUILD_NAMES),$(name)="$$$(name)")

modules modules_install:
	@$(KBUILD) $@

overlays:
	@$(MAKE) --no-print-directory -f dts/Makefile

install uninstall:
	@scripts/install.sh $@

deb:
	@scripts/deb.sh

demo:
	@scripts/demo.sh $${PANEL:+"$$PANEL"}

test:
	@scripts/test.sh lint kbuild kunit demo system

test-all:
	@scripts/test.sh overlays overlays-rpi stock install walk debug \
		$(foreach kernel,$(MATRIX),kunit:$(kernel) demo:$(kernel) system:$(kernel))

bench mutants:
	@scripts/$@.sh

lint:
	@scripts/test.sh lint

clean:
	rm -rf build

define HELP
Build:
  modules          the drivers, in build/modules/drivers (the default)
                   KDIR=<kernel build tree> ARCH=... CROSS_COMPILE=...
  modules_install  copy them to the kernel's module directory; INSTALL_MOD_PATH=...
  overlays         build/overlays/<board>-<panel>.dtbo; needs no kernel
  deb              a DKMS package, in build/
  clean            remove build/

On the board, as root:
  install          register with DKMS, install the overlays and print the boot line
                   BOARD=<name> PANEL=<name> if they are not to be guessed or listed
  uninstall        remove all that install put there

On the simulated board (Debian; these install what they lack):
  demo             light each panel, or PANEL=<name>; pictures go to build/demo
  test             linters, KUnit suites and the demo
  test-all         overlays, bindings, every kernel, the long walk and the install
  bench            time, size and memory beside mainline's drivers
  mutants          break each step of the power sequence, and see a test fail
  lint             the linters alone
                   KERNEL=6.1|6.12|7.x|6.12-arm picks the kernel of demo and test

Kernels are cached in ~/.cache/laptop-panels, or in LAPTOP_PANELS_CACHE.
endef
export HELP

help:
	@echo "$$HELP"

.PHONY: modules modules_install overlays install uninstall deb demo test test-all bench mutants lint clean help
