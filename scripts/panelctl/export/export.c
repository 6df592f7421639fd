// SPDX-License-Identifier: GPL-2.0
/* Settle what is exported, and write the patches with their commit messages as a mailbox. */

#include "patch.h"

#define MESSAGE_COLUMNS	72
#define NO_AUTHOR	"Your Name <you@example.com>"

#define DATASHEET_DELAYS \
	"The delays are from the datasheet. The off time includes 10 ms for the supply to fall."
#define GIVEN_DELAYS \
	"The submitter gave the backlight delays and the off time, to which 10 ms are added for the supply to fall. Other delays and the limits below may be defaults for laptop panels."
#define UNCHECKED_DELAYS \
	"The delays and the limits below have not been checked against the panel's datasheet."

/* The steps of a plan that need no board. Return: whether they succeeded. */
static bool plan_panel(struct plan *plan, struct findings *found)
{
	static const struct host any_host;

	plan->pipeline.host = &any_host;
	if (!plan->panel->known && plan->panel->link == LINK_DSI && !plan->request->link)
		return refuse(found,
			      "a DSI panel can be exported only if it is in 'panelctl list', because it may need commands; if that node is a bridge, pass --link");
	plan->link = choose_link(plan, found);
	if (failed(found))
		return false;

	plan->desc = &(plan->panel->known ?: generic_panel(plan->link))->desc;
	/* panel-edp has no use for a format, but options that give one must be refused. */
	if (plan->link != LINK_EDP || plan->request->mapping || plan->request->channels)
		plan->format = choose_format(plan, found);
	plan->delays = choose_delays(plan, found);
	return !failed(found);
}

/* Return: where the delays come from, for the commit message. */
static const char *delays_origin(const struct plan *plan, struct findings *found)
{
	static const enum delay needed[] = { VIDEO_TO_LIGHT, DARK_TO_VIDEO_OFF, POWER_OFF };
	char **missing = NULL;

	if (plan->panel->known)
		return DATASHEET_DELAYS;

	for (size_t i = 0; i < ARRAY_SIZE(needed); i++)
		if (!plan->request->input.delays.has[needed[i]])
			words_add(&missing, textf("--%s", delay_name(needed[i])));
	if (!missing)
		return GIVEN_DELAYS;
	warning(found,
		"the delays are not all from the panel's datasheet: before you send this, pass %s",
		words_join(missing, ", "));
	return UNCHECKED_DELAYS;
}

static const char *wrapped(const char *first, const char *indent, const char *paragraph)
{
	const char *text = "", *line = first, *space = "";

	for_each_word(word, words_of(paragraph)) {
		if (*space && strlen(line) + 1 + strlen(word) > MESSAGE_COLUMNS) {
			append(&text, "%s\n", line);
			line = indent;
			space = "";
		}
		append(&line, "%s%s", space, word);
		space = " ";
	}
	return textf("%s%s\n", text, line);
}

/* Return: the rest of the message of the driver's patch. */
static const char *details(const struct plan *plan, const struct export *result,
			   struct findings *found)
{
	struct buffer edid = plan->panel->edid;
	const char *text = textf("\n%s\n%s cannot keep these limits:\n",
				 wrapped("", "", delays_origin(plan, found)), result->driver);

	for_each_word(limit, result->unkept)
		append(&text, "%s", wrapped("- ", "  ", limit));

	/* Commits that add to panel-edp's list quote the EDID, because product codes are reused. */
	if (plan->link == LINK_EDP && edid.data) {
		append(&text, "\nThe EDID:\n\n");
		for (size_t i = 0; i < edid.size; i++)
			append(&text, "%02x%c", (u8)edid.data[i], i % 16 == 15 ? '\n' : ' ');
	}
	return text;
}

static const char *find_author(const char *top, struct findings *found)
{
	const char *const argv[] = { "git", "-C", top, "-c", "user.useConfigOnly=true", "var",
				     "GIT_AUTHOR_IDENT", NULL };
	struct buffer ident;

	if (!run_filter(argv, "", &ident) && buffer_has(ident, ">"))
		return textf("%s>", text_until(ident.data, ">"));
	warning(found, "git has no user.name and user.email: put yours in the patch's From: lines");
	return NO_AUTHOR;
}

const struct export *export_make(const struct export_request *request, const struct panel *panel,
				 struct findings *found)
{
	struct plan plan = { .request = &request->panel, .panel = panel };
	struct export *result = arena_alloc(sizeof(*result));
	const struct patch *patches;
	const char *author;

	if (!plan_panel(&plan, found))
		return NULL;
	patches = plan.link == LINK_EDP ? edp_patches(request, &plan, result, found) :
		  simple_patches(request, &plan, result, found);
	if (!patches)
		return NULL;

	for_each_word(note, panel->notes)
		warning(found, "%s", note);
	author = find_author(request->kernel_source, found);
	/* The kernel wants a binding in a patch of its own, before that of the driver. */
	for_each(patch, patches)
		append(&result->mailbox,
		       "From %040d Mon Sep 17 00:00:00 2001\nFrom: %s\nSubject: [PATCH%s] %s\n\n%s%s---\n%s\n",
		       0, author, patch->next ? " 1/2" : patch == patches ? "" : " 2/2",
		       patch->subject, wrapped("", "", patch->message),
		       patch->next ? "" : details(&plan, result, found),
		       kernel_file_diff(&patch->file, found));
	return failed(found) ? NULL : result;
}
