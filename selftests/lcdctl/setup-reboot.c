// SPDX-License-Identifier: GPL-2.0
/*
 * What setup and doctor say about now, and about the next boot.
 */

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"

#define PENDING		"A reboot is pending"
#define ALWAYS		"now and at every boot"
#define AUTOLOAD	"/etc/modules-load.d/textlcd.conf"
#define ON_GPIO		BEGIN "dtoverlay=textlcd,display_width=20,display_height=4\n" END

static char *setup_at(const struct lcd *lcd)
{
	return text("lcdctl setup -y --i2c %s:0x27", lcd->info.port + strlen("i2c-"));
}

static bool says(const char *line, const char *words, bool expected)
{
	char *said = run("%s", line).out;

	return !!strstr(said, words) == expected ||
	       contains(said, text("%s: %s", expected ? "this" : "anything but", words));
}

TEST(from_gpio_to_a_backpack_without_a_reboot)
{
	struct model_config model = { MODEL_PCF8574, .cols = 16, .rows = 2 };
	struct lcd *lcd;

	pi_start_with("small-4", ON_GPIO);
	pi_provide("dtoverlay systemctl");
	TOOL_START();
	lcd = lcd_start(&(struct lcd_setup){ model, LCD_NO_DRIVER });
	pi_wire(lcd);

	dialogue_start("%s --status yes", setup_at(lcd));
	hear("dtoverlay waits");
	lcd_destroy(lcd);
	pi_display_start(model);
	press("\n");
	EXPECT_TRUE(dialogue_ends(0, "is /dev/lcd1 now. After a reboot it is /dev/lcd0"));
	EXPECT_TRUE(prints("grep ^systemctl " PI_CALLS,
			   "systemctl enable textlcd-status@lcd0.service\n"));
	EXPECT_TRUE(says("lcdctl doctor", PENDING, true));
}

TEST(a_change_is_pending_however_often_setup_runs)
{
	static const char *const changes[] = { "--size 20x4", "--rom a02" };
	struct lcd *lcd = TOOL_START(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });

	pi_start_with("small-4", BEGIN USUAL END);
	pi_wire(lcd);
	EXPECT_TRUE(says(setup_at(lcd), ALWAYS, true));
	EXPECT_TRUE(says("lcdctl doctor", PENDING, false));

	for (int i = 0; i < ARRAY_SIZE(changes); i++) {
		pi_configure(BEGIN USUAL END);
		for (int again = 0; again < 2; again++)
			EXPECT_TRUE(says(text("%s %s", setup_at(lcd), changes[i]),
					 "keeps its old settings until the next boot", true));
		EXPECT_TRUE(fails("lcdctl doctor", 1, PENDING));
	}

	ASSERT_TRUE(works(UNDO));
	EXPECT_TRUE(says("lcdctl doctor", "It goes at the next boot", true));
}

TEST(the_status_screen_alone_needs_no_reboot)
{
	struct lcd *lcd = TOOL_START(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });

	pi_start_with("small-4", BEGIN USUAL END);
	pi_provide("systemctl");
	pi_wire(lcd);
	EXPECT_TRUE(says(text("%s --status yes", setup_at(lcd)), ALWAYS, true));
	EXPECT_TRUE(contains(read_file(PI_CALLS), "start --no-block textlcd-status@lcd0.service"));

	ASSERT_TRUE(works("echo dtoverlay=textlcd,label=other >>" PI_CONFIG));
	EXPECT_TRUE(says(setup_at(lcd), "a reboot can change", true));
}

TEST(without_dtoverlay_a_display_is_attached_until_the_reboot)
{
	const char *line = "lcdctl setup -y --gpio rs=8,e=10,d4=4,d5=5,d6=6,d7=7 --size 20x4";
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);

	pi_start("small-4");
	pi_wire(lcd);
	ASSERT_TRUE(says(line, "attached until the reboot", true));
	EXPECT_TRUE(draws(lcd, "lcdctl clear && lcdctl print -r 3 now", "\n\n\nnow"));

	/* A second run brings the user's own parameter in, unless attach lacks it. */
	ASSERT_TRUE(works("echo dtparam=halt_message=Bye >>" PI_CONFIG));
	ASSERT_TRUE(says(line, ALWAYS, true));
	EXPECT_TRUE(prints("cat /sys/class/textlcd/*/halt_message", "Bye\n"));
	ASSERT_TRUE(works("echo dtparam=pwm_bl=12 >>" PI_CONFIG));
	EXPECT_TRUE(says(line, "keeps its old settings until the next boot", true));
	EXPECT_TRUE(works("lcdctl detach"));
}

