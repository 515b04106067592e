// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl --i2c: every display on I2C, with no driver and no timing violation
 */

#include <signal.h>

#include "kselftest_harness.h"
#include "lib/newhaven.h"
#include "lib/tool.h"

#define G	LCD_ANY_GLYPH

static struct lcd *bare(struct model_config model)
{
	if (!load_module("i2c-dev"))
		fail_test("there is no i2c-dev");
	return LCD_START(model, .driver = LCD_NO_DRIVER);
}

/* @rest follows the address directly. */
static char *direct(const struct lcd *lcd, const char *rest)
{
	return text("lcdctl --i2c %s:%#x%s", lcd->info.port + strlen("i2c-"),
		    lcd->info.config.address, rest);
}

/* The models' buses declare no rate here, and run as fast as lcdctl then allows for. */
TEST(each_kind_from_power_on_and_again)
{
	static const struct {
		struct model_config model;
		const char *options;
	} cases[] = {
		{ { MODEL_PCF8574 }, " --size 20x4" },
		{ { MODEL_PCF8574 }, " --model bthq42008vss" },
		{ { MODEL_PCF8574, MODEL_LED_ACTIVE_LOW,
		    .expander = { 4, 5, 6, 7, MODEL_PIN_E1, MODEL_PIN_RW, MODEL_PIN_RS,
				  MODEL_PIN_LED } },
		  ",d4=0,d5=1,d6=2,d7=3,e=4,rw=5,rs=6,bl=7,bl_active_low" },
		{ { MODEL_MCP23008 }, " --model mcp23008" },
		{ { MODEL_MCP23017 }, ",rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7 --model mcp23017" },
		{ { MODEL_PLATE }, " --model adafruit-plate" },
		{ { MODEL_AIP31068, .led_chip = MODEL_SGM31323 },
		  ",bl_chip=sgm31323 --model aip31068" },
		{ { MODEL_ST7032, MODEL_5V, .led_chip = MODEL_PCA9633, .led_address = 0x60 },
		  ",5v,bl_chip=pca9633,bl_addr=0x60 --model st7032" },
		{ { MODEL_ST7036, .led_chip = MODEL_SN3193 }, ",bl_chip=sn3193 --model st7036" },
		{ { MODEL_NHD_I2C, .clock_hz = 50000 }, " --model nhd-0220d3z" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct model_config model = cases[i].model;
		struct lcd *lcd;
		char *line;

		model.clock_hz = model.clock_hz ?: 400000;
		lcd = bare(model);
		line = direct(lcd, cases[i].options);
		ASSERT_TRUE(draws(lcd, text("%s print -e 'one\\nżwo'", line), "one\n" G "wo"));
		ASSERT_TRUE(draws(lcd, text("%s print again", line), "again"));
		ASSERT_NE(0, lcd_glass(lcd).backlight);
		ASSERT_TRUE(lcd_unharmed(lcd))
			TH_LOG("with %s", line);
		lcd_destroy(lcd);
	}
}

TEST(each_light_is_full_and_dark_within_its_rating)
{
	static const char *const names[] = {
		[MODEL_PCA9633] = "pca9633", [MODEL_SGM31323] = "sgm31323",
		[MODEL_SN3193] = "sn3193", [MODEL_SN3193_42MA] = "sn3193-42ma",
		[MODEL_DFROBOT_RGB2] = "dfrobot-rgb2",
	};

	for (size_t chip = MODEL_PCA9633; chip < ARRAY_SIZE(names); chip++) {
		struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068, .led_chip = chip });
		char *line = direct(lcd, text(",bl_chip=%s --model aip31068", names[chip]));

		EXPECT_TRUE(draws(lcd, text("%s print lit", line), "lit"));
		EXPECT_EQ(255, lcd_glass(lcd).backlight);
		EXPECT_TRUE(works(text("%s backlight 0", line)));
		EXPECT_EQ(0, lcd_glass(lcd).backlight);
		EXPECT_TRUE(lcd_unharmed(lcd))
			TH_LOG("with %s", line);
		lcd_destroy(lcd);
	}
}

TEST(a_missing_light_costs_one_warning)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068, .led_chip = MODEL_SN3193 });
	char *line = direct(lcd, ",bl_chip=pca9633 --model aip31068");
	struct outcome outcome = run("%s print a", line);
	const char *warning = "the backlight's chip, pca9633 at 0x62";

	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(lcd_shows(lcd, "a") && lcd_unharmed(lcd));
	ASSERT_TRUE(contains(outcome.err, warning));
	ASSERT_EQ(NULL, strstr(strstr(outcome.err, warning) + 1, warning));
}

