// SPDX-License-Identifier: GPL-2.0
/* panelctl identify: what an EDID tells of a panel, what it needs, and which boards have that. */

#include <getopt.h>
#include <string.h>

#include "base/output.h"
#include "commands.h"
#include "decide/boards.h"
#include "decode/decode.h"

#define LVDS_BITS_PER_CLOCK	7
#define EDP_MAX_LANES		4
#define EDP_USUAL_MBPS		2700

static const char usage[] =
	"Usage: panelctl identify [--json] FILE\n"
	"\n"
	"Tell maker and model, modes, size, depth and link of a panel, the lanes and rate\n"
	"that it needs, and which boards can drive it. A fact is marked 'stated' if the\n"
	"EDID or a known panel's datasheet gives it, and 'likely' if it is inferred.\n"
	"\n"
	"FILE holds the EDID, as a binary or as hex in any text: xxd, hexdump -C, i2cdump,\n"
	"edid-decode, xrandr --verbose, Xorg.0.log or a C array. - is standard input.\n"
	"\n"
	"  --json  print the result, or the error, as JSON";

/* What the preferred mode asks of one link. */
struct need {
	struct load load;
	unsigned int lanes;	/* LVDS: data pairs a channel. Zero if no eDP link carries it. */
	unsigned int lane_mbps;
	enum certainty certainty;
};

/* Whether a board can drive the panel, and if not as it is, with what change. */
struct fit {
	bool can_drive;
	char why[WHY_LEN];
	char option[32];
};

static double refresh_hz(const struct laptop_panel_timing *timing)
{
	return timing->clock_khz * 1000.0 / laptop_panel_total(&timing->h) /
	       laptop_panel_total(&timing->v);
}

static unsigned int divide_up(u64 dividend, u64 divisor)
{
	return (dividend + divisor - 1) / divisor;
}

/* The fewest lanes at up to the rate that all hosts have, and a faster rate only on four. */
static void edp_need(struct need *need, u64 kbps)
{
	static const unsigned int rates_mbps[] = { 1620, EDP_USUAL_MBPS, 5400, 8100 };

	for (unsigned int lanes = need->load.lanes ?: 1; lanes <= EDP_MAX_LANES; lanes *= 2) {
		for (size_t i = 0; i < ARRAY_SIZE(rates_mbps); i++) {
			if (rates_mbps[i] > EDP_USUAL_MBPS && lanes < EDP_MAX_LANES)
				break;
			/* Ten bits on the wire carry eight. */
			if (kbps > lanes * rates_mbps[i] * 800ULL)
				continue;
			need->lanes = lanes;
			need->lane_mbps = rates_mbps[i];
			return;
		}
	}
}

static struct need need_of(const struct panel_info *info, enum link link)
{
	const struct laptop_panel_timing *timing = &info->modes[0];
	const struct panel *known = info->known;
	struct need need = {
		.load = { .link = link, .timing = timing, .bpc = info->bpc >= 8 ? 8 : 6 },
		.certainty = known ? STATED : LIKELY,
	};
	u64 kbps = (u64)timing->clock_khz * 3 * need.load.bpc;

	if (link == LINK_LVDS) {
		need.load.channels = known || lvds_has_one_channel(timing) ? 1 : 2;
		need.lanes = need.load.bpc == 6 ? 3 : 4;
		need.lane_mbps = divide_up((u64)timing->clock_khz * LVDS_BITS_PER_CLOCK,
					   need.load.channels * 1000);
		return need;
	}

	need.load.lanes = known ? known->desc.lanes : 0;
	if (link == LINK_EDP) {
		edp_need(&need, kbps);
	} else {
		need.lanes = need.load.lanes;
		need.lane_mbps = divide_up(kbps, need.lanes * 1000);
	}
	return need;
}

/* The panel's link, or if that is unknown, both that have a generic driver. */
static size_t find_needs(const struct panel_info *info, struct need needs[2])
{
	needs[0] = need_of(info, info->link ?: LINK_LVDS);
	if (info->link)
		return 1;

	needs[1] = need_of(info, LINK_EDP);
	return 2;
}

