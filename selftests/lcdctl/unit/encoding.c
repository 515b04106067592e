// SPDX-License-Identifier: GPL-2.0
/*
 * From bytes to lines of characters: encodings, line ends and backslash escapes.
 */

#include "lcdctl/cli/text.h"
#include "lib/base/utf8.h"
#include "lib/text/escapes.h"
#include "lib/text/input.h"
#include "lib/unit.h"

#define BYTES(literal)	((struct bytes){ literal, sizeof(literal) - 1 })

struct bytes {
	const char *start;
	size_t length;
};

static struct input input;
static struct line line;
static const char *lines;

static void read_lines(void)
{
	for (lines = ""; input_line(&input, &line);)
		lines = format_string("%s%s/", lines, line_to_string(&line));
	close_text(&input);
}

/* Return: the lines in UTF-8, with a slash after each. @encoding is that of --encoding. */
static const char *decode(struct bytes bytes, const char *encoding)
{
	input_from_bytes(&input, bytes.start, bytes.length);
	input.decoder.named = encoding;
	ATTEMPT(read_lines());
	return lines;
}

TEST(reads_files_as_people_save_them)
{
	const struct {
		struct bytes bytes;
		const char *encoding;
	} files[] = {
		{ BYTES("\357\273\277k\303\244\r\n2\302\260\r\n") },
		{ BYTES("k\303\244\r2\302\260\r\032") },
		{ BYTES("k\303\244\302\2052\302\260\342\200\250") },
		{ BYTES("k\303\244\342\200\2512\302\260") },
		{ BYTES("\377\376k\0\344\0\r\0\n\0\062\0\260\0"), "utf-16" },
		{ BYTES("\376\377\0k\0\344\0\n\0\062\0\260"), "utf-16" },
		{ BYTES("\0k\0\344\0\n\0\062\0\260"), "utf-16be" },
		{ BYTES("\0\0\376\377\0\0\0k\0\0\0\344\0\0\0\n\0\0\0\062\0\0\0\260"), "utf-32" },
		{ BYTES("k\204\n2\370"), "cp437" },
		{ BYTES("\357\273\277k\303\244\n2\302\260"), "cp437" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		EXPECT_STREQ("kä/2°/", decode(files[i].bytes, files[i].encoding));
		EXPECT_TRUE(was_silent());
	}
	EXPECT_STREQ("Ã¶/", decode(BYTES("\303\266"), "latin1"));
	/* This encoding holds each letter back until it knows that no accent follows. */
	EXPECT_STREQ("ab/", decode(BYTES("ab"), "cp1258"));
}

TEST(one_bad_byte_costs_no_other_text)
{
	const struct {
		struct bytes bytes;
		const char *encoding;
		const char *lines;
		const char *warning;
	} texts[] = {
		{ BYTES("\243\363d\274"), NULL, "??d?/", "0xa3 is not text in UTF-8" },
		{ BYTES("\303\244\n\344\n\344"), NULL, "ä/?/", "line 2: byte 0xe4" },
		{ BYTES("a\0b"), NULL, "a?b/", "byte 0x00" },
		{ BYTES("a\201b"), "cp1252", "a?b/", "0x81 is not text in cp1252" },
		{ BYTES("a\0\0\334b\0"), "utf-16le", "a?b/", "becomes '?'" },
		{ BYTES("a\0\0\0\0\0\0\377b\0\0\0"), "utf-32le", "a?b/", "becomes '?'" },
		{ BYTES("Caf\303"), NULL, "Caf/", "is left out" },
		{ BYTES("a\360\237\230"), NULL, "a/", "is left out" },
		{ BYTES("\357\273"), NULL, "", "is left out" },
		{ BYTES("a\0b"), "utf-16le", "a/", "is left out" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		EXPECT_STREQ(texts[i].lines, decode(texts[i].bytes, texts[i].encoding));
		EXPECT_TRUE(warned(texts[i].warning) && warned("--encoding"));
		EXPECT_EQ(NULL, strstr(attempt.messages + 1, "lcdctl: "));
	}
}

TEST(an_argument_is_never_in_utf16)
{
	opt_encoding.value = "utf-16";
	line_from_argument(&line, "Küche");
	EXPECT_STREQ("Küche", line_to_string(&line));
}

TEST(utf16_gets_one_message_with_the_right_cure)
{
	const struct bytes files[] = {
		BYTES("\377\376o\0k\0"), BYTES("\376\377\0o\0k"), BYTES("\0o\0k"),
		BYTES("\344\0\n\0"), BYTES("\377\376\n\0o\0"),
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(files); i++) {
		put_bytes("text", files[i / 2].start, files[i / 2].length);
		input_from_file(&input, "text", NULL);
		input.endless = i % 2;
		ATTEMPT(read_lines());
		EXPECT_TRUE(i % 2 ? warned("--encoding UTF-16") : refused(1, "--encoding UTF-16"));
		EXPECT_EQ(NULL, strstr(attempt.messages + 1, "lcdctl: "));
	}
}

TEST(refuses_what_it_cannot_read)
{
	decode(BYTES("\0\0\0\0"), NULL);
	EXPECT_TRUE(refused(1, "not text"));
	opt_encoding.value = "runic";
	ATTEMPT(option_encoding());
	EXPECT_TRUE(refused(EXIT_USAGE, "unknown encoding 'runic'"));
	opt_encoding.value = "";
	ATTEMPT(option_encoding());
	EXPECT_TRUE(refused(EXIT_USAGE, "unknown encoding ''"));
}

TEST(an_endless_input_goes_on_after_a_bad_byte)
{
	static const char text[] = "abc\201\0\n\303\244\344";

	input_from_bytes(&input, text, sizeof(text) - 1);
	input.endless = true;
	input.quiet = true;
	ATTEMPT(read_lines());
	EXPECT_TRUE(was_silent());
	EXPECT_STREQ("abc?\ufffd/ä/", lines);
	EXPECT_TRUE(input.invalid);
}

TEST(a_file_may_have_one_mebibyte)
{
	size_t mib = 1024 * 1024;
	char *text = memset(allocate(mib + 1), 'a', mib + 1);

	scratch_enter(_metadata->name);
	for (size_t size = mib; size <= mib + 1; size++) {
		put_bytes("text", text, size);
		input_from_file(&input, "text", NULL);
		ATTEMPT(read_lines());
		EXPECT_TRUE(size == mib ? was_silent() : refused(1, "text is longer than 1 MiB"));
	}
	input_from_file(&input, "text", NULL);
	input.excerpt = true;
	read_lines();
	EXPECT_TRUE(input.cut);
	EXPECT_EQ(LINE_CHARS + strlen("/"), strlen(lines));
}

/* The test encodes by itself, so that it does not share iconv with the code under test. */
static char *put_unit(char *out, u32 unit, int size, bool big_endian)
{
	for (int i = 0; i < size; i++)
		*out++ = unit >> 8 * (big_endian ? size - 1 - i : i);
	return out;
}

static char *encode(char *out, u32 ch, int size, bool big_endian)
{
	int more = (ch > 0x7f) + (ch > 0x7ff) + (ch > 0xffff);

	if (size == 2 && ch > 0xffff) {
		out = put_unit(out, 0xd800 + ((ch - 0x10000) >> 10), size, big_endian);
		return put_unit(out, 0xdc00 + (ch & 0x3ff), size, big_endian);
	}
	if (size > 1 || !more)
		return put_unit(out, ch, size, big_endian);

	*out++ = 0xff80 >> more | ch >> 6 * more;
	while (more--)
		*out++ = 0x80 | (ch >> 6 * more & 0x3f);
	return out;
}

TEST(text_survives_each_encoding_in_pieces_of_any_size)
{
	static const char *const names[][2] = { [2] = { "utf-16le", "utf-16be" },
						[4] = { "utf-32le", "utf-32be" } };
	static const u32 limits[] = { 0x80, 0x800, 0xd800, 0x110000 };

	for (u64 first = 0; first < 300; first++) {
		u64 seed = first;
		int size = 1 << pick(&seed, 3), count = 1 + pick(&seed, 200), taken = 0;
		bool big_endian = pick(&seed, 2);
		u32 chars[201] = { 0xfeff }, ch;
		char bytes[sizeof(chars)], *end = bytes;
		struct decoder decoder = { .next = bytes, .named = names[size][big_endian] };

		for (int i = 0; i <= count; i++) {
			while (!chars[i] || (chars[i] >= 0xd800 && chars[i] <= 0xdfff))
				chars[i] = pick(&seed, limits[pick(&seed, ARRAY_SIZE(limits))]);
			end = encode(end, chars[i], size, big_endian);
		}
		while (!decoder.last) {
			size_t piece = 1 + pick(&seed, 1 << pick(&seed, 9));

			decoder.left = min(decoder.left + piece, (size_t)(end - decoder.next));
			decoder.last = decoder.next + decoder.left == end;
			for (; !decoder_next(&decoder, &ch); taken++)
				ASSERT_EQ(chars[taken], ch);
		}
		ASSERT_EQ(count + 1, taken);
		decoder_close(&decoder);
	}
}

TEST(an_argument_becomes_one_line)
{
	line_from_string(&line, "a\r\nb\u200b\n\nc");
	EXPECT_STREQ("a b  c", line_to_string(&line));
}

TEST(control_characters_are_kept_from_the_terminal)
{
	char text[] = "\x1f \x7e\x7f\xc2\x9f\xc2\xa0\x9b\xe4€";

	EXPECT_TRUE(utf8_disarm(text));
	EXPECT_STREQ("? ~??\xc2\xa0?\xe4€", text);
	EXPECT_FALSE(utf8_disarm(text));
	EXPECT_STREQ("\ufffd", utf8_string(0xd800));
}

TEST(the_c_library_reads_back_each_character)
{
	for (u32 ch = 1; ch <= 0x110000; ch++) {
		bool exists = ch < 0xd800 || (ch > 0xdfff && ch < 0x110000);
		const char *text = utf8_string(ch);

		ASSERT_EQ(exists ? ch : 0xfffd, utf8_next(&text));
		ASSERT_EQ(0, *text);
	}
}

TEST(backslash_escapes)
{
	static const u32 expanded[] = {
		'a', '\\', '\n', '\t', 0xf000, 0xf007, 0xf007, 0xf010, 0xf0df, 0xd7ff, 0xe000, '1',
	};
	static const char *const faults[][2] = {
		{ "a\\", "ends within an escape" }, { "\\x4", "ends within an escape" },
		{ "\\u123", "ends within an escape" }, { "\\xg0", "has 'g' for a hexadecimal" },
		{ "\\xä0", "has 'ä' for a hexadecimal" }, { "\\8", "unknown escape \\8" },
		{ "\\ud800", "half of a surrogate pair" },
		{ "\\udfff", "half of a surrogate pair" },
		{ "\\q\\n", "unknown escape" },
	};

	line_from_string(&line, "a\\\\\\n\\t\\0\\7\\x0f\\x10\\xDf\\ud7ff\\uE0001");
	ASSERT_EQ(NULL, escapes_expand(&line));
	ASSERT_EQ(ARRAY_SIZE(expanded), line.length);
	for (size_t i = 0; i < ARRAY_SIZE(expanded); i++)
		EXPECT_EQ(expanded[i], line.chars[i]);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		line_from_string(&line, faults[i][0]);
		EXPECT_TRUE(contains(escapes_expand(&line), faults[i][1]));
	}
}

TEST_HARNESS_MAIN
