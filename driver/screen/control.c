// SPDX-License-Identifier: GPL-2.0
/*
 * Each handler checks its whole argument before it changes anything.
 */
#include "../charset/charset.h"
#include "control.h"

static bool is_zero(const u32 *words, size_t count)
{
	while (count--) {
		if (*words++)
			return false;
	}
	return true;
}

static int get_word(void *arg, u32 value)
{
	*(u32 *)arg = value;
	return 0;
}

static int set_word(u32 *field, const void *arg, u32 low, u32 high)
{
	u32 value = *(const u32 *)arg;

	if (value < low || value > high)
		return -EINVAL;
	*field = value;
	return 0;
}

static int get_cursor(struct textlcd_screen *screen, void *arg)
{
	*(struct textlcd_cursor *)arg = (struct textlcd_cursor){
		.row = textlcd_screen_row(screen),
		.col = textlcd_screen_col(screen),
	};
	return 0;
}

static int set_cursor(struct textlcd_screen *screen, void *arg)
{
	const struct textlcd_cursor *cursor = arg;

	if (cursor->row >= screen->panel->rows || cursor->col >= screen->panel->cols ||
	    !is_zero(cursor->reserved, ARRAY_SIZE(cursor->reserved)))
		return -EINVAL;

	textlcd_screen_move(screen, cursor->row, cursor->col);
	return 0;
}

static int get_cursor_style(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->cursor_style);
}

static int set_cursor_style(struct textlcd_screen *screen, void *arg)
{
	return set_word(&screen->cursor_style, arg, 0, TEXTLCD_CURSOR_STYLES);
}

static bool names_glyph(const struct textlcd_screen *screen, const struct textlcd_glyph *glyph)
{
	return glyph->index < textlcd_panel_slots(screen->panel) && !glyph->flags &&
	       is_zero(glyph->reserved, ARRAY_SIZE(glyph->reserved));
}

static int get_glyph(struct textlcd_screen *screen, void *arg)
{
	struct textlcd_glyph *glyph = arg;

	if (!names_glyph(screen, glyph))
		return -EINVAL;

	memcpy(glyph->rows, screen->glyphs[glyph->index], sizeof(glyph->rows));
	if (screen->user_glyphs & BIT(glyph->index))
		glyph->flags = TEXTLCD_GLYPH_DEFINED;
	return 0;
}

static int set_glyph(struct textlcd_screen *screen, void *arg)
{
	const struct textlcd_glyph *glyph = arg;
	int row;

	if (!names_glyph(screen, glyph))
		return -EINVAL;
	for (row = 0; row < TEXTLCD_GLYPH_ROWS; row++) {
		if (glyph->rows[row] > TEXTLCD_GLYPH_DOTS)
			return -EINVAL;
	}

	/* The greeting takes all glyphs with it, so it has to go first. */
	textlcd_screen_end_greeting(screen);
	textlcd_screen_define_glyph(screen, glyph->index, glyph->rows, TEXTLCD_GLYPH_ROWS);
	return 0;
}

static int release_glyph(struct textlcd_screen *screen, void *arg)
{
	u32 index = *(u32 *)arg;

	if (index >= textlcd_panel_slots(screen->panel))
		return -EINVAL;

	textlcd_screen_release_glyph(screen, index);
	return 0;
}

static int get_slots(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, textlcd_panel_slots(screen->panel));
}

static int get_display(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->display_on);
}

static int set_display(struct textlcd_screen *screen, void *arg)
{
	u32 on = *(u32 *)arg;

	if (on > 1)
		return -EINVAL;

	screen->display_on = on;
	return 0;
}

static int clear_screen(struct textlcd_screen *screen, void *arg)
{
	textlcd_screen_clear(screen);
	return 0;
}

static int go_home(struct textlcd_screen *screen, void *arg)
{
	textlcd_screen_home(screen);
	return 0;
}

