// SPDX-License-Identifier: GPL-2.0
/*
 * list and info
 */

#include "charset/charset.h"
#include "command.h"
#include "lib/base/color.h"
#include "lib/base/utf8.h"
#include "lib/display/cover-owners.h"
#include "lib/display/lookup.h"
#include "lib/output/record.h"

#define LIST_ROW	"%-11s %-5s %-14s %-8s %-14s %s\n"

static struct opt opt_json = { "json", 0, NULL, "print JSON" };

static void record_identity(struct record *record, const char *node,
			    const struct textlcd_info *info)
{
	record_string(record, "device", node);
	record_number(record, "index", info->index, node);
	record_string(record, "label", info->label);
	record_string(record, "model", info->model);
	record_string(record, "bus", info->bus);
	record_string(record, "port", info->port);
	record_number(record, "columns", info->cols, true);
	record_number(record, "rows", info->rows, true);
}

static void list_one(const struct node *node)
{
	struct textlcd_info info = node->info;
	struct record record = { .json = true };
	char size[32];

	snprintf(size, sizeof(size), "%ux%u", info.cols, info.rows);

	if (opt_json.value) {
		record_identity(&record, node->path, &info);
		record_end(&record);
	} else {
		utf8_disarm(info.label);
		printf(LIST_ROW, node->path, size, info.model, info.bus, info.port,
		       *info.label ? info.label : "-");
	}
}

static void run_list(int argc, char **argv)
{
	struct node *nodes;
	size_t count = lookup_all(&nodes);

	if (opt_json.value)
		putchar('[');
	else if (count)
		printf(LIST_ROW, "DEVICE", "SIZE", "MODEL", "BUS", "PORT", "LABEL");
	else
		warning("%s", lookup_absent("") ?:
			"there is no display\n'lcdctl doctor' says why.");

	for (size_t i = 0; i < count; i++) {
		if (opt_json.value && i)
			printf(",\n ");
		list_one(&nodes[i]);
	}
	if (opt_json.value)
		puts("]");
	free(nodes);
}

const struct command list_command = {
	.name = "list",
	.summary = "List the displays",
	.example = "lcdctl list --json",
	.options = OPTIONS(&opt_json),
	.run = run_list,
};

static void record_hardware(struct record *record, struct display *display)
{
	const struct textlcd_info *info = &display->info;
	bool backlight = info->caps & TEXTLCD_CAP_BACKLIGHT;
	bool contrast = info->caps & TEXTLCD_CAP_CONTRAST;
	char address[12];

	snprintf(address, sizeof(address), "0x%02x", info->address);
	record_number(record, "controllers", info->controllers, true);
	record_number(record, "baud", info->baud, info->baud);
	record_string(record, "address", info->address ? address : NULL);
	record_number(record, "backlight",
		      backlight ? get_value(display, TEXTLCD_IOC_GET_BACKLIGHT) : 0, backlight);
	record_number(record, "max_backlight", info->max_brightness, backlight);
	record_number(record, "contrast",
		      contrast ? get_value(display, TEXTLCD_IOC_GET_CONTRAST) : 0, contrast);
	record_number(record, "min_contrast", info->min_contrast, contrast);
	record_number(record, "max_contrast", info->max_contrast, contrast);
}

static void record_state(struct record *record, struct display *display)
{
	u32 switches = get_value(display, TEXTLCD_IOC_GET_SWITCHES);
	u32 entry = get_value(display, TEXTLCD_IOC_GET_ENTRY);
	struct textlcd_snapshot screen = {};

	check_problem(display_control(display, TEXTLCD_IOC_GET_SNAPSHOT, &screen));
	record_string(record, "rom", textlcd_rom_name(screen.rom));
	record_switch(record, "display", screen.flags & TEXTLCD_SNAPSHOT_DISPLAY_ON);
	record_string(record, "cursor", WORDS(CURSOR_STYLE_NAMES)[screen.cursor_style]);
	record_number(record, "cursor_row", screen.cursor_row, true);
	record_number(record, "cursor_column", screen.cursor_col, true);
	record_number(record, "shift", screen.shift, true);
	record_switch(record, "wrap", switches & TEXTLCD_SWITCH_WRAP);
	record_switch(record, "scroll", switches & TEXTLCD_SWITCH_SCROLL);
	record_switch(record, "utf8", switches & TEXTLCD_SWITCH_UTF8);
	record_string(record, "direction", entry & TEXTLCD_ENTRY_LEFTWARD ? "left" : "right");
	record_switch(record, "autoshift", entry & TEXTLCD_ENTRY_AUTO_SHIFT);
}

/* Only the displays that differ from the usual have these keys. */
static void record_extras(struct record *record, struct display *display)
{
	char color[12];

	if (display->info.caps & TEXTLCD_CAP_COLOR) {
		snprintf(color, sizeof(color), COLOR_FORMAT,
			 get_value(display, TEXTLCD_IOC_GET_COLOR));
		record_string(record, "color", color);
	}
	if (display->slots != TEXTLCD_GLYPHS)
		record_number(record, "slots", display->slots, true);
}

static void record_covers(struct record *record, unsigned int index)
{
	struct cover_owner owners[TEXTLCD_MAX_COVERS];
	char list[TEXTLCD_MAX_COVERS * (sizeof(owners->name) + 2)], *end = list;
	size_t count = cover_owners(index, owners);

	for (size_t i = 0; i < count; i++)
		end += sprintf(end, "%s%s", i ? ", " : "", owners[i].name);
	if (count)
		record_string(record, "covers", list);
}

static void run_info(int argc, char **argv)
{
	struct display *display = open_chosen(false);
	struct record record = { .json = opt_json.value };
	const char *node = NULL;

	if (display_has_node(display))
		node = lookup_index(display->info.index) ?: display->name;
	if (!record.json)
		utf8_disarm(display->info.label);
	record_identity(&record, node, &display->info);
	record_hardware(&record, display);
	record_state(&record, display);
	record_extras(&record, display);
	if (node)
		record_covers(&record, display->info.index);
	record_end(&record);
	if (record.json)
		putchar('\n');
	check_problem(display_close(display));
}

const struct command info_command = {
	.name = "info",
	.summary = "Describe a display and its settings",
	.example = "lcdctl -d front info",
	.options = OPTIONS(&opt_json),
	.run = run_info,
};
