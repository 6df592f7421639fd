// SPDX-License-Identifier: GPL-2.0
/* Read the description of a display host or a bridge. */

#include "base/arena.h"
#include "conf.h"
#include "hosts.h"

struct host *host_load(const char *conf)
{
	struct host *host = arena_alloc(sizeof(*host));

	*host = (struct host){
		.conf = conf,
		.link = link_by_key(conf_text(conf, "link") ?: ""),
		.name = conf_text(conf, "name"),
		.min_khz = conf_number(conf, "min-khz"),
		.max_khz = conf_number(conf, "max-khz"),
		.dual_max_khz = conf_number(conf, "dual-max-khz"),
		.lane_pll_khz = conf_number(conf, "lane-pll-khz"),
		.input_lane_mbps = conf_number(conf, "input-lane-mbps"),
		.lanes = conf_number(conf, "lanes"),
		.lane_mbps = conf_number(conf, "edp-lane-mbps"),
		.max_active = conf_number(conf, "max-active"),
		.max_hfront_porch = conf_number(conf, "max-hfront-porch"),
		.max_hback_porch = conf_number(conf, "max-hback-porch"),
		.max_vporch = conf_number(conf, "max-vporch"),
		.width_step = conf_number(conf, "width-step"),
		.max_bpc = conf_number(conf, "max-bpc"),
		.ignores_timing = conf_number(conf, "ignores-timing"),
		.reads_edid = conf_number(conf, "reads-edid"),
		.needs_fragment = conf_number(conf, "needs-fragment"),
	};
	return host;
}

struct host *host_by_name(const char *name)
{
	return host_load(arena_text("hosts/%s.conf", name));
}
