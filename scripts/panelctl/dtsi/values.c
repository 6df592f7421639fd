// SPDX-License-Identifier: GPL-2.0
/* Write a property as the kernel's trees do: with labels, macros, and brackets for each entry. */

#include "writer.h"

#define LINE_WIDTH	100
#define TAB_WIDTH	8

static const char *from_header(struct writer *w, const char *header, const char *macro)
{
	if (!words_have(w->headers, header))
		words_add(&w->headers, header);
	return macro;
}

static const char *reference(const struct writer *w, const struct node *node)
{
	const char *label = node_label(w, node);

	return label ? textf("&%s", label) : textf("&{%s}", dt_path(node));
}

static const char *cell(const struct writer *w, const struct node *node, const char *name, int at)
{
	const struct node *target = dt_follow_at(node, name, at);
	u32 value = dt_cell(node, name, at);

	if (target)
		return reference(w, target);
	if (among(name, "fsl,pins pinctrl-single,pins") || (equal(name, "reg") && value > 9))
		return textf("0x%02x", value);
	return textf("%u", value);
}

static const char *rockchip_pin(const struct writer *w, u32 pin)
{
	return macro_or_number(w, textf("RK_P%c%u", 'A' + pin / 8 % 4, pin % 8), pin);
}

static const char *argument(struct writer *w, const char *cells, const struct specifier *spec,
			    unsigned int index)
{
	bool is_last = index == spec->count - 1;
	u32 value = spec->args[index];

	if (equal(cells, "#gpio-cells") && index && is_last && value <= 1)
		return from_header(w, "gpio/gpio.h",
				   value ? "GPIO_ACTIVE_LOW" : "GPIO_ACTIVE_HIGH");
	if (equal(cells, "#gpio-cells") && !index &&
	    dt_is_compatible(spec->node, "rockchip,gpio-bank"))
		return rockchip_pin(w, value);
	if (equal(cells, "#pwm-cells") && index == 2 && value == 1)
		return from_header(w, "pwm/pwm.h", "PWM_POLARITY_INVERTED");
	if (equal(cells, "#clock-cells") && spec->count == 1 && node_label(w, spec->node))
		return clock_macro(w, node_label(w, spec->node), value);
	return textf("%u", value);
}

/* Return: the entry of a property that starts at cell *@at, which moves on to the next. */
static const char *entry(struct writer *w, const struct node *node, const char *name, int *at)
{
	const char *cells = reference_cells(name), *text = cell(w, node, name, *at);
	int start = (*at)++, end = dt_count(node, name);

	for_each(spec, cells ? dt_specifiers(node, name, cells) : NULL) {
		if (spec->end != *at + (int)spec->count)
			continue;
		for (unsigned int i = 0; i < spec->count; i++)
			append(&text, " %s", argument(w, cells, spec, i));
		*at = spec->end;
		return text;
	}

	if (equal(name, "rockchip,pins") && start + ROCKCHIP_CELLS <= end) {
		*at = start + ROCKCHIP_CELLS;
		return textf("%s %s %s %s", text, rockchip_pin(w, dt_cell(node, name, start + 1)),
			     macro_or_number(w, "RK_FUNC_GPIO", dt_cell(node, name, start + 2)),
			     cell(w, node, name, start + 3));
	}
	if (equal(name, "fsl,pins") && start + IMX_PAD_CELLS < end && pad_macro(w, node, start)) {
		*at = start + IMX_PAD_CELLS + 1;
		return textf("%s %s", pad_macro(w, node, start), cell(w, node, name, *at - 1));
	}
	while (*at < end && !equal(name, "assigned-clock-rates"))
		append(&text, " %s", cell(w, node, name, (*at)++));
	return text;
}

/* Return: white space as wide as @indent and @columns more. */
static const char *aligned(const char *indent, int columns)
{
	for (; columns >= TAB_WIDTH; columns -= TAB_WIDTH)
		append(&indent, "\t");
	return textf("%s%*s", indent, columns, "");
}

const char *property_line(struct writer *w, const struct node *node, const char *name,
			  const char *indent)
{
	const char *value = property_source(node, name);
	int columns = strlen(name) + strlen(" = ");
	char **entries = NULL;

	if (*value != '<')
		return textf("%s%s%s%s;\n", indent, name, *value ? " = " : "", value);

	for (int at = 0; at < dt_count(node, name);)
		words_add(&entries, textf("<%s>", entry(w, node, name, &at)));
	value = words_join(entries, ", ");
	if (strlen(indent) * TAB_WIDTH + columns + strlen(value) >= LINE_WIDTH)
		value = words_join(entries, textf(",\n%s", aligned(indent, columns)));
	return textf("%s%s = %s;\n", indent, name, value);
}
