// SPDX-License-Identifier: GPL-2.0
/* Hold what a tree says against the panel's limits. This needs no running board. */

#include "decode/info.h"
#include "doctor.h"

#define NSEC_PER_SEC	1000000000u

/* A dual LVDS link has two. */
#define ENDS_MAX	2

static void note(struct patient *p, const char *link, enum verdict verdict, const char *detail)
{
	add_finding(&p->limits, link, verdict, detail, NULL);
}

static void broken(struct patient *p, const char *link, const char *detail, const char *cure)
{
	add_finding(&p->limits, link, VERDICT_BROKEN, detail, cure);
}

/* An overlay that only amends a node does not show what else the node has. */
static bool is_amendment(const struct patient *p, int node)
{
	return tree_is_named(p->fdt, node, "__overlay__");
}

static void in_base_tree(struct patient *p, const char *link, const char *what)
{
	add_finding(&p->limits, link, VERDICT_UNKNOWN,
		    arena_text("%s is left to the base tree", what),
		    "apply the overlay with fdtoverlay, and check the result");
}

/* Return: the node that a property of the panel points at. If none, the reason is noted. */
static int supplier(struct patient *p, const char *link, const char *property)
{
	int node = tree_follow(p->fdt, p->node, property);

	if (node >= 0)
		return node;

	if (tree_cell(p->fdt, p->node, property, 0) == PHANDLE_OUTSIDE ||
	    (!tree_has(p->fdt, p->node, property) && is_amendment(p, p->node)))
		in_base_tree(p, link, property);
	else
		broken(p, link, arena_text("%s is missing, or points at no node", property),
		       arena_text("point %s at the node of its device", property));
	return -1;
}

static void check_rail(struct patient *p, const char *property, const struct laptop_panel_range *mv)
{
	int node = supplier(p, "rails", property);
	u32 min_mv, max_mv;
	const char *cure;
	bool is_own;

	if (node < 0)
		return;
	if (!mv->max) {
		note(p, "rails", VERDICT_OK,
		     arena_text("%s: no limit is known for this panel", property));
		return;
	}

	max_mv = tree_millivolts(p->fdt, node, &min_mv, &is_own);
	cure = arena_text("feed it from a rail of %u to %u mV, and say so in the regulator's node",
			  mv->min, mv->max);

	if (!max_mv)
		add_finding(&p->limits, "rails", VERDICT_UNKNOWN,
			    arena_text("%s: the tree states no voltage", property), cure);
	else if (max_mv > mv->max)
		/* An adjustable regulator may well be set lower. */
		add_finding(&p->limits, "rails",
			    min_mv > mv->max ? VERDICT_BROKEN : VERDICT_WARNING,
			    arena_text("%s: %u mV is above this panel's %u mV",
				       property, max_mv, mv->max), cure);
	else if (max_mv < mv->min)
		/* A node without a voltage of its own may be a step-up converter. */
		add_finding(&p->limits, "rails", is_own ? VERDICT_BROKEN : VERDICT_WARNING,
			    arena_text("%s: %u mV is below this panel's %u mV",
				       property, max_mv, mv->min), cure);
	else
		note(p, "rails", VERDICT_OK,
		     arena_text("%s: %u mV, of %u to %u", property, max_mv, mv->min, mv->max));
}

/* Its driver may do without a supply. Off eDP, it may well be no laptop panel. */
static void check_foreign_rail(struct patient *p)
{
	const struct laptop_panel_range *usual = &panel_generic(LINK_EDP)->desc.power_mv;
	static const struct laptop_panel_range any;
	int supply = tree_follow(p->fdt, p->node, "power-supply");
	u32 least_mv;
	bool is_own;

	if (!tree_has(p->fdt, p->node, "power-supply")) {
		add_finding(&p->limits, "rails", VERDICT_WARNING, "the panel has no power-supply",
			    "add one, unless its driver names the supply otherwise or the rail is always on");
		return;
	}

	tree_millivolts(p->fdt, supply, &least_mv, &is_own);
	if (p->link != LINK_EDP && least_mv > usual->max)
		add_finding(&p->limits, "rails", VERDICT_WARNING,
			    arena_text("power-supply: %u mV, where a laptop panel takes 3300",
				       least_mv), "check that against the datasheet");
	else
		check_rail(p, "power-supply", p->link == LINK_EDP ? usual : &any);
}

