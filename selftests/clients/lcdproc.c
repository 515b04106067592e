// SPDX-License-Identifier: GPL-2.0
/* Debian's LCDd, with the plug-in. It listens on the guest's loopback. */
#include <arpa/inet.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <linux/input.h>
#include <linux/textlcd.h>
#include <signal.h>
#include <stdarg.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define PORT	13666
/* At a reload LCDd forgets its -c, and reads this file. */
#define CONFIG	"/etc/LCDd.conf"
#define LCDD	"exec LCDd -f"
#define OPENERS	"cat /proc/[0-9]*/comm | grep -c textlcd-opener"
#define GLYPH	LCD_ANY_GLYPH

FIXTURE(lcdd) {
	struct lcd *lcd;
	struct job server;
	pid_t daemon;
	int socket;
	FILE *replies;
	char *greeting;
};

#define LCDD_DATA	FIXTURE_DATA(lcdd)

FIXTURE_SETUP(lcdd)
{
}

FIXTURE_TEARDOWN(lcdd)
{
	if (self->server.pid)
		job_finish(self->server, SIGTERM);
	if (self->daemon)
		kill(self->daemon, SIGKILL);
}

static void configure(const char *settings)
{
	write_file(CONFIG, text("[server]\nDriverPath=/usr/lib/lcdproc/\nDriver=textlcd\n%s\n",
				settings));
}

static struct outcome stop(LCDD_DATA *self)
{
	struct outcome outcome = job_finish(self->server, SIGTERM);

	self->server.pid = 0;
	return outcome;
}

/* Sends a command. Return: its answer, not counting the news that LCDd sends at any time. */
static PRINTF(2, 3) char *ask(LCDD_DATA *self, const char *format, ...)
{
	char *line = NULL;
	size_t size = 0;
	va_list args;

	va_start(args, format);
	vdprintf(self->socket, text("%s\n", format), args);
	va_end(args);

	do {
		if (getline(&line, &size, self->replies) < 0)
			fail_test("LCDd has hung up: %s", stop(self).err);
	} while (!strncmp(line, "listen", 6) || !strncmp(line, "ignore", 6));

	if (!strncmp(line, "huh?", 4))
		fail_test("LCDd refuses '%s': %s", format, line);
	return line;
}

static void connect_client(LCDD_DATA *self)
{
	struct sockaddr_in address = { AF_INET, htons(PORT), { htonl(INADDR_LOOPBACK) } };
	__u64 deadline = now_ns() + PATIENCE_MS * 1000000ULL;

	self->socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	while (connect(self->socket, (struct sockaddr *)&address, sizeof(address))) {
		if (now_ns() > deadline)
			fail_test("LCDd does not listen: %s", stop(self).err);
		sleep_ms(20);
	}
	self->replies = fdopen(self->socket, "r");
	self->greeting = ask(self, "hello");
}

static void serve(LCDD_DATA *self, struct lcd *lcd, const char *settings)
{
	self->lcd = lcd;
	configure(settings);
	self->server = job_start(LCDD);
	connect_client(self);
}

/* The client has the screen s, in front and without a heartbeat. */
static void start(LCDD_DATA *self, struct lcd *lcd, const char *settings)
{
	serve(self, lcd, settings);
	ask(self, "screen_add s");
	ask(self, "screen_set s -priority foreground -heartbeat off");
	ask(self, "widget_add s stamp string");
}

static void add(LCDD_DATA *self, const char *name, const char *type, const char *settings)
{
	ask(self, "widget_add s %s %s", name, type);
	ask(self, "widget_set s %s %s", name, settings);
}

/* Whether @part comes to be on the glass, or with !@there to be gone from it. */
static bool comes(struct lcd *lcd, const char *part, bool there)
{
	__u64 deadline = now_ns() + PATIENCE_MS * 1000000ULL;
	struct model_glass glass;

	do {
		glass = lcd_glass(lcd);
		if (!!memmem(glass.codes, sizeof(glass.codes), part, strlen(part)) == there)
			return true;
		sleep_ms(20);
	} while (now_ns() < deadline);
	glass_print(lcd, &glass);
	return false;
}

