// SPDX-License-Identifier: GPL-2.0
/* What a description means, what is said about a wrong one, and the order of loading. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"
#include "lib/newhaven.h"

#define GPIO		{ .kind = MODEL_GPIO }
#define BACKPACK	{ .kind = MODEL_PCF8574 }

/* Each message must name the property, and then the cure. */
static const struct mistake {
	struct model_config model;
	const char *properties;
	const char *message;
} mistakes[] = {
	{ GPIO, "data-gpios = <&gpio 3 0 &gpio 4 0 &gpio 5 0 &gpio 6 0 &gpio 7 0>;",
	  "data-gpios.*5.*give 4.*or 8" },
	{ GPIO, "/delete-property/ data-gpios;", "data-gpios.*give 4.*or 8" },
	{ GPIO, "/delete-property/ rs-gpios;", "rs-gpios.*give 1" },
	{ GPIO, "/delete-property/ enable-gpios;", "enable-gpios.*give 1" },
	{ GPIO, "enable-gpios = <&gpio 9 0 &gpio 10 0 &gpio 11 0>;", "enable-gpios.*give 1.*or 2" },
	{ GPIO, "rs-gpios = <&gpio 4 0>;", "-gpios.*twice.*free line" },
	{ GPIO, "display-width-chars = <40>;", "enable-gpios.*two controllers.*wire E2" },
	{ GPIO, "compatible = \"newhaven,nhd-0440az\"; /delete-property/ display-width-chars;",
	  "enable-gpios.*40x4.*wire E2" },
	{ { .chips = 2 }, "display-height-chars = <2>;", "enable-gpios.*four rows.*list one" },
	{ GPIO, "display-width-chars = <41>;", "display-width-chars.*41.*1 to 40" },
	{ GPIO, "display-width-chars = <0>;", "display-width-chars.*1 to 40" },
	{ GPIO, "/delete-property/ display-width-chars;", "display-width-chars.*missing.*give" },
	{ GPIO, "display-height-chars = <3>;", "display-height-chars.*1, 2 or 4" },
	{ GPIO, "/delete-property/ display-height-chars;", "display-height-chars.*1, 2 or 4" },
	{ GPIO, "textlcd,rom = \"a01\";", "textlcd,rom.*a01.*a00, a02" },
	{ GPIO, "textlcd,controller = \"ks0073\";", "textlcd,controller.*ks0073.*ws0010" },
	{ GPIO, "textlcd,exec-time-us = <0>;", "textlcd,exec-time-us.*1 to 10000" },
	{ GPIO, "textlcd,exec-time-us;", "textlcd,exec-time-us.*give one number" },
	{ GPIO, "textlcd,clear-time-us = <100001>;", "textlcd,clear-time-us.*1 to 100000" },
	{ GPIO, "textlcd,repair-interval-ms = <99>;", "textlcd,repair-interval-ms.*at least 100" },
	{ GPIO, "textlcd,busy-flag;", "textlcd,busy-flag.*add rw-gpios" },
	{ GPIO, "label = \"a/b\";", "label.*without a slash" },
	{ { .flags = MODEL_WS0010 }, "textlcd,ws0010-font = <4>;", "textlcd,ws0010-font.*0 to 3" },
	{ { .flags = MODEL_LED_PWM }, "pwm-names = \"light\";", "pwm-names.*\"backlight\"" },
	{ { .flags = MODEL_LED_PWM }, "pwms = <&pwm 0 0 0>;", "pwms.*period" },
	{ { .flags = MODEL_LED_PWM }, "default-brightness = <256>;",
	  "default-brightness.*0 to 255" },
	{ { .flags = MODEL_CONTRAST_PWM }, "textlcd,default-contrast = <101>;",
	  "textlcd,default-contrast.*0 to 100" },
	{ BACKPACK, "textlcd,rs-pin = <3>; textlcd,backlight-pin = <3>;",
	  "-pin.*3.*twice.*its own" },
	{ BACKPACK, "textlcd,data-pins = <4 5 6 6>;", "textlcd,data-pins.*6.*twice.*its own" },
	{ BACKPACK, "textlcd,data-pins = <4 5 6>;", "textlcd,data-pins.*give.*4" },
	{ BACKPACK, "textlcd,rs-pin = <8>;", "textlcd,rs-pin.*8.*0 to 7" },
	{ BACKPACK, "display-width-chars = <40>;", "textlcd,enable-pins.*wire E2" },
	{ BACKPACK, "textlcd,busy-flag;", "textlcd,busy-flag.*drop" },
	{ { .kind = MODEL_PCF8574, .address = 0x3f }, "reg = <0x27>;", "0x27.*try.*0x3f" },
	{ BACKPACK, "reg = <0x3f>;", "0x3f.*try.*0x27" },
	{ GPIO, "textlcd,split;", "textlcd,split.*one row of even width" },
	{ { .cols = 15, .rows = 1 }, "textlcd,split;", "textlcd,split.*even width" },
	{ GPIO, "textlcd,cgram-slots = <9>;", "textlcd,cgram-slots.*0 to 8" },
	{ BACKPACK, "textlcd,backlight-color = <0xff>;", "backlight-color.*no colours" },
	{ { MODEL_MCP23008 }, "reg = <0x21>;", "0x21.*try.*0x20" },
	{ { MODEL_MCP23017 }, "/delete-property/ textlcd,rs-pin;", "textlcd,rs-pin.*missing" },
	{ { MODEL_MCP23017 }, "textlcd,rs-pin = <16>;", "textlcd,rs-pin.*16.*0 to 15" },
	{ { MODEL_PLATE }, "textlcd,color-pins = <6 7 4>;", "textlcd,color-pins.*4.*twice" },
	{ { MODEL_PLATE }, "textlcd,backlight-color = <0x1000000>;", "backlight-color.*range" },
	{ { MODEL_AIP31068 }, "reg = <0x3c>;", "nothing answers at 0x3c" },
	{ { MODEL_AIP31068 }, "textlcd,backlight-chip = \"rgb\";", "rgb.*unknown.*pca9633.*rgb2" },
	{ { MODEL_AIP31068, .led_chip = MODEL_PCA9633 }, "textlcd,backlight-address = <0x3e>;",
	  "another device has 0x3e" },
	{ { MODEL_ST7032 }, "textlcd,supply-millivolt = <1800>;", "millivolt.*3300 or 5000" },
	{ { MODEL_ST7032 }, "textlcd,follower-gain = <8>;", "follower-gain.*0 to 7" },
	{ { MODEL_ST7036, MODEL_CONTRAST_PWM }, "", "pwm-names.*its own contrast" },
	{ GPIO, "textlcd,rom;", "textlcd,rom.*give a string" },
	{ GPIO, "textlcd,controller;", "textlcd,controller.*give a string" },
	{ GPIO, "textlcd,halt-message;", "halt-message.*give a string" },
	{ GPIO, "textlcd,clear-time-us = <0>;", "clear-time-us.*1 to 100000" },
	{ GPIO, "display-height-chars = <5>;", "display-height-chars.*5.*1 to 4" },
	{ GPIO, "rs-gpios = <&gpio 8 0 &gpio 9 0>;", "rs-gpios.*give 1" },
	{ GPIO, "rs-gpios = <&gpio 5 0>;", "data-gpios: entry 2 is listed twice" },
	{ GPIO, "backlight-gpios = <&gpio 4 0>;", "backlight-gpios: cannot get" },
	{ { .flags = MODEL_LED_PWM }, "pwms = <&pwm 9 1000 0>;", "no such channel.*backlight" },
	{ BACKPACK, "textlcd,rs-pin = <0 1>;", "rs-pin.*least 1 and at most 1" },
	{ BACKPACK, "textlcd,backlight-pin = <3 1>;", "backlight-pin.*least 1 and at most 1" },
	{ BACKPACK, "textlcd,enable-pins = <2 7>;", "enable-pins: bit 7.*twice" },
	{ { MODEL_PLATE }, "reg = <0x21>;", "nothing answers at 0x21; try addr=0x20" },
	{ { MODEL_PLATE, .address = 0x21 }, "reg = <0x20>;", "at 0x20; check the wiring" },
	{ { MODEL_NHD_I2C }, "default-brightness = <8>;", "default-brightness.*0 to 7" },
	{ { MODEL_NHD_UART }, "current-speed;", "current-speed: give one number" },
	{ { MODEL_NHD_UART }, "current-speed = <4800>;", "current-speed.*has no 4800 baud" },
	{ { MODEL_NHD_UART, .param[NHD_PARAM_SLOWEST] = 476 }, "current-speed = <300>;",
	  "current-speed.*cannot run at 300 baud" },
	{ GPIO, "label;", "label.*give a string" },
	{ GPIO, "textlcd,exec-time-us = <10001>;", "textlcd,exec-time-us.*10001" },
	{ GPIO, "textlcd,backlight-timeout-ms = <86400001>;", "timeout-ms.*0 to 86400000" },
	{ GPIO, "textlcd,repair-interval-ms = <86400001>;", "interval-ms.*0 to 86400000" },
	{ GPIO, "default-brightness = <0>;", "default-brightness.*no backlight" },
	{ GPIO, "textlcd,default-contrast = <0>;", "default-contrast.*no contrast PWM" },
	{ BACKPACK, "textlcd,enable-pins = <1 2 3>;", "enable-pins.*least 1 and at most 2" },
	{ BACKPACK, "textlcd,rw-pin = <1 3>;", "rw-pin.*least 1 and at most 1" },
	{ BACKPACK, "textlcd,rw-pin = <0>;", "textlcd,rw-pin: bit 0.*twice" },
	{ { MODEL_PLATE }, "textlcd,color-pins = <6 7>;", "color-pins.*least 3 and at most 3" },
	{ { MODEL_AIP31068 }, "textlcd,backlight-address = <7>;", "backlight-address.*8 to 119" },
	{ { MODEL_AIP31068 }, "display-width-chars = <21>; display-height-chars = <4>;",
	  "display-width-chars.*at most 20 cells" },
	{ { MODEL_NHD_I2C }, "textlcd,default-contrast = <0>;", "default-contrast.*1 to 50" },
	{ { MODEL_NHD_I2C }, "display-width-chars = <16>; display-height-chars = <4>;",
	  "display-width-chars.*16x2, 20x2 or 20x4" },
};

