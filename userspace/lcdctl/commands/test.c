// SPDX-License-Identifier: GPL-2.0
/*
 * Test patterns. They use only ASCII, ROM codes and user glyphs, so they look
 * the same whatever the ROM setting and the switches are.
 */

#include <poll.h>
#include <unistd.h>

#include "command.h"
#include "display/direct.h"
#include "layout/field.h"
#include "output/picture.h"
#include "stop.h"

#define DEFAULT_DELAY_MS	3000
#define TELLING_ROM_CODE	0xc4

static struct opt opt_delay = { "delay", 0, "SECONDS", "go on after this long, not at Enter" };
static struct opt opt_keep = { "keep", 0, NULL, "leave the last pattern on the glass" };

static void put_text(struct field *field, unsigned int row, unsigned int col, const char *text)
{
	while (*text && col < field->width)
		field->cells[row][col++] = *text++;
}

/* Defines a glyph whose lowest @height rows are dark. Return: its cell. */
static u32 define_step(struct display *display, u32 slot, int height)
{
	struct textlcd_glyph glyph = { .index = slot };

	memset(glyph.rows + TEXTLCD_GLYPH_ROWS - height, TEXTLCD_GLYPH_DOTS, height);
	display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyph);
	return TEXTLCD_CELL_DIRECT + slot;
}

static void draw_contrast(struct field *field)
{
	u32 block = define_step(field->display, 0, TEXTLCD_GLYPH_ROWS);

	for (unsigned int row = 0; row < field->height; row++)
		for (unsigned int col = row % 2; col < field->width; col += 2)
			field->cells[row][col] = block;
}

static void draw_rows(struct field *field)
{
	for (unsigned int row = 0; row < field->height; row++) {
		for (unsigned int col = 0; col < field->width; col++)
			field->cells[row][col] = 'a' + (col + 25) % 26;
		field->cells[row][0] = '0' + row;
		field->cells[row][field->width - 1] = '0' + row;
	}
}

static void draw_halves(struct field *field)
{
	for (unsigned int row = 0; row < field->height; row++) {
		const char *left = field->height == 1 ? "Left" :
				   row < field->height / 2 ? "Upper" : "Lower";

		put_text(field, row, 0, left);
		put_text(field, row, max(field->width / 2, strlen(left) + 1), "Right");
	}
}

static void draw_glyphs(struct field *field)
{
	for (u32 slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		u32 step = define_step(field->display, slot, slot + 1);

		for (unsigned int row = 0; row < field->height; row++)
			field->cells[row][slot] = step;
	}
}

static void draw_rom(struct field *field)
{
	put_text(field, 0, 1, " <- ROM");
	field->cells[0][0] = TEXTLCD_CELL_DIRECT + TELLING_ROM_CODE;
}

static const struct pattern {
	const char *name;
	void (*draw)(struct field *field);
	bool preview;
	const char *expect;
} patterns[] = {
	{ "lines" },
	{ "contrast", draw_contrast, false,
	  "a chequerboard of dark and clear cells.\n"
	  "Nothing, or all dark: turn the potentiometer at V0, or try 'lcdctl contrast'.\n"
	  "Dark rows between clear ones: the display is not started; check E, RS and DB4-DB7." },
	{ "rows", draw_rows, true,
	  "each row's number at both ends, and the alphabet between.\n"
	  "Rows that are cut or out of place: the size is wrong.\n"
	  "Other letters: data lines are swapped or loose, or the module needs longer waits." },
	{ "halves", draw_halves, true,
	  "words in both halves.\n"
	  "A 40x4 with one half dead: check E1 and E2. With Lower on top, they are swapped.\n"
	  "A 16x1 without Right: it is the other kind; set or remove 'linear'." },
	{ "glyphs", draw_glyphs, false,
	  "on every row, eight steps that rise from one line of dots to a full cell.\n"
	  "Missing or stray dots: a data line is loose, or the module needs longer waits." },
	{ "rom", draw_rom, false,
	  "one character before the arrow, which tells the ROM.\n"
	  "ト  a post with a twig to the right   a00\n"
	  "Ä   an A with two dots               a02\n"
	  "↵   a return arrow                   st0b\n"
	  "ь   a small b                        cyrillic\n"
	  "Give that name to 'lcdctl rom', to --rom, or to the overlay's rom=." },
};

static __printf(2, 3) void explain(const struct pattern *pattern, const char *format, ...)
{
	char prefix[16];
	va_list args;

	snprintf(prefix, sizeof(prefix), "%-10s", pattern->name);
	va_start(args, format);
	message_print(stdout, prefix, format, args);
	va_end(args);
}

/* Return: whether the data lines are sound, as far as can be told. */
static bool test_lines(struct display *display, const struct pattern *pattern)
{
	struct textlcd_lines lines = {};

	if (!(display->info.caps & TEXTLCD_CAP_TEST_LINES)) {
		explain(pattern, "Not tested: that takes an overlay with pin_rw and busy_flag.");
		return true;
	}

	display_control(display, TEXTLCD_IOC_TEST_LINES, &lines);
	for (int line = 0; line < 8; line++) {
		if (lines.stuck_low & BIT(line))
			explain(pattern, "DB%d is stuck low: a short to ground?", line);
		if (lines.stuck_high & BIT(line))
			explain(pattern, "DB%d is stuck high: a short to the supply?", line);
		if (lines.open & BIT(line))
			explain(pattern, "DB%d is open: a loose wire or a bad joint?", line);
	}
	if (lines.stuck_low | lines.stuck_high | lines.open)
		return false;
	explain(pattern, "All %d data lines work.", __builtin_popcount(lines.tested));
	return true;
}

