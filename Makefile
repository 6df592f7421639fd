# SPDX-License-Identifier: GPL-2.0
# Kbuild reads the file Kbuild instead of this one.

KDIR ?= /lib/modules/$(shell uname -r)/build

# Scripts get these from the environment, where a user's text stays text.
export KDIR KERNEL PANEL

# Whatever else is set on the command line goes on to kbuild: ARCH, CROSS_COMPILE, W, C, LLVM...
KBUILD_NAMES = $(foreach name,$(filter-out KDIR KERNEL PANEL,$(.VARIABLES)),\
	$(if $(filter command line,$(origin $(name))),$(name)))
KBUILD = scripts/modules.sh "$$KDIR" build/modules $(foreach name,$(KBUILD_NAMES),$(name)="$$$(name)")

modules modules_install:
	@$(KBUILD) $@

demo:
	@scripts/demo.sh $${PANEL:+"$$PANEL"}

test:
	@scripts/test.sh lint kbuild kunit demo

lint:
	@scripts/test.sh lint

clean:
	rm -rf build

define HELP
Build:
  modules          the drivers, in build/modules/drivers (the default)
                   KDIR=<kernel build tree> ARCH=... CROSS_COMPILE=...
  modules_install  copy them to the kernel's module directory; INSTALL_MOD_PATH=...
  clean            remove build/

On the simulated board (Debian; these install what they lack):
  demo             light each panel, or PANEL=<name>; pictures go to build/demo
  test             linters, KUnit suites and the demo
  lint             the linters alone

Kernels are cached in ~/.cache/laptop-panels, or in LAPTOP_PANELS_CACHE.
endef
export HELP

help:
	@echo "$$HELP"

.PHONY: modules modules_install demo test lint clean help