static int shift_text(struct textlcd_screen *screen, void *arg)
{
	s32 places = *(s32 *)arg;

	if (places < -TEXTLCD_LINE_CELLS || places > TEXTLCD_LINE_CELLS)
		return -EINVAL;

	textlcd_screen_shift(screen, places);
	return 0;
}

static int get_entry(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->entry);
}

static int set_entry(struct textlcd_screen *screen, void *arg)
{
	u32 before = screen->entry;
	int err = set_word(&screen->entry, arg, 0, TEXTLCD_ENTRY_MODES);

	/* A cursor that has run off one end would be before the start in the other direction. */
	if ((before ^ screen->entry) & TEXTLCD_ENTRY_LEFTWARD)
		textlcd_screen_place(screen, screen->row, textlcd_screen_col(screen));
	return err;
}

static int get_switches(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->switches);
}

static int set_switches(struct textlcd_screen *screen, void *arg)
{
	int err = set_word(&screen->default_switches, arg, 0, TEXTLCD_SWITCHES);

	if (!err)
		screen->switches = screen->default_switches;
	return err;
}

static int get_rom(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->rom);
}

static int set_rom(struct textlcd_screen *screen, void *arg)
{
	return set_word(&screen->rom, arg, 0, TEXTLCD_ROMS - 1);
}

static int get_backlight(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, textlcd_screen_brightness(screen));
}

static int set_backlight(struct textlcd_screen *screen, void *arg)
{
	u32 level = *(u32 *)arg;

	if (level > screen->panel->max_brightness)
		return -EINVAL;

	textlcd_screen_set_brightness(screen, level);
	return 0;
}

static int get_color(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->color);
}

static int set_color(struct textlcd_screen *screen, void *arg)
{
	return set_word(&screen->color, arg, 0, TEXTLCD_WHITE);
}

static int get_contrast(struct textlcd_screen *screen, void *arg)
{
	return get_word(arg, screen->contrast);
}

static int set_contrast(struct textlcd_screen *screen, void *arg)
{
	return set_word(&screen->contrast, arg, screen->panel->min_contrast,
			screen->panel->max_contrast);
}

/* A screen alone has no time-out for its light. The node adds that to these two. */
static int set_quiet(struct textlcd_screen *screen, void *arg)
{
	return *(u32 *)arg > 1 ? -EINVAL : 0;
}

static int wake_light(struct textlcd_screen *screen, void *arg)
{
	screen->requests |= TEXTLCD_REQUEST_LIGHT;
	*(u32 *)arg = 0;
	return 0;
}

