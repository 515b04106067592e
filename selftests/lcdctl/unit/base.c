// SPDX-License-Identifier: GPL-2.0
/*
 * Files, child processes and messages, each at its limits.
 */

#include <poll.h>
#include <signal.h>
#include <sys/stat.h>

#include "lib/base/child.h"
#include "lib/base/file.h"
#include "lib/base/number.h"
#include "lib/base/process.h"
#include "lib/base/replace.h"
#include "lib/base/text-file.h"
#include "lib/base/utf8.h"
#include "lib/unit.h"

#define MIB	(1024 * 1024)

TEST(small_files)
{
	char bytes[4];

	scratch_enter(_metadata->name);
	put_text("full/file", "one\ntwo\n");
	mkdir("empty", 0755);
	EXPECT_EQ(3, file_read(bytes, sizeof(bytes), "full/file"));
	EXPECT_STREQ("one", bytes);
	EXPECT_EQ(0, file_read(bytes, sizeof(bytes), "full"));
	EXPECT_STREQ("", bytes);
	EXPECT_STREQ("one", file_line("full/file"));
	EXPECT_STREQ("", file_line("none"));

	EXPECT_EQ(0, file_write("x", "full/file"));
	EXPECT_STREQ("x", file_line("full/file"));
	EXPECT_EQ(-ENOENT, file_write("x", "none"));
	EXPECT_EQ(-ENOSPC, file_write("x", "/dev/full"));
	EXPECT_TRUE(folder_is_empty("empty") && folder_is_empty("none"));
	EXPECT_FALSE(folder_is_empty("full") || folder_is_empty("full/file"));
}

TEST(a_text_file_on_both_sides_of_each_flaw)
{
	static const struct {
		const char *start;
		size_t size;
		const char *problem;
	} cases[] = {
		{ "", 0 }, { "", MIB }, { "", MIB + 1, "larger than 1 MiB" }, { "a\r", 2 },
		{ "a\r\r\n", 5 }, { "a\r\nb\r", 6, "carriage return alone" },
	};
	char *bytes = allocate(MIB + 1);
	const char *problem;

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		memset(bytes, 'x', MIB + 1);
		memcpy(bytes, cases[i].start, strlen(cases[i].start));
		put_bytes("file", bytes, cases[i].size);
		problem = NULL;
		EXPECT_EQ(!cases[i].problem, !!text_file_read("file", &problem));
		EXPECT_TRUE(contains(problem ?: "none", cases[i].problem ?: "none"));
	}
	EXPECT_TRUE(!text_file_read(".", &problem) && contains(problem, "cannot read"));
	EXPECT_TRUE(!text_file_read("file/x", &problem) && contains(problem, "cannot open"));
}

static mode_t mode_of(const char *path)
{
	struct stat state;

	return stat(path, &state) ? 0 : state.st_mode & ALLPERMS;
}

TEST(a_replacement_keeps_the_mode_and_leaves_nothing_behind)
{
	scratch_enter(_metadata->name);
	umask(0);
	ASSERT_EQ(0, replace_file("a/b/file", "old", 3));
	EXPECT_EQ(0644, mode_of("a/b/file"));
	EXPECT_EQ(0755, mode_of("a/b"));
	chmod("a/b/file", 04710);
	ASSERT_EQ(0, replace_file("a/b/file", "new", 3));
	EXPECT_EQ(0710, mode_of("a/b/file"));
	EXPECT_STREQ("new", file_line("a/b/file"));

	EXPECT_EQ(-ENOTDIR, replace_make_folder("a/b/file"));
	EXPECT_EQ(-EISDIR, replace_file("a/b", "", 0));
	EXPECT_EQ(-ENOTEMPTY, replace_remove("a/b"));
	ASSERT_EQ(0, replace_prepare("a/b/other", "", "a/b/file"));
	EXPECT_EQ(0, replace_remove("a/b/other"));
	EXPECT_EQ(0, replace_remove("a/b/file"));
	EXPECT_EQ(0, replace_remove("a/b"));
	EXPECT_TRUE(folder_is_empty("a"));
}

TEST(a_program_is_found_only_by_an_absolute_path)
{
	scratch_enter(_metadata->name);
	put_text("own-program", "#!/bin/sh\n");
	setenv("PATH", format_string("/nowhere:%s", get_current_dir_name()), true);
	EXPECT_FALSE(program_exists("own-program"));
	chmod("own-program", 0755);
	EXPECT_TRUE(program_exists("own-program"));
	setenv("PATH", ".:", true);
	EXPECT_FALSE(program_exists("own-program"));

	freopen("output", "w", stdout);
	EXPECT_TRUE(program_run(WORDS("sh", "-c", "exit 0")));
	EXPECT_FALSE(program_run(WORDS("sh", "-c", "exit 1")));
	EXPECT_FALSE(program_run(WORDS("sh", "-c", "kill -9 $$")));
	EXPECT_STREQ("Running: sh -c exit 0", file_line("output"));
}

static void run_child(struct child *child, const char *line)
{
	struct pollfd fds[CHILD_FDS];

	if (!child_fork(child)) {
		execl("/bin/sh", "sh", "-c", line, NULL);
		_exit(127);
	}
	do {
		poll(fds, child_watch(child, fds), -1);
	} while (!child_collect(child));
}

TEST(a_child_gives_the_start_of_its_output_and_the_end_of_its_messages)
{
	static const struct {
		const char *line;
		size_t length;
		bool has_line, has_failed;
		size_t messages;
	} cases[] = {
		{ "cat", 0 },
		{ "echo a; exit 1", 2, true, true },
		{ "(sleep 0.05; echo late) & exit 0", 5, true },
		{ "sleep 600 & echo a", 2, true },
		{ "sleep 600 & printf %1024s", 1024, true },
		{ "head -c 1049600 /dev/zero; exit 1", 1024, true, true },
		{ "exec cat /dev/zero", 1024, true },
		{ "kill -PIPE $$; echo survived", 0, false, true },
		{ "kill -TERM $$; echo survived", 0, false, true },
		{ "printf %511s . >&2", .messages = 511 },
		{ "printf %512s . >&2", .messages = 511 },
		{ "printf %60000s . >&2", .messages = 511 },
	};
	struct child child;
	sigset_t blocked;

	/* None of this must reach a child, or keep its status from the parent. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGCHLD, SIG_IGN);
	sigemptyset(&blocked);
	sigaddset(&blocked, SIGTERM);
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		run_child(&child, cases[i].line);
		EXPECT_TRUE(child.length == cases[i].length &&
			    child_has_line(&child) == cases[i].has_line &&
			    child_has_failed(&child) == cases[i].has_failed &&
			    strlen(child.messages) == cases[i].messages &&
			    (!*child.messages || strchr(child.messages, '.')))
			TH_LOG("%s", cases[i].line);
	}
}

TEST(each_edge_of_the_control_characters)
{
	char text[] = "\x1f ~\x7f\xc2\x80\xc2\x9f\xc2\xa0\x9f\xa0";

	EXPECT_TRUE(utf8_disarm(text));
	EXPECT_STREQ("? ~???\xc2\xa0?\xa0", text);
	EXPECT_FALSE(utf8_disarm(text));
	ATTEMPT(warning("cause\ncure\e"));
	EXPECT_STREQ("lcdctl: cause\n        cure?\n", attempt.messages);
}

TEST_HARNESS_MAIN