TEST(a_size_is_compared_without_the_tree_too)
{
	TOOL_START(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });
	pi_start("small-4");
	pi_configure(USUAL);
	EXPECT_TRUE(works("lcdctl doctor"));
	pi_configure(USUAL "dtparam=display_width=20,display_height=4\n");
	EXPECT_TRUE(fails("lcdctl doctor", 1, PENDING));
}

/* The first of each pair is applied. It must not count as pending, and the second must. */
TEST(lines_that_were_edited_by_hand)
{
	static const char *const pairs[][2] = {
		{ "", ",pin_rs=5" },
		{ ",8bit,pin_d4=9,pin_en=7,pin_e2=8,pin_rw=4,pin_bl=18,bl_active_low,busy_flag",
		  ",8bit,pin_d4=10,pin_en=7,pin_e2=8,pin_rw=4,pin_bl=18,bl_active_low,busy_flag" },
		{ ",8bit,pwm_bl=12,bl_active_low,repair_ms=off,halt_message=a\\x2cb,charlcd", "" },
		{ "-nhd-0440az", "-cfah2004d" },
		{ "-pcf8574,rom=a02", "-pcf8574" },
		{ "-pcf8574,pin_sda=5,bl_active_low", "-pcf8574,pin_sda=5" },
		{ "-st7032,5v,label=a,pin_bl=4", "-st7032,5v,label=b,pin_bl=4" },
		{ "-aip31068,bl_chip=pca9633", "-aip31068,bl_chip=pca9633,addr=0x3f" },
		{ "-nhd-0220d3z-spi,cs=1", "-nhd-0220d3z-spi,cs=1,contrast=20" },
	};

	pi_start("small-4");
	for (int i = 0; i < ARRAY_SIZE(pairs); i++) {
		pi_configure(text("dtoverlay=textlcd%s\n", pairs[i][0]));
		pi_reboot();
		EXPECT_TRUE(says("lcdctl doctor", PENDING, false));
		pi_configure(text("dtoverlay=textlcd%s\n", pairs[i][1]));
		EXPECT_TRUE(says("lcdctl doctor", PENDING, true));
	}
}

TEST(i2c_dev_is_loaded_at_boot_for_as_long_as_a_display_is_on_i2c)
{
	pi_start("small-4");
	ASSERT_TRUE(works(BACKPACK " && lcdctl setup -y --i2c 1:0x26 --label b"));
	ASSERT_TRUE(prints("grep -v '^#' " AUTOLOAD, "i2c-dev\n"));
	EXPECT_TRUE(works(UNDO " --label b && test -e " AUTOLOAD));
	EXPECT_TRUE(works("lcdctl setup -y --cs 0 && test ! -e " AUTOLOAD));
	EXPECT_TRUE(works(BACKPACK " && " UNDO " && test ! -e " AUTOLOAD));

	EXPECT_TRUE(works("echo i2c-dev >/etc/modules && " BACKPACK " && test ! -e " AUTOLOAD));
	ASSERT_TRUE(works("rm /etc/modules && echo mine >" AUTOLOAD " && " BACKPACK " && " UNDO));
	EXPECT_TRUE(prints("cat " AUTOLOAD, "mine\n"));
}

TEST(old_scripts_are_mentioned_only_for_a_parallel_module)
{
	static const enum model_kind kinds[] = { MODEL_GPIO, MODEL_PLATE, MODEL_AIP31068 };

	for (int i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct lcd *lcd = TOOL_START(.model.kind = kinds[i]);

		EXPECT_TRUE(says("lcdctl doctor", "-m textlcd.run", kinds[i] != MODEL_AIP31068));
		EXPECT_TRUE(says("lcdctl doctor", "lcdctl test wires", true));
		lcd_destroy(lcd);
	}
	pi_start("small-4");
	EXPECT_TRUE(says(BACKPACK, "textlcd.run", true));
	EXPECT_TRUE(says("lcdctl setup -y --cs 0", "textlcd.run", false));
}

TEST_HARNESS_MAIN
