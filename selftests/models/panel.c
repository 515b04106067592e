// SPDX-License-Identifier: GPL-2.0
/* The glass: which cell of which controller shows where. */
#include "panel.h"

/* Where the segments and commons put a cell. */
struct place {
	const struct model_chip *reg;
	unsigned int line;
	unsigned int offset;
};

static bool is_split(const struct model_config *config)
{
	return config->flags & MODEL_SPLIT ||
	       (config->cols == 16 && config->rows == 1 && !(config->flags & MODEL_LINEAR));
}

bool panel_needs_two_lines(const struct panel *panel)
{
	return panel->config.rows > 1 || is_split(&panel->config);
}

static struct place locate(const struct panel *panel, unsigned int row, unsigned int col)
{
	const struct model_config *config = &panel->config;
	unsigned int half = config->cols / 2;

	if (is_split(config))
		return (struct place){ &panel->chip[0].reg, col / half, col % half };
	if (config->chips == 2)
		return (struct place){ &panel->chip[row / 2].reg, row % 2, col };
	return (struct place){ &panel->chip[0].reg, row % 2, row / 2 * config->cols + col };
}

/* A Sitronix glass needs some 4.5 V at a bias of a fifth; its double height is not drawn. */
static bool is_lit(const struct panel *panel, const struct model_chip *reg)
{
	if (panel->dead || panel->no_contrast)
		return false;
	if (panel_is_sitronix(panel) &&
	    (reg->bias != 0x04 || reg->tall || !(reg->booster || panel->config.flags & MODEL_5V)))
		return false;
	return reg->display_on && reg->supply_on && !reg->graphic;
}

static void look_at_cell(const struct panel *panel, struct model_glass *glass, int row, int col)
{
	struct place place = locate(panel, row, col);
	const struct model_chip *reg = place.reg;
	unsigned int address;

	if (!is_lit(panel, reg) || (place.line && !reg->two_lines))
		return;

	address = place.line * 0x40 + (place.offset + reg->shift) % (reg->two_lines ? 40 : 80);
	glass->codes[row][col] = reg->ddram[address];
	if (address == reg->address && !reg->in_cgram && (reg->underline || reg->blink)) {
		glass->cursors++;
		glass->cursor_row = row;
		glass->cursor_col = col;
		glass->cursor_style = reg->underline * MODEL_UNDERLINE | reg->blink * MODEL_BLINK;
	}
}

static void look_at_chip(const struct panel *panel, struct model_glass *glass, unsigned int chip)
{
	const struct model_chip *reg = &panel->chip[chip].reg;
	unsigned int i;

	for (i = 0; i < MODEL_CGRAM_SIZE; i++)
		glass->cgram[chip][i] = reg->cgram[i] & 0x1f;
	glass->on &= is_lit(panel, reg);
	glass->tall |= reg->tall && !reg->two_lines;
	glass->wrong_lines |= reg->two_lines != panel_needs_two_lines(panel);
}

void panel_look(const struct panel *panel, struct model_glass *glass)
{
	unsigned int chip, row, col;

	*glass = (struct model_glass){
		.time_ns = panel->changed,
		.backlight = panel->backlight,
		.color = panel->color,
		.contrast = panel_is_sitronix(panel) ? panel->chip[0].reg.contrast :
						       panel->contrast,
		.cursor_row = -1,
		.cursor_col = -1,
		.on = true,
		.chips = panel->config.chips,
	};
	memset(glass->codes, ' ', sizeof(glass->codes));

	for (chip = 0; chip < panel->config.chips; chip++)
		look_at_chip(panel, glass, chip);
	for (row = 0; row < panel->config.rows; row++)
		for (col = 0; col < panel->config.cols; col++)
			look_at_cell(panel, glass, row, col);
}

void panel_touch(struct panel *panel, __s64 now)
{
	panel->changed = now;
	if (panel->observe)
		panel->observe(panel);
}

void panel_set_light(struct panel *panel, __u32 level, __u32 color, __s64 now)
{
	if (level == panel->backlight && color == panel->color)
		return;
	if (!panel->backlight)
		panel->counts.lightings++;
	panel->backlight = level;
	panel->color = color;
	panel_touch(panel, now);
}

void panel_set_backlight(struct panel *panel, __u32 level, __s64 now)
{
	panel_set_light(panel, level, 0, now);
}

void panel_set_contrast(struct panel *panel, __u32 level, __s64 now)
{
	if (level == panel->contrast)
		return;
	panel->contrast = level;
	panel_touch(panel, now);
}

__u32 panel_random(struct panel *panel)
{
	panel->random = panel->random * 1664525 + 1013904223;
	return panel->random >> 16;
}

static bool can_exist(const struct model_config *config)
{
	if (config->bits != 4 && config->bits != 8)
		return false;
	if (config->cols < 1 || config->cols > MODEL_MAX_COLS)
		return false;
	if (config->rows == 4)
		return config->chips == 2 || (config->chips == 1 && config->cols <= 20);
	return config->chips == 1 && (config->rows == 1 || config->rows == 2);
}

static __u32 wired_pins(const struct model_config *config)
{
	__u32 pins = PIN(MODEL_PIN_RS) | PIN(MODEL_PIN_E1) | (config->bits == 8 ? 0xff : 0xf0);

	if (config->chips == 2)
		pins |= PIN(MODEL_PIN_E2);
	if (config->flags & MODEL_RW_WIRED)
		pins |= PIN(MODEL_PIN_RW);
	if (config->flags & MODEL_LED_GPIO)
		pins |= PIN(MODEL_PIN_LED);
	return pins;
}

bool panel_init(struct panel *panel, const struct model_config *config, __s64 now)
{
	unsigned int i;

	if (!can_exist(config))
		return false;

	*panel = (struct panel){
		.config = *config,
		.changed = now,
		.wired = wired_pins(config),
		.address_moved = LONG_AGO,
		.data_moved = LONG_AGO,
	};
	if (config->flags & MODEL_LED_ACTIVE_LOW)
		panel->offered = PIN(MODEL_PIN_LED) & panel->wired;
	panel->levels = panel->offered;
	for (i = 0; i < config->chips; i++)
		chip_power_on(panel, &panel->chip[i], config->flags & MODEL_WARM ? LONG_AGO : now);
	return true;
}