static const struct control {
	unsigned int cmd;
	enum textlcd_control_kind kind;
	int (*run)(struct textlcd_screen *screen, void *arg);
	u32 needs;
} controls[] = {
	{ TEXTLCD_IOC_GET_INFO, TEXTLCD_CONTROL_READS },
	{ TEXTLCD_IOC_GET_SNAPSHOT, TEXTLCD_CONTROL_READS },
	{ TEXTLCD_IOC_WATCH_GLASS, TEXTLCD_CONTROL_READS },
	{ TEXTLCD_IOC_GET_SHOWN_SINCE, TEXTLCD_CONTROL_READS },
	{ TEXTLCD_IOC_GET_CURSOR, TEXTLCD_CONTROL_READS, get_cursor },
	{ TEXTLCD_IOC_SET_CURSOR, TEXTLCD_CONTROL_EDITS, set_cursor },
	{ TEXTLCD_IOC_GET_CURSOR_STYLE, TEXTLCD_CONTROL_READS, get_cursor_style },
	{ TEXTLCD_IOC_SET_CURSOR_STYLE, TEXTLCD_CONTROL_EDITS, set_cursor_style },
	{ TEXTLCD_IOC_GET_GLYPH, TEXTLCD_CONTROL_READS, get_glyph },
	{ TEXTLCD_IOC_SET_GLYPH, TEXTLCD_CONTROL_EDITS, set_glyph },
	{ TEXTLCD_IOC_RELEASE_GLYPH, TEXTLCD_CONTROL_EDITS, release_glyph },
	{ TEXTLCD_IOC_GET_SLOTS, TEXTLCD_CONTROL_READS, get_slots },
	{ TEXTLCD_IOC_GET_DISPLAY, TEXTLCD_CONTROL_READS, get_display },
	{ TEXTLCD_IOC_SET_DISPLAY, TEXTLCD_CONTROL_EDITS, set_display },
	{ TEXTLCD_IOC_CLEAR, TEXTLCD_CONTROL_EDITS, clear_screen },
	{ TEXTLCD_IOC_HOME, TEXTLCD_CONTROL_EDITS, go_home },
	{ TEXTLCD_IOC_SHIFT, TEXTLCD_CONTROL_EDITS, shift_text },
	{ TEXTLCD_IOC_SET_COVER, TEXTLCD_CONTROL_SETS },
	{ TEXTLCD_IOC_GET_ENTRY, TEXTLCD_CONTROL_READS, get_entry },
	{ TEXTLCD_IOC_SET_ENTRY, TEXTLCD_CONTROL_SETS, set_entry },
	{ TEXTLCD_IOC_GET_SWITCHES, TEXTLCD_CONTROL_READS, get_switches },
	{ TEXTLCD_IOC_SET_SWITCHES, TEXTLCD_CONTROL_SETS, set_switches },
	{ TEXTLCD_IOC_GET_ROM, TEXTLCD_CONTROL_READS, get_rom },
	{ TEXTLCD_IOC_SET_ROM, TEXTLCD_CONTROL_SETS, set_rom },
	{ TEXTLCD_IOC_GET_BACKLIGHT, TEXTLCD_CONTROL_READS, get_backlight, TEXTLCD_CAP_BACKLIGHT },
	{ TEXTLCD_IOC_SET_BACKLIGHT, TEXTLCD_CONTROL_SETS, set_backlight, TEXTLCD_CAP_BACKLIGHT },
	{ TEXTLCD_IOC_SET_QUIET, TEXTLCD_CONTROL_SETS, set_quiet },
	{ TEXTLCD_IOC_WAKE_LIGHT, TEXTLCD_CONTROL_SETS, wake_light },
	{ TEXTLCD_IOC_GET_COLOR, TEXTLCD_CONTROL_READS, get_color, TEXTLCD_CAP_COLOR },
	{ TEXTLCD_IOC_SET_COLOR, TEXTLCD_CONTROL_SETS, set_color, TEXTLCD_CAP_COLOR },
	{ TEXTLCD_IOC_GET_CONTRAST, TEXTLCD_CONTROL_READS, get_contrast, TEXTLCD_CAP_CONTRAST },
	{ TEXTLCD_IOC_SET_CONTRAST, TEXTLCD_CONTROL_SETS, set_contrast, TEXTLCD_CAP_CONTRAST },
	{ TEXTLCD_IOC_REPAIR, TEXTLCD_CONTROL_WAITS },
	{ TEXTLCD_IOC_TEST_LINES, TEXTLCD_CONTROL_WAITS },
	{ TEXTLCD_IOC_SET_BAUD, TEXTLCD_CONTROL_WAITS },
	{ TEXTLCD_IOC_SET_ADDRESS, TEXTLCD_CONTROL_WAITS },
	{ TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_CONTROL_WAITS },
};

static const struct control *find_control(unsigned int cmd)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(controls); i++) {
		if (controls[i].cmd == cmd)
			return &controls[i];
	}
	return NULL;
}

enum textlcd_control_kind textlcd_control_kind(unsigned int cmd)
{
	const struct control *control = find_control(cmd);

	return control ? control->kind : TEXTLCD_CONTROL_UNKNOWN;
}

