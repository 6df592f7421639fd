/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this stage share. */
#ifndef PANELCTL_WIRING_H
#define PANELCTL_WIRING_H

#include "hw/pins.h"
#include "wire.h"

#define CELLS			"#address-cells = <1>; #size-cells = <0>;"
#define LABEL_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789"

/* How an option names a pin of the bridge that is being added */
#define BRIDGE_CHIP	"bridge:"

#define BRIDGE_WIRED_ON \
	"the bridge's enable pin is wired on, so its driver cannot reset it or stop its output before the panel's power"

/* A plan, with short names for its parts, and what has been made of it so far */
struct wiring {
	const struct plan *const plan;
	const struct request *const request;
	const struct node *const tree;
	const struct output *const output;
	const struct host *const host;
	const struct node *const old_panel;
	const struct node *const old_backlight;
	struct findings *const found;
	struct edits edits;
	const struct node *const *released;	/* the devices and pin states that give way */
};

/* edits.c */
__printf(2, 3) void edit_macro(struct wiring *w, const char *format, ...);
__printf(2, 3) void edit_line(struct wiring *w, const char *format, ...);
__printf(2, 3) void edit_late(struct wiring *w, const char *format, ...);
__printf(3, 4) void edit_node(struct wiring *w, const struct node *node, const char *format, ...);
void edit_enable(struct wiring *w, const struct node *node);
void edit_disable(struct wiring *w, const struct node *node);
void edit_lose_output(struct wiring *w, const struct node *node, const char *what);
bool edit_give_way(struct wiring *w, const struct node *node, const char *what);
const char *kept_states(struct wiring *w, const struct node *node);
void edit_remove(struct wiring *w, const struct node *node, const char *name, bool is_needed);
const char *edit_label(struct wiring *w, const struct node *node);
void edit_endpoint(struct wiring *w, const struct node *node, const char *path, const char *label,
		   const char *remote);
const char *edit_connect(struct wiring *w, const struct output *output, const char *path,
			 const char *remote);
const char *edit_pad_state(struct wiring *w, const char *signal, const struct node *chip, int pad,
			   u32 mode);
void edit_named_state(struct wiring *w, const struct host *host, const char *node,
		      char *const *pins, const char *function);
void warn_of_alias(struct wiring *w, const char *text, const struct node *node);

/* clocks.c */
struct assignment *assigned_row(struct assignment **rows, struct clock_id clock);
void assigned_set_parent(struct assignment **rows, struct clock_id clock, struct clock_id parent);
void assigned_write(struct wiring *w, const struct node *node, const struct assignment *rows);
void wire_clocks(struct wiring *w, const struct output *output, const struct node *controller,
		 int port);

/* pinned-rates.c */
void check_pinned_rates(struct wiring *w);

/* routes.c */
void wire_route(struct wiring *w, const struct output *output);

/* host.c */
void wire_host(struct wiring *w, const struct output *output);

/* channels.c */
void link_input(struct wiring *w, const struct output *output, unsigned int channel);
void wire_channels(struct wiring *w);

/* hpd.c */
void claim_hpd(struct wiring *w);
void wire_hpd(struct wiring *w);
const char *panel_properties(const struct wiring *w);

/* bridge.c */
void speed_bus_up(struct wiring *w, const struct node *bus, const struct node *exempt);
bool wake_bus(struct wiring *w, const char *option, const struct node *bus);
const struct node *wire_new_bridge(struct wiring *w);
void wire_board_bridge(struct wiring *w);

/* board-pins.c */
struct board_pin {
	const char *chip;	/* its label; NULL after an error */
	u32 line;
	const char *source;
};

const struct board_bus *board_bridge_bus(const struct wiring *w);
struct board_pin board_pin_parse(struct wiring *w, const char *option, const char *text);
void board_pin_check(struct wiring *w, const char *option, struct board_pin pin);

/* old-panel.c */
void take_over_node(struct wiring *w);
const struct node *old_logic_supply(const struct wiring *w);
const struct node *logic_switch_input(const struct wiring *w);
void wire_logic_supply(struct wiring *w);

/* leftovers.c */
bool pin_is_released(const struct wiring *w, struct pin pin);
void check_leftovers(struct wiring *w);

/* links.c */
const struct node *wire_links(struct wiring *w);

/* backlight.c */
void take_over_led_supply(struct wiring *w);
void take_over_backlight(struct wiring *w);

/**
 * struct led_enable - where that pin was, and where it goes
 * @old_node: the panel or the backlight that gives up @old_pin, or NULL
 * @old_pin: the pin that the tree had for LED enable
 * @old_state: the pin state that is given up with it, or NULL
 * @is_on_backlight: the backlight drives the pin, and not the panel
 * @node: that node, or NULL if it is new or there is no pin
 */
struct led_enable {
	const struct node *old_node;
	struct pin old_pin;
	const struct node *old_state;
	bool is_on_backlight;
	const struct node *node;
};

/* led-enable.c */
struct led_enable wire_led_enable(struct wiring *w);
bool led_enable_select(struct wiring *w, const struct led_enable *led, const char *label);
void led_enable_move_state(struct wiring *w, const struct led_enable *led, struct pin pin);
void led_enable_clear(struct wiring *w);

/* boot-on.c */
void wire_boot_on(struct wiring *w);

/* properties.c */
void wire_properties(struct wiring *w);

/* pwm.c */
int mux_pwm(struct wiring *w, const struct pin *pin, const struct node *const *exempt);

/* signals.c */
void wire_signals(struct wiring *w, const struct node *woken_bus);

static inline bool is_dual(const struct wiring *w)
{
	return w->plan->format.needs.channels == 2;
}

/* Return: the SoC's host, which differs from @w->host behind a bridge. */
static inline const struct host *first_host(const struct wiring *w)
{
	return w->plan->pipeline.chain ? w->plan->pipeline.chain->first : w->host;
}

/* Return: whether an option says that the signal is wired on. */
static inline bool is_wired_on(const struct wiring *w, enum signal which)
{
	return equal(w->request->signals[which], "none");
}

/* Return: the GPIO that an option names, or no pin. */
static inline struct pin signal_gpio(const struct wiring *w, enum signal which)
{
	return pin_named(w->tree, w->request->signals[which]);
}

#endif
