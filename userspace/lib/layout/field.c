// SPDX-License-Identifier: GPL-2.0

#include <unistd.h>

#include "charset/charset.h"
#include "field.h"
#include "lib/base/utf8.h"
#include "screen/screen.h"

#define ESC		"\033"
#define SAVE_CURSOR	ESC "7"
#define RESTORE_CURSOR	ESC "8"
#define CLEAR_SCREEN	ESC "[2J"
#define SHIFT_LEFT	ESC "[LL"
#define SHIFT_RIGHT	ESC "[LR"

/* A script that kills a command writes its own text at once: let that come first. */
#define LEAVE_DELAY_US	10000

/**
 * struct update - one write() in the making
 * @modes: the display's
 * @length: of @bytes
 * @bytes: at worst 15 for each of 160 cells, and a few more
 */
struct update {
	struct field_modes modes;
	size_t length;
	char bytes[TEXTLCD_ATOMIC_WRITE];
};

char *field_read_modes(struct field *field)
{
	struct field_modes *modes = &field->modes;
	char *problem = display_control(field->display, TEXTLCD_IOC_GET_SWITCHES, &modes->switches);

	if (!problem)
		problem = display_control(field->display, TEXTLCD_IOC_GET_ENTRY, &modes->entry);
	if (!problem)
		problem = display_control(field->display, TEXTLCD_IOC_GET_ROM, &modes->rom);
	return problem;
}

char *field_init(struct field *field, struct display *display)
{
	*field = (struct field){
		.display = display, .width = display->info.cols, .height = display->info.rows,
	};
	field_blank(field);
	return field_read_modes(field);
}

void field_prefer_height(struct field *field, unsigned int height)
{
	if (!field->fixed_height)
		field->height = min(field->height, height);
}

void field_blank(struct field *field)
{
	for (unsigned int row = field->height; row--;)
		field_put(field, row, NULL, 0);
}

bool field_put(struct field *field, unsigned int row, const u32 *cells, unsigned int count)
{
	unsigned int shown = min(count, field->width);
	unsigned int start = (field->width - shown) * field->align / ALIGN_RIGHT;

	for (unsigned int col = 0; col < field->width; col++)
		field->cells[row][col] = ' ';
	for (unsigned int i = 0; i < shown; i++)
		field->cells[row][start + i] = cells[i];
	field->end_row = row;
	field->end_col = start + shown;
	return shown == count;
}

void field_scroll(struct field *field)
{
	memmove(field->cells[0], field->cells[1], (field->height - 1) * sizeof(field->cells[0]));
}

static __printf(2, 3) void add(struct update *update, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	update->length += vsnprintf(update->bytes + update->length,
				    sizeof(update->bytes) - update->length, format, args);
	va_end(args);
}

static void add_move(struct update *update, unsigned int row, unsigned int col)
{
	add(update, ESC "[%u;%uH", row + 1, col + 1);
}

/* With utf8 off a byte is a ROM code, unless the parser takes it for a control. */
static u8 rom_byte(u32 rom, u32 cell)
{
	static bool warned;
	int code = textlcd_is_direct(cell) ? (int)(cell - TEXTLCD_CELL_DIRECT) :
					     textlcd_rom_code(rom, cell);

	if (code >= 0 && (code < TEXTLCD_GLYPHS || (code >= ' ' && code != 0x7f)))
		return code;

	if (!warned)
		warning("the ROM lacks U+%04X, so the nearest character stands in\n%s", cell,
			"After 'lcdctl mode utf8=on' the driver draws what the ROM lacks.");
	warned = true;
	code = textlcd_rom_fallback(rom, cell);
	return code >= ' ' && code != 0x7f ? code : '?';
}

static bool has_utf8(const struct field_modes *modes)
{
	return modes->switches & TEXTLCD_SWITCH_UTF8;
}

/* Return: what the screen holds once @cell is sent. */
static u32 stored_cell(const struct update *update, u32 cell)
{
	if (has_utf8(&update->modes))
		return cell;
	return TEXTLCD_CELL_DIRECT + rom_byte(update->modes.rom, cell);
}

