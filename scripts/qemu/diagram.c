// SPDX-License-Identifier: GPL-2.0
/* Turn the recorder's trace on standard input into a timing diagram (SVG) or a VCD file. */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define MAX_SIGNALS	16
#define MAX_EDGES	16384
#define NAME_LEN	16

#define LEFT		80
#define TOP		64
#define PLOT_WIDTH	860
#define ROW_HEIGHT	44
#define WAVE_HEIGHT	20
#define MARGIN_US	60000

struct edge {
	long long us;
	int signal;
	int level;
};

static char names[MAX_SIGNALS][NAME_LEN];
static struct edge edges[MAX_EDGES];
static int signal_count, edge_count;
static long long first_us, last_us;

static int signal_named(const char *name)
{
	for (int i = 0; i < signal_count; i++)
		if (!strcmp(names[i], name))
			return i;

	if (signal_count == MAX_SIGNALS)
		errx(1, "the trace has more than %d signals", MAX_SIGNALS);
	snprintf(names[signal_count], NAME_LEN, "%s", name);
	return signal_count++;
}

/* The first line of each signal gives its level at the start. */
static void read_trace(void)
{
	char name[NAME_LEN];
	struct edge edge;

	while (edge_count < MAX_EDGES &&
	       scanf("%lld %15s %d", &edge.us, name, &edge.level) == 3) {
		edge.signal = signal_named(name);
		edges[edge_count++] = edge;
	}
	if (!feof(stdin) || edge_count == signal_count)
		errx(1, "the trace is empty, too long or damaged at line %d", edge_count + 1);

	first_us = edges[signal_count].us;
	last_us = edges[edge_count - 1].us;
}

static void write_vcd(void)
{
	puts("$timescale 1 us $end\n$scope module panel $end");
	for (int i = 0; i < signal_count; i++)
		printf("$var wire 1 %c %s $end\n", 'a' + i, names[i]);
	puts("$upscope $end\n$enddefinitions $end");

	for (int i = 0; i < edge_count; i++) {
		if (!i || edges[i].us != edges[i - 1].us)
			printf("#%lld\n", edges[i].us);
		printf("%d%c\n", edges[i].level, 'a' + edges[i].signal);
	}
	printf("#%lld\n", last_us + MARGIN_US);
}

static double x_of(long long us)
{
	return LEFT + (double)(us - first_us + MARGIN_US) * PLOT_WIDTH /
		      (last_us - first_us + 2 * MARGIN_US);
}

static void draw_signal(int signal)
{
	int low = TOP + signal * ROW_HEIGHT + WAVE_HEIGHT, level = edges[signal].level;
	bool light = !strcmp(names[signal], "LIGHT");
	double free_x = 0;

	printf("<text x='10' y='%d' font-size='13'>%s</text>\n", low - 4, names[signal]);
	printf("<path stroke='%s' fill='%s' stroke-width='1.3' d='M%d %dV%d",
	       light ? "#b36b00" : "#14508c", light ? "#ffe9a8" : "#e3eefa", LEFT, low,
	       low - level * WAVE_HEIGHT);
	for (int i = signal_count; i < edge_count; i++)
		if (edges[i].signal == signal)
			printf("H%.1fV%d", x_of(edges[i].us), low - edges[i].level * WAVE_HEIGHT);
	printf("H%dV%d'/>\n", LEFT + PLOT_WIDTH, low);

	/* Under each edge its time, where there is room. */
	for (int i = signal_count; i < edge_count; i++) {
		if (edges[i].signal != signal || x_of(edges[i].us) < free_x)
			continue;
		printf("<text x='%.1f' y='%d' text-anchor='middle' fill='#555'>%.0f</text>\n",
		       x_of(edges[i].us), low + 13, (edges[i].us - first_us) / 1000.0);
		free_x = x_of(edges[i].us) + 30;
	}
}

static void write_svg(const char *title)
{
	printf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' %s>\n",
	       LEFT + PLOT_WIDTH + 20, TOP + signal_count * ROW_HEIGHT,
	       "font-family='sans-serif' font-size='10'");
	puts("<rect width='100%' height='100%' fill='white'/>");
	printf("<text x='10' y='24' font-size='15' font-weight='bold'>");
	for (; *title; title++)
		printf(strchr("<>&", *title) ? "&#%d;" : "%c", *title);
	puts("</text>\n<text x='10' y='42' font-size='12' fill='#555'>");
	puts("Recorded on the simulated board. Times in ms from the first edge.</text>");

	for (int i = 0; i < signal_count; i++)
		draw_signal(i);
	puts("</svg>");
}

int main(int argc, char **argv)
{
	bool svg = argc == 3 && !strcmp(argv[1], "svg");

	if (!svg && (argc != 2 || strcmp(argv[1], "vcd")))
		errx(2, "usage: diagram svg TITLE | diagram vcd");

	read_trace();
	if (svg)
		write_svg(argv[2]);
	else
		write_vcd();

	return fclose(stdout) ? 1 : 0;
}