TEST(a_light_that_fails_later_stops_no_command)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068, .led_chip = MODEL_SN3193 });
	int input = open_fifo("/tmp/light");
	struct job job = job_start("exec %s print --raw </tmp/light",
				   direct(lcd, ",bl_chip=sn3193 --model aip31068"));
	struct outcome outcome;

	dprintf(input, "one");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "one", PATIENCE_MS));
	await_idle(job, input);
	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 1);
	dprintf(input, "\e[L- two");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "one two", PATIENCE_MS));
	await_idle(job, input);
	outcome = job_finish(job, SIGTERM);
	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "sn3193 at 0x6b"));
}

TEST(a_declared_rate_is_followed)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_PCF8574, .clock_hz = 1000000 });
	char *node = text("/sys/bus/i2c/devices/%s/of_node", lcd->info.port);

	ASSERT_TRUE(works(direct(lcd, " print unaware")));
	ASSERT_NE(0, lcd_counts(lcd).violations[MODEL_WHILE_BUSY]);
	lcd_zero_counts(lcd);

	ASSERT_TRUE(succeeds("mount -t tmpfs none /sys/bus/i2c/devices && mkdir -p %s", node));
	EXPECT_TRUE(succeeds("printf '\\0\\017\\102\\100' >%s/clock-frequency", node));
	EXPECT_TRUE(draws(lcd, direct(lcd, " print aware"), "aware"));
	ASSERT_TRUE(succeeds("umount /sys/bus/i2c/devices"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

/* Half a period of 1 us is 500 kHz, whatever clock-frequency says. */
TEST(a_software_bus_has_the_rate_of_its_delay)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_PCF8574, .clock_hz = 500000 });
	char *node = text("/sys/bus/i2c/devices/%s/of_node", lcd->info.port);

	ASSERT_TRUE(succeeds("mount -t tmpfs none /sys/bus/i2c/devices && mkdir -p %s", node));
	EXPECT_TRUE(succeeds("printf '\\0\\001\\206\\240' >%s/clock-frequency", node));
	EXPECT_TRUE(succeeds("printf '\\0\\0\\0\\001' >%s/i2c-gpio,delay-us", node));
	EXPECT_TRUE(draws(lcd, direct(lcd, " print aware"), "aware"));
	ASSERT_TRUE(succeeds("umount /sys/bus/i2c/devices"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(raised_times_hold_with_one_controller_and_two)
{
	enum { RS = MODEL_PIN_RS, E1 = MODEL_PIN_E1, E2 = MODEL_PIN_E2, LED = MODEL_PIN_LED };
	static const struct {
		struct model_config model;
		const char *options;
	} cases[] = {
		{ { MODEL_PCF8574 }, " --size 20x4" },
		{ { MODEL_PCF8574, .cols = 40, .expander = { RS, E2, E1, LED, 4, 5, 6, 7 } },
		  ",e2=1 --size 40x4" },
		{ { MODEL_MCP23008 }, " --model mcp23008 --size 20x4" },
		{ { MODEL_MCP23017, .cols = 40, .expander = { RS, E2, E1, LED, 4, 5, 6, 7 } },
		  ",rs=0,e2=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7 --model mcp23017 --size 40x4" },
		{ { MODEL_AIP31068 }, " --model aip31068" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct model_config model = cases[i].model;
		struct lcd *lcd;

		model.exec_us = 1000;
		model.clear_us = 9000;
		lcd = bare(model);
		EXPECT_TRUE(draws(lcd, text("%s --exec-time 1200 --clear-time 10000 print slow",
					    direct(lcd, cases[i].options)), "slow") &&
			    lcd_unharmed(lcd))
			TH_LOG("%s", cases[i].options);
		lcd_destroy(lcd);
	}
}

TEST(contrast_slots_and_a_stored_address)
{
	struct lcd *st = bare((struct model_config){ MODEL_ST7032, .missing_slots = 8 });
	struct lcd *nhd = bare((struct model_config){ MODEL_NHD_I2C });

	ASSERT_TRUE(works(direct(st, ",gain=5 --model st7032 contrast 50")));
	ASSERT_EQ(50, lcd_glass(st).contrast);
	ASSERT_EQ(5, lcd_state(st).chip[0].gain);
	ASSERT_TRUE(draws(st, direct(st, ",slots=0 --model st7032 print żółw"), "z\xe2lw"));

	ASSERT_EQ(0, run("%s", direct(nhd, " --model nhd-0220d3z serial address 0x30")).status);
	ASSERT_EQ(0x30, nhd_value(nhd, NHD_ADDRESS));
	ASSERT_TRUE(lcd_unharmed(st) && lcd_unharmed(nhd));
}

TEST(an_address_that_is_held_is_refused)
{
	struct lcd *free = bare((struct model_config){ MODEL_PCF8574 });
	struct lcd *driven = TOOL_START(.model.kind = MODEL_PCF8574);
	struct job job = job_start("exec %s", direct(free, " clock --format tick"));

	ASSERT_TRUE(refuses(driven, direct(driven, " clear"), 1, driven->path));
	ASSERT_TRUE(lcd_comes_to_show(free, "tick", PATIENCE_MS));
	ASSERT_TRUE(refuses(free, direct(free, " clear"), 1, "another lcdctl has 0x27"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_light_whose_address_is_held_is_refused)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068, .led_chip = MODEL_PCA9633 });
	char *line = direct(lcd, ",bl_chip=pca9633 --model aip31068 print lit");

	ASSERT_EQ(0, write_file(text("/sys/bus/i2c/devices/%s/new_device", lcd->info.port),
				"dummy 0x62"));
	ASSERT_TRUE(refuses(lcd, line, 1, "'dummy' has 0x62"));
	ASSERT_EQ(0, lcd_counts(lcd).transfers);
}

TEST(a_newhaven_is_not_taken_for_a_backpack)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_NHD_I2C, .rows = 4 });

	EXPECT_TRUE(refuses(lcd, direct(lcd, " print a"), 2, "--model nhd-0220d3z"));
	EXPECT_EQ(0, lcd_counts(lcd).transfers);
	EXPECT_TRUE(draws(lcd, direct(lcd, " --model nhd-0420d3z print -r 3 last"), "\n\n\nlast"));
}

