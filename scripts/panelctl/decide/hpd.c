// SPDX-License-Identifier: GPL-2.0
/*
 * Say who waits for an eDP panel's hot-plug detect signal. A host's .conf has:
 *
 *   properties, panel-properties           for a board that leaves HPD unwired
 *   hpd-properties, hpd-panel-properties   in their place, if HPD is wired
 *   hpd-gpio                               "host" if the host reads the pin; else the panel does
 */

#include <ctype.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/output.h"
#include "conf.h"
#include "pins.h"
#include "wiring.h"

#define OPTION	"--hpd-gpio"

/* Return: source for @properties without the boolean @name. */
static const char *without(const char *properties, const char *name)
{
	const char *rest = "";

	for (char **word = arena_words(properties); *word; word++)
		if (strcmp(*word, arena_text("%s;", name)))
			rest = arena_text("%s%s%s", rest, *rest ? " " : "", *word);
	return rest;
}

/* A board that had a panel, and does not force HPD, has wired it. */
static bool is_wired(const struct overlay_plan *plan)
{
	const struct encoder *encoder = plan->encoder;
	const void *fdt = plan->edits.fdt;

	if (plan->hpd_gpio)
		return true;
	if (encoder->panel < 0 || tree_has(fdt, encoder->panel, "no-hpd"))
		return false;
	return tree_has(fdt, encoder->panel, "hpd-gpios") ||
	       (strstr(host_text(plan, "properties") ?: "", "force-hpd") &&
		!tree_has(fdt, encoder->node, "force-hpd"));
}

const char *panel_properties(const struct overlay_plan *plan)
{
	const char *unwired = host_text(plan, "panel-properties") ?: "";

	/* The rest are our drivers' own. */
	if (plan->driver)
		return strstr(unwired, "no-hpd;") && !is_wired(plan) ? "no-hpd;" : "";
	if (!is_wired(plan))
		return unwired;
	return host_text(plan, "hpd-panel-properties") ?: without(unwired, "no-hpd");
}

const char *host_properties(const struct overlay_plan *plan)
{
	const char *unwired = plan->encoder->panel < 0 ? host_text(plan, "properties") : NULL;

	return (plan->hpd_gpio ? host_text(plan, "hpd-properties") : NULL) ?: unwired ?: "";
}

/* Without a tree, the controller can only be named by the label that the bootloader resolves. */
static int parse_label(const char *text, struct overlay_plan *plan)
{
	size_t length = strspn(text, LABEL_CHARACTERS), digits;
	const char *line = text + length + !!text[length];

	digits = strspn(line, "0123456789");
	if (!length || isdigit((u8)*text) || text[length] != ':' || !digits || digits > 4 ||
	    (line[digits] && strcmp(line + digits, ":low")))
		return fail(EXIT_USAGE, OPTION " takes LABEL:LINE, as in gpio4:29, not '%s'", text);

	plan->hpd_line = strtoul(line, NULL, 10);
	plan->hpd_gpio = arena_text("&%.*s %u %d", (int)length, text, plan->hpd_line,
				    !!line[digits]);
	return EXIT_OK;
}

/* What a listed board's fragment does not show: the size of a bank, and the pad of its PWM */
static int check_board_pin(const struct overlay_plan *plan)
{
	u32 lines = conf_number(plan->board->conf, "gpio-lines");
	const char *pwm = conf_text(plan->board->conf, "pwm-gpio");

	if (lines && plan->hpd_line >= lines)
		return fail(EXIT_USAGE, OPTION ": the lines of %s count from 0 to %u",
			    plan->board->name, lines - 1);
	if (pwm && starts_with(plan->hpd_gpio, arena_text("&%s ", pwm)))
		return fail(EXIT_REFUSED, OPTION ": %s has its PWM on that pin; choose another",
			    plan->board->name);
	return EXIT_OK;
}

static bool host_reads_pin(const struct overlay_plan *plan)
{
	return !strcmp(host_text(plan, "hpd-gpio") ?: "", "host");
}

/* The pin that is HPD already may be named again. */
static bool is_old_hpd(const struct overlay_plan *plan, int user, const struct pin *pin)
{
	return plan->encoder && (user == plan->encoder->panel || user == plan->encoder->node) &&
	       pin_is_in(plan->edits.fdt, user, "hpd-gpios", pin);
}

