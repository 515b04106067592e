// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <sys/ioctl.h>

#include "lib/base/color.h"
#include "lib/base/message.h"
#include "scene.h"

#define LINE_DOWN	"\033D"
#define LINES_UP	"\033[%uA"
#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
#define ERASE_RIGHT	"\033[K"
#define ERASE_BELOW	"\033[J"

/* The cursor's line, and the caption */
#define OTHER_LINES	2

static const char *variable(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

static bool terminal_is(const char *name)
{
	return !strcmp(variable("TERM") ?: "dumb", name);
}

bool terminal_is_dumb(void)
{
	return terminal_is("dumb");
}

/* The locale's name decides, because ssh often brings one that is not installed here. */
static bool terminal_has_utf8(void)
{
	const char *locale = variable("LC_ALL") ?: variable("LC_CTYPE") ?: variable("LANG") ?: "";

	return strcasestr(locale, "UTF-8") || strcasestr(locale, "UTF8");
}

/* A serial console does not know its size. */
static struct winsize terminal_size(int fd)
{
	struct winsize size = {};

	ioctl(fd, TIOCGWINSZ, &size);
	return (struct winsize){ .ws_row = size.ws_row ?: 24, .ws_col = size.ws_col ?: 80 };
}

static enum picture_scale largest_scale(const struct textlcd_snapshot *screen, struct winsize size)
{
	/* The fonts of the Linux console have half blocks, but no quarters. */
	bool has_quarters = terminal_has_utf8() && !terminal_is("linux");
	enum picture_scale scale;

	for (scale = PICTURE_DOTS; scale < PICTURE_TEXT; scale++)
		if (picture_width(screen, scale) < size.ws_col &&
		    picture_height(screen, scale) + OTHER_LINES <= size.ws_row &&
		    (scale != PICTURE_NARROW_DOTS || has_quarters))
			break;
	return scale;
}

/* Return: the nearest of the 256 colours, which more terminals have than true colour. */
static unsigned int palette_index(u32 color)
{
	unsigned int index = 0;

	/* The cube's levels are 0, and 95 to 255 in steps of 40. */
	for (int part = 0; part < 3; part++) {
		unsigned int level = color_part(color, part);

		index = 6 * index + (level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40);
	}
	return 16 + index;
}

void scene_print(FILE *to, const struct scene *scene)
{
	struct picture_style style = { PICTURE_TEXT, !terminal_has_utf8(), NO_COLOR };

	picture_draw(to, &scene->screen, &style);
}

/* Return: the picture and its caption, as a new string. */
static char *compose(const struct scene *scene, enum picture_scale scale, unsigned int columns)
{
	struct picture_style style = { scale, !terminal_has_utf8(), NO_COLOR };
	char colors[32], *text;
	FILE *to = string_stream(&text);

	snprintf(colors, sizeof(colors), "\033[38;5;%u;48;5;%um", palette_index(scene->ink),
		 palette_index(scene->paper));
	style.glass = variable("NO_COLOR") ? NULL : colors;
	picture_draw(to, &scene->screen, &style);
	fprintf(to, "%.*s", (int)columns - 1, scene->caption);
	string_stream_close(to);
	return text;
}

void scene_draw(FILE *to, int fd, const struct scene *scene, bool last)
{
	struct winsize size = terminal_size(fd);
	enum picture_scale scale = largest_scale(&scene->screen, size);
	unsigned int lines = picture_height(&scene->screen, scale) + 1;
	char *text = compose(scene, scale, size.ws_col), *rest = text;

	if (!last) {
		/* A very short terminal loses the top of the frame first. */
		if (size.ws_row <= scene->screen.rows + 1)
			strsep(&rest, "\n");
		lines = min(lines, size.ws_row - 1U);

		/* Any scrolling must come before the cursor's place is saved. */
		for (unsigned int i = 0; i < lines; i++)
			fputs(LINE_DOWN, to);
		if (lines)
			fprintf(to, LINES_UP, lines);
		fputs(SAVE_CURSOR, to);
	}

	fputs(WRAP_OFF, to);
	while (lines--)
		fprintf(to, ERASE_RIGHT "\r\n%s", strsep(&rest, "\n"));
	fputs(ERASE_BELOW, to);
	fputs(last ? "\r\n" WRAP_ON : RESTORE_CURSOR WRAP_ON, to);
	free(text);
}

void scene_erase(FILE *to)
{
	fputs(ERASE_BELOW, to);
}
