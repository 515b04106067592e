// SPDX-License-Identifier: GPL-2.0
/*
 * When the status screen reads a template or a value again, and which line of a file it takes.
 */

#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>

#include "lcdctl/status/origin.h"
#include "lcdctl/status/values.h"
#include "lib/base/stop.h"
#include "lib/unit.h"

#define KIB	1024

static struct display display = { .fd = -1 };
static const struct field field = { &display, .width = 16, .height = 2 };

/* Return: how long after @now a save that is seen then counts as finished. */
static u64 settles_in(struct origin *origin, u64 now)
{
	return origin_was_saved(origin, now) ? 0 : origin->settled_at - now;
}

TEST(a_save_counts_after_a_pause_that_shrinks_while_saves_keep_coming)
{
	struct origin origin;

	scratch_enter(_metadata->name);
	put_text("page", "a");
	origin_open(&origin, "page", NULL, &field, true);
	for (u64 now = 0; now <= 20000; now += 20000) {
		put_text("page", "b");
		EXPECT_EQ(250, settles_in(&origin, now));
		put_text("page", "c");
		EXPECT_EQ(250, settles_in(&origin, now + 999));
		put_text("page", "d");
		EXPECT_EQ(125, settles_in(&origin, now + 1000));
		EXPECT_FALSE(origin_was_saved(&origin, now + 1124));
		EXPECT_TRUE(origin_was_saved(&origin, now + 1125));
		EXPECT_FALSE(origin_was_saved(&origin, now + 1126));
	}
	put_text("page", "e");
	EXPECT_EQ(250, settles_in(&origin, 30000));
	put_text("page", "f");
	EXPECT_EQ(0, settles_in(&origin, 38000));

	put_text("page", "");
	EXPECT_EQ(2000, settles_in(&origin, 40000));
	ASSERT_EQ(0, unlink("page"));
	EXPECT_EQ(2000, settles_in(&origin, 41000));
}

TEST(the_labels_template_gets_time_to_come_back)
{
	struct origin origin;

	scratch_enter(_metadata->name);
	put_text("number", "a");
	origin_open(&origin, "number", NULL, &field, true);
	origin.numbered = "number";
	origin.labelled = "label";
	put_text("label", "b");
	EXPECT_EQ(250, settles_in(&origin, 0));
	ASSERT_EQ(0, unlink("label"));
	EXPECT_EQ(2000, settles_in(&origin, 100));
	EXPECT_STREQ("number", origin.path);
}

TEST(each_kind_of_save_wakes_the_program_and_only_a_regular_file_is_followed)
{
	struct template *template = allocate(sizeof(*template));
	struct origin origin;

	scratch_enter(_metadata->name);
	put_text("page", "a");
	origin_open(&origin, "page", NULL, &field, true);
	for (int way = 0; way < 4; way++) {
		put_text("next", "b");
		EXPECT_EQ(0, poll(&(struct pollfd){ origin.fd, POLLIN }, 1, 0));
		if (way == 0)
			ASSERT_EQ(0, rename("next", "page"));
		if (way == 1)
			put_text("page", "c");
		if (way == 2)
			ASSERT_EQ(0, chmod("page", 0600));
		if (way == 3)
			ASSERT_EQ(0, rename("page", "aside"));
		EXPECT_EQ(1, poll(&(struct pollfd){ origin.fd, POLLIN }, 1, 0));
		origin_was_saved(&origin, 0);
	}

	ASSERT_EQ(0, mkdir("page", 0755));
	origin_was_saved(&origin, 0);
	EXPECT_TRUE(contains(origin_read(&origin, template), "no longer a regular file"));
	origin_open(&origin, "page", NULL, &field, true);
	EXPECT_FALSE(origin.watched);
	origin_open(&origin, "-", NULL, &field, true);
	EXPECT_FALSE(origin.watched);
}

/* Return: the answer for the file "f", or the name of the error. */
static const char *ask(struct reading reading)
{
	int length;

	reading.argument = "f";
	length = read_file(&reading);
	return length < 0 ? strerrorname_np(-length) : format_string("%.*s", length, reading.text);
}

#define LINE(number)	ask((struct reading){ .line = (number) })

TEST(a_line_is_counted_from_either_end)
{
	static const char *const lines[] = { "", "a", "", "c?", NULL, NULL, "", "c?", NULL, "" };

	scratch_enter(_metadata->name);
	put_text("f", "a\n\nc?\r\n\x20\n\n");
	for (int i = 0; i < ARRAY_SIZE(lines); i++)
		if (lines[i])
			EXPECT_STREQ(lines[i], LINE(i - 4));

	/* Only a bad byte in the line itself is handed on. */
	put_text("f", "\xe4\nb?\nc\xe4\n");
	EXPECT_STREQ("b?", LINE(2));
	EXPECT_STREQ("c\xff", LINE(3));
}

