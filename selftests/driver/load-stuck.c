// SPDX-License-Identifier: GPL-2.0
/* The kernel's i2c-gpio spins for most of a second in each transfer while its clock is held low. */
#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/crowd.h"

#define MOST_STALL_MS	50
#define FRAMES		8
#define REST_MS		41

/*
 * On Linux 6.1 nothing can interrupt that spinning, unless the kernel is
 * preemptible. There the bus has the short time-out that the overlays give theirs.
 */
static struct lcd_setup bit_banged(enum model_kind kind)
{
	bool old = strverscmp(read_file("/proc/sys/kernel/osrelease"), "6.12") < 0;

	need_counted_time();
	return (struct lcd_setup){
		.model = { kind, MODEL_BIT_BANGED, .cols = 16, .rows = 2 },
		.bus_properties = old ? "i2c-gpio,timeout-ms = <10>;" : "",
	};
}

static bool stall_was_short(const struct witness *witness)
{
	double stall_ms = witness_stall_ms(witness);

	ksft_print_msg("the longest stall was %.1f ms\n", stall_ms);
	return stall_ms <= MOST_STALL_MS;
}

FIXTURE(stuck) {
};

FIXTURE_VARIANT(stuck) {
	enum model_kind kind;
	unsigned int after_bytes;
};

FIXTURE_VARIANT_ADD(stuck, backpack) { MODEL_PCF8574 };
FIXTURE_VARIANT_ADD(stuck, backpack_within_a_transfer) { MODEL_PCF8574, 10 };
FIXTURE_VARIANT_ADD(stuck, newhaven) { MODEL_NHD_I2C };

FIXTURE_SETUP(stuck) {}
FIXTURE_TEARDOWN(stuck) {}

TEST_F(stuck, clock_stalls_no_process)
{
	struct lcd_setup setup = bit_banged(variant->kind);
	struct lcd *lcd = lcd_start(&setup);
	struct witness *witness;

	lcd_say(lcd, "sound");
	ASSERT_TRUE(lcd_shows(lcd, "sound"));

	witness = witness_start();
	hold_clock(lcd, variant->after_bytes);
	lcd_print(lcd, "\fheld low");
	EXPECT_EQ(-1, fsync(lcd->fd));
	sleep_ms(500);
	EXPECT_TRUE(stall_was_short(witness));

	free_clock(lcd);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "held low", 5000));
}

TEST(clock_stuck_from_the_first_paint_to_the_last_stalls_no_process)
{
	struct lcd_setup setup = bit_banged(MODEL_PCF8574);
	struct lcd *lcd = lcd_start(&setup);
	struct witness *witness;

	lcd_unbind(lcd);
	/* The probe reads one byte, and the first paint meets the fault. */
	hold_clock(lcd, 2);
	witness = witness_start();
	lcd_bind(lcd);
	sleep_ms(1000);
	EXPECT_LT(0, lcd_counter(lcd, "bus_errors"));
	lcd_unbind(lcd);
	EXPECT_TRUE(stall_was_short(witness));
}

/* Puts a display on GPIO lines, and that @property on a pin of an expander on the bus. */
static bool survives_on_an_expander(const char *property)
{
	struct lcd_setup setup = bit_banged(MODEL_PCF8574);
	struct lcd *expander, *lcd;
	struct witness *witness;
	bool survived;

	if (*setup.bus_properties)
		skip_test("the model cannot give a bare bus a time-out");
	if (!load_module("gpio-pcf857x"))
		skip_test("the module gpio-pcf857x does not load");
	setup.model.flags |= MODEL_EXPANDER_GPIO;
	setup.driver = LCD_NO_DRIVER;
	expander = lcd_start(&setup);
	lcd = LCD_START(.properties = text("%s = <%u 3 0>;", property,
					   expander->info.gpio_phandle));

	witness = witness_start();
	hold_clock(expander, 0);
	lcd_print(lcd, "text\e[L-");
	sleep_ms(500);
	survived = stall_was_short(witness);
	free_clock(expander);
	lcd_destroy(lcd);
	return survived;
}

TEST(backlight_behind_a_stuck_clock_stalls_no_process)
{
	ASSERT_TRUE(survives_on_an_expander("backlight-gpios"));
}

TEST(line_behind_a_stuck_clock_stalls_no_process)
{
	ASSERT_TRUE(survives_on_an_expander("rs-gpios"));
}

TEST(flood_on_a_stuck_clock_leaves_the_cpu_to_others)
{
	struct lcd_setup setup = bit_banged(MODEL_PCF8574);
	struct lcd *lcd = lcd_start(&setup);
	struct witness *witness = witness_start();
	double share;

	hold_clock(lcd, 0);
	start_flood(lcd, FLOOD_SYNCS);
	sleep_ms(5000);
	share = witness_share(witness);
	TH_LOG("the busy process had %.1f%%", share);
	EXPECT_LE(75, share);
	free_clock(lcd);
}

/* The mean over frames that are written while @stuck, if given, has a transfer to make */
static __u64 frame_us(struct lcd *lcd, struct lcd *stuck)
{
	__u64 sum = 0;

	for (int i = 0; i < FRAMES; i++) {
		const char *screen = full_screen(lcd, i);
		__u64 start;

		if (stuck)
			lcd_print(stuck, "%d", i);
		/* A wake-up that comes late counts too. */
		start = now_ns() + REST_MS * 1000000;
		sleep_ms(REST_MS);
		lcd_write(lcd, screen, strlen(screen));
		lcd_sync(lcd);
		sum += lcd_glass(lcd).time_ns - start;
	}
	return sum / FRAMES / 1000;
}

/*
 * The oldest kernel does not interrupt the spinning, and the newest does so only at a tick. There
 * a frame is slower, as the manual says, but must not wait for a stuck transfer of 800 ms to end.
 */
static __u64 longest_frame_us(__u64 alone)
{
	bool prompt = !strncmp(read_file("/proc/sys/kernel/osrelease"), "6.12.", strlen("6.12."));

	return prompt ? alone * 5 / 4 : 400000;
}

static bool keeps_its_speed(enum model_kind kind)
{
	struct lcd_setup setup = bit_banged(MODEL_PCF8574);
	struct lcd *stuck = lcd_start(&setup), *lcd = LCD_START(.model.kind = kind);
	__u64 alone = frame_us(lcd, NULL), beside;

	hold_clock(stuck, 0);
	beside = frame_us(lcd, stuck);
	free_clock(stuck);
	ksft_print_msg("%llu us alone, %llu us beside the stuck clock\n", alone, beside);
	return beside <= longest_frame_us(alone) && lcd_unharmed(lcd);
}

TEST(display_on_gpio_keeps_its_speed)
{
	ASSERT_TRUE(keeps_its_speed(MODEL_GPIO));
}

TEST(backpack_on_another_bus_keeps_its_speed)
{
	ASSERT_TRUE(keeps_its_speed(MODEL_PCF8574));
}

TEST(newhaven_on_another_bus_keeps_its_speed)
{
	ASSERT_TRUE(keeps_its_speed(MODEL_NHD_I2C));
}

TEST_HARNESS_MAIN
