// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/bounds.h"
#include "format.h"
#include "lib/base/message.h"
#include "parse.h"
#include "properties.h"

#define NUMBER(most)	.kind = KIND_NUMBER, .high = most

/**
 * struct row - a parameter of the overlays
 * @parameter: its name. If a setting has that name too, the setting checks the value.
 * @property: as in &struct property
 * @file: likewise
 * @kind: likewise
 * @high: the greatest number
 * @for_hd44780: a Newhaven module lacks it
 * @is_key: it is given in --i2c, and not in --param
 */
static const struct row {
	const char *parameter;
	const char *property;
	const char *file;
	enum setting_kind kind;
	long high;
	bool for_hd44780;
	bool is_key;
} rows[] = {
	{ "label", "label", "label", KIND_TEXT },
	{ "display_width", "display-width-chars" },
	{ "display_height", "display-height-chars" },
	{ "rom", "textlcd,rom", "rom", KIND_TEXT },
	{ "charlcd", "textlcd,charlcd", "charlcd", KIND_SWITCH },
	{ "repair_ms", "textlcd,repair-interval-ms", "repair_interval_ms",
	  NUMBER(TEXTLCD_MAX_DELAY_MS) },
	{ "brightness", "default-brightness", "brightness", NUMBER(255) },
	{ "bl_timeout_ms", "textlcd,backlight-timeout-ms", "backlight_timeout_ms",
	  NUMBER(TEXTLCD_MAX_DELAY_MS) },
	{ "contrast", "textlcd,default-contrast", "contrast" },
	{ "boot_message", "textlcd,boot-message", "boot_message", KIND_TEXT },
	{ "shutdown_message", "textlcd,shutdown-message", "shutdown_message", KIND_TEXT },
	{ "halt_message", "textlcd,halt-message", "halt_message", KIND_TEXT },
	{ "color", "textlcd,backlight-color", NUMBER(TEXTLCD_WHITE), .for_hd44780 = true },
	{ "slots", "textlcd,cgram-slots", .for_hd44780 = true },
	{ "split", "textlcd,split", .kind = KIND_SWITCH, .for_hd44780 = true },
	{ "linear", "textlcd,linear", .kind = KIND_SWITCH, .for_hd44780 = true },
	{ "exec_us", "textlcd,exec-time-us", .for_hd44780 = true },
	{ "clear_us", "textlcd,clear-time-us", .for_hd44780 = true },
	{ "busy_flag", "textlcd,busy-flag", .kind = KIND_SWITCH, .for_hd44780 = true },
	{ "ws0010_font", "textlcd,ws0010-font", NUMBER(3), .for_hd44780 = true },
	{ "controller", "textlcd,controller", .kind = KIND_TEXT, .is_key = true },
	{ "bl_chip", "textlcd,backlight-chip", .kind = KIND_TEXT, .is_key = true },
	{ "bl_addr", "textlcd,backlight-address", .is_key = true },
	{ "gain", "textlcd,follower-gain", .is_key = true },
};

static const char *find_row(const struct spec *spec, const char *name, const struct row **row)
{
	const char *names[ARRAY_SIZE(rows) + 1] = {}, *problem;
	const struct row *suitable[ARRAY_SIZE(rows)];
	unsigned int count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		if (rows[i].is_key || (rows[i].for_hd44780 && spec_is_newhaven(spec)))
			continue;
		suitable[count] = &rows[i];
		names[count++] = rows[i].parameter;
	}
	problem = word_parse("for this display, the name in --param", name, names, &count);
	if (!problem)
		*row = suitable[count];
	return problem;
}

