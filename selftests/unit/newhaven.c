// SPDX-License-Identifier: GPL-2.0
/* The bytes that go to a Newhaven module, and the time between them. */
#include "lib/stream.h"
#include "lib/unit.h"
#include "protocol/clock.h"
#include "protocol/modules.h"
#include "protocol/newhaven.h"

#define WIRE_MAX	1024

/* A module's bus, and what the last paint sent over it: each byte, and when it had arrived */
static struct {
	struct display display;
	struct textlcd_newhaven nh;
	struct textlcd_painter painter;
	u8 bytes[WIRE_MAX];
	u64 ns[WIRE_MAX];
	size_t count;
	int error;
} wire;

static int record(struct textlcd_newhaven *nh, const u8 *bytes, size_t count)
{
	while (count--) {
		textlcd_sleep_until(textlcd_now() + nh->byte_ns);
		wire.ns[wire.count] = textlcd_now();
		wire.bytes[wire.count++] = *bytes++;
	}
	return wire.error;
}

static int paint(const char *bytes)
{
	wire.count = 0;
	say(&wire.display, bytes);
	return textlcd_paint(&wire.painter, &wire.display.frame, TEXTLCD_PAINT_CHANGES);
}

/* With @baud 0, the bus is I2C or SPI. */
static void start(int rows, u32 baud)
{
	struct textlcd_panel *panel = &wire.display.panel;

	*panel = textlcd_modules[TEXTLCD_NHD_0220D3Z];
	panel->rows = rows;
	textlcd_screen_init(&wire.display.screen, panel, TEXTLCD_SWITCHES);
	textlcd_newhaven_init(&wire.nh, panel, record);
	if (baud)
		textlcd_newhaven_use_baud(&wire.nh, baud);
	textlcd_painter_init(&wire.painter, &wire.nh.protocol);
	paint("");
}

#define ENDS_WITH(tail)	ends_with(tail, sizeof(tail) - 1)
#define SENT(all)	sent(all, sizeof(all) - 1)

static bool ends_with(const char *tail, size_t size)
{
	return wire.count >= size && !memcmp(wire.bytes + wire.count - size, tail, size);
}

static bool sent(const char *all, size_t size)
{
	return wire.count == size && ends_with(all, size);
}

TEST(each_change_is_its_command)
{
	start(2, 9600);
	paint("\e[1;11Hx");
	EXPECT_TRUE(SENT("\xfe\x45\x0ax"));
	paint("\e[1;11Hx\e[L+\e[LD");
	EXPECT_TRUE(SENT(""));
	paint("\n\e[LC\e[LB");
	EXPECT_TRUE(SENT("\xfe\x45\x40\xfe\x47\xfe\x4b"));
	paint("\e[?25l\e[Ld");
	EXPECT_TRUE(SENT("\xfe\x42\xfe\x48\xfe\x4c"));
	paint("\e[L-");
	EXPECT_TRUE(SENT("\xfe\x53\x01"));
	set(&wire.display, TEXTLCD_IOC_SET_CONTRAST, 50);
	paint("\e[L+");
	EXPECT_TRUE(SENT("\xfe\x52\x32\xfe\x53\x08"));
	paint("\e[LG30102030405060708;\3");
	EXPECT_TRUE(SENT("\xfe\x54\3\1\2\3\4\5\6\7\x08\xfe\x45\x40\3"));
}

TEST(waits_count_from_the_last_byte)
{
	static const u32 bauds[] = { 0, 9600, 115200 };

	for (size_t n = 0; n < ARRAY_SIZE(bauds); n++) {
		u64 power_on = textlcd_now();

		start(2, bauds[n]);
		EXPECT_GE(wire.ns[0] - power_on, 500 * NSEC_PER_MSEC);
		set(&wire.display, TEXTLCD_IOC_SET_CONTRAST, 1);
		paint("some text\e[L-");
		for (size_t i = 1; i < wire.count; i++)
			EXPECT_GE(wire.ns[i] - wire.ns[i - 1], 150 * NSEC_PER_USEC);

		ASSERT_TRUE(ENDS_WITH("\xfe\x52\x01\xfe\x53\x01"));
		EXPECT_GE(wire.ns[wire.count - 3] - wire.ns[wire.count - 4],
			  5 * NSEC_PER_MSEC + wire.nh.byte_ns);
	}
}

