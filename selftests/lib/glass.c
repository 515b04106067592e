// SPDX-License-Identifier: GPL-2.0
/* Looking at a model, and judging what it shows. */
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcd.h"

#define CGRAM_CODES	16
#define GLYPH_ROWS	8
#define TALL_GLYPH_ROWS	11

static const char *const violation_names[MODEL_VIOLATIONS] = {
	[MODEL_ADDRESS_SETUP] = "RS or R/W set up too late",
	[MODEL_ADDRESS_HOLD] = "RS or R/W not held",
	[MODEL_DATA_SETUP] = "data set up too late",
	[MODEL_DATA_HOLD] = "data not held",
	[MODEL_PULSE] = "enable pulse too short",
	[MODEL_CYCLE] = "enable cycle too short",
	[MODEL_EARLY_READ] = "data read too early",
	[MODEL_BUS_FIGHT] = "bus fight",
	[MODEL_WHILE_BUSY] = "sent while busy",
	[MODEL_BEFORE_RESET] = "sent too soon after power-on",
	[MODEL_NO_SUCH_CELL] = "data for an address without RAM",
	[MODEL_BAD_FRAMING] = "wrong speed or mode",
	[MODEL_LOW_TIME] = "enable low too briefly",
	[MODEL_AFTER_BUSY] = "sent too soon after the busy flag fell",
	[MODEL_FORBIDDEN_READ] = "a read of a controller that cannot be read",
	[MODEL_OVERVOLTAGE] = "the booster on at 5 V",
	[MODEL_OVERCURRENT] = "too much current for the backlight",
};

static void ask_model(struct lcd *lcd, unsigned long request, const void *arg)
{
	if (ioctl(lcd->model, request, arg))
		fail_test("the model refuses ioctl %#lx: %m", request);
}

struct model_state lcd_state(struct lcd *lcd)
{
	struct model_state state = {};

	ask_model(lcd, MODEL_IOC_STATE, &state);
	return state;
}

struct model_glass lcd_glass(struct lcd *lcd)
{
	return lcd_state(lcd).glass;
}

struct model_counts lcd_counts(struct lcd *lcd)
{
	return lcd_state(lcd).counts;
}

void lcd_zero_counts(struct lcd *lcd)
{
	ask_model(lcd, MODEL_IOC_ZERO, NULL);
}

unsigned int lcd_bytes(struct lcd *lcd)
{
	struct model_counts counts = lcd_counts(lcd);

	return counts.instructions + counts.ddram_writes + counts.cgram_writes;
}

void lcd_fault(struct lcd *lcd, const struct model_fault *fault)
{
	ask_model(lcd, MODEL_IOC_FAULT, fault);
}

void lcd_record(struct lcd *lcd)
{
	ask_model(lcd, MODEL_IOC_RECORD, NULL);
}

bool lcd_replay(struct lcd *lcd, struct model_glass *glass)
{
	ssize_t size = read(lcd->model, glass, sizeof(*glass));

	if (size < 0)
		fail_test("cannot read the history: %m");
	if (!size && lcd_counts(lcd).lost_history)
		fail_test("the history has overflowed");
	return size;
}

static void print_codes(const __u8 *codes, size_t count)
{
	size_t i;

	fputs("#   |", stderr);
	for (i = 0; i < count; i++)
		fprintf(stderr, codes[i] >= ' ' && codes[i] <= '~' ? "%c" : "<%02x>", codes[i]);
	fputs("|\n", stderr);
}

void glass_print(const struct lcd *lcd, const struct model_glass *glass)
{
	unsigned int row;

	fprintf(stderr, "# the glass (display %s, backlight %u, %u cursors, at %d,%d):\n",
		glass->on ? "on" : "off", glass->backlight, glass->cursors, glass->cursor_row,
		glass->cursor_col);
	for (row = 0; row < lcd->info.config.rows; row++)
		print_codes(glass->codes[row], lcd->info.config.cols);
}

bool glass_matches(const struct lcd *lcd, const struct model_glass *glass, const char *rows)
{
	unsigned int row, col;

	for (row = 0; row < lcd->info.config.rows; row++) {
		for (col = 0; col < lcd->info.config.cols; col++) {
			__u8 want = *rows && *rows != '\n' ? *rows++ : ' ';
			__u8 code = glass->codes[row][col];

			if (want == *LCD_ANY_GLYPH ? code >= CGRAM_CODES : code != want)
				return false;
		}
		if (*rows && *rows++ != '\n')
			return false;
	}
	return !*rows;
}

