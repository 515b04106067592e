// SPDX-License-Identifier: GPL-2.0
/* Eight languages on each ROM, and the shares that the manual gives for them. */
#include <locale.h>
#include <wchar.h>

#include "kselftest_harness.h"
#include "lib/reader.h"

#define MANUAL	"/usr/share/manual/Documentation/charsets.rst"
#define IN_ROM	(-1)

static const struct pangram {
	const char *language;
	const wchar_t *chars;
} pangrams[] = {
	{ "German", L"Victor jagt zwölf Boxkämpfer quer über den großen Sylter Deich" },
	{ "French",
	  L"Voix ambiguë d’un cœur qui, au zéphyr, préfère les jattes de kiwis" },
	{ "Spanish", L"Jovencillo emponzoñado de whisky: ¡qué figurota exhibe!" },
	{ "Polish", L"Pchnąć w tę łódź jeża lub ośm skrzyń fig" },
	{ "Czech", L"Příliš žluťoučký kůň úpěl ďábelské ódy" },
	{ "Turkish", L"Pijamalı hasta yağız şoföre çabucak güvendi" },
	{ "Greek", L"Ξεσκεπάζω την ψυχοφθόρα βδελυγμία" },
	{ "Russian",
	  L"Съешь же ещё этих мягких французских булок, да выпей чаю"
	},
};

/* A character, then those that pass for it */
static const wchar_t *const alike[] = {
	L"’'", L"ßβ", L"ëё", L"κкĸ", L"μµ", L"νv", L"οo", L"όó", L"ΦФ",
	L"аa", L"еe", L"ёë", L"кκĸ", L"оo", L"рp", L"сc", L"уy", L"хx",
	L"ГΓ", L"ПΠ", L"СC", L"ФΦ",
	NULL
};

/* A letter, then ever plainer ones to take its place */
static const wchar_t *const plainer[] = {
	L"áa", L"ąa", L"ćc", L"čc", L"ďd", L"ée", L"ęe", L"ěe", L"íi", L"łl", L"ńn",
	L"ňn", L"óo", L"řr", L"śs", L"šs", L"ťt", L"úu", L"ůu", L"ýy", L"źz", L"żz",
	L"žz", L"ΞE", L"άαa", L"αa", L"βB", L"γy", L"δd", L"εe", L"ζz", L"ηn", L"θΘO",
	L"ίιi", L"κk", L"λΛL", L"μu", L"όo", L"πn", L"ρp", L"σo", L"τt", L"υu",
	L"φΦF", L"χx", L"ψΨY", L"ωw", L"бБ6", L"вB", L"гГr", L"дДD", L"ёe", L"жЖ*",
	L"зЗ3", L"иИU", L"йиИU", L"кk", L"лЛΛL", L"мM", L"нH", L"пПn", L"тT",
	L"фФF", L"цЦU", L"чЧ4", L"шШW", L"щЩШW", L"ъЪЬb", L"ыЫЬb", L"ьЬb",
	L"эЭ3", L"юЮU", L"яЯR",
	NULL
};

struct view {
	struct model_glass glass;
	unsigned int rom;
	int cols;
	int cells;
};

/* Return: what follows @ch in its entry of @table; nothing if it has none. */
static const wchar_t *listed_for(const wchar_t *const *table, wchar_t ch)
{
	while (*table && **table != ch)
		table++;
	return *table ? *table + 1 : L"";
}

/* @cell may be IN_ROM, here and below. */
static bool has_itself(const struct view *view, int cell, wchar_t ch)
{
	if (cell == IN_ROM)
		return rom_has(view->rom, ch);
	return glass_has(&view->glass, view->rom, cell / view->cols, cell % view->cols, ch);
}

static bool has(const struct view *view, int cell, wchar_t ch)
{
	for (const wchar_t *other = listed_for(alike, ch); *other; other++)
		if (has_itself(view, cell, *other))
			return true;
	return has_itself(view, cell, ch);
}

/* Whether @ch costs nothing: it is in the ROM, or in a slot for some cell. */
static bool is_at_hand(const struct view *view, wchar_t ch)
{
	for (int cell = IN_ROM; cell < view->cells; cell++)
		if (has(view, cell, ch))
			return true;
	return false;
}

static wchar_t nearest_at_hand(const struct view *view, wchar_t ch)
{
	const wchar_t *next = listed_for(plainer, ch);

	while (*next && !is_at_hand(view, ch))
		ch = *next++;
	return ch;
}

/* Return: the percentage of the cells other than spaces that are exact, rounded down. */
static int exact_share(struct lcd *lcd, unsigned int rom, const struct pangram *pangram)
{
	struct view view = { lcd_glass(lcd), rom, lcd->info.config.cols, wcslen(pangram->chars) };
	unsigned int slots = 0;
	int cells = 0, exact = 0;

	for (int i = 0; i < view.cells; i++) {
		__u8 code = view.glass.codes[i / view.cols][i % view.cols];
		wchar_t ch = pangram->chars[i], nearest = nearest_at_hand(&view, ch);

		if (!has(&view, i, nearest))
			fail_test("ROM %u: %lc shows as %02x, not as %lc", rom, ch, code, nearest);
		if (code < TEXTLCD_GLYPHS)
			slots |= 1 << code;
		cells += ch != ' ';
		exact += ch != ' ' && nearest == ch;
	}
	if (exact < cells && slots != 0xff)
		fail_test("%s: a fallback shows while a slot is free", pangram->language);
	return 100 * exact / cells;
}

static const char *read_as_one_line(struct lcd *lcd)
{
	char *rows = read_file(lcd->path), *line = "", *row;

	while ((row = strsep(&rows, "\n")))
		line = text("%s%s", line, row);
	return line;
}

TEST(every_cell_is_exact_or_its_fallback)
{
	/* Of each ROM's figures in the manual */
	static const int widths[] = { 3, 3, 3, 7, 5 };
	struct lcd *lcd = LCD_START(.model.flags = MODEL_WARM);
	const char *manual = read_file(MANUAL);

	ASSERT_NE(NULL, manual);
	ASSERT_NE(NULL, setlocale(LC_CTYPE, "C.UTF-8"));
	for (const struct pangram *p = pangrams; p < pangrams + ARRAY_SIZE(pangrams); p++) {
		char *row = text("%-8s", p->language);

		for (unsigned int rom = 0; rom < ARRAY_SIZE(widths); rom++) {
			lcd_say(lcd, "\f");
			ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_ROM, rom));
			lcd_say(lcd, "%ls", p->chars);
			row = text("%s  %*d%%", row, widths[rom], exact_share(lcd, rom, p));
		}
		EXPECT_NE(NULL, strstr(manual, row))
			TH_LOG("the manual lacks the row: %s", row);
		EXPECT_TRUE(contains(read_as_one_line(lcd), text("%ls", p->chars)));
	}
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