/* 0x61 and 0x62 store the baud rate and the address. They are also a, b, and two cells. */
TEST(no_lost_byte_makes_a_command_that_stores)
{
	static const char *const texts[] = {
		"ab", "\e[4;14Hb", "\e[4;15Ha", "\376a\e[Ld", "a\e[LD",
	};
	unsigned int seed = 1;
	u8 last[2] = {};

	start(4, 9600);
	for (int n = 0; n < 5000; n++) {
		if (pick(&seed, 2))
			random_change(&seed, &wire.display);
		paint(texts[pick(&seed, ARRAY_SIZE(texts))]);
		for (size_t i = 0; i < wire.count; i++) {
			if (last[0] == 0xfe || last[1] == 0xfe)
				ASSERT_TRUE(wire.bytes[i] != 0x61 && wire.bytes[i] != 0x62);
			last[0] = last[1];
			last[1] = wire.bytes[i];
		}
	}
}

TEST(stored_settings)
{
	static const u32 bauds[] = { 300, 1200, 2400, 9600, 14400, 19200, 57600, 115200 };

	start(2, 9600);
	for (u8 i = 0; i < ARRAY_SIZE(bauds); i++) {
		ASSERT_EQ(0, textlcd_newhaven_store_baud(&wire.nh, bauds[i]));
		EXPECT_TRUE(ends_with((char []){ 0xfe, 0x61, i + 1 }, 3));
	}
	ASSERT_EQ(0, textlcd_newhaven_store_address(&wire.nh, 0x28));
	EXPECT_TRUE(ENDS_WITH("\xfe\x62\x50"));
	ASSERT_EQ(0, textlcd_newhaven_show_setting(&wire.nh, TEXTLCD_SETTING_BAUD));
	EXPECT_TRUE(ENDS_WITH("\xfe\x71"));

	wire.count = 0;
	EXPECT_EQ(-EINVAL, textlcd_newhaven_store_baud(&wire.nh, 38400));
	EXPECT_EQ(-EINVAL, textlcd_newhaven_store_address(&wire.nh, 0x07));
	EXPECT_EQ(-EINVAL, textlcd_newhaven_store_address(&wire.nh, 0x78));
	EXPECT_EQ(-EINVAL, textlcd_newhaven_show_setting(&wire.nh, 3));
	EXPECT_TRUE(SENT(""));
}

TEST(after_an_error_everything_is_sent_again)
{
	start(2, 0);
	wire.error = -ETIMEDOUT;
	EXPECT_EQ(-ETIMEDOUT, paint("text"));
	EXPECT_EQ(1, wire.count);

	wire.error = 0;
	EXPECT_EQ(0, paint(""));
	EXPECT_NE(NULL, memmem(wire.bytes, wire.count, "text    ", 8));
	EXPECT_TRUE(ENDS_WITH("\xfe\x41\xfe\x52\x28\xfe\x53\x08"));
}

/* Return: the microseconds that the module gets for the last command. */
static u64 time_for_last(void)
{
	return (wire.nh.ready - wire.ns[wire.count - 1]) / NSEC_PER_USEC;
}

TEST(each_command_gets_its_own_time)
{
	static const struct {
		const char *bytes;
		u64 us;
	} steps[] = {
		{ "0123456789abcdef", 150 }, { "\f", 2000 }, { "\e[LC", 2000 }, { "\e[Lc", 2000 },
		{ "\e[LB", 150 }, { "\e[Lb", 150 }, { "\e[LG01f;", 200 }, { "\e[L-", 150 },
	};
	static const u64 shown_us[] = { 4000, 10000, 4000 };

	start(2, 0);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		paint(steps[i].bytes);
		EXPECT_EQ(steps[i].us, time_for_last());
	}
	for (u32 setting = 0; setting < ARRAY_SIZE(shown_us); setting++) {
		textlcd_newhaven_show_setting(&wire.nh, setting);
		EXPECT_TRUE(ends_with((char []){ 0xfe, 0x70 + setting }, 2));
		EXPECT_EQ(shown_us[setting], time_for_last());
		EXPECT_EQ(wire.nh.ready, textlcd_now());
	}
	textlcd_newhaven_store_baud(&wire.nh, 300);
	EXPECT_EQ(3000, time_for_last());
	ASSERT_EQ(0, textlcd_newhaven_store_address(&wire.nh, 0x08));
	ASSERT_EQ(0, textlcd_newhaven_store_address(&wire.nh, 0x77));
	EXPECT_EQ(3000, time_for_last());
}

#define ALIGN_ON	"\xfe\x41\xfe\x41\xfe\x41\xfe\x41\xfe\x41\xfe\x41"