bool lcd_shows(struct lcd *lcd, const char *rows)
{
	struct model_glass glass = lcd_glass(lcd);

	if (glass_matches(lcd, &glass, rows))
		return true;

	glass_print(lcd, &glass);
	fputs("# and not:\n", stderr);
	do {
		size_t length = strcspn(rows, "\n");

		print_codes((const __u8 *)rows, length);
		rows += length;
	} while (*rows++);
	return false;
}

bool lcd_comes_to_show(struct lcd *lcd, const char *rows, unsigned int ms)
{
	__u64 deadline = now_ns() + ms * 1000000ULL;

	while (now_ns() < deadline) {
		struct model_glass glass = lcd_glass(lcd);

		if (glass_matches(lcd, &glass, rows))
			return true;
		sleep_ms(1 + ms / 200);
	}
	return lcd_shows(lcd, rows);
}

bool lcd_greets(struct lcd *lcd)
{
	const struct model_config *config = &lcd->info.config;
	const char *label = lcd_attr(lcd, "label") ?: "", *gap = config->rows > 1 ? "\n" : " ";
	const char *size = text("%ux%u", config->cols, config->rows);

	if (*label)
		return lcd_shows(lcd, text("%.*s%slcd%d %s", (int)config->cols, label, gap,
					   lcd->index, size));
	return lcd_shows(lcd, text("lcd%d%s%s", lcd->index, gap, size));
}

bool lcd_comes_to_light(struct lcd *lcd, unsigned int level, unsigned int ms)
{
	__u64 deadline = now_ns() + ms * 1000000ULL;

	while (lcd_glass(lcd).backlight != level) {
		if (now_ns() >= deadline)
			return false;
		sleep_ms(1 + ms / 200);
	}
	return true;
}

/* In the 5x10 font a character takes two slots, and bit 0 of its code does not count. */
const __u8 *glass_dots(const struct model_glass *glass, int row, int col)
{
	unsigned int code = glass->codes[row][col];

	if (code >= CGRAM_CODES)
		return NULL;
	return &glass->cgram[glass->chips == 2 ? row / 2 : 0][(code & (7 - glass->tall)) * 8];
}

static bool cells_equal(const struct model_glass *a, const struct model_glass *b, int row, int col)
{
	const __u8 *dots_a = glass_dots(a, row, col), *dots_b = glass_dots(b, row, col);

	if (dots_a && dots_b)
		return !memcmp(dots_a, dots_b, a->tall ? TALL_GLYPH_ROWS : GLYPH_ROWS);
	return a->codes[row][col] == b->codes[row][col];
}

bool glass_equal(const struct model_glass *a, const struct model_glass *b)
{
	int row, col;

	if (a->backlight != b->backlight || a->color != b->color ||
	    a->contrast != b->contrast || a->on != b->on ||
	    a->tall != b->tall || a->wrong_lines != b->wrong_lines || a->cursors != b->cursors ||
	    a->cursor_row != b->cursor_row || a->cursor_col != b->cursor_col ||
	    a->cursor_style != b->cursor_style)
		return false;

	for (row = 0; row < MODEL_MAX_ROWS; row++)
		for (col = 0; col < MODEL_MAX_COLS; col++)
			if (!cells_equal(a, b, row, col))
				return false;
	return true;
}

bool lcd_shows_dots(struct lcd *lcd, int row, int col, const __u8 *dots)
{
	struct model_glass glass = lcd_glass(lcd);
	const __u8 *shown = glass_dots(&glass, row, col);
	int i;

	if (shown && !memcmp(shown, dots, GLYPH_ROWS))
		return true;

	glass_print(lcd, &glass);
	for (i = 0; shown && i < GLYPH_ROWS; i++)
		fprintf(stderr, "# cell %d,%d has %02x for %02x\n", row, col, shown[i], dots[i]);
	return false;
}

bool lcd_shows_cursor(struct lcd *lcd, int row, int col, unsigned int style)
{
	struct model_glass glass = lcd_glass(lcd);
	bool there = glass.cursor_row == row && glass.cursor_col == col;

	if (glass.cursors == !!style && glass.cursor_style == style && (there || !style))
		return true;

	glass_print(lcd, &glass);
	fprintf(stderr, "# the cursor's style is %u\n", glass.cursor_style);
	return false;
}

bool lcd_unharmed(struct lcd *lcd)
{
	struct model_counts counts = lcd_counts(lcd);
	bool unharmed = true;
	int i;

	for (i = 0; i < MODEL_VIOLATIONS; i++) {
		if (counts.violations[i]) {
			fprintf(stderr, "# %s: %u times\n", violation_names[i],
				counts.violations[i]);
			unharmed = false;
		}
	}
	return unharmed;
}
