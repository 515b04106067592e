// SPDX-License-Identifier: GPL-2.0
/*
 * The templates of lcdctl status, from text to pages and pieces.
 */

#include "lib/base/utf8.h"
#include "lib/unit.h"
#include "lcdctl/status/template.h"

static struct template template;

static void parse(const char *text, unsigned int height, bool flow)
{
	static struct input input;

	template_free(&template);
	input_from_string(&input, text);
	ATTEMPT((template_read(&template, &input, height, flow), check_problem(input.problem)));
	input_close(&input);
}

static const char *describe(const struct piece *piece)
{
	const char *text = "";

	if (piece->kind == PIECE_FILL)
		return "<>";
	if (piece->kind != PIECE_TEXT)
		return format_string("<%s%s%s%s>", piece->kind == PIECE_BAR ? "bar " :
				     piece->kind == PIECE_NUMBER ? "number " : "",
				     piece->value->source->name,
				     piece->value->reading.argument ? "=" : "",
				     piece->value->reading.argument ?: "");
	for (unsigned int i = 0; i < piece->text.count; i++)
		text = format_string("%s%s", text, utf8_string(piece->text.cells[i]));
	return text;
}

/* Return: the template with a slash after each row, and each page in brackets. */
static const char *pages(void)
{
	const char *all = "";

	for (struct page *page = template.pages; page < template.pages + template.count; page++) {
		all = format_string("%s[", all);
		for (unsigned int row = 0; row < template.height; row++) {
			for (struct piece *piece = page->rows[row]; piece; piece = piece->next)
				all = format_string("%s%s", all, describe(piece));
			all = format_string("%s/", all);
		}
		all = format_string("%s]", all);
	}
	return all;
}

static const struct piece *piece_of(const char *text)
{
	parse(text, 1, false);
	return template.pages[0].rows[0];
}

static const char *repeated(const char *format, unsigned int count)
{
	const char *all = "";

	for (unsigned int i = 0; i < count; i++)
		all = format_string("%s%s", all, format_string(format, i));
	return all;
}

