// SPDX-License-Identifier: GPL-2.0
/* What the bytes of an EDID state of a panel, and what they only make likely. */

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "edid.h"
#include "timings.h"

#define EDID_YEAR	17
#define EDID_INPUT	20
#define EDID_WIDTH_CM	21
#define EDID_HEIGHT_CM	22

#define INPUT_DIGITAL		0x80
#define INTERFACE_DISPLAYPORT	5

/* Dell's text is a part number, a binary revision, and then the maker's model. */
#define DELL_PART_LEN	5

/* Laptops had moved to eDP after this year, and never took LVDS beyond this width. */
#define LVDS_LAST_YEAR	2013
#define LVDS_MAX_WIDTH	2048

static const struct {
	char vendor[4];
	const char *name;
} makers[] = {
	{ "APP", "Apple" },
	{ "AUO", "AU Optronics" },
	{ "BOE", "BOE" },
	{ "CMN", "Chimei Innolux" },
	{ "CMO", "Chi Mei Optoelectronics" },
	{ "CPT", "Chunghwa Picture Tubes" },
	{ "CSO", "China Star Optoelectronics" },
	{ "HSD", "HannStar" },
	{ "INL", "Innolux" },
	{ "IVO", "InfoVision" },
	{ "LEN", "Lenovo" },
	{ "LGD", "LG Display" },
	{ "LPL", "LG Philips" },
	{ "NCP", "Panda" },
	{ "SDC", "Samsung Display" },
	{ "SEC", "Samsung" },
	{ "SHP", "Sharp" },
};

/* Innolux and LG put the link into the model number: N156BGE-L21, LP140WF1-SPB1. */
static const struct {
	const char *pattern;
	enum link link;
} model_links[] = {
	{ "N[01][0-9][0-9]*-L*", LINK_LVDS },
	{ "N[01][0-9][0-9]*-E*", LINK_EDP },
	{ "LP[01][0-9][0-9]*-[ST]L*", LINK_LVDS },
	{ "LP[01][0-9][0-9]*-[ST]P*", LINK_EDP },
};

/* Printable ASCII, with a space for any other byte and none at either end. */
static void read_text(const u8 *bytes, size_t count, char text[EDID_TEXT_SIZE])
{
	size_t length = 0;

	for (size_t i = 0; i < count && bytes[i] != '\n'; i++) {
		if (bytes[i] > ' ' && bytes[i] <= '~')
			text[length++] = bytes[i];
		else if (length)
			text[length++] = ' ';
	}
	while (length && text[length - 1] == ' ')
		length--;
	text[length] = '\0';
}

static bool has_digit(const char *text)
{
	return strpbrk(text, "0123456789");
}

size_t model_offset(const u8 *text)
{
	for (int i = 0; i < DELL_PART_LEN; i++)
		if (!isalnum(text[i]))
			return 0;
	return !isprint(text[DELL_PART_LEN]) && isalnum(text[DELL_PART_LEN + 1]) ?
	       DELL_PART_LEN + 1 : 0;
}

/* The maker's name comes first, if at all, so the model is the last text with a digit. */
static void read_strings(struct panel_info *info)
{
	for (size_t at = BASE_DESCRIPTORS; at < BASE_DESCRIPTORS_END; at += DESCRIPTOR_LEN) {
		const u8 *descriptor = info->bytes + at, *bytes = descriptor + 5;
		char *text = info->strings[info->string_count];
		size_t skip = model_offset(bytes);

		if (descriptor[0] || descriptor[1] ||
		    (descriptor[3] != TAG_TEXT && descriptor[3] != TAG_NAME))
			continue;

		read_text(bytes, LAPTOP_PANEL_EDID_TEXT_LEN, text);
		if (!text[0])
			continue;
		info->string_count++;
		if (has_digit(text) || !has_digit(info->model))
			read_text(bytes + skip, LAPTOP_PANEL_EDID_TEXT_LEN - skip, info->model);
	}
}

/* Whether a size in mm has the shape of the picture, within a tenth. */
static bool fits_picture(const struct panel_info *info, unsigned int width, unsigned int height)
{
	long long across = (long long)width * info->modes[0].v.active;
	long long down = (long long)height * info->modes[0].h.active;

	return across && down && llabs(across - down) * 10 <= down;
}

/* The size stands twice: in mm with the timing, and in cm in the base block. */
static void read_size(struct panel_info *info)
{
	int width = info->bytes[EDID_WIDTH_CM] * 10, height = info->bytes[EDID_HEIGHT_CM] * 10;
	int width_mm = info->width_mm, height_mm = info->height_mm;
	bool has_cm = width && height, has_mm = width_mm && height_mm;

	if (has_mm && (!has_cm || (abs(width - width_mm) <= 15 && abs(height - height_mm) <= 15))) {
		info->size_certainty = STATED;
		return;
	}

	if (has_mm) {
		info_note(info, "the EDID gives two sizes: %d x %d mm and %d x %d cm",
			  width_mm, height_mm, width / 10, height / 10);
		info->size_certainty = LIKELY;
		/* Some timings hold an aspect ratio there, as 16 x 9, or a multiple of it. */
		if (!fits_picture(info, width, height) ||
		    (fits_picture(info, width_mm, height_mm) && abs(width_mm - width) * 3 < width))
			return;
	} else {
		info->size_certainty = has_cm ? STATED : UNKNOWN;
	}
	info->width_mm = has_cm ? width : 0;
	info->height_mm = has_cm ? height : 0;
}

