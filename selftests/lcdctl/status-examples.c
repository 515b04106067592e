// SPDX-License-Identifier: GPL-2.0
/*
 * The templates that are shipped, each on the display that it names
 */

#include <signal.h>

#include "kselftest_harness.h"
#include "status.h"

static void add_thermometer(const char *reading)
{
	if (!works("mount -t tmpfs none /sys/bus; mkdir -p /sys/bus/w1/devices/28-0316a2"))
		fail_test("cannot add a thermometer");
	put_file("/sys/bus/w1/devices/28-0316a2/temperature", reading);
}

TEST(kitchen)
{
	struct lcd *lcd = start(16, 2);

	add_thermometer("-3062\n");
	put_file("/run/song", "So What\n");
	ASSERT_TRUE(draws(lcd, "lcdctl status --once --file " TEMPLATES "kitchen.status",
			  "Kitchen   -3.1" DEGREE "C\nSo What"));
}

TEST(nas)
{
	struct lcd *lcd = start(20, 4);
	struct job job;

	machine_connect("lan0", "192.0.2.1/24");
	ASSERT_TRUE(works("mkdir -p /srv && mount -t tmpfs none /srv && mkdir /srv/data"));
	job = job_start("exec lcdctl status --page-time 1 " TEMPLATES "nas.status");
	ASSERT_TRUE(comes_to_match(lcd, "raspberrypi    12:3?\n192.0.2.1\nIn   0B/s Out ???B/s\n"
					"CPU ??[0-9]%        48" DEGREE "C\n"));
	ASSERT_TRUE(shows(lcd, "\n   The data disk\n   is not mounted"));

	ASSERT_TRUE(works("mount -t tmpfs -o size=400k none /srv/data"));
	ASSERT_TRUE(works("head -c 81920 /dev/zero >/srv/data/a"));
	ASSERT_TRUE(comes_to_match(lcd, "Data       320K free\n 20% " FULL FULL FULL "\n"
					"System *[0-9][BKMG] free\nUp            3h 25m\n"));
	ASSERT_TRUE(works("head -c 307200 /dev/zero >/srv/data/b"));
	ASSERT_TRUE(shows(lcd, "\n   The data disk\n    is 95% full"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

TEST(music)
{
	const char *clock = "     12:3?\n   Thu 31 Dec\n";
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/song", "");
	job = job_start("exec lcdctl status --page-time 0 " TEMPLATES "music.status");
	ASSERT_TRUE(comes_to_match(lcd, clock));
	put_file("/run/song", "Prelude and Fugue in C\nJohann Sebastian Bach\n");
	ASSERT_TRUE(comes_to_match(lcd, "Prelude and Fugu\nJohann Seb 12:3?\n"));
	ASSERT_TRUE(comes_to_match(lcd, "e and Fugue in C\nJohann Seb 12:3?\n"));
	put_file("/run/song", "Radio\n");
	ASSERT_TRUE(comes_to_match(lcd, "Radio\n           12:3?\n"));
	put_file("/run/song", "");
	ASSERT_TRUE(comes_to_match(lcd, clock));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(weather)
{
	const char *top = "Thu 31 Dec     12:3?\nIn            21.6" DEGREE "C\n";
	struct lcd *lcd = start(20, 4);
	struct job job;

	add_thermometer("21562\n");
	put_file("/run/weather", "8.25\n67\nShowers, then sunny\n");
	job = job_start("exec lcdctl status --page-time 1 " TEMPLATES "weather.status");
	ASSERT_TRUE(comes_to_match(lcd, text("%sOut       67%%  8.2" DEGREE "C\n"
					     "Next: rs, then sunny\n", top)));
	put_file("/run/weather", "-2,5\r\n80\r\nSnow\r\n");
	ASSERT_TRUE(shows(lcd, "\n   Frost: -2.5" DEGREE "C"));

	ASSERT_TRUE(works("touch -t 202612311130 /run/weather"));
	ASSERT_TRUE(comes_to_match(lcd, text("%sOut  stale%%  stale" DEGREE "C\n"
					     "Next: stale\n", top)));
	ASSERT_TRUE(contains(job_finish(job, SIGTERM).err, "not written for 3600 s"));
}

TEST_HARNESS_MAIN
