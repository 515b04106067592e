/* SPDX-License-Identifier: GPL-2.0 */
/*
 * draw.c turns LCDd's widgets into a frame, with text.c and charset.c for their strings.
 * output.c sends the frame to the display, and plugin.c starts and stops.
 */
#ifndef PLUGIN_H
#define PLUGIN_H

#include "lcdd.h"
#include "opener.h"
#include "portable.h"
#include "text.h"

#define UNSET	(-1)

enum charset { CHARSET_EITHER, CHARSET_LATIN1, CHARSET_UTF8 };

/**
 * struct frame - what LCDd wants on the display
 * @cells: Unicode, or 0 where it has drawn nothing
 * @cursor: where the cursor is
 * @cursor_style: TEXTLCD_CURSOR_* flags, or UNSET
 * @backlight: the display's level, or UNSET
 * @contrast: likewise
 */
struct frame {
	u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLS];
	struct textlcd_cursor cursor;
	int cursor_style;
	int backlight;
	int contrast;
};

/**
 * struct plugin - one display
 * @name: its section in LCDd.conf
 * @opener: has the path of its node, and gets @fd
 * @charset: what its Charset forces
 * @fd: the node, or negative while the display is gone
 * @info: of the display, as it was last opened
 * @slots: likewise
 * @cols: the width that LCDd was told, which it never asks again
 * @rows: likewise
 * @next: the frame being drawn
 * @sent: the one before
 * @lit: LCDd has the backlight on
 * @brightness: in thousandths, by @lit
 * @contrast: in thousandths, or UNSET to leave it alone
 */
struct plugin {
	const char *name;
	struct opener *opener;
	enum charset charset;
	int fd;
	struct textlcd_info info;
	u32 slots;
	int cols;
	int rows;
	struct frame next;
	struct frame sent;
	bool lit;
	int brightness[2];
	int contrast;
};

static inline struct plugin *plugin_of(struct lcdd_driver *driver)
{
	return driver->private_data;
}

/* Return: 0, or a negative errno. */
int output_open(struct plugin *plugin);
/* The backlight's present level, in thousandths */
int output_brightness(struct plugin *plugin);

#endif /* PLUGIN_H */
