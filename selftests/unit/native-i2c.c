// SPDX-License-Identifier: GPL-2.0
/* The transfers to a controller with an I2C port, and to the chip of its backlight. */
#include "lib/unit.h"
#include "protocol/clock.h"
#include "protocol/native-i2c.h"

#define CONTROLLER	0x3e

static struct textlcd_i2c_stream stream;
static struct textlcd_native native;

/* Each transfer is noted as ADDRESS:BYTES. Those that have their bit in @failing fail. */
static struct {
	char log[512];
	u64 times[16];
	int count;
	u32 failing;
	int warnings;
} bus;

static int record(struct textlcd_i2c_stream *unused, u8 address, u8 *bytes, size_t count)
{
	sprintf(strchr(bus.log, 0), "%s%02x:", bus.count ? " " : "", address);
	while (count--)
		sprintf(strchr(bus.log, 0), "%02x", *bytes++);
	bus.times[bus.count] = textlcd_now();
	return bus.failing & BIT(bus.count++) ? -ENXIO : 0;
}

static void warn(struct textlcd_native *unused, int err)
{
	bus.warnings++;
}

static void listen(u32 failing)
{
	*bus.log = 0;
	bus.count = 0;
	bus.failing = failing;
}

static void start(const char *light, u32 hz)
{
	const struct textlcd_light_chip *chip = textlcd_light_chips;

	while (strcmp(chip->name, light))
		chip++;
	stream = (struct textlcd_i2c_stream){ record, .address = CONTROLLER };
	textlcd_stream_set_clock(&stream, hz);
	textlcd_native_init(&native, &stream, chip, chip->address);
	native.light_warning = warn;
	native.link.ops->reset(&native.link);
	listen(0);
}

/* Return: the transfers, or the name of the error. */
static const char *light(u32 level, u32 color, u32 failing)
{
	int err;

	listen(failing);
	err = native.link.ops->backlight(&native.link, level, color);
	return err ? strerrorname_np(-err) : bus.log;
}

TEST(each_chip_gets_its_set_up_and_then_only_what_differs)
{
	static const struct {
		const char *name, *first, *dimmed, *recolored, *repaired;
	} chips[] = {
		{ "pca9633", "62:0000 62:08ff 62:0120 62:04ff 62:0380 62:0200", "62:0401 62:0301",
		  "62:0400 62:0201", "62:0000 62:08ff 62:0120 62:0400 62:0301 62:0201" },
		{ "sgm31323", "30:0007 30:06c0 30:0761 30:0800 30:0405", "30:0601 30:0701",
		  "30:0600 30:0801 30:0414", "30:0600 30:0701 30:0801 30:0414" },
		{ "sn3193", "6b:0304 6b:0200 6b:1d01 6b:0020 6b:04ff 6b:0700", "6b:0401 6b:0700",
		  "", "6b:0304 6b:0200 6b:1d01 6b:0020 6b:0401 6b:0700" },
		{ "sn3193-42ma", "6b:0300 6b:0200 6b:1d01 6b:0020 6b:04ff 6b:0700",
		  "6b:0401 6b:0700", "", "6b:0300 6b:0200 6b:1d01 6b:0020 6b:0401 6b:0700" },
		{ "dfrobot-rgb2", "2d:01ff 2d:0280 2d:0300", "2d:0101 2d:0201", "2d:0100 2d:0301",
		  "2d:0100 2d:0201 2d:0301" },
	};

	ASSERT_EQ(TEXTLCD_LIGHT_CHIPS, ARRAY_SIZE(chips));
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		start(chips[i].name, 0);
		EXPECT_EQ(!!*chips[i].recolored, native.link.has_color);
		EXPECT_EQ(255, native.link.max_brightness);
		EXPECT_STREQ(chips[i].first, light(255, 0xff8000, 0));
		EXPECT_STREQ("", light(255, 0xff8000, 0));
		EXPECT_STREQ(chips[i].dimmed, light(1, 0xff8000, 0));
		EXPECT_STREQ(chips[i].recolored, light(1, 0x008001, 0));
		native.link.ops->reset(&native.link);
		EXPECT_STREQ(chips[i].repaired, light(1, 0x008001, 0));
	}
}

TEST(a_chip_in_reset_need_not_answer_and_gets_its_time)
{
	start("sgm31323", 0);
	EXPECT_STREQ("30:0007 30:0600 30:0700 30:0800 30:0400", light(0, 0, BIT(0)));
	EXPECT_EQ(200 * NSEC_PER_USEC, bus.times[1] - bus.times[0]);

	start("sgm31323", 0);
	EXPECT_STREQ("30:0007 30:0600 3e:00 30:0007 30:0600 30:0700 30:0800 30:0400",
		     light(0, 0, BIT(1)));
}

