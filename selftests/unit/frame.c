// SPDX-License-Identifier: GPL-2.0
/* Codes for cells: sharing CGRAM, and the shift. */
#include "lib/display.h"
#include "lib/referee.h"
#include "lib/stream.h"
#include "lib/unit.h"
#include "charset/charset.h"

static bool has_codes(const struct display *display, const char *codes)
{
	return !memcmp(display->frame.codes, codes, strlen(codes));
}

static bool is_drawn_as(const struct display *display, int cell, u32 ch)
{
	const struct textlcd_cgram *cgram = &display->frame.cgram[cell / 80];
	u8 slot = display->frame.codes[cell];

	return slot < TEXTLCD_GLYPHS &&
	       !memcmp(cgram->glyphs[slot], textlcd_font_glyph(ch), TEXTLCD_GLYPH_ROWS);
}

static bool is_drawn(const struct display *display, int cell)
{
	return is_drawn_as(display, cell, display->screen.cells[cell]);
}

static struct display *display_with_slots(int slots)
{
	struct display *display = display_of(8, 1);

	display->panel.missing_slots = TEXTLCD_GLYPHS - slots;
	return display;
}

TEST(the_rom_and_punctuation_take_no_slot)
{
	struct display *display = display_of(16, 2);

	say(display, "21°Cäö “a”—’");
	EXPECT_TRUE(has_codes(display, "21\337C\xe1\xef \"a\"-'"));
	EXPECT_EQ(0, display->frame.cgram[0].slots);
}

TEST(one_shape_takes_one_slot)
{
	struct display *display = display_of(16, 2);

	say(display, "ГΓГëё");
	EXPECT_EQ(2, __builtin_popcount(display->frame.cgram[0].slots));
	for (int cell = 0; cell < 5; cell++)
		EXPECT_TRUE(is_drawn(display, cell));
}

TEST(a_newcomer_waits_for_a_free_slot)
{
	struct display *display = display_of(16, 2);

	say(display, " ąćęłńóśź");
	say(display, "\rż");
	EXPECT_TRUE(has_codes(display, "z"));
	say(display, "a");
	for (int cell = 0; cell < 9; cell++)
		EXPECT_EQ(cell != 1, is_drawn(display, cell));
}

TEST(the_commonest_newcomer_gets_the_slot_and_then_the_first)
{
	static const struct {
		const char *text;
		u32 winner;
	} cases[] = { { "ąęęł", L'ę' }, { "ąęłęłł", L'ł' }, { "ąęęą", L'ą' } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *display = display_with_slots(1);

		say(display, cases[i].text);
		for (int cell = 0; cell < 8; cell++)
			EXPECT_EQ(display->screen.cells[cell] == cases[i].winner,
				  display->frame.codes[cell] == 0);
	}
}

TEST(a_newcomer_takes_a_slot_that_no_cell_has_just_shown)
{
	struct display *display = display_with_slots(2);

	say(display, "ą");
	say(display, "\rę");
	EXPECT_EQ(1, display->frame.codes[0]);
}

TEST(a_cursor_beyond_the_row_of_folded_glass_stays_on_that_row)
{
	struct display *display = display_of(4, 4);

	say(display, "\e[?7l\e[LC\e[Lx5;");
	EXPECT_EQ(3, display->frame.look.cursor);
}

TEST(a_fallback_is_drawn_unless_the_rom_comes_as_near)
{
	struct display *display = display_of(16, 2);

	say(display, "ồốôệǖ");
	EXPECT_TRUE(is_drawn_as(display, 0, L'ô') && is_drawn_as(display, 1, L'ô'));
	EXPECT_TRUE(is_drawn_as(display, 3, L'ê'));
	EXPECT_EQ(0xf5, display->frame.codes[4]);
	EXPECT_EQ(2, __builtin_popcount(display->frame.cgram[0].slots));

	set(display, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02);
	EXPECT_TRUE(has_codes(display, "\xf4\xf4\xf4\xea\xfc"));
	EXPECT_EQ(0, display->frame.cgram[0].slots);
}

TEST(a_fallback_gives_its_slot_to_an_exact_character)
{
	struct display *display = display_with_slots(2);

	say(display, "ồồồą");
	EXPECT_TRUE(is_drawn_as(display, 0, L'ô'));
	say(display, "ć");
	EXPECT_TRUE(has_codes(display, "ooo"));
	EXPECT_TRUE(is_drawn(display, 3) && is_drawn(display, 4));
	say(display, "\b");
	EXPECT_TRUE(is_drawn_as(display, 0, L'ô'));
}

TEST(a_fallback_keeps_its_slot_while_another_will_do)
{
	struct display *display = display_with_slots(2);

	say(display, "ồ");
	say(display, "ą");
	say(display, "\bć");
	EXPECT_EQ(0, display->frame.codes[0]);
	say(display, "ếế");
	EXPECT_TRUE(is_drawn_as(display, 0, L'ô'));
	EXPECT_EQ('e', display->frame.codes[2]);
}

TEST(a_character_without_a_slot_shares_that_of_its_fallback)
{
	struct display *display = display_with_slots(1);

	say(display, "иий");
	EXPECT_TRUE(is_drawn_as(display, 2, L'и'));
}

TEST(a_user_glyph_evicts_a_character)
{
	struct display *display = display_of(16, 2);

	say(display, "\1é");
	EXPECT_TRUE(has_codes(display, " "));
	say(display, "ł\e[LG01f;\e[LG11f;");
	EXPECT_TRUE(has_codes(display, "\1"));
	EXPECT_TRUE(is_drawn(display, 1) && is_drawn(display, 2));
}