/* Waits until the commands so far are on the glass. The last cell must be free. */
static void settle(LCDD_DATA *self)
{
	const struct model_config *config = &self->lcd->info.config;

	for (int there = 1; there >= 0; there--) {
		ask(self, "widget_set s stamp %u %u {%.*s}", config->cols, config->rows,
		    there, "$");
		if (!comes(self->lcd, "$", there))
			fail_test("LCDd's frames do not show");
	}
	lcd_sync(self->lcd);
}

static bool shows(LCDD_DATA *self, const char *rows)
{
	settle(self);
	return lcd_shows(self->lcd, rows);
}

/* The dot @x from the left and @y from the top. Of the ROM, only two cells have known dots. */
static bool dot(const struct model_glass *glass, int x, int y)
{
	const __u8 *dots = glass_dots(glass, y / 8, x / 5);
	__u8 code = glass->codes[y / 8][x / 5];

	if (!dots && code != ' ' && code != 0xff)
		fail_test("cell %d,%d has code %#x", y / 8, x / 5, code);
	return dots ? dots[y % 8] & 0x10 >> x % 5 : code == 0xff;
}

/* The number of lit dots in a rectangle */
static int lit(struct lcd *lcd, int x, int y, int width, int height)
{
	struct model_glass glass = lcd_glass(lcd);
	int count = 0;

	for (int i = 0; i < width * height; i++)
		count += dot(&glass, x + i % width, y + i / width);
	return count;
}

static bool openers_end(void)
{
	return succeeds("timeout %u sh -c 'while %s; do sleep 0.1; done' >/dev/null 2>&1",
			PATIENCE_MS / 1000, OPENERS);
}

TEST_F(lcdd, needs_no_setting)
{
	struct outcome outcome;

	serve(self, TOOL_START(.model.cols = 16, .model.rows = 2), "");
	EXPECT_TRUE(contains(self->greeting, " wid 16 hgt 2 cellwid 5 cellhgt 8"));
	EXPECT_TRUE(comes(self->lcd, "Cli: 1  Scr: 0", true));
	EXPECT_STREQ("1\n", run(OPENERS).out);

	outcome = stop(self);
	EXPECT_EQ(0, outcome.status);
	EXPECT_EQ(NULL, strstr(outcome.err, "textlcd"));
	EXPECT_TRUE(lcd_shows(self->lcd, "Thanks for using\nLCDproc & Linux!"));
	EXPECT_TRUE(openers_end());
}

TEST_F(lcdd, shows_its_own_client)
{
	struct job client;

	serve(self, TOOL_START(.model.kind = MODEL_PCF8574), "ServerScreen=no");
	client = job_start("exec lcdproc -f -c /dev/null -s 127.0.0.1 C");
	EXPECT_TRUE(comes(self->lcd, "\xff\xff CPU ", true));
	EXPECT_TRUE(comes(self->lcd, "Usr", true));
	EXPECT_TRUE(comes(self->lcd, "Idle", true));
	job_finish(client, SIGTERM);
	EXPECT_TRUE(lcd_unharmed(self->lcd));
}

/* With textlcd,charlcd the node takes bytes for ROM codes. */
TEST_F(lcdd, text_is_latin1_and_never_a_command)
{
	start(self, LCD_START(.properties = LCD_NO_REPAIR "textlcd,charlcd;"),
	      "[textlcd]\nCharset=latin-1");
	add(self, "f", "string", "1 4 \xc3\xa4");
	add(self, "a", "string", "1 1 {gr\xfcn 21\xb0 \xe9\xff\xad\\\\ \xc3\xa4}");
	add(self, "b", "string", "1 2 \"\033[2J\033c\f\b\\n\\r\1\x9b\x7f|\"");
	add(self, "c", "string", "17 3 {cut here}");
	add(self, "d", "icon", "2147483647 1 FF");
	add(self, "e", "icon", "1 9 PLAY");
	EXPECT_TRUE(shows(self, "gr\xf5n 21\xdf " GLYPH GLYPH "-" GLYPH " " GLYPH GLYPH
			  "\n?[2J?c???????|\n                cut\n" GLYPH GLYPH));
	EXPECT_TRUE(contains(run("cat %s", self->lcd->path).out, "grün 21° éÿ-\\ Ã¤"));
}

#define UTF8	"[textlcd]\nCharset=UTF-8"

