// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup reads a backpack: a sound one in few questions, and one with any single fault
 * as far as its cause.
 */

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"

#define FOUND	"Is that the display's backpack?"
#define SIZE	"how many rows?"
#define LOOKS	"Does it look like that?"
#define WRONG	"What is wrong?"
#define WRITE	"Write that?"
#define SOUND	"pass the test"
#define LIGHT	"Is the display's light on?"
#define UNSEEN	"could not check that the display works"
#define BRIDGE	"pins 4 to 6"
#define JOINTS	"pins 1, 2, 5 and 6"

#define ON(pin)		(1 << MODEL_PIN_##pin)
#define DB(line)	(1 << (line))
#define MJKDZ		{ 4, 5, 6, 7, MODEL_PIN_E1, MODEL_PIN_RW, MODEL_PIN_RS, MODEL_PIN_LED }
#define ELECTROFUN	{ 4, 5, 6, 7, MODEL_PIN_RS, MODEL_PIN_RW, MODEL_PIN_E1, MODEL_PIN_LED }
#define WITHOUT_RW	{ MODEL_PIN_RS, MODEL_PIN_NONE, MODEL_PIN_E1, MODEL_PIN_LED, 4, 5, 6, 7 }
#define TWO_ENABLES(p1, p3) \
	{ MODEL_PIN_RS, MODEL_PIN_##p1, MODEL_PIN_E1, MODEL_PIN_##p3, 4, 5, 6, 7 }

static struct lcd *plug_in(struct model_config model)
{
	struct lcd *lcd;

	model.kind = MODEL_PCF8574;
	model.cols = model.cols ?: 16;
	model.rows = model.rows ?: 2;
	lcd = lcd_start(&(struct lcd_setup){ model, LCD_NO_DRIVER });
	pi_wire(lcd);
	return lcd;
}

static void confirm(void)
{
	dialogue_start("lcdctl setup");
	answer(FOUND, "y");
}

static char *unattended(const struct lcd *lcd, const char *rest)
{
	return text("lcdctl setup -y --i2c %s:%#x%s", lcd->info.port + strlen("i2c-"),
		    lcd->info.config.address, rest);
}

static void answer_for_light(struct lcd *lcd)
{
	hear(LIGHT);
	press(lcd_glass(lcd).backlight ? "y\n" : "n\n");
}

static bool stops(void)
{
	press("\3");
	return dialogue_ends(1, "no file was changed");
}

static unsigned int fights(struct lcd *lcd)
{
	return lcd_counts(lcd).violations[MODEL_BUS_FIGHT];
}

/* A sixth question would find no answer, and setup would not end with 0. */
TEST(five_questions_on_a_fresh_image)
{
	struct outcome outcome;
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	pi_provide("dtoverlay dtparam systemctl");
	dialogue_start("lcdctl setup");
	answer("Turn it on", "y");
	hear("dtparam waits");
	lcd = plug_in((struct model_config){});
	press("\n");
	answer(FOUND, "y");
	hear(SOUND);
	answer(SIZE, "");
	hear("│1--?-----------A│");
	hear(LOOKS);
	ASSERT_TRUE(lcd_shows(lcd, "1--\xc4-----------A\n2--------------B"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	press("1\n");
	answer(WRITE, "y");

	hear("dtoverlay waits");
	ASSERT_TRUE(lcd_unharmed(lcd));
	lcd_destroy(lcd);
	lcd = pi_display_start((struct model_config){ MODEL_PCF8574, .cols = 16, .rows = 2 });
	press("\n");
	outcome = dialogue_finish();
	ASSERT_EQ(0, outcome.status);
	EXPECT_TRUE(contains(outcome.out, "/dev/lcd0, now and at every boot"));
	EXPECT_TRUE(contains(outcome.out, "python3 -m textlcd.run SCRIPT"));
	EXPECT_EQ(NULL, strstr(outcome.out, "What is connected?"));
	EXPECT_TRUE(lcd_greets(lcd));
}

/* A read gives the last character that was written, and some of those tell little. */
TEST(each_wiring_is_read_whatever_was_shown_before)
{
	static const struct {
		struct model_config model;
		const char *name;
		const char *keys;
		const char *shown;
	} cases[] = {
		{ {}, "the usual wiring.", "", "w" },
		{ {}, "the usual wiring.", "", "ö" },
		{ {}, "the usual wiring.", "", "ÿ" },
		{ { .flags = MODEL_LED_ACTIVE_LOW }, "the usual wiring.", "", "ö" },
		{ { .flags = MODEL_LED_ACTIVE_LOW, .expander = MJKDZ }, "mjkdz",
		  ",d4=0,d5=1,d6=2,d7=3,rs=6,e=4,rw=5,bl=7", "w" },
		{ { .expander = ELECTROFUN }, "ElectroFun" },
		{ { .expander = ELECTROFUN }, "ElectroFun",
		  ",d4=0,d5=1,d6=2,d7=3,rs=4,e=6,rw=5,bl=7", "ö" },
	};

	pi_start_without_attach("small-4");
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = plug_in(cases[i].model);

		if (cases[i].shown)
			ASSERT_TRUE(works(text("lcdctl --i2c %s:0x27%s --rom a02 print -r 1 %s%s",
					       lcd->info.port + strlen("i2c-"), cases[i].keys,
					       "123456789012345", cases[i].shown)));
		confirm();
		hear(cases[i].name);
		if (cases[i].model.flags)
			answer_for_light(lcd);
		hear(SOUND);
		hear(SIZE);
		EXPECT_TRUE(lcd_shows(lcd, "Hello"));
		EXPECT_EQ(1, lcd_glass(lcd).backlight);
		EXPECT_EQ(0, fights(lcd));
		ASSERT_TRUE(stops());
		lcd_destroy(lcd);
	}
}

TEST(a_faulty_line_is_named)
{
	static const struct {
		struct model_fault fault;
		const char *line;
		struct model_config model;
	} faults[] = {
		{ { MODEL_OPEN_LINES, .value = DB(4) }, "DB4" },
		{ { MODEL_OPEN_LINES, .value = DB(5) }, "DB5" },
		{ { MODEL_OPEN_LINES, .value = DB(7) }, "DB7" },
		{ { MODEL_SHORTED_LINES, .value = DB(4) | DB(5) }, "DB5" },
		{ { MODEL_SHORTED_LINES, .value = DB(6) | DB(7) }, "DB6" },
		{ { MODEL_STUCK_LOW, .value = DB(5) }, "DB5" },
		{ { MODEL_STUCK_HIGH, .value = DB(6) }, "DB6" },
		{ { MODEL_OPEN_LINES, .value = ON(RS) }, "RS" },
		{ { MODEL_OPEN_LINES, .value = ON(RW) }, "R/W" },
		{ { MODEL_SHORTED_LINES, .value = ON(RS) | ON(RW) }, BRIDGE },
		{ { MODEL_SHORTED_LINES, .value = ON(RW) | ON(E1) }, BRIDGE },
		{ { MODEL_STUCK_LOW, .value = ON(RS) }, BRIDGE },
		{ { MODEL_FLAKY_LINES, .value = DB(7), .arg = 200 }, "DB7" },
		{ { MODEL_OPEN_LINES, .value = DB(6) }, "DB6", { .expander = MJKDZ } },
	};

	pi_start_without_attach("small-4");
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		struct lcd *lcd = plug_in(faults[i].model);

		lcd_fault(lcd, &faults[i].fault);
		confirm();
		hear(faults[i].model.expander[0] ? "mjkdz" : "the usual wiring.");
		hear(faults[i].line);
		answer("Go on all the same?", "n");
		ASSERT_TRUE(dialogue_ends(1, "mend that"));
		EXPECT_EQ(0, fights(lcd));
		lcd_destroy(lcd);
	}
	EXPECT_TRUE(is_pristine());
}

TEST(a_controller_that_does_not_answer)
{
	static const struct model_fault faults[] = {
		{ MODEL_OPEN_LINES, .value = ON(E1) }, { MODEL_DEAD, .value = 1 },
		{ MODEL_NO_SUPPLY, .value = 1 },
	};

	pi_start_without_attach("small-4");
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		struct lcd *lcd = plug_in((struct model_config){});

		lcd_fault(lcd, &faults[i]);
		confirm();
		hear("puts a backpack's light out");
		hear(JOINTS);
		EXPECT_EQ(0, lcd_glass(lcd).backlight);
		answer("Try it all the same?", i ? "y" : "n");
		for (int wiring = 0; i && wiring < known_wirings(); wiring++)
			answer("Does it show 'Hello'?", "n");
		EXPECT_TRUE(dialogue_ends(1, JOINTS));
		EXPECT_EQ(0, fights(lcd));
		lcd_destroy(lcd);
	}
}

