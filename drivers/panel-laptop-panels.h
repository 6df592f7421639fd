/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The panels, one entry each: its compatible, then the fields of
 * struct laptop_panel_desc. Timings read active, front porch, sync, back porch.
 *
 * The includer defines the macro of each link that it wants, so a bus module
 * carries the panels of its own link and no others.
 */

#ifndef LVDS_PANEL
#define LVDS_PANEL(...)
#endif
#ifndef EDP_PANEL
#define EDP_PANEL(...)
#endif
#ifndef DSI_PANEL
#define DSI_PANEL(...)
#endif
#ifndef GENERIC_LVDS_PANEL
#define GENERIC_LVDS_PANEL(...)
#endif
#ifndef GENERIC_EDP_PANEL
#define GENERIC_EDP_PANEL(...)
#endif

LVDS_PANEL("auo,b140xtt01-0",
	   .name = "AUO B140XTT01.0",
	   .id = { "AUO", 0x103c, "B140XTT01.0" },
	   .lanes = 3,
	   .bpc = 6,
	   .edid_has_own_supply = true,
	   .has_led_enable = true,
	   .width_mm = 309,
	   .height_mm = 174,
	   .timings = {
		{ 69300, { 1366, 38, 22, 10 }, { 768, 3, 6, 26 } },
	   },
	   .window = {
		.clock_khz = { 66900, 80000 },
		.htotal.min = 1416,
		.vtotal.min = 788,
	   },
	   .delays = {
		.power_to_video_max_ms = 50,		/* T2 */
		.video_to_light_ms = 200,		/* T3 */
		.dark_to_video_off_ms = 200,		/* T4 */
		.video_off_to_power_off_max_ms = 50,	/* T5 */
		.power_off_ms = 10 + 500,		/* T6, T7 */
		.backlight_step_ms = 10,		/* T8 to T11 */
	   },
	   .power_mv = { 3000, 3600 },
	   .vled_mv = { 6000, 21000 },
	   .pwm_hz = { 200, 10000 },
	   .min_duty_percent = 5)

LVDS_PANEL("innolux,bt140gw01-v0",
	   .name = "Innolux BT140GW01 V.0",
	   .id = { "INL", 0x0002, "140GW01" },
	   .lanes = 3,
	   .bpc = 6,
	   .edid_has_own_supply = true,
	   .has_led_enable = true,
	   .width_mm = 309,
	   .height_mm = 174,
	   .timings = {
		{ 71100, { 1366, 31, 21, 75, .sync_high = true }, { 768, 3, 4, 18 } },
	   },
	   .window = {
		.clock_khz = { 65000, 85000 },
		.htotal = { 1400, 1800 },
		.vtotal = { 780, 900 },
		.refresh_hz.min = 50,
	   },
	   .delays = {
		.power_to_video_max_ms = 50,		/* T2 */
		.video_to_light_ms = 200,		/* T3 */
		.dark_to_video_off_ms = 200,		/* T4 */
		.video_off_to_power_off_max_ms = 50,	/* T5 */
		.power_off_ms = 10 + 400,		/* T6, T7 */
		.backlight_step_ms = 10,		/* not given: as the others */
	   },
	   .power_mv = { 3000, 3600 },
	   .vled_mv = { 7500, 21000 },
	   .pwm_hz = { 180, 2000 },
	   .min_duty_percent = 5)

EDP_PANEL("auo,b140xtt01-2",
	  .name = "AUO B140XTT01.2",
	  .id = { "AUO", 0x123c, "B140XTT" },
	  .lanes = 1,
	  .bpc = 6,
	  .has_led_enable = true,
	  .width_mm = 309,
	  .height_mm = 174,
	  .timings = {
		{ 75900, { 1366, 38, 22, 148, .sync_high = true }, { 768, 3, 6, 26 } },
		{ 75900, { 1366, 38, 22, 542, .sync_high = true }, { 768, 3, 6, 26 } },
	  },
	  .window = {
		.clock_khz = { 66900, 80000 },
		.htotal.min = 1416,
		.vtotal.min = 788,
	  },
	  .delays = {
		.power_to_hpd_max_ms = 200,		/* T3 */
		.video_to_light_ms = 50,		/* T7, T8 */
		.video_off_to_power_off_max_ms = 500,	/* T10 */
		.power_off_ms = 10 + 500,		/* T11, T12 */
		.backlight_step_ms = 10,		/* T14 to T17 */
	  },
	  .power_mv = { 3000, 3600 },
	  .vled_mv = { 6000, 21000 },			/* the pin table; 5.2.2 says 5.5 V */
	  .pwm_hz = { 200, 10000 },
	  .min_duty_percent = 5)

