// SPDX-License-Identifier: GPL-2.0

#include <poll.h>
#include <unistd.h>

#include "command.h"
#include "display/display.h"
#include "output/picture.h"
#include "stop.h"

/* As the driver's own frame rate */
#define FRAME_MS	40

#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"

static struct opt opt_dots = { "dots", 0, NULL, "dot for dot" };
static struct opt opt_svg = { "svg", 0, NULL, "as a picture in SVG" };
static struct opt opt_watch = { "watch", 0, NULL, "follow each change until stopped" };

/* Return: how many lines of the terminal it took. */
static unsigned int draw(struct display *display, bool in_place)
{
	bool backlight = display->info.caps & TEXTLCD_CAP_BACKLIGHT;
	struct textlcd_snapshot screen = {};
	unsigned int lines = 0;

	display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	fputs(in_place ? WRAP_OFF : "", stdout);
	if (opt_svg.value)
		picture_svg(&screen, screen.brightness || !backlight);
	else
		lines = opt_dots.value ? picture_dots(&screen) : picture_text(&screen);
	fputs(in_place ? WRAP_ON : "", stdout);
	return lines;
}

/* On a terminal each picture replaces the last, so its lines are kept from wrapping. */
static void watch(struct display *display)
{
	bool in_place = isatty(STDOUT_FILENO);
	unsigned int lines = 0;

	stop_catch();
	do {
		if (in_place && lines)
			printf("\033[%uF", lines);
		lines = draw(display, in_place);
	} while (!fflush(stdout) && stop_sleep(FRAME_MS) &&
		 stop_poll(display->fd, POLLIN, FOREVER));
}

static void run_show(int argc, char **argv)
{
	struct display *display;

	options_exclude(&opt_svg, &opt_dots);
	options_exclude(&opt_svg, &opt_watch);
	display = display_open(false);
	if (opt_watch.value)
		watch(display);
	else
		draw(display, false);
	display_close(display);
}

const struct command show_command = {
	.name = "show",
	.summary = "Draw the screen in the terminal, or as a picture",
	.details = "As text, the user's glyphs 0 to 7 come out as small digits.",
	.example = "lcdctl show --svg > screen.svg",
	.options = OPTIONS(&opt_dots, &opt_svg, &opt_watch),
	.run = run_show,
};
