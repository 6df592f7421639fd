// SPDX-License-Identifier: GPL-2.0
/* Hold a tree's timing against the limits of the panel and its host, and work out the clock. */

#include "input/input.h"
#include "table.h"

#define LEAST_CLOCK_HZ	1000000

/* Just below the 40 Hz that laptop panels offer for saving power */
#define FLICKER_HZ	39

#define TIMING_PROPERTIES \
	"clock-frequency hactive hfront-porch hsync-len hback-porch " \
	"vactive vfront-porch vsync-len vback-porch"

static const struct chain *chain_of_panel(const struct check *c)
{
	return c->output->link == c->panel->link ? c->output->chain : NULL;
}

/* Return: the timing that the driver offers. It has no clock if the EDID decides it. */
static struct laptop_panel_timing timing_of_panel(const struct check *c)
{
	const struct node *node = dt_child(c->node, "panel-timing");

	return node ? panel_from_node(NULL, node)->modes[0] :
	       c->panel->is_generic ? (struct laptop_panel_timing){ } : c->desc->timings[0];
}

/* The driver is stricter than the reader of users' inputs. Return: its objection, or NULL. */
static const char *node_fault(const struct node *node)
{
	for_each_word(name, words_of(TIMING_PROPERTIES)) {
		u32 value = dt_cell(node, name, dt_count(node, name) / 2);

		if (dt_count(node, name) != 1 && dt_count(node, name) != 3)
			return textf("%s is missing, or has neither one cell nor three", name);
		if (!value && !ends_with(name, "-porch"))
			return textf("%s must not be zero", name);
		if (equal(name, "clock-frequency") && value < LEAST_CLOCK_HZ)
			return textf("%u is too slow for any panel; clock-frequency is in Hz",
				     value);
	}
	if (dt_has(node, "interlaced") || dt_has(node, "doublescan") || dt_has(node, "doubleclk") ||
	    (dt_has(node, "de-active") && !dt_u32(node, "de-active")))
		return "no laptop panel takes interlaced, doublescan, doubleclk or de-active = <0>";
	return panel_from_node(NULL, node)->fault;
}

static struct link_needs needs_of_panel(const struct check *c)
{
	const struct panel *stated = panel_from_node(c->node, NULL);

	return (struct link_needs){ c->panel->link, stated->bpc ?: 6, stated->channels ?: 1 };
}

/* Return: the limit of the host that @timing breaks, or NULL. */
static const char *host_fault(const struct check *c, const struct laptop_panel_timing *timing)
{
	const struct link_needs needs = needs_of_panel(c);
	const struct chain *chain = chain_of_panel(c);

	return !chain ? NULL : chain_objection(chain, &needs, timing) ?:
	       bridge_alignment_fault(chain, &needs, timing);
}

static void check_written_timing(const struct check *c, const struct node *node,
				 const struct laptop_panel_timing *timing)
{
	const char *fault = node_fault(node) ?: timing_objection(c->desc, timing) ?:
			    host_fault(c, timing);
	const struct chain *chain = chain_of_panel(c);

	if (fault)
		broken(c, c->panel->is_generic ?
		       "correct panel-timing; panelctl overlay writes it from the EDID" :
		       "correct panel-timing, or remove it to get the panel's own mode",
		       "panel-timing: %s", fault);
	else if (timing_hz(timing) < FLICKER_HZ)
		finding_add(c->found, c->panel->is_generic ? LEVEL_UNKNOWN : LEVEL_BROKEN,
			    "raise the clock, or shorten the blanking",
			    "panel-timing: %.0f Hz is too slow for a laptop panel",
			    timing_hz(timing));
	else if (chain && chain->last->ignores_timing)
		passed(c, "from the EDID; the %s uses panel-timing only without one",
		       chain->last->name);
	else
		passed(c, "panel-timing: %ux%u at %u kHz", timing->h.active, timing->v.active,
		       timing->clock_khz);
}

static void check_own_mode(const struct check *c, const struct laptop_panel_timing *timing)
{
	/* A host that is not behind a bridge has its own way with an eDP or a DSI mode. */
	bool is_judged = c->panel->link == LINK_LVDS || host_is_bridge(c->output->host);

	if (is_judged && host_fault(c, timing))
		broken(c, "ask panelctl overlay for a timing that fits", "%s",
		       host_fault(c, timing));
	else
		passed(c, "the panel's own mode");
}

/* What leaves a bridge must be within the panel's limits too. */
static void check_real_timing(const struct check *c, const struct chain *chain,
			      const struct laptop_panel_timing *timing)
{
	struct laptop_panel_timing real = chain_real_timing(chain, timing);

	if (timing->h.front_porch % chain_porch_step(chain))
		doubtful(c, REWRITE, "the host pads a front porch of %u pixels; video may fail",
			 timing->h.front_porch);
	if (host_is_bridge(chain->last) && timing_objection(c->desc, &real))
		broken(c, REWRITE, "as it leaves the %s, %s", chain->last->name,
		       timing_objection(c->desc, &real));
}

void check_timing(const struct check *c)
{
	const struct node *node = dt_child(c->node, "panel-timing");
	const struct laptop_panel_timing timing = timing_of_panel(c);
	const struct chain *chain = chain_of_panel(c);

	if (chain && chain_width_doubt(chain, timing.h.active))
		unknown(c, NULL, "%s", chain_width_doubt(chain, timing.h.active));
	if (chain && chain_fault(chain))
		broken(c, "rewire that, or use another bridge", "%s", chain_fault(chain));
	else if (node)
		check_written_timing(c, node, &timing);
	else if (!c->panel->is_generic)
		check_own_mode(c, &timing);
	else if (dt_has(c->node, "ddc-i2c-bus") || node_is_on_aux_bus(c->node))
		passed(c, "from the EDID");
	else if (is_amendment(c->node))
		in_base_tree(c, "the mode");
	else
		broken(c, "add panel-timing, which panelctl overlay writes, or ddc-i2c-bus",
		       "there is neither a panel-timing nor a way to read the EDID");

	if (chain && timing.clock_khz && !first_error(c->found, "timing"))
		check_real_timing(c, chain, &timing);
}

