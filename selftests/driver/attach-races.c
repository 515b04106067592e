// SPDX-License-Identifier: GPL-2.0
/*
 * Attached displays are detached and unplugged while they are in use, and both at once. The
 * verdict that matters most is the debug kernel's. This uses configfs as lcdctl does, but is
 * quick enough under KASAN to meet the other side half-way.
 */

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/attach.h"
#include "lib/hammer.h"

#define FOLDER	FOLDERS "/race"
#define ROUNDS	(on_debug_kernel() ? 36 : 12)

static int put(const char *file, const char *line)
{
	return write_file(text(FOLDER "/%s", file), line);
}

static void describe(const struct lcd *lcd)
{
	static const char *const lines[] = {
		"data 0 4", "data 1 5", "data 2 6", "data 3 7", "rs 0 8", "enable 0 10",
	};
	int error = mkdir(FOLDER, 0755) ? errno : 0;

	error = error ?: put("numbers", "display-width-chars 20") ?:
		put("numbers", "display-height-chars 4");
	for (size_t i = 0; i < ARRAY_SIZE(lines) && lcd->info.config.kind == MODEL_GPIO; i++)
		error = error ?: put("line", text("%s lcdmodel.%u", lines[i], lcd->info.slot));
	if (error)
		fail_test("configfs refuses the display: %s", strerror(error));
}

static int make_device(const struct lcd *lcd)
{
	if (lcd->info.config.kind == MODEL_GPIO)
		return put("gpio", "1");
	return put("i2c", text("hd44780-pcf8574 %s 0x27", lcd->info.port + strlen("i2c-")));
}

static pid_t unplug_after(struct lcd *lcd, unsigned int us)
{
	pid_t child = fork();

	if (child)
		return child;
	sleep_us(us);
	lcd_unplug(lcd);
	_exit(0);
}

FIXTURE(races) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(races) {
	struct model_config model;
};

FIXTURE_VARIANT_ADD(races, backpack) { { MODEL_PCF8574 } };
FIXTURE_VARIANT_ADD(races, gpio) { { MODEL_GPIO, MODEL_SLEEPING } };

FIXTURE_SETUP(races)
{
	self->lcd = BARE(.model = variant->model);
	ASSERT_TRUE(works(text("%s && lcdctl detach", attach(self->lcd, ""))));
}

/* After all that, it still works. */
FIXTURE_TEARDOWN(races)
{
	EXPECT_TRUE(nothing_is_left());
	EXPECT_TRUE(works(attach(self->lcd, " --size 20x4")));
	EXPECT_TRUE(says_hello(self->lcd, "/dev/lcd0"));
	EXPECT_TRUE(works("lcdctl detach"));
}

/* The adapter stays in one round of three, goes during the detach in one, and in the attach. */
TEST_F_TIMEOUT(races, attach_detach_and_unplug, 1800)
{
	struct hammers *hammers = hammers_start(0);
	__u64 seed = 1;
	int status;

	for (int round = 0; round < ROUNDS; round++) {
		pid_t child = 0;

		describe(self->lcd);
		if (round % 3 == 2) {
			child = unplug_after(self->lcd,
					     random_below(&seed, round % 2 ? 20000 : 200));
			status = make_device(self->lcd);
			ASSERT_TRUE(!status || status == ENXIO || status == ENODEV);
		} else {
			ASSERT_EQ(0, make_device(self->lcd));
			sleep_ms(random_below(&seed, 300));
		}
		if (round % 3 == 1) {
			child = unplug_after(self->lcd, random_below(&seed, 2000));
			sleep_us(1000);
		}
		ASSERT_EQ(0, rmdir(FOLDER));
		if (!child)
			continue;
		ASSERT_EQ(child, waitpid(child, &status, 0));
		ASSERT_EQ(0, status);
		lcd_connect(self->lcd);
	}
	EXPECT_TRUE(hammers_stop(hammers));
	EXPECT_GT(hammers->served, 0);
	EXPECT_GT(hammers->cut_off, 0);
}

TEST_F(races, a_description_has_bounds_and_is_fixed_once_it_is_in_use)
{
	int properties = 2, lines = 0;

	describe(self->lcd);
	EXPECT_EQ(EINVAL, put("numbers", "nothing"));
	EXPECT_EQ(EINVAL, put("flag", "with value"));
	EXPECT_EQ(EINVAL, put("line", "rs 0"));
	EXPECT_EQ(EINVAL, put("line", "rs 0 65535 chip"));
	EXPECT_EQ(EINVAL, put("i2c", "hd44780-pcf8574"));
	EXPECT_EQ(ENODEV, put("i2c", "hd44780-pcf8574 77 0x27"));
	while (!put("flag", text("flag-%d", properties)))
		ASSERT_LT(properties++, 100);
	while (!put("line", text("spare %d 0 none", lines)))
		ASSERT_LT(lines++, 100);
	EXPECT_EQ(ENOSPC, put("numbers", "more 1"));

	ASSERT_EQ(0, make_device(self->lcd));
	EXPECT_EQ(EBUSY, make_device(self->lcd));
	EXPECT_EQ(EBUSY, put("flag", "late"));
	EXPECT_FALSE(succeeds("rmmod textlcd-attach 2>/dev/null"));
	ASSERT_EQ(0, rmdir(FOLDER));
}

TEST_HARNESS_MAIN