static void check_frequency(struct patient *p, int backlight)
{
	const struct laptop_panel_range *hz = &p->desc->pwm_hz;
	int controller = tree_follow(p->fdt, backlight, "pwms");
	/* A controller with a single channel may leave the channel's number out. */
	int index = tree_count(p->fdt, backlight, "pwms") == 2 ? 1 : 2;
	u64 period_ns = tree_cell(p->fdt, backlight, "pwms", index);
	bool low = period_ns * hz->min > NSEC_PER_SEC;
	double rate;

	if (tree_mentions(p->fdt, controller, "compatible", "cros-ec")) {
		note(p, "pwm", VERDICT_UNKNOWN, "the embedded controller decides the frequency");
		return;
	}
	if (!period_ns) {
		broken(p, "pwm", "the backlight's pwms gives no period",
		       "write pwms = <&controller channel period-in-ns flags>");
		return;
	}

	rate = (double)NSEC_PER_SEC / period_ns;
	if (!hz->max)
		note(p, "pwm", VERDICT_OK,
		     arena_text("%.7g Hz; no limit is known for this panel", rate));
	else if (low || period_ns * hz->max < NSEC_PER_SEC)
		broken(p, "pwm", arena_text("%.7g Hz is %s this panel's %u Hz", rate,
					    low ? "below" : "above", low ? hz->min : hz->max),
		       arena_text("set the period in the backlight's pwms to between %u and %u ns",
				  (NSEC_PER_SEC + hz->max - 1) / hz->max,
				   NSEC_PER_SEC / (hz->min ?: 1)));
	else
		note(p, "pwm", VERDICT_OK,
		     arena_text("%.7g Hz, of %u to %u", rate, hz->min, hz->max));
}

static u32 least_lit(u32 least, u32 level)
{
	return level && (!least || level < least) ? level : least;
}

/* The level one step from @from on the way to @to. Steps that round to @from are passed over. */
static u32 one_step(u32 from, u32 to, u32 steps)
{
	return from + ((long long)to - from) / steps ?: !!to;
}

/* Brightness 0 is off whatever its level says, and a level of 0 is off too. */
static void check_duty(struct patient *p, int backlight)
{
	const char *levels = "brightness-levels";
	u32 steps = tree_cell(p->fdt, backlight, "num-interpolated-steps", 0) ?: 1;
	u32 limit = p->desc->min_duty_percent, least = 0, full = 0, before = 0;
	int count = tree_count(p->fdt, backlight, levels);
	const char *cure = arena_text("start the backlight's %s at %u %% of the highest",
				       levels, limit);

	if (!limit) {
		note(p, "duty", VERDICT_OK, "no limit is known for this panel");
		return;
	}
	if (!count) {
		broken(p, "duty",
		       arena_text("without %s, the least duty is below this panel's %u %%",
				  levels, limit), cure);
		return;
	}

	for (int i = 0; i < count; i++) {
		u32 level = tree_cell(p->fdt, backlight, levels, i);

		if (i) {
			least = least_lit(least, level);
			least = least_lit(least, one_step(before, level, steps));
			if (steps > 1)
				least = least_lit(least, one_step(level, before, steps));
		}
		full = level > full ? level : full;
		before = level;
	}

	if (!least)
		broken(p, "duty", "no brightness level gives any light", cure);
	else if (least * 100ULL < (u64)full * limit)
		broken(p, "duty", arena_text("least duty %.2f %% is below this panel's %u %%",
					     least * 100.0 / full, limit), cure);
	else
		note(p, "duty", VERDICT_OK,
		     arena_text("%.2f %% at least; the limit is %u %%",
				least * 100.0 / full, limit));
}

