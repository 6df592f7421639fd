// SPDX-License-Identifier: GPL-2.0
/* Collect the doctor's findings, and print them for people or as JSON. */

#include "base/output.h"
#include "doctor.h"

struct finding *add_finding(struct finding **list, const char *link, enum verdict verdict,
			    const char *detail, const char *cure)
{
	struct finding *finding = arena_alloc(sizeof(*finding));

	*finding = (struct finding) {
		.link = link, .verdict = verdict, .detail = detail, .cure = cure
	};
	while (*list)
		list = &(*list)->next;
	*list = finding;
	return finding;
}

/* @link is NULL for any. */
const struct finding *first_broken(const struct finding *list, const char *link)
{
	for (; list; list = list->next)
		if (list->verdict == VERDICT_BROKEN && (!link || !strcmp(link, list->link)))
			return list;
	return NULL;
}

static unsigned int count_unknown(const struct finding *list)
{
	unsigned int count = 0;

	for (; list; list = list->next)
		count += list->verdict == VERDICT_UNKNOWN;
	return count;
}

static const char * const verdicts[] = {
	[VERDICT_OK] = "ok",
	[VERDICT_WARNING] = "warning",
	[VERDICT_UNKNOWN] = "unknown",
	[VERDICT_BROKEN] = "broken",
};

/* A newline in a tree's string must not pass for a line of the report. */
static void print_line(const char *lead, const char *text)
{
	if (!text)
		return;

	fputs(lead, stdout);
	for (;;) {
		int length = strcspn(text, "\n");

		print_safe(stdout, "%.*s", length, text);
		if (!text[length])
			break;
		fputs("\\x0a", stdout);
		text += length + 1;
	}
	putchar('\n');
}

static void print_findings(const struct finding *f, const struct finding *first)
{
	for (; f; f = f->next) {
		if (f->verdict == VERDICT_OK && !verbose)
			continue;
		printf("  %-9s%-11s",
		       f->verdict == VERDICT_BROKEN ? "BROKEN" : verdicts[f->verdict], f->link);
		print_line("", f->detail);
		if (f == first)
			continue;
		print_line("                      kernel: ", f->kernel);
		print_line("                      cure: ", f->cure);
	}
}

static void print_report(const struct panel_node *p, const struct finding *first,
			 unsigned int unknown, bool live)
{
	for (; p; p = p->next) {
		if (p->path)
			print_line("", arena_text("%s: %s", p->path, p->desc->name));
		print_findings(p->chain, first);
		print_findings(p->limits, first);
		putchar('\n');
	}

	if (first) {
		print_line("First broken link: ", first->link);
		print_line("Cause: ", first->detail);
		print_line("Kernel: ", first->kernel);
		print_line("Cure: ", first->cure);
	} else if (unknown) {
		printf("No fault found, but %u of the checks could not be made.\n", unknown);
	} else if (live) {
		puts("No fault found. If the screen is still black, check the cable's pinout,");
		puts("and measure the rails and the PWM at the panel.");
	} else {
		puts("No fault found. A tree tells nothing of the cable or of the real voltages.");
	}
}

static void json_finding(const char *key, const struct finding *f)
{
	json_object(key);
	json_string("link", f->link);
	json_string("verdict", verdicts[f->verdict]);
	json_string("detail", f->detail);
	json_string("kernel", f->kernel);
	json_string("cure", f->cure);
	json_end();
}

static void json_findings(const char *key, const struct finding *f)
{
	json_array(key);
	for (; f; f = f->next)
		json_finding(NULL, f);
	json_end();
}

static void json_report(const struct panel_node *p, const struct finding *first,
			unsigned int unknown)
{
	json_object(NULL);
	json_bool("ok", !first);
	json_int("unchecked", unknown);
	if (first)
		json_finding("first_broken", first);
	else
		json_null("first_broken");

	json_array("panels");
	for (; p && p->path; p = p->next) {
		json_object(NULL);
		json_string("name", p->desc->name);
		json_string("compatible", p->compatible);
		json_string("node", p->path);
		json_findings("chain", p->chain);
		json_findings("limits", p->limits);
		json_end();
	}
	json_end();
	json_end();
}

/* Return: the exit code. */
int doctor_report(const struct panel_node *panels, bool live)
{
	const struct finding *first = NULL;
	unsigned int unknown = 0;

	for (const struct panel_node *p = panels; p; p = p->next) {
		first = first ?: first_broken(p->chain, NULL) ?: first_broken(p->limits, NULL);
		unknown += count_unknown(p->chain) + count_unknown(p->limits);
	}

	if (json_output)
		json_report(panels, first, unknown);
	else
		print_report(panels, first, unknown, live);

	return first ? EXIT_REFUSED : EXIT_OK;
}
