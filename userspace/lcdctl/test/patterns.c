// SPDX-License-Identifier: GPL-2.0

#include "lcdctl/cli/fail.h"
#include "patterns.h"
#include "screen/screen.h"

#define TELLING_CODE		0xc4
/* The ROMs st7032 and a00 agree at the first code, and differ at this one. */
#define SECOND_TELLING_CODE	0xff

#define OTHER_COLOR \
	"\nAnother colour: the board's colours are wired in another order.\n" \
	"No light: run 'lcdctl backlight on', and check which chip drives it."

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
	check_problem(display_control(display, TEXTLCD_IOC_SET_GLYPH, &glyph));
	return TEXTLCD_CELL_DIRECT + slot;
}

static void draw_contrast(struct field *field, const struct pattern *pattern)
{
	u32 dark = field->display->slots ? define_step(field->display, 0, TEXTLCD_GLYPH_ROWS) : '#';

	for (unsigned int row = 0; row < field->height; row++)
		for (unsigned int col = row % 2; col < field->width; col += 2)
			field->cells[row][col] = dark;
}

static void draw_rows(struct field *field, const struct pattern *pattern)
{
	for (unsigned int row = 0; row < field->height; row++) {
		for (unsigned int col = 0; col < field->width; col++)
			field->cells[row][col] = 'a' + (col + 25) % 26;
		field->cells[row][0] = '0' + row;
		field->cells[row][field->width - 1] = '0' + row;
	}
}

static void draw_halves(struct field *field, const struct pattern *pattern)
{
	for (unsigned int row = 0; row < field->height; row++) {
		const char *left = field->height == 1 ? "Left" :
				   row < field->height / 2 ? "Upper" : "Lower";

		put_text(field, row, 0, left);
		put_text(field, row, max(field->width / 2, strlen(left) + 1), "Right");
	}
}

static void draw_glyphs(struct field *field, const struct pattern *pattern)
{
	for (u32 slot = 0; slot < field->display->slots; slot++) {
		u32 step = define_step(field->display, slot, slot + 1);

		for (unsigned int row = 0; row < field->height; row++)
			field->cells[row][slot] = step;
	}
}

static void draw_name(struct field *field, const struct pattern *pattern)
{
	put_text(field, 0, 0, pattern->name);
}

static void draw_rom(struct field *field, const struct pattern *pattern)
{
	const struct textlcd_info *info = &field->display->info;

	put_text(field, 0, 1, " <- ROM");
	field->cells[0][0] = TEXTLCD_CELL_DIRECT + TELLING_CODE;

	/* Only a controller with an I2C port of its own can have the ROM st7032. */
	if (!strcmp(info->bus, "i2c") && !(info->caps & TEXTLCD_CAP_SHOW_SETTING))
		field->cells[0][1] = TEXTLCD_CELL_DIRECT + SECOND_TELLING_CODE;
}

const struct pattern patterns[PATTERNS] = {
	{ "contrast", draw_contrast,
	  "a chequerboard of dark and clear cells.\n"
	  "Nothing, or all dark: turn the potentiometer at V0, or try 'lcdctl contrast'.\n"
	  "Dark rows between clear ones: the display is not started; check E, RS and DB4-DB7." },
	{ "rows", draw_rows,
	  "each row's number at both ends, and the alphabet between.\n"
	  "Rows that are cut or out of place: the size is wrong.\n"
	  "Other letters: data lines are swapped or loose, or the module needs longer waits.",
	  .preview = true },
	{ "halves", draw_halves,
	  "words in both halves.\n"
	  "A 40x4 with one half dead: check E1 and E2. With Lower on top, they are swapped.\n"
	  "One row without Right: it is the other kind; set or remove 'linear' or 'split'.",
	  .preview = true },
	{ "glyphs", draw_glyphs,
	  "on every row, a step for each slot, rising by a line of dots.\n"
	  "Missing or stray dots: a data line is loose, or the module needs longer waits.\n"
	  "Other characters after six steps, or in place of all: give slots=6 or slots=0.",
	  .needs_slots = true },
	{ "red", draw_name, "a red light." OTHER_COLOR, .color = 0xff0000 },
	{ "green", draw_name, "a green light." OTHER_COLOR, .color = 0x00ff00 },
	{ "blue", draw_name, "a blue light." OTHER_COLOR, .color = 0x0000ff },
	{ "rom", draw_rom,
	  "before the arrow a character that tells the ROM.\n"
	  "ト  a post with a twig to the right   a00\n"
	  "ト  the same, then a line at the top  st7032\n"
	  "Ä   an A with two dots                a02\n"
	  "↵   a return arrow                    st0b\n"
	  "ь   a small b                         cyrillic\n"
	  "Give that name to 'lcdctl rom', to --rom, or to the parameter rom." },
};