/* The user could redefine it, and the character would change with it. */
TEST(a_user_glyph_is_not_borrowed_for_its_shape)
{
	struct display *display = display_of(16, 2);

	say(display, "\e[LG01010101010101010;▏");
	EXPECT_TRUE(is_drawn(display, 0));
	EXPECT_NE(0, display->frame.codes[0]);
}

TEST(each_half_of_a_40x4_has_its_own_slots_up_to_its_last_cell)
{
	struct display *display = display_of(40, 4);

	say(display, "ÀÉÎÕÇåøł\e[4;33HЖЯЮШЩДЛФ");
	say(display, "\e[2;40HЖÀ");
	for (int i = 0; i < 8; i++)
		EXPECT_TRUE(is_drawn(display, i) && is_drawn(display, 152 + i));
	EXPECT_EQ('*', display->frame.codes[79]);
	EXPECT_EQ('A', display->frame.codes[80]);
}

TEST(the_tall_font_has_four_slots)
{
	struct display *display = display_of(8, 1);

	say(display, "\e[LFąćęłń");
	for (int cell = 0; cell < 4; cell++)
		EXPECT_TRUE(is_drawn(display, cell) && display->frame.codes[cell] % 2 == 0);
	EXPECT_EQ('n', display->frame.codes[4]);
}

TEST(only_the_slots_that_a_module_has_are_used)
{
	for (int tall = 0; tall <= 1; tall++) {
		for (int slots = 0; slots <= TEXTLCD_GLYPHS; slots++) {
			struct display *display = display_with_slots(slots);
			int drawn = slots >> tall;

			say(display, tall ? "\e[LFąćęłńóśź" : "ąćęłńóśź");
			EXPECT_EQ(BIT(drawn << tall) - 1, display->frame.cgram[0].slots);
			for (int cell = 0; cell < 8; cell++)
				EXPECT_EQ(cell < drawn ? cell << tall : "acelnosz"[cell],
					  display->frame.codes[cell]);
		}
	}
}

/* Its code would show a character from the ROM. */
TEST(a_missing_slot_shows_as_a_blank)
{
	struct display *display = display_with_slots(5);

	say(display, "\e[LG41f;\e[LG51f;\4\5\7");
	EXPECT_TRUE(has_codes(display, "\4  "));
	say(display, "\e[LF");
	EXPECT_TRUE(has_codes(display, "\4  "));
	EXPECT_EQ(BIT(4), display->frame.cgram[0].slots);
}

TEST(any_history_shares_any_number_of_slots_fairly)
{
	static const char *const words[] = {
		"hồng", "Việt", "người", "ẳ", "ô", "ё", "ийи", "ș",
		"あ", "𝛌", "⛅☁", "🌦", "⏭⏩»",
	};

	for (unsigned int n = 0; n < 150; n++) {
		struct display display;
		struct referee referee;
		unsigned int seed = n;

		display_init(&display, (struct geometry){ 16, 1 + n % 2, true });
		display.panel.missing_slots = n % (TEXTLCD_GLYPHS + 1);
		referee_init(&referee, &display);
		for (int i = 0; i < 60; i++) {
			const char *word = words[pick(&seed, ARRAY_SIZE(words))];

			if (pick(&seed, 2))
				random_change(&seed, &display);
			textlcd_parser_feed(&display.parser, &display.screen, word, strlen(word));
			referee_paint(&referee, TEXTLCD_PAINT_CHANGES);
			referee_paint(&referee, TEXTLCD_PAINT_CHANGES);
			ASSERT_STREQ("", referee.log);
		}
	}
}

TEST(a_reserved_code_is_never_used)
{
	struct display *display = display_of(8, 2);

	display->panel.reserved_code = 0xfe;
	set(display, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02);
	say(display, "þ\xfe\uf0fe");
	EXPECT_TRUE(is_drawn(display, 0));
	EXPECT_EQ(NULL, memchr(display->frame.codes, 0xfe, TEXTLCD_MAX_CELLS));
	say(display, "\fąćęłńśźż");
	say(display, "\nþ");
	EXPECT_EQ('p', display->frame.codes[8]);
	EXPECT_EQ(NULL, memchr(display->frame.codes, 0xfe, TEXTLCD_MAX_CELLS));
}

TEST(the_shift_follows_the_lines_of_ddram)
{
	struct display *display = display_of(20, 4);

	say(display, "a\nb\nc\nd\e[LL");
	for (int row = 0; row < 4; row++)
		EXPECT_EQ("cdab"[row], display->frame.codes[row * 20 + 19]);

	display = display_of(8, 1);
	say(display, "a");
	set(display, TEXTLCD_IOC_SHIFT, 40);
	EXPECT_TRUE(has_codes(display, " "));
	set(display, TEXTLCD_IOC_SHIFT, 40);
	EXPECT_TRUE(has_codes(display, "a"));
}

TEST(the_cursor_goes_with_the_text)
{
	struct display *display = display_of(4, 2);

	say(display, "\e[LCabcd");
	EXPECT_EQ(3, display->frame.look.cursor);
	say(display, "\e[LL");
	EXPECT_EQ(2, display->frame.look.cursor);
	say(display, "\r");
	EXPECT_EQ(0, display->frame.look.cursor_style);
}

TEST_HARNESS_MAIN
