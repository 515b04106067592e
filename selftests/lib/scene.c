// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene.h"

/* These have the same codes in every ROM. */
static const char alphabet[] =
	"\1\2\3 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

static void add_glyphs(FILE *bytes, struct scene *scene)
{
	int glyph, row;

	for (glyph = 1; glyph <= SCENE_GLYPHS; glyph++) {
		fprintf(bytes, "\e[LG%d", glyph);
		for (row = 0; row < 8; row++) {
			scene->dots[glyph][row] = random_below(&scene->seed, 32);
			fprintf(bytes, "%02x", scene->dots[glyph][row]);
		}
		fputc(';', bytes);
	}
}

static void add_text(FILE *bytes, struct scene *scene, const struct model_config *config,
		     unsigned int count)
{
	unsigned int cols = config->cols, cells = cols * config->rows;
	unsigned int first = random_below(&scene->seed, cells - count + 1), cell;

	for (cell = first; cell < first + count; cell++) {
		unsigned int row = cell / cols, col = cell % cols;
		char *line = scene->rows + row * (cols + 1);

		if (cell == first || !col)
			fprintf(bytes, "\e[%u;%uH", row + 1, col + 1);
		line[col] = alphabet[random_below(&scene->seed, sizeof(alphabet) - 1)];
		line[cols] = row + 1 < config->rows ? '\n' : '\0';
		fputc(line[col], bytes);
	}
}

static void add_cursor(FILE *bytes, struct scene *scene, const struct model_config *config)
{
	scene->cursor_row = random_below(&scene->seed, config->rows);
	scene->cursor_col = random_below(&scene->seed, config->cols);
	scene->cursor_style = random_below(&scene->seed, 4);
	fprintf(bytes, "\e[%d;%dH\e[L%c\e[L%c", scene->cursor_row + 1, scene->cursor_col + 1,
		scene->cursor_style & MODEL_UNDERLINE ? 'C' : 'c',
		scene->cursor_style & MODEL_BLINK ? 'B' : 'b');
}

static void send_scene(struct lcd *lcd, struct scene *scene, bool glyphs, unsigned int count)
{
	char *buffer;
	size_t size;
	FILE *bytes = open_memstream(&buffer, &size);

	if (glyphs)
		add_glyphs(bytes, scene);
	add_text(bytes, scene, &lcd->info.config, count);
	add_cursor(bytes, scene, &lcd->info.config);
	fclose(bytes);
	lcd_write(lcd, buffer, size);
	free(buffer);
}

void scene_draw(struct lcd *lcd, struct scene *scene)
{
	send_scene(lcd, scene, true, lcd->info.config.cols * lcd->info.config.rows);
}

void scene_change(struct lcd *lcd, struct scene *scene, unsigned int count)
{
	send_scene(lcd, scene, false, count);
}

/* Both return what is wrong, or NULL. */
static const char *chip_flaw(const struct model_chip *chip, const struct model_config *config)
{
	if ((chip->eight_bit ? 8 : 4) != config->bits || chip->second_nibble)
		return "the interface's width or phase";
	if (!chip->increment || chip->auto_shift || chip->shift)
		return "the entry mode or the shift";
	return NULL;
}

static const char *flaw(struct lcd *lcd, const struct model_state *state, const struct scene *scene)
{
	const struct model_glass *glass = &state->glass;
	const char *wrong = NULL;
	int row, col, i;

	if (!glass->on || glass->wrong_lines || glass->tall)
		return "the display's mode";
	if (!glass_matches(lcd, glass, scene->rows))
		return "the text";

	for (row = 0; row < MODEL_MAX_ROWS; row++) {
		for (col = 0; col < MODEL_MAX_COLS; col++) {
			const __u8 *dots = glass_dots(glass, row, col);

			if (dots && memcmp(dots, scene->dots[glass->codes[row][col]], 8))
				return "a glyph";
		}
	}

	if (glass->cursors != !!scene->cursor_style || glass->cursor_style != scene->cursor_style)
		return "the cursor's style";
	if (glass->cursors &&
	    (glass->cursor_row != scene->cursor_row || glass->cursor_col != scene->cursor_col))
		return "the cursor's place";

	for (i = 0; i < glass->chips && !wrong; i++)
		wrong = chip_flaw(&state->chip[i], &lcd->info.config);
	return wrong;
}

bool scene_is_up(struct lcd *lcd, const struct scene *scene)
{
	struct model_state state = lcd_state(lcd);

	return !flaw(lcd, &state, scene);
}

bool scene_comes_up(struct lcd *lcd, const struct scene *scene, unsigned int ms)
{
	__u64 deadline = now_ns() + ms * 1000000ULL;

	for (;;) {
		struct model_state state = lcd_state(lcd);
		const char *wrong = flaw(lcd, &state, scene);

		if (!wrong)
			return true;
		if (now_ns() >= deadline) {
			fprintf(stderr, "# wrong: %s\n", wrong);
			lcd_shows(lcd, scene->rows);
			return false;
		}
		sleep_ms(5);
	}
}

bool scene_shows(struct lcd *lcd, const struct scene *scene)
{
	lcd_sync(lcd);
	return scene_comes_up(lcd, scene, 0);
}