enum link link_of_model(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(model_links); i++)
		if (!fnmatch(model_links[i].pattern, model, FNM_CASEFOLD))
			return model_links[i].link;
	return LINK_UNKNOWN;
}

/* The input byte has fields for interface and depth from EDID 1.4 on. */
static bool has_input_fields(const struct panel_info *info)
{
	return info->bytes[EDID_REVISION] >= 4 && info->bytes[EDID_INPUT] & INPUT_DIGITAL;
}

/* An EDID has no code for LVDS or DSI, so it can state eDP alone. */
static void read_link(struct panel_info *info)
{
	unsigned int interface = info->bytes[EDID_INPUT] & 0xf;
	enum link named = link_of_model(info->model);

	if (!(info->bytes[EDID_INPUT] & INPUT_DIGITAL))
		info_set_link(info, LINK_UNKNOWN, UNKNOWN,
			      "the EDID states an analogue input, as a monitor has");
	else if (interface == INTERFACE_DISPLAYPORT && named == LINK_LVDS)
		info_set_link(info, LINK_UNKNOWN, UNKNOWN,
			      "the EDID says DisplayPort, but the model number says LVDS");
	else if (interface == INTERFACE_DISPLAYPORT && has_input_fields(info))
		info_set_link(info, LINK_EDP, STATED, "the EDID names DisplayPort");
	else if (interface == INTERFACE_DISPLAYPORT)
		info_set_link(info, LINK_EDP, LIKELY,
			      "the EDID has DisplayPort's code, in a version that does not define it");
	else if (named)
		info_set_link(info, named, LIKELY, "the maker's model numbers tell the link");
	else if (interface && has_input_fields(info))
		info_set_link(info, LINK_UNKNOWN, UNKNOWN,
			      "the EDID names an interface that laptop panels do not have");
	else if (info->modes[0].h.active > LVDS_MAX_WIDTH)
		info_set_link(info, LINK_EDP, LIKELY,
			      "the EDID names no interface, and LVDS panels are not this wide");
	else if (info->year <= LVDS_LAST_YEAR)
		info_set_link(info, LINK_LVDS, LIKELY,
			      "the EDID names no interface, as is usual for LVDS panels of its age");
	else
		info_set_link(info, LINK_UNKNOWN, UNKNOWN,
			      "the EDID names no interface, and panels of its age have any");
}

static void read_depth(struct panel_info *info)
{
	unsigned int code = info->bytes[EDID_INPUT] >> 4 & 7;

	if (info->bytes[EDID_INPUT] & INPUT_DIGITAL && code >= 1 && code <= 6) {
		info->bpc = 4 + 2 * code;
		info->bpc_certainty = has_input_fields(info) ? STATED : LIKELY;
	} else if (info->link == LINK_LVDS) {
		info->bpc = 6;
		info->bpc_certainty = LIKELY;
	}
}

static void recognise(struct panel_info *info)
{
	const struct panel *panel;

	info->known = panel_by_id(&info->id);
	if (info->known) {
		info_set_link(info, info->known->link, STATED, "the panel's datasheet gives it");
		info_set_depth(info, info->known->desc.bpc);
		return;
	}

	for (unsigned int i = 0; (panel = panel_at(i)); i++)
		if (!strcmp(panel->desc.id.vendor, info->id.vendor) &&
		    panel->desc.id.product == info->id.product)
			info_note(info,
				  "it has the product code of the %s, but does not name it; codes are reused",
				  panel->desc.name);
}

bool edid_decode(const struct dump *edid, struct panel_info *info, char why[WHY_LEN])
{
	const u8 *base = edid->bytes;
	unsigned int missing = base[EDID_EXTENSIONS] + 1 - edid->length / EDID_BLOCK_LEN;

	info_init(info, NULL);
	info->length = edid->length;
	memcpy(info->bytes, edid->bytes, edid->length);

	if (base[EDID_VERSION] != 1) {
		snprintf(why, WHY_LEN, "the EDID has version %u.%u, and only 1.x can be read",
			 base[EDID_VERSION], base[EDID_REVISION]);
		return false;
	}

	edid_read_timings(info);
	if (!info->mode_count) {
		snprintf(why, WHY_LEN, "the EDID has no usable detailed timing%s%.160s",
			 missing || info->note_count ? ": " : "",
			 missing ? "it declares an extension that is missing; read all its blocks" :
				   info->notes[0]);
		return false;
	}
	if (missing)
		info_note(info, "%u of %u declared extensions missing: there may be more modes",
			  missing, base[EDID_EXTENSIONS]);

	laptop_panel_read_id(base, &info->id);
	for (size_t i = 0; i < ARRAY_SIZE(makers); i++)
		if (!strcmp(makers[i].vendor, info->id.vendor))
			info->maker = makers[i].name;
	info->year = base[EDID_YEAR] ? 1990 + base[EDID_YEAR] : 0;

	read_strings(info);
	read_size(info);
	read_link(info);
	read_depth(info);
	recognise(info);
	info_choose_native(info);
	return true;
}
