// SPDX-License-Identifier: GPL-2.0
/* The halves of a 40x4, each with a controller and a CGRAM of its own. */
#include "kselftest_harness.h"
#include "lib/reader.h"

#define LATIN		L"ÀÉÎÕÇåøł"
#define CYRILLIC	L"БДЛЯЮШЩЖ"
#define POLISH		L"ąćęńóśźż"
#define SIXTEEN		"ÀÉÎÕÇåøł\n\n\nБДЛЯЮШЩЖ"

struct picture {
	const wchar_t *rows[4];
};

static const struct picture sixteen = { { LATIN, L"", L"", CYRILLIC } };

static bool cell_is(const struct model_glass *glass, int row, int col,
		    const struct picture *picture)
{
	const wchar_t *chars = picture->rows[row];

	return glass_has(glass, TEXTLCD_ROM_A00, row, col, col < wcslen(chars) ? chars[col] : ' ');
}

static bool is(const struct model_glass *glass, const struct picture *picture)
{
	for (int cell = 0; cell < 160; cell++)
		if (!cell_is(glass, cell / 40, cell % 40, picture))
			return false;
	return true;
}

static bool shows(struct lcd *lcd, const struct picture *picture)
{
	struct model_glass glass = lcd_glass(lcd);

	if (is(&glass, picture))
		return true;
	glass_print(lcd, &glass);
	return false;
}

/* Whether the glass has gone from one to the other, with no cell in a third shape on the way */
static bool went(struct lcd *lcd, const struct picture *from, const struct picture *to)
{
	struct model_glass glass;
	int states;

	for (states = 0; lcd_replay(lcd, &glass); states++) {
		for (int cell = 0; cell < 160; cell++) {
			int row = cell / 40, col = cell % 40;

			if (glass.codes[row][col] == ' ' || cell_is(&glass, row, col, from) ||
			    cell_is(&glass, row, col, to))
				continue;
			glass_print(lcd, &glass);
			return false;
		}
	}
	return states > 8 && shows(lcd, to);
}

FIXTURE(halves) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(halves) {
	struct lcd_setup setup;
};

FIXTURE_VARIANT_ADD(halves, gpio) {
	{ { .cols = 40, .rows = 4 }, .properties = LCD_NO_REPAIR }
};

FIXTURE_VARIANT_ADD(halves, read_back_on_eight_lines) {
	{ { .cols = 40, .rows = 4, .bits = 8, .flags = MODEL_RW_WIRED },
	  .properties = LCD_NO_REPAIR "textlcd,busy-flag;" }
};

FIXTURE_VARIANT_ADD(halves, backpack) {
	{ { MODEL_PCF8574, .cols = 40, .rows = 4,
	    .expander = { MODEL_PIN_RS, MODEL_PIN_E2, MODEL_PIN_E1, MODEL_PIN_LED, 4, 5, 6, 7 } },
	  .properties = LCD_NO_REPAIR "textlcd,enable-pins = <2 1>;" }
};

FIXTURE_SETUP(halves)
{
	self->lcd = lcd_start(&variant->setup);
	lcd_say(self->lcd, SIXTEEN);
	ASSERT_TRUE(shows(self->lcd, &sixteen));
}

FIXTURE_TEARDOWN(halves)
{
}

