# SPDX-License-Identifier: GPL-2.0
# Run from the top of the project: make -f scripts/panelctl/Makefile [OUT=build]

OUT ?= build
CFLAGS ?= -O2 -g

here := scripts/panelctl
objdir := $(OUT)/panelctl-objects
sources := $(wildcard $(here)/*.c) drivers/panel-laptop-desc.c
objects := $(sources:%.c=$(objdir)/%.o)
version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
flags := -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -DPANELCTL_VERSION='"$(version)"' \
	-I$(here)/include -Idrivers

$(OUT)/panelctl: $(objects)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lfdt

$(objdir)/%.o: %.c $(here)/Makefile dkms.conf | libfdt
	@mkdir -p $(@D)
	@$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

libfdt:
	@$(CC) --version >/dev/null 2>&1 || \
		{ echo "error: panelctl needs a C compiler: apt-get install gcc" >&2; exit 1; }
	@$(CC) $(CPPFLAGS) $(CFLAGS) -include libfdt.h -E -x c /dev/null >/dev/null 2>&1 || \
		{ echo "error: panelctl needs libfdt: apt-get install libfdt-dev" >&2; exit 1; }

sparse:
	@sparse -Wsparse-error $(flags) -I/usr/include/$$($(CC) -print-multiarch) $(sources)

-include $(objects:.o=.d)

.PHONY: libfdt sparse