TEST(a_newhaven_tells_its_address_and_keeps_off_a_neighbours)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_NHD_I2C });
	char *line = direct(lcd, " --model nhd-0220d3z serial");

	EXPECT_TRUE(prints(text("%s address", line), "0x28\n"));
	EXPECT_TRUE(draws(lcd, text("%s show address", line), "Address 0x50"));
	ASSERT_EQ(0, write_file(text("/sys/bus/i2c/devices/%s/new_device", lcd->info.port),
				"dummy 0x30"));
	EXPECT_TRUE(contains(run("%s address 0x30", line).err, "'dummy' has 0x30"));
	EXPECT_EQ(0x28, nhd_value(lcd, NHD_ADDRESS));
}

TEST(a_newhaven_draws_a_warning_only_above_50_khz)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_NHD_I2C });
	char *node = text("/sys/bus/i2c/devices/%s/of_node", lcd->info.port);
	char *line = direct(lcd, " --model nhd-0220d3z clear");

	ASSERT_TRUE(succeeds("mount -t tmpfs none /sys/bus/i2c/devices && mkdir -p %s", node));
	EXPECT_TRUE(works(text("printf '\\0\\0\\303\\120' >%s/clock-frequency; %s", node, line)));
	EXPECT_TRUE(warns(text("printf '\\0\\0\\303\\121' >%s/clock-frequency; %s", node, line),
			  "runs at 50001 Hz"));
	ASSERT_TRUE(succeeds("umount /sys/bus/i2c/devices"));
}

TEST(a_bus_without_its_node_and_a_silent_controller_are_explained)
{
	struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068 });

	lcd->info.config.address = 0x3c;
	EXPECT_TRUE(refuses(lcd, direct(lcd, " --model st7036 clear"), 1, "nothing answers at"));
	ASSERT_TRUE(succeeds("rmmod i2c-dev"));
	EXPECT_TRUE(refuses(lcd, direct(lcd, " --model st7036 clear"), 1, "modprobe i2c-dev"));
}

TEST(mistakes_send_nothing)
{
	static const char *const mistakes[][2] = {
		{ "", "aip31068, st7032" },
		{ " --model grove", "adafruit-plate" },
		{ ",rs=8 --model pcf8574", "from 0 to 7" },
		{ ",rs=4 --model pcf8574", "bit of rs" },
		{ ",e=1,e=3 --model pcf8574", "e twice" },
		{ ",red=1 --model pcf8574", "red, green and blue" },
		{ " --model mcp23017", "lacks d4" },
		{ ",rs=0 --model st7032", "bl_chip" },
		{ ",5v --model aip31068", "ST7032 or ST7036" },
		{ ",bl_addr=0x60 --model aip31068", "needs bl_chip" },
		{ " --model aip31068 --size 40x4", "40x4" },
	};
	struct lcd *lcd = bare((struct model_config){ MODEL_AIP31068 });

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_TRUE(refuses(lcd, direct(lcd, text("%s clear", mistakes[i][0])), 2,
				    mistakes[i][1]));
	EXPECT_TRUE(refuses(lcd, "lcdctl --i2c 0x27 clear", 2, "such as 1:0x27"));
	EXPECT_TRUE(refuses(lcd, "lcdctl --i2c 1:27 clear", 2, "Put 0x before"));
	EXPECT_TRUE(refuses(lcd, "lcdctl --i2c 99:0x27 clear", 1, "no /dev/i2c-99"));
	ASSERT_EQ(0, lcd_counts(lcd).transfers);

	lcd->info.config.address = 0x27;
	EXPECT_TRUE(refuses(lcd, direct(lcd, " clear"), 1, "nothing answers at 0x27"));
}

TEST_HARNESS_MAIN