static void show_pattern(struct display *display, const struct pattern *pattern)
{
	struct textlcd_snapshot screen = {};
	struct field field;

	field_init(&field, display);
	field.clear = true;
	pattern->draw(&field);
	field_send(&field);
	display_sync(display);

	explain(pattern, "You should see %s", pattern->expect);
	display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	if (pattern->preview)
		picture_text(&screen);
}

/* Return: false if a stop is asked for. */
static bool wait_for_user(int delay_ms)
{
	char answer[256];

	if (delay_ms == FOREVER)
		printf("Press Enter to go on. ");
	fflush(stdout);
	if (delay_ms != FOREVER)
		return stop_sleep(delay_ms);
	return stop_poll(STDIN_FILENO, POLLIN, FOREVER) &&
	       read(STDIN_FILENO, answer, sizeof(answer)) > 0;
}

static void restore(struct display *display, const struct textlcd_snapshot *screen, bool on)
{
	struct textlcd_cursor cursor = { screen->cursor_row, screen->cursor_col };
	struct field field;

	display_control(display, TEXTLCD_IOC_CLEAR, NULL);
	for (u32 slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		struct textlcd_glyph glyph = { .index = slot };

		memcpy(glyph.rows, screen->glyphs[slot], sizeof(glyph.rows));
		if (screen->user_glyphs & BIT(slot))
			display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyph);
		else
			display_set(display, TEXTLCD_IOC_RELEASE_GLYPH, slot);
	}

	field_init(&field, display);
	for (unsigned int row = 0; row < screen->rows; row++)
		field_put(&field, row, screen->cells + row * screen->cols, screen->cols);
	field_send(&field);

	for (u32 place = 0; place < screen->shift; place++)
		display_set(display, TEXTLCD_IOC_SHIFT, -1);
	display_control(display, TEXTLCD_IOC_SET_CURSOR, &cursor);
	display_set(display, TEXTLCD_IOC_SET_DISPLAY, on);
}

static int option_delay(void)
{
	double seconds;

	if (!opt_delay.value)
		return isatty(STDIN_FILENO) ? FOREVER : DEFAULT_DELAY_MS;
	if (!parse_real(opt_delay.value, &seconds) || seconds < 0 || seconds > 3600)
		fail_usage("--delay must be from 0 to 3600 seconds, not '%s'", opt_delay.value);
	return seconds * 1000;
}

/* Return: a bit for each pattern that is asked for. */
static unsigned int choose_patterns(int argc, char **argv)
{
	const char *names[ARRAY_SIZE(patterns) + 1] = {};
	unsigned int chosen = argc ? 0 : BIT(ARRAY_SIZE(patterns)) - 1;

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		names[i] = patterns[i].name;
	for (int i = 0; i < argc; i++)
		chosen |= BIT(parse_word("the pattern", argv[i], names));
	return chosen;
}

/* Return: whether the data lines are sound. */
static bool run_patterns(struct display *display, unsigned int chosen, int delay_ms)
{
	bool sound = true;

	for (const struct pattern *pattern = patterns; chosen; pattern++, chosen >>= 1) {
		if (!(chosen & 1))
			continue;
		if (!pattern->draw) {
			sound = test_lines(display, pattern);
			continue;
		}
		show_pattern(display, pattern);
		if ((chosen > 1 || !opt_keep.value) && !wait_for_user(delay_ms))
			break;
	}
	return sound;
}

static void run_test(int argc, char **argv)
{
	unsigned int chosen = choose_patterns(argc, argv);
	int delay_ms = option_delay();
	struct display *display = display_open(true);
	bool on = display_get(display, TEXTLCD_IOC_GET_DISPLAY);
	struct textlcd_snapshot before = {};
	bool sound;

	stop_catch();
	/* This ends the greeting, which must not come back as text. */
	display_set(display, TEXTLCD_IOC_SET_DISPLAY, true);
	display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &before);
	sound = run_patterns(display, chosen, delay_ms);
	if (!opt_keep.value)
		restore(display, &before, on);
	display_close(display);

	if (opt_gpio.value) {
		puts("\nIf all was right, this gives the display to the kernel, in config.txt:\n");
		overlay_print();
	}
	if (!sound)
		fail("a data line is faulty\nMend the wiring, and run the test again.");
}

const struct command test_command = {
	.name = "test",
	.arguments = "[lines|contrast|rows|halves|glyphs|rom...]",
	.summary = "Show test patterns, and say what should be seen",
	.details = "It puts the screen back afterwards. With --gpio, it prints a dtoverlay= line.",
	.example = "lcdctl --gpio rs=20,e=21,d4=6,d5=13,d6=19,d7=26 --size 20x4 test",
	.options = OPTIONS(&opt_delay, &opt_keep),
	.max_args = ANY_NUMBER,
	.run = run_test,
};
