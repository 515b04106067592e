// SPDX-License-Identifier: GPL-2.0
/*
 * Glyphs by name, as drawings, as lists, and in the source of a program.
 */

#include "lcdctl/cli/text.h"
#include "lib/glyph/glyphs.h"
#include "lib/unit.h"

#define HEART	"000a1f1f0e040000"

static u8 dots[TEXTLCD_GLYPH_ROWS];

static const char *in_hex(const u8 *rows)
{
	return format_string("%02x%02x%02x%02x%02x%02x%02x%02x", rows[0], rows[1], rows[2], rows[3],
			     rows[4], rows[5], rows[6], rows[7]);
}

static void read_file(const char *name)
{
	struct input input;

	open_text_file(&input, "glyph");
	if (!glyph_from_input(dots, &input, name))
		check_usage(input.problem);
	close_text(&input);
}

/* These return the rows in hexadecimal. A row that was not filled in is ff. */
static const char *from_text(const char *text)
{
	memset(dots, 0xff, sizeof(dots));
	ATTEMPT(check_usage(glyph_from_text(dots, text)));
	return in_hex(dots);
}

static const char *from_file(const char *text, const char *name)
{
	memset(dots, 0xff, sizeof(dots));
	put_text("glyph", text);
	ATTEMPT(read_file(name));
	return in_hex(dots);
}

TEST(by_name)
{
	EXPECT_STREQ(HEART, from_text("Heart"));
	for (const struct named_glyph *glyph = named_glyphs; glyph->name; glyph++)
		EXPECT_STREQ(in_hex(glyph->rows), from_text(glyph->name));
	from_text("bel");
	EXPECT_TRUE(refused(EXIT_USAGE, "glyph names"));
}

TEST(drawings)
{
	static const char *const faults[][2] = {
		{ "##\n", "glyph, line 1: 2 dots" },
		{ "#####\n######\n", "line 2: 6 dots" },
		{ "##o##\n", "'o' is not a dot" },
		{ "##\u2588##\n", "'\u2588' is not a dot" },
		{ "#####\n", "7 or 8 rows" },
		{ "#####\n#####\n#####\n#####\n#####\n#####\n", "too few rows: 6" },
		{ "#####\n#####\n#####\n#####\n#####\n#####\n#####\n#####\n#####\nend\n",
		  "line 9: a ninth row" },
	};

	scratch_enter(_metadata->name);
	EXPECT_STREQ(HEART, from_file("\u2026..\n.#\u00a0.x.\n#\t####\u200b\n*****\n-XXX-\n"
				      "__1__ ; tip\n\n..\u2026\n", NULL));
	EXPECT_TRUE(was_silent());
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		from_file(faults[i][0], NULL);
		EXPECT_TRUE(refused(1, faults[i][1]));
	}
	from_file("#####\n", "heart");
	EXPECT_TRUE(refused(EXIT_USAGE, "is a drawing, which takes no name"));
}

TEST(as_generators_and_programs_have_them)
{
	static const char *const forms[] = {
		"{B00000,B01010,B11111,B11111,B01110,B00100,B00000,B00000};",
		"0b00000, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0b00000, 0b00000,",
		"B0 B1010 B11111 B11111 B1110 B100 0",
		"00000,01010,11111,11111,01110,00100,00000",
		"..... .#.#. ##### ##### .###. ..#.. .....",
		"0x00\n0x0A\n0x1F\n0x1F\n0x0E\n0x04\n0x00\n",
		"000a1f1f0e040000",
		"{0,a,1f,1f,e,4,0,0}",
		"[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]",
		"const char character[] = {0,10,31,31,14,4,0,0};",
		"uint8_t h[8] PROGMEM = { 0u, 012, 0X1f, 0b00011111, /* {1} */ 14, 4, 0, 0, };",
		"heart = (\n\t0b00000,  # it's (1, 2, 3)\n\t0b0_1010,\n\t31, 31, 0o16, 4, 0,\n)",
		"lcd.custom_char(0, bytearray([0x00,0x0A,0x1F,0x1F,0x0E,0x04,0x00,0x00]))",
		"b'\\x00\\n\\x1f\\x1f\\x0e\\x04\\x00\\x00'",
		"bytes.fromhex(\"00 0a 1f 1f 0e 04 00 00\")",
		"['.....', '.#.#.', '#####', '#####', '.###.', '..#..', '.....']",
		"[[0,0,0,0,0],[0,1,0,1,0],[1,1,1,1,1],[1,1,1,1,1],[0,1,1,1,0],[0,0,1,0,0],[0,0,0,0,0]]",
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		EXPECT_STREQ(HEART, from_file(forms[i], NULL));
		EXPECT_TRUE(was_silent());
		EXPECT_STREQ(HEART, from_text(forms[i]));
		EXPECT_TRUE(was_silent());
	}
	EXPECT_STREQ("090a0d1f00010200", from_text("b'\\t\\n\\r\\37\\0\\001\\x02'"));
}

