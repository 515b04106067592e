// SPDX-License-Identifier: GPL-2.0
/*
 * The released interface, in literal numbers. This compiles only while the header
 * agrees with it. Add lines for what is new; never change one, except to take a
 * new field out of a reserved array.
 */
#include <linux/textlcd.h>

#include <assert.h>
#include <stddef.h>

#define VALUE(name, value)	static_assert((name) == (value), #name)
#define SIZE(tag, size)		static_assert(sizeof(struct tag) == (size), #tag)
#define OFFSET(tag, field, at)	static_assert(offsetof(struct tag, field) == (at), #field)

VALUE(TEXTLCD_MAX_COLS, 40);
VALUE(TEXTLCD_MAX_ROWS, 4);
VALUE(TEXTLCD_MAX_CELLS, 160);
VALUE(TEXTLCD_GLYPHS, 8);
VALUE(TEXTLCD_GLYPH_COLS, 5);
VALUE(TEXTLCD_GLYPH_ROWS, 8);
VALUE(TEXTLCD_LABEL_SIZE, 64);
VALUE(TEXTLCD_MAX_COVERS, 8);
VALUE(TEXTLCD_ATOMIC_WRITE, 4096);
VALUE(TEXTLCD_CELL_DIRECT, 0xf000);
VALUE(TEXTLCD_ROM_A00, 0);
VALUE(TEXTLCD_ROM_A02, 1);
VALUE(TEXTLCD_ROM_ST0B, 2);
VALUE(TEXTLCD_ROM_CYRILLIC, 3);
VALUE(TEXTLCD_ROM_ST7032, 4);
VALUE(TEXTLCD_CAP_BACKLIGHT, 0x01);
VALUE(TEXTLCD_CAP_CONTRAST, 0x02);
VALUE(TEXTLCD_CAP_TALL_FONT, 0x04);
VALUE(TEXTLCD_CAP_TEST_LINES, 0x08);
VALUE(TEXTLCD_CAP_SET_BAUD, 0x10);
VALUE(TEXTLCD_CAP_SET_ADDRESS, 0x20);
VALUE(TEXTLCD_CAP_SHOW_SETTING, 0x40);
VALUE(TEXTLCD_CAP_COLOR, 0x80);
VALUE(TEXTLCD_CURSOR_UNDERLINE, 0x01);
VALUE(TEXTLCD_CURSOR_BLINK, 0x02);
VALUE(TEXTLCD_ENTRY_LEFTWARD, 0x01);
VALUE(TEXTLCD_ENTRY_AUTO_SHIFT, 0x02);
VALUE(TEXTLCD_SWITCH_WRAP, 0x01);
VALUE(TEXTLCD_SWITCH_SCROLL, 0x02);
VALUE(TEXTLCD_SWITCH_UTF8, 0x04);
VALUE(TEXTLCD_SETTING_FIRMWARE, 0);
VALUE(TEXTLCD_SETTING_BAUD, 1);
VALUE(TEXTLCD_SETTING_ADDRESS, 2);
VALUE(TEXTLCD_GLYPH_DEFINED, 0x01);
VALUE(TEXTLCD_SNAPSHOT_DISPLAY_ON, 0x01);
VALUE(TEXTLCD_SNAPSHOT_TALL_FONT, 0x02);

