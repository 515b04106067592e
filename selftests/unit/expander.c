// SPDX-License-Identifier: GPL-2.0
/* The transfers to each kind of port expander, and which pins a wiring may leave out. */
#include "lib/unit.h"
#include "protocol/clock.h"
#include "protocol/expander.h"

#define PCF8574		"textlcd,hd44780-pcf8574"
#define MCP23008	"textlcd,hd44780-mcp23008"
#define MCP23017	"textlcd,hd44780-mcp23017"
#define PLATE		"adafruit,rgb-lcd-plate"
#define SIGNAL(name)	TEXTLCD_SIGNAL_##name

static struct textlcd_i2c_stream stream;
static struct textlcd_expander expander;

/* The log has the bytes of each write, and ? with the register of each read, which gives @found. */
static struct {
	char log[512];
	int found;
	int count;
	int failing;
} bus;

static int record(struct textlcd_i2c_stream *unused, u8 address, u8 *bytes, size_t count)
{
	while (count--)
		sprintf(strchr(bus.log, 0), "%02x%s", *bytes++, count ? "" : " ");
	return ++bus.count == bus.failing ? -EIO : 0;
}

static int answer(struct textlcd_i2c_stream *unused, int reg)
{
	sprintf(strchr(bus.log, 0), reg == TEXTLCD_NO_REGISTER ? "? " : "?%02x ", reg);
	return ++bus.count == bus.failing ? -EIO : bus.found;
}

/* A bare MCP23017 gets a wiring on both ports. */
static struct textlcd_link *start(const char *compatible)
{
	const struct textlcd_board *board = textlcd_board_find(compatible);
	struct textlcd_wiring wiring = {};

	if (!strcmp(compatible, MCP23017))
		wiring = (struct textlcd_wiring){ { 1, 2, 4, 8, 0x100, 0, 0x200 } };
	textlcd_board_complete(board, &wiring);
	stream = (struct textlcd_i2c_stream){ record, answer };
	textlcd_stream_set_clock(&stream, 100000);
	textlcd_expander_init(&expander, &stream, board, &wiring);
	*bus.log = 0;
	bus.count = 0;
	return &expander.link;
}

static const struct {
	const char *board;
	int found;
	bool was_off;
	const char *sent;
} resets[] = {
	{ PCF8574, 0x08, false, "? 00 " },
	{ PCF8574, 0x05, true, "? 01 00 " },
	{ PCF8574, 0x0e, true, "? f2 00 " },
	{ MCP23008, 0x01, false, "0520 ?00 ?0a 0a00 0001 0100 0600 " },
	{ MCP23008, 0xff, true, "0520 ?00 ?0a 0a7b 0a00 0001 0100 0600 " },
	{ MCP23017, 0x00, false,
	  "0500 0a20 ?00 ?01 ?14 ?15 140000 00f0 01fc 0200 0300 0c00 0d00 " },
	{ PLATE, 0x01, true,
	  "0500 0aa0 ?00 ?10 ?0a ?1a 1a01 0ac0 003f 1000 0100 1100 061f 1600 " },
};

TEST(a_reset_brings_each_chip_to_rest_and_waits_if_it_was_off)
{
	for (size_t i = 0; i < ARRAY_SIZE(resets); i++) {
		struct textlcd_link *link = start(resets[i].board);

		bus.found = resets[i].found;
		EXPECT_EQ(0, link->ops->reset(link));
		EXPECT_STREQ(resets[i].sent, bus.log);
		EXPECT_EQ(resets[i].was_off ? 50 * NSEC_PER_MSEC : 0, stream.ready - textlcd_now());
	}
}

TEST(a_reset_ends_at_any_transfer_that_fails)
{
	for (size_t i = 0; i < ARRAY_SIZE(resets); i++) {
		bus.found = resets[i].found;
		bus.failing = 0;
		for (const char *word = resets[i].sent; (word = strchr(word + 1, ' '));) {
			struct textlcd_link *link = start(resets[i].board);

			bus.failing++;
			EXPECT_EQ(-EIO, link->ops->reset(link));
			EXPECT_EQ(bus.failing, bus.count);
		}
	}
}

