// SPDX-License-Identifier: GPL-2.0
/*
 * The reader of config.txt: its lines, filters and includes, and files that are no plain text.
 */

#include "lib/base/text-file.h"
#include "lib/unit.h"
#include "pi/config.h"

#define PATH	"boot/config.txt"

static struct config read_text(const char *text)
{
	put_text(PATH, text);
	return config_read(PATH, text_file_read);
}

static const struct config_line *line_at(struct config config, unsigned int number)
{
	const struct config_line *line = config.lines;

	while (--number)
		line = line->next;
	return line;
}

/* Return: whether a line below @filters applies, as "-" for no, "?" for perhaps or "+". */
static const char *verdict(const char *filters)
{
	static const char *const signs[] = {
		[APPLIES_NOT] = "-", [APPLIES_PERHAPS] = "?", [APPLIES] = "+"
	};
	const struct config_line *line = read_text(format_string("%s\nx=1", filters)).lines;

	while (line->next)
		line = line->next;
	return signs[line->applies];
}

static void become(const char *board)
{
	char *compatible = format_string("brcm,chip%craspberrypi,%s", 0, board);

	put_strings("/compatible", compatible, sizeof("brcm,chip raspberrypi,") + strlen(board));
}

TEST(each_kind_of_line)
{
	static const struct {
		const char *raw;
		enum config_kind kind;
		const char *text, *name;
	} cases[] = {
		{ "", CONFIG_COMMENT, "" },
		{ " \t#dtoverlay=a", CONFIG_COMMENT, "" },
		{ "\ta=b c  # d\r\nnext", CONFIG_OTHER, "a=b c" },
		{ "a=b#c", CONFIG_OTHER, "a=b#c" },
		{ "[pi4] # four", CONFIG_FILTER, "", "pi4" },
		{ "[pi4", CONFIG_FILTER, "", "pi4" },
		{ "Include \t/more.txt ", CONFIG_INCLUDE, "", "more.txt" },
		{ "included=1", CONFIG_OTHER, "included=1" },
		{ "dtoverlay =a", CONFIG_OTHER, "dtoverlay =a" },
		{ "DTOverlay=a,b", CONFIG_OVERLAY, "DTOverlay=a,b", "a" },
		{ "device_tree_overlay=a:b", CONFIG_OVERLAY, "device_tree_overlay=a:b", "a" },
		{ "dtoverlay=", CONFIG_OVERLAY, "dtoverlay=", "" },
		{ "dtparam=a", CONFIG_PARAMETERS, "dtparam=a" },
		{ "device_tree_param=a", CONFIG_PARAMETERS, "device_tree_param=a" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct config_line line = config_line_parse(cases[i].raw);

		EXPECT_EQ(cases[i].kind, line.kind)
			TH_LOG("%s", cases[i].raw);
		EXPECT_STREQ(cases[i].text, line.text);
		EXPECT_STREQ(cases[i].name ?: "none", line.argument ?: line.overlay ?: "none");
		EXPECT_EQ(NULL, line.lost);
	}
}

TEST(parameters_of_a_line)
{
	struct config_line line = config_line_parse("dtoverlay=x,a=1,b,c=,d=e=f,a=2");

	EXPECT_STREQ("2", config_line_parameter(&line, "a"));
	EXPECT_STREQ("on", config_line_parameter(&line, "b"));
	EXPECT_STREQ("", config_line_parameter(&line, "c"));
	EXPECT_STREQ("e=f", config_line_parameter(&line, "d"));
	EXPECT_EQ(NULL, config_line_parameter(&line, "x"));
}

/* The firmware reads 98 characters of a line, and blanks at its start count. */
TEST(the_end_of_a_long_line_is_lost)
{
	for (int indent = 0; indent < 3; indent++) {
		for (int length = 95; length <= 101; length++) {
			char *raw = format_string("%*sa=%0*d # a comment", indent, "",
						  length - indent - 2, 0);
			struct config_line line = config_line_parse(raw);

			EXPECT_STREQ(raw, line.raw);
			EXPECT_EQ(min(length, 98) - indent, strlen(line.text));
			EXPECT_EQ(length > 98, !!line.lost);
			EXPECT_EQ(max(length - 98, 0), strlen(line.lost ?: ""));
		}
	}
	EXPECT_EQ(CONFIG_COMMENT, config_line_parse(format_string("%100sa=1", "")).kind);
}

TEST(each_board_obeys_its_own_filters)
{
	static const char *const filters[] = {
		"pi0", "pi0w", "pi02", "pi1", "cm1", "pi2", "pi3", "pi3+", "cm3", "cm3+", "pi4",
		"pi400", "cm4", "cm4s", "pi5", "pi500", "cm5", "pi6",
	};
	static const char *const boards[][2] = {
		{ "model-zero", " pi0" }, { "model-zero-w", " pi0 pi0w" },
		{ "model-zero-2-w", " pi0 pi0w pi02" }, { "model-b-plus", " pi1" },
		{ "compute-module", " pi1 cm1" }, { "2-model-b", " pi2" }, { "3-model-b", " pi3" },
		{ "3-model-a-plus", " pi3 pi3+" }, { "3-model-b-plus", " pi3 pi3+" },
		{ "3-compute-module", " pi3 cm3" }, { "3-compute-module-plus", " pi3 pi3+ cm3+" },
		{ "4-model-b", " pi4" }, { "400", " pi4 pi400" },
		{ "4-compute-module", " pi4 cm4" },
		{ "4-compute-module-s", " pi4 cm4s" }, { "5-model-b", " pi5" },
		{ "500", " pi5 pi500" }, { "5-compute-module", " pi5 cm5" },
	};

	scratch_enter(_metadata->name);
	EXPECT_STREQ("?", verdict("[pi4]"));
	become("9-model-z");
	EXPECT_STREQ("?", verdict("[pi4]"));

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		const char *obeyed = "", *deciding;

		become(boards[i][0]);
		for (size_t j = 0; j < ARRAY_SIZE(filters); j++) {
			struct filters in_force = {};

			filters_add(&in_force, filters[j]);
			if (filters_judge(&in_force, &deciding) != APPLIES_NOT)
				obeyed = format_string("%s %s", obeyed, deciding);
		}
		EXPECT_STREQ(boards[i][1], obeyed);
	}
}