TEST(the_contrast_is_turned_down)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = plug_in((struct model_config){});
	LCD_FAULT(lcd, MODEL_NO_CONTRAST, .value = 1);
	confirm();
	answer(SIZE, "2 x 16");
	hear(LOOKS);
	ASSERT_TRUE(lcd_shows(lcd, ""));
	press("no\n");
	answer(WRONG, "blank");
	hear("Turn the contrast screw, in the blue block on the backpack");
	LCD_FAULT(lcd, MODEL_NO_CONTRAST, .value = 0);
	answer(LOOKS, "5");
	answer(WRITE, "Yes.");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	EXPECT_TRUE(config_is(BEGIN USUAL END));
	EXPECT_TRUE(lcd_shows(lcd, "Hello"));
	EXPECT_TRUE(lcd_unharmed(lcd));
}

/* The jumper is behind the transistor, so the port reads the same without it. */
TEST(a_light_that_stays_off_is_not_inverted_for_it)
{
	pi_start_without_attach("small-4");
	for (int inverted = 0; inverted < 2; inverted++) {
		struct lcd *lcd = plug_in((struct model_config){
			.flags = inverted ? MODEL_LED_ACTIVE_LOW : 0
		});

		confirm();
		if (inverted)
			answer(LIGHT, "n");
		answer(SIZE, "");
		answer(LOOKS, "6");
		answer(WRONG, "light");
		if (inverted)
			answer("Is it on now?", "n");
		hear("jumper");
		answer(LOOKS, "5");
		answer(WRITE, "y");
		ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
		EXPECT_EQ(1, lcd_glass(lcd).backlight);
		EXPECT_EQ(inverted, !!strstr(read_file(PI_CONFIG), "bl_active_low"));
		lcd_destroy(lcd);
	}
}

