/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctl interface of /dev/lcdN.
 *
 * Rows and columns count from 0. Every argument is passed by pointer and has
 * one layout on all architectures. Reserved fields must be zero going in, and
 * are zero coming out. TIOCGWINSZ works too.
 *
 * An ioctl that changes the screen returns before the glass follows; fsync()
 * waits for it. A refused ioctl changes nothing:
 *
 *   EBADF	it makes a change, and the file is not open for writing
 *   EINVAL	a value is out of range, or a reserved field is not zero
 *   EOPNOTSUPP	this display cannot do it
 *   EPERM	it stores a setting in the module, which needs CAP_SYS_ADMIN
 *   ENODEV	the display is gone
 *   ENOTTY	there is no such ioctl
 */
#ifndef _UAPI_LINUX_TEXTLCD_H
#define _UAPI_LINUX_TEXTLCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define TEXTLCD_MAX_COLS	40
#define TEXTLCD_MAX_ROWS	4
#define TEXTLCD_MAX_CELLS	(TEXTLCD_MAX_COLS * TEXTLCD_MAX_ROWS)
#define TEXTLCD_GLYPHS		8
#define TEXTLCD_GLYPH_COLS	5
#define TEXTLCD_GLYPH_ROWS	8
#define TEXTLCD_LABEL_SIZE	64
#define TEXTLCD_MAX_COVERS	8

/* A write() of up to this many bytes is applied whole. */
#define TEXTLCD_ATOMIC_WRITE	4096

/*
 * A cell holds a Unicode code point. As on the Linux console, U+F000 to U+F0FF
 * go straight to the font: the first eight are the user glyphs, and from
 * U+F010 on they are ROM codes.
 */
#define TEXTLCD_CELL_DIRECT	0xf000

/* Character ROMs */
#define TEXTLCD_ROM_A00		0
#define TEXTLCD_ROM_A02		1
#define TEXTLCD_ROM_ST0B	2
#define TEXTLCD_ROM_CYRILLIC	3
#define TEXTLCD_ROM_ST7032	4

/* textlcd_info.caps */
#define TEXTLCD_CAP_BACKLIGHT		0x01
#define TEXTLCD_CAP_CONTRAST		0x02
#define TEXTLCD_CAP_TALL_FONT		0x04	/* ESC[LF selects 5x10 dots */
#define TEXTLCD_CAP_TEST_LINES		0x08
#define TEXTLCD_CAP_SET_BAUD		0x10
#define TEXTLCD_CAP_SET_ADDRESS		0x20
#define TEXTLCD_CAP_SHOW_SETTING	0x40
#define TEXTLCD_CAP_COLOR		0x80

/* Cursor styles; with neither, the cursor is hidden. */
#define TEXTLCD_CURSOR_UNDERLINE	0x01
#define TEXTLCD_CURSOR_BLINK		0x02

/* What happens after each character */
#define TEXTLCD_ENTRY_LEFTWARD		0x01	/* the cursor moves left */
#define TEXTLCD_ENTRY_AUTO_SHIFT	0x02	/* the text slides instead */

/* The three switches of write() */
#define TEXTLCD_SWITCH_WRAP		0x01
#define TEXTLCD_SWITCH_SCROLL		0x02
#define TEXTLCD_SWITCH_UTF8		0x04

/* What a Newhaven module can put on its own glass */
#define TEXTLCD_SETTING_FIRMWARE	0
#define TEXTLCD_SETTING_BAUD		1
#define TEXTLCD_SETTING_ADDRESS		2

/**
 * struct textlcd_info - what a display is and what it can do
 * @index: the N of /dev/lcdN
 * @caps: TEXTLCD_CAP_* flags
 * @cols: cells in a row
 * @rows: rows
 * @controllers: 2 with two enable lines, each driving two rows; otherwise 1
 * @max_brightness: the brightest backlight level; 0 is off
 * @min_contrast: the faintest contrast level
 * @max_contrast: the darkest contrast level
 * @baud: the line speed on a UART, otherwise 0
 * @address: the 7-bit address on I2C, otherwise 0
 * @model: the module's name
 * @bus: "gpio", "pcf8574", "mcp23008", "mcp23017", "tty", "serdev", "i2c" or "spi"
 * @port: the kernel's name for the device or tty that the display hangs on
 * @label: the user's name for the display, or empty
 * @reserved: zero
 *
 * The strings end with a NUL.
 */