static void add_cell(struct update *update, u32 stored)
{
	u32 entry = update->modes.entry;

	if (has_utf8(&update->modes))
		add(update, "%s", utf8_string(stored));
	else
		add(update, "%c", (u8)stored);

	if (entry & TEXTLCD_ENTRY_AUTO_SHIFT)
		add(update, entry & TEXTLCD_ENTRY_LEFTWARD ? SHIFT_LEFT : SHIFT_RIGHT);
}

/* A move before each cell makes it land there in any mode, and keeps two flags apart. */
static void add_cells(struct update *update, struct field *field, unsigned int row,
		      unsigned int from, unsigned int to)
{
	const u32 *cells = field->cells[row];

	for (unsigned int col = from; col < to; col++) {
		if (col == from || update->modes.entry || cells[col - 1] > 0xffff)
			add_move(update, field->row + row, field->col + col);
		field->sent[row][col] = stored_cell(update, cells[col]);
		add_cell(update, field->sent[row][col]);
	}
}

static char *update_begin(struct update *update, struct field *field)
{
	char *problem = field_read_modes(field);

	if (problem)
		return problem;

	update->modes = field->modes;
	update->length = 0;
	if (field->clear)
		add(update, CLEAR_SCREEN);
	if (!field->move_cursor)
		add(update, SAVE_CURSOR);
	return NULL;
}

static char *update_end(struct update *update, const struct field *field)
{
	char *problem;

	if (field->move_cursor)
		add_move(update, field->row + field->end_row, field->col + field->end_col);
	else
		add(update, RESTORE_CURSOR);

	problem = display_write(field->display, update->bytes, update->length);
	if (problem)
		return problem;
	return display_flush(field->display);
}

char *field_send(struct field *field)
{
	struct update update;
	char *problem = update_begin(&update, field);

	if (problem)
		return problem;
	for (unsigned int row = 0; row < field->height; row++)
		add_cells(&update, field, row, 0, field->width);
	return update_end(&update, field);
}

/* Return: whether a cell of the field is on @screen as it was sent. */
static bool field_holds(const struct field *field, const struct textlcd_snapshot *screen,
			unsigned int row, unsigned int col)
{
	return screen->cells[(field->row + row) * screen->cols + field->col + col] ==
	       field->sent[row][col];
}

/* Adds the stretch of a row that changes, unless another writer has been in it. */
static void add_if_held(struct update *update, struct field *field,
			const struct textlcd_snapshot *screen, unsigned int row)
{
	unsigned int from = field->width, to = 0;

	for (unsigned int col = 0; col < field->width; col++) {
		if (stored_cell(update, field->cells[row][col]) != field->sent[row][col]) {
			from = min(from, col);
			to = col + 1;
		}
	}
	for (unsigned int col = from; col < to; col++)
		if (!field_holds(field, screen, row, col))
			return;
	add_cells(update, field, row, from, to);
}

char *field_leave(struct field *field)
{
	struct textlcd_snapshot screen = {};
	struct update update;
	char *problem = update_begin(&update, field);

	if (problem)
		return problem;
	if (display_has_node(field->display))
		usleep(LEAVE_DELAY_US);
	problem = display_control(field->display, TEXTLCD_IOC_GET_SNAPSHOT, &screen);
	if (problem)
		return problem;

	for (unsigned int row = 0; row < field->height; row++)
		add_if_held(&update, field, &screen, row);
	return update_end(&update, field);
}

char *field_check_font(const struct field *field)
{
	if (has_utf8(&field->modes))
		return NULL;
	return format_string("%s has utf8 off, so it takes only ROM codes and cannot draw this\n%s",
			     field->display->name, "Run 'lcdctl mode utf8=on'.");
}

int field_shape_slots(const struct field *field)
{
	return (int)field->display->slots - (textlcd_rom_code(field->modes.rom, FULL_BLOCK) < 0);
}
