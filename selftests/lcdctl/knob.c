// SPDX-License-Identifier: GPL-2.0
/*
 * A knob on the kernel's own rotary-encoder and gpio-keys, and the example of a radio
 */

#include <signal.h>
#include <stdlib.h>

#include "kselftest_harness.h"
#include "lib/keypad.h"
#include "status.h"

#define SWITCH	4
#define RADIO	"/usr/share/doc/lcdctl/radio.sh"

/* It stands in for MPD's client. */
static const char mpc[] =
	"#!/bin/sh\n"
	"[ \"$1\" = -q ] && shift\n"
	"case $1,$2 in\n"
	"current,) cat /run/playing ;;\n"
	"volume,) echo \"volume: $(cat /run/volume)%\" ;;\n"
	"volume,*) echo $(($(cat /run/volume) $2)) >/run/new && mv /run/new /run/volume ;;\n"
	"lsplaylists,) printf '%s\\n' Jazz 'Radio K\303\266ln' '-$(News)' ;;\n"
	"load,--) printf '%s\\n' \"$3\" >/run/loaded ;;\n"
	"play,) mv /run/loaded /run/playing ;;\n"
	"esac\n";

/* Return: the options that name its two devices. */
static char *plug_knob(const char *parameters)
{
	if (!succeeds("rmmod lcdknob 2>&-; modprobe -a evdev gpio_keys rotary_encoder") ||
	    !succeeds("modprobe lcdknob %s", parameters))
		fail_test("cannot load the knob's modules");
	return run("cd /sys/devices/platform; for node in %s; do printf ' --input %s' %s; done",
		   "rotary-encoder/input/*/event* gpio-keys.0/input/*/event*", "/dev/input/%s",
		   "${node##*/}").out;
}

static void move_contacts(int levels, unsigned int ms)
{
	if (write_file("/sys/module/lcdknob/parameters/levels", text("%d", levels)))
		fail_test("cannot move the knob");
	sleep_ms(ms);
}

static void turn(int steps)
{
	static const int clockwise[] = { 1, 3, 2, 0 }, back[] = { 2, 3, 1, 0 };

	for (int edge = 0; edge < 4 * abs(steps); edge++)
		move_contacts((steps > 0 ? clockwise : back)[edge % 4], 3);
}

/* The contact bounces both ways. */
static void push(void)
{
	for (int level = SWITCH; level >= 0; level -= SWITCH) {
		move_contacts(level, 1);
		move_contacts(level ^ SWITCH, 1);
		move_contacts(level, 150);
	}
}

TEST(a_knob_that_reports_steps_or_its_position)
{
	struct lcd *lcd = start(16, 2);

	for (int absolute = 0; absolute <= 1; absolute++) {
		char *inputs = plug_knob(text("absolute=%d", absolute));
		struct job job = job_start("exec lcdctl menu --title T %s $(seq 99)", inputs);

		ASSERT_TRUE(shows(lcd, "T\n>1"));
		turn(30);
		ASSERT_TRUE(shows(lcd, "T\n>31"));
		turn(-9);
		push();
		ASSERT_STREQ("22\n", job_finish(job, 0).out);
	}
}

static bool is_playing(struct lcd *lcd, const char *station, int volume)
{
	bool good = comes_to_match(lcd, text("%s\nvolume: %d%% 12:*", station, volume));

	/* The script has yet to wait for its next key. */
	sleep_ms(1000);
	return good;
}

TEST(the_radio)
{
	struct lcd *lcd = start(16, 2);
	char *inputs = plug_knob("");
	struct job job;

	put_file("/run/mpc", mpc);
	put_file("/run/systemctl", "#!/bin/sh\necho \"$@\" >/run/asked\n");
	ASSERT_TRUE(works("cd /run; chmod +x mpc systemctl; echo 50 >volume; echo Jazz >playing"));
	job = job_start("PATH=/run:$PATH exec " RADIO "%s", inputs);
	ASSERT_TRUE(is_playing(lcd, "Jazz", 50));
	turn(1);
	ASSERT_TRUE(is_playing(lcd, "Jazz", 55));

	push();
	ASSERT_TRUE(shows(lcd, ">Stations\n Shut down"));
	push();
	ASSERT_TRUE(shows(lcd, "Stations\n>Jazz"));
	turn(1);
	ASSERT_TRUE(shows(lcd, "Stations\n>Radio K\xefln"));
	turn(1);
	/* The screen below goes on meanwhile, and stays hidden. */
	put_file("/run/playing", "Next song\n");
	sleep_ms(5000);
	ASSERT_TRUE(lcd_shows(lcd, "Stations\n>-$(News)"));
	ASSERT_TRUE(contains(read_file(lcd->path), "Next song"));
	push();
	ASSERT_TRUE(is_playing(lcd, "-$(News)", 55));

	for (int yes = 0; yes <= 1; yes++) {
		push();
		ASSERT_TRUE(shows(lcd, ">Stations\n Shut down"));
		turn(1);
		push();
		ASSERT_TRUE(shows(lcd, "Shut down?\n>No"));
		turn(yes);
		push();
		ASSERT_TRUE(is_playing(lcd, "-$(News)", 55));
		ASSERT_STREQ(yes ? "poweroff" : "", read_file("/run/asked") ?: "");
	}

	/* A menu that is left alone goes, and changes nothing. */
	push();
	ASSERT_TRUE(shows(lcd, ">Stations\n Shut down"));
	sleep_ms(30000);
	ASSERT_TRUE(is_playing(lcd, "-$(News)", 55));

	kill(job.pid, SIGTERM);
	turn(1);
	ASSERT_STREQ("", job_finish(job, 0).err);
	ASSERT_TRUE(shows(lcd, ""));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