TEST(rows_and_pages)
{
	static const char *const cases[][2] = {
		{ "a{fill}{ HostName }{FILL}b", "[a<><hostname><>b/]" },
		{ "{{{cpu}}}{{", "[{<number cpu>}{/]" },
		{ "{time: %H:%M }{cpu\u00a0bar}", "[<time=%H:%M><bar cpu>/]" },
		{ "{command:awk '{ print }'\u00a0ä}", "[<command=awk '{ print }'\u00a0ä>/]" },
		{ "{file:a}{file offset=1:a}", "[<file=a><number file=a>/]" },
		{ " a \t\u00a0\u202f\u3000\r\nb\r\n\r\n\r\n", "[ a/b/]" },
		{ "a\n--- \r\n\nb", "[a//][/b/]" },
		{ "---\n\n--- x\n\n\n---\n---\n", "[/--- x/]" },
		{ "--\n----\n---\n-+-", "[--/----/][-+-//]" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		parse(cases[i][0], 2, false);
		EXPECT_TRUE(was_silent());
		EXPECT_STREQ(cases[i][1], pages());
	}
	parse("a\nb\nc\n---\nd\ne\n---\nf", 2, true);
	EXPECT_STREQ("[a/b/][c//][d/e/][f//]", pages());
}

static const char *options_of(const char *text)
{
	const struct piece *piece = piece_of(text);

	return format_string("%u %u %g %g %g %g %llu %llu", piece->width, piece->decimals,
			     piece->scale, piece->offset, piece->low, piece->high,
			     piece->value->every, piece->value->timeout);
}

TEST(each_option_reaches_its_own_field)
{
	const char *all =
		"{file width=1 decimals=2 scale=3 offset=4 bar min=5 max=6 every=7 timeout=8.5:x}";

	EXPECT_STREQ("1 2 3 4 5 6 7000 8500", options_of(all));
	EXPECT_STREQ("0 0 1 0 0 100 10000 3000", options_of("{disk}"));
	EXPECT_STREQ("0 1 0.001 0 0 100 1000 3000", options_of("{file scale=0.001:x}"));
	EXPECT_STREQ("0 2 0.5 0 0 100 2000 3000", options_of("{load scale=0.5}"));
}

TEST(pieces_that_ask_the_same_share_a_value)
{
	const struct piece *piece = piece_of("{file:a}{file bar every=1 line=1:a}");

	EXPECT_EQ(piece->value, piece->next->value);
	EXPECT_TRUE(piece->value->wants_number);
	parse("{file:a}{file:b}{file every=2:a}{file timeout=2:a}{command every=1:a}\n"
	      "{file line=2:a}{file stale=9:a}{disk:a}{disk mounted:a}", 2, false);
	EXPECT_FALSE(template.values.list[0]->wants_number);
	EXPECT_EQ(9, template.values.count);
}

TEST(comments_and_conditions_take_no_room)
{
	static const char *const cases[][2] = {
		{ "{# one}\n \t{#} {# {cpu} two}\t\na\n{#}\nb", "[a/b/]" },
		{ "a{# x}b {# y}{cpu}  {# z}", "[ab <number cpu>/]" },
		{ "a\n--- {# next}\nb", "[a/][b/]" },
		{ "{|# a lone } |}a", "[a/]" },
		{ "{if cpu}\na\n{ UNLESS file:x} {# why}\nb", "[a/b/]" },
		{ "{|command:tr -d '}|{'|}|}}{|cpu|}", "[<command=tr -d '}|{'>|}<number cpu>/]" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		parse(cases[i][0], 2, false);
		EXPECT_TRUE(was_silent());
		EXPECT_STREQ(cases[i][1], pages());
	}
}

TEST(what_only_looks_like_newer_syntax_keeps_its_meaning)
{
	static const char *const cases[][2] = {
		{ "# 1\n; if x", "[# 1/; if x/]" },
		{ "{{# a}} {{|b|}} {{if cpu}}", "[{# a} {|b|} {if cpu}/]" },
		{ "{command:echo ${#x} {|} \\}", "[<command=echo ${#x} {|} \\>/]" },
		{ "{command:a|}|", "[<command=a|>|/]" },
		{ "{file:#a cut line=2}", "[<file=#a cut line=2>/]" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		parse(cases[i][0], 2, false);
		EXPECT_TRUE(was_silent());
		EXPECT_STREQ(cases[i][1], pages());
	}
}

TEST(the_defaults_of_each_source)
{
	static const struct {
		const char *text;
		u64 seconds;
		const char *missing;
	} cases[] = {
		{ "{hostname}", 2 }, { "{ip:lo}", 2, "No IP" }, { "{time:%H}", 1 },
		{ "{date:%d}", 1 }, { "{uptime}", 2 }, { "{load}", 2 },
		{ "{temp bar max=1°C}", 2 },
		{ "{cpu bar max=1%}", 2 }, { "{mem bar max=1%}", 2 }, { "{disk bar max=1%:/}", 10 },
		{ "{free:/}", 10 }, { "{rx bar max=1K:lo}", 2 }, { "{tx bar max=1M:lo}", 2 },
		{ "{file:a}", 1, "missing" }, { "{command:a}", 10, "failed" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct piece *piece = piece_of(cases[i].text);

		ASSERT_TRUE(was_silent());
		EXPECT_EQ(1000 * cases[i].seconds, piece->value->every);
		EXPECT_EQ(3000, piece->value->timeout);
		EXPECT_STREQ(cases[i].missing ?: "--", piece->value->source->missing);
	}
}

TEST(each_blank_that_an_editor_hides_is_a_space)
{
	static const char *const blanks[] = { " ", "\t", "\u00a0", "\u202f", "\u3000" };

	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++) {
		parse(format_string("{cpu%sbar}%s", blanks[i], blanks[i]), 1, false);
		EXPECT_STREQ("[<bar cpu>/]", pages());
	}
}

TEST(an_error_names_its_line)
{
	static const char *const errors[][2] = {
		{ "{hostnme}", "no value has the name 'hostnme'" },
		{ "{}", "no value has the name ''" },
		{ "ab {cpu", "the { in column 4 is never closed" },
		{ "{cpu}}", "the } in column 6 closes nothing" },
		{ "{cpu:0}", "{cpu} takes no argument" },
		{ "{file}", "{file} needs an argument" },
		{ "{ip: }", "{ip} needs an argument" },
		{ "{ip bar}", "{ip} has no option 'bar'" },
		{ "{cpu timeout=1}", "{cpu} has no option 'timeout'" },
		{ "{cpu colour=1}", "{cpu} has no option 'colour'" },
		{ "{cpu width}", "width= needs a whole number from 1 to 40" },
		{ "{cpu width=41}", "width= needs a whole number from 1 to 40" },
		{ "{cpu width=1.5}", "width= needs a whole number from 1 to 40" },
		{ "{cpu every=5m}", "every= needs a number from 0.1 to 86400, not '5m'" },
		{ "{cpu scale=nan}", "scale= needs a number" },
		{ "{cpu bar=5}", "bar takes no number" },
		{ "{cpu bar bar}", "bar is given twice" },
		{ "{cpu max=5}", "min and max are for a bar" },
		{ "{cpu min=5}", "min and max are for a bar" },
		{ "{cpu bar min=100}", "min must be less than max" },
		{ "{fill:x}", "{fill} takes no option" },
		{ "{fill bar}", "{fill} takes no option" },
		{ "{# a", "the { in column 1 is never closed" },
		{ "{# a} {|cpu}", "the {| in column 7 is never closed" },
		{ "{|}", "the {| in column 1 is never closed" },
		{ "{||}", "no value has the name ''" },
		{ "{if}", "a condition needs a value" },
		{ "{if fill}", "no value has the name 'fill'" },
		{ "{if cpu}a", "a condition needs a line of its own" },
		{ "a{if cpu}", "a condition needs a line of its own" },
		{ "{if cpu}", "this condition's page has no rows" },
		{ "{if cpu}\n---\na", "this condition's page has no rows" },
		{ "{if cpu bar}", "{cpu} has no option 'bar'" },
		{ "{cpu above=1}", "{cpu} has no option 'above'" },
		{ "{if cpu is=1}", "{cpu} has no option 'is'" },
		{ "{if ip is=}", "is= needs one word" },
		{ "{if ip is=\"a\"}", "is= needs one word, without quotes" },
		{ "{if cpu above=5 below=5}", "above must be less than below" },
		{ "{if file above=1M below=2G:a}", "below=: the units 'M' and 'G' differ" },
		{ "{if file above=1,234:a}", "above=: '1,234' is ambiguous" },
		{ "{if temp above=150°F}", "above=: {temp} does not count in '°F'" },
		{ "{if free below=5%}", "below=: {free} does not count in '%'" },
		{ "{load bar max=4V}", "max=: {load} does not count in 'V'" },
		{ "{if cpu above=1K}", "above=: {cpu} does not count in 'K'" },
		{ "{if free above=1KB}", "above=: {free} does not count in 'KB'" },
		{ "{cpu scale=}", "scale= needs a number" },
		{ "{if ip is}", "is= needs one word" },
		{ "{if ip is='a'}", "is= needs one word, without quotes" },
		{ "{if cpu width=1}", "{cpu} has no option 'width'\n        A condition shows" },
		{ "{cpu below=1}", "{cpu} has no option 'below'\n        That option is for a" },
		{ "{if cpu cut}", "{cpu} has no option 'cut'" },
		{ "{if cpu scroll}", "{cpu} has no option 'scroll'" },
		{ "{if cpu decimals=1}", "{cpu} has no option 'decimals'" },
		{ "{ip scale=2}", "{ip} has no option 'scale'" },
		{ "{ip offset=2}", "{ip} has no option 'offset'" },
		{ "{ip decimals=2}", "{ip} has no option 'decimals'" },
		{ "{command stale=2:a}", "{command} has no option 'stale'" },
		{ "{file mounted:a}", "{file} has no option 'mounted'" },
		{ "{cpu bar cut}", "a value takes only one of bar, cut and scroll" },
		{ "{ip cut scroll}", "a value takes only one of bar, cut and scroll" },
		{ "{ip cut=5}", "cut takes no number" },
		{ "{file line=0:a}", "there is no line 0" },
		{ "{time line=2}", "{time} has no option 'line'" },
		{ "{file urgent:a}", "{file} has no option 'urgent'" },
		{ "{file stale=1d:a}", "stale= needs a number from 1 to 31622400, not '1d'" },
		{ "{disk mounted}", "{disk} needs an argument" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		parse(format_string("{command:true}\r\n---\r\n%s\r\n", errors[i][0]), 2, false);
		EXPECT_TRUE(refused(1, format_string("the text, line 3: %s", errors[i][1])));
	}
	parse("a\n\nc\n", 2, false);
	EXPECT_TRUE(refused(1, "line 3: this is row 3 of a page, and there is room for 2"));
	parse("\n---\n\t", 2, false);
	EXPECT_TRUE(refused(1, "has nothing to show"));
}

TEST(an_options_range_includes_both_ends)
{
	static const char *const ranges[][5] = {
		{ "width", "0", "1", "40", "41" },
		{ "decimals", "-1", "0", "6", "7" },
		{ "every", "0.09", "0.1", "86400", "86400.1" },
		{ "timeout", "0.09", "0.1", "86400", "86400.1" },
		{ "scale", "-1.1e15", "-1e15", "1e15", "1.1e15" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (int end = 1; end <= 4; end++) {
			parse(format_string("{disk %s=%s}", ranges[i][0], ranges[i][end]), 1,
			      false);
			EXPECT_TRUE(end == 2 || end == 3 ? was_silent() : refused(1, "from"));
		}
	}
}

TEST(each_limit_can_be_reached_but_not_passed)
{
	parse(format_string("a%s", repeated("\n", 1000)), 2, false);
	EXPECT_TRUE(was_silent());
	parse(format_string("a%s", repeated("\n", 1001)), 2, false);
	EXPECT_TRUE(refused(1, "line 1001: a template has at most 1000 lines"));

	parse(format_string("%04096d", 0), 2, false);
	EXPECT_TRUE(was_silent());
	parse(format_string("%04097d", 0), 2, false);
	EXPECT_TRUE(refused(1, "line 1: a template has at most 1000 lines of 4096 characters"));

	parse(repeated("%u\nb\n---\n", 100), 2, false);
	EXPECT_TRUE(was_silent());
	parse(repeated("%u\n---\n", 101), 2, false);
	EXPECT_TRUE(refused(1, "line 201: a template has at most 100 pages"));

	parse(repeated("{ip:%u}", 64), 2, false);
	EXPECT_TRUE(was_silent());
	parse(format_string("%s%s", repeated("{if file:%u*}\n", 64), repeated("{file:%u*}", 64)), 2,
	      false);
	EXPECT_TRUE(was_silent());
	parse(repeated("{ip:%u}", 65), 2, false);
	EXPECT_TRUE(refused(1, "line 1: a template has at most 64 different values"));
}

TEST(the_longest_argument_fits)
{
	const char *argument = "";

	for (int i = 0; i < 47; i++)
		argument = format_string("%s%s", argument, repeated("\U0001f600", 87));
	ASSERT_STREQ(argument,
		     piece_of(format_string("{file:%s}", argument))->value->reading.argument);
}

TEST(any_text_survives_with_its_braces_doubled)
{
	static const char *const parts[][2] = {
		{ "{{", "{" }, { "}}", "}" }, { "cpu", "cpu" }, { ":", ":" }, { " ä", " ä" },
		{ "%s", "%s" }, { "{mem}", "<number mem>" }, { "{ip:{}}", "<ip={}>" },
		{ "{fill}", "<>" }, { "{# {x}}.", "." }, { "{|ip:}|}", "<ip=}>" }, { "|#", "|#" },
	};

	for (u64 first = 0; first < 500; first++) {
		const char *text = "", *expected = "";
		u64 seed = first;

		for (int count = 1 + pick(&seed, 8); count--;) {
			const char *const *part = parts[pick(&seed, ARRAY_SIZE(parts))];

			text = format_string("%s%s", text, part[0]);
			expected = format_string("%s%s", expected, part[1]);
		}
		parse(text, 1, false);
		ASSERT_STREQ(format_string("[%s/]", expected), pages());
	}
}

TEST(every_size_has_a_default_that_fits)
{
	static const char *const facts[] = {
		"<hostname", "<ip", "<time", "temp>", "cpu>", "disk>",
	};

	for (unsigned int height = 1; height <= TEXTLCD_MAX_ROWS; height++) {
		for (unsigned int width = 1; width <= TEXTLCD_MAX_COLS; width++) {
			const char *all;

			template_free(&template);
			template_default(&template, width, height);
			ASSERT_GE(height, template.height);
			all = pages();
			for (size_t i = 0; i < ARRAY_SIZE(facts); i++)
				ASSERT_TRUE(contains(all, facts[i]));
		}
	}
}

TEST_HARNESS_MAIN