TEST(from_a_whole_sketch)
{
	static const char sketch[] =
		"#include <LiquidCrystal.h>\r\n"
		"LiquidCrystal lcd(8, 9, 4, 5, 6, 7, 10); // RS, E, D4...\r\n"
		"// byte old[8] = {1, 2, 3, 4, 5, 6, 7, 8};\r\n"
		"byte love[8] =\r\n{\r\n  B00000,\r\n  B01010,\r\n  B11111,\r\n  B11111,\r\n"
		"  B01110,\r\n  B00100,\r\n  B00000,\r\n  B00000\r\n};\r\n"
		"void setup() {\r\n  lcd.begin(16, 2);\r\n  lcd.createChar(0, love);\r\n}\r\n";
	const char *two = format_string("byte lovely[] = {4,14,21,4,4,4,4};\n%s", sketch);

	scratch_enter(_metadata->name);
	EXPECT_STREQ(HEART, from_file(sketch, NULL));
	EXPECT_TRUE(was_silent());
	from_file(two, NULL);
	EXPECT_TRUE(refused(1, "on lines 1 and 6"));
	from_file(two, "old");
	EXPECT_TRUE(refused(1, "the name 'old'"));
	EXPECT_STREQ(HEART, from_file(two, "love"));
	EXPECT_TRUE(was_silent());
	EXPECT_STREQ("040e150404040400", from_file(two, "lovely"));
}

TEST(a_name_reaches_to_the_next_line_or_the_end_of_its_statement)
{
	scratch_enter(_metadata->name);
	EXPECT_STREQ("0706050403020100",
		     from_file("{'up': [1,2,3,4,5,6,7],\n 'down': [7,6,5,4,3,2,1]}", "down"));
	from_file("int up; byte down[] = {7,6,5,4,3,2,1};", "up");
	EXPECT_TRUE(refused(1, "the name 'up'"));
	from_file("up = 1\n\ndown = [7,6,5,4,3,2,1]", "up");
	EXPECT_TRUE(refused(1, "the name 'up'"));
}

#define UP_ROWS		"4,14,21,4,4,4,4,0"
#define HEART_ROWS	"0,10,31,31,14,4,0,0"

TEST(a_number_picks_from_a_table)
{
	static const char *const tables[] = {
		"byte shapes[2][8] = {\n  // up\n\n  {" UP_ROWS "},\n  {" HEART_ROWS "},\n};",
		"byte shapes[] =\n{" UP_ROWS ",\n" HEART_ROWS "};",
		"byte shapes[][8] = { [1] = {" HEART_ROWS "}, [0] = {" UP_ROWS "} };",
		"struct icon shapes[] = { {\"a, b\", {" UP_ROWS "}}, {\"c\", {" HEART_ROWS "}} };",
		"shapes = (bytearray([" UP_ROWS "]), bytearray([" HEART_ROWS "]))",
		"shapes = np.array([[" UP_ROWS "], [" HEART_ROWS "]])",
		"shapes = {1: [" HEART_ROWS "], 0: [" UP_ROWS "]}",
		"shapes = bytes([" UP_ROWS "," HEART_ROWS "])",
		"shapes = b'\\4\\16\\25\\4\\4\\4\\4\\0\\0\\12\\37\\37\\16\\4\\0\\0'",
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		char *text = format_string("%s\nother = [1,2,3,4,5,6,7]\n", tables[i]);

		EXPECT_STREQ("040e150404040400", from_file(text, "shapes[0]"));
		EXPECT_STREQ(HEART, from_file(text, "shapes[1]"));
		EXPECT_TRUE(was_silent());
		from_file(text, "shapes[2]");
		EXPECT_TRUE(refused(1, "has no glyph number 2"));
		from_file(text, "shapes");
		EXPECT_TRUE(refused(1, "as in 'shapes[0]'"));
	}
	EXPECT_STREQ(HEART, from_file("byte s[][8] = {{0}, {" HEART_ROWS "}};", "s[1]"));
	EXPECT_STREQ(HEART, from_file("s = {'up': [" UP_ROWS "], 'b': [" HEART_ROWS "]}", "b"));
	EXPECT_STREQ(HEART, from_file("s = ([" HEART_ROWS "], (255, 0, 0))", "s"));
}

