// SPDX-License-Identifier: GPL-2.0
/* The generic compatibles, with a panel that the table does not know and with one that it does. */

#include <kunit/test.h>

#include <linux/bits.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/string.h>

#include <drm/drm_modes.h>

#include "rig.h"

#define GENERIC_LVDS	{ "lvds", "generic-lvds" }
#define GENERIC_EDP	{ "edp", "generic-edp" }

RIG_WIRINGS(both, GENERIC_LVDS, GENERIC_EDP);
RIG_WIRINGS(lvds, GENERIC_LVDS);
RIG_WIRINGS(any_lvds, GENERIC_LVDS, WIRING_LVDS);
RIG_WIRINGS(edp, GENERIC_EDP);
RIG_WIRINGS(no_ddc, { "edp-platform", "generic-edp" });
RIG_WIRINGS(known, WIRING_LVDS, WIRING_LVDS_INNOLUX, WIRING_EDP, WIRING_EDP_B141);

#define EDID_INPUT	20
#define INPUT_8_BPC_DP	0xa5

static void cycle(struct kunit *test)
{
	rig_light(test);
	rig_blank(test);
	while (sim_high(SIG_VDD) && !sim_verdict())
		rig_sleep_ms(1);
	rig_light(test);
}

static s64 least_ms(enum sim_rule rule)
{
	return div_s64(sim.checker.measured[rule].least, USEC_PER_MSEC);
}

static void edid_gives_mode_and_size(struct kunit *test)
{
	struct drm_display_mode want;

	rig_start(test, NULL);
	cycle(test);
	KUNIT_ASSERT_TRUE(test, edid_timing(sim.edid, 0, &want));
	KUNIT_EXPECT_TRUE(test, drm_mode_equal(rig_mode(0), &want));
	KUNIT_EXPECT_NULL(test, rig_mode(1));
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.width_mm, 344);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.height_mm, 194);
	KUNIT_EXPECT_EQ(test, sim.format.bits_per_pixel, 18);
	rig_expect_status(test, "panel: generic");

	/* An unknown panel may lack the LED enable pin, so the wait counts from the PWM's end. */
	KUNIT_EXPECT_GE(test, least_ms(RULE_DARK_TO_VIDEO_OFF), 10 + 200);
	KUNIT_EXPECT_LT(test, least_ms(RULE_DARK_TO_VIDEO_OFF),
			10 + 200 + 10 + jiffies_to_msecs(2));

	/* Other waits add to these limits, so the checker would miss a small error. */
	rig_expect_status(test, sim.sheet->link == SIM_EDP ? "at least 250\n" : "at least 200\n");
	if (sim.sheet->link == SIM_EDP)
		rig_expect_status(test, "at most 200\n");
}

/* The tree is for 1366 x 768, and the EDID for 1600 x 900. */
static void panel_timing_wins(struct kunit *test)
{
	rig_start(test, "timing");
	cycle(test);
	KUNIT_EXPECT_EQ(test, sim.format.clock_khz, 72000);
	KUNIT_EXPECT_EQ(test, sim.format.hactive, 1366);
	KUNIT_EXPECT_EQ(test, sim.format.bits_per_pixel, 18);
	KUNIT_EXPECT_NULL(test, rig_mode(1));
}

static void expect_format(struct kunit *test, const char *variant, u8 input, u32 format, int bpc)
{
	rig_plug(test, test->param_value);
	sim.edid[EDID_INPUT] = input;
	edid_mend_checksum(sim.edid);
	rig_boot(test, variant);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bus_formats[0], format);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bpc, bpc);
	rig_light(test);
	rig_exit(test);
}

/* A panel of the table keeps its own format, unless the tree names one with the same pairs. */
static void known_panel_takes_only_jeida_24(struct kunit *test)
{
	static const struct wiring wiring = WIRING_LVDS;

	rig_plug(test, &wiring);
	rig_boot(test, "jeida24");
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bus_formats[0],
			MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA);
	rig_exit(test);

	rig_plug(test, &wiring);
	rig_boot(test, "vesa24");
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bus_formats[0],
			MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
}

static void data_mapping_decides_the_format(struct kunit *test)
{
	expect_format(test, NULL, INPUT_8_BPC_DP, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6);
	expect_format(test, "vesa24", 0x80, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8);
	expect_format(test, "jeida24", 0x80, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8);
}

