// SPDX-License-Identifier: GPL-2.0
/* What each ioctl does to the glass, and what it refuses. */
#include <fcntl.h>
#include <linux/textlcd.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"

#define ALL_SWITCHES	(TEXTLCD_SWITCH_WRAP | TEXTLCD_SWITCH_SCROLL | TEXTLCD_SWITCH_UTF8)
#define HEART		{ 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00 }

/* A 16x2 with all that a parallel display can have. */
FIXTURE(full) {
	struct lcd *lcd;
};

FIXTURE_SETUP(full)
{
	self->lcd = LCD_START(.model.cols = 16, .model.rows = 2,
			      .model.flags = MODEL_RW_WIRED | MODEL_LED_PWM | MODEL_CONTRAST_PWM,
			      .properties = LCD_NO_REPAIR "textlcd,busy-flag; label = \"front\";");
	lcd_say(self->lcd, "first\nsecond");
}

FIXTURE_TEARDOWN(full)
{
	EXPECT_TRUE(lcd_unharmed(self->lcd));
}

static void apply(struct lcd *lcd, unsigned long request, void *arg)
{
	if (lcd_ioctl(lcd, request, arg))
		fail_test("ioctl %#lx: %m", request);
	lcd_sync(lcd);
}

static void set(struct lcd *lcd, unsigned long request, __u32 value)
{
	apply(lcd, request, &value);
}

TEST_F(full, info)
{
	struct textlcd_info info, zero = {};
	struct winsize size;

	memset(&info, 0xff, sizeof(info));
	apply(self->lcd, TEXTLCD_IOC_GET_INFO, &info);
	EXPECT_EQ(self->lcd->index, info.index);
	EXPECT_EQ(TEXTLCD_CAP_BACKLIGHT | TEXTLCD_CAP_CONTRAST | TEXTLCD_CAP_TEST_LINES, info.caps);
	EXPECT_STREQ("16x2 1", text("%ux%u %u", info.cols, info.rows, info.controllers));
	EXPECT_STREQ("255 0 100", text("%u %u %u", info.max_brightness, info.min_contrast,
				       info.max_contrast));
	EXPECT_EQ(0, info.baud | info.address);
	EXPECT_STREQ("gpio", info.bus);
	EXPECT_STREQ(strrchr(self->lcd->device, '/') + 1, info.port);
	EXPECT_STREQ("front", info.label);
	EXPECT_EQ(0, memcmp(info.reserved, zero.reserved, sizeof(zero.reserved)));

	apply(self->lcd, TIOCGWINSZ, &size);
	EXPECT_STREQ("16x2", text("%ux%u", size.ws_col, size.ws_row));
}

TEST_F(full, snapshot)
{
	struct textlcd_snapshot shot, zero = {};
	struct model_glass glass;
	int cell;

	lcd_say(self->lcd, "\e[LG2000a1f1f0e040000;\e[LC\e[1;6H\2ä\\\e[LL");
	memset(&shot, 0xff, sizeof(shot));
	apply(self->lcd, TEXTLCD_IOC_GET_SNAPSHOT, &shot);
	glass = lcd_glass(self->lcd);

	for (cell = 0; cell < 32; cell++) {
		const __u8 *dots = glass_dots(&glass, cell / 16, cell % 16);

		ASSERT_EQ(glass.codes[cell / 16][cell % 16], shot.codes[cell]);
		ASSERT_TRUE(!dots || !memcmp(dots, shot.glyphs[shot.codes[cell]], 8));
	}
	EXPECT_TRUE(lcd_shows(self->lcd, "irst\2\xe1" LCD_ANY_GLYPH "\necond"));
	EXPECT_EQ(TEXTLCD_CELL_DIRECT + 2, shot.cells[5]);
	EXPECT_EQ(L'ä', shot.cells[6]);
	EXPECT_EQ('s', shot.cells[16]);
	EXPECT_STREQ("16x2 0,8", text("%ux%u %u,%u", shot.cols, shot.rows, shot.cursor_row,
				      shot.cursor_col));
	EXPECT_TRUE(lcd_shows_cursor(self->lcd, 0, shot.cursor_cell, shot.cursor_style));
	EXPECT_EQ(TEXTLCD_SNAPSHOT_DISPLAY_ON, shot.flags);
	EXPECT_EQ(1, shot.shift);
	EXPECT_EQ(glass.backlight, shot.brightness);
	EXPECT_EQ(1 << 2, shot.user_glyphs);
	EXPECT_EQ(0, memcmp(shot.more_glyphs, zero.more_glyphs, sizeof(zero.more_glyphs)));
	EXPECT_EQ(0, memcmp(shot.reserved, zero.reserved, sizeof(zero.reserved)));
}