TEST(a_start_and_a_repair_first_end_any_command)
{
	start(2, 0);
	EXPECT_TRUE(SENT("\x51" ALIGN_ON
			 "\xfe\x51\xfe\x48\xfe\x4c\xfe\x41\xfe\x52\x28\xfe\x53\x08"));
	EXPECT_EQ(10 * NSEC_PER_MSEC, wire.ns[1] - wire.ns[0]);

	for (int failed = 0; failed < 2; failed++) {
		wire.error = -failed;
		paint("x");
		wire.error = 0;
		wire.count = 0;
		textlcd_paint(&wire.painter, &wire.display.frame, TEXTLCD_PAINT_REPAIR);
		EXPECT_EQ(0, memcmp(wire.bytes, ALIGN_ON "\xfe\x46", 14));
		EXPECT_EQ((failed ? 500 : 10) * NSEC_PER_MSEC, wire.ns[1] - wire.ns[0]);
		EXPECT_EQ(2 * NSEC_PER_MSEC, wire.ns[14] - wire.ns[13]);
	}
}

#define SEEK	"\xfe\x45"
#define RIGHT	"\xfe\x4a"

/* Glyph 1 is defined. The cells 13 and 14 of the last row have the addresses that store. */
TEST(the_cursor_is_set_only_where_it_must_be)
{
	static const char *const cases[][2] = {
		{ "x  y   z", SEEK "\x40x  y" SEEK "\x47z" },
		{ "\1\1x", SEEK "\x40\1" SEEK "\x41\1x" },
		{ "x \1", SEEK "\x40x" SEEK "\x42\1" },
		{ "\e[2;20Hxy", SEEK "\x14y" SEEK "\x53x" },
		{ "\e[4;14Hx", SEEK "\x60 x" },
		{ "\e[4;15Hx", SEEK "\x60  x" },
		{ "\e[4;13Hx\1\1\1", SEEK "\x60x\1\1" SEEK "\x63\1" },
		{ "\e[4;12Hx \1", SEEK "\x5fx \1" },
		{ "\e[4;14H\e[LB", SEEK "\x60" RIGHT "\xfe\x4b" },
		{ "\e[4;15H\e[LB", SEEK "\x60" RIGHT RIGHT "\xfe\x4b" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(4, 0);
		paint("\e[LG11f;\n");
		paint(cases[i][0]);
		EXPECT_TRUE(sent(cases[i][1], strlen(cases[i][1])))
			TH_LOG("case %zu", i);
	}
}

TEST(each_command_that_may_move_the_cursor_makes_its_place_unknown)
{
	static const char *const between[] = { "", "\e[LG11f;", "\e[LB\e[Lb\e[Ld" };

	for (size_t i = 0; i < ARRAY_SIZE(between); i++) {
		start(2, 0);
		paint("x");
		paint(between[i]);
		paint("y");
		EXPECT_TRUE(ENDS_WITH(SEEK "\1y") == !!i && ENDS_WITH("y"));
	}
}

TEST(a_display_that_is_off_stays_off_through_a_check_which_sends_no_levels)
{
	start(2, 0);
	paint("\e[Ld");
	wire.count = 0;
	textlcd_paint(&wire.painter, &wire.display.frame, TEXTLCD_PAINT_CHECK);
	EXPECT_EQ(NULL, memchr(wire.bytes, 0x41, wire.count));
	EXPECT_TRUE(ENDS_WITH("\xfe\x48\xfe\x4c\xfe\x42"));

	wire.count = 0;
	textlcd_newhaven_show_setting(&wire.nh, TEXTLCD_SETTING_BAUD);
	EXPECT_EQ(12 + 2, wire.count);
}

TEST(a_clear_is_sent_for_sixteen_blanks_and_no_text)
{
	static const struct {
		const char *before, *after;
		bool clears;
	} cases[] = {
		{ "0123456789abcde", "\f" }, { "0123456789abcdef", "\f", true },
		{ "0123456789abcdefg", "\f\e[2;20Hx" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(2, 0);
		paint(cases[i].before);
		paint(cases[i].after);
		EXPECT_EQ(cases[i].clears, SENT("\xfe\x51"));
		paint("");
		EXPECT_TRUE(SENT(""));
	}
}

TEST(sizes_and_the_time_of_a_byte)
{
	for (u32 cols = 15; cols <= 21; cols++) {
		for (u32 rows = 1; rows <= 4; rows++) {
			u32 size = 100 * cols + rows;

			EXPECT_EQ(size == 1602 || size == 2002 || size == 2004,
				  textlcd_newhaven_has_size(cols, rows));
		}
	}
	start(2, 9600);
	EXPECT_EQ(1041670, wire.nh.byte_ns);
}

TEST_HARNESS_MAIN