static void check_dimming(struct patient *p)
{
	int node;

	if (!tree_has(p->fdt, p->node, "backlight") && !is_amendment(p, p->node)) {
		add_finding(&p->limits, "pwm", VERDICT_WARNING, "the panel has no backlight",
			    "add one, unless the panel is dimmed over AUX or its PWM pin is tied high");
		return;
	}

	node = supplier(p, "pwm", "backlight");
	if (node < 0)
		return;
	if (fdt_node_check_compatible(p->fdt, node, "pwm-backlight")) {
		note(p, "pwm", VERDICT_UNKNOWN,
		     "the backlight is no pwm-backlight, so its frequency and duty are not checked");
		return;
	}
	check_frequency(p, node);
	check_duty(p, node);
}

/* Return: the endpoint at the other end. An overlay may have it only as one that points here. */
static int remote_of(const struct patient *p, int end)
{
	u32 phandle = fdt_get_phandle(p->fdt, end);
	int node = 0;

	if (tree_cell(p->fdt, end, "remote-endpoint", 0) != PHANDLE_OUTSIDE)
		return tree_follow(p->fdt, end, "remote-endpoint");

	while (node >= 0 && (!phandle || tree_cell(p->fdt, node, "remote-endpoint", 0) != phandle))
		node = fdt_next_node(p->fdt, node, NULL);
	return node;
}

static void check_lvds_lanes(struct patient *p, int count)
{
	const char *mapping = tree_string(p->fdt, p->node, "data-mapping");
	int pairs = !mapping ? 0 : !strcmp(mapping, "jeida-18") ? 3 :
		    !strcmp(mapping, "jeida-24") || !strcmp(mapping, "vesa-24") ? 4 : 0;

	if (p->generic && !mapping && is_amendment(p, p->node))
		in_base_tree(p, "lanes", "data-mapping");
	else if (p->generic && !pairs)
		broken(p, "lanes", !mapping ? "data-mapping is missing" :
		       arena_text("data-mapping \"%s\" is unknown", mapping),
		       "set it to jeida-18, jeida-24 or vesa-24, as the panel's datasheet says");
	else if (!p->generic && count > 1)
		broken(p, "lanes", "the tree has two LVDS links, but this panel has one",
		       "keep a single port");
	else if (!p->generic && mapping && pairs != p->desc->lanes)
		broken(p, "lanes",
		       arena_text("data-mapping \"%s\" is not for this panel's %u pairs",
				  mapping, p->desc->lanes),
		       "remove data-mapping: the compatible decides it");
	else
		note(p, "lanes", VERDICT_OK,
		     arena_text("%s link, %d pairs", count > 1 ? "dual" : "single",
				pairs ?: p->desc->lanes));
}

/* A DSI panel works on its own number of lanes alone; eDP can leave some of the host's idle. */
static void check_lanes(struct patient *p, const int *ends, int count)
{
	int needed = p->desc->lanes, stated = 0;

	for (int i = 0; i < 2 * count; i++) {
		int end = i % 2 ? remote_of(p, ends[i / 2]) : ends[i / 2];
		int lanes = tree_count(p->fdt, end, "data-lanes");

		if (!tree_has(p->fdt, end, "data-lanes"))
			continue;
		if (p->link == LINK_DSI ? lanes != needed :
		    lanes < needed || (lanes != 1 && lanes != 2 && lanes != 4)) {
			broken(p, "lanes",
			       arena_text("data-lanes: %s has %d, but %s", tree_path(p->fdt, end),
					  lanes, p->link == LINK_DSI || lanes < needed ?
					   arena_text("this panel needs %d", needed) :
					   "eDP has 1, 2 or 4"),
			       "wire every lane that the panel needs, and list those in data-lanes");
			return;
		}
		stated = lanes;
	}
	note(p, "lanes", VERDICT_OK, stated ? arena_text("data-lanes has %d", stated) :
	     "the tree sets no limit");
}

