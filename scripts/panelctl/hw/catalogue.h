/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The hosts, bridges, boards and vendors that the .conf files of dts/ describe.
 *
 * catalogue.awk reads the structs below, and compiles each file into one of them. A member is a key
 * of the file, with dashes for underscores; Documentation/adding-a-board.md explains each. A key
 * that is absent gives zero or NULL. The comments "required" and "optional" are for that script.
 */
#ifndef PANELCTL_CATALOGUE_H
#define PANELCTL_CATALOGUE_H

#include "panels.h"

/* The values of keys that have several parts */

struct number {
	u32 value;
	const struct number *next;
};

struct ratio {
	u32 times;
	u32 over;
};

struct range {
	u32 least;
	u32 most;
	u32 step;	/* optional */
};

struct channel_property {
	const char *name;
	const char *single;
	const char *dual;
};

struct companion {
	const char *node;
	const char *link;
	const char *flag;
};

struct pad_modes {
	u32 first;
	u32 last;
	u32 mode;
	const struct pad_modes *next;
};

struct kernel_driver {
	const char *option;
	const char *module;
	const struct kernel_driver *next;
};

struct clock_source {
	u32 first_hz;
	u32 step_hz;	/* optional */
	u32 last_hz;	/* optional */
	const struct clock_source *next;
};

struct clock_parent {
	u32 clock;
	u32 parent;
	const struct clock_parent *next;
};

struct pll_rival {
	const char *node;
	u32 clock;
	u32 pll;
};

struct route {
	u32 port;
	u32 widest;
	u32 mhz;
	u32 pll;	/* optional */
	const struct route *next;
};

struct route_rival {
	u32 port;
	const char *compatible;
};

struct pair {
	const char *name;
	const char *value;
	const struct pair *next;
};

struct pwm_pad {
	const char *pwm;
	const char *name;
	u32 bank;
	u32 pin;
	u32 function;
	u32 channel;	/* optional */
	const struct pwm_pad *next;
};

struct channel_pad {
	u32 channel;
	u32 pin;
	const char *functions;
	const struct channel_pad *next;
};

struct listed_delays {
	const char *id;
	u32 hpd_reliable;
	u32 hpd_absent;
	u32 power_to_light;
	u32 hpd_to_light;
	u32 video_to_light;
	u32 dark_to_video_off;
	u32 video_off_to_power_off;
	u32 power_off;
	const struct listed_delays *next;
};

struct board_bus {
	const char *label;
	u32 sda;
	u32 scl;
	const struct board_bus *next;
};

struct board_link {
	const struct host *host;
	const struct host *bridge;	/* optional */
};

enum panel_parent { PANEL_PARENT_ROOT, PANEL_PARENT_HOST, PANEL_PARENT_AUX_BUS };
enum lane_rate { LANE_RATE_ANY, LANE_RATE_EXACT, LANE_RATE_FOLLOWED };
enum hpd_gpio { HPD_GPIO_PANEL, HPD_GPIO_HOST };

/* The files. The script sets "key" to a file's name, and "folder" to where it is below dts/. */

/* A SoC's output with its display controller, or a bridge */
struct host {
	const char *key;
	const char *folder;
	const char *name;	/* required */
	enum link link;		/* required */
	const struct kernel_driver *drivers;
	const char *never_run;
	const char *unproven;
	const char *broken_since;
	const char *broken_why;
	const char *warning;
	const char *unkept;
	bool lanes_before_power;

	/* Limits */
	u32 min_khz;
	u32 max_khz;
	u32 dual_min_khz;
	u32 dual_max_khz;
	char *const *dual_since;
	u32 lanes;
	u32 edp_lane_mbps;
	u32 lane_pll_khz;
	struct ratio lane_ratio;
	struct ratio burst_lane_ratio;
	bool pads_hfront_porch;
	u32 setup_ms;
	const char *no_bridge;
	const char *parallel_format;
	u32 max_active;
	u32 max_hfront_porch;
	u32 max_hback_porch;
	u32 max_vporch;
	u32 max_sync;
	u32 hsync_step;
	u32 min_hsync;
	bool halves_blanking;
	u32 width_step;
	u32 vendor_width_step;
	bool needs_porches;
	bool needs_even_width;
	char *const *mappings;
	u32 max_bpc;
	bool reads_edid;
	bool reads_mapping;
	bool ignores_timing;
	const struct clock_source *clock_sources;
	struct range clock_dividers;
	u32 clock_nearest;
	bool clock_follows_lanes;
	u32 serializer_pll_reference_hz;

	/* Wiring */
	char *const *compatible;
	char *const *socs;
	const char *channels;
	const char *subnode;
	bool needs_fragment;
	const char *input;
	const char *feeding_port;
	const char *output;
	const char *second_output;
	const char *dual_property;
	struct channel_property channel_property;
	struct companion companion;
	char *const *needs;
	char *const *rivals;
	char *const *refuses;
	char *const *remove;
	const char *properties;
	struct pair default_cell;
	struct pair supply;
	enum panel_parent panel_parent;
	const char *aux_bus_since;
	const char *panel_properties;
	const char *panel_compatible;
	enum hpd_gpio hpd_gpio;
	const char *hpd_properties;
	const char *hpd_panel_properties;
	char *const *pwm_pins;
	const char *pwm_function;
	const char *pin_controller;
	char *const *pins;
	const char *pin_function;
	const char *pin_group;

