// SPDX-License-Identifier: GPL-2.0
/*
 * Frames to the display. Cells that LCDd leaves empty, and settings that it does
 * not change, stay free for other writers.
 */
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "plugin.h"
#include "screen/encoder.h"

/* UTF-8 whatever the display's switch says; the cursor is saved and restored. */
#define BEGIN	"\033%G\0337"
#define END	"\0338"
#define MOVE	"\033[%d;%dH"

#define CELL_BYTES	sizeof("\033[4;40H\U0001fb82")
static_assert(sizeof(BEGIN END) + TEXTLCD_MAX_CELLS * CELL_BYTES <= TEXTLCD_ATOMIC_WRITE,
	      "a frame is one write");

static u32 get(struct plugin *plugin, unsigned long request)
{
	u32 value = 0;

	ioctl(plugin->fd, request, &value);
	return value;
}

/* These fail only if the display is gone, which the frame's write() finds out. */
static void set(struct plugin *plugin, unsigned long request, u32 value)
{
	ioctl(plugin->fd, request, &value);
}

int output_open(struct plugin *plugin)
{
	plugin->fd = opener_open(plugin->opener);
	if (plugin->fd < 0)
		return plugin->fd;

	ioctl(plugin->fd, TEXTLCD_IOC_GET_INFO, &plugin->info);
	if (ioctl(plugin->fd, TEXTLCD_IOC_GET_SLOTS, &plugin->slots)) {
		int error = errno == ENOTTY ? EPROTO : errno;

		close(plugin->fd);
		plugin->fd = -1;
		return -error;
	}
	plugin->sent = (struct frame){
		.cursor_style = UNSET, .backlight = UNSET, .contrast = UNSET
	};

	set(plugin, TEXTLCD_IOC_SET_ENTRY, 0);
	set(plugin, TEXTLCD_IOC_SET_DISPLAY, 1);
	ioctl(plugin->fd, TEXTLCD_IOC_CLEAR);
	return 0;
}

/* @value * @to / @from, rounded */
static int scale(int value, int from, int to)
{
	return from ? (value * to + from / 2) / from : 0;
}

int output_brightness(struct plugin *plugin)
{
	return scale(get(plugin, TEXTLCD_IOC_GET_BACKLIGHT), plugin->info.max_brightness,
		     LCDD_FULL);
}

int textlcd_get_brightness(struct lcdd_driver *driver, int on)
{
	return plugin_of(driver)->brightness[!!on];
}

void textlcd_set_brightness(struct lcdd_driver *driver, int on, int promille)
{
	if (promille >= 0 && promille <= LCDD_FULL)
		plugin_of(driver)->brightness[!!on] = promille;
}

void textlcd_backlight(struct lcdd_driver *driver, int on)
{
	plugin_of(driver)->lit = on;
}

static int contrast_span(const struct plugin *plugin)
{
	return plugin->info.max_contrast - plugin->info.min_contrast;
}

int textlcd_get_contrast(struct lcdd_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);

	if (plugin->contrast != UNSET)
		return plugin->contrast;
	return scale(get(plugin, TEXTLCD_IOC_GET_CONTRAST) - plugin->info.min_contrast,
		     contrast_span(plugin), LCDD_FULL);
}

void textlcd_set_contrast(struct lcdd_driver *driver, int promille)
{
	if (promille >= 0 && promille <= LCDD_FULL)
		plugin_of(driver)->contrast = promille;
}

static void send_settings(struct plugin *plugin)
{
	struct frame *next = &plugin->next, *sent = &plugin->sent;
	int brightness = plugin->brightness[plugin->lit];

	/* However dim, a light that is on shows. */
	next->backlight = scale(brightness, LCDD_FULL, plugin->info.max_brightness) ?:
			  plugin->lit && brightness;
	next->contrast = UNSET;
	if (plugin->contrast != UNSET)
		next->contrast = plugin->info.min_contrast +
				 scale(plugin->contrast, LCDD_FULL, contrast_span(plugin));

	if (next->backlight != sent->backlight && plugin->info.caps & TEXTLCD_CAP_BACKLIGHT)
		set(plugin, TEXTLCD_IOC_SET_BACKLIGHT, next->backlight);
	if (next->contrast != sent->contrast && plugin->info.caps & TEXTLCD_CAP_CONTRAST)
		set(plugin, TEXTLCD_IOC_SET_CONTRAST, next->contrast);

	/* All writers share the cursor, so it is moved only to be seen. */
	if (next->cursor_style)
		ioctl(plugin->fd, TEXTLCD_IOC_SET_CURSOR, &next->cursor);
	if (next->cursor_style != sent->cursor_style)
		set(plugin, TEXTLCD_IOC_SET_CURSOR_STYLE, next->cursor_style);
}

/*
 * Sends every drawn cell each time, which mends what another writer has spoiled.
 * The driver passes only the changes on.
 *
 * Return: whether the display is still there.
 */
static bool send_cells(struct plugin *plugin)
{
	char bytes[TEXTLCD_ATOMIC_WRITE];
	char *end = stpcpy(bytes, BEGIN);

	for (int row = 0; row < (int)plugin->info.rows; row++) {
		for (int col = 0; col < (int)plugin->info.cols; col++) {
			u32 ch = plugin->next.cells[row][col];

			if (!ch && !plugin->sent.cells[row][col])
				continue;
			end += sprintf(end, MOVE, row + 1, col + 1);
			end = textlcd_encode_char(end, ch ?: ' ');
		}
	}
	end = stpcpy(end, END);
	return write(plugin->fd, bytes, end - bytes) >= 0 || errno != ENODEV;
}

static bool comes_back(struct plugin *plugin)
{
	if (output_open(plugin))
		return false;

	report(LCDD_WARNING, "%s: %s is back", plugin->name, plugin->opener->path);
	if ((int)plugin->info.cols != plugin->cols || (int)plugin->info.rows != plugin->rows)
		report(LCDD_WARNING, "%s: it is %ux%u now; restart LCDd to use that size",
		       plugin->name, plugin->info.cols, plugin->info.rows);
	return true;
}

void textlcd_flush(struct lcdd_driver *driver)
{
	struct plugin *plugin = plugin_of(driver);

	if (plugin->fd < 0 && !comes_back(plugin))
		return;

	send_settings(plugin);
	if (send_cells(plugin)) {
		plugin->sent = plugin->next;
		return;
	}

	report(LCDD_WARNING, "%s: %s is gone; waiting for it", plugin->name, plugin->opener->path);
	close(plugin->fd);
	plugin->fd = -1;
}