static void expect_parallel_format(struct kunit *test, const char *variant, u32 format)
{
	rig_start(test, variant);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bus_formats[0], format);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.bpc, 6);
	rig_exit(test);
}

/* The depth stays that of the panel. */
static void parallel_format_replaces_the_mapping(struct kunit *test)
{
	expect_parallel_format(test, "rgb666", MEDIA_BUS_FMT_RGB666_1X18);
	expect_parallel_format(test, "rgb666_padhi", MEDIA_BUS_FMT_RGB666_1X24_CPADHI);
	expect_parallel_format(test, "rgb888", MEDIA_BUS_FMT_RGB888_1X24);
}

static void edid_or_tree_decides_the_depth(struct kunit *test)
{
	expect_format(test, NULL, INPUT_8_BPC_DP, MEDIA_BUS_FMT_RGB888_1X24, 8);
	expect_format(test, NULL, 0xb5, MEDIA_BUS_FMT_RGB888_1X24, 8);
	expect_format(test, NULL, 0x80, MEDIA_BUS_FMT_RGB666_1X18, 6);
	expect_format(test, "six_bits", INPUT_8_BPC_DP, MEDIA_BUS_FMT_RGB666_1X18, 6);
}

/* The display learns of the second link from the kernel's own helper, as real hosts do. */
static void dual_link(struct kunit *test)
{
	rig_start(test, "dual_link");
	rig_light(test);
	KUNIT_EXPECT_EQ(test, sim.format.lanes, 6);
	rig_unbind(test);
}

/* The checker has the limits for a tree without delays, and these trees undercut some. */
static void start_with_delays(struct kunit *test, const char *variant, unsigned long waived)
{
	rig_plug(test, test->param_value);
	rig_waive(waived);
	rig_boot(test, variant);
}

#define LIGHT_RULES \
	(BIT(RULE_POWER_TO_LIGHT) | BIT(RULE_HPD_TO_LIGHT) | BIT(RULE_VIDEO_TO_LIGHT))

static void light_waits_for_power_and_power_for_video(struct kunit *test)
{
	start_with_delays(test, "long_waits", LIGHT_RULES);
	cycle(test);
	rig_suspend(test, 0);
	KUNIT_EXPECT_GE(test, least_ms(RULE_HPD_TO_VIDEO), 150 - sim.hpd_ms);
	KUNIT_EXPECT_GE(test, least_ms(RULE_POWER_TO_LIGHT), 300);
	KUNIT_EXPECT_LT(test, least_ms(RULE_VIDEO_TO_LIGHT), 200);
	KUNIT_EXPECT_GE(test, least_ms(RULE_VIDEO_OFF_TO_POWER_OFF), 400);
}

static void light_waits_for_hpd(struct kunit *test)
{
	start_with_delays(test, "hpd_to_light", LIGHT_RULES);
	cycle(test);
	KUNIT_EXPECT_GE(test, least_ms(RULE_HPD_TO_LIGHT), 120);
	KUNIT_EXPECT_LT(test, least_ms(RULE_POWER_TO_LIGHT), 335);
}

/* With an early HPD, and without the standby, the checker's other limits decide. */
static void envelope_holds_in_a_hurry(struct kunit *test)
{
	rig_plug(test, test->param_value);
	sim.hpd_ms = 5;
	rig_boot(test, NULL);
	rig_light(test);
	rig_suspend(test, 0);
	KUNIT_EXPECT_GE(test, least_ms(RULE_HPD_TO_VIDEO), 15 - 5);
	KUNIT_EXPECT_LT(test, least_ms(RULE_VIDEO_OFF_TO_POWER_OFF), 200);
}

static void early_hpd_at_the_host_is_ignored(struct kunit *test)
{
	rig_plug(test, test->param_value);
	sim.hpd_ms = 5;
	rig_boot(test, "timing_host_hpd");
	cycle(test);
	KUNIT_EXPECT_GE(test, least_ms(RULE_HPD_TO_VIDEO), 15 - 5);
}

