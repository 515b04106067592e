// SPDX-License-Identifier: GPL-2.0
/* The ioctls that act on a screen, against the uapi header. */
#include "../lib/ioctls.h"
#include "charset/charset.h"
#include "lib/display.h"
#include "lib/unit.h"

static bool refuses(struct display *display, unsigned int cmd, void *arg, int err)
{
	struct textlcd_screen before = display->screen;

	return textlcd_control(&display->screen, cmd, arg) == -err &&
	       screens_equal(&before, &display->screen);
}

TEST(settings_take_their_range_and_no_more)
{
	static const struct setting {
		unsigned int get, set;
		u32 low, high;
	} settings[] = {
		{ TEXTLCD_IOC_GET_CURSOR_STYLE, TEXTLCD_IOC_SET_CURSOR_STYLE, 0, 3 },
		{ TEXTLCD_IOC_GET_DISPLAY, TEXTLCD_IOC_SET_DISPLAY, 0, 1 },
		{ TEXTLCD_IOC_GET_ENTRY, TEXTLCD_IOC_SET_ENTRY, 0, 3 },
		{ TEXTLCD_IOC_GET_SWITCHES, TEXTLCD_IOC_SET_SWITCHES, 0, 7 },
		{ TEXTLCD_IOC_GET_ROM, TEXTLCD_IOC_SET_ROM, 0, TEXTLCD_ROMS - 1 },
		{ TEXTLCD_IOC_GET_BACKLIGHT, TEXTLCD_IOC_SET_BACKLIGHT, 0, 7 },
		{ TEXTLCD_IOC_GET_CONTRAST, TEXTLCD_IOC_SET_CONTRAST, 1, 50 },
	};
	struct display *display = display_of(4, 2);

	display->panel.min_contrast = 1;
	display->panel.max_contrast = 50;
	say(display, "\e[?7l");
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_SWITCHES, &(u32){ 8 }, EINVAL));
	for (const struct setting *s = settings; s < settings + ARRAY_SIZE(settings); s++) {
		for (u32 value = s->low, got; value <= s->high; value++) {
			ASSERT_EQ(0, set(display, s->set, value));
			ASSERT_EQ(0, textlcd_control(&display->screen, s->get, &got));
			ASSERT_EQ(value, got);
		}
		EXPECT_TRUE(refuses(display, s->set, &(u32){ s->low - 1 }, EINVAL));
		EXPECT_TRUE(refuses(display, s->set, &(u32){ s->high + 1 }, EINVAL));
	}
}

TEST(missing_hardware_and_unknown_numbers)
{
	struct display *display = display_of(4, 2);
	u32 value = 0;

	display->panel.max_brightness = 0;
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_GET_BACKLIGHT, &value, EOPNOTSUPP));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_BACKLIGHT, &value, EOPNOTSUPP));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_GET_CONTRAST, &value, EOPNOTSUPP));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_CONTRAST, &value, EOPNOTSUPP));
	EXPECT_TRUE(refuses(display, _IO(TEXTLCD_IOC_MAGIC, 0x7f), &value, ENOTTY));
}

TEST(colour_and_slots)
{
	struct textlcd_glyph glyph = { .index = 6 };
	struct display *display = display_of(4, 2);
	u32 value = 0;

	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_GET_COLOR, &value, EOPNOTSUPP));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_COLOR, &value, EOPNOTSUPP));
	display->panel.has_color = true;
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_COLOR, &(u32){ 0x1000000 }, EINVAL));
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_SET_COLOR, 0xff8001));
	say(display, "\ec");
	EXPECT_EQ(0xff8001, display->frame.look.color);

	display->panel.missing_slots = 2;
	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_GET_SLOTS, &value));
	EXPECT_EQ(6, value);
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_GLYPH, &glyph, EINVAL));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_RELEASE_GLYPH, &value, EINVAL));
	say(display, "\e[LG51f;\e[LG61f;");
	EXPECT_EQ(BIT(5), display->screen.user_glyphs);
}

TEST(what_the_table_calls_a_reading_changes_nothing)
{
	for (const struct request *request = requests; request < requests + REQUESTS; request++) {
		enum textlcd_control_kind kind = textlcd_control_kind(request->number);
		union argument arg = { request->first };
		struct display *display = display_of(4, 2);
		struct textlcd_screen before = display->screen;
		int err = textlcd_control(&display->screen, request->number, &arg);

		ASSERT_NE(TEXTLCD_CONTROL_UNKNOWN, kind);
		if (kind == TEXTLCD_CONTROL_WAITS) {
			EXPECT_EQ(-ENOTTY, err);
			continue;
		}
		if (request->number == TEXTLCD_IOC_WAKE_LIGHT) {
			EXPECT_EQ(TEXTLCD_CONTROL_SETS, kind);
			continue;
		}
		EXPECT_EQ(kind == TEXTLCD_CONTROL_READS, _IOC_DIR(request->number) & _IOC_READ ||
			  request->number == TEXTLCD_IOC_WATCH_GLASS);
		if (kind == TEXTLCD_CONTROL_READS)
			EXPECT_TRUE(screens_equal(&before, &display->screen));
	}
}