TEST_F(full, cursor)
{
	struct textlcd_cursor cursor = { .row = 0, .col = 14 };
	unsigned int style;

	apply(self->lcd, TEXTLCD_IOC_SET_CURSOR, &cursor);
	for (style = 4; style--;) {
		set(self->lcd, TEXTLCD_IOC_SET_CURSOR_STYLE, style);
		ASSERT_EQ(style, lcd_get(self->lcd, TEXTLCD_IOC_GET_CURSOR_STYLE));
		ASSERT_TRUE(lcd_shows_cursor(self->lcd, 0, 14, style));
	}

	lcd_say(self->lcd, "ab");
	ASSERT_TRUE(lcd_shows(self->lcd, "first         ab\nsecond"));
	apply(self->lcd, TEXTLCD_IOC_GET_CURSOR, &cursor);
	ASSERT_STREQ("0,15", text("%u,%u", cursor.row, cursor.col));
}

TEST_F(full, glyph)
{
	struct textlcd_glyph heart = { .index = 7, .rows = HEART }, got = { .index = 7 };
	static const __u8 blank[8];

	lcd_print(self->lcd, "\7");
	apply(self->lcd, TEXTLCD_IOC_SET_GLYPH, &heart);
	ASSERT_TRUE(lcd_shows_dots(self->lcd, 1, 6, heart.rows));
	apply(self->lcd, TEXTLCD_IOC_GET_GLYPH, &got);
	ASSERT_EQ(TEXTLCD_GLYPH_DEFINED, got.flags);
	ASSERT_EQ(0, memcmp(got.rows, heart.rows, sizeof(got.rows)));

	set(self->lcd, TEXTLCD_IOC_RELEASE_GLYPH, 7);
	ASSERT_TRUE(lcd_glass(self->lcd).codes[1][6] == ' ' ||
		    lcd_shows_dots(self->lcd, 1, 6, blank));
	got = (struct textlcd_glyph){ .index = 7 };
	apply(self->lcd, TEXTLCD_IOC_GET_GLYPH, &got);
	ASSERT_EQ(0, got.flags);
}

TEST_F(full, display)
{
	set(self->lcd, TEXTLCD_IOC_SET_DISPLAY, 0);
	lcd_say(self->lcd, "!");
	ASSERT_FALSE(lcd_glass(self->lcd).on);
	ASSERT_EQ(0, lcd_get(self->lcd, TEXTLCD_IOC_GET_DISPLAY));

	set(self->lcd, TEXTLCD_IOC_SET_DISPLAY, 1);
	ASSERT_TRUE(lcd_shows(self->lcd, "first\nsecond!"));
	ASSERT_EQ(1, lcd_get(self->lcd, TEXTLCD_IOC_GET_DISPLAY));
}

TEST_F(full, shift)
{
	set(self->lcd, TEXTLCD_IOC_SHIFT, 3);
	ASSERT_TRUE(lcd_shows(self->lcd, "   first\n   second"));
	set(self->lcd, TEXTLCD_IOC_SHIFT, -5);
	ASSERT_TRUE(lcd_shows(self->lcd, "rst\ncond"));
	set(self->lcd, TEXTLCD_IOC_SHIFT, -40);
	ASSERT_TRUE(lcd_shows(self->lcd, "rst\ncond"));
	set(self->lcd, TEXTLCD_IOC_SHIFT, -24);
	ASSERT_TRUE(lcd_shows(self->lcd, "              fi\n              se"));
}