static bool is_refused(const struct mistake *mistake)
{
	struct lcd *lcd;
	bool refused;
	unsigned int waited;

	klog_mark();
	lcd = lcd_plug(&(struct lcd_setup){ mistake->model, .properties = mistake->properties });
	for (waited = 0; waited < patience_ms(2000) && !klog_count(mistake->message); waited += 50)
		sleep_ms(50);
	refused = klog_has(mistake->message) && !lcd_find(lcd) && !lcd_counts(lcd).strobes;
	lcd_destroy(lcd);
	return refused;
}

TEST(wrong_description_is_refused_with_the_cure)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_TRUE(is_refused(&mistakes[i]))
			TH_LOG("mistake %zu", i);
}

TEST(shutdown_message_has_a_limit)
{
	struct mistake mistake = {
		.properties = text("textlcd,shutdown-message = \"%1024s\";", ""),
		.message = "textlcd,shutdown-message.*at most 1023",
	};

	ASSERT_TRUE(is_refused(&mistake));
}

TEST(the_last_good_value_of_each_property_is_taken)
{
	const char *const cases[][3] = {
		{ "label", "label", text("%063d", 0) },
		{ "textlcd,shutdown-message", "shutdown_message", text("%01023d", 1) },
		{ "textlcd,halt-message", "halt_message", text("%01023d", 2) },
		{ "textlcd,boot-message", "boot_message", text("%01023d", 3) },
	};
	const char *properties = "textlcd,repair-interval-ms = <100>; textlcd,cgram-slots = <8>;";
	struct lcd *lcd;

	properties = text("%s textlcd,backlight-timeout-ms = <86400000>;", properties);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		properties = text("%s %s = \"%s\";", properties, cases[i][0], cases[i][2]);
	lcd = LCD_START(.model.flags = MODEL_LED_GPIO, .properties = properties);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(cases[i][2], lcd_attr(lcd, cases[i][1]));
	EXPECT_STREQ("100", lcd_attr(lcd, "repair_interval_ms"));
	EXPECT_STREQ("86400000", lcd_attr(lcd, "backlight_timeout_ms"));
}