TEST(cursor)
{
	struct textlcd_cursor bad[] = { { .row = 2 }, { .col = 4 }, { .reserved[1] = 1 } };
	struct textlcd_cursor cursor = { .row = 1, .col = 2 };
	struct display *display = display_of(4, 2);

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_CURSOR, &bad[i], EINVAL));

	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_SET_CURSOR, &cursor));
	say(display, "ab");
	EXPECT_TRUE(reads(display, "\n  ab"));

	memset(&cursor, 0xff, sizeof(cursor));
	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_GET_CURSOR, &cursor));
	EXPECT_EQ(0, memcmp(&cursor, &(struct textlcd_cursor){ 1, 3 }, sizeof(cursor)));
}

TEST(glyphs)
{
	struct textlcd_glyph bad[] = {
		{ .index = 8 }, { .flags = 1 }, { .rows[7] = 0x20 }, { .reserved[3] = 1 },
	};
	struct textlcd_glyph glyph = { .index = 7, .rows = { 1, 2, 3, 4, 5, 6, 7, 0x1f } };
	struct textlcd_glyph got = { .index = 7 };
	struct display *display = display_of(4, 2);

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SET_GLYPH, &bad[i], EINVAL));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_GET_GLYPH, &bad[0], EINVAL));
	EXPECT_TRUE(refuses(display, TEXTLCD_IOC_RELEASE_GLYPH, &(u32){ 8 }, EINVAL));

	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_SET_GLYPH, &glyph));
	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_GET_GLYPH, &got));
	EXPECT_EQ(TEXTLCD_GLYPH_DEFINED, got.flags);
	EXPECT_EQ(0, memcmp(glyph.rows, got.rows, sizeof(got.rows)));

	ASSERT_EQ(0, set(display, TEXTLCD_IOC_RELEASE_GLYPH, 7));
	ASSERT_EQ(0, textlcd_control(&display->screen, TEXTLCD_IOC_GET_GLYPH, &glyph));
	EXPECT_EQ(0, glyph.flags | glyph.rows[7]);
}

TEST(shift_home_and_clear)
{
	struct display *display = display_of(4, 2);
	s32 bad[] = { 41, -41, INT32_MIN };

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_TRUE(refuses(display, TEXTLCD_IOC_SHIFT, &bad[i], EINVAL))
			TH_LOG("by %d", bad[i]);
	}

	say(display, "ab");
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_SHIFT, 40));
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_SHIFT, -40));
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_SHIFT, 2));
	EXPECT_EQ(0, memcmp(display->frame.codes, "  ab", 4));
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_HOME, 0));
	say(display, "x\e[LR");
	EXPECT_EQ(0, memcmp(display->frame.codes, " xb ", 4));
	ASSERT_EQ(0, set(display, TEXTLCD_IOC_CLEAR, 0));
	say(display, "y");
	EXPECT_EQ(0, memcmp(display->frame.codes, "y   ", 4));
}

TEST(info)
{
	struct textlcd_info info;

	memset(&info, 0xff, sizeof(info));
	textlcd_control_info(&display_of(8, 1)->panel, &info);
	EXPECT_EQ(TEXTLCD_CAP_BACKLIGHT | TEXTLCD_CAP_TALL_FONT, info.caps);
	EXPECT_EQ(8, info.cols);
	EXPECT_STREQ("HD44780", info.model);
	EXPECT_EQ(NULL, memchr(&info, 0xff, sizeof(info)));
}

TEST(snapshot)
{
	struct display *display = display_of(4, 2);
	struct textlcd_snapshot snapshot;

	memset(&snapshot, 0xff, sizeof(snapshot));
	say(display, "\e[LG01f;a\\\nb\e[LC\e[LR");
	textlcd_control_snapshot(&display->screen, &display->frame, &snapshot);
	EXPECT_EQ(0, memcmp(snapshot.cells, L"a\\  b   ", 9 * sizeof(u32)));
	EXPECT_EQ(0, memcmp(snapshot.codes, " a\1  b  ", 9));
	EXPECT_EQ(1, snapshot.cursor_col);
	EXPECT_EQ(6, snapshot.cursor_cell);
	EXPECT_EQ(39, snapshot.shift);
	EXPECT_EQ(1, snapshot.user_glyphs);
	EXPECT_EQ(0x1f, snapshot.glyphs[0][0]);
	EXPECT_EQ(NULL, memchr(&snapshot, 0xff, sizeof(snapshot)));
}

