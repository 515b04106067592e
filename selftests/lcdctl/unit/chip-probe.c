// SPDX-License-Identifier: GPL-2.0
/*
 * Setup finds each wiring of backpacks[] in the catalogue, whatever the controller holds. A model
 * takes the bus's place. If a new wiring fails here, reading cannot tell it from the others:
 * make it a board of its own, as Documentation/architecture.rst says.
 */

#include "../../models/panel.h"
#include "lib/bus/i2c-dev.h"
#include "lib/unit.h"
#include "lcdctl/setup/chip-probe.h"
#include "lib/spec/parse.h"

/* An address and a byte, at 400 kHz */
#define TRANSFER_NS	45000

/* The model's name for each signal of a wiring; DB4 to DB7 go by their numbers. */
static const __u8 model_pins[] = {
	4, 5, 6, 7,
	[TEXTLCD_SIGNAL_E1] = MODEL_PIN_E1, [TEXTLCD_SIGNAL_RS] = MODEL_PIN_RS,
	[TEXTLCD_SIGNAL_RW] = MODEL_PIN_RW, [TEXTLCD_SIGNAL_LIGHT] = MODEL_PIN_LED,
};

/* How the last program left the controller's interface */
enum phase { EIGHT_BITS, IN_STEP, HALF_AN_INSTRUCTION, HALF_A_CHARACTER, PHASES };

/**
 * struct state - a backpack as setup finds it
 * @board: the index of its wiring
 * @inverted: its light is on when low
 * @at_rest: a program has left its pins low; otherwise all are high
 * @phase: see there
 * @last: the byte that was written last
 * @fill: what all the memory holds
 * @address: the address counter
 */
struct state {
	int board;
	bool inverted;
	bool at_rest;
	enum phase phase;
	u8 last;
	u8 fill;
	u8 address;
};

static struct textlcd_wiring wirings[MAX_NAMES];
static int known;
static struct panel model;
static __s64 now;

static int model_write(struct textlcd_i2c_stream *stream, u8 address, u8 *bytes, size_t count)
{
	while (count--)
		backpack_write(&model, *bytes++, now += TRANSFER_NS);
	return 0;
}

static int model_read(struct textlcd_i2c_stream *stream, int reg)
{
	return backpack_read(&model, now += TRANSFER_NS);
}

char *i2c_dev_open(struct i2c_dev *dev, const struct spec *spec)
{
	*dev = (struct i2c_dev){ .stream = { model_write, model_read }, .fd = -1 };
	return NULL;
}

char *i2c_dev_check_answer(const struct i2c_dev *dev, int answer)
{
	return NULL;
}

static void plug_in(const struct state *state)
{
	struct model_config config = {
		MODEL_PCF8574, MODEL_WARM | MODEL_RW_WIRED | MODEL_LED_GPIO,
		.cols = 16, .rows = 2, .chips = 1, .bits = 4, .exec_us = 55, .clear_us = 2170,
	};
	struct chip *chip = model.chip;

	config.flags |= state->inverted ? MODEL_LED_ACTIVE_LOW : 0;
	memset(config.expander, MODEL_PIN_NONE, sizeof(config.expander));
	for (int signal = 0; signal < ARRAY_SIZE(model_pins); signal++)
		if (wirings[state->board].pins[signal])
			config.expander[ffs(wirings[state->board].pins[signal]) - 1] =
				model_pins[signal];
	panel_init(&model, &config, now);
	backpack_power_on(&model);
	if (state->at_rest)
		backpack_write(&model, 0, now);

	memset(chip->reg.ddram, state->fill, sizeof(chip->reg.ddram));
	memset(chip->reg.cgram, state->fill, sizeof(chip->reg.cgram));
	chip->reg.two_lines = true;
	chip->reg.address = state->address;
	chip->reg.eight_bit = state->phase == EIGHT_BITS;
	chip->reg.second_nibble = state->phase > IN_STEP;
	chip->first_rs = state->phase == HALF_A_CHARACTER;
	chip->first_nibble = state->address << 4;
	chip->prefetch = state->last;
	chip->resets = 2;
}

/* Return: whether the wiring is found among @count from @first on, with no fight on the bus. */
static bool is_found(const struct state *state, int first, int count)
{
	bool light_is_low = state->inverted;
	int found;

	plug_in(state);
	probe_open(&(struct spec){});
	found = probe_find_wiring(wirings + first, count, &light_is_low);
	return found == state->board - first && light_is_low != state->inverted &&
	       !model.counts.violations[MODEL_BUS_FIGHT];
}

/* Return: in how many of the states with these three bytes the search goes wrong. */
static unsigned int misses(u8 last, u8 fill, u8 address)
{
	unsigned int count = 0;

	for (int n = 0; n < 4 * PHASES * known; n++) {
		struct state state = {
			n / 4 / PHASES, n & 1, n & 2, n / 4 % PHASES, last, fill, address
		};

		count += !is_found(&state, 0, known) || !is_found(&state, state.board, 1);
	}
	return count;
}

FIXTURE(search) {};

FIXTURE_SETUP(search)
{
	struct spec spec = spec_of(catalogue);

	for (const struct variant *each = entry_variants(spec.entry); each->what; each++) {
		ASSERT_EQ(NULL, spec_parse_keys(&spec, each->keys));
		ASSERT_EQ(NULL, spec_wiring(&spec, &wirings[known]));
		/* Setup can find a wiring without R/W only by asking. */
		if (wirings[known].pins[TEXTLCD_SIGNAL_RW])
			known++;
	}
	ASSERT_LE(3, known);
}

FIXTURE_TEARDOWN(search) {}

TEST_F(search, after_any_byte)
{
	unsigned int count = 0;

	for (int last = 0; last <= 0xff; last++)
		count += misses(last, ' ', 0x00) + misses(last, last, 0x0f) +
			 misses(last, 0xff, 0x4f);
	EXPECT_EQ(0, count);
}

TEST_F(search, at_any_address)
{
	unsigned int count = 0;

	for (int address = 0; address <= 0x7f; address++)
		count += misses(0xff, 0xff, address) + misses(' ', ' ', address);
	EXPECT_EQ(0, count);
}

/* Nearly every backpack has the first wiring, and must not suffer for a rare one. */
TEST_F(search, keeps_every_bus_time_in_the_usual_wiring)
{
	for (int n = 0; n < 2 * PHASES; n++) {
		struct state state = { .at_rest = n & 1, .phase = n / 2, .last = ' ', .fill = ' ' };

		ASSERT_TRUE(is_found(&state, 0, known));
		for (int kind = 0; kind < MODEL_VIOLATIONS; kind++)
			ASSERT_EQ(0, model.counts.violations[kind]);
	}
}

TEST_HARNESS_MAIN