static int claim_pin(const char *text, struct overlay_plan *plan)
{
	const int exempt[] = { plan->encoder ? plan->encoder->node : -1,
			       plan->encoder ? plan->encoder->panel : -1, -1 };
	struct edits *edits = &plan->edits;
	const void *fdt = edits->fdt;
	int ret, user, state, index;
	struct pin pin = { };

	ret = pin_parse(fdt, OPTION, text, &pin);
	if (ret)
		return ret;

	user = pin_user(fdt, &pin, &exempt[2]);
	if (user < 0 || is_old_hpd(plan, user, &pin))
		user = pad_user(fdt, pin_pad(fdt, &pin), exempt, &state, &index);
	if (user >= 0)
		return fail(EXIT_REFUSED,
			    "%s: line %u of %s belongs to %s; choose another, or disable that node",
			    OPTION, pin.line, tree_path(fdt, pin.chip), tree_path(fdt, user));
	if (host_reads_pin(plan) && !tree_has(fdt, pin.chip, "interrupt-controller"))
		return fail(EXIT_REFUSED, "%s: the %s needs an interrupt, and %s gives none",
			    OPTION, plan->host->name, tree_path(fdt, pin.chip));
	if (plan->encoder && !pin_muxes_itself(fdt, &pin))
		plan_warn(plan, "left to do: mux the pad of line %u of %s as a GPIO input",
			  pin.line, tree_path(fdt, pin.chip));

	if (plan->encoder)
		edit_enable(edits, pin.chip);
	plan->hpd_line = pin.line;
	plan->hpd_gpio = arena_text("&%s %s", edit_label(edits, pin.chip), pin_cells(fdt, &pin));
	return EXIT_OK;
}

/* The bridge that is being added is not in the tree yet. */
static int parse_bridge_line(const struct overlay_request *request, struct overlay_plan *plan)
{
	u32 lines = conf_number(plan->host->conf, "gpio-lines");
	const char *pwm = request->signals[SIGNAL_PWM] ?: "";

	if (parse_label(arena_text("laptop_%s", request->hpd_gpio), plan))
		return EXIT_USAGE;
	/* Its binding counts them as its datasheet does. */
	if (!plan->hpd_line || plan->hpd_line > lines)
		return fail(EXIT_USAGE, OPTION ": the %s has %u lines, counted from 1",
			    plan->host->name, lines);
	if (starts_with(pwm, BRIDGE_CHIP) &&
	    plan->hpd_line == conf_number(plan->host->conf, "pwm-line"))
		return fail(EXIT_REFUSED, "--pwm and " OPTION " name the same pin");

	edit_line(&plan->edits, "#define BOARD_BRIDGE_GIVES_GPIO");
	return EXIT_OK;
}

int plan_hpd(const struct overlay_request *request, struct overlay_plan *plan)
{
	const char *text = request->hpd_gpio;
	const void *fdt = plan->edits.fdt;
	int ret;

	if (!text)
		return EXIT_OK;
	if (plan->load.link != LINK_EDP)
		return fail(EXIT_USAGE, OPTION " is for eDP, and this panel is %s",
			    link_name(plan->load.link));
	if (!strcmp(text, "none"))
		return EXIT_OK;
	if (plan->adds_bridge && starts_with(text, BRIDGE_CHIP))
		return parse_bridge_line(request, plan);

	ret = fdt ? claim_pin(text, plan) : parse_label(text, plan);
	return ret || !plan->board ? ret : check_board_pin(plan);
}

void wire_hpd(struct overlay_plan *plan)
{
	bool is_hosts = host_reads_pin(plan);
	const char *property = arena_text("hpd-gpios = <%s>;", plan->hpd_gpio ?: "");
	const struct encoder *encoder = plan->encoder;
	struct edits *edits = &plan->edits;

	if (!plan->hpd_gpio)
		return;

	edit_remove(edits, encoder->panel, "no-hpd", true);
	edit_remove(edits, is_hosts ? encoder->panel : encoder->node, "hpd-gpios", true);
	if (!strstr(host_text(plan, "hpd-properties") ?: "force-hpd", "force-hpd"))
		edit_remove(edits, encoder->node, "force-hpd", true);

	if (is_hosts)
		edit_node(edits, encoder->node, "%s", property);
	else
		edit_add(&edits->late_source, NULL, arena_text("&laptop_panel { %s };", property));
}
