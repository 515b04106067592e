// SPDX-License-Identifier: GPL-2.0
/*
 * The numbers that a template can show. Every field of a fixture has a value of its own, so that
 * reading the wrong one gives another result.
 */

#include <sys/statvfs.h>

#include "lib/unit.h"
#include "lcdctl/status/sources.h"

static struct reading reading;

/* This takes the place of the C library's function: no test can choose how full a real disk is. */
int statvfs(const char *path, struct statvfs *disk)
{
	*disk = (struct statvfs){
		.f_bsize = 4096, .f_frsize = 512, .f_files = 90, .f_ffree = 80, .f_favail = 70,
	};
	if (!strcmp(path, "/")) {
		disk->f_blocks = 1000;
		disk->f_bfree = 700;
		disk->f_bavail = 500;
	} else if (!strcmp(path, "/large")) {
		disk->f_blocks = 9ULL << 32;
		disk->f_bfree = 6ULL << 32;
		disk->f_bavail = 1ULL << 32;
	} else if (strcmp(path, "/proc")) {
		errno = ENOENT;
		return -1;
	}
	return 0;
}

/* Return: the source's answer, or the name of its error. */
static const char *ask(const char *name, char *argument)
{
	const struct source *source = sources;
	int length;

	while (strcmp(source->name, name))
		source++;
	reading.argument = argument;
	length = source->read(&reading);
	return length < 0 ? strerrorname_np(-length) : format_string("%.*s", length, reading.text);
}

TEST(disk_leaves_out_the_blocks_for_root)
{
	EXPECT_STREQ("37.500000", ask("disk", NULL));
	EXPECT_STREQ("75.000000", ask("disk", "/large"));
	EXPECT_STREQ("ENODATA", ask("disk", "/proc"));
	EXPECT_STREQ("ENOENT", ask("disk", "/nowhere"));
}

TEST(free_space_leaves_them_out_too)
{
	EXPECT_STREQ("256000.000000", ask("free", NULL));
	EXPECT_STREQ("2199023255552.000000", ask("free", "/large"));
	EXPECT_STREQ("ENOENT", ask("free", "/nowhere"));
}

TEST(memory_counts_what_is_available_as_free)
{
	scratch_enter(_metadata->name);
	EXPECT_STREQ("ENODATA", ask("mem", NULL));
	put_text("/proc/meminfo",
		 "MemTotal:  8000 kB\nMemFree:  1000 kB\nMemAvailable:  5000 kB\nBuffers: 30 kB\n");
	EXPECT_STREQ("37.500000", ask("mem", NULL));
}

/* The fields grow by 1, 2, 4, 64, 77, 8, 16 and 28 ticks. Those of guests are part of the first. */
TEST(cpu_counts_all_but_idle_and_waiting_time)
{
	scratch_enter(_metadata->name);
	EXPECT_STREQ("ENODATA", ask("cpu", NULL));
	put_text("/proc/stat", "cpu  100 200 300 400 500 600 700 800 10 20\n");
	EXPECT_STREQ("EINPROGRESS", ask("cpu", NULL));
	put_text("/proc/stat", "cpu  101 202 304 464 577 608 716 828 11 22\n");
	EXPECT_STREQ("29.500000", ask("cpu", NULL));
	EXPECT_STREQ("ENODATA", ask("cpu", NULL));
}

TEST(load_and_temperature)
{
	scratch_enter(_metadata->name);
	EXPECT_STREQ("ENODATA", ask("load", NULL));
	EXPECT_STREQ("ENODATA", ask("temp", NULL));
	put_text("/proc/loadavg", "0.25 1.50 2.75 3/99 1234\n");
	put_text("/sys/class/thermal/thermal_zone0/temp", "-3250\n");
	put_text("/sys/class/thermal/thermal_zone1/temp", "61000\n");
	EXPECT_STREQ("0.250000", ask("load", NULL));
	EXPECT_STREQ("-3.250000", ask("temp", NULL));
}

TEST(uptime_on_both_sides_of_each_step)
{
	static const char *const cases[][2] = {
		{ "59.9", "0h 0m" }, { "60.0", "0h 1m" }, { "3599.9", "0h 59m" },
		{ "3600.0", "1h 0m" }, { "86399.9", "23h 59m" }, { "86400.0", "1d 0h" },
		{ "90000.5", "1d 1h" }, { "34578000.0", "400d 5h" },
	};

	scratch_enter(_metadata->name);
	EXPECT_STREQ("ENODATA", ask("uptime", NULL));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		put_text("/proc/uptime", format_string("%s 7777.7\n", cases[i][0]));
		EXPECT_STREQ(cases[i][1], ask("uptime", NULL));
	}
}

TEST(a_file_by_its_name_or_a_pattern)
{
	scratch_enter(_metadata->name);
	put_text("28-b", "second");
	put_text("28-a", "first");
	put_text("[x]", "literal");
	put_text("x", "matched");
	EXPECT_STREQ("first", ask("file", "28-*"));
	EXPECT_STREQ("literal", ask("file", "[x]"));
	EXPECT_STREQ("ENOENT", ask("file", "29-*"));
	EXPECT_STREQ("ENOTDIR", ask("file", "x/y"));
	EXPECT_STREQ("EISDIR", ask("file", "."));
}

TEST_HARNESS_MAIN