static struct fit fit_of(const struct panel_info *info, const struct board *board,
			 const struct need *need)
{
	struct load load = need->load;
	struct fit fit = { };
	char why[WHY_LEN];

	/* As the overlay command does, judge a known panel by its datasheet's mode. */
	if (info->known)
		load.timing = &info->known->desc.timings[0];

	fit.can_drive = host_can_drive(board->hosts[load.link], &load, fit.why, sizeof(fit.why));
	if (fit.can_drive || info->known)
		return fit;

	for (unsigned int i = 1; i < info->mode_count; i++) {
		load.timing = &info->modes[i];
		if (load.timing->h.active == info->modes[0].h.active &&
		    load.timing->v.active == info->modes[0].v.active &&
		    host_can_drive(board->hosts[load.link], &load, why, sizeof(why))) {
			snprintf(fit.option, sizeof(fit.option), "--mode %u", i + 1);
			return fit;
		}
	}

	load.timing = &info->modes[0];
	load.bpc = 6;
	if (load.link == LINK_EDP && host_can_drive(board->hosts[load.link], &load, why, sizeof(why)))
		snprintf(fit.option, sizeof(fit.option), "--bits-per-color 6");
	return fit;
}

static void print_mode(const struct panel_info *info, unsigned int index)
{
	const struct laptop_panel_timing *mode = &info->modes[index];
	const struct laptop_panel_axis *h = &mode->h, *v = &mode->v;

	printf("Mode %u:%*s%ux%u at %.2f Hz, %u kHz", index + 1, index < 9 ? 3 : 2, "",
	       h->active, v->active, refresh_hz(mode), mode->clock_khz);
	if (!index)
		printf(" (%s, in the %s%s)", info->preferred_is_marked ? "preferred" : "the first",
		       info->preferred_source,
		       strcmp(info->preferred_source, "base block") ? " extension" : "");
	printf("\n          front porch, sync, back porch: h %u %u %u %c, v %u %u %u %c\n",
	       h->front_porch, h->sync, h->back_porch, h->sync_high ? '+' : '-',
	       v->front_porch, v->sync, v->back_porch, v->sync_high ? '+' : '-');
}

static void print_need(const struct need *need)
{
	const struct load *load = &need->load;

	printf("Needs:    %s at %u bits: ", link_name(load->link), load->bpc);
	if (!need->lanes) {
		puts("more than 4 lanes of 8100 Mb/s carry without compression");
		return;
	}

	if (load->link == LINK_LVDS)
		printf("%s of %u data pairs", load->channels == 1 ? "1 channel" : "2 channels",
		       need->lanes);
	else
		printf("%u lane%s", need->lanes, need->lanes == 1 ? "" : "s");
	printf(" at %u Mb/s (%s)\n", need->lane_mbps, certainty_name(need->certainty));
}

static void print_boards(const struct panel_info *info, const struct need *need)
{
	printf("\nBoards%s%s:\n", info->link_certainty == STATED ? "" : ", if the link is ",
	       info->link_certainty == STATED ? "" : link_name(need->load.link));
	for (unsigned int i = 0; board_at(i); i++) {
		struct fit fit = fit_of(info, board_at(i), need);

		printf("  %-17s", board_at(i)->name);
		if (fit.can_drive)
			puts("yes");
		else if (fit.option[0])
			printf("with %s; else %s\n", fit.option, fit.why);
		else
			printf("no: %s\n", fit.why);
	}
}

static void print_text(const struct panel_info *info)
{
	struct need needs[2];
	size_t count = find_needs(info, needs);

	if (info->maker)
		printf("Maker:    %s (%s)\n", info->maker, info->id.vendor);
	else
		printf("Maker:    %s\n", info->id.vendor);
	print_safe(stdout, "Model:    %s, product code 0x%04x",
		   info->model[0] ? info->model : "not named", info->id.product);
	if (info->year)
		printf(", made in %u", info->year);
	if (info->known)
		printf("\nKnown:    yes, %s (%s)\n", info->known->name, info->known->compatible);
	else
		puts("\nKnown:    no; panel-laptop-lvds and panel-laptop-edp are for such panels");

	for (unsigned int i = 0; i < info->mode_count; i++)
		print_mode(info, i);

	if (info->size_certainty)
		printf("Size:     %u x %u mm (%s)\n", info->width_mm, info->height_mm,
		       certainty_name(info->size_certainty));
	else
		puts("Size:     unknown");
	if (info->bpc)
		printf("Depth:    %u bits per colour (%s)\n", info->bpc,
		       certainty_name(info->bpc_certainty));
	else
		puts("Depth:    unknown");
	if (info->link)
		printf("Link:     %s (%s: %s)\n", link_name(info->link),
		       certainty_name(info->link_certainty), info->link_reason);
	else
		printf("Link:     unknown (%s)\n", info->link_reason);

	for (size_t i = 0; i < count; i++)
		print_need(&needs[i]);
	for (unsigned int i = 0; i < info->note_count; i++)
		print_safe(stdout, "Note:     %s\n", info->notes[i]);
	for (size_t i = 0; i < count; i++)
		print_boards(info, &needs[i]);
	puts("\nAn EDID tells nothing of pinout or voltages: take them from the datasheet.");
}

