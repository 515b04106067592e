// SPDX-License-Identifier: GPL-2.0
/* Programs that clear the screen and draw it again, judged by every state of the glass. */
#include <fcntl.h>
#include <linux/textlcd.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/crowd.h"

#define TOP	"Zo\u00eb: 21 C"
#define BOTTOM	"up 3 days"
#define BOTH	"Zo" LCD_ANY_GLYPH ": 21 C\n" BOTTOM

static struct lcd *start_with_text(enum bus bus, const char *properties)
{
	struct lcd *lcd;

	need_counted_time();
	lcd = BUS_START(bus, .properties = properties);
	lcd_say(lcd, TOP "\n" BOTTOM);
	sleep_ms(500);
	lcd_zero_counts(lcd);
	lcd_record(lcd);
	return lcd;
}

/* The text is complete 48 ms after the clear. */
static void draw_slowly(struct lcd *lcd, const char *bottom)
{
	sleep_ms(16);
	lcd_print(lcd, TOP);
	sleep_ms(16);
	lcd_print(lcd, "\n%.3s", bottom);
	sleep_ms(16);
	lcd_print(lcd, "%s", bottom + 3);
}

static bool only_ever_showed(struct lcd *lcd, const char *rows, const char *other_rows)
{
	struct model_glass glass;

	while (lcd_replay(lcd, &glass)) {
		if (!glass_matches(lcd, &glass, rows) && !glass_matches(lcd, &glass, other_rows)) {
			glass_print(lcd, &glass);
			return false;
		}
	}
	return true;
}

FIXTURE(loop) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(loop) {
	enum bus bus;
};

FIXTURE_VARIANT_ADD(loop, gpio) { BUS_GPIO };
FIXTURE_VARIANT_ADD(loop, backpack) { BUS_PCF8574 };
FIXTURE_VARIANT_ADD(loop, serdev) { BUS_SERDEV };

FIXTURE_SETUP(loop)
{
	self->lcd = start_with_text(variant->bus, LCD_NO_REPAIR);
}

FIXTURE_TEARDOWN(loop) {}

TEST_F(loop, an_unchanged_round_sends_nothing_however_it_clears)
{
	static const char *const clears[] = {
		"\f", "\e[2J", "\e[H\e[J", "\ec", "\f\e[2J\e[H", NULL
	};
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(clears); i++) {
		if (clears[i / 2])
			lcd_print(lcd, "%s", clears[i / 2]);
		else
			ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_CLEAR, NULL));
		draw_slowly(lcd, BOTTOM);
		sleep_ms(i % 2 ? 200 : 0);
	}
	ASSERT_EQ(0, lcd_bytes(lcd));
	ASSERT_TRUE(only_ever_showed(lcd, BOTH, BOTH));
}

/* Each round here clears before the wait for the last one's missing letter is over. */
TEST_F(loop, a_quick_loop_with_less_text_shows_just_the_difference)
{
	const char *shorter = "Zo" LCD_ANY_GLYPH ": 21 C\nup 3 day";

	for (int round = 0; round < 8; round++) {
		lcd_print(self->lcd, "\f");
		draw_slowly(self->lcd, "up 3 day");
	}
	ASSERT_TRUE(lcd_shows(self->lcd, shorter));
	ASSERT_TRUE(only_ever_showed(self->lcd, BOTH, shorter));
	ASSERT_GE(4, lcd_bytes(self->lcd));
}

TEST_F(loop, a_clear_that_stands_alone_shows_soon)
{
	lcd_say(self->lcd, "%s", full_screen(self->lcd, 0));
	lcd_print(self->lcd, "\f");
	ASSERT_TRUE(lcd_comes_to_show(self->lcd, "", 100));
	lcd_say(self->lcd, "\e[2;3Hnext");
	ASSERT_TRUE(lcd_shows(self->lcd, "\n  next") && lcd_unharmed(self->lcd));
}

TEST(a_clear_of_a_40x4_on_a_backpack_shows_soon_too)
{
	struct lcd *lcd;

	need_counted_time();
	lcd = BUS_START(BUS_PCF8574, .model.cols = 40,
			.properties = "textlcd,enable-pins = <2 1>;",
			.model.expander = { MODEL_PIN_RS, MODEL_PIN_E2, MODEL_PIN_E1, MODEL_PIN_LED,
					    4, 5, 6, 7 });
	lcd_say(lcd, "%s", full_screen(lcd, 0));
	lcd_print(lcd, "\f");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "", 100));
	lcd_say(lcd, "\e[4;3Hnext");
	ASSERT_TRUE(lcd_shows(lcd, "\n\n\n  next") && lcd_unharmed(lcd));
}

TEST(clears_that_never_stop_show_too)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);

	for (int ms = 0; ms < 100; ms += 10) {
		lcd_print(lcd, "\f");
		sleep_ms(10);
	}
	ASSERT_TRUE(lcd_shows(lcd, ""));
}

TEST(fsync_and_close_show_a_clear_at_once)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);
	__u64 start = now_ns();

	lcd_say(lcd, "\fa");
	ASSERT_TRUE(lcd_shows(lcd, "a"));
	lcd_print(lcd, "\f");
	ASSERT_EQ(0, close(lcd->fd));
	ASSERT_TRUE(lcd_shows(lcd, ""));
	ASSERT_GT(30000000, now_ns() - start);
}