struct textlcd_info {
	__u32 index;
	__u32 caps;
	__u32 cols;
	__u32 rows;
	__u32 controllers;
	__u32 max_brightness;
	__u32 min_contrast;
	__u32 max_contrast;
	__u32 baud;
	__u32 address;
	char model[32];
	char bus[16];
	char port[64];
	char label[TEXTLCD_LABEL_SIZE];
	__u32 reserved[10];
};

/**
 * struct textlcd_cursor - the cursor's cell
 * @row: its row; the last one while a scroll is waiting
 * @col: its column; the last one written while a wrap is waiting
 * @reserved: zero
 */
struct textlcd_cursor {
	__u32 row;
	__u32 col;
	__u32 reserved[2];
};

/* textlcd_glyph.flags */
#define TEXTLCD_GLYPH_DEFINED		0x01

/**
 * struct textlcd_glyph - a user glyph
 * @index: 0 to 7, which is also the byte that shows it
 * @flags: zero going in; coming out, whether the user has defined the glyph
 * @rows: the dots from the top down, 0x10 leftmost and 0x01 rightmost
 * @reserved: zero
 */
struct textlcd_glyph {
	__u32 index;
	__u32 flags;
	__u8 rows[TEXTLCD_GLYPH_ROWS];
	__u32 reserved[4];
};

/* textlcd_snapshot.flags */
#define TEXTLCD_SNAPSHOT_DISPLAY_ON	0x01
#define TEXTLCD_SNAPSHOT_TALL_FONT	0x02

/**
 * struct textlcd_snapshot - the whole screen at one moment
 * @cols: cells in a row
 * @rows: rows
 * @cursor_row: as in &struct textlcd_cursor
 * @cursor_col: likewise
 * @cursor_style: TEXTLCD_CURSOR_* flags
 * @cursor_cell: the index in @codes that shows the cursor, or -1 for none
 * @flags: TEXTLCD_SNAPSHOT_* flags
 * @shift: how many places the text is shifted to the left
 * @rom: TEXTLCD_ROM_*
 * @brightness: the backlight setting
 * @user_glyphs: bit n is set if the user has defined glyph n
 * @cells: the text as it was written, at index row * @cols + column
 * @codes: what the glass is to show, indexed likewise but after the shift:
 *	   0 to 7 is one of @glyphs, 8 to 15 one of @more_glyphs, anything else a ROM code
 * @glyphs: the shapes in CGRAM: the user's glyphs, and characters that the ROM lacks
 * @more_glyphs: with two controllers, the shapes that do not fit in @glyphs; zero while
 *		 all do. A code means the same shape in all rows.
 * @reserved: zero
 */
struct textlcd_snapshot {
	__u32 cols;
	__u32 rows;
	__u32 cursor_row;
	__u32 cursor_col;
	__u32 cursor_style;
	__s32 cursor_cell;
	__u32 flags;
	__u32 shift;
	__u32 rom;
	__u32 brightness;
	__u32 user_glyphs;
	__u32 cells[TEXTLCD_MAX_CELLS];
	__u8 codes[TEXTLCD_MAX_CELLS];
	__u8 glyphs[TEXTLCD_GLYPHS][TEXTLCD_GLYPH_ROWS];
	__u8 more_glyphs[TEXTLCD_GLYPHS][TEXTLCD_GLYPH_ROWS];
	__u32 reserved[13];
};

/* textlcd_lines.trouble: why the data lines could not be judged */
#define TEXTLCD_TROUBLE_RW_LOW		1	/* R/W is held low */
#define TEXTLCD_TROUBLE_RW_OPEN		2	/* the controller talks while R/W is low */
#define TEXTLCD_TROUBLE_MISWIRED	3	/* RS, R/W or E does not follow the host */
#define TEXTLCD_TROUBLE_DISOBEYS	4	/* the controller talks, but takes no address */

