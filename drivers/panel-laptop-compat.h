/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the supported kernels, 6.1 and later. */
#ifndef PANEL_LAPTOP_COMPAT_H
#define PANEL_LAPTOP_COMPAT_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/version.h>

#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#define LAPTOP_PANEL_KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

#if LAPTOP_PANEL_KERNEL_BEFORE(6, 1)
#error "laptop-panels needs Linux 6.1 or later"
#endif

/* 6.16 counts references to panels, and 7.x offers no other way to make one. */
#ifndef devm_drm_panel_alloc
static inline void *laptop_panel_compat_alloc(struct device *dev, size_t size, size_t offset,
					      const struct drm_panel_funcs *funcs, int connector)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector) \
	laptop_panel_compat_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector)
#endif

#if LAPTOP_PANEL_KERNEL_BEFORE(6, 13)
static inline void laptop_panel_hrtimer_setup(struct hrtimer *timer,
					      enum hrtimer_restart (*function)(struct hrtimer *),
					      clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define laptop_panel_hrtimer_setup	hrtimer_setup
#endif

/* Before 6.3, drm_edid_connector_update() adds the modes too. */
#if LAPTOP_PANEL_KERNEL_BEFORE(6, 3)
static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	return 0;
}
#endif

/* The flag came in 6.3, and no host of an earlier kernel sets it. */
static inline void laptop_panel_bridge_goes_first(struct drm_bridge *bridge)
{
#if !LAPTOP_PANEL_KERNEL_BEFORE(6, 3)
	bridge->pre_enable_prev_first = false;
#endif
}

/* Renamed during 7.x. Kbuild looks for the new name in the kernel's header. */
#ifdef LAPTOP_PANEL_HAS_DRM_OF_ORIENTATION
#define laptop_panel_of_orientation	drm_of_get_panel_orientation
#else
#define laptop_panel_of_orientation	of_drm_get_panel_orientation
#endif

/* The option has had two names. */
#define LAPTOP_PANEL_HAS_AUX_BUS \
	(IS_ENABLED(CONFIG_DRM_DISPLAY_DP_AUX_BUS) || IS_ENABLED(CONFIG_DRM_DP_AUX_BUS))

#endif
