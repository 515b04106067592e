// SPDX-License-Identifier: GPL-2.0
/* However displays are flooded, a busy process keeps three quarters of its share of the CPU. */
#include "kselftest_harness.h"
#include "lib/crowd.h"

#define MOST_DISPLAYS	3
#define SHORT_WAITS	"textlcd,exec-time-us = <40>;"
#define NO_WAITS	"textlcd,exec-time-us = <1>; textlcd,clear-time-us = <1>;"

FIXTURE(flood) {
};

FIXTURE_VARIANT(flood) {
	enum flood then;
	int displays;
	struct model_config model;
	const char *properties;
};

FIXTURE_VARIANT_ADD(flood, plain) { FLOOD_GOES_ON, 1, { .cols = 40 } };
FIXTURE_VARIANT_ADD(flood, with_fsync) { FLOOD_SYNCS, 1, { .cols = 40 } };
FIXTURE_VARIANT_ADD(flood, with_close) { FLOOD_CLOSES, 1, { .cols = 40 } };
FIXTURE_VARIANT_ADD(flood, with_repair) { FLOOD_REPAIRS, 1, { .cols = 40 } };
FIXTURE_VARIANT_ADD(flood, one_controller) { FLOOD_SYNCS, 1, { .bits = 8 } };
FIXTURE_VARIANT_ADD(flood, three_displays) { FLOOD_SYNCS, MOST_DISPLAYS, { .cols = 40 } };

FIXTURE_VARIANT_ADD(flood, short_waits) {
	FLOOD_SYNCS, 1, { .cols = 40, .exec_us = 29 }, SHORT_WAITS
};

FIXTURE_VARIANT_ADD(flood, no_waits) { FLOOD_SYNCS, 1, { .flags = MODEL_UNTIMED }, NO_WAITS };

FIXTURE_VARIANT_ADD(flood, busy_flag) {
	FLOOD_SYNCS, 1, { .flags = MODEL_RW_WIRED }, "textlcd,busy-flag;"
};

FIXTURE_VARIANT_ADD(flood, sleeping_lines) { FLOOD_SYNCS, 1, { .flags = MODEL_SLEEPING } };

FIXTURE_VARIANT_ADD(flood, bit_banged_backpack) {
	FLOOD_SYNCS, 1, { MODEL_PCF8574, MODEL_BIT_BANGED, .cols = 16, .rows = 2 }
};

FIXTURE_VARIANT_ADD(flood, newhaven_on_spi) { FLOOD_SYNCS, 1, { MODEL_NHD_SPI } };

FIXTURE_VARIANT_ADD(flood, bit_banged_newhaven) {
	FLOOD_SYNCS, 1, { MODEL_NHD_I2C, MODEL_BIT_BANGED }
};

FIXTURE_SETUP(flood)
{
	need_counted_time();
}

FIXTURE_TEARDOWN(flood) {}

TEST_F(flood, leaves_the_cpu_to_others)
{
	/* A writer that never waits is a busy process too, and has a right to half. */
	int fair_share = variant->then == FLOOD_GOES_ON ? 50 : 100;
	struct lcd *lcds[MOST_DISPLAYS];
	struct witness *witness;
	double share, stall_ms;

	for (int i = 0; i < variant->displays; i++)
		lcds[i] = LCD_START(variant->model, .properties = variant->properties);
	witness = witness_start();
	for (int i = 0; i < variant->displays; i++)
		start_flood(lcds[i], variant->then);

	/* Past the burst that a display is allowed */
	sleep_ms(600);
	stall_ms = witness_stall_ms(witness);
	EXPECT_GE(50, stall_ms);

	for (int i = 0; i < variant->displays; i++)
		lcd_zero_counts(lcds[i]);
	witness_reset(witness);
	sleep_ms(1000);
	share = witness_share(witness);
	TH_LOG("the busy process had %.1f%%, and stalled for %.1f ms; %u cells a second", share,
	       stall_ms, lcd_counts(lcds[0]).ddram_writes);
	EXPECT_LE(fair_share * 3, share * 4);

	for (int i = 0; i < variant->displays; i++) {
		const struct model_config *config = &lcds[i]->info.config;
		unsigned int cells = 2 * config->cols * config->rows;

		/* Resting for good would spare the CPU too. A bit-banged bus rests longest. */
		if (lcd_counts(lcds[i]).ddram_writes < cells)
			sleep_ms(500);
		EXPECT_LE(cells, lcd_counts(lcds[i]).ddram_writes);
		EXPECT_TRUE(lcd_unharmed(lcds[i]));
	}
}

TEST_HARNESS_MAIN