/* The EDID gets a second timing, and its first is slowed down from 60 to 48 Hz. */
static void full_rate_wins_over_a_slower_first_mode(struct kunit *test)
{
	struct drm_display_mode want;

	rig_plug(test, test->param_value);
	KUNIT_ASSERT_TRUE(test, edid_timing(sim.edid, 0, &want));
	memcpy(&sim.edid[72], &sim.edid[54], 18);
	edid_set_clock(sim.edid, 0, want.clock * 48 / 60);
	rig_boot(test, NULL);
	rig_light(test);
	KUNIT_EXPECT_EQ(test, sim.format.clock_khz, want.clock);
	KUNIT_EXPECT_TRUE(test, rig_mode(0)->type & DRM_MODE_TYPE_PREFERRED);
	KUNIT_EXPECT_NOT_NULL(test, rig_mode(1));
}

static void tree_gives_the_delays(struct kunit *test)
{
	start_with_delays(test, "own_delays", BIT(RULE_VIDEO_OFF_TO_POWER_OFF));
	cycle(test);
	KUNIT_EXPECT_GE(test, least_ms(RULE_VIDEO_TO_LIGHT), 450);
	KUNIT_EXPECT_GE(test, least_ms(RULE_DARK_TO_VIDEO_OFF), 300);
	KUNIT_EXPECT_GE(test, least_ms(RULE_OFF_TIME), 10 + 1000);
	KUNIT_EXPECT_GE(test, least_ms(RULE_PWM_TO_VLED_OFF), 25);
	KUNIT_EXPECT_LE(test, least_ms(RULE_VIDEO_OFF_TO_POWER_OFF), 40);
	KUNIT_EXPECT_EQ(test, sim.connector->display_info.width_mm, 300);
}

static void tree_allows_a_slow_hpd(struct kunit *test)
{
	rig_plug(test, test->param_value);
	sim.hpd_ms = 400;
	rig_waive(BIT(RULE_VIDEO_OFF_TO_POWER_OFF));
	rig_boot(test, "own_delays");
	rig_light(test);
	KUNIT_EXPECT_EQ(test, sim.checker.rises[SIG_VDD], 1);
}

static void known_panel_gets_its_own_rules(struct kunit *test)
{
	rig_start(test, "as_generic");
	cycle(test);
	if (sim.sheet->link == SIM_EDP)
		rig_expect_status(test, "at least 50\n");
	rig_expect_status(test, sim.sheet->edid[8] == 0x06 ? "panel: AUO B14" : "panel: Innolux");
}

static void product_code_alone_is_not_enough(struct kunit *test)
{
	static const struct wiring wiring = WIRING_LVDS;

	rig_plug(test, &wiring);
	memcpy(&sim.edid[113], "B140XW01 V0", 11);
	edid_mend_checksum(sim.edid);
	rig_boot(test, "as_generic");
	rig_expect_status(test, "panel: generic");
}

static void known_panel_refuses_a_timing_outside_its_window(struct kunit *test)
{
	static const struct wiring wiring = WIRING_LVDS;

	rig_plug(test, &wiring);
	rig_boot(test, "as_generic_fast");
	rig_light(test);
	rig_expect_complaints(test, 1, "ignored for AUO B140XTT01.0: clock 90000 kHz is above");
}

static void no_edid_is_named_once(struct kunit *test)
{
	rig_plug(test, test->param_value);
	sim.edid_size = 0;
	rig_apply(test, NULL);
	KUNIT_ASSERT_NOT_NULL(test, sim.connector);
	sim_query_modes();
	sim_query_modes();
	rig_expect_complaints(test, 1, "no timing from the EDID");
}

/* The first query finds no EDID, and the panel has gone off again before the second. */
static void edid_is_tried_again(struct kunit *test)
{
	struct drm_display_mode want;

	rig_plug(test, test->param_value);
	sim.edid_size = 0;
	rig_boot(test, NULL);
	rig_expect_complaints(test, 1, "no timing from the EDID");
	rig_sleep_ms(3000);
	KUNIT_ASSERT_FALSE(test, sim_high(SIG_VDD));

	sim.edid_size = sizeof(sim.sheet->edid);
	KUNIT_ASSERT_GT(test, sim_query_modes(), 0);
	KUNIT_ASSERT_TRUE(test, edid_timing(sim.edid, 0, &want));
	KUNIT_EXPECT_TRUE(test, drm_mode_equal(rig_mode(0), &want));
}