static u32 panel_caps(const struct textlcd_panel *panel)
{
	return (panel->max_brightness ? TEXTLCD_CAP_BACKLIGHT : 0) |
	       (panel->has_color ? TEXTLCD_CAP_COLOR : 0) |
	       (panel->max_contrast ? TEXTLCD_CAP_CONTRAST : 0) |
	       (textlcd_panel_has_tall_font(panel) ? TEXTLCD_CAP_TALL_FONT : 0);
}

int textlcd_control(struct textlcd_screen *screen, unsigned int cmd, void *arg)
{
	const struct control *control = find_control(cmd);
	int err;

	if (!control || !control->run)
		return -ENOTTY;
	if (control->needs & ~panel_caps(screen->panel))
		return -EOPNOTSUPP;

	err = control->run(screen, arg);
	if (!err && control->kind == TEXTLCD_CONTROL_EDITS)
		textlcd_screen_end_greeting(screen);
	return err;
}

void textlcd_control_info(const struct textlcd_panel *panel, struct textlcd_info *info)
{
	*info = (struct textlcd_info){
		.caps = panel_caps(panel),
		.cols = panel->cols,
		.rows = panel->rows,
		.controllers = panel->controllers,
		.max_brightness = panel->max_brightness,
		.min_contrast = panel->min_contrast,
		.max_contrast = panel->max_contrast,
	};
	memcpy(info->model, panel->model, strnlen(panel->model, sizeof(info->model) - 1));
}

/*
 * A snapshot has one list of shapes, so that its reader need not know of two controllers. The
 * list starts as the first controller's CGRAM, and the second one's shapes are fitted in.
 */
static void list_shapes(const struct textlcd_panel *panel, const struct textlcd_frame *frame,
			struct textlcd_snapshot *snapshot)
{
	struct textlcd_cgram list = frame->cgram[0];
	int cell;

	for (cell = textlcd_ddram_cells(panel); cell < textlcd_panel_cells(panel); cell++) {
		u8 code, slot = frame->codes[cell], unused = ~list.slots;
		const u8 *dots;

		if (slot >= TEXTLCD_GLYPHS || frame->user_slots & BIT(slot))
			continue;

		dots = frame->cgram[1].glyphs[slot];
		code = textlcd_cgram_find(&list, list.slots & ~frame->user_slots, dots);
		if (code == TEXTLCD_GLYPHS && unused) {
			code = textlcd_cgram_load(&list, unused, dots);
		} else if (code == TEXTLCD_GLYPHS) {
			code += slot;
			memcpy(snapshot->more_glyphs[slot], dots, TEXTLCD_GLYPH_ROWS);
		}
		snapshot->codes[cell] = code;
	}
	memcpy(snapshot->glyphs, list.glyphs, sizeof(snapshot->glyphs));
}

void textlcd_control_snapshot(const struct textlcd_screen *screen,
			      const struct textlcd_frame *frame, struct textlcd_snapshot *snapshot)
{
	int cells = textlcd_panel_cells(screen->panel);

	memset(snapshot, 0, sizeof(*snapshot));
	snapshot->cols = screen->panel->cols;
	snapshot->rows = screen->panel->rows;
	snapshot->cursor_row = textlcd_screen_row(screen);
	snapshot->cursor_col = textlcd_screen_col(screen);
	snapshot->cursor_style = screen->cursor_style;
	snapshot->cursor_cell = frame->look.cursor;
	snapshot->flags = (screen->display_on ? TEXTLCD_SNAPSHOT_DISPLAY_ON : 0) |
			  (screen->tall_font ? TEXTLCD_SNAPSHOT_TALL_FONT : 0);
	snapshot->shift = screen->shift;
	snapshot->rom = screen->rom;
	snapshot->brightness = screen->panel->max_brightness ? frame->look.brightness : 0;
	snapshot->user_glyphs = screen->user_glyphs;
	memcpy(snapshot->cells, screen->cells, cells * sizeof(*screen->cells));
	memcpy(snapshot->codes, frame->codes, cells);
	list_shapes(screen->panel, frame, snapshot);
}
