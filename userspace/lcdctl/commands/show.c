// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "command.h"
#include "lib/base/stop.h"
#include "lib/output/picture.h"

static struct opt opt_dots = { "dots", 0, NULL, "dot for dot" };
static struct opt opt_svg = { "svg", 0, NULL, "as a picture in SVG" };
static struct opt opt_watch = { "watch", 0, NULL, "follow each change until stopped" };

static int light_color(struct display *display)
{
	if (!(display->info.caps & TEXTLCD_CAP_COLOR))
		return NO_COLOR;
	return get_value(display, TEXTLCD_IOC_GET_COLOR);
}

/* Return: how many lines of the terminal it took. */
static unsigned int draw(struct display *display, FILE *to)
{
	bool backlight = display->info.caps & TEXTLCD_CAP_BACKLIGHT;
	struct textlcd_snapshot screen = {};
	int color;

	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	color = light_color(display);
	if (opt_svg.value) {
		picture_svg(&screen, screen.brightness || !backlight, color);
		return 0;
	}

	if (!color || !screen.brightness || !isatty(STDOUT_FILENO) || *(getenv("NO_COLOR") ?: ""))
		color = NO_COLOR;
	return (opt_dots.value ? picture_dots : picture_text)(to, &screen, color);
}

/* On a terminal each picture replaces the last, so its lines are kept from wrapping. */
static void watch(struct display *display)
{
	FILE *to = stop_stream(STDOUT_FILENO);
	bool in_place = isatty(STDOUT_FILENO);
	unsigned int lines = 0;

	stop_catch();
	do {
		if (in_place && lines)
			fprintf(to, "\033[%uF", lines);
		fputs(in_place ? WRAP_OFF : "", to);
		lines = draw(display, to);
		fputs(in_place ? WRAP_ON : "", to);
		flush_output(to);
	} while (stop_sleep(FRAME_MS) && stop_poll(display->fd, POLLIN, FOREVER));
	fclose(to);
}

static void run_show(int argc, char **argv)
{
	struct display *display;

	options_exclude(&opt_svg, &opt_dots);
	options_exclude(&opt_svg, &opt_watch);
	display = open_chosen(false);
	check_problem(display_control(display, TEXTLCD_IOC_WATCH_GLASS, NULL));
	if (opt_watch.value)
		watch(display);
	else
		draw(display, stdout);
	check_problem(display_close(display));
}

const struct command show_command = {
	.name = "show",
	.summary = "Draw the screen in the terminal, or as a picture",
	.details = "As text, the user's glyphs 0 to 7 come out as small digits.",
	.example = "lcdctl show --svg > screen.svg",
	.lasting = WORDS("show --watch"),
	.options = OPTIONS(&opt_dots, &opt_svg, &opt_watch),
	.run = run_show,
};