EDP_PANEL("auo,b141pw04-v1",
	  .name = "AUO B141PW04 V1",
	  .id = { "AUO", 0x4147, "B141PW4" },
	  .lanes = 1,
	  .bpc = 6,
	  .width_mm = 303,
	  .height_mm = 190,
	  .timings = {
		{ 96200, { 1440, 64, 32, 222, .sync_high = true }, { 900, 3, 3, 6 } },
		{ 64130, { 1440, 64, 32, 222, .sync_high = true }, { 900, 3, 3, 6 } },
	  },
	  /* Not given: the rates of its two modes, up to what its one lane carries. */
	  .window = {
		.clock_khz.max = 120000,
		.refresh_hz = { 40, 60 },
	  },
	  .delays = {
		.power_to_hpd_max_ms = 200,		/* T3 */
		.video_to_light_ms = 50,		/* T7, T8 */
		.video_off_to_power_off_max_ms = 500,	/* T10 */
		.power_off_ms = 10 + 500,		/* T11, T12 */
		.backlight_step_ms = 10,		/* T13 to T16 */
	  },
	  .power_mv = { 3000, 3600 },
	  .vled_mv = { 7500, 21000 },
	  .pwm_hz = { 9500, 10500 },
	  .min_duty_percent = 5)

DSI_PANEL("auo,b116xan03-1",
	  .name = "AUO B116XAN03.1",
	  .id = { "AUO", 0x315c, "B116XAN03.1" },
	  .lanes = 4,
	  .bpc = 8,					/* the glass shows 6 of them */
	  .has_led_enable = true,
	  .width_mm = 256,
	  .height_mm = 144,
	  .timings = {
		{ 70700, { 1366, 48, 32, 44 }, { 768, 4, 6, 12 } },
	  },
	  .window = {
		.clock_khz = { 67300, 80500 },
		.htotal = { 1430, 1557 },
		.vtotal = { 784, 862 },
	  },
	  .delays = {
		.power_to_video_max_ms = 50,		/* T2 */
		.video_to_light_ms = 200,		/* T5 */
		.dark_to_video_off_ms = 200,		/* T6 */
		.video_off_to_power_off_max_ms = 50,	/* T7 */
		.power_off_ms = 10 + 500,		/* T8, T11 */
		.backlight_step_ms = 10,		/* T12, T13, T15, T18 */
	  },
	  .power_mv = { 3000, 3600 })

/*
 * Any other panel: no timing, and the longest wait that a known panel needs.
 * Documentation/any-panel.md derives them. It may lack an LED enable pin.
 */
GENERIC_LVDS_PANEL("panel-laptop-lvds",
		   .name = "generic LVDS",
		   .edid_has_own_supply = true,
		   .delays = {
			.power_to_video_max_ms = 50,
			.video_to_light_ms = 200,
			.dark_to_video_off_ms = 200,
			.video_off_to_power_off_max_ms = 50,
			.power_off_ms = 10 + 500,
			.backlight_step_ms = 10,
		   },
		   .power_mv = { 3000, 3600 })

GENERIC_EDP_PANEL("panel-laptop-edp",
		  .name = "generic eDP",
		  .delays = {
			.hpd_reliable_ms = 15,
			.power_to_hpd_max_ms = 200,
			.power_to_light_ms = 335,
			.video_to_light_ms = 250,
			.dark_to_video_off_ms = 200,
			.video_off_to_power_off_ms = 100,
			.video_off_to_power_off_max_ms = 500,
			.power_off_ms = 10 + 500,
			.backlight_step_ms = 10,
		  },
		  .power_mv = { 3000, 3600 })

#undef LVDS_PANEL
#undef EDP_PANEL
#undef DSI_PANEL
#undef GENERIC_LVDS_PANEL
#undef GENERIC_EDP_PANEL