TEST_F(lcdd, utf8_shows_as_itself_and_is_never_a_command)
{
	start(self, LCD_START(.properties = LCD_NO_REPAIR "textlcd,charlcd;"), UTF8);
	add(self, "a", "title", "{Grün 21°}");
	/* An accent that comes apart from its letter, and a kana that takes two cells */
	add(self, "b", "string", "1 2 {Кино u\u0308 ガ \ufeff|}");
	add(self, "c", "string", "17 2 {äöü→ cut}");
	add(self, "d", "string", "1 3 \"\033[2J\xc2\x9b\f\x7f\uf000\xed\xa0\x80|\"");
	/* As LCDd's menus cut a value at its end and at its start */
	add(self, "e", "string", "1 4 {ä\xe3\x82.. ..\x82\xa2ü}");
	EXPECT_TRUE(shows(self, "\xff\xff Gr\xf5n 21\xdf   \xff\xff\xff\xff\xff\xff\n"
			  "K" GLYPH GLYPH "o \xf5 \xb6\xde |     \xe1\xef\xf5\x7e\n"
			  "?[2J??|\n\xe1.. ..\xf5"));
	EXPECT_TRUE(contains(run("cat %s", self->lcd->path).out, "Кино ü"));
}

/* The bytes at the ends of these Latin-1 texts could be pieces of UTF-8 characters. */
TEST_F(lcdd, both_kinds_of_client_show_without_charset)
{
	static const char *const cases[][2] = {
		{ "Björk", "Bj\xefrk" }, { "Bj\xf6rk", "Bj\xefrk" },
		{ "21°", "21\xdf" }, { "21\xb0", "21\xdf" }, { "\xb0 C", "\xdf C" },
		{ "\xb5s", "\xe4s" }, { "s\xe4\xe4", "s\xe1\xe1" }, { "1 \xe4", "1 \xe1" },
		{ "\xb7s\xdf\xb7", "\xa5s\xe2\xa5" }, { "Caf\xe9", "Caf" GLYPH },
		{ "HYV\xc4", "HYV" GLYPH }, { "アア", "\xb1\xb1" },
		/* A stray byte does not spoil the characters beside it. */
		{ "Bj\xc3\xb6rk \xf6 x", "Bj\xefrk  x" },
		/* As a client and LCDd's menus cut UTF-8 */
		{ "Bj\xc3", "Bj" }, { "Bj\xc3..", "Bj.." }, { "..\xb6rk", "..rk" },
	};
	const char *others = "\xff\xff HYV" GLYPH " \xff\xff\xff\xff\xff\xff"
			     "\xff\xff\xff\xff\xff\xff\nHyv\xe1    \337C o\n on\n";

	start(self, TOOL_START(), "");
	add(self, "t", "title", "{HYV\xc4}");
	add(self, "v", "scroller", "1 2 4 3 v 1 {Hyv\xe4 on}");
	add(self, "h", "scroller", "9 2 12 2 h 0 {\260C out}");
	ask(self, "widget_add s a string");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ask(self, "widget_set s a 1 4 {%s}", cases[i][0]);
		EXPECT_TRUE(shows(self, text("%s%s", others, cases[i][1])));
	}
}

/*
 * Each row slides by a byte at a time, so that every character is cut in every place.
 * Return: whether the glass had only @codes meanwhile.
 */
static bool scrolls_cleanly(LCDD_DATA *self, const char *settings, const char *title,
			    const char *codes)
{
	struct lcd *lcd = TOOL_START();
	struct model_glass glass;
	unsigned int ends = 0;

	start(self, lcd, text("FrameInterval=50000\nTitleSpeed=10\n%s", settings));
	settle(self);
	lcd_record(lcd);
	add(self, "title", "title", title);
	add(self, "h", "scroller", text("1 2 9 2 h 1 %s", title));
	add(self, "m", "scroller", text("12 2 20 2 m 1 %s", title));
	add(self, "v", "scroller", text("1 3 7 3 v 2 %s", title));
	add(self, "frame", "frame", "1 4 12 4 12 1 v 0");
	ask(self, "widget_add s inner title -in frame");
	ask(self, "widget_set s inner %s", title);

	/* Five widgets, each of which must show both of its ends */
	while (ends != (1 << 2 * 5) - 1) {
		if (!lcd_replay(lcd, &glass)) {
			sleep_ms(20);
			continue;
		}
		for (int cell = 0; cell < 4 * 20; cell++) {
			int row = cell / 20, widget = row == 1 && cell % 20 > 10 ? 4 : row;
			__u8 code = glass.codes[row][cell % 20];

			if (!code || !strchr(codes, code)) {
				glass_print(lcd, &glass);
				return false;
			}
			ends |= ((code == '<') | (code == '>') << 1) << 2 * widget;
		}
	}
	return true;
}