/* SYDZ's boards are like this. */
TEST(a_light_whose_pin_reads_high_is_not_put_out)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = plug_in((struct model_config){ .flags = MODEL_LED_UNLOADED });
	confirm();
	hear("the usual wiring.");
	hear("?");
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	press("y\n");
	hear(SIZE);
	EXPECT_EQ(1, lcd_glass(lcd).backlight);
	press("\n");
	answer(LOOKS, "5");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	EXPECT_TRUE(config_is(BEGIN USUAL END));
	EXPECT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(with_rw_at_ground_the_user_is_asked)
{
	static const struct model_config models[] = {
		{ .expander = WITHOUT_RW, .flags = MODEL_LED_ACTIVE_LOW }, {},
		{ .expander = MJKDZ, .flags = MODEL_LED_ACTIVE_LOW },
	};

	pi_start_without_attach("small-4");
	for (int i = 0; i < ARRAY_SIZE(models); i++) {
		struct lcd *lcd = plug_in(models[i]);

		if (i)
			LCD_FAULT(lcd, MODEL_STUCK_LOW, .value = ON(RW));
		pi_configure("");
		confirm();
		hear("R/W is at");
		answer("Try it all the same?", "y");
		if (i == 2)
			answer("Does it show 'Hello'?", "n");
		hear("Does it show 'Hello'?");
		ASSERT_TRUE(lcd_shows(lcd, "Hello"));
		press("y\n");
		answer(SIZE, "");
		if (!i) {
			answer(LOOKS, "n");
			answer(WRONG, "2");
			answer("Is it on now?", "y");
		}
		answer(LOOKS, "1");
		answer(WRITE, "y");
		ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
		EXPECT_EQ(1, lcd_glass(lcd).backlight);
		EXPECT_EQ(0, fights(lcd));
		lcd_destroy(lcd);
	}
}

