// SPDX-License-Identifier: GPL-2.0
/* Add an LVDS or DSI panel to panel-simple, and to its binding. */

#include "hw/panels.h"
#include "patch.h"

#define DRIVER		"drivers/gpu/drm/panel/panel-simple.c"
#define BINDINGS	"Documentation/devicetree/bindings/"
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyz0123456789-."

static const struct laptop_panel_timing *timing_of(const struct plan *plan)
{
	return plan->panel->is_users_choice ? panel_native(plan->panel) : plan_own_timing(plan);
}

static const char *choose_compatible(const char *asked, const struct panel *panel,
				     struct findings *found)
{
	const char *model = asked ? asked + strspn(asked, NAME_CHARACTERS) : NULL;

	if (!asked && !panel->known)
		refuse(found,
		       "panel-simple needs a name for this panel: pass --compatible VENDOR,MODEL");
	else if (asked && panel->known && !equal(asked, panel->known->compatible))
		refuse(found, "this is the %s, whose compatible is %s: leave out --compatible",
		       panel->known->desc.name, panel->known->compatible);
	else if (asked && (!islower((u8)*asked) || *model != ',' || !model[1] ||
			   model[1 + strspn(model + 1, NAME_CHARACTERS)]))
		usage_error(found,
			    "--compatible takes VENDOR,MODEL in lower case, such as auo,b140xtn02, not '%s'",
			    asked);
	return failed(found) ? NULL : asked ?: panel->known->compatible;
}

/* Return: the maker and the model, or NULL if the kernel does not know the vendor. */
static const char *name_of(const char *top, const char *compatible, struct findings *found)
{
	char *vendor = text_until(compatible, ",");
	char *model = textf("%s", text_after(compatible, ","));
	struct kernel_file prefixes;
	const char *maker;

	if (!kernel_file_read(&prefixes, top, BINDINGS "vendor-prefixes.yaml", found))
		return NULL;
	maker = text_after(prefixes.text, textf("\"^%s,.*\":", vendor));
	maker = text_after(maker, "description: ");
	if (!*maker) {
		refuse(found,
		       "the vendor '%s' is not in %s: use its prefix from there, or add it first",
		       vendor, prefixes.name);
		return NULL;
	}
	for (char *at = model; *at; at++)
		*at = toupper(*at);
	return textf("%s %s", text_until(maker, "\n"), model);
}

/* Another panel driver may have the compatible. */
static bool check_is_new(const char *top, const char *compatible, struct findings *found)
{
	for_each_word(path, file_glob(textf("%s/" BINDINGS "display/panel/*.yaml", top))) {
		struct buffer binding = { };

		file_read(path, INPUT_MAX_LEN, &binding);
		if (buffer_has(binding, textf(" %s\n", compatible)))
			return refuse(found, "%s is already in %s", compatible, path);
	}
	return true;
}

static const char *axis_source(char name, const struct laptop_panel_axis *axis)
{
	const char *start = textf("%u + %u", axis->active, axis->front_porch);

	return textf("\t.%cdisplay = %u,\n\t.%csync_start = %s,\n\t.%csync_end = %s + %u,\n"
		     "\t.%ctotal = %s + %u + %u,\n", name, axis->active, name, start,
		     name, start, axis->sync, name, start, axis->sync, axis->back_porch);
}

static const char *mode_source(const char *symbol, const struct laptop_panel_timing *timing)
{
	return textf("static const struct drm_display_mode %s_mode = {\n"
		     "\t.clock = %u,\n%s%s\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC,\n};\n\n",
		     symbol, timing->clock_khz, axis_source('h', &timing->h),
		     axis_source('v', &timing->v), timing->h.sync_high ? 'P' : 'N',
		     timing->v.sync_high ? 'P' : 'N');
}

/*
 * The driver sleeps for .enable before the backlight goes on, and for .disable after it has gone
 * off. .unprepare counts from when it cuts the supply. .prepare would only delay the video.
 */
static const char *members_source(const char *symbol, const struct plan *plan)
{
	const struct laptop_panel_delays delays = plan_delays(plan);
	const struct panel *panel = plan->panel;
	/* A host may send a wider mapping, but the descriptor states the panel's own. */
	const char *mapping = panel->known ? panel_mapping(plan->desc) : plan->format.mapping;
	const char *text = textf(".modes = &%s_mode,\n.num_modes = 1,\n.bpc = %u,\n", symbol,
				 plan->format.needs.bpc);

	if (panel->width_mm)
		append(&text, ".size = {\n\t.width = %u,\n\t.height = %u,\n},\n", panel->width_mm,
		       panel->height_mm);
	append(&text, ".delay = {\n\t.enable = %u,\n\t.disable = %u,\n\t.unprepare = %u,\n},\n",
	       MAX(delays.video_to_light_ms, delays.power_to_light_ms),
	       delays.dark_to_video_off_ms, delays.power_off_ms);
	if (plan->link == LINK_LVDS)
		append(&text,
		       ".bus_format = MEDIA_BUS_FMT_%s,\n.bus_flags = DRM_BUS_FLAG_DE_HIGH,\n",
		       equal(mapping, "jeida-18") ? "RGB666_1X7X3_SPWG" :
		       equal(mapping, "jeida-24") ? "RGB888_1X7X4_JEIDA" : "RGB888_1X7X4_SPWG");
	append(&text, ".connector_type = DRM_MODE_CONNECTOR_%s,", link_name(plan->link));
	return text;
}