VALUE(TEXTLCD_IOC_MAGIC, 0x4c);
VALUE(TEXTLCD_IOC_GET_INFO, 0x81004c20);
VALUE(TEXTLCD_IOC_GET_SNAPSHOT, 0x84004c21);
VALUE(TEXTLCD_IOC_WATCH_GLASS, 0x00004c22);
VALUE(TEXTLCD_IOC_GET_CURSOR, 0x80104c28);
VALUE(TEXTLCD_IOC_SET_CURSOR, 0x40104c29);
VALUE(TEXTLCD_IOC_GET_CURSOR_STYLE, 0x80044c2a);
VALUE(TEXTLCD_IOC_SET_CURSOR_STYLE, 0x40044c2b);
VALUE(TEXTLCD_IOC_GET_GLYPH, 0xc0204c30);
VALUE(TEXTLCD_IOC_SET_GLYPH, 0x40204c31);
VALUE(TEXTLCD_IOC_RELEASE_GLYPH, 0x40044c32);
VALUE(TEXTLCD_IOC_GET_SLOTS, 0x80044c33);
VALUE(TEXTLCD_IOC_GET_DISPLAY, 0x80044c38);
VALUE(TEXTLCD_IOC_SET_DISPLAY, 0x40044c39);
VALUE(TEXTLCD_IOC_CLEAR, 0x00004c3a);
VALUE(TEXTLCD_IOC_HOME, 0x00004c3b);
VALUE(TEXTLCD_IOC_SHIFT, 0x40044c3c);
VALUE(TEXTLCD_IOC_SET_COVER, 0x40044c3d);
VALUE(TEXTLCD_IOC_GET_SHOWN_SINCE, 0x80084c3e);
VALUE(TEXTLCD_IOC_GET_ENTRY, 0x80044c40);
VALUE(TEXTLCD_IOC_SET_ENTRY, 0x40044c41);
VALUE(TEXTLCD_IOC_GET_SWITCHES, 0x80044c42);
VALUE(TEXTLCD_IOC_SET_SWITCHES, 0x40044c43);
VALUE(TEXTLCD_IOC_GET_ROM, 0x80044c44);
VALUE(TEXTLCD_IOC_SET_ROM, 0x40044c45);
VALUE(TEXTLCD_IOC_GET_BACKLIGHT, 0x80044c48);
VALUE(TEXTLCD_IOC_SET_BACKLIGHT, 0x40044c49);
VALUE(TEXTLCD_IOC_GET_CONTRAST, 0x80044c4a);
VALUE(TEXTLCD_IOC_SET_CONTRAST, 0x40044c4b);
VALUE(TEXTLCD_IOC_GET_COLOR, 0x80044c4c);
VALUE(TEXTLCD_IOC_SET_COLOR, 0x40044c4d);
VALUE(TEXTLCD_IOC_SET_QUIET, 0x40044c4e);
VALUE(TEXTLCD_IOC_WAKE_LIGHT, 0x80044c4f);
VALUE(TEXTLCD_IOC_REPAIR, 0x00004c50);
VALUE(TEXTLCD_IOC_TEST_LINES, 0x80204c51);
VALUE(TEXTLCD_IOC_SET_BAUD, 0x40044c58);
VALUE(TEXTLCD_IOC_SET_ADDRESS, 0x40044c59);
VALUE(TEXTLCD_IOC_SHOW_SETTING, 0x40044c5a);

SIZE(textlcd_info, 256);
OFFSET(textlcd_info, index, 0);
OFFSET(textlcd_info, caps, 4);
OFFSET(textlcd_info, cols, 8);
OFFSET(textlcd_info, rows, 12);
OFFSET(textlcd_info, controllers, 16);
OFFSET(textlcd_info, max_brightness, 20);
OFFSET(textlcd_info, min_contrast, 24);
OFFSET(textlcd_info, max_contrast, 28);
OFFSET(textlcd_info, baud, 32);
OFFSET(textlcd_info, address, 36);
OFFSET(textlcd_info, model, 40);
OFFSET(textlcd_info, bus, 72);
OFFSET(textlcd_info, port, 88);
OFFSET(textlcd_info, label, 152);
OFFSET(textlcd_info, reserved, 216);

SIZE(textlcd_cursor, 16);
OFFSET(textlcd_cursor, row, 0);
OFFSET(textlcd_cursor, col, 4);
OFFSET(textlcd_cursor, reserved, 8);

SIZE(textlcd_glyph, 32);
OFFSET(textlcd_glyph, index, 0);
OFFSET(textlcd_glyph, flags, 4);
OFFSET(textlcd_glyph, rows, 8);
OFFSET(textlcd_glyph, reserved, 16);

SIZE(textlcd_snapshot, 1024);
OFFSET(textlcd_snapshot, cols, 0);
OFFSET(textlcd_snapshot, rows, 4);
OFFSET(textlcd_snapshot, cursor_row, 8);
OFFSET(textlcd_snapshot, cursor_col, 12);
OFFSET(textlcd_snapshot, cursor_style, 16);
OFFSET(textlcd_snapshot, cursor_cell, 20);
OFFSET(textlcd_snapshot, flags, 24);
OFFSET(textlcd_snapshot, shift, 28);
OFFSET(textlcd_snapshot, rom, 32);
OFFSET(textlcd_snapshot, brightness, 36);
OFFSET(textlcd_snapshot, user_glyphs, 40);
OFFSET(textlcd_snapshot, cells, 44);
OFFSET(textlcd_snapshot, codes, 684);
OFFSET(textlcd_snapshot, glyphs, 844);
OFFSET(textlcd_snapshot, more_glyphs, 908);
OFFSET(textlcd_snapshot, reserved, 972);

SIZE(textlcd_lines, 32);
OFFSET(textlcd_lines, tested, 0);
OFFSET(textlcd_lines, stuck_low, 4);
OFFSET(textlcd_lines, stuck_high, 8);
OFFSET(textlcd_lines, open, 12);
OFFSET(textlcd_lines, shorted, 16);
OFFSET(textlcd_lines, flaky, 20);
OFFSET(textlcd_lines, silent, 24);
OFFSET(textlcd_lines, trouble, 28);
VALUE(TEXTLCD_TROUBLE_RW_LOW, 1);
VALUE(TEXTLCD_TROUBLE_RW_OPEN, 2);
VALUE(TEXTLCD_TROUBLE_MISWIRED, 3);
VALUE(TEXTLCD_TROUBLE_DISOBEYS, 4);