TEST(filters_of_different_kinds_add_up)
{
	static const char *const cases[][2] = {
		{ "", "+" }, { "[PI4]", "+" }, { "[pi5]", "-" }, { "[pi5]\n[pi4]", "+" },
		{ "[pi5]\n[All]", "+" }, { "[None]", "-" }, { "[none]\n[pi4]", "-" },
		{ "[none]\n[all]", "+" }, { "[HDMI:0]", "?" }, { "[gpio4=1]\n[pi4]", "?" },
		{ "[pi5]\n[gpio4=1]", "-" }, { "[0x89abcdef]", "+" }, { "[0x01234567]", "-" },
		{ "[0x1]\n[pi4]", "-" }, { "[0x1]\n[0X89ABCDEF]", "+" },
		{ "[board-type=0x11]", "+" }, { "[board-type=17]", "+" },
		{ "[board-type=0x14]", "-" }, { "[pi5]\n[board-type=0x11]", "+" },
	};

	scratch_enter(_metadata->name);
	EXPECT_STREQ("?", verdict("[0x89abcdef]"));
	PUT_STRINGS("/serial-number", "9abcdef");
	EXPECT_STREQ("?", verdict("[0x9abcdef]"));
	PUT_STRINGS("/serial-number", "89abcdef");
	EXPECT_STREQ("+", verdict("[0x89abcdef]"));
	PUT_CELLS("/system/linux,revision", 0x000010);
	EXPECT_STREQ("?", verdict("[board-type=1]"));

	become("4-model-b");
	PUT_STRINGS("/serial-number", "0123456789abcdef");
	PUT_CELLS("/system/linux,revision", 0xc03114);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_STREQ(cases[i][1], verdict(cases[i][0]))
			TH_LOG("%s", cases[i][0]);
	}
	EXPECT_STREQ("pi5", line_at(read_text("[pi5]\n[HDMI:0]\nx=1"), 3)->filter);
}

TEST(the_last_value_that_applies_counts)
{
	struct config config;

	scratch_enter(_metadata->name);
	config = read_text("a=1\nA=2\nab=3\n[none]\na=4\nb=5\n");
	EXPECT_STREQ("2", config_value(&config, "a", "none"));
	EXPECT_STREQ("none", config_value(&config, "b", "none"));
}

TEST(a_dtparam_line_belongs_to_the_overlay_above)
{
	struct config config;

	scratch_enter(_metadata->name);
	become("4-model-b");
	config = read_text("dtparam=a=0\ndtoverlay=one,a=1,b=1\ndtparam=a=2\n"
			   "[pi5]\ndtparam=b=3\ndtoverlay=two\ndtparam=b=4\n[pi3]\ndtparam=b=5\n"
			   "[all]\ndtparam=c=6\ndtoverlay=\ndtparam=a=7\n");
	EXPECT_EQ(NULL, line_at(config, 1)->scope);
	EXPECT_EQ(line_at(config, 2), line_at(config, 5)->scope);
	EXPECT_EQ(line_at(config, 6), line_at(config, 7)->scope);
	EXPECT_EQ(line_at(config, 2), line_at(config, 9)->scope);
	EXPECT_EQ(NULL, line_at(config, 13)->scope);
	EXPECT_STREQ("2", config_overlay_get(line_at(config, 2), "a"));
	EXPECT_STREQ("1", config_overlay_get(line_at(config, 2), "b"));
	EXPECT_STREQ("6", config_overlay_get(line_at(config, 2), "c"));
}

