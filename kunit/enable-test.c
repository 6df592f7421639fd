// SPDX-License-Identifier: GPL-2.0
/* enable returns at once, and the backlight follows from deferred work. */

#include <linux/delay.h>

#include "rig.h"

RIG_ALL_WIRINGS(all);
RIG_EACH_BUS(each_bus);
RIG_WIRINGS(generic_lvds, { "lvds", "generic-lvds" });

/* Enable the panel, and start video @lag_us later. The light is due @extra_us after its floor. */
static void enable_before_video(struct kunit *test, unsigned int lag_us, unsigned int extra_us)
{
	const struct measurements *to_light = &sim.checker.measured[RULE_VIDEO_TO_LIGHT];
	struct drm_panel *panel;
	ktime_t called;
	s64 due_us;

	if (IS_ENABLED(CONFIG_KASAN))
		kunit_skip(test, "the kernel's checkers take longer than these limits");

	rig_start(test, NULL);
	panel = rig_panel(test);
	KUNIT_ASSERT_EQ(test, panel->funcs->prepare(panel), 0);
	called = ktime_get();
	KUNIT_EXPECT_EQ(test, panel->funcs->enable(panel), 0);
	KUNIT_EXPECT_LT(test, ktime_us_delta(ktime_get(), called), 1000);
	udelay(lag_us);
	sim.output->start(rig_mode(0), sim.connector);

	KUNIT_EXPECT_TRUE(test, rig_await_light());
	due_us = sim.sheet->limits[RULE_VIDEO_TO_LIGHT].min + extra_us;
	KUNIT_EXPECT_GE(test, to_light->least, due_us);
	KUNIT_EXPECT_LE(test, to_light->most, due_us + 2000);
	rig_call(panel, 'd');
	rig_call(panel, 'u');
}

static void light_comes_within_2_ms_of_the_floor(struct kunit *test)
{
	enable_before_video(test, 0, 0);
}

/* sun6i_mipi_dsi waits 1 ms. The manual promises half of that on eDP. */
static void light_is_not_early_when_video_follows_enable(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;

	enable_before_video(test, strstarts(wiring->board, "edp") ? 500 : 1000, 0);
}

/* An unknown panel may lack the LED enable pin, so the PWM waits for video, 10 ms before it. */
static void generic_pwm_is_not_early(struct kunit *test)
{
	enable_before_video(test, 1000, 10000);
}

/* Call @interrupt before each backlight step, just before the light is due, and just after. */
static void during_the_wait(struct kunit *test, const char *variant,
			    void (*interrupt)(struct kunit *test))
{
	static const unsigned int after_ms[] = { 0, 5, 15, 49, 52, 199, 202 };
	int i;

	rig_start(test, variant);
	for (i = 0; i < ARRAY_SIZE(after_ms); i += IS_ENABLED(CONFIG_KASAN) ? 2 : 1) {
		KUNIT_ASSERT_EQ(test, sim_set_mode(rig_mode(0)), 0);
		rig_sleep_ms(after_ms[i]);
		interrupt(test);
		rig_sleep_ms(600);
		KUNIT_EXPECT_EQ_MSG(test, sim.checker.levels, 0, "after %u ms", after_ms[i]);
	}
	rig_light(test);
}

static void disable_during_the_wait(struct kunit *test)
{
	during_the_wait(test, NULL, rig_blank);
}

static void disable_during_the_wait_for_the_pwm(struct kunit *test)
{
	during_the_wait(test, "enable_on_backlight", rig_blank);
}

static void suspend_and_blank(struct kunit *test)
{
	rig_suspend(test, 300);
	rig_blank(test);
}

static void suspend_during_the_wait(struct kunit *test)
{
	during_the_wait(test, NULL, suspend_and_blank);
}

static void rebind(struct kunit *test)
{
	rig_unbind(test);
	rig_bind(test);
	rig_sleep_ms(2000);	/* an eDP panel stays powered after its EDID is read */
}

static void unbind_during_the_wait(struct kunit *test)
{
	during_the_wait(test, NULL, rebind);
}

/* If the backlight never came on, video may stop at once. */
static void early_disable_does_not_wait(struct kunit *test)
{
	ktime_t called;

	rig_start(test, NULL);
	KUNIT_ASSERT_EQ(test, sim_set_mode(rig_mode(0)), 0);
	rig_sleep_ms(25);
	called = ktime_get();
	rig_blank(test);
	KUNIT_EXPECT_EQ(test, sim.checker.rises[SIG_LIGHT], 0);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), called), 50);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(light_comes_within_2_ms_of_the_floor, all_gen_params),
	KUNIT_CASE_PARAM(light_is_not_early_when_video_follows_enable, all_gen_params),
	KUNIT_CASE_PARAM(generic_pwm_is_not_early, generic_lvds_gen_params),
	KUNIT_CASE_PARAM(disable_during_the_wait, all_gen_params),
	KUNIT_CASE_PARAM(disable_during_the_wait_for_the_pwm, each_bus_gen_params),
	KUNIT_CASE_PARAM(suspend_during_the_wait, each_bus_gen_params),
	KUNIT_CASE_PARAM(unbind_during_the_wait, each_bus_gen_params),
	KUNIT_CASE_PARAM(early_disable_does_not_wait, each_bus_gen_params),
	{ }
};

RIG_SUITE(enable, cases);