TEST_F(full, home)
{
	set(self->lcd, TEXTLCD_IOC_SHIFT, 3);
	apply(self->lcd, TEXTLCD_IOC_HOME, NULL);
	lcd_say(self->lcd, "F");
	ASSERT_TRUE(lcd_shows(self->lcd, "First\nsecond"));
}

TEST_F(full, clear)
{
	set(self->lcd, TEXTLCD_IOC_SHIFT, 3);
	apply(self->lcd, TEXTLCD_IOC_CLEAR, NULL);
	ASSERT_TRUE(lcd_shows(self->lcd, ""));
	lcd_say(self->lcd, "new");
	ASSERT_TRUE(lcd_shows(self->lcd, "new"));
}

TEST_F(full, entry)
{
	set(self->lcd, TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_LEFTWARD);
	ASSERT_EQ(TEXTLCD_ENTRY_LEFTWARD, lcd_get(self->lcd, TEXTLCD_IOC_GET_ENTRY));
	lcd_say(self->lcd, "\e[1;10Habc");
	ASSERT_TRUE(lcd_shows(self->lcd, "first  cba\nsecond"));

	set(self->lcd, TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_AUTO_SHIFT);
	lcd_say(self->lcd, "\e[2;7Hly");
	ASSERT_TRUE(lcd_shows(self->lcd, "rst  cba\ncondly"));
}

TEST_F(full, switches)
{
	static const struct {
		__u32 on;
		const char *glass;
	} cases[] = {
		{ ALL_SWITCHES, "g\n\xe1" },
		{ ALL_SWITCHES & ~TEXTLCD_SWITCH_WRAP, "0123456789abcdef\n\xe1" },
		{ ALL_SWITCHES & ~TEXTLCD_SWITCH_SCROLL, "\341123456789abcdef\ng" },
		{ ALL_SWITCHES & ~TEXTLCD_SWITCH_UTF8, "g\n\xc3\xa4" },
	};
	size_t i;

	ASSERT_EQ(ALL_SWITCHES, lcd_get(self->lcd, TEXTLCD_IOC_GET_SWITCHES));
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		set(self->lcd, TEXTLCD_IOC_SET_SWITCHES, cases[i].on);
		ASSERT_EQ(cases[i].on, lcd_get(self->lcd, TEXTLCD_IOC_GET_SWITCHES));
		lcd_say(self->lcd, "\f0123456789abcdefg\nä");
		ASSERT_TRUE(lcd_shows(self->lcd, cases[i].glass));
	}
}

TEST_F(full, rom)
{
	lcd_say(self->lcd, "\f°");
	ASSERT_TRUE(lcd_shows(self->lcd, "\xdf"));
	set(self->lcd, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_ST0B);
	ASSERT_TRUE(lcd_shows(self->lcd, "\xb2"));
	ASSERT_EQ(TEXTLCD_ROM_ST0B, lcd_get(self->lcd, TEXTLCD_IOC_GET_ROM));
}

TEST_F(full, backlight)
{
	set(self->lcd, TEXTLCD_IOC_SET_BACKLIGHT, 77);
	ASSERT_EQ(77, lcd_glass(self->lcd).backlight);
	ASSERT_EQ(77, lcd_get(self->lcd, TEXTLCD_IOC_GET_BACKLIGHT));
}

TEST_F(full, contrast)
{
	set(self->lcd, TEXTLCD_IOC_SET_CONTRAST, 35);
	ASSERT_EQ(100 - 35, lcd_glass(self->lcd).contrast);
	ASSERT_EQ(35, lcd_get(self->lcd, TEXTLCD_IOC_GET_CONTRAST));
}