TEST(an_include_is_read_in_place)
{
	struct config config;

	scratch_enter(_metadata->name);
	put_text("boot/more.txt", "a=2\n[none]");
	put_text("boot/never.txt", "[all]\n");
	config = read_text("a=1\ninclude absent.txt\ninclude more.txt\ninclude never.txt\na=3\n");
	EXPECT_EQ(NULL, config.problem);
	EXPECT_STREQ("2", config_value(&config, "a", ""));
	EXPECT_STREQ("boot/more.txt", line_at(config, 4)->path);
	EXPECT_EQ(1, line_at(config, 4)->number);
	EXPECT_STREQ(PATH, line_at(config, 7)->path);
	EXPECT_EQ(5, line_at(config, 7)->number);

	EXPECT_EQ(NULL, read_text("include more.txt\n[all]\ninclude more.txt\n").problem);
	put_text("boot/more.txt", "include config.txt\n");
	EXPECT_TRUE(contains(read_text("include more.txt\n").problem, "never end at " PATH));
}

TEST(includes_go_eight_files_deep)
{
	scratch_enter(_metadata->name);
	for (int files = 2; files <= 10; files++) {
		put_text(format_string("boot/%d", files - 1), format_string("include %d", files));
		put_text(format_string("boot/%d", files), "a=1");
		EXPECT_EQ(files > 8, !!read_text("include 2").problem);
	}
}

TEST(a_file_that_is_no_plain_text_is_refused)
{
	size_t mib = 1024 * 1024;
	char *large = memset(allocate(mib + 1), '#', mib + 1);

	scratch_enter(_metadata->name);
	EXPECT_EQ(NULL, config_read(PATH, text_file_read).problem);
	EXPECT_EQ(NULL, read_text("a=1\r\r\nb=2\r").problem);
	EXPECT_TRUE(contains(read_text("a=1\r\nb=2\rc=3").problem, "a carriage return alone"));
	EXPECT_TRUE(contains(config_read("./boot", text_file_read).problem, "cannot read ./boot"));
	EXPECT_TRUE(contains(config_read(PATH "/x", text_file_read).problem, "cannot open"));

	put_bytes(PATH, "a=1\n", sizeof("a=1\n"));
	EXPECT_TRUE(contains(config_read(PATH, text_file_read).problem, "has NUL bytes"));
	for (size_t size = mib - 1; size <= mib + 1; size++) {
		const char *problem = "";

		put_bytes(PATH, large, size);
		EXPECT_EQ(size <= mib ? size : 0, strlen(text_file_read(PATH, &problem) ?: ""));
		EXPECT_EQ(size > mib, !!strstr(problem, "larger than 1 MiB"));
	}
}

static const char *meaning(struct config config)
{
	const char *all = "";

	for (const struct config_line *line = config.lines; line; line = line->next)
		if (line->kind != CONFIG_COMMENT)
			all = format_string("%s%u %u %s %s in %s\n", all, line->kind, line->applies,
					    line->text, line->argument ?: "",
					    line->scope ? line->scope->text : "nothing");
	return all;
}

static char *the_text;

static char *read_the_text(const char *path, const char **problem)
{
	return strcmp(path, PATH) ? NULL : the_text;
}

TEST(blanks_comments_and_line_ends_change_nothing)
{
	static const char *const lines[] = {
		"dtoverlay=a,b=1", "dtoverlay=c", "dtoverlay=", "dtparam=b=2", "e=f", "[none]",
		"[all]", "[HDMI:0]", "include x",
	};
	static const char *const before[] = { "", " ", "\t", "\n", "\r\n", "#[none]\n" };
	static const char *const after[] = { "\n", "\r\n", " \t\n", " # dtoverlay=d\r\n" };

	for (u64 first = 0; first < 500; first++) {
		u64 seed = first;
		char *saved = pick(&seed, 2) ? "\xef\xbb\xbf" : "";
		const char *expected;

		the_text = "";
		for (int count = 1 + pick(&seed, 10); count--;) {
			const char *line = lines[pick(&seed, ARRAY_SIZE(lines))];
			const char *start = before[pick(&seed, ARRAY_SIZE(before))];

			the_text = format_string("%s%s\n", the_text, line);
			saved = format_string("%s%s%s%s", saved, start, line,
					      after[pick(&seed, ARRAY_SIZE(after))]);
		}
		expected = meaning(config_read(PATH, read_the_text));
		the_text = saved;
		ASSERT_STRNE("", expected);
		ASSERT_STREQ(expected, meaning(config_read(PATH, read_the_text)));
	}
}

TEST_HARNESS_MAIN
