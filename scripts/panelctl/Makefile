# SPDX-License-Identifier: GPL-2.0
# Run from the top of the project: make -f scripts/panelctl/Makefile [OUT=build]

OUT ?= build
CFLAGS ?= -O2 -g

# In the order of the data flow. A stage includes only those before it.
STAGES := base read decode decide write boot doctor setup commands

here := scripts/panelctl
objdir := $(OUT)/panelctl-objects
sources := $(wildcard $(STAGES:%=$(here)/%/*.c)) drivers/panel-laptop-desc.c
objects := $(sources:%.c=$(objdir)/%.o)
confs := $(sort $(wildcard dts/*/*.conf dts/*/*/*.conf))
version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	 -D_GNU_SOURCE -DPANELCTL_VERSION='"$(version)"' \
	-I$(here) -I$(here)/base/include -Idrivers -I$(objdir)

$(OUT)/panelctl: $(objects)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lfdt

$(objdir)/%.o: %.c $(here)/Makefile dkms.conf | libfdt $(objdir)/confs.h
	@mkdir -p $(@D)
	@$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The hosts, boards and vendors are compiled in, as { file, key, value } for each line, sorted by file.
$(objdir)/confs.h: $(confs) $(wildcard dts/*/ dts/*/*/)
	@mkdir -p $(@D)
	@grep -H '^[a-z]' $(confs) | \
		sed -E 's/["\\]/\\&/g; s/^dts\/([^:]*):([^ =]*) *= *(.*)/{ "\1", "\2", "\3" },/' >$@

libfdt:
	@$(CC) --version >/dev/null 2>&1 || \
		{ echo "error: panelctl needs a C compiler: apt-get install gcc" >&2; exit 1; }
	@$(CC) $(CPPFLAGS) $(CFLAGS) -include libfdt.h -E -x c /dev/null >/dev/null 2>&1 || \
		{ echo "error: panelctl needs libfdt: apt-get install libfdt-dev" >&2; exit 1; }

sparse: $(objdir)/confs.h
	@sparse -Wsparse-error -D__STDC_NO_VLA__ $(flags) \
		-I/usr/include/$$($(CC) -print-multiarch) $(sources)

-include $(objects:.o=.d)

.PHONY: libfdt sparse