TEST(another_look_after_a_loose_wire)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = LCD_START(.model.kind = MODEL_NHD_I2C, .driver = LCD_NO_DRIVER);
	pi_wire(lcd);
	dialogue_start("lcdctl setup");
	hear("SDA is pin 3");
	answer("What is connected? [1]", "");
	answer("Press Enter to look again", "");
	hear("No backpack answers");
	answer("Press Enter to look again", "3f");
	hear("nothing answers at 0x3f");
	answer("Press Enter to look again", "27");
	hear("nothing answers at 0x27");
	ASSERT_TRUE(stops());
}

TEST(unattended_the_wiring_is_read_too)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = plug_in((struct model_config){ .flags = MODEL_LED_ACTIVE_LOW, .expander = MJKDZ });
	ASSERT_TRUE(draws(lcd, unattended(lcd, ""), "Hello"));
	EXPECT_EQ(1, lcd_glass(lcd).backlight);
	EXPECT_EQ(0, fights(lcd));
	EXPECT_TRUE(contains(read_file(PI_CONFIG), "pin_en=4"));
	EXPECT_TRUE(fails(unattended(lcd, ""), 0, "The display is set up"));
	lcd_destroy(lcd);

	pi_configure("");
	lcd = plug_in((struct model_config){ .expander = ELECTROFUN });
	ASSERT_TRUE(draws(lcd, unattended(lcd, ""), "Hello"));
	EXPECT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(unattended_a_fault_is_a_failure)
{
	static const struct {
		struct model_fault fault;
		const char *words;
		unsigned int address;
	} cases[] = {
		{ { MODEL_OPEN_LINES, .value = DB(5) }, "DB5 is open" },
		{ { MODEL_OPEN_LINES, .value = DB(5) }, "DB5 is open", 0x3f },
		{ { MODEL_SHORTED_LINES, .value = ON(RS) | ON(RW) }, BRIDGE },
		{ { MODEL_STUCK_LOW, .value = ON(E1) }, JOINTS },
		{ { MODEL_NO_SUPPLY, .value = 1 }, "VDD" },
	};
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		lcd = plug_in((struct model_config){ .address = cases[i].address });
		lcd_fault(lcd, &cases[i].fault);
		EXPECT_TRUE(fails(unattended(lcd, ""), 1, cases[i].words));
		lcd_destroy(lcd);
	}

	lcd = LCD_START(.model.kind = MODEL_MCP23008, .driver = LCD_NO_DRIVER);
	pi_wire(lcd);
	EXPECT_TRUE(fails(unattended(lcd, ""), 1, "is not a PCF8574"));
	EXPECT_TRUE(is_pristine());
}