/* At 100 kHz a byte takes 90 us on the wire. */
TEST(a_short_wait_is_filled_with_bytes_and_a_long_one_is_slept)
{
	static const struct {
		const char *board;
		u32 busy_ns;
		const char *sent;
	} cases[] = {
		{ PCF8574, 90000, "141024202135314541 " },
		{ PCF8574, 90001, "14102420202135314541 " },
		{ PCF8574, 810000, "1410242020202020202020202135314541 " },
		{ PCF8574, 810001, "14102420 2135314541 " },
		{ MCP23017, 180000, "14010101000201020002020303030204030402 " },
		{ MCP23017, 180001, "140101010002010200020002020303030204030402 " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct textlcd_link *link = start(cases[i].board);

		link->ops->write(link, 1, TEXTLCD_INSTRUCTION, 0x12, cases[i].busy_ns);
		link->ops->write(link, 1, TEXTLCD_DATA, 0x34, 0);
		link->ops->flush(link);
		EXPECT_STREQ(cases[i].sent, bus.log);
	}
}

/* The plate's red and green are bits 6 and 7 of port A, its blue is bit 0 of B, and low is on. */
TEST(a_part_of_a_colour_is_on_from_half_of_the_strongest)
{
	static const struct {
		u32 color;
		const char *sent;
	} cases[] = {
		{ 0x000000, "" }, { 0x010000, "1a01 0a80 " }, { 0x804000, "1a01 0a00 " },
		{ 0x803f00, "1a01 0a80 " }, { 0x3f8040, "1a00 0a40 " }, { 0x403f80, "1a00 0a80 " },
		{ 0x3f803f, "1a01 0a40 " }, { 0x3f3f80, "1a00 0ac0 " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct textlcd_link *link = start(PLATE);

		link->ops->backlight(link, 1, cases[i].color);
		link->ops->backlight(link, 1, cases[i].color);
		EXPECT_STREQ(cases[i].sent, bus.log);
	}
}

TEST(a_wiring_is_completed_from_its_board)
{
	static const struct {
		const char *board;
		struct textlcd_wiring given;
		enum textlcd_signal fault;
		u16 rw, lights;
		bool active_low;
	} cases[] = {
		{ PCF8574, {}, TEXTLCD_SIGNALS, 0x02, 0x08 },
		{ PCF8574, { .light_active_low = true }, TEXTLCD_SIGNALS, 0x02, 0x08, true },
		{ PCF8574, { { [SIGNAL(E2)] = 0x02 } }, TEXTLCD_SIGNALS, 0, 0x08 },
		{ PCF8574, { { [SIGNAL(E2)] = 0x08 } }, TEXTLCD_SIGNALS, 0x02, 0 },
		{ PCF8574, { { [SIGNAL(LIGHT)] = 0x02 } }, TEXTLCD_SIGNALS, 0, 0x02 },
		{ PCF8574, { { [SIGNAL(RW)] = 0x08 } }, TEXTLCD_SIGNALS, 0x08, 0 },
		{ PLATE, {}, TEXTLCD_SIGNALS, 0x4000, 0x1c0, true },
		{ PLATE, { { [SIGNAL(E2)] = 0x100 } }, TEXTLCD_SIGNALS, 0x4000, 0 },
		{ PLATE, { { [SIGNAL(LIGHT)] = 0x20 } }, TEXTLCD_SIGNALS, 0x4000, 0x20 },
		{ PLATE, { { [SIGNAL(E2)] = 0x10 } }, SIGNAL(E2) },
		{ PCF8574, { { [SIGNAL(E1)] = 0x01 } }, SIGNAL(RS) },
		{ PCF8574, { { [SIGNAL(BLUE)] = 0x80 } }, SIGNAL(BLUE) },
		{ MCP23017, { { 1, 2, 4, 8, 16 } }, SIGNAL(RS) },
		{ MCP23017, {}, SIGNAL(DB4) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct textlcd_wiring wiring = cases[i].given;

		EXPECT_EQ(cases[i].fault,
			  textlcd_board_complete(textlcd_board_find(cases[i].board), &wiring));
		if (cases[i].fault != TEXTLCD_SIGNALS)
			continue;
		EXPECT_EQ(cases[i].rw, wiring.pins[SIGNAL(RW)]);
		EXPECT_EQ(cases[i].lights, textlcd_wiring_lights(&wiring));
		EXPECT_EQ(cases[i].active_low, wiring.light_active_low);
	}
}

TEST_HARNESS_MAIN
