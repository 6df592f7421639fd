// SPDX-License-Identifier: GPL-2.0
/* What differs from bus to bus: the DSI link, and the ways to learn of HPD. */

#include <drm/drm_mipi_dsi.h>

#include "rig.h"

RIG_ALL_WIRINGS(all);
RIG_WIRINGS(dsi, WIRING_DSI);
RIG_WIRINGS(aux, WIRING_EDP, WIRING_EDP_B141);
RIG_WIRINGS(edp, WIRING_EDP, WIRING_EDP_B141, WIRING_EDP_PLATFORM);

static void binds_without_port(struct kunit *test)
{
	rig_plug(test, test->param_value);
	rig_apply(test, "no_port");
	KUNIT_EXPECT_NOT_NULL(test, rig_panel(test));
}

static void dsi_link_is_the_datasheets(struct kunit *test)
{
	rig_start(test, "four_lanes");
	rig_light(test);
	KUNIT_EXPECT_EQ(test, sim.dsi->lanes, 4);
	KUNIT_EXPECT_EQ(test, sim.dsi->format, MIPI_DSI_FMT_RGB888);
	KUNIT_EXPECT_EQ(test, sim.dsi->mode_flags,
			MIPI_DSI_MODE_VIDEO | MIPI_DSI_CLOCK_NON_CONTINUOUS);
}

static void expect_lanes_refused(struct kunit *test, const char *variant)
{
	rig_plug(test, test->param_value);
	rig_apply(test, variant);
	KUNIT_EXPECT_FALSE(test, rig_bound());
	KUNIT_EXPECT_NULL(test, sim.dsi);
	rig_expect_complaints(test, 1, "has 2, but AUO B116XAN03.1 works on 4 lanes only");
}

static void two_lanes_at_host_are_refused(struct kunit *test)
{
	expect_lanes_refused(test, "two_lanes_at_host");
}

static void two_lanes_at_panel_are_refused(struct kunit *test)
{
	expect_lanes_refused(test, "two_lanes_at_panel");
}

/* The soonest and the latest HPD that the datasheets allow, and one between. */
static void expect_video_after_hpd(struct kunit *test, const char *variant)
{
	static const unsigned int hpd_ms[] = { 0, 80, 200 };
	int i;

	for (i = 0; i < ARRAY_SIZE(hpd_ms); i++) {
		rig_plug(test, test->param_value);
		sim.hpd_ms = hpd_ms[i];
		rig_boot(test, variant);
		KUNIT_EXPECT_EQ(test, !!sim.connector->edid_blob_ptr,
				!strcmp(rig_device()->bus->name, "dp-aux"));
		rig_light(test);
		KUNIT_EXPECT_EQ(test, sim.checker.measured[RULE_HPD_TO_VIDEO].count, 1);
		KUNIT_EXPECT_EQ(test, sim.checker.rises[SIG_VDD], 1);
		rig_exit(test);
	}
}

static void hpd_from_gpio(struct kunit *test)
{
	expect_video_after_hpd(test, NULL);
}

static void hpd_from_host(struct kunit *test)
{
	expect_video_after_hpd(test, "host_hpd");
}

static void no_hpd(struct kunit *test)
{
	expect_video_after_hpd(test, "no_hpd");
}

static void hpd_that_the_aux_host_cannot_report(struct kunit *test)
{
	expect_video_after_hpd(test, "hpd_unknown");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(binds_without_port, all_gen_params),
	KUNIT_CASE_PARAM(dsi_link_is_the_datasheets, dsi_gen_params),
	KUNIT_CASE_PARAM(two_lanes_at_host_are_refused, dsi_gen_params),
	KUNIT_CASE_PARAM(two_lanes_at_panel_are_refused, dsi_gen_params),
	KUNIT_CASE_PARAM(hpd_from_gpio, edp_gen_params),
	KUNIT_CASE_PARAM(hpd_from_host, edp_gen_params),
	KUNIT_CASE_PARAM(no_hpd, edp_gen_params),
	KUNIT_CASE_PARAM(hpd_that_the_aux_host_cannot_report, aux_gen_params),
	{ }
};

RIG_SUITE(bus, cases);