/* Its reader would otherwise take the character for the glyph. */
TEST(a_snapshot_keeps_a_user_glyph_apart_from_its_look_alike_in_each_half)
{
	struct display *display = display_of(40, 4);
	struct textlcd_snapshot snapshot;

	say(display, "\e[LG01010101010101010;\uf000▏\e[4H\uf000▏");
	textlcd_control_snapshot(&display->screen, &display->frame, &snapshot);
	for (int cell = 0; cell <= 120; cell += 120) {
		EXPECT_EQ(0, snapshot.codes[cell]);
		EXPECT_EQ(1, snapshot.codes[cell + 1]);
	}
	EXPECT_EQ(0, memcmp(snapshot.glyphs[0], snapshot.glyphs[1], TEXTLCD_GLYPH_ROWS));
}

TEST(only_an_edit_that_succeeds_ends_the_greeting)
{
	static const unsigned int edits[] = {
		TEXTLCD_IOC_SET_CURSOR, TEXTLCD_IOC_SET_CURSOR_STYLE, TEXTLCD_IOC_SET_GLYPH,
		TEXTLCD_IOC_RELEASE_GLYPH, TEXTLCD_IOC_SET_DISPLAY, TEXTLCD_IOC_CLEAR,
		TEXTLCD_IOC_HOME, TEXTLCD_IOC_SHIFT,
	};

	for (const struct request *request = requests; request < requests + REQUESTS; request++) {
		bool is_edit = false;

		for (size_t i = 0; i < ARRAY_SIZE(edits); i++)
			is_edit |= edits[i] == request->number;
		for (u32 value = 0; value <= 99; value += 99) {
			struct display *display = display_of(4, 2);
			union argument arg = { value };
			int err;

			display->panel.has_color = true;
			display->panel.max_contrast = 1;
			display->screen.greeting = true;
			err = textlcd_control(&display->screen, request->number, &arg);
			EXPECT_EQ(err || !is_edit, display->screen.greeting)
				TH_LOG("request %#x with %u", request->number, value);
		}
	}
}

TEST(each_fact_and_setting_reaches_its_own_field)
{
	struct textlcd_panel panel = {
		"model", 40, 4, 2, .max_brightness = 7, .has_color = true, .min_contrast = 1,
		.max_contrast = 50,
	};
	struct textlcd_info info, wanted = {
		.caps = TEXTLCD_CAP_BACKLIGHT | TEXTLCD_CAP_COLOR | TEXTLCD_CAP_CONTRAST,
		.cols = 40, .rows = 4, .controllers = 2, .max_brightness = 7, .min_contrast = 1,
		.max_contrast = 50, .model = "model",
	};
	struct display *display = display_of(8, 1);
	struct textlcd_snapshot snapshot;

	textlcd_control_info(&panel, &info);
	EXPECT_EQ(0, memcmp(&wanted, &info, sizeof(info)));

	say(display, "\e[LF\e[Ld");
	display->panel.max_brightness = 0;
	textlcd_control_snapshot(&display->screen, &display->frame, &snapshot);
	EXPECT_EQ(TEXTLCD_SNAPSHOT_TALL_FONT, snapshot.flags);
	EXPECT_EQ(0, snapshot.brightness);

	display = display_of(8, 4);
	set(display, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02);
	say(display, "\e[4;6H\e[LB");
	textlcd_control_snapshot(&display->screen, &display->frame, &snapshot);
	EXPECT_TRUE(snapshot.cols == 8 && snapshot.rows == 4 && snapshot.cursor_row == 3);
	EXPECT_EQ(TEXTLCD_CURSOR_BLINK, snapshot.cursor_style);
	EXPECT_EQ(TEXTLCD_SNAPSHOT_DISPLAY_ON, snapshot.flags);
	EXPECT_EQ(TEXTLCD_ROM_A02, snapshot.rom);
	EXPECT_EQ(7, snapshot.brightness);
}

TEST(only_a_turn_ends_the_wait_for_a_wrap)
{
	for (u32 entry = 0; entry <= TEXTLCD_ENTRY_MODES; entry++) {
		struct display *display = display_of(4, 2);

		say(display, "abcd");
		set(display, TEXTLCD_IOC_SET_ENTRY, entry);
		say(display, "x");
		EXPECT_TRUE(reads(display, entry & TEXTLCD_ENTRY_LEFTWARD ? "abcx" : "abcd\nx"));
	}
}

TEST_HARNESS_MAIN