TEST(a_clear_waits_fifty_milliseconds_and_little_more)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);

	lcd_print(lcd, "\fZ");
	sleep_ms(52);
	ASSERT_EQ(0, lcd_bytes(lcd));
	sleep_ms(13);
	ASSERT_TRUE(lcd_shows(lcd, "Z"));

	/* The text that never came is forgotten. */
	lcd_print(lcd, "o");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Zo", 15));
}

TEST(the_wait_lasts_until_each_cell_has_its_text_again)
{
	static const char *const rounds[][2] = {
		{ "\f\e[4;20Hz", "\e[Ha" },
		{ "\fa", "\e[4;20Hz" },
		{ "\fa\e[4;20H ", "\e[4;20Hz" },
		{ "\fa\e[4;20H\uf020", "\e[4;20Hz" },
	};
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);

	lcd_say(lcd, "\fa\e[4;20Hz");
	for (size_t i = 0; i < ARRAY_SIZE(rounds); i++) {
		lcd_zero_counts(lcd);
		lcd_print(lcd, "%s", rounds[i][0]);
		sleep_ms(30);
		lcd_print(lcd, "%s", rounds[i][1]);
		sleep_ms(100);
		EXPECT_EQ(0, lcd_bytes(lcd))
			TH_LOG("round %zu", i);
	}

	/* The last piece ends the wait at once. */
	lcd_print(lcd, "\f\e[4;20Hz");
	sleep_ms(10);
	lcd_print(lcd, "\e[Hb");
	sleep_ms(10);
	ASSERT_EQ('b', lcd_glass(lcd).codes[0][0]);
}

TEST(a_new_cover_waits_for_its_text_whatever_happens_below)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);
	struct lcd cover = { .fd = lcd_reopen(lcd, O_RDWR) };

	ASSERT_EQ(0, lcd_set(&cover, TEXTLCD_IOC_SET_COVER, 1));
	lcd_say(lcd, "\fbelow");
	draw_slowly(&cover, BOTTOM);
	sleep_ms(100);
	ASSERT_EQ(0, lcd_bytes(lcd));

	/* The screen below does not wait for text that the cover lacked. */
	lcd_print(&cover, "\f");
	ASSERT_EQ(0, lcd_set(&cover, TEXTLCD_IOC_SET_COVER, 0));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "below", 15));
}

TEST(other_writes_do_not_wait)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);

	lcd_print(lcd, "\fAna: 19 C\nup 4 weeks");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Ana: 19 C\nup 4 weeks", 15));
	lcd_print(lcd, "\e[H\e[K");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "\nup 4 weeks", 15));
	lcd_print(lcd, "x\e[J");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "x", 15));
}

TEST(a_cursor_that_shows_stays_in_its_place)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);

	lcd_say(lcd, "\e[?25h\e[1;5H");
	lcd_zero_counts(lcd);
	lcd_print(lcd, "\f" TOP "\n" BOTTOM);
	sleep_ms(20);
	lcd_print(lcd, "\e[1;5H");
	sleep_ms(200);
	ASSERT_EQ(0, lcd_bytes(lcd));
}

TEST(a_repair_between_clear_and_text_sends_the_old_text)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, "textlcd,repair-interval-ms = <100>;");
	unsigned long repairs = lcd_counter(lcd, "repairs");
	struct model_glass glass;

	for (int round = 0; round < 20; round++) {
		lcd_print(lcd, "\f");
		draw_slowly(lcd, BOTTOM);
	}
	ASSERT_LE(repairs + 5, lcd_counter(lcd, "repairs"));
	while (lcd_replay(lcd, &glass))
		ASSERT_TRUE(glass.wrong_lines || glass_matches(lcd, &glass, BOTH));
}

/* Scripts fetch their text with a command, whose process closes its copy of the node. */
TEST(a_child_between_clear_and_text_changes_nothing)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);
	pid_t child;

	lcd_print(lcd, "\f");
	child = start_child();
	if (!child)
		_exit(close(lcd->fd));
	ASSERT_EQ(child, waitpid(child, NULL, 0));
	lcd_say(lcd, TOP "\n" BOTTOM);
	ASSERT_EQ(0, lcd_bytes(lcd));
}

/* A shell closes a copy of the node after each redirection, and so does each program in one. */
TEST(a_shell_must_clear_and_write_in_one_command)
{
	struct lcd *lcd = start_with_text(BUS_GPIO, LCD_NO_REPAIR);
	const char *rows = "'%s\\n%s' \"$(echo " TOP ")\" '" BOTTOM "'";

	ASSERT_TRUE(succeeds("exec 3>%s; printf '\\f'%s >&3", lcd->path, rows));
	ASSERT_EQ(0, lcd_bytes(lcd));

	ASSERT_TRUE(succeeds("exec 3>%s; printf '\\f' >&3; printf %s >&3", lcd->path, rows));
	ASSERT_NE(0, lcd_bytes(lcd));
	ASSERT_TRUE(lcd_shows(lcd, BOTH));
}

TEST_HARNESS_MAIN
