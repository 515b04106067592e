// SPDX-License-Identifier: GPL-2.0
/* The buttons of Adafruit's plate. */
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/input.h>
#include <linux/textlcd.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/scene.h"

#define SELECT	0x01
#define UP	0x08
/* The register that inverts port A, where it is after power-on */
#define IPOLA	0x02
/* Many polls */
#define QUIET_MS	300

FIXTURE(plate) {
	struct lcd *lcd;
	char *node;
};

FIXTURE_SETUP(plate)
{
	glob_t found;

	ASSERT_TRUE(load_module("evdev"));
	self->lcd = LCD_START(.model.kind = MODEL_PLATE, .properties = LCD_NO_REPAIR);
	ASSERT_EQ(0, glob(text("%s/input/input*/event*", self->lcd->device), 0, NULL, &found));
	self->node = text("/dev/input%s", strrchr(found.gl_pathv[0], '/'));
}

FIXTURE_TEARDOWN(plate) {}

/* Returns the key of the next event, negative if it went up; 0 if there is none within @ms. */
static int next_key(int fd, unsigned int ms)
{
	struct input_event event;

	while (poll(&(struct pollfd){ fd, POLLIN }, 1, ms) == 1 &&
	       read(fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_KEY)
			return event.value ? event.code : -event.code;
	}
	return 0;
}

static int press(struct lcd *lcd, int fd, unsigned int buttons)
{
	LCD_FAULT(lcd, MODEL_BUTTONS, .value = buttons);
	return next_key(fd, patience_ms(60));
}

TEST_F(plate, each_button_is_its_key)
{
	static const int keys[] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	int fd = open(self->node, O_RDONLY);

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		ASSERT_EQ(keys[i], press(self->lcd, fd, 1 << i));
		ASSERT_EQ(-keys[i], press(self->lcd, fd, 0));
	}
	ASSERT_EQ(KEY_UP, press(self->lcd, fd, UP));
	ASSERT_EQ(KEY_ENTER, press(self->lcd, fd, UP | SELECT));
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
}

/* The kernel's console would hold any other keyboard open. */
TEST_F(plate, polled_only_while_open)
{
	struct lcd *lcd = self->lcd;
	int fd;

	lcd_zero_counts(lcd);
	sleep_ms(QUIET_MS);
	ASSERT_EQ(0, lcd_counts(lcd).transfers);

	fd = open(self->node, O_RDONLY);
	ASSERT_EQ(KEY_UP, press(lcd, fd, UP));
	close(fd);
	lcd_zero_counts(lcd);
	sleep_ms(QUIET_MS);
	ASSERT_EQ(0, lcd_counts(lcd).transfers);
}

/* The contact is closed at every other poll. */
TEST_F(plate, a_bounce_is_no_press)
{
	struct lcd *lcd = self->lcd;
	int fd = open(self->node, O_RDONLY);

	for (int i = 0; i < 40; i++) {
		LCD_FAULT(lcd, MODEL_BUTTONS, .value = UP, .arg = 1);
		while (lcd_state(lcd).fault_waiting)
			sleep_ms(1);
	}
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
	ASSERT_EQ(KEY_UP, press(lcd, fd, UP));
}

TEST_F(plate, polls_and_paints_leave_each_other_alone)
{
	struct lcd *lcd = self->lcd;
	int fd = open(self->node, O_RDONLY);
	struct scene scene = {};

	for (unsigned int i = 0; i < repetitions(30); i++) {
		scene_draw(lcd, &scene);
		ASSERT_EQ(i % 2 ? -KEY_UP : KEY_UP, press(lcd, fd, i % 2 ? 0 : UP));
		ASSERT_TRUE(scene_shows(lcd, &scene));
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	}
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_F(plate, faults_press_nothing)
{
	struct lcd *lcd = self->lcd;
	int fd = open(self->node, O_RDONLY);

	LCD_FAULT(lcd, MODEL_POWER_LOSS);
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ(KEY_UP, press(lcd, fd, UP));

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = EREMOTEIO, .arg = UINT32_MAX);
	ASSERT_EQ(-KEY_UP, next_key(fd, patience_ms(60)));
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
}

/* A stream that runs on through the registers may do the same. */
TEST_F(plate, a_repair_undoes_inverted_inputs)
{
	struct lcd *lcd = self->lcd;
	int bus, fd;

	ASSERT_TRUE(load_module("i2c-dev"));
	bus = open(text("/dev/%s", lcd->info.port), O_RDWR);
	ASSERT_EQ(0, ioctl(bus, I2C_SLAVE_FORCE, lcd->info.config.address));
	LCD_FAULT(lcd, MODEL_POWER_LOSS);
	ASSERT_EQ(2, write(bus, ((__u8[]){ IPOLA, 0xff }), 2));
	close(bus);

	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	fd = open(self->node, O_RDONLY);
	ASSERT_EQ(0, next_key(fd, QUIET_MS));
	ASSERT_EQ(KEY_UP, press(lcd, fd, UP));
}

TEST_F(plate, describes_itself)
{
	const char *files = "name id/bustype poll capabilities/key";

	EXPECT_STREQ("Adafruit RGB LCD plate\n0018\n15\n168000000000 10000000\n",
		     run("cd %s/input/input* && cat %s", self->lcd->device, files).out);
}

TEST(a_board_without_buttons_has_no_input_device)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_MCP23017);

	ASSERT_NE(0, access(text("%s/input", lcd->device), F_OK));
}

TEST_F(plate, goes_while_it_is_open)
{
	int fd = open(self->node, O_RDONLY);
	struct input_event event;

	ASSERT_EQ(KEY_UP, press(self->lcd, fd, UP));
	lcd_unbind(self->lcd);
	ASSERT_EQ(-1, read(fd, &event, sizeof(event)));
	lcd_zero_counts(self->lcd);
	sleep_ms(QUIET_MS);
	ASSERT_EQ(0, lcd_counts(self->lcd).transfers);
}

TEST_HARNESS_MAIN