/* Characters of two, three and four bytes; the ROM has the bold letter's plain form. */
#define DENSE_TITLE	"{<äア𝐀üア→𝐀äア𝐀ü>}"
#define DENSE_CODES	" <>\xe1\xb1\x41\xf5\x7e\xff"

TEST_F(lcdd, utf8_that_is_cut_leaves_no_junk)
{
	EXPECT_TRUE(scrolls_cleanly(self, UTF8, DENSE_TITLE, DENSE_CODES));
}

TEST_F(lcdd, nor_does_it_without_charset)
{
	EXPECT_TRUE(scrolls_cleanly(self, "", DENSE_TITLE, DENSE_CODES));
}

/* Most rows then have a piece of a character, and no whole one to tell the encoding by. */
TEST_F(lcdd, nor_does_a_title_with_few_accents)
{
	const char *title = "{<ooooooooooooooBjörk ooooooooo アooooooooooooooo→ooo>}";

	EXPECT_TRUE(scrolls_cleanly(self, "", title, " <>oBjrk\xef\xb1\x7e\xff"));
}

TEST_F(lcdd, horizontal_bars_are_exact)
{
	static const int lengths[][3] = {
		{ 1, 2, 3 }, { 4, 5, 6 }, { 33, 49, 51 }, { 67, 89, 90 }, { 94, 95, 1000 }, { 0, 7 }
	};

	start(self, TOOL_START(), "");
	for (int row = 0; row < 3; row++)
		ask(self, "widget_add s %d hbar", row);

	for (size_t i = 0; i < ARRAY_SIZE(lengths); i++) {
		for (int row = 0; row < 3; row++)
			ask(self, "widget_set s %d 2 %d %d", row, row + 1, lengths[i][row]);
		settle(self);
		for (int row = 0; row < 3; row++) {
			int dots = lengths[i][row] < 95 ? lengths[i][row] : 95;

			EXPECT_EQ(8 * dots, lit(self->lcd, 5, 8 * row, dots, 8));
			EXPECT_EQ(8 * dots, lit(self->lcd, 0, 8 * row, 100, 8));
		}
	}
}

/* Whether bars of @first and more dots, side by side, are exact beside the heartbeat. */
static bool bars_stand(LCDD_DATA *self, int first, int count)
{
	for (int i = 0; i < count; i++)
		ask(self, "widget_set s %d %d 4 %d", i, i + 1, first + i);
	settle(self);

	for (int i = 0; i < count; i++) {
		int dots = first + i;

		if (lit(self->lcd, 5 * i, 32 - dots, 5, dots) != 5 * dots ||
		    lit(self->lcd, 5 * i, 0, 5, 32) != 5 * dots)
			return false;
	}
	return true;
}

static void add_vbars(LCDD_DATA *self, int count)
{
	ask(self, "screen_set s -heartbeat on");
	for (int i = 0; i < count; i++)
		ask(self, "widget_add s %d vbar", i);
}

TEST_F(lcdd, vertical_bars_are_exact)
{
	start(self, TOOL_START(), "");
	add_vbars(self, 16);
	EXPECT_TRUE(bars_stand(self, 1, 16));
	EXPECT_TRUE(bars_stand(self, 17, 16));
}

TEST_F(lcdd, the_heartbeat_yields_its_slot)
{
	start(self, TOOL_START(.model.missing_slots = 2), "");
	add_vbars(self, 5);
	EXPECT_TRUE(bars_stand(self, 1, 5));
	EXPECT_TRUE(succeeds("grep -qE '♥|♡' %s", self->lcd->path));

	ask(self, "widget_add s 5 vbar");
	EXPECT_TRUE(bars_stand(self, 2, 6));
	EXPECT_EQ(' ', lcd_glass(self->lcd).codes[0][19]);
}

