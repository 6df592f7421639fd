# SPDX-License-Identifier: GPL-2.0

obj-m += drivers/

# LAPTOP_PANELS_TESTS=1 adds the simulated board and, with KUnit, the suites.
obj-$(if $(LAPTOP_PANELS_TESTS),m) += kunit/

# Helpers that "laptop-panels-setup --build-missing" has built for this kernel, such as the AUX bus
LAPTOP_PANELS_ADDED ?= /lib/modules/$(KERNELRELEASE)/updates/laptop-panels
ifneq ($(wildcard $(LAPTOP_PANELS_ADDED)/helpers.mk),)
include $(LAPTOP_PANELS_ADDED)/helpers.mk
KBUILD_EXTRA_SYMBOLS += $(LAPTOP_PANELS_ADDED)/Module.symvers
endif

# Out of tree there is no Kconfig, so name what is missing before the linker lists symbols.
# "make clean" reads this file without the kernel's configuration.
ifdef CONFIG_MODULES

laptop-lacks = $(strip $(foreach option,$(addprefix CONFIG_,$1),$(if $($(option)),,$(option))))

laptop-missing := $(call laptop-lacks,OF GPIOLIB REGULATOR BACKLIGHT_CLASS_DEVICE DRM)
ifneq ($(laptop-missing),)
$(error this kernel lacks $(laptop-missing). Enable that and rebuild the kernel)
endif

# These have no prompt of their own.
laptop-missing := $(call laptop-lacks,DRM_PANEL DRM_KMS_HELPER VIDEOMODE_HELPERS)
ifneq ($(laptop-missing),)
$(error this kernel lacks $(laptop-missing). Enable CONFIG_DRM_PANEL_EDP, which selects that, \
	and rebuild the kernel)
endif

ifndef CONFIG_DRM_MIPI_DSI
$(warning this kernel lacks CONFIG_DRM_MIPI_DSI, so panel-laptop-dsi is left out. \
	For a DSI panel, enable the board's DSI host driver and rebuild the kernel)
endif

laptop-missing := $(call laptop-lacks,REGULATOR_FIXED_VOLTAGE BACKLIGHT_PWM)
ifneq ($(laptop-missing),)
$(warning this kernel lacks $(laptop-missing), which the overlays use. \
	Enable that and rebuild the kernel)
endif

endif