static const char *desc_source(const char *symbol, const struct plan *plan)
{
	char **members = lines_of(members_source(symbol, plan));

	if (plan->link == LINK_LVDS)
		return textf("static const struct panel_desc %s = {\n\t%s\n};\n\n", symbol,
			     words_join(members, "\n\t"));
	return textf("static const struct panel_desc_dsi %s = {\n\t.desc = {\n\t\t%s\n\t},\n"
		     "\t.flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_CLOCK_NON_CONTINUOUS,\n"
		     "\t.format = MIPI_DSI_FMT_RGB888,\n\t.lanes = %u,\n};\n\n",
		     symbol, words_join(members, "\n\t\t"), plan->desc->lanes);
}

/* Return: the start of the last line before @at that begins with @start, or else of the text. */
static const char *line_before(const char *text, const char *at, const char *start)
{
	while (at > text && (--at == text || at[-1] != '\n' || !starts_with(at, start)))
		;
	return at;
}

static bool add_to_driver(struct kernel_file *file, const struct plan *plan, const char *compatible,
			  struct findings *found)
{
	bool is_dsi = plan->link == LINK_DSI;
	const char *table = is_dsi ? " dsi_of_match[] = {\n" : " platform_of_match[] = {\n";
	char *symbol = textf("%s", compatible);
	struct place place;

	for (char *at = symbol; *at; at++)
		*at = isalnum(*at) ? *at : '_';
	if (strstr(file->text, textf("\"%s\"", compatible)) ||
	    strstr(file->text, textf(" %s = {", symbol)))
		return refuse(found, "%s is already in %s", compatible, file->path);

	/* The comma leaves out "panel-dpi", which must stay last. */
	if (!kernel_file_place(file, table, "\n};", "^\t\t\\.compatible = \"([^\",]+,[^\"]+)",
			       compatible, &place, found))
		return false;
	kernel_file_insert(file, place.previous ? text_after(place.previous, "\t}, {\n") :
			   text_after(text_after(file->text, table), "{\n"),
			   textf("\t\t.compatible = \"%s\",\n\t\t.data = &%s,\n\t}, {\n",
				 compatible, symbol));

	if (!kernel_file_place(file, "", table,
			       textf("^static const struct panel_desc%s ([a-z0-9_]+) = ",
				     is_dsi ? "_dsi" : ""), symbol, &place, found))
		return false;
	/* The first descriptor has its mode above it. */
	kernel_file_insert(file, place.previous ? text_after(place.previous, "\n};\n\n") :
			   line_before(file->text, place.next, "static const struct "),
			   textf("%s%s", mode_source(symbol, timing_of(plan)),
				 desc_source(symbol, plan)));
	return true;
}

static bool add_to_binding(struct kernel_file *file, const char *compatible, const char *comment,
			   struct findings *found)
{
	struct place place;

	if (!kernel_file_place(file, "  compatible:\n", "\n\n", "^      - ([[:graph:]]+)",
			       compatible, &place, found))
		return false;
	kernel_file_insert(file, place.previous ? text_after(place.previous, "\n") :
			   line_before(file->text, place.next, "        # "),
			   textf("        # %s\n      - %s\n", comment, compatible));
	return true;
}

/* Before the binding for two channels was added, those panels were in the common one. */
static const char *binding_for(const char *top, const struct plan *plan)
{
	const char *dual = BINDINGS "display/panel/panel-simple-lvds-dual-ports.yaml";

	if (plan->link == LINK_DSI)
		return BINDINGS "display/panel/panel-simple-dsi.yaml";
	if (plan->format.needs.channels == 2 && !access(textf("%s/%s", top, dual), F_OK))
		return dual;
	return BINDINGS "display/panel/panel-simple.yaml";
}

struct patch *simple_patches(const struct export_request *request, const struct plan *plan,
			     struct export *result, struct findings *found)
{
	const char *compatible = choose_compatible(request->compatible, plan->panel, found);
	const char *top = request->kernel_source, *kind;
	const struct laptop_panel_timing *timing = timing_of(plan);
	bool is_dual = plan->format.needs.channels == 2;
	struct patch *binding = arena_alloc(sizeof(*binding));
	struct patch *driver = arena_alloc(sizeof(*driver));

	result->name = compatible ? name_of(top, compatible, found) : NULL;
	if (!result->name || !check_is_new(top, compatible, found))
		return NULL;
	if (plan->panel->known)
		result->name = plan->desc->name;
	if (!plan->panel->width_mm)
		warning(found, "the input gives no size: add .size to the descriptor by hand");
	result->driver = "panel-simple";
	result->compatible = compatible;
	result->unkept = unkept_limits(plan, false);

	kind = textf("%ux%u %s%s panel", timing->h.active, timing->v.active,
		     is_dual ? "dual-channel " : "", link_name(plan->link));
	binding->subject = textf("dt-bindings: display: simple: Add %s", compatible);
	binding->message = textf("Add a compatible for the %s, a %s.", result->name, kind);
	binding->next = driver;
	driver->subject = textf("drm/panel: simple: Add %s", result->name);
	driver->message = textf("Add the %s, a %s. The mode is from %s.", result->name, kind,
				plan->panel->is_users_choice ? "the submitter" :
				plan->panel->known ? "the EDID in its datasheet" :
				plan->panel->edid.data ? "its EDID" : "an existing description");

	if (!kernel_file_read(&driver->file, top, DRIVER, found) ||
	    !kernel_file_read(&binding->file, top, binding_for(top, plan), found) ||
	    !add_to_driver(&driver->file, plan, compatible, found) ||
	    !add_to_binding(&binding->file, compatible, textf("%s %s", result->name, kind), found))
		return NULL;
	return binding;
}
