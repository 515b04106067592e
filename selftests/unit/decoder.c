// SPDX-License-Identifier: GPL-2.0
/* UTF-8 to cells. */
#include <limits.h>
#include <locale.h>
#include <uchar.h>

#include "lib/display.h"
#include "lib/unit.h"
#include "charset/unicode.h"

TEST(what_shares_a_cell)
{
	static const struct example examples[] = {
		{ "\ufeffa\u200bb\u00adc\xc2\x85", "abc" },
		{ "e\u0301a\u0328", "éą" },
		{ "q\u0301x", "qx" },
		{ "\u0301x", "x" },
		{ "1234567e\u0301x", "1234567é\nx" },
		{ "e\n\u0301", "e" },
		{ "e\e[1m\u0301", "é" },
		{ "e\e[H\u0301", "e" },
		{ "❤\ufe0f👍🏽", "❤👍" },
		{ "👨\u200d👩\u200d👧😀", "👨😀" },
		{ "🏳\ufe0f\u200d🌈x", "🏳x" },
		{ "😀\u200dx\u200d😀", "😀x😀" },
		{ "🇵🇱🇩🇪", "🇵🇩" },
		{ "1\ufe0f\u20e3x", "1x" },
		{ "\uf008\uf00f~\x7f", "\uf000\uf007~" },
		{ "ガ\e[3Gx", "ガx" },
	};

	EXPECT_TRUE(examples_hold(display_of(8, 2), examples, ARRAY_SIZE(examples)));
}

TEST(every_plain_character_that_libc_encodes)
{
	struct display *display = display_of(8, 1);
	u32 base, mark;

	ASSERT_NE(NULL, setlocale(LC_CTYPE, "C.UTF-8"));
	for (u32 ch = 0xa0; ch <= LAST_CODE_POINT; ch += ch < 0x11000 ? 1 : 0x3f) {
		char bytes[MB_LEN_MAX] = "\r";
		size_t size = c32rtomb(bytes + 1, ch, &(mbstate_t){});

		if (size == (size_t)-1 || textlcd_char_class(ch) != TEXTLCD_CHAR_PLAIN ||
		    textlcd_is_direct(ch) || textlcd_char_split_voiced(ch, &base, &mark))
			continue;
		textlcd_parser_feed(&display->parser, &display->screen, bytes, 1 + size);
		ASSERT_EQ(ch, display->screen.cells[0]);
	}
	EXPECT_EQ(0, display->parser.decoder.invalid_bytes);
}

TEST(invalid_bytes_are_rom_codes)
{
	static const char *const invalid[] = {
		"\xdf", "\x80", "\xff\xfe", "\xc0\xaf", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xe2\x82",
		"\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xf5\x80\x80\x80", "\xe4\xe4",
	};

	for (size_t i = 0; i < ARRAY_SIZE(invalid); i++) {
		struct display *display = display_of(8, 1);
		size_t size = strlen(invalid[i]);

		say(display, invalid[i]);
		say(display, "é");
		EXPECT_EQ(0, memcmp(display->frame.codes, invalid[i], size));
		EXPECT_EQ(L'é', display->screen.cells[size]);
		EXPECT_EQ(size, display->parser.decoder.invalid_bytes);
		EXPECT_EQ((u8)invalid[i][0], display->parser.decoder.first_invalid);
	}
}

TEST(a_tail_shows_at_once)
{
	struct display *display = display_of(2, 2);

	say(display, "1\xdf\n2\xe4");
	EXPECT_TRUE(reads(display, "1ﾟ\n2μ"));
	say(display, "\xb1");
	EXPECT_TRUE(reads(display, "2μ\nｱ"));
	textlcd_decoder_finish(&display->parser.decoder, &display->screen);
	EXPECT_TRUE(reads(display, "2μ\nｱ"));
	EXPECT_EQ(3, display->parser.decoder.invalid_bytes);
}

TEST(taking_a_tail_back_undoes_its_wraps_and_scrolls)
{
	struct display *display = display_of(1, 2);

	say(display, "ae\xcc");
	EXPECT_TRUE(reads(display, "e\nﾌ"));
	say(display, "\x81\xf3\xa0\x84");
	say(display, "\x80");
	EXPECT_TRUE(reads(display, "a\né"));
	EXPECT_EQ(0, display->parser.decoder.invalid_bytes);
}

TEST(without_utf8_every_byte_is_a_code)
{
	struct display *display = display_of(8, 1);

	set(display, TEXTLCD_IOC_SET_SWITCHES, 0);
	say(display, "\\~\x7f\x80é\xdf");
	EXPECT_EQ(0, memcmp(display->frame.codes, "\\~\x7f\x80é\xdf ", 8));
	EXPECT_EQ(0, display->parser.decoder.invalid_bytes);
}

TEST_HARNESS_MAIN