TEST(a_name_never_gives_another_glyph_in_silence)
{
	static const char *const faults[][3] = {
		{ "s[0] = [" UP_ROWS "]\ns[1] = [" HEART_ROWS "]", "s", "on lines 1 and 2" },
		{ "s.append([" UP_ROWS "])\ns.append([" HEART_ROWS "])", "s", "on lines 1 and 2" },
		{ "s = [up, down]\nbell = [" UP_ROWS "]", "s", "the name 's'" },
		{ "s = [" UP_ROWS ",1,2,3,4,5,6]", "s[1]", "has 14 rows" },
		{ "s = [[" UP_ROWS "], [1,2,3]]", "s[1]", "too few rows: 3" },
		{ "s = [" UP_ROWS "]", "s[1]", "no glyph number 1" },
		{ "s = [" UP_ROWS "]", "s[-1]", "the name 's[-1]'" },
		{ "s = [" UP_ROWS "]", "s[0", "the name 's[0'" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		from_file(faults[i][0], faults[i][1]);
		EXPECT_TRUE(refused(1, faults[i][2]));
	}
}

TEST(decimal_is_never_taken_for_hex_in_silence)
{
	const char *hex = "1410140000000000", *decimal = "0e0a0e0000000000";

	scratch_enter(_metadata->name);
	EXPECT_STREQ(hex, from_text("14,10,14,0,0,0,0"));
	EXPECT_TRUE(warned("'[14,10,14,0,0,0,0]'"));
	EXPECT_STREQ(decimal, from_text("[14,10,14,0,0,0,0]"));
	EXPECT_TRUE(was_silent());
	EXPECT_STREQ(hex, from_file("14 10 14 00 00 00 00\n", NULL));
	EXPECT_TRUE(warned("in brackets"));
	EXPECT_STREQ(decimal, from_text("{14,10,14,00,00,00,00}"));
	EXPECT_TRUE(warned("put 0x before"));
	from_text("0x1f,10,0,0,0,0,0");
	EXPECT_TRUE(warned("'[31,10,0,0,0,0,0]'"));

	/* These have one reading. */
	EXPECT_STREQ("0102030405060700", from_text("1,2,3,4,5,6,7"));
	EXPECT_TRUE(was_silent());
	EXPECT_STREQ(hex, from_text(hex));
	EXPECT_TRUE(was_silent());
	from_text("0,10,31,31,14,4,0");
	EXPECT_TRUE(refused(EXIT_USAGE, "In brackets"));
}

TEST(a_faulty_list_gets_the_right_reason)
{
	static const char *const faults[][2] = {
		{ "{B00100,B01110,B11111}", "too few rows: 3" },
		{ "0b00100,0b01110", "too few rows: 2" },
		{ "[1,2,3,4,5,6,7,8,9]", "too many rows: 9" },
		{ "[0,0,32,0,0,0,0]", "row 3 is 32, which has more than five dots" },
		{ "B0,B111111,B0,B0,B0,B0,B0", "row 2 is B111111" },
		{ "{B0,B0120,B0,B0,B0,B0,B0}", "row 2 is 'B0120', which is not a number" },
		{ "[0,1f,0,0,0,0,0]", "row 2 is '1f'" },
		{ "[0,-1,0,0,0,0,0]", "row 2 is '-1'" },
		{ "0,0,zz,0,0,0,0", "'zz' is not hexadecimal" },
		{ "0,0,20,0,0,0,0,0", "row 3 is 20" },
		{ "000a1f1f0e04000", "too few digits" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		EXPECT_STREQ("ffffffffffffffff", from_text(faults[i][0]));
		EXPECT_TRUE(refused(EXIT_USAGE, faults[i][1]));
		EXPECT_STREQ("ffffffffffffffff", from_file(faults[i][0], NULL));
		EXPECT_TRUE(refused(1, faults[i][1]));
	}
}

TEST(rare_forms_of_a_name_and_a_row)
{
	static const char *const cases[][3] = {
		{ "s = [1,2,3,4,5,6,7]\nx = [7,6,5,4,3,2,1] # s", "s", "0102030405060700" },
		{ "s\ns =\n[1,2,3,4,5,6,7]", "s", "0102030405060700" },
		{ "s = [1,2,3,4,5,6,7]\nx = [7,6,5,4,3,2,1]", "s", "0102030405060700" },
		{ "x = [1,2,3]\ny = [1,2,3,4,5,6,7]\nz = [1,2,3,4]", NULL, "0102030405060700" },
		{ "x = [1,2,3,4,5,6,7,8,9]\ny = [1,2,3,4,5,6,7]", NULL, "0102030405060700" },
		{ "[0x001,2L,3l,0o7,0b1,B1,7]", NULL, "0102030701010700" },
		{ "0x00,00,000,B1,B0,B0,B11111", NULL, "0000000100001f00" },
		{ "#####\n#####\n#####\n#####\n#####\n#####\n#####\n....#\n\n; end\n", NULL,
		  "1f1f1f1f1f1f1f01" },
		{ "s = [1,2,3,4,5,6,7,8]", "s[0]x", "ffffffffffffffff" },
		{ "[1,2,3,4,5,6,0x]", NULL, "ffffffffffffffff" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][2], from_file(cases[i][0], cases[i][1]));

	/* Only a leading zero suggests hexadecimal. */
	from_text("{14, 0, 10, 14, 0, 0, 0}");
	EXPECT_TRUE(was_silent());
	from_text("[1,2,3]");
	EXPECT_EQ(NULL, strstr(attempt.messages, "bare list"));
}

TEST(what_is_never_closed_is_refused)
{
	static const char *const texts[] = {
		"[1,2,3,4,5,6,7", "/* [1,2,3,4,5,6,7]", "b'\\1\\2\\3\\4\\5\\6\\7", "'\\",
		"[[0,0,0,0,0", "'\\1\\2\\3\\4\\5\\6\\q'",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		from_text(texts[i]);
		EXPECT_TRUE(refused(EXIT_USAGE, "A bare list is hexadecimal"));
	}
}

static const char *spell(u8 row, const char *digits)
{
	return format_string("%c%c%c%c%c", digits[row >> 4], digits[row >> 3 & 1],
			     digits[row >> 2 & 1], digits[row >> 1 & 1], digits[row & 1]);
}

static const char *some_literal(u8 row, u64 *seed)
{
	static const char *const numbers[] = { "%u", "0x%02X", "0x%x", "0%o", "0o%o", "%uU" };
	static const char *const binaries[] = { "B%s", "0b%s", "0b000%s", "'%s'" };

	if (pick(seed, 2))
		return format_string(numbers[pick(seed, ARRAY_SIZE(numbers))], row);
	return format_string(binaries[pick(seed, ARRAY_SIZE(binaries))], spell(row, "01"));
}

TEST(any_glyph_survives_each_notation)
{
	static const char *const frames[] = { "byte g[8] = {%s};", "g = (%s)", "f(0, [%s])" };
	static const char *const commas[] = { ",", ", ", ",\n\t", ", // 1, 2\n", " /* } */," };

	scratch_enter(_metadata->name);
	for (u64 first = 0; first < 300; first++) {
		const char *list = "", *drawing = "", *bytes = "";
		u8 rows[TEXTLCD_GLYPH_ROWS];
		u64 seed = first;

		for (int y = 0; y < TEXTLCD_GLYPH_ROWS; y++) {
			const char *comma = commas[pick(&seed, ARRAY_SIZE(commas))];

			rows[y] = pick(&seed, 32);
			list = format_string("%s%s%s", list, some_literal(rows[y], &seed), comma);
			drawing = format_string("%s%s\n", drawing, spell(rows[y], ".#"));
			bytes = format_string("%s\\x%02x", bytes, rows[y]);
		}
		list = format_string(frames[pick(&seed, ARRAY_SIZE(frames))], list);
		ASSERT_STREQ(in_hex(rows), from_text(list))
			TH_LOG("%s: %s", list, attempt.messages);
		ASSERT_STREQ(in_hex(rows), from_file(list, NULL))
			TH_LOG("%s: %s", list, attempt.messages);
		ASSERT_STREQ(in_hex(rows), from_text(in_hex(rows)));
		ASSERT_STREQ(in_hex(rows), from_text(format_string("b'%s'", bytes)));
		ASSERT_STREQ(in_hex(rows), from_text(drawing));
		ASSERT_STREQ(in_hex(rows), from_file(drawing, NULL));
	}
}

TEST_HARNESS_MAIN
