// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl test wires, on each way to a display. unit/hd44780-test.c has the sweep
 * over every fault.
 */
#include "kselftest_harness.h"
#include "lib/tool.h"

#define RS	MODEL_PIN_RS
#define RW	MODEL_PIN_RW
#define E1	MODEL_PIN_E1
#define LED	MODEL_PIN_LED
#define G	LCD_ANY_GLYPH

#define SMALL		.cols = 16, .rows = 2
#define BACKPACK	.kind = MODEL_PCF8574, SMALL
#define WITHOUT_RW	BACKPACK, .expander = { RS, 0, E1, LED, 4, 5, 6, 7 }
#define INVERTED	BACKPACK, .expander = { 4, 5, 6, 7, E1, RW, RS, LED }, \
			.flags = MODEL_LED_ACTIVE_LOW
#define INVERTED_KEYS	",d4=0,d5=1,d6=2,d7=3,e=4,rw=5,rs=6,bl=7,bl_active_low"

static char *i2c_options(const struct lcd *lcd, const char *keys)
{
	if (!load_module("i2c-dev"))
		skip_test("the module i2c-dev does not load");
	return text("--i2c %s:%#x%s", lcd->info.port + strlen("i2c-"), lcd->info.config.address,
		    keys ?: "");
}

/* Whether the test fails with these words, names the lines in @named alone, and starts no fight */
static bool finds(struct lcd *lcd, const char *options, const char *own, const char *words,
		  unsigned int named)
{
	struct outcome outcome;

	lcd_zero_counts(lcd);
	outcome = run("lcdctl %s test wires %s", options, own);
	for (int line = 0; line < 8; line++) {
		if (!strstr(text("%s%s", outcome.out, outcome.err), text("DB%d", line)) ==
		    !(named >> line & 1))
			continue;
		ksft_print_msg("it is wrong about DB%d:\n%s", line, outcome.out);
		return false;
	}
	return contains(outcome.out, words) && outcome.status == 1 &&
	       !lcd_counts(lcd).violations[MODEL_BUS_FIGHT];
}

FIXTURE(way) {
	struct lcd *lcd;
	char *options;
	char *test_options;
};

FIXTURE_VARIANT(way) {
	struct model_config model;
	enum lcd_driver driver;
	const char *keys;
};

FIXTURE_VARIANT_ADD(way, backpack_with_the_driver) {
	{ BACKPACK }
};

FIXTURE_VARIANT_ADD(way, backpack_direct) {
	{ INVERTED }, LCD_NO_DRIVER, INVERTED_KEYS
};

FIXTURE_VARIANT_ADD(way, gpio_with_the_driver) {
	{ SMALL, .flags = MODEL_RW_WIRED | MODEL_LED_GPIO }
};

FIXTURE_VARIANT_ADD(way, gpio_direct) {
	{ SMALL, .bits = 8, .flags = MODEL_RW_WIRED | MODEL_LED_GPIO }, LCD_NO_DRIVER
};

FIXTURE_SETUP(way)
{
	bool gpio = variant->model.kind == MODEL_GPIO;

	self->lcd = LCD_START(.model = variant->model, .driver = variant->driver,
			      .properties = gpio ? LCD_NO_REPAIR "textlcd,busy-flag;" :
						   LCD_NO_REPAIR);
	self->options = "";
	if (variant->driver == LCD_NO_DRIVER)
		self->options = gpio ? gpio_options(self->lcd) :
				       i2c_options(self->lcd, variant->keys);
	self->test_options = gpio && *self->options ? "--allow-read" : "";
}

FIXTURE_TEARDOWN(way) {}