/* The rate of a known panel's lanes is in its datasheet. */
void check_lane_rate(const struct check *c)
{
	const struct link_needs needs = needs_of_panel(c);
	const struct chain *chain = c->panel->is_generic ? chain_of_panel(c) : NULL;
	const char *doubt = chain ? bridge_lane_doubt(chain, &needs, timing_of_panel(c).clock_khz) :
				    NULL;

	if (doubt)
		unknown(c, "wire more lanes, unless its datasheet has that rate", "%s", doubt);
}

/* Another parent has a fixed rate, which may happen to suit. */
static void check_parents(const struct check *c, const struct output *output)
{
	for_each(pair, output->host->clock_parents) {
		struct clock_id clock = output_clock(output, pair->clock);
		const struct node *assigner = output_assigner(output, clock);
		const struct assignment *row = assigned_find(assigned_read(assigner), clock);

		if (!row || !clock_is(&row->parent, output_clock(output, pair->parent)))
			doubtful(c, REWRITE,
				 "an LVDS channel is not on the video PLL, so its clock ignores the mode");
	}
}

static bool pll_is_assigned(const struct check *c, const struct pixel_path *path)
{
	if (!path->has_parent)
		return broken(c, REWRITE,
			      "no assigned-clock-parents puts the pixel clock on the video PLL");
	return path->pll_hz ||
	       broken(c, REWRITE, "the tree gives the video PLL no rate, and no driver does");
}

/* Unless the PLL is a multiple of the serializer's clock, a mode set takes it to the pixel's. */
static bool serializer_is_fed(const struct check *c, const struct output *output, u64 pixel_hz)
{
	/* The display controller probes last, after the block that holds the host. */
	const struct node *assigners[] = { dt_remote_device(output->node), output->node,
					   output->node->parent };
	struct clock_id pll = output_clock(output, output->host->serializer_pll);
	u64 hz = 0, needed = LVDS_BITS_PER_CLOCK * pixel_hz;

	for (size_t i = 0; i < ARRAY_SIZE(assigners) && !hz; i++) {
		const struct assignment *row = assigned_find(assigned_read(assigners[i]), pll);

		hz = row ? row->hz : 0;
	}
	return (hz && hz * lvds_channels(c) % needed == 0 && hz % pixel_hz == 0) ||
	       broken(c, c->panel->owner != OWNER_OTHER ? REWRITE :
		      "give the PLL that rate in the display controller's assigned-clock-rates",
		      "the serializer needs the video PLL at %llu Hz, and the tree has %llu",
		      needed, hz);
}

void check_clock(const struct check *c)
{
	const struct output *output = c->output->feeder ?: c->output;
	const struct laptop_panel_timing timing = timing_of_panel(c);
	const struct chain *chain = chain_of_panel(c);
	u32 khz = timing.clock_khz, made_khz;
	struct pixel_path path;
	const char *fault;

	/* An overlay shows too little. */
	if (!chain || dt_is_overlay(c->node->root) || first_error(c->found, "timing"))
		return;

	if (khz && khz < chain->first->min_khz) {
		broken(c, "no device tree can fix that: use another host or another panel",
		       "the %s makes at least %u kHz, and the mode has %u kHz", chain->first->name,
		       chain->first->min_khz, khz);
		return;
	}

	if (clock_must_match(chain->first) && !dt_child(c->node, "panel-timing"))
		broken(c, REWRITE, "the %s makes only some clocks, so the panel needs panel-timing",
		       chain->first->name);
	check_parents(c, output);
	path = pixel_path_read(output, output_video_port(output));
	if ((path.pll.controller && !pll_is_assigned(c, &path)) || !khz ||
	    (chain->first->serializer_pll ? !serializer_is_fed(c, output, khz * 1000ULL) :
					    !chain->first->clock_sources))
		return;

	made_khz = path.pll_hz ? clock_divided_khz(chain->first, path.pll_hz, khz) :
				 clock_made_khz(chain->first, khz);
	fault = clock_objection(chain->first, c->desc, &timing, made_khz);
	if (fault)
		broken(c, REWRITE, "%s", fault);
	else if (clock_must_match(chain->first) && made_khz != khz)
		doubtful(c, REWRITE, "the mode has %u kHz, and the host makes %u kHz cleanly", khz,
			 made_khz);
	else
		passed(c, "the host makes %u kHz", made_khz);
}

/* Another driver's limits are not known, and its board may take the clock from any PLL. */
void check_foreign_clock(const struct check *c)
{
	const struct output *output = c->output->feeder ?: c->output;
	u32 khz = panel_from_node(NULL, node_native_timing(c->node))->modes[0].clock_khz, made_khz;
	const struct chain *chain = chain_of_panel(c);

	if (!chain || !khz || dt_is_overlay(c->node->root) || first_error(c->found, "timing"))
		return;

	if (chain->first->serializer_pll)
		serializer_is_fed(c, output, khz * 1000ULL);
	if (!chain->first->clock_sources || chain->first->clock_pll)
		return;

	made_khz = clock_made_khz(chain->first, khz);
	if (clock_is_near(made_khz, khz))
		passed(c, "the host makes %u kHz", made_khz);
	else
		doubtful(c, "give the timing a clock that the host makes",
			 "the host comes no nearer than 5 %% to %u kHz", khz);
}