TEST(each_description_gives_its_bus_size_and_settings)
{
	static const struct {
		struct lcd_setup setup;
		const char *facts;
	} cases[] = {
		{ { BACKPACK, .compatible = "acme,lcd\", \"textlcd,hd44780-pcf8574",
		    .properties = "display-width-chars = <20>; display-height-chars = <4>;" },
		  "pcf8574 0x27 20x4 - -" },
		{ { { MODEL_PLATE },
		    .compatible = "adafruit,rgb-lcd-plate\", \"textlcd,hd44780-mcp23017",
		    .properties = "textlcd,backlight-color = <0xff00>;" },
		  "mcp23017 0x20 16x2 - #00ff00" },
		{ { { MODEL_MCP23008 }, .properties = "textlcd,clear-time-us = <100000>;" },
		  "mcp23008 0x20 20x4 - -" },
		{ { { MODEL_ST7032 }, .compatible = "sitronix,st7032",
		    .properties = "textlcd,supply-millivolt = <3300>; textlcd,follower-gain = <0>;"
				  "textlcd,default-contrast = <63>;" },
		  "i2c 0x3e 16x2 63 -" },
		{ { { MODEL_AIP31068, .led_chip = MODEL_PCA9633, .led_address = 0x77 },
		    .properties = "textlcd,backlight-address = <0x77>;"
				  "textlcd,backlight-color = <0>;" },
		  "i2c 0x3e 16x2 - #000000" },
		{ { { MODEL_NHD_I2C, .rows = 4 }, .properties = "textlcd,default-contrast = <1>;" },
		  "i2c 0x28 20x4 1 -" },
		{ { { .cols = 8, .rows = 2, .flags = MODEL_WS0010 },
		    .properties = "textlcd,ws0010-font = <3>;" },
		  "gpio 0 8x2 - -" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = lcd_start(&cases[i].setup);
		struct textlcd_info info;

		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info));
		EXPECT_STREQ(cases[i].facts,
			     text("%s %#x %sx%s %s %s", lcd_attr(lcd, "bus"), info.address,
				  lcd_attr(lcd, "columns"), lcd_attr(lcd, "rows"),
				  lcd_attr(lcd, "contrast") ?: "-",
				  lcd_attr(lcd, "backlight_color") ?: "-"));
		lcd_destroy(lcd);
	}
}

