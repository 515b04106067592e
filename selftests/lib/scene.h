/* SPDX-License-Identifier: GPL-2.0 */
/* Random screens, with what the glass must show for them worked out here. */
#ifndef LIB_SCENE_H
#define LIB_SCENE_H

#include "lcd.h"

/* The user glyphs 1 to this are in use; 0 would end a string. */
#define SCENE_GLYPHS	3

/**
 * struct scene - letters and glyphs in every cell, and a cursor
 * @seed: decides all that follows
 * @rows: as for lcd_shows()
 * @dots: of each user glyph
 * @cursor_row: where the cursor is
 * @cursor_col: likewise
 * @cursor_style: as in &struct model_glass
 */
struct scene {
	__u64 seed;
	char rows[MODEL_MAX_ROWS * (MODEL_MAX_COLS + 1)];
	__u8 dots[SCENE_GLYPHS + 1][8];
	int cursor_row;
	int cursor_col;
	unsigned int cursor_style;
};

/* Each is one write(), and does not wait for the glass. Glyphs and all: */
void scene_draw(struct lcd *lcd, struct scene *scene);
/* New text in @count cells from a random one on, and a new cursor. */
void scene_change(struct lcd *lcd, struct scene *scene, unsigned int count);

/* Whether the glass shows it, and the controllers are fit to go on. */
bool scene_is_up(struct lcd *lcd, const struct scene *scene);
/* The same at some time within @ms; prints what is wrong if not. */
bool scene_comes_up(struct lcd *lcd, const struct scene *scene, unsigned int ms);
/* Waits for the driver, and then asks the same at once. */
bool scene_shows(struct lcd *lcd, const struct scene *scene);

#endif /* LIB_SCENE_H */