/* The segments that are lit at cell @col, named as in datasheets */
static char *segments(struct lcd *lcd, int col)
{
	int x = 5 * col, half = 4 * lcd->info.config.rows;
	const int areas[][4] = {
		{ x + 5, 0, 5, 2 }, { x + 10, 0, 2, half }, { x + 10, half, 2, half },
		{ x + 5, 2 * half - 2, 5, 2 }, { x + 3, half, 2, half }, { x + 3, 0, 2, half },
		{ x + 5, half - 2, 5, 2 },
	};
	int others = lit(lcd, x, 0, 15, 2 * half);
	char *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(areas); i++) {
		const int *area = areas[i];

		if (lit(lcd, area[0], area[1], area[2], area[3]) == area[2] * area[3]) {
			names = text("%s%c", names, 'a' + (int)i);
			others -= area[2] * area[3];
		}
	}
	return others ? "stray dots" : names;
}

static bool has_big_numbers(LCDD_DATA *self, struct lcd *lcd)
{
	char *seen = "";
	int half = lcd->info.config.rows / 2;

	start(self, lcd, "");
	for (int digit = 0; digit <= 10; digit++)
		add(self, text("%d", digit), "num", text("%d %d", 3 * digit + 1, digit));
	settle(self);
	for (int digit = 0; digit < 10; digit++)
		seen = text("%s%s ", seen, segments(lcd, 3 * digit));

	return contains(seen, "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg ") &&
	       lcd_glass(lcd).codes[half - 1][30] == 0xa5 && lcd_glass(lcd).codes[half][30] == 0xa5;
}

TEST_F(lcdd, big_numbers_on_two_rows_and_six_slots)
{
	EXPECT_TRUE(has_big_numbers(self, TOOL_START(.model.cols = 40, .model.rows = 2,
						     .model.missing_slots = 2)));
}

TEST_F(lcdd, big_numbers_on_four_rows)
{
	EXPECT_TRUE(has_big_numbers(self, TOOL_START(.model.cols = 40, .model.rows = 4)));
}

TEST_F(lcdd, icons_are_drawn_and_differ)
{
	static const char *const names[] = {
		"BLOCK_FILLED", "HEART_OPEN", "HEART_FILLED", "ARROW_UP", "ARROW_DOWN",
		"ARROW_LEFT", "ARROW_RIGHT", "CHECKBOX_OFF", "CHECKBOX_ON", "CHECKBOX_GRAY",
		"ELLIPSIS", "STOP", "PAUSE", "PLAY", "PLAYR", "FF", "FR", "NEXT", "PREV", "REC",
	};
	struct model_glass seen[ARRAY_SIZE(names)];

	start(self, TOOL_START(), "");
	ask(self, "widget_add s i icon");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		__u8 code;

		ask(self, "widget_set s i 1 1 %s", names[i]);
		settle(self);
		seen[i] = lcd_glass(self->lcd);
		code = seen[i].codes[0][!strcmp(names[i], "PREV")];
		EXPECT_TRUE(code < ' ' || code >= 0x7e)
			TH_LOG("%s is '%c'", names[i], code);
		for (size_t other = 0; other < i; other++)
			EXPECT_FALSE(glass_equal(&seen[i], &seen[other]));
	}
}

TEST_F(lcdd, without_slots_letters_stand_in)
{
	start(self, TOOL_START(.model.cols = 16, .model.rows = 2, .model.missing_slots = 8), "");
	add(self, "a", "num", "1 4");
	add(self, "b", "num", "4 10");
	add(self, "c", "icon", "6 1 PAUSE");
	add(self, "d", "icon", "9 1 CHECKBOX_ON");
	add(self, "e", "hbar", "1 2 10");
	EXPECT_TRUE(shows(self, " 4 : || Y\n\xff\xff"));
}

TEST_F(lcdd, cursor)
{
	start(self, TOOL_START(), "");
	ask(self, "screen_set s -cursor under -cursor_x 3 -cursor_y 2");
	settle(self);
	EXPECT_TRUE(lcd_shows_cursor(self->lcd, 1, 2, MODEL_UNDERLINE));
	ask(self, "screen_set s -cursor block -cursor_x 20");
	settle(self);
	EXPECT_TRUE(lcd_shows_cursor(self->lcd, 1, 19, MODEL_BLINK));
	ask(self, "screen_set s -cursor off");
	settle(self);
	EXPECT_TRUE(lcd_shows_cursor(self->lcd, 0, 0, 0));
}