TEST_F(halves, sixteen_shapes_scroll_across_the_middle)
{
	static const struct picture steps[] = {
		{ { LATIN, L"", L"", CYRILLIC } },
		{ { L"", L"", CYRILLIC, L"" } },
		{ { L"", CYRILLIC, L"", POLISH } },
		{ { CYRILLIC, L"", POLISH, L"" } },
		{ { L"", POLISH, L"", LATIN } },
	};
	static const char *const lines[] = { " ", "ąćęńóśźż", " ", "ÀÉÎÕÇåøł" };
	struct lcd *lcd = self->lcd;

	for (size_t i = 1; i < ARRAY_SIZE(steps); i++) {
		lcd_record(lcd);
		lcd_say(lcd, "\n%s", lines[i - 1]);
		ASSERT_TRUE(went(lcd, &steps[i - 1], &steps[i]))
			TH_LOG("step %zu", i);
	}
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_F(halves, all_sixteen_slots_change_hands_at_once)
{
	lcd_record(self->lcd);
	lcd_say(self->lcd, "\e[HБДЛЯЮШЩЖ\e[4HÀÉÎÕÇåøł");
	ASSERT_TRUE(went(self->lcd, &sixteen, &(struct picture){ { CYRILLIC, L"", L"", LATIN } }));
	ASSERT_TRUE(lcd_unharmed(self->lcd));
}

TEST_F(halves, sixteen_shapes_come_back_by_themselves)
{
	static const struct model_fault faults[] = {
		{ MODEL_POWER_LOSS }, { MODEL_SCRAMBLE_CGRAM, .arg = 100 },
	};
	struct lcd *lcd = self->lcd;
	struct model_glass glass;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		__u64 deadline = now_ns() + patience_ms(2000) * 1000000ULL;

		lcd_fault(lcd, &faults[i]);
		glass = lcd_glass(lcd);
		ASSERT_FALSE(glass.on && is(&glass, &sixteen));

		ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "200"));
		while (!(glass.on && is(&glass, &sixteen)) && now_ns() < deadline) {
			sleep_ms(20);
			glass = lcd_glass(lcd);
		}
		ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "0"));
		lcd_sync(lcd);
		ASSERT_TRUE(lcd_glass(lcd).on && shows(lcd, &sixteen));
	}
}

/* On four lines, getting back in step leaves the line mode wrong for a moment. */
TEST_F(halves, a_repair_changes_no_shape)
{
	struct model_glass glass;

	lcd_record(self->lcd);
	lcd_zero_counts(self->lcd);
	ASSERT_EQ(0, lcd_ioctl(self->lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ(16 * 8, lcd_counts(self->lcd).cgram_writes);
	while (lcd_replay(self->lcd, &glass))
		ASSERT_TRUE(glass.wrong_lines || is(&glass, &sixteen));
	ASSERT_TRUE(shows(self->lcd, &sixteen));
}

TEST_F(halves, a_user_glyph_takes_its_slot_in_both)
{
	static const __u8 dots[][8] = { { 0x15, 0x0a }, { 0x0a, 0x15 } };
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(dots); i++) {
		lcd_say(lcd, "\e[LG7%02x%02x;\e[2H\7\e[3H\7", dots[i][0], dots[i][1]);
		ASSERT_TRUE(lcd_shows_dots(lcd, 1, 0, dots[i]));
		ASSERT_TRUE(lcd_shows_dots(lcd, 2, 0, dots[i]));
		ASSERT_EQ('l', lcd_glass(lcd).codes[0][7]);
		ASSERT_EQ('*', lcd_glass(lcd).codes[3][7]);
	}

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_RELEASE_GLYPH, 7));
	lcd_sync(lcd);
	ASSERT_TRUE(shows(lcd, &sixteen));
}

/* Return: the highest code of a drawn cell, or -1 if the snapshot differs from the glass. */
static int compare_snapshot(struct lcd *lcd)
{
	struct model_glass glass = lcd_glass(lcd);
	struct textlcd_snapshot shot;
	int highest = 0;

	if (lcd_ioctl(lcd, TEXTLCD_IOC_GET_SNAPSHOT, &shot))
		return -1;
	for (int cell = 0; cell < 160; cell++) {
		const __u8 *dots = glass_dots(&glass, cell / 40, cell % 40);
		int code = shot.codes[cell];

		if (!dots && code == glass.codes[cell / 40][cell % 40])
			continue;
		if (!dots || code >= 16 ||
		    memcmp(dots, code < 8 ? shot.glyphs[code] : shot.more_glyphs[code - 8], 8))
			return -1;
		highest = code > highest ? code : highest;
	}
	return highest;
}

TEST_F(halves, the_snapshot_needs_more_glyphs_only_beyond_eight_shapes)
{
	ASSERT_EQ(15, compare_snapshot(self->lcd));
	lcd_say(self->lcd, "\fÀÉÎÕÇ\n\nÇÕЖЯЮÀ");
	ASSERT_EQ(7, compare_snapshot(self->lcd));
}

TEST_HARNESS_MAIN
