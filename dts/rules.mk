# SPDX-License-Identifier: GPL-2.0
# How a board's fragment and a panel's become an overlay. It needs cpp and dtc, and no kernel.

DTC ?= dtc
DTS_CPP ?= cpp
DTS_SOURCES := $(wildcard dts/*.dtso dts/include/* dts/panels/*/* dts/boards/*/*) dts/rules.mk

# overlay source,board fragment,panel fragment[,cpp flags]
define overlay
@mkdir -p $(@D)
@$(DTS_CPP) -nostdinc -undef -x assembler-with-cpp -I. -Idts/include $4 \
	-DBOARD_FRAGMENT='"$2"' -DPANEL_FRAGMENT='"$3"' -o $@.dts $1
@$(DTC) -q -I dts -O dtb -o $@.tmp $@.dts && rm $@.dts && mv $@.tmp $@
endef