TEST_F(lcdd, backlight_and_contrast)
{
	start(self, TOOL_START(.model.kind = MODEL_NHD_I2C),
	      "[textlcd]\nBrightness=714\nOffBrightness=143\nContrast=500");
	settle(self);
	EXPECT_EQ(5, lcd_glass(self->lcd).backlight);
	EXPECT_EQ(26, lcd_glass(self->lcd).contrast);
	ask(self, "backlight off");
	EXPECT_TRUE(lcd_comes_to_light(self->lcd, 1, PATIENCE_MS));
}

TEST_F(lcdd, bad_settings_leave_the_display_as_it_is)
{
	struct lcd *lcd = TOOL_START(.model.flags = MODEL_LED_PWM);
	struct outcome outcome;

	lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 77);
	start(self, lcd, "[textlcd]\nBrightness=50%\nOffBrightness=1001\nContrast=500");
	settle(self);
	EXPECT_EQ(77, lcd_get(lcd, TEXTLCD_IOC_GET_BACKLIGHT));

	outcome = stop(self);
	EXPECT_TRUE(contains(outcome.err, " Brightness is ignored: it is 0 to 1000, not '50%'"));
	EXPECT_TRUE(contains(outcome.err, "OffBrightness is ignored"));
	EXPECT_TRUE(contains(outcome.err, "Contrast is ignored: /dev/lcd0 cannot set it"));
}

TEST_F(lcdd, starts_afresh_after_another_program)
{
	struct lcd *lcd = TOOL_START();

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_ENTRY,
			     TEXTLCD_ENTRY_LEFTWARD | TEXTLCD_ENTRY_AUTO_SHIFT));
	lcd_say(lcd, "\n\nstale\033[Ld");
	start(self, lcd, "");
	add(self, "a", "string", "1 1 {mine}");
	EXPECT_TRUE(shows(self, "mine"));
}

TEST_F(lcdd, others_keep_what_it_does_not_use)
{
	struct lcd *lcd = TOOL_START(.model.flags = MODEL_LED_GPIO);

	start(self, lcd, "");
	add(self, "a", "string", "1 1 {mine}");
	settle(self);
	lcd_say(lcd, "\033[Hscribble\033[2;1Hlog\033[L-\033[LG0ff;");
	EXPECT_TRUE(shows(self, "minebble\nlog"));
	lcd_say(lcd, "ged");
	ask(self, "widget_set s a 1 1 {me}");
	EXPECT_TRUE(shows(self, "me  bble\nlogged"));
	EXPECT_EQ(0, lcd_glass(lcd).backlight);
}

/* LCDd's text changes underneath, and its light is off. */
TEST_F(lcdd, a_notice_comes_and_goes)
{
	static const char *const endings[] = { "1", "600" };
	struct lcd *lcd = TOOL_START(.model.flags = MODEL_LED_GPIO);

	start(self, lcd, "");
	add(self, "a", "string", "1 1 first");
	ask(self, "backlight off");
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));

	for (size_t killed = 0; killed < ARRAY_SIZE(endings); killed++) {
		struct job notice = job_start("exec lcdctl notify --for %s Ring", endings[killed]);
		char *newest = text("newest%zu", killed);

		ASSERT_TRUE(lcd_comes_to_show(lcd, "\n        Ring", PATIENCE_MS));
		kill(notice.pid, SIGSTOP);
		ask(self, "widget_set s a 1 1 %s", newest);
		ASSERT_TRUE(succeeds("until grep -q %s %s; do sleep 0.1; done", newest, lcd->path));
		lcd_sync(lcd);
		EXPECT_TRUE(lcd_shows(lcd, "\n        Ring"));
		EXPECT_EQ(1, lcd_glass(lcd).backlight);

		EXPECT_EQ(killed, !!job_finish(notice, killed ? SIGKILL : SIGCONT).status);
		EXPECT_TRUE(lcd_comes_to_show(lcd, newest, PATIENCE_MS));
		EXPECT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));
	}
}