TEST_F(full, repair)
{
	LCD_FAULT(self->lcd, MODEL_STRAY_BYTE, .value = 0x1c);
	ASSERT_TRUE(lcd_shows(self->lcd, " first\n second"));
	ASSERT_EQ(0, lcd_ioctl(self->lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_TRUE(lcd_shows(self->lcd, "first\nsecond"));
}

TEST_F(full, test_lines)
{
	struct textlcd_lines lines, sound = { .tested = 0xf0 };

	memset(&lines, 0xff, sizeof(lines));
	apply(self->lcd, TEXTLCD_IOC_TEST_LINES, &lines);
	ASSERT_EQ(0, memcmp(&lines, &sound, sizeof(lines)));
	ASSERT_TRUE(lcd_shows(self->lcd, "first\nsecond"));
}

/* An argument as words, which all of them are made of. */
struct call {
	unsigned long request;
	__u32 words[sizeof(struct textlcd_snapshot) / 4];
};

static const struct call reports[] = {
	{ TEXTLCD_IOC_GET_INFO }, { TEXTLCD_IOC_GET_SNAPSHOT }, { TEXTLCD_IOC_GET_CURSOR },
	{ TEXTLCD_IOC_GET_CURSOR_STYLE }, { TEXTLCD_IOC_GET_GLYPH }, { TEXTLCD_IOC_GET_DISPLAY },
	{ TEXTLCD_IOC_GET_ENTRY }, { TEXTLCD_IOC_GET_SWITCHES }, { TEXTLCD_IOC_GET_ROM },
	{ TEXTLCD_IOC_GET_BACKLIGHT }, { TEXTLCD_IOC_GET_CONTRAST }, { TEXTLCD_IOC_GET_SLOTS },
	{ TIOCGWINSZ }, {}
};

static const struct call changes[] = {
	{ TEXTLCD_IOC_SET_CURSOR }, { TEXTLCD_IOC_SET_CURSOR_STYLE, { 1 } },
	{ TEXTLCD_IOC_SET_GLYPH }, { TEXTLCD_IOC_RELEASE_GLYPH }, { TEXTLCD_IOC_SET_DISPLAY },
	{ TEXTLCD_IOC_CLEAR }, { TEXTLCD_IOC_HOME }, { TEXTLCD_IOC_SHIFT, { 1 } },
	{ TEXTLCD_IOC_SET_ENTRY, { 1 } }, { TEXTLCD_IOC_SET_SWITCHES },
	{ TEXTLCD_IOC_SET_ROM, { 1 } }, { TEXTLCD_IOC_SET_BACKLIGHT }, { TEXTLCD_IOC_SET_CONTRAST },
	{ TEXTLCD_IOC_REPAIR }, { TEXTLCD_IOC_TEST_LINES }, { TEXTLCD_IOC_SET_BAUD, { 9600 } },
	{ TEXTLCD_IOC_SET_ADDRESS, { 0x28 } }, { TEXTLCD_IOC_SHOW_SETTING },
	{ TEXTLCD_IOC_SET_COLOR }, {}
};

static const struct call out_of_range[] = {
	{ TEXTLCD_IOC_SET_CURSOR, { 2, 0 } },
	{ TEXTLCD_IOC_SET_CURSOR, { 0, 16 } },
	{ TEXTLCD_IOC_SET_CURSOR, { -1, -1 } },
	{ TEXTLCD_IOC_SET_CURSOR, { [3] = 1 } },
	{ TEXTLCD_IOC_SET_CURSOR_STYLE, { 4 } },
	{ TEXTLCD_IOC_GET_GLYPH, { 8 } },
	{ TEXTLCD_IOC_GET_GLYPH, { 0, TEXTLCD_GLYPH_DEFINED } },
	{ TEXTLCD_IOC_GET_GLYPH, { [7] = 1 } },
	{ TEXTLCD_IOC_SET_GLYPH, { 8 } },
	{ TEXTLCD_IOC_SET_GLYPH, { 0, TEXTLCD_GLYPH_DEFINED } },
	{ TEXTLCD_IOC_SET_GLYPH, { [3] = 0x20000000 } },
	{ TEXTLCD_IOC_SET_GLYPH, { [4] = 1 } },
	{ TEXTLCD_IOC_RELEASE_GLYPH, { 8 } },
	{ TEXTLCD_IOC_SET_DISPLAY, { 2 } },
	{ TEXTLCD_IOC_SHIFT, { 41 } },
	{ TEXTLCD_IOC_SHIFT, { -41 } },
	{ TEXTLCD_IOC_SHIFT, { INT32_MIN } },
	{ TEXTLCD_IOC_SET_ENTRY, { 4 } },
	{ TEXTLCD_IOC_SET_SWITCHES, { 8 } },
	{ TEXTLCD_IOC_SET_ROM, { 255 } },
	{ TEXTLCD_IOC_SET_BACKLIGHT, { 256 } },
	{ TEXTLCD_IOC_SET_CONTRAST, { 101 } },
	{}
};

static const struct call unknown[] = {
	{ _IO(TEXTLCD_IOC_MAGIC, 0x7f) },
	{ _IO('M', _IOC_NR(TEXTLCD_IOC_CLEAR)) },
	{ _IOW(TEXTLCD_IOC_MAGIC, _IOC_NR(TEXTLCD_IOC_SET_DISPLAY), __u64) },
	{ TCGETS },
	{}
};

static const struct call beyond_a_bare_display[] = {
	{ TEXTLCD_IOC_GET_BACKLIGHT }, { TEXTLCD_IOC_SET_BACKLIGHT }, { TEXTLCD_IOC_GET_CONTRAST },
	{ TEXTLCD_IOC_SET_CONTRAST }, { TEXTLCD_IOC_TEST_LINES }, { TEXTLCD_IOC_SHOW_SETTING },
	{ TEXTLCD_IOC_SET_BAUD, { 9600 } }, { TEXTLCD_IOC_SET_ADDRESS, { 0x28 } },
	{ TEXTLCD_IOC_GET_COLOR }, { TEXTLCD_IOC_SET_COLOR }, {}
};

static bool all_give(int fd, const struct call *calls, int expected)
{
	bool all = true;
	int i;

	for (i = 0; calls[i].request; i++) {
		struct call call = calls[i];
		int err = ioctl(fd, call.request, call.words) ? errno : 0;

		if (err != expected) {
			ksft_print_msg("call %d, %#lx: %s\n", i, call.request, strerror(err));
			all = false;
		}
	}
	return all;
}

/* The same, and neither the glass nor anything that the driver reports has changed. */
static bool all_only_give(struct lcd *lcd, int fd, const struct call *calls, int expected)
{
	struct model_glass glass = lcd_glass(lcd), glass_after;
	struct textlcd_snapshot shot, shot_after;
	bool all;

	apply(lcd, TEXTLCD_IOC_GET_SNAPSHOT, &shot);
	lcd_zero_counts(lcd);
	all = all_give(fd, calls, expected);
	apply(lcd, TEXTLCD_IOC_GET_SNAPSHOT, &shot_after);
	glass_after = lcd_glass(lcd);

	return all && !memcmp(&shot, &shot_after, sizeof(shot)) &&
	       glass_equal(&glass, &glass_after) && !lcd_counts(lcd).strobes &&
	       lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES) == ALL_SWITCHES &&
	       !lcd_get(lcd, TEXTLCD_IOC_GET_ENTRY);
}

TEST_F(full, reader_may_ask_but_not_change)
{
	int fd = lcd_reopen(self->lcd, O_RDONLY);

	EXPECT_TRUE(all_only_give(self->lcd, fd, reports, 0));
	EXPECT_TRUE(all_only_give(self->lcd, fd, changes, EBADF));
}

TEST_F(full, out_of_range_is_refused)
{
	ASSERT_TRUE(all_only_give(self->lcd, self->lcd->fd, out_of_range, EINVAL));
}

TEST_F(full, unknown_is_refused)
{
	ASSERT_TRUE(all_only_give(self->lcd, self->lcd->fd, unknown, ENOTTY));
}

TEST_F(full, display_that_is_gone_refuses_all)
{
	lcd_unbind(self->lcd);
	EXPECT_TRUE(all_give(self->lcd->fd, reports, ENODEV));
	EXPECT_TRUE(all_give(self->lcd->fd, changes, ENODEV));
}

TEST(missing_hardware_is_refused)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_RW_WIRED, .properties = LCD_NO_REPAIR);

	ASSERT_TRUE(all_only_give(lcd, lcd->fd, beyond_a_bare_display, EOPNOTSUPP));
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST_HARNESS_MAIN