/* Leaves *@value as the firmware would best have it. */
static const char *check_value(const struct row *row, const char **value)
{
	const char *problem = NULL;
	unsigned int word;
	long number = 0;

	if (row->kind == KIND_SWITCH) {
		problem = word_parse(row->parameter, *value ?: "on",
				     WORDS("off", "on", "0", "1", "no", "yes", "false", "true"),
				     &word);
		*value = word % 2 ? "on" : "off";
	} else if (!*value) {
		problem = format_string("--param %s needs a value, after an =", row->parameter);
	} else if (row->high) {
		problem = number_parse(row->parameter, *value, 0, row->high, &number);
		*value = format_string("%ld", number);
	} else if (strlen(*value) >= TEXTLCD_MESSAGE_SIZE) {
		problem = format_string("%s is longer than %d bytes", row->parameter,
					TEXTLCD_MESSAGE_SIZE - 1);
	}

	if (!strcmp(row->parameter, "repair_ms") && number && number < TEXTLCD_MIN_REPAIR_MS)
		return format_string("repair_ms must be at least %d, or 0 for no repair",
				     TEXTLCD_MIN_REPAIR_MS);
	return problem;
}

const char *spec_parse_parameter(struct spec *spec, const char *text)
{
	size_t length = strcspn(text, "=");
	const char *problem, *value = text[length] ? text + length + 1 : NULL;
	const struct row *row;
	enum setting_id id;

	problem = find_row(spec, format_string("%.*s", (int)length, text), &row);
	if (!problem)
		problem = check_value(row, &value);
	if (problem)
		return problem;

	id = setting_by_parameter(row->parameter);
	if (id == SETTINGS)
		overlay_set(&spec->others, row->parameter, value);
	else if (row->kind == KIND_SWITCH && !parameter_is_on(value))
		spec_unset(spec, id);
	else
		return spec_parse(spec, id, row->parameter, value);
	return NULL;
}

static void add(const struct property **list, struct property property)
{
	struct property *added = allocate(sizeof(*added));

	*added = property;
	added->next = *list;
	*list = added;
}

static void add_wiring(const struct property **list, const struct spec *spec)
{
	static const char *const names[TEXTLCD_SIGNALS] = {
		[TEXTLCD_SIGNAL_DB4] = "textlcd,data-pins",
		[TEXTLCD_SIGNAL_E1] = "textlcd,enable-pins",
		[TEXTLCD_SIGNAL_RS] = "textlcd,rs-pin",
		[TEXTLCD_SIGNAL_RW] = "textlcd,rw-pin",
		[TEXTLCD_SIGNAL_LIGHT] = "textlcd,backlight-pin",
		[TEXTLCD_SIGNAL_RED] = "textlcd,color-pins",
	};
	struct textlcd_wiring wiring;
	const char *bits = "";

	spec_wiring(spec, &wiring);
	for (int signal = TEXTLCD_SIGNALS; signal--;) {
		if (wiring.pins[signal])
			bits = format_string("%d%s%s", ffs(wiring.pins[signal]) - 1,
					     *bits ? " " : "", bits);
		if (names[signal] && *bits)
			add(list, (struct property){ NULL, names[signal], KIND_NUMBER, bits });
		if (names[signal])
			bits = "";
	}
	if (wiring.light_active_low)
		add(list, (struct property){ NULL, "textlcd,backlight-active-low", KIND_SWITCH });
}

const struct property *spec_properties(const struct spec *spec)
{
	const struct property *list = NULL;
	struct textlcd_panel panel;
	struct spec sized = *spec;
	struct overlay overlay;

	spec_panel(spec, &panel);
	spec_set(&sized, SET_COLUMNS, panel.cols);
	spec_set(&sized, SET_ROWS, panel.rows);
	overlay = spec_format_overlay(&sized);

	if (entry_board(spec->entry))
		add_wiring(&list, spec);
	if (spec_has(spec, SET_5V))
		add(&list, (struct property){ "5v", "textlcd,supply-millivolt", .value = "5000" });
	for (const struct row *row = rows + ARRAY_SIZE(rows); row-- > rows;) {
		const char *value = overlay_get(&overlay, row->parameter);

		if (!value || (row->kind == KIND_SWITCH && !parameter_is_on(value)))
			continue;
		if (row->kind == KIND_NUMBER)
			value = format_string("%lu", strtoul(value, NULL, 0));
		add(&list, (struct property){
			row->parameter, row->property, row->kind, value, row->file
		});
	}
	add(&list, (struct property){ NULL, "compatible", KIND_TEXT, spec->entry->compatible });
	return list;
}