/* Only a daemon reloads. By then it is the user nobody, and the nodes are root's. */
TEST_F(lcdd, a_reload_keeps_the_display)
{
	struct lcd *lcd = TOOL_START(), *other = TOOL_START();

	configure("");
	ASSERT_TRUE(succeeds("LCDd >/tmp/LCDd.log 2>&1"));
	connect_client(self);
	self->daemon = atoi(run("grep -lx LCDd /proc/[0-9]*/comm | cut -d/ -f3").out);
	ASSERT_GT(self->daemon, 0);
	ask(self, "screen_add s");
	ask(self, "screen_set s -priority foreground -heartbeat off");
	add(self, "a", "string", "1 1 grün");
	EXPECT_TRUE(comes(lcd, "gr", true));

	configure(UTF8);
	kill(self->daemon, SIGHUP);
	EXPECT_TRUE(lcd_comes_to_show(lcd, "gr\xf5n", PATIENCE_MS));
	EXPECT_STREQ("1\n", run(OPENERS).out);
	lcd_close(lcd);
	lcd_unbind(lcd);
	lcd_bind(lcd);
	EXPECT_TRUE(lcd_comes_to_show(lcd, "gr\xf5n", PATIENCE_MS));

	configure(text("[textlcd]\nDevice=%s", other->path));
	kill(self->daemon, SIGHUP);
	EXPECT_TRUE(openers_end());
	EXPECT_TRUE(contains(read_file("/tmp/LCDd.log"), "a new Device needs a restart"));
}

/* By then LCDd is the user nobody, and the node is root's. */
TEST_F(lcdd, survives_the_display_going)
{
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_NHD_I2C);
	struct outcome outcome;

	start(self, lcd, "[textlcd]\nBrightness=429\nContrast=0");
	add(self, "a", "string", "1 1 before");
	EXPECT_TRUE(shows(self, "before"));
	EXPECT_TRUE(succeeds("grep -q 'Uid:.65534' /proc/%d/status", self->server.pid));

	lcd_close(lcd);
	lcd_unbind(lcd);
	ask(self, "widget_set s a 1 1 after");
	sleep_ms(1000);
	lcd_bind(lcd);
	EXPECT_TRUE(lcd_comes_to_show(lcd, "after", PATIENCE_MS));
	EXPECT_TRUE(lcd_comes_to_light(lcd, 3, PATIENCE_MS));

	outcome = stop(self);
	EXPECT_EQ(1, lcd_glass(lcd).contrast);
	EXPECT_TRUE(contains(outcome.err, "is gone; waiting for it\ntextlcd: /dev/lcd0 is back\n"));
}

/* Whether the opener has just these capabilities, and no way to more. */
static bool opener_has(__u64 capabilities)
{
	char *status = run("cat $(grep -l textlcd-opener /proc/[0-9]*/status)").out;

	return contains(status, text("CapInh:\t%016x\nCapPrm:\t%016llx\nCapEff:\t%016llx\n", 0,
				     capabilities, capabilities)) &&
	       contains(status, text("CapBnd:\t%016x\nCapAmb:\t%016x\nNoNewPrivs:\t1", 0, 0));
}

TEST_F(lcdd, opener_has_no_capability)
{
	serve(self, TOOL_START(), "");
	EXPECT_TRUE(opener_has(0));
}

TEST_F(lcdd, opener_keeps_one_capability_for_another_users_node)
{
	struct lcd *lcd = TOOL_START();

	ASSERT_TRUE(succeeds("chown 1000:1000 %s && chmod 600 %s", lcd->path, lcd->path));
	serve(self, lcd, "");
	EXPECT_TRUE(comes(lcd, "Clients: 1", true));
	EXPECT_TRUE(opener_has(1 << CAP_DAC_OVERRIDE));
}

enum { SELECT = 0x01, RIGHT = 0x02, DOWN = 0x04, UP = 0x08, LEFT = 0x10 };

/* Starts LCDd as the manual sets it up for the plate. Return: the buttons' node, opened. */
static int serve_menu(LCDD_DATA *self, const char *settings)
{
	if (!load_module("evdev") ||
	    !succeeds("mkdir -p /dev/textlcd && ln -sf ../input/event0 /dev/textlcd/buttons") ||
	    !succeeds(". lib/page.sh && cd /tmp && page_split $docs/lcdproc.rst"))
		fail_test("cannot follow the manual");

	write_file(CONFIG, text("%s\n%s\n", read_file(CONFIG), settings));
	self->server = job_start(LCDD);
	connect_client(self);
	return open("/dev/textlcd/buttons", O_RDONLY);
}

/* Holds a button, and then none, each until the kernel has seen it. */
static void press(struct lcd *plate, int buttons, unsigned int button)
{
	struct input_event event;

	for (int down = 1; down >= 0; down--) {
		LCD_FAULT(plate, MODEL_BUTTONS, .value = down * button);
		do {
			if (read(buttons, &event, sizeof(event)) < 0)
				fail_test("cannot read the buttons: %m");
		} while (event.type != EV_KEY || event.value != down);
	}
}

