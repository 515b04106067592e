// SPDX-License-Identifier: GPL-2.0
/* Wrapping, scrolling and the direction of writing. */
#include "lib/display.h"
#include "lib/unit.h"

TEST(wrap_and_scroll_wait)
{
	static const struct example examples[] = {
		{ "abcde", "abcd\ne" },
		{ "abcd\nef", "abcd\nef" },
		{ "one\ntwo\n", "one\ntwo" },
		{ "abcdefgh", "abcd\nefgh" },
		{ "abcdefghi", "efgh\ni" },
		{ "abcd\nefgh\n", "abcd\nefgh" },
		{ "one\ntwo\nx", "two\nx" },
		{ "one\ntwo\n\n", "two" },
		{ "one\ntwo\n\nx", "\nx" },
	};

	EXPECT_TRUE(examples_hold(display_of(4, 2), examples, ARRAY_SIZE(examples)));
}

TEST(what_cancels_a_waiting_scroll)
{
	static const struct example examples[] = {
		{ "\e[Hx", "xne\ntwo" },
		{ "\e[Ax", "one\nxwo" },
		{ "\e[Lx1y1;x", "one\ntxo" },
		{ "\fx", "x" },
		{ "\rx", "two\nx" },
		{ "\e[K\e[J\e[Lk\b", "one\ntwo" },
		{ "\e[0mx", "two\nx" },
		{ "\e[2K\e[1Gx", "two\nx" },
		{ "\e[2C\e[Dx", "two\n x" },
		{ "\e[9C\e[Bx", "two\n   x" },
		{ "\e[Ex", "two\nx" },
		{ "\e[Lx2;x", "two\n  x" },
		{ "\e[Ll\e[Lr\e[Lr\e[Llx", "two\n x" },
		{ "\e[Lx3;\e[Lrx", "two\nx" },
		{ "\e7\e[H\e8x", "two\nx" },
		{ "\e[Fx", "one\nxwo" },
		{ "\e[2dx", "one\nxwo" },
		{ "\e[Sx", "\nx" },
		{ "\e[S", "" },
		{ "\e[M\e[1L", "one\ntwo" },
	};
	struct display *display = display_of(4, 2);

	say(display, "one\ntwo\n");
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(one_row_scrolls_too)
{
	static const struct example examples[] = {
		{ "one\n", "one" }, { "three\ntwo\n", "two" }, { "123456789", "9" },
	};

	EXPECT_TRUE(examples_hold(display_of(8, 1), examples, ARRAY_SIZE(examples)));
}

TEST(without_wrap_the_rest_is_dropped)
{
	static const struct example examples[] = {
		{ "abcdefg\nh", "abcd\nh" }, { "abcde\u0301", "abcd" }, { "abcdef\bx", "abcx" },
		{ "abcd\e[Lx5;\bx", "abcx" }, { "abcd\e[Lx6;\bx", "abcd" },
		{ "e\e[K\u0301", "e" },
	};
	struct display *display = display_of(4, 2);

	set(display, TEXTLCD_IOC_SET_SWITCHES, TEXTLCD_SWITCHES & ~TEXTLCD_SWITCH_WRAP);
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(without_scroll_the_first_row_follows_the_last)
{
	static const struct example examples[] = {
		{ "one\ntwo\nx", "xne\ntwo" }, { "abcdefghi", "ibcd\nefgh" },
		{ "one\ntwo\n\e[Bx", "one\nxwo" },
	};
	struct display *display = display_of(4, 2);

	set(display, TEXTLCD_IOC_SET_SWITCHES, TEXTLCD_SWITCHES & ~TEXTLCD_SWITCH_SCROLL);
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(leftward_is_the_mirror_image)
{
	static const struct example examples[] = {
		{ "\fabcde", "dcba\n   e" }, { "\fab\nc", "  ba\n   c" }, { "\fabc\bx", " xba" },
		{ "\fabc\rx", " cbx" }, { "\fabcd\rx\n", "   x" },
	};
	struct display *display = display_of(4, 2);

	set(display, TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_LEFTWARD);
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(auto_shift_holds_the_cursor_still)
{
	struct display *display = display_of(8, 2);

	set(display, TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_AUTO_SHIFT);
	say(display, "\e[LC\e[5Gabc");
	EXPECT_EQ(0, memcmp(display->frame.codes, " abc    ", 8));
	EXPECT_EQ(4, display->frame.look.cursor);
}

TEST(what_counts_as_a_change)
{
	static const char *const unseen[] = {
		"\fab", "\e[2;2H", "\e7", "\e[?7l", "\n\n", "\e[LD\e[L+", "\e[LL\e[LR",
	};
	static const char *const seen[] = {
		"c", "\e[LC", "\e[Ld", "\e[L-", "\e[LL", "\e[LG01f;", "\e[LG000;",
	};
	struct display *display = display_of(4, 2);
	struct display copy;

	say(display, "ab");
	for (size_t i = 0; i < ARRAY_SIZE(seen); i++) {
		copy = *display;
		say(&copy, unseen[i]);
		EXPECT_TRUE(textlcd_screen_looks_same(&display->screen, &copy.screen));
		copy = *display;
		say(&copy, seen[i]);
		EXPECT_FALSE(textlcd_screen_looks_same(&display->screen, &copy.screen));
	}
}

TEST(the_first_change_removes_the_greeting)
{
	struct display *display = display_of(4, 2);

	say(display, "lcd0\n4x2\e[H");
	display->screen.greeting = true;
	set(display, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02);
	set(display, TEXTLCD_IOC_SET_BACKLIGHT, 0);
	set(display, TEXTLCD_IOC_SET_SWITCHES, 0);
	EXPECT_EQ(-EINVAL, set(display, TEXTLCD_IOC_SET_DISPLAY, 2));
	EXPECT_TRUE(reads(display, "lcd0\n4x2"));
	say(display, "x");
	EXPECT_TRUE(reads(display, "x"));
}

TEST(each_setting_counts_as_a_change_by_itself)
{
	static const unsigned int requests[] = {
		TEXTLCD_IOC_SET_ROM, TEXTLCD_IOC_SET_COLOR, TEXTLCD_IOC_SET_CONTRAST,
		TEXTLCD_IOC_SET_BACKLIGHT,
	};
	/* With a cursor that shows: what is written first, and the change */
	static const char *const changes[][2] = {
		{ "", "\e[C" }, { "", "\e[B" }, { "\e[LG001;", "\e[LG002;" },
		{ "\e[?7labcd", "\e[Lk" },
	};
	struct display *display = display_of(4, 1);
	struct display copy;

	display->panel.has_color = true;
	display->panel.max_contrast = 1;
	for (size_t i = 0; i <= ARRAY_SIZE(requests); i++) {
		copy = *display;
		if (i < ARRAY_SIZE(requests))
			set(&copy, requests[i], 1);
		else
			say(&copy, "\e[LF");
		EXPECT_FALSE(textlcd_screen_looks_same(&display->screen, &copy.screen));
	}
	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		display = display_of(4, 2);
		say(display, "\e[LC");
		say(display, changes[i][0]);
		copy = *display;
		EXPECT_TRUE(textlcd_screen_looks_same(&display->screen, &copy.screen));
		say(&copy, changes[i][1]);
		EXPECT_FALSE(textlcd_screen_looks_same(&display->screen, &copy.screen));
	}
}

TEST(a_cover_takes_over_what_belongs_to_the_module_and_is_lit)
{
	static const struct textlcd_panel panel = {
		"", 4, 2, .rom = TEXTLCD_ROM_A02, .default_color = 2, .default_contrast = 3
	};
	struct textlcd_screen shared, cover;

	memset(&shared, 0xff, sizeof(shared));
	textlcd_screen_init(&shared, &panel, 0);
	EXPECT_TRUE(shared.rom == TEXTLCD_ROM_A02 && shared.brightness == 1 && shared.color == 2 &&
		    shared.contrast == 3 && !shared.greeting);

	shared.rom = TEXTLCD_ROM_ST0B;
	shared.contrast = 4;
	textlcd_screen_set_brightness(&shared, 5);
	textlcd_screen_set_brightness(&shared, 0);
	for (shared.color = 0; shared.color < 2; shared.color++) {
		textlcd_screen_init_cover(&cover, &shared);
		EXPECT_TRUE(cover.rom == TEXTLCD_ROM_ST0B && cover.contrast == 4);
		EXPECT_EQ(5, textlcd_screen_brightness(&cover));
		EXPECT_EQ(shared.color ? 1 : 0xffffff, cover.color);
		EXPECT_EQ(TEXTLCD_SWITCHES, cover.switches);
	}
}

TEST(both_resets_undo_the_entry_mode_and_switch_the_display_on)
{
	static const char *const resets[] = { "\ec", "\e[LI" };

	for (size_t i = 0; i < ARRAY_SIZE(resets); i++) {
		struct display *display = display_of(4, 1);

		set(display, TEXTLCD_IOC_SET_ENTRY, TEXTLCD_ENTRY_MODES);
		say(display, "\e[Ld\e[LF");
		say(display, resets[i]);
		say(display, "ab");
		EXPECT_EQ(0, memcmp(display->frame.codes, "ab  ", 4));
		EXPECT_TRUE(display->frame.look.display_on && !display->frame.look.tall_font);
	}
}

TEST(what_each_write_asks_of_the_worker)
{
	static const struct {
		const char *bytes;
		u8 requests;
	} cases[] = {
		{ "\e[H\e[J", TEXTLCD_REQUEST_REDRAW }, { "\e[2J", TEXTLCD_REQUEST_REDRAW },
		{ "\e[J" }, { "\e[H\e[1J" }, { "\e[H\e[K" }, { "\e[L-" },
		{ "\e[L+", TEXTLCD_REQUEST_LIGHT }, { "\xc3", TEXTLCD_REQUEST_REST },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *display = display_of(4, 2);

		say(display, "a");
		display->screen.requests = TEXTLCD_REQUEST_REST;
		say(display, cases[i].bytes);
		EXPECT_EQ(cases[i].requests, display->screen.requests)
			TH_LOG("case %zu", i);
	}
}

/* Without wrap, mainline's cursor leaves the glass at the end of a row, once it is sent there. */
TEST(where_the_cursor_shows_after_a_full_row)
{
	static const struct {
		const char *bytes;
		int cell;
	} cases[] = {
		{ "abcd", 3 }, { "abcd\e7\e[H\e8", 3 }, { "abcd\e[Lk", -1 },
		{ "abcd\e[LG01f;", -1 }, { "abcd\e[LG81f;", 3 }, { "abc\e[Lr", -1 },
		{ "abc\e[Lr\e[LL", 3 }, { "\e[Lx39;\e[LR", 0 }, { "\e[Lx50;\e[LR", 0 },
		{ "abcd\e[Lk\e[?7h", 3 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *display = display_of(4, 2);

		say(display, "\e[?7l\e[LC");
		say(display, cases[i].bytes);
		EXPECT_EQ(cases[i].cell, display->frame.look.cursor)
			TH_LOG("case %zu", i);
	}
}

TEST_HARNESS_MAIN
