# SPDX-License-Identifier: GPL-2.0
# Pair each dts/boards/<board>/<link>.dtsi with each dts/panels/<link>/<panel>.dtsi,
# but for the panels that its board.conf lists under "without".
# Run from the top of the project.

include dts/rules.mk

OUT := build/overlays

.DEFAULT_GOAL := all

# pair board fragment,panel fragment,output
define pair
all: $3
$3: $(DTS_SOURCES)
	@echo "  DTC     $3"
	$$(call overlay,dts/overlay.dtso,$1,$2)
endef

output = $(OUT)/$(notdir $(patsubst %/,%,$(dir $1)))-$(basename $(notdir $2)).dtbo
panels = $(filter-out $(foreach name,$(shell sed -n 's/^without = //p' $(dir $1)board.conf),%/$(name).dtsi),\
	$(wildcard dts/panels/$(basename $(notdir $1))/*.dtsi))

$(foreach board,$(wildcard dts/boards/*/*.dtsi),\
	$(foreach panel,$(call panels,$(board)),\
		$(eval $(call pair,$(board),$(panel),$(call output,$(board),$(panel))))))

.PHONY: all