static void json_mode(const char *key, const struct laptop_panel_timing *mode)
{
	json_object(key);
	json_int("clock_khz", mode->clock_khz);
	json_int("hactive", mode->h.active);
	json_int("vactive", mode->v.active);
	json_int("htotal", laptop_panel_total(&mode->h));
	json_int("vtotal", laptop_panel_total(&mode->v));
	json_int("hfront_porch", mode->h.front_porch);
	json_int("hsync_len", mode->h.sync);
	json_int("hback_porch", mode->h.back_porch);
	json_int("vfront_porch", mode->v.front_porch);
	json_int("vsync_len", mode->v.sync);
	json_int("vback_porch", mode->v.back_porch);
	json_bool("hsync_high", mode->h.sync_high);
	json_bool("vsync_high", mode->v.sync_high);
	json_real("refresh_hz", refresh_hz(mode));
	json_end();
}

static void json_needs(const struct panel_info *info)
{
	struct need needs[2];
	size_t count = find_needs(info, needs);

	json_array("needs");
	for (const struct need *need = needs; need < needs + count; need++) {
		json_object(NULL);
		json_string("link", link_key(need->load.link));
		json_int("bits_per_color", need->load.bpc);
		json_count("channels", need->load.channels);
		json_count("lanes", need->lanes);
		json_count("lane_mbps", need->lane_mbps);
		json_string("certainty", certainty_name(need->certainty));
		json_end();
	}
	json_end();

	json_array("boards");
	for (const struct need *need = needs; need < needs + count; need++) {
		for (unsigned int i = 0; board_at(i); i++) {
			struct fit fit = fit_of(info, board_at(i), need);

			json_object(NULL);
			json_string("name", board_at(i)->name);
			json_string("link", link_key(need->load.link));
			json_bool("can_drive", fit.can_drive);
			json_string("reason", fit.can_drive ? NULL : fit.why);
			json_string("fits_with", fit.option[0] ? fit.option : NULL);
			json_end();
		}
	}
	json_end();
}

static void print_json(const struct panel_info *info)
{
	json_object(NULL);
	json_string("vendor", info->id.vendor);
	json_string("maker", info->maker);
	json_int("product", info->id.product);
	json_string("model", info->model[0] ? info->model : NULL);
	json_array("strings");
	for (unsigned int i = 0; i < info->string_count; i++)
		json_string(NULL, info->strings[i]);
	json_end();
	json_count("year", info->year);
	json_string("panel", info->known ? info->known->name : NULL);
	json_string("compatible", info->known ? info->known->compatible : NULL);

	json_mode("preferred", &info->modes[0]);
	json_string("preferred_source", info->preferred_source);
	json_array("modes");
	for (unsigned int i = 0; i < info->mode_count; i++)
		json_mode(NULL, &info->modes[i]);
	json_end();

	json_count("width_mm", info->width_mm);
	json_count("height_mm", info->height_mm);
	json_count("bits_per_color", info->bpc);
	json_string("link", link_key(info->link));
	json_string("link_reason", info->link_reason);
	json_object("certainty");
	json_string("size", certainty_name(info->size_certainty));
	json_string("bits_per_color", certainty_name(info->bpc_certainty));
	json_string("link", certainty_name(info->link_certainty));
	json_end();

	json_needs(info);
	json_array("notes");
	for (unsigned int i = 0; i < info->note_count; i++)
		json_string(NULL, info->notes[i]);
	json_end();
	json_hex("edid", info->bytes, info->length);
	json_end();
}

int identify_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	static struct panel_info info;
	int option, code;

	while ((option = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		if (option == 'h') {
			puts(usage);
			return EXIT_OK;
		}
		if (option != 'j')
			return fail_option(option, argv);
		json_output = true;
	}
	if (argc - optind != 1)
		return fail(EXIT_USAGE, "name one file with an EDID, or - for standard input");

	code = decode_file(argv[optind], &info);
	if (code)
		return code;

	if (json_output)
		print_json(&info);
	else
		print_text(&info);
	return EXIT_OK;
}