TEST(the_greeting_is_cut_and_never_wrapped)
{
	struct lcd *lcd = LCD_START(.model = { .cols = 6, .rows = 1 });

	ASSERT_TRUE(lcd_shows(lcd, text("lcd%d 6", lcd->index)));
}

TEST(module_gives_the_rom_and_a_property_overrides_it)
{
	struct lcd *stock = LCD_START(.compatible = "crystalfontz,cfah2004d");
	struct lcd *other = LCD_START(.compatible = "crystalfontz,cfah2004d", .model.rows = 2,
				      .properties = "textlcd,rom = \"a00\";"
						    "display-height-chars = <2>;");

	ASSERT_TRUE(lcd_greets(other));
	lcd_say(stock, "21°C");
	lcd_say(other, "21°C");
	ASSERT_TRUE(lcd_shows(stock, "21\262C"));
	ASSERT_TRUE(lcd_shows(other, "21\337C"));
}

TEST(charlcd_starts_with_the_switches_off)
{
	struct lcd *lcd = LCD_START(.model.cols = 8, .model.rows = 2,
				    .properties = "textlcd,charlcd;");

	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES));
	ASSERT_STREQ("1", lcd_attr(lcd, "charlcd"));
	lcd_say(lcd, "one\nä, dropped\n3");
	ASSERT_TRUE(lcd_shows(lcd, "3ne\n\xc3\xa4, drop"));
}