static bool check_place(struct patient *p)
{
	bool on_aux = tree_is_named(p->fdt, tree_parent(p->fdt, p->node), "aux-bus");

	if (p->link == LINK_DSI && !is_amendment(p, p->node) &&
	    (on_aux || !tree_has(p->fdt, p->node, "reg")))
		broken(p, "graph", "it is a DSI panel, but its node is on no channel of a DSI host",
		       "make its node a child of the DSI host, with reg = <0>");
	else if (p->link == LINK_LVDS && on_aux)
		broken(p, "graph", "it is an LVDS panel, but its node is on an eDP host's aux-bus",
		       "move its node to the root, or correct its compatible");
	else
		return true;
	return false;
}

static bool check_end(struct patient *p, int end)
{
	int remote = remote_of(p, end), off = tree_disabled_at(p->fdt, remote);
	const char *cure = "make the panel's remote-endpoint and its host's point at each other";

	if (remote < 0)
		broken(p, "graph", arena_text("%s is linked to no host", tree_path(p->fdt, end)),
		       cure);
	else if (tree_follow(p->fdt, remote, "remote-endpoint") != end)
		broken(p, "graph", arena_text("%s does not point back at the panel",
					      tree_path(p->fdt, remote)), cure);
	else if (off >= 0)
		broken(p, "graph", arena_text("%s, on the host's side, is disabled",
					      tree_path(p->fdt, off)),
		       "set status = \"okay\" in that node");
	else
		return true;
	return false;
}

static bool halves_are_marked(const struct patient *p, const int *ends)
{
	int a = tree_parent(p->fdt, ends[0]), b = tree_parent(p->fdt, ends[1]);
	const char *odd = "dual-lvds-odd-pixels", *even = "dual-lvds-even-pixels";

	return tree_has(p->fdt, a, odd) != tree_has(p->fdt, a, even) &&
	       tree_has(p->fdt, a, odd) == tree_has(p->fdt, b, even) &&
	       tree_has(p->fdt, a, even) == tree_has(p->fdt, b, odd);
}

static void check_graph(struct patient *p, const int *ends, int count)
{
	int parent = tree_parent(p->fdt, p->node);
	const char *cure = "give the panel a port, and link it to the host's output";

	if (!check_place(p))
		return;
	for (int i = 0; i < count; i++)
		if (!check_end(p, ends[i]))
			return;

	if (count > 1 && p->link == LINK_LVDS && !halves_are_marked(p, ends))
		broken(p, "graph", "the two ports do not say which pixels each carries",
		       "mark one dual-lvds-odd-pixels and the other dual-lvds-even-pixels");
	else if (count)
		note(p, "graph", VERDICT_OK, "the panel and its host point at each other");
	else if (is_amendment(p, p->node))
		in_base_tree(p, "graph", "the port");
	else if (p->link == LINK_DSI || tree_is_named(p->fdt, parent, "aux-bus"))
		add_finding(&p->limits, "graph", VERDICT_WARNING,
			    "the panel has no port; only some hosts find their child without",
			    cure);
	else
		broken(p, "graph", "the panel has no port, so no host can find it", cure);
}

/* One cell, or the typical value between a least and a greatest. */
static u32 timing_value(const void *fdt, int node, const char *name, const char **missing)
{
	int count = tree_count(fdt, node, name);

	if (count != 1 && count != 3)
		*missing = name;
	return tree_cell(fdt, node, name, count / 2);
}

/* Return: whether the total fits. */
static bool read_axis(const void *fdt, int node, char letter, struct laptop_panel_axis *axis,
		      const char **missing)
{
	static const char * const names[] = { "active", "front-porch", "sync-len", "back-porch" };
	u16 *fields[] = { &axis->active, &axis->front_porch, &axis->sync, &axis->back_porch };
	u64 total = 0;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		u32 value = timing_value(fdt, node, arena_text("%c%s", letter, names[i]), missing);

		*fields[i] = value;
		total += value;
	}
	return total <= UINT16_MAX;
}