TEST_F(way, a_sound_display_passes_and_keeps_its_screen)
{
	struct lcd *lcd = self->lcd;
	struct model_glass before, after;
	struct outcome outcome;

	ASSERT_TRUE(draws(lcd, text("printf 'café\\nab\\033[LC\\033[L-' | lcdctl %s print --raw",
				    self->options), "caf" G "\nab"));
	before = lcd_glass(lcd);
	ASSERT_EQ(0, before.backlight);
	ASSERT_EQ(1, before.cursors);

	LCD_FAULT(lcd, MODEL_NO_CONTRAST, .value = true);
	ASSERT_TRUE(lcd_shows(lcd, ""));
	lcd_zero_counts(lcd);
	outcome = run("lcdctl %s test wires %s", self->options, self->test_options);
	LCD_FAULT(lcd, MODEL_NO_CONTRAST, .value = false);

	ASSERT_TRUE(contains(outcome.out, "what remains is contrast or supply"));
	ASSERT_EQ(variant->model.kind != MODEL_GPIO, !!strstr(outcome.out, "jumper"));
	ASSERT_EQ(0, outcome.status);
	ASSERT_EQ(NULL, strstr(outcome.out, "DB"));
	after = lcd_glass(lcd);
	ASSERT_TRUE(glass_equal(&before, &after));
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_F(way, each_kind_of_fault_is_named)
{
	static const struct {
		__u32 type, pins;
		const char *words;
	} faults[] = {
		{ MODEL_OPEN_LINES, 0x20, "DB5 is open" },
		{ MODEL_SHORTED_LINES, 0x50, "DB4 and DB6 are shorted" },
		{ MODEL_STUCK_LOW, 0x80, "pin 14" },
		{ MODEL_FLAKY_LINES, 0x40, "DB6 is flaky" },
		{ MODEL_OPEN_LINES, 1 << RS, "RS is probably open" },
		{ MODEL_OPEN_LINES, 1 << E1, "does not answer at all" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		LCD_FAULT(self->lcd, faults[i].type, .value = faults[i].pins, .arg = 100);
		EXPECT_TRUE(finds(self->lcd, self->options, self->test_options, faults[i].words,
				  faults[i].pins));
		LCD_FAULT(self->lcd, faults[i].type);
	}
	ASSERT_TRUE(draws(self->lcd, text("lcdctl %s repair && lcdctl %s print --clear mended",
					  self->options, self->options), "mended"));
}

TEST(an_address_that_the_driver_has_leads_to_its_node)
{
	struct lcd *lcd = TOOL_START(.model = { BACKPACK });

	lcd_say(lcd, "kept");
	LCD_FAULT(lcd, MODEL_SHORTED_LINES, .value = 0xc0);
	ASSERT_TRUE(finds(lcd, i2c_options(lcd, NULL), "", "pin 13 and pin 14", 0xc0));
	LCD_FAULT(lcd, MODEL_SHORTED_LINES);
	ASSERT_TRUE(draws(lcd, text("chmod 666 %s && " AS_OUTSIDER "lcdctl test wires", lcd->path),
			  "kept"));
}

TEST(a_grounded_rw_cannot_tell_and_costs_no_text)
{
	struct lcd *lcd = LCD_START(.model = { WITHOUT_RW }, .driver = LCD_NO_DRIVER);
	char *options = i2c_options(lcd, NULL);

	ASSERT_TRUE(draws(lcd, text("lcdctl %s print kept", options), "kept"));
	ASSERT_TRUE(finds(lcd, options, "", "the test cannot tell", 0));
	EXPECT_TRUE(contains(run("lcdctl %s test wires", options).err, "cannot tell"));
	ASSERT_TRUE(lcd_shows(lcd, "kept"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(the_usual_address_of_a_pcf8574a_is_tested)
{
	struct lcd *lcd = LCD_START(.model = { BACKPACK, .address = 0x3f },
				    .driver = LCD_NO_DRIVER);
	struct lcd *other = LCD_START(.model.kind = MODEL_ST7036, .driver = LCD_NO_DRIVER);
	char *options = i2c_options(lcd, NULL);

	EXPECT_TRUE(draws(lcd, text("lcdctl %1$s print kept && lcdctl %1$s test wires", options),
			  "kept"));
	LCD_FAULT(lcd, MODEL_OPEN_LINES, .value = 0x20);
	EXPECT_TRUE(finds(lcd, options, "", "DB5 is open", 0x20));

	EXPECT_TRUE(finds(other, i2c_options(other, NULL), "", "--model pcf8574", 0));
	EXPECT_TRUE(lcd_unharmed(other));
}

TEST(a_single_row_keeps_its_line_mode_without_its_size)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_PCF8574, .cols = 8, .rows = 1 },
				    .driver = LCD_NO_DRIVER);

	ASSERT_TRUE(draws(lcd, text("lcdctl %1$s --size 8x1 print kept && lcdctl %1$s test wires",
				    i2c_options(lcd, NULL)), "kept"));
	EXPECT_FALSE(lcd_glass(lcd).wrong_lines);
}

TEST(an_unsoldered_supply_is_named)
{
	struct lcd *lcd = TOOL_START(.model = { BACKPACK });

	LCD_FAULT(lcd, MODEL_NO_SUPPLY, .value = true);
	EXPECT_TRUE(finds(lcd, "", "", "VSS and VDD (usually pins 1 and 2)", 0));
}

TEST(only_test_wires_reads_a_backpack)
{
	struct lcd *lcd = TOOL_START(.model = { BACKPACK });

	ASSERT_TRUE(works("lcdctl test --delay 0 && lcdctl repair"));
	EXPECT_TRUE(refuses(lcd, "lcdctl test lines", 1, "cannot tell"));
	EXPECT_TRUE(refuses(lcd, "lcdctl test red", 1, "cannot show"));
	ASSERT_EQ(0, lcd_counts(lcd).reads);

	LCD_FAULT(lcd, MODEL_STUCK_LOW, .value = 1 << RW);
	ASSERT_TRUE(finds(lcd, "", "", "cannot tell: R/W is grounded", 0));
}

TEST(a_fault_at_rw_leads_to_its_pin)
{
	struct lcd *lcd = TOOL_START(.model = { BACKPACK });

	LCD_FAULT(lcd, MODEL_SHORTED_LINES, .value = 1 << RW | 1 << E1);
	EXPECT_TRUE(finds(lcd, "", "", "or touches RS or E", 0));
	LCD_FAULT(lcd, MODEL_SHORTED_LINES);
	LCD_FAULT(lcd, MODEL_FLAKY_LINES, .value = 1 << RW, .arg = 100);
	EXPECT_TRUE(contains(run("lcdctl test wires").out, "RS, R/W and E"));
}

TEST(another_wiring_points_to_setup)
{
	struct lcd *lcd = LCD_START(.model = { INVERTED }, .driver = LCD_NO_DRIVER);
	struct outcome outcome = run("lcdctl %s test wires", i2c_options(lcd, NULL));

	ASSERT_EQ(1, outcome.status);
	ASSERT_TRUE(contains(outcome.out, "lcdctl setup"));
	ASSERT_EQ(NULL, strstr(outcome.out, "DB"));
}

TEST(a_dead_half_is_named)
{
	struct lcd *lcd = LCD_START(.model = { .cols = 40, .flags = MODEL_RW_WIRED },
				    .properties = LCD_NO_REPAIR "textlcd,busy-flag;");

	LCD_FAULT(lcd, MODEL_OPEN_LINES, .value = 1 << MODEL_PIN_E2);
	ASSERT_TRUE(finds(lcd, "", "", "on E2 does not answer", 0));
	LCD_FAULT(lcd, MODEL_OPEN_LINES, .value = 0x20);
	EXPECT_TRUE(finds(lcd, "", "", "D5 (pin 3 on an NHD-0440AZ)", 0x20));
}

TEST(gpio_lines_are_not_read_without_leave)
{
	struct lcd *lcd = TOOL_START(.model = { SMALL, .flags = MODEL_RW_WIRED });
	struct lcd *bare = LCD_START(.model.flags = MODEL_RW_WIRED, .driver = LCD_NO_DRIVER);

	ASSERT_TRUE(finds(lcd, "", "--allow-read", "busy_flag", 0));
	ASSERT_TRUE(finds(bare, gpio_options(bare), "", "--allow-read", 0));
	ASSERT_EQ(0, lcd_counts(lcd).strobes + lcd_counts(bare).strobes);
}

TEST(other_displays_cannot_tell)
{
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_PLATE);

	ASSERT_TRUE(finds(lcd, "", "", "cannot tell", 0));
	ASSERT_EQ(0, lcd_counts(lcd).strobes);
}

TEST_HARNESS_MAIN