/* All four datasheets allow the LEDs 21 V at most. */
static void known_panel_refuses_a_high_led_supply(struct kunit *test)
{
	rig_start(test, "as_generic_24_volts");
	KUNIT_ASSERT_EQ(test, sim_set_mode(rig_mode(0)), 0);
	KUNIT_EXPECT_FALSE(test, rig_await_light());
	KUNIT_EXPECT_EQ(test, sim.checker.rises[SIG_VLED], 0);
	rig_expect_complaints(test, 1, "vled-supply: 24000 mV is above this panel's 21000 mV");
}

static void expect_refused(struct kunit *test, const char *variant, const char *complaint)
{
	rig_plug(test, test->param_value);
	rig_apply(test, variant);
	KUNIT_EXPECT_FALSE(test, rig_bound());
	rig_expect_complaints(test, 1, complaint);
	rig_exit(test);
}

static void wrong_lvds_trees_are_refused(struct kunit *test)
{
	expect_refused(test, "no_mapping", "data-mapping: give jeida-18, jeida-24 or vesa-24");
	expect_refused(test, "rgb565", "parallel-format: give rgb666, rgb666-padhi or rgb888");
	expect_refused(test, "empty_parallel_format", "parallel-format: give");
	expect_refused(test, "huge_delay", "power-off-ms: must be a number from 0 to 10000");
	expect_refused(test, "five_volts", "power-supply: 5000 mV is above");
}

static void wrong_edp_trees_are_refused(struct kunit *test)
{
	expect_refused(test, NULL, "panel-timing: missing, and no ddc-i2c-bus");
}

static void wrong_depth_and_delay_are_refused(struct kunit *test)
{
	expect_refused(test, "minimum_above_maximum", "must be below its maximum, 500");
	expect_refused(test, "seven_bits", "bits-per-color: must be 6 or 8");
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(edid_gives_mode_and_size, both_gen_params),
	KUNIT_CASE_PARAM(panel_timing_wins, both_gen_params),
	KUNIT_CASE_PARAM(panel_timing_wins, no_ddc_gen_params),
	KUNIT_CASE_PARAM(data_mapping_decides_the_format, lvds_gen_params),
	KUNIT_CASE(known_panel_takes_only_jeida_24),
	KUNIT_CASE_PARAM(parallel_format_replaces_the_mapping, any_lvds_gen_params),
	KUNIT_CASE_PARAM(edid_or_tree_decides_the_depth, edp_gen_params),
	KUNIT_CASE_PARAM(dual_link, lvds_gen_params),
	KUNIT_CASE_PARAM(tree_gives_the_delays, both_gen_params),
	KUNIT_CASE_PARAM(light_waits_for_power_and_power_for_video, edp_gen_params),
	KUNIT_CASE_PARAM(light_waits_for_hpd, edp_gen_params),
	KUNIT_CASE_PARAM(envelope_holds_in_a_hurry, edp_gen_params),
	KUNIT_CASE_PARAM(early_hpd_at_the_host_is_ignored, edp_gen_params),
	KUNIT_CASE_PARAM(early_hpd_at_the_host_is_ignored, no_ddc_gen_params),
	KUNIT_CASE_PARAM(full_rate_wins_over_a_slower_first_mode, both_gen_params),
	KUNIT_CASE_PARAM(tree_allows_a_slow_hpd, edp_gen_params),
	KUNIT_CASE_PARAM(known_panel_gets_its_own_rules, known_gen_params),
	KUNIT_CASE(product_code_alone_is_not_enough),
	KUNIT_CASE(known_panel_refuses_a_timing_outside_its_window),
	KUNIT_CASE_PARAM(no_edid_is_named_once, both_gen_params),
	KUNIT_CASE_PARAM(edid_is_tried_again, both_gen_params),
	KUNIT_CASE_PARAM(known_panel_refuses_a_high_led_supply, known_gen_params),
	KUNIT_CASE_PARAM(wrong_lvds_trees_are_refused, lvds_gen_params),
	KUNIT_CASE_PARAM(wrong_edp_trees_are_refused, no_ddc_gen_params),
	KUNIT_CASE_PARAM(wrong_depth_and_delay_are_refused, edp_gen_params),
	{ }
};

RIG_TIMED_SUITE(generic, cases);
