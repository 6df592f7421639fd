// SPDX-License-Identifier: GPL-2.0
/* Write the parts of an overlay's source that no fragment in dts/ holds. */

#include "hw/pins.h"
#include "source.h"

#define COMMENT_WIDTH	76

static void write_axis(FILE *out, char name, const struct laptop_panel_axis *axis)
{
	fprintf(out, "%cactive = <%u>;\n", name, axis->active);
	fprintf(out, "%cfront-porch = <%u>;\n", name, axis->front_porch);
	fprintf(out, "%csync-len = <%u>;\n", name, axis->sync);
	fprintf(out, "%cback-porch = <%u>;\n", name, axis->back_porch);
	fprintf(out, "%csync-active = <%u>;\n", name, axis->sync_high);
}

static void write_timing(FILE *out, const struct laptop_panel_timing *timing,
			 const struct stock_driver *driver)
{
	bool is_list = driver && equal(driver->timing, "display-timings");

	fputs(is_list ?
	      "display-timings {\nnative-mode = <&laptop_time>;\nlaptop_time: timing-laptop {\n" :
	      "panel-timing {\n", out);
	fprintf(out, "clock-frequency = <%llu>;\n", timing->clock_khz * 1000ULL);
	write_axis(out, 'h', &timing->h);
	write_axis(out, 'v', &timing->v);
	fprintf(out, "%s};\n%s", driver ? driver->timing_properties ?: "" : "",
		is_list ? "};\n" : "");
}

static void write_generic_properties(FILE *out, const struct plan *plan)
{
	const struct panel *panel = plan->panel;

	fprintf(out, "compatible = \"%s\";\n", plan->compatible);
	if (panel->width_mm && panel->height_mm && !plan_omits_size(plan))
		fprintf(out, "width-mm = <%u>;\nheight-mm = <%u>;\n", panel->width_mm,
			panel->height_mm);
	if (plan->link == LINK_LVDS)
		fprintf(out, "data-mapping = \"%s\";\n", plan->format.mapping);
	else if (plan->format.bpc_is_known)
		fprintf(out, "bits-per-color = <%u>;\n", plan->format.needs.bpc);
	for (enum delay i = 0; i < DELAY_COUNT; i++)
		if (plan->delays.has[i])
			fprintf(out, "%s = <%u>;\n", delay_name(i), plan->delays.ms[i]);
}

/* A known panel's compatible gives its own mapping, but only to our driver. */
static bool needs_mapping(const struct plan *plan)
{
	return plan->link == LINK_LVDS && (plan->pipeline.host->reads_mapping ||
					   !equal(plan->format.mapping, panel_mapping(plan->desc)));
}

static void write_node(FILE *out, const struct plan *plan)
{
	fputs("&laptop_panel {\n", out);
	if (plan->driver)
		write_stock_properties(out, plan);
	else if (!plan->panel->known)
		write_generic_properties(out, plan);
	else if (needs_mapping(plan))
		fprintf(out, "data-mapping = \"%s\";\n", plan->format.mapping);
	if (plan->panel->rotation)
		fprintf(out, "rotation = <%u>;\n", plan->panel->rotation);
	if (plan->mode.is_written)
		write_timing(out, &plan->mode.timing, plan->driver);
	fputs("};\n", out);

	if (plan->link == LINK_LVDS)
		fprintf(out, "BOARD_PIXEL_CLOCK(%llu)\n", plan->mode.timing.clock_khz * 1000ULL);
}

/* Return: what cpp reads after a board's fragment, or in its place. */
const char *fragment_source(const struct plan *plan, const struct edits *edits)
{
	const struct known_panel *known = plan->panel->known;
	struct stream text;
	FILE *out = stream_open(&text);

	for_each_word(line, edits->source)
		fprintf(out, "%s\n", line);
	if (known)
		fprintf(out, "#include <../panels/%s/%s.dtsi>\n", link_key(plan->link),
			known->name);
	if (!known || plan->mode.is_written || needs_mapping(plan) || plan->driver)
		write_node(out, plan);
	if (plan->driver)
		write_stock_delays(out, plan);
	if (plan->pwm_hz)
		fprintf(out,
			"#ifdef BOARD_PWM\n&laptop_backlight {\npwms = <BOARD_PWM(%llu)>; /* %u Hz */\n};\n#endif\n",
			pwm_period_ns(plan->desc, plan->pwm_hz), plan->pwm_hz);
	for_each_word(line, edits->late_source)
		fprintf(out, "%s\n", line);
	return stream_close(&text).data;
}

/* Nothing may end the comment, or mean something to a cpp that the user runs on it. */
static const char *escaped(const char *text, const char *unsafe)
{
	const char *result = "";

	for (; *text; text++)
		append(&result,
		       *text < ' ' || *text > '~' || strchr(unsafe, *text) ? "\\x%02x" : "%c",
		       (u8)*text);
	return result;
}

static void write_warning(FILE *out, const char *text)
{
	size_t column = fprintf(out, " *\n * Warning:") - strlen(" *\n");

	for_each_word(word, words_of(escaped(text, "*\\"))) {
		if (column + 1 + strlen(word) > COMMENT_WIDTH)
			column = fprintf(out, "\n *") - 1;
		column += fprintf(out, " %s", word);
	}
	fputc('\n', out);
}

/* The head is the only place for an EDID's strings, so it is written after cpp has run. */
struct buffer final_source(const struct plan *plan, const char *preprocessed,
			   const struct findings *found)
{
	const struct board *board = plan->pipeline.board;
	const struct panel *panel = plan->panel;
	struct stream text;
	FILE *out = stream_open(&text);

	fprintf(out, "// %s-License-Identifier: GPL-2.0 OR MIT\n", "SPDX");
	fputs("/*\n * Made by panelctl overlay.\n *\n", out);
	fprintf(out, " * Board: %s\n", board ? board->title : "your own");
	if (panel->known || !panel->edid.data)
		fprintf(out, " * Panel: %s\n", panel->known ? plan->desc->name : "from its timing");
	else
		fprintf(out, " * Panel: \"%s\", maker \"%s\", product 0x%04x\n",
			escaped(panel->model ?: "", "*/\\?\""),
			escaped(panel->id.vendor, "*/\\?\""),
			panel->id.product);

	for_each(finding, found->first)
		if (!equal(finding->check, NO_CHANGE))
			write_warning(out, finding->text);
	fputs(" */\n\n/dts-v1/;\n/plugin/;\n", out);
	write_tidy(out, without_overlay_labels(preprocessed));
	return stream_close(&text);
}