/**
 * struct textlcd_lines - the state of the data lines; bit n stands for DBn
 * @tested: the lines that are wired
 * @stuck_low: those that stay low whoever drives them
 * @stuck_high: those that stay high
 * @open: those that the host can move and the controller cannot
 * @shorted: those that follow each other
 * @flaky: those that work, but gave a wrong bit. Several at once point to another
 *	   cause: a control line, the supply, the waits or the memory.
 * @silent: bit n is set if controller n does not answer, as when R/W is tied low
 * @trouble: TEXTLCD_TROUBLE_*, or 0
 */
struct textlcd_lines {
	__u32 tested;
	__u32 stuck_low;
	__u32 stuck_high;
	__u32 open;
	__u32 shorted;
	__u32 flaky;
	__u32 silent;
	__u32 trouble;
};

#define TEXTLCD_IOC_MAGIC		'L'

/* This one also works on a tty that has the line discipline. */
#define TEXTLCD_IOC_GET_INFO		_IOR(TEXTLCD_IOC_MAGIC, 0x20, struct textlcd_info)
/* Counts as reading the screen, for poll(). */
#define TEXTLCD_IOC_GET_SNAPSHOT	_IOR(TEXTLCD_IOC_MAGIC, 0x21, struct textlcd_snapshot)
/* From now on, read(), poll() and the ioctls that read give this file the screen on top. */
#define TEXTLCD_IOC_WATCH_GLASS		_IO(TEXTLCD_IOC_MAGIC, 0x22)

#define TEXTLCD_IOC_GET_CURSOR		_IOR(TEXTLCD_IOC_MAGIC, 0x28, struct textlcd_cursor)
#define TEXTLCD_IOC_SET_CURSOR		_IOW(TEXTLCD_IOC_MAGIC, 0x29, struct textlcd_cursor)
/* TEXTLCD_CURSOR_* flags */
#define TEXTLCD_IOC_GET_CURSOR_STYLE	_IOR(TEXTLCD_IOC_MAGIC, 0x2a, __u32)
#define TEXTLCD_IOC_SET_CURSOR_STYLE	_IOW(TEXTLCD_IOC_MAGIC, 0x2b, __u32)

#define TEXTLCD_IOC_GET_GLYPH		_IOWR(TEXTLCD_IOC_MAGIC, 0x30, struct textlcd_glyph)
#define TEXTLCD_IOC_SET_GLYPH		_IOW(TEXTLCD_IOC_MAGIC, 0x31, struct textlcd_glyph)
/* Gives the slot with this index back; cells that use the glyph go blank. */
#define TEXTLCD_IOC_RELEASE_GLYPH	_IOW(TEXTLCD_IOC_MAGIC, 0x32, __u32)
/* How many slots each controller has: 0 to TEXTLCD_GLYPHS. An index must be less. */
#define TEXTLCD_IOC_GET_SLOTS		_IOR(TEXTLCD_IOC_MAGIC, 0x33, __u32)

/* 1 for on, 0 for off; the text is kept. */
#define TEXTLCD_IOC_GET_DISPLAY		_IOR(TEXTLCD_IOC_MAGIC, 0x38, __u32)
#define TEXTLCD_IOC_SET_DISPLAY		_IOW(TEXTLCD_IOC_MAGIC, 0x39, __u32)
/* Both undo the shift and take the cursor to the start of the first row. */
#define TEXTLCD_IOC_CLEAR		_IO(TEXTLCD_IOC_MAGIC, 0x3a)
#define TEXTLCD_IOC_HOME		_IO(TEXTLCD_IOC_MAGIC, 0x3b)
/* Slides the text up to 40 places to the right, or with a negative count to the left. */
#define TEXTLCD_IOC_SHIFT		_IOW(TEXTLCD_IOC_MAGIC, 0x3c, __s32)
/*
 * 1 gives this open file a cover: a blank, lit screen of its own, on which all its calls then
 * act. The glass shows the newest cover. 0 takes it away, and so does the file's last close().
 * EBUSY if the display has TEXTLCD_MAX_COVERS already.
 */
#define TEXTLCD_IOC_SET_COVER		_IOW(TEXTLCD_IOC_MAGIC, 0x3d, __u32)
/*
 * Since when this file's screen has been on top with its light awake, in ns on CLOCK_MONOTONIC;
 * or 0 while a cover hides it. A key that went down before that was meant for something else.
 * From the first call on, poll() gives POLLPRI while the answer would be another.
 */