/* Return: why the driver or the host would refuse the timing, or NULL. */
static const char *timing_fault(const struct patient *p, int node, struct laptop_panel_timing *t)
{
	const char *missing = NULL;
	char why[WHY_LEN];
	bool fits;

	t->clock_khz = timing_value(p->fdt, node, "clock-frequency", &missing) / 1000;
	fits = read_axis(p->fdt, node, 'h', &t->h, &missing);
	fits &= read_axis(p->fdt, node, 'v', &t->v, &missing);

	if (missing)
		return arena_text("%s is missing, or has neither one cell nor three", missing);
	if (!fits)
		return "a total is above 65535";
	if (tree_has(p->fdt, node, "interlaced") || tree_has(p->fdt, node, "doublescan") ||
	    tree_has(p->fdt, node, "doubleclk") ||
	    (tree_has(p->fdt, node, "de-active") && !tree_cell(p->fdt, node, "de-active", 0)))
		return "no laptop panel takes interlaced, doublescan, doubleclk or de-active = <0>";

	if (!laptop_panel_accepts(p->desc, t, why, sizeof(why)))
		return arena_text("%s", why);
	if (timing_hz(t) < REFRESH_MIN_HZ || timing_hz(t) > REFRESH_MAX_HZ)
		return arena_text("%u kHz gives %.2f Hz; clock-frequency is in Hz", t->clock_khz,
				  timing_hz(t));
	return host_fault(p, t);
}

static void check_timing(struct patient *p)
{
	int node = fdt_subnode_offset(p->fdt, p->node, "panel-timing");
	struct laptop_panel_timing timing = { 0 };
	const char *fault;

	if (node >= 0) {
		fault = timing_fault(p, node, &timing);
		if (fault)
			broken(p, "timing", arena_text("panel-timing: %s", fault), p->generic ?
			       "correct panel-timing; panelctl overlay writes it from the EDID" :
			       "correct panel-timing, or remove it to get the panel's own mode");
		else
			note(p, "timing", VERDICT_OK,
			     arena_text("panel-timing: %ux%u at %u kHz", timing.h.active,
					timing.v.active, timing.clock_khz));
	} else if (!p->generic) {
		note(p, "timing", VERDICT_OK, "the panel's own mode");
	} else if (tree_has(p->fdt, p->node, "ddc-i2c-bus") ||
		   tree_is_named(p->fdt, tree_parent(p->fdt, p->node), "aux-bus")) {
		note(p, "timing", VERDICT_OK, "from the EDID");
	} else if (is_amendment(p, p->node)) {
		in_base_tree(p, "timing", "the mode");
	} else {
		broken(p, "timing", "there is neither a panel-timing nor a way to read the EDID",
		       "add panel-timing, which panelctl overlay writes, or ddc-i2c-bus");
	}
}

void check_limits(struct patient *p)
{
	int ends[ENDS_MAX], count = tree_endpoints(p->fdt, p->node, ends, ENDS_MAX);

	if (p->is_bare_timing) {
		check_foreign_timing(p);
		return;
	}
	if (p->is_foreign) {
		check_foreign_rail(p);
		check_dimming(p);
		check_graph(p, ends, count);
		check_foreign_timing(p);
		advise_foreign(p);
		return;
	}

	check_rail(p, "power-supply", &p->desc->power_mv);
	if (tree_has(p->fdt, p->node, "vled-supply"))
		check_rail(p, "vled-supply", &p->desc->vled_mv);
	check_dimming(p);
	if (p->link == LINK_LVDS)
		check_lvds_lanes(p, count);
	else
		check_lanes(p, ends, count);
	check_graph(p, ends, count);
	check_timing(p);
}