TEST(a_failure_at_any_transfer_starts_the_chip_again)
{
	static const char all[] = "6b:0304 6b:0200 6b:1d01 6b:0020 6b:04ff 6b:0700";
	char wanted[2 * sizeof(all) + 8];

	for (int nth = 0; nth < 6; nth++) {
		start("sn3193", 0);
		sprintf(wanted, "%.*s 3e:00 %s", 8 * nth + 7, all, all);
		EXPECT_STREQ(wanted, light(255, 0, BIT(nth)));
	}
	EXPECT_EQ(0, bus.warnings);
}

TEST(a_lost_chip_is_tried_again_for_each_kind_of_change)
{
	static const struct {
		u32 level, color;
		bool repair;
		const char *sent;
	} changes[] = {
		{ 255, 0x010203, false, "" },
		{ 0, 0x010203, false, "2d:0100 2d:0200 2d:0300" },
		{ 255, 0x040506, false, "2d:0104 2d:0205 2d:0306" },
		{ 255, 0x010203, true, "2d:0101 2d:0202 2d:0303" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		start("dfrobot-rgb2", 0);
		EXPECT_STREQ("2d:0101 3e:00 2d:0101", light(255, 0x010203, BIT(0) | BIT(2)));
		if (changes[i].repair)
			native.link.ops->reset(&native.link);
		EXPECT_STREQ(changes[i].sent, light(changes[i].level, changes[i].color, 0));
		light(255, 0x070809, BIT(0) | BIT(2));
		EXPECT_EQ(i + 1, bus.warnings);
	}
}

static void write_byte(enum textlcd_transfer transfer, u8 value, u32 busy_ns)
{
	native.link.ops->write(&native.link, 1, transfer, value, busy_ns);
}

/* Return: how long after a reset the next byte may go, in milliseconds. */
static u64 rest_after_reset(void)
{
	u64 before = textlcd_now();

	listen(0);
	native.link.ops->reset(&native.link);
	return (max(stream.ready, before) - before) / NSEC_PER_MSEC;
}

TEST(a_controller_that_was_silent_gets_its_time_to_power_up)
{
	start("dfrobot-rgb2", 0);
	textlcd_sleep_until(stream.ready);
	EXPECT_EQ(0, rest_after_reset());

	EXPECT_STREQ("ENXIO", light(1, 1, BIT(0) | BIT(1)));
	EXPECT_EQ(50, rest_after_reset());
	EXPECT_STREQ("3e:00", bus.log);

	write_byte(TEXTLCD_DATA, 'a', 0);
	EXPECT_STREQ("ENXIO", light(1, 1, BIT(0)));
	listen(BIT(0));
	EXPECT_EQ(-ENXIO, native.link.ops->reset(&native.link));
	EXPECT_EQ(50, rest_after_reset());
	EXPECT_EQ(0, bus.warnings);
}

/* At 100 kHz a byte takes 90 us on the wire. */
TEST(each_byte_takes_the_shortest_form_that_outlasts_the_wait)
{
	static const struct {
		u32 busy_ns;
		const char *sent;
	} cases[] = {
		{ 90000, "3e:8081406162 3e:0082" },
		{ 90001, "3e:8081c061c0620082" },
		{ 180000, "3e:8081c061c0620082" },
		{ 180001, "3e:0081 3e:4061 3e:4062 3e:0082" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start("pca9633", 100000);
		write_byte(TEXTLCD_INSTRUCTION, 0x81, cases[i].busy_ns);
		write_byte(TEXTLCD_DATA, 'a', cases[i].busy_ns);
		write_byte(TEXTLCD_DATA, 'b', cases[i].busy_ns);
		write_byte(TEXTLCD_INSTRUCTION, 0x82, cases[i].busy_ns);
		native.link.ops->flush(&native.link);
		EXPECT_STREQ(cases[i].sent, bus.log);
	}
}

TEST(the_head_of_a_transfer_counts_as_waiting)
{
	start("pca9633", 100000);
	write_byte(TEXTLCD_INSTRUCTION, 1, NSEC_PER_MSEC);
	for (int i = 0; i < 60; i++)
		write_byte(TEXTLCD_DATA, 0, 0);
	EXPECT_EQ(NSEC_PER_MSEC - 3 * 90000, bus.times[1] - bus.times[0]);
	EXPECT_EQ(strlen("3e:0001 3e:") + 2 * 60, strlen(bus.log));
}

TEST(the_time_of_a_byte_at_each_clock)
{
	static const u32 clocks[][2] = {
		{ 0, 22500 }, { 1, 9000000 }, { 1000, 9000000 }, { 2000, 4500000 },
		{ 1000000, 9000 }, { 4000000000, 9 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		textlcd_stream_set_clock(&stream, clocks[i][0]);
		EXPECT_EQ(clocks[i][1], stream.byte_ns);
	}
}

TEST_HARNESS_MAIN
