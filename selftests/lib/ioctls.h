/* SPDX-License-Identifier: GPL-2.0 */
/* Every ioctl of the node, for tests that treat them all alike. */
#ifndef LIB_IOCTLS_H
#define LIB_IOCTLS_H

#include <linux/textlcd.h>

/**
 * struct request - an ioctl
 * @number: its number
 * @first: a valid first word for an argument that is otherwise zero. The two
 *	   stored settings get the module's defaults.
 */
struct request {
	unsigned int number;
	__u32 first;
};

static const struct request requests[] = {
	{ TEXTLCD_IOC_GET_INFO },		{ TEXTLCD_IOC_GET_SNAPSHOT },
	{ TEXTLCD_IOC_GET_CURSOR },		{ TEXTLCD_IOC_SET_CURSOR, 1 },
	{ TEXTLCD_IOC_GET_CURSOR_STYLE },	{ TEXTLCD_IOC_SET_CURSOR_STYLE, 1 },
	{ TEXTLCD_IOC_GET_GLYPH },		{ TEXTLCD_IOC_SET_GLYPH, 1 },
	{ TEXTLCD_IOC_RELEASE_GLYPH, 1 },	{ TEXTLCD_IOC_GET_SLOTS },
	{ TEXTLCD_IOC_GET_DISPLAY },		{ TEXTLCD_IOC_SET_DISPLAY, 1 },
	{ TEXTLCD_IOC_CLEAR },			{ TEXTLCD_IOC_HOME },
	{ TEXTLCD_IOC_SHIFT, 1 },
	{ TEXTLCD_IOC_GET_ENTRY },		{ TEXTLCD_IOC_SET_ENTRY },
	{ TEXTLCD_IOC_GET_SWITCHES },		{ TEXTLCD_IOC_SET_SWITCHES, 7 },
	{ TEXTLCD_IOC_GET_ROM },		{ TEXTLCD_IOC_SET_ROM },
	{ TEXTLCD_IOC_GET_BACKLIGHT },		{ TEXTLCD_IOC_SET_BACKLIGHT, 1 },
	{ TEXTLCD_IOC_GET_CONTRAST },		{ TEXTLCD_IOC_SET_CONTRAST, 30 },
	{ TEXTLCD_IOC_GET_COLOR },		{ TEXTLCD_IOC_SET_COLOR, 0xff8000 },
	{ TEXTLCD_IOC_SET_QUIET, 1 },		{ TEXTLCD_IOC_WAKE_LIGHT },
	{ TEXTLCD_IOC_REPAIR },			{ TEXTLCD_IOC_TEST_LINES },
	{ TEXTLCD_IOC_SET_BAUD, 9600 },		{ TEXTLCD_IOC_SET_ADDRESS, 0x28 },
	{ TEXTLCD_IOC_SHOW_SETTING },		{ TEXTLCD_IOC_GET_SHOWN_SINCE },
	{ TEXTLCD_IOC_SET_COVER, 1 },		{ TEXTLCD_IOC_WATCH_GLASS },
};

#define REQUESTS	(sizeof(requests) / sizeof(*requests))

/* Room for any of their arguments */
union argument {
	__u32 first;
	struct textlcd_snapshot largest;
};

#endif /* LIB_IOCTLS_H */
