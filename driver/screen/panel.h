/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The facts about a display that never change.
 */
#ifndef TEXTLCD_PANEL_H
#define TEXTLCD_PANEL_H

#include "../portable.h"

/**
 * struct textlcd_panel - a module and how it is wired
 * @model: its name
 * @cols: cells in a row
 * @rows: 1, 2 or 4
 * @controllers: 2 if each half of four rows has its own, otherwise 1
 * @linear: a 16x1 is one line of DDRAM, not two lines of eight
 * @split: a single row of any even width is two lines of DDRAM side by side
 * @missing_slots: how many of the eight CGRAM slots it lacks, from the last down
 * @rom: the TEXTLCD_ROM_* it starts with
 * @reserved_code: a ROM code that the protocol cannot carry, or 0
 * @max_brightness: the backlight's top level, or 0 without one
 * @has_color: the backlight is red, green and blue
 * @default_color: the colour it starts with, as 0xRRGGBB
 * @min_contrast: the faintest contrast level
 * @max_contrast: the darkest, or 0 if contrast cannot be set
 * @default_contrast: the level it starts with
 * @exec_us: how long an instruction or a data byte may take
 * @clear_us: how long clear and home may take
 * @sitronix: the controller is an ST7032 or ST7036, which makes its own contrast voltage
 * @booster: it doubles its supply for that
 * @follower_gain: and amplifies it by one of eight ratios
 * @ws0010: the controller is that OLED one
 * @ws0010_font: which of its four font tables to use
 */
struct textlcd_panel {
	const char *model;
	u32 cols;
	u32 rows;
	u32 controllers;
	bool linear;
	bool split;
	u32 missing_slots;
	u32 rom;
	u8 reserved_code;
	u32 max_brightness;
	bool has_color;
	u32 default_color;
	u32 min_contrast;
	u32 max_contrast;
	u32 default_contrast;
	u32 exec_us;
	u32 clear_us;
	bool sitronix;
	bool booster;
	u32 follower_gain;
	bool ws0010;
	u32 ws0010_font;
};

#define TEXTLCD_MAX_CONTROLLERS	2
/* Cells in each of a controller's two lines of DDRAM */
#define TEXTLCD_LINE_CELLS	40
#define TEXTLCD_WHITE		0xffffff

static inline int textlcd_panel_cells(const struct textlcd_panel *panel)
{
	return panel->cols * panel->rows;
}

/* Cells on each controller. The second one's follow the first one's. */
static inline int textlcd_ddram_cells(const struct textlcd_panel *panel)
{
	return textlcd_panel_cells(panel) / panel->controllers;
}

/* Slots in each controller's CGRAM */
static inline u32 textlcd_panel_slots(const struct textlcd_panel *panel)
{
	return TEXTLCD_GLYPHS - panel->missing_slots;
}

/* One row, made of the controller's two lines side by side */
static inline bool textlcd_panel_is_split(const struct textlcd_panel *panel)
{
	return panel->rows == 1 && (panel->split || (panel->cols == 16 && !panel->linear));
}

static inline bool textlcd_panel_can_split(const struct textlcd_panel *panel)
{
	return panel->rows == 1 && panel->cols % 2 == 0 && !panel->linear;
}

/* Four rows, the lower two being the second halves of the controller's lines */
static inline bool textlcd_panel_is_folded(const struct textlcd_panel *panel)
{
	return panel->rows == 4 && panel->controllers == 1;
}

static inline bool textlcd_panel_is_one_line(const struct textlcd_panel *panel)
{
	return panel->rows == 1 && !textlcd_panel_is_split(panel);
}

/* Sitronix has given that bit of the function set another meaning. */
static inline bool textlcd_panel_has_tall_font(const struct textlcd_panel *panel)
{
	return textlcd_panel_is_one_line(panel) && !panel->sitronix;
}

/* After how many shifts the text is back where it was */
static inline int textlcd_panel_line_cells(const struct textlcd_panel *panel)
{
	return textlcd_panel_is_one_line(panel) ? 2 * TEXTLCD_LINE_CELLS : TEXTLCD_LINE_CELLS;
}

#endif /* TEXTLCD_PANEL_H */