TEST(one_failed_transfer_does_not_cost_the_node)
{
	static const struct model_config models[] = {
		BACKPACK, { MODEL_MCP23008 }, { MODEL_PLATE }, { MODEL_ST7032 }, { MODEL_NHD_I2C },
		{ MODEL_AIP31068, .led_chip = MODEL_PCA9633 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		struct lcd *lcd = LCD_START(.model = models[i]);

		lcd_close(lcd);
		lcd_unbind(lcd);
		LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = i % 2 ? ENXIO : EREMOTEIO, .arg = 1);
		lcd_bind(lcd);
		ASSERT_TRUE(lcd_find(lcd));
		write_file(lcd->path, "here");
		ASSERT_TRUE(lcd_comes_to_show(lcd, "here", patience_ms(2000)));
		ASSERT_EQ(1, lcd_counts(lcd).bus_errors);
		lcd_destroy(lcd);
	}
}

TEST(one_failed_transfer_to_a_gpio_chip_does_not_cost_the_node)
{
	static const char *const lines[] = { "rw-gpios", "backlight-gpios" };
	struct lcd *expander;

	if (!load_module("gpio-pcf857x"))
		SKIP(return, "the module gpio-pcf857x does not load");
	expander = LCD_START(.model = { MODEL_PCF8574, MODEL_EXPANDER_GPIO },
			     .driver = LCD_NO_DRIVER);
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		struct lcd *lcd;

		LCD_FAULT(expander, MODEL_BUS_ERROR, .value = EREMOTEIO, .arg = 1);
		lcd = LCD_START(.properties = text("%s = <%u 3 0>;", lines[i],
						   expander->info.gpio_phandle));
		ASSERT_TRUE(lcd_greets(lcd));
		ASSERT_EQ(i + 1, lcd_counts(expander).bus_errors);
		lcd_destroy(lcd);
	}
}

static bool appears_after_its_bus(const struct model_config *config)
{
	struct lcd_setup setup = { *config };
	struct lcd *lcd = lcd_create(&setup);

	lcd_describe(lcd, &setup);
	sleep_ms(200);
	if (lcd_find(lcd))
		return false;
	lcd_connect(lcd);
	lcd_open(lcd);
	return lcd_greets(lcd) && lcd_unharmed(lcd) && !klog_count("textlcd.*(error|failed)");
}

TEST(driver_waits_for_its_gpio_chip)
{
	ASSERT_TRUE(appears_after_its_bus(&(struct model_config)GPIO));
}

TEST(driver_waits_for_its_i2c_adapter_and_pwm)
{
	const struct model_config config = { .kind = MODEL_PCF8574, .flags = MODEL_CONTRAST_PWM };

	ASSERT_TRUE(appears_after_its_bus(&config));
}

TEST(driver_comes_after_its_device_by_the_alias)
{
	struct lcd *lcd = LCD_START(.compatible = "batron,bthq42008vss");

	lcd_close(lcd);
	ASSERT_TRUE(succeeds("rmmod textlcd_gpio"));
	ASSERT_FALSE(lcd_find(lcd));
	ASSERT_TRUE(succeeds("modprobe \"$(cat /sys/bus/platform/devices/display.%u/modalias)\"",
			     lcd->info.slot));
	lcd_open(lcd);
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST_HARNESS_MAIN