TEST(a_line_is_found_within_a_mib_of_the_start_or_16_kib_of_the_end)
{
	scratch_enter(_metadata->name);
	put_text("f", format_string("%*s\nb\nc\n", KIB * KIB - 3, "a"));
	EXPECT_STREQ("b", LINE(2));
	EXPECT_STREQ("EFBIG", LINE(3));

	for (int size = 32 * KIB + 1; size <= 33 * KIB; size += KIB - 1) {
		put_text("f", format_string("%0*d\nb\n%-*s\n", size - 16 * KIB, 0,
					    16 * KIB - 5, "c"));
		EXPECT_STREQ("b", LINE(-2));
	}
	EXPECT_STREQ("EFBIG", LINE(-3));
}

TEST(a_file_is_stale_if_it_is_too_old_or_more_than_a_minute_ahead)
{
	static const struct {
		int age;
		const char *answer;
	} cases[] = { { 500, "a" }, { 601, "ETIME" }, { -59, "a" }, { -110, "ETIME" }, { 0, "a" } };
	struct notes notes = {};

	scratch_enter(_metadata->name);
	put_text("f", "a");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct timespec times[2] = { {}, { time(NULL) - cases[i].age } };

		ASSERT_EQ(0, utimensat(AT_FDCWD, "f", times, 0));
		EXPECT_STREQ(cases[i].answer,
			     ask((struct reading){ .stale = 600, .notes = &notes }));
	}
}

static const char *next_answer;

static int read_next(struct reading *reading)
{
	return next_answer ? sprintf(reading->text, "%s", next_answer) : -ENODATA;
}

static const struct source scripted = { "scripted", read_next, SOURCE_TEXT, .missing = "gone" };

static const char *shown(const struct value *value)
{
	const struct phrase *text = &value->answer.text;

	return value->notice ?: text->count ? format_string("%c", text->cells[0]) : "";
}

TEST(each_sequence_of_answers_and_failures)
{
	/* The answer, or NULL for a failure; what shows then; and the seconds until the next try */
	static const struct {
		const char *answer, *shown;
		int pause;
	} steps[] = {
		{ NULL, "gone", 2 }, { "a", "a" }, { NULL, "a", 2 }, { NULL, "gone", 4 },
		{ NULL, "gone", 8 }, { NULL, "gone", 16 }, { NULL, "gone" }, { "a", "a" },
		{ "", "a", 2 }, { "a", "a" }, { "", "a", 2 }, { "", "" }, { "b", "b" },
	};
	struct value value = { &scripted, .every = 30001, .notice = "..." };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		u64 before = now_ms(), due;
		u64 pause = steps[i].pause ? steps[i].pause * 1000 : value.every;

		next_answer = steps[i].answer;
		value.due = before;
		due = value_update(&value, before);
		EXPECT_STREQ(steps[i].shown, shown(&value));
		EXPECT_TRUE(due >= before + pause && due <= now_ms() + pause)
			TH_LOG("step %zu", i);
	}
}

TEST(a_new_template_keeps_the_pace_only_of_a_value_that_works)
{
	struct value value = { &scripted, .every = 5000, .notice = "..." };

	next_answer = "a";
	value_update(&value, now_ms());
	EXPECT_GE(now_ms() + 5002, value.due);
	value_start(&value, false);
	EXPECT_NE(0, value.due);

	next_answer = NULL;
	value_update(&value, value.due);
	value_start(&value, true);
	EXPECT_EQ(0, value.due);
	EXPECT_EQ(NEVER, value_update(&value, now_ms()));
}

TEST(values_that_ask_anything_else_are_apart)
{
	const struct value likes[] = {
		{ &scripted }, { sources }, { &scripted, .every = 1 }, { &scripted, .timeout = 1 },
		{ &scripted, { .line = 2 } }, { &scripted, { .stale = 1 } },
		{ &scripted, { .mounted = true } }, { &scripted, { .argument = "a" } },
	};
	struct values *values = allocate(sizeof(*values)), *fresh = allocate(sizeof(*fresh));

	for (size_t i = 0; i < 2 * ARRAY_SIZE(likes); i++)
		values_get(values, &likes[i / 2])->known = true;
	EXPECT_EQ(ARRAY_SIZE(likes), values->count);

	/* An answer that was taken as text is of no use as a number. */
	values_get(fresh, &likes[0]);
	values_get(fresh, &likes[2])->wants_number = true;
	values_inherit(fresh, values);
	EXPECT_TRUE(fresh->list[0]->known && !fresh->list[1]->known);
}

TEST_HARNESS_MAIN