#define TEXTLCD_IOC_GET_SHOWN_SINCE	_IOR(TEXTLCD_IOC_MAGIC, 0x3e, __u64)

/* TEXTLCD_ENTRY_* flags */
#define TEXTLCD_IOC_GET_ENTRY		_IOR(TEXTLCD_IOC_MAGIC, 0x40, __u32)
#define TEXTLCD_IOC_SET_ENTRY		_IOW(TEXTLCD_IOC_MAGIC, 0x41, __u32)
/* TEXTLCD_SWITCH_* flags */
#define TEXTLCD_IOC_GET_SWITCHES	_IOR(TEXTLCD_IOC_MAGIC, 0x42, __u32)
#define TEXTLCD_IOC_SET_SWITCHES	_IOW(TEXTLCD_IOC_MAGIC, 0x43, __u32)
/* TEXTLCD_ROM_* */
#define TEXTLCD_IOC_GET_ROM		_IOR(TEXTLCD_IOC_MAGIC, 0x44, __u32)
#define TEXTLCD_IOC_SET_ROM		_IOW(TEXTLCD_IOC_MAGIC, 0x45, __u32)

/* 0 to max_brightness */
#define TEXTLCD_IOC_GET_BACKLIGHT	_IOR(TEXTLCD_IOC_MAGIC, 0x48, __u32)
#define TEXTLCD_IOC_SET_BACKLIGHT	_IOW(TEXTLCD_IOC_MAGIC, 0x49, __u32)
/* min_contrast to max_contrast */
#define TEXTLCD_IOC_GET_CONTRAST	_IOR(TEXTLCD_IOC_MAGIC, 0x4a, __u32)
#define TEXTLCD_IOC_SET_CONTRAST	_IOW(TEXTLCD_IOC_MAGIC, 0x4b, __u32)
/* The backlight's colour, as 0xRRGGBB; its level is a setting of its own. */
#define TEXTLCD_IOC_GET_COLOR		_IOR(TEXTLCD_IOC_MAGIC, 0x4c, __u32)
#define TEXTLCD_IOC_SET_COLOR		_IOW(TEXTLCD_IOC_MAGIC, 0x4d, __u32)
/* While 1, the changes that this open file makes do not wake a light that has a time-out. */
#define TEXTLCD_IOC_SET_QUIET		_IOW(TEXTLCD_IOC_MAGIC, 0x4e, __u32)
/*
 * Starts the light's time-out again, and gives 1 if that had put the light out. A light that
 * is switched off stays off. This and the one above also succeed where there is no light.
 */
#define TEXTLCD_IOC_WAKE_LIGHT		_IOR(TEXTLCD_IOC_MAGIC, 0x4f, __u32)

/* The ioctls from here on wait for the bus, and report its errors. */

/* Sends the controller everything again, without blanking the glass. */
#define TEXTLCD_IOC_REPAIR		_IO(TEXTLCD_IOC_MAGIC, 0x50)
/*
 * Scribbles on the glass and then restores it, so it counts as a change. A PCF8574 with a
 * pin for R/W takes this too, but lacks TEXTLCD_CAP_TEST_LINES: only the test can show
 * whether that pin is wired.
 */
#define TEXTLCD_IOC_TEST_LINES		_IOR(TEXTLCD_IOC_MAGIC, 0x51, struct textlcd_lines)

/* 300, 1200, 2400, 9600, 14400, 19200, 57600 or 115200; the host follows. */
#define TEXTLCD_IOC_SET_BAUD		_IOW(TEXTLCD_IOC_MAGIC, 0x58, __u32)
/* 0x08 to 0x77; the driver follows. EBUSY if another device has it. */
#define TEXTLCD_IOC_SET_ADDRESS		_IOW(TEXTLCD_IOC_MAGIC, 0x59, __u32)
/* TEXTLCD_SETTING_*; it stays on the glass until the next change or repair. */
#define TEXTLCD_IOC_SHOW_SETTING	_IOW(TEXTLCD_IOC_MAGIC, 0x5a, __u32)

#endif /* _UAPI_LINUX_TEXTLCD_H */