	/* Video ports and clocks */
	char *const *vop;
	const struct number *vop_ports;
	const struct number *vop_endpoints;
	const struct route *routes;
	const char *route_clock;
	struct route_rival route_rival;
	bool one_output;
	const char *clock_controller;
	const struct clock_parent *clock_parents;
	u32 serializer_pll;
	u32 clock_pll;
	const struct number *clock_muxes;
	struct pll_rival pll_rival;

	/* Bridges */
	u32 input_lane_mbps;
	bool takes_parallel;
	const struct number *input_lanes;
	const char *fragment;
	char *const *i2c_addresses;
	u32 i2c_hz;
	bool burst;
	enum lane_rate lane_rate;
	u32 start_us;
	bool dual_needs_sibling;
	bool swaps_pixels;
	bool enable_is_reset;
	bool enable_is_power_down;
	bool maps_lanes;
	bool needs_data_lanes;
	char *const *unswitched_supplies;
	const struct number *refclk_khz;
	const struct number *khz_without_refclk;
	u32 gpio_lines;
	u32 pwm_line;
	const struct host *next;
};

struct board {
	const char *key;
	const char *title;	/* required */
	const char *compatible;	/* required */
	struct board_link lvds;
	struct board_link edp;
	struct board_link dsi;
	const struct host *spare_dsi;
	u32 lvds_channels;
	u32 dsi_lanes;
	char *const *gpio_chips;
	u32 gpio_lines;
	const char *pwm_gpio;
	const struct board_bus *bridge_buses;
	const struct pair *label;

	/* For the install and the tests */
	const char *boot;
	const char *tree;
	const char *vendor_tree;
	const char *soc;
	const char *console;
	enum link sweep;
	const char *unsupported_kernels;
	const struct board *next;
};

/* One of the kernel's own panel drivers */
struct stock_driver {
	const char *folder;
	const char *binding;	/* required */
	char *const *serves;	/* required */
	const struct kernel_driver *drivers;
	const char *since;
	const struct pair *panel;
	char *const *remove;
	const char *timing;
	const char *timing_properties;
	const char *supply_properties;
	bool reads_edid;
	u32 video_to_light_ms;
	u32 power_off_ms;
	const struct stock_driver *next;
};

struct vendor {
	const char *vendor;		/* required */
	const struct pair *marks;	/* required */
	const char *files;
	const char *supported;
	const char *unsafe;
	const struct vendor *next;
};

/* Links of a SoC that a kernel has no driver for */
struct driver_gap {
	const char *name;	/* required */
	char *const *socs;	/* required */
	char *const *links;	/* required */
	const char *unless;
	const char *kernel;	/* required */
	const char *cure;	/* required */
	const struct driver_gap *next;
};

struct pad_table {
	char *const *socs;	/* required */
	const struct pwm_pad *pad;
	const struct pad_modes *gpio_modes;
	const char *single_controller;
	const char *one_period;
	char *const *controller;
	const struct channel_pad *channels;
	const struct pad_table *next;
};

/* dts/panels/pairs.conf: each panel with each board that has an overlay for it */
struct pair_table {
	const struct pair *pair;
	const struct pair_table *next;
};

/* dts/panels/edp-delays.conf */
struct delay_table {
	const struct listed_delays *panel;
	const struct delay_table *next;
};

extern const struct host *const hosts;
extern const struct board *const boards;
extern const struct stock_driver *const stock_drivers;
extern const struct vendor *const vendors;
extern const struct driver_gap *const driver_gaps;
extern const struct pad_table *const pad_tables;
extern const struct pair_table *const pair_tables;
extern const struct delay_table *const delay_tables;

/* Why something cannot work */
struct obstacle {
	const char *text;	/* NULL if there is none */
	const char *cure;
};

/* lookup.c: each gives NULL if there is no such thing. */
bool numbers_have(const struct number *list, u32 value);
const struct number *number_at(const struct number *list, unsigned int index);
const char *numbers_text(const struct number *list);
const struct board *board_by_name(const char *name);
bool board_takes(const struct board *board, const struct known_panel *panel);
const struct host *bridge_by_name(const char *name);
const struct host *bridge_sibling(const struct host *bridge);
const struct host *host_of_node(const struct node *node);
const struct host *partial_host_of(const struct node *node);
const struct stock_driver *stock_driver_for(const struct node *tree, enum link link);
const struct stock_driver *stock_driver_of(const struct node *panel);
const struct kernel_driver *drivers_of(const struct node *node);

/* vendors.c */
const struct vendor *vendor_of(const struct node *tree);
const char *vendor_files(const struct node *tree);
struct obstacle vendor_obstacle(const struct node *tree);
struct obstacle modules_obstacle(const struct node *tree);
void host_check_kernel(const struct host *host, const char *release, enum level if_broken,
		       struct findings *found);
bool tree_is_of(const struct node *tree, char *const *socs);
struct obstacle driver_obstacle(const struct node *tree, enum link link);

static inline bool host_is_bridge(const struct host *host)
{
	return host && (host->input_lane_mbps || host->takes_parallel);
}

/* Return: whether @host, which may be NULL, puts out what @bridge takes. */
static inline bool host_feeds(const struct host *host, const struct host *bridge)
{
	return host && (bridge->takes_parallel ? !!host->parallel_format : host->link == LINK_DSI);
}

static inline const char *bridge_input_name(const struct host *bridge)
{
	return bridge->takes_parallel ? "DPI" : "DSI";
}

/* The label of a panel that was written for a stock driver. The setup knows its own by it. */
#define STOCK_LABEL	"laptop-panels"

static inline bool is_our_stock_panel(const struct node *node)
{
	return equal(dt_string(node, "label"), STOCK_LABEL);
}

#endif