TEST_F(lcdd, the_plate_drives_the_menu)
{
	static const struct {
		unsigned int button;
		const char *brings;
	} steps[] = {
		{ LEFT, "Options" }, { SELECT, "Heartbeat" }, { DOWN, "Backlight" },
		/* From on, past "as clients like", to off */
		{ RIGHT, "Backlight" }, { RIGHT, "Backlight" }, { UP, "Heartbeat" },
		/* The last item: there is no submenu, since no level can vary. */
		{ UP, "TitleSpeed" }, { LEFT, "LCDproc" }, { LEFT, "Cli: 1" },
	};
	struct lcd *plate = TOOL_START(.model.kind = MODEL_PLATE);
	int buttons = serve_menu(self, "");

	EXPECT_TRUE(comes(plate, "Cli: 1", true));
	EXPECT_EQ(1, lcd_glass(plate).backlight);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		press(plate, buttons, steps[i].button);
		ASSERT_TRUE(comes(plate, steps[i].brings, true));
	}
	EXPECT_TRUE(lcd_comes_to_light(plate, 0, PATIENCE_MS));
	EXPECT_TRUE(lcd_unharmed(plate));
}

/* LCDd's own screen would take its turn, and switch the light on for it. */
TEST_F(lcdd, with_the_manuals_settings_a_screen_stays_unlit)
{
	struct lcd *plate = TOOL_START(.model.kind = MODEL_PLATE);
	struct model_glass glass;
	unsigned int light = 0;

	serve_menu(self, "");
	for (int screen = 0; screen < 2; screen++) {
		ask(self, "screen_add %d", screen);
		ask(self, "screen_set %d -backlight off -duration 2 -heartbeat off", screen);
		ask(self, "widget_add %d a string", screen);
		ask(self, "widget_set %d a 1 1 page%d", screen, screen);
	}
	ASSERT_TRUE(comes(plate, "page0", true));
	ASSERT_TRUE(comes(plate, "page1", true));
	lcd_record(plate);
	ASSERT_TRUE(comes(plate, "page0", true));
	ASSERT_TRUE(comes(plate, "page1", true));
	while (lcd_replay(plate, &glass))
		light |= glass.backlight;
	EXPECT_EQ(0, light);
}

TEST_F(lcdd, the_menu_sets_contrast_and_brightness)
{
	static const unsigned int presses[] = {
		SELECT, UP, SELECT, SELECT, UP, UP, LEFT, DOWN, SELECT, DOWN, DOWN, DOWN,
	};
	struct lcd *plate = TOOL_START(.model.kind = MODEL_PLATE);
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_NHD_I2C);
	int buttons;

	lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 20);
	lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 5);
	buttons = serve_menu(self, text("[textlcd]\nDevice=%s", lcd->path));
	/* LCDd gives the menu the other keys only once it shows. */
	press(plate, buttons, LEFT);
	ASSERT_TRUE(comes(lcd, "Options", true));
	for (size_t i = 0; i < ARRAY_SIZE(presses); i++)
		press(plate, buttons, presses[i]);

	/* A step is a fortieth of the range. */
	EXPECT_TRUE(lcd_comes_to_light(lcd, 4, PATIENCE_MS));
	EXPECT_EQ(22, lcd_glass(lcd).contrast);
}

TEST_F(lcdd, says_why_it_cannot_start)
{
	struct outcome outcome;

	configure("");
	outcome = run(LCDD);
	EXPECT_NE(0, outcome.status);
	EXPECT_TRUE(contains(outcome.err, "cannot open /dev/lcd0: No such file"));

	configure("[textlcd]\nDevice=" CONFIG);
	outcome = run(LCDD);
	EXPECT_NE(0, outcome.status);
	EXPECT_TRUE(contains(outcome.err, CONFIG " is not a textlcd display"));

	configure("[textlcd]\nCharset=koi8-r");
	outcome = run(LCDD);
	EXPECT_NE(0, outcome.status);
	EXPECT_TRUE(contains(outcome.err, "textlcd: Charset is utf-8 or latin-1, not 'koi8-r'"));
}

TEST_HARNESS_MAIN
