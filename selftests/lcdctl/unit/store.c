// SPDX-License-Identifier: GPL-2.0
/*
 * Edits that are held in memory, their difference, and the names and marks that setup stores.
 */

#include <sys/stat.h>

#include "lib/base/text-file.h"
#include "lib/store/changes.h"
#include "lib/store/diff.h"
#include "lib/store/marks.h"
#include "lib/store/units.h"
#include "lib/unit.h"

#define MARK	"\xef\xbb\xbf"

static char *said = "";

static void say(const char *format, ...)
{
	char line[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	said = format_string("%s%s|", said, line + strspn(line, " "));
}

static const char *on_disk(const char *path)
{
	const char *problem;

	return text_file_read(path, &problem) ?: "none";
}

TEST(a_difference_has_only_the_lines_that_go_and_come)
{
	static const char *const cases[][3] = {
		{ "a\r\nb", "a\nb\n", "" },
		{ "a\nb\nc\n", "a\nx\nc\n", "- b|+ x|" },
		{ "a\nz\n", "a\n1\n2\n3\n4\n5\n6\n7\n8\nz\n", "+ 1|+ 2|+ 3|+ 4|+ 5|+ 6|+ 7|+ 8|" },
		{ "1\n2\nz\n", "z\n", "- 1|- 2|" },
		{ "a\n", "ab\n", "- a|+ ab|" },
		{ "a\nb\n", "b\na\n", "- a|+ a|" },
		{ "a\n", "a\n\n", "+ |" },
		{ "\n", "", "- |" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		said = "";
		diff_print(cases[i][0], cases[i][1], say);
		EXPECT_STREQ(cases[i][2], said);
	}
}

TEST(new_lines_get_the_files_own_line_ends)
{
	/* The file, then with a line added, and then with its first line replaced too */
	static const char *const cases[][3] = {
		{ "", "z\n", "1\n2\n" },
		{ MARK, MARK "z\n", MARK "1\n2\n" },
		{ "a", "a\nz\n", "1\n2\nz\n" },
		{ MARK "a\r\nb", MARK "a\r\nb\r\nz\r\n", MARK "1\r\n2\r\nb\r\nz\r\n" },
		{ "a\nb\r\n", "a\nb\r\nz\r\n", "1\n2\nb\r\nz\r\n" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		changes_put("file", cases[i][0]);
		changes_append("file", "z\n");
		changes_edit("file", 1, "overruled\n");
		changes_edit("file", 1, "1\n2\n");
		EXPECT_STREQ(cases[i][1], changes_get("file"));
		changes_commit();
		EXPECT_STREQ(cases[i][2], changes_get("file"));
	}
}

TEST(files_that_grow_are_written_first_and_only_old_ones_get_a_backup)
{
	scratch_enter(_metadata->name);
	put_text("emptied", "line\n");
	put_text("same", "line\n");
	put_text("target", "a\n");
	ASSERT_EQ(0, symlink("target", "link"));
	changes_put("emptied", "");
	changes_put("same", "line\n");
	EXPECT_STREQ("", changes_get("absent"));
	changes_append("link", "b\n");
	changes_append("target", "c\n");
	changes_append(format_string("%s/new", getcwd(NULL, 0)), "line\n");

	ASSERT_EQ(NULL, changes_write(say));
	EXPECT_TRUE(contains(strstr(said, "/target."), "/new.|Wrote"));
	EXPECT_TRUE(contains(strstr(said, "/new."), "/emptied. The old one"));
	EXPECT_STREQ("", on_disk("emptied"));
	EXPECT_STREQ("a\nb\nc\n", on_disk("target"));
	EXPECT_STREQ("a\n", on_disk("target" BACKUP_SUFFIX));
	EXPECT_STREQ("none", on_disk("same" BACKUP_SUFFIX));
	EXPECT_STREQ("none", on_disk("new" BACKUP_SUFFIX));
	EXPECT_STREQ("none", on_disk("absent"));
}

TEST(one_file_that_is_in_doubt_keeps_all_from_being_written)
{
	const char *problem = NULL;

	scratch_enter(_metadata->name);
	put_text("first", "a\n");
	put_text("second", "a\n");
	changes_append("first", "b\n");
	changes_append("second", "b\n");
	put_text("second", "c\n");
	EXPECT_TRUE(contains(changes_write(say), "second was changed meanwhile"));
	put_text("second", "a\rb");
	EXPECT_TRUE(contains(changes_write(say), "carriage return"));

	put_text("second", "a\n");
	put_bytes("third", "a\0", 2);
	EXPECT_STREQ("", changes_read("third", &problem));
	EXPECT_TRUE(contains(problem, "NUL") && contains(changes_write(say), "NUL"));
	EXPECT_STREQ("a\n", on_disk("first"));

	/* Nothing else is left in the folder. */
	EXPECT_EQ(0, unlink("first") || unlink("second") || unlink("third") ||
		  rmdir(getcwd(NULL, 0)));
}

TEST(a_port_becomes_an_instance_as_systemd_has_it)
{
	EXPECT_STREQ("serial-by\\x2did-a_B:0.1", unit_instance("/dev/serial/by-id/a_B:0.1"));
	EXPECT_STREQ("\\x20\\xc3\\xa4\\x5c\\x09\\x40", unit_instance("/dev/ ä\\\t@"));
}

TEST(a_set_has_each_of_our_services_once_up_to_its_limit)
{
	struct units units = {};

	units_add(&units, NULL);
	units_add(&units, "ssh.service");
	units_add(&units, "textlcd.service");
	for (int i = 0; i < 2 * (MAX_UNITS + 1); i++)
		units_add(&units, format_string("textlcd-%d", i / 2));
	for (int i = 0; i < MAX_UNITS; i++)
		ASSERT_STREQ(format_string("textlcd-%d", i), units.names[i] ?: "none");
	EXPECT_EQ(NULL, units.names[MAX_UNITS]);
}

TEST(a_mark_belongs_to_its_own_label)
{
	const char *line = "# lcdctl setup ab: off: x: y";

	EXPECT_STREQ("x: y", mark_value(line, "ab", MARK_OFF));
	EXPECT_STREQ("x: y", mark_value(line, NULL, MARK_OFF));
	EXPECT_FALSE(mark_value(line, "a", MARK_OFF) || mark_value(line, "", MARK_OFF) ||
		     mark_value(line, "ab", MARK_KEPT) || mark_value("#", NULL, MARK_OFF));
	EXPECT_EQ(NULL, mark_value("# lcdctl setup is how: end", NULL, MARK_END));
}

TEST_HARNESS_MAIN