/* An open E, and a sound display whose R/W is at ground, give the same silence. */
TEST(unattended_what_cannot_be_checked_is_not_called_working)
{
	pi_start_without_attach("small-4");
	for (int sound = 0; sound < 2; sound++) {
		struct lcd *lcd = plug_in((struct model_config){});
		struct outcome outcome;

		LCD_FAULT(lcd, sound ? MODEL_STUCK_LOW : MODEL_OPEN_LINES,
			  .value = sound ? ON(RW) : ON(E1));
		outcome = run("%s", unattended(lcd, ""));
		EXPECT_EQ(0, outcome.status);
		EXPECT_TRUE(contains(outcome.out, JOINTS) && contains(outcome.out, UNSEEN));
		EXPECT_EQ(NULL, strstr(outcome.out, "is set up"));
		EXPECT_TRUE(lcd_shows(lcd, sound ? "Hello" : ""));
		lcd_destroy(lcd);
	}
	EXPECT_TRUE(fails("lcdctl setup -y --cs 0", 0, UNSEEN));
}

TEST(a_40x4_without_rw_is_not_blamed)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = plug_in((struct model_config){
		.cols = 40, .rows = 4, .expander = TWO_ENABLES(E2, LED)
	});
	for (int again = 0; again < 2; again++) {
		struct outcome outcome = run("%s", unattended(lcd, again ? "" : ",e2=1"));

		EXPECT_EQ(0, outcome.status);
		EXPECT_TRUE(contains(outcome.out, "has no R/W"));
		EXPECT_EQ(NULL, strstr(outcome.out, "solder"));
		EXPECT_TRUE(lcd_shows(lcd, "Hello") && lcd_unharmed(lcd));
	}

	dialogue_start("lcdctl setup --i2c %s:0x27,e2=1", lcd->info.port + strlen("i2c-"));
	hear("has no R/W");
	answer("Does it show 'Hello'?", "n");
	EXPECT_TRUE(dialogue_ends(1, "pins 13, 14, 10, 9 and 15 on an NHD-0440AZ"));
}

TEST(a_40x4_with_rw_is_read)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = plug_in((struct model_config){
		.cols = 40, .rows = 4, .expander = TWO_ENABLES(RW, E2)
	});
	EXPECT_TRUE(fails(unattended(lcd, ",e2=3"), 0, SOUND));
	EXPECT_TRUE(lcd_shows(lcd, "Hello"));
	LCD_FAULT(lcd, MODEL_SHORTED_LINES, .value = ON(RS) | ON(RW));
	EXPECT_TRUE(fails(unattended(lcd, ",e2=3"), 1, "pins 9 to 11 and 15 on an NHD-0440AZ"));
}

TEST(a_display_that_was_borrowed_is_tested_and_given_back)
{
	struct lcd *lcd = TOOL_START(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });

	pi_start_with("small-4", BEGIN USUAL END);
	pi_wire(lcd);
	LCD_FAULT(lcd, MODEL_OPEN_LINES, .value = DB(6));
	confirm();
	answer("Borrow it for some tests?", "y");
	hear("DB6 is open");
	LCD_FAULT(lcd, MODEL_OPEN_LINES);
	answer("Go on all the same?", "n");
	ASSERT_TRUE(dialogue_ends(1, "mend that"));
	EXPECT_TRUE(lcd_comes_to_show(lcd, "lcd0\n16x2", PATIENCE_MS));
	EXPECT_TRUE(lcd_comes_to_light(lcd, 1, PATIENCE_MS));
	EXPECT_TRUE(draws(lcd, "lcdctl print back", "back"));
}

TEST(a_display_is_given_back_even_if_its_chip_cannot_be_restored)
{
	struct lcd *lcd = TOOL_START(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });

	pi_start_with("small-4", BEGIN USUAL END);
	pi_wire(lcd);
	LCD_FAULT(lcd, MODEL_STUCK_LOW, .value = ON(RW));
	confirm();
	answer("Borrow it for some tests?", "y");
	hear("Try it all the same?");
	ASSERT_TRUE(works(text("rm /dev/%s", lcd->info.port)));
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "cannot be put back"));
	EXPECT_TRUE(lcd_comes_to_show(lcd, "lcd0\n16x2", PATIENCE_MS));
}

TEST_HARNESS_MAIN
