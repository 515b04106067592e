// SPDX-License-Identifier: GPL-2.0
/*
 * The input describes a display: as flags with spaces between them, as a dtoverlay line, and as
 * the options of attach. A description that is accepted must survive formatting and parsing.
 */

#include <unistd.h>

#include "fuzz.h"
#include "pi/config.h"
#include "lcdctl/cli/flags.h"
#include "lib/spec/attach-options.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"

#define MAX_WORDS	32

static const char *lines_of(const struct spec *spec)
{
	struct overlay overlay = spec_format_overlay(spec);

	return overlay_lines(&overlay);
}

/* The first reading adds the overlay's default pins, so the second is compared with the first. */
static void check_overlay(const struct spec *spec)
{
	struct overlay overlay = spec_format_overlay(spec);
	struct spec once, twice;

	promise(!spec_parse_overlay(&once, spec->entry, &overlay), "its own overlay is accepted");
	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (spec_has(spec, id) && settings[id].parameter)
			promise(spec_has(&once, id) &&
				once.values[id].number == spec->values[id].number,
				"each setting survives the overlay");

	overlay = spec_format_overlay(&once);
	promise(!spec_parse_overlay(&twice, spec->entry, &overlay) &&
		!strcmp(lines_of(&once), lines_of(&twice)), "the overlay's lines stay the same");
}

static void check_keys(const struct spec *spec)
{
	const char *keys = spec_format_keys(spec);
	struct spec again = *spec;

	promise(!spec_parse_keys(&again, keys) &&
		!strcmp(keys ?: "", spec_format_keys(&again) ?: ""), "the keys survive their list");
}

static void check_attach_options(const struct spec *spec)
{
	const char *options = spec_format_attach_options(spec);
	struct spec again;

	promise(!spec_parse_attach_options(&again, options) &&
		!strcmp(options, spec_format_attach_options(&again)), "attach's options survive");
}

static void read_flags(const char *text)
{
	struct opt *flags[SPEC_FLAGS + 1] = {};
	char *words[MAX_WORDS + 1] = { "lcdctl" }, *rest = format_string("%s", text);
	struct spec spec;
	int count = 1;

	for (size_t i = spec_flags(flags); i--;)
		flags[i]->value = NULL;
	while (rest && count < MAX_WORDS)
		words[count++] = strsep(&rest, " ");

	/* This makes getopt() forget a word of the last input that it had not finished. */
	optind = 0;
	getopt(1, words, "+");
	ATTEMPT(options_parse(count, words, flags, flags + SPEC_FLAGS));
	if (attempt.status || spec_from_flags(&spec) || !spec.entry)
		return;

	if (opt_serial.value) {
		check_attach_options(&spec);
	} else {
		check_keys(&spec);
		check_overlay(&spec);
	}
}

static void read_overlay(const char *text)
{
	struct config_line line = config_line_parse(text);
	const struct entry *entry = line.overlay ? catalogue_by_overlay(line.overlay) : NULL;
	struct overlay overlay = { line.overlay };
	struct spec spec;

	for (const struct parameter *each = line.parameters; each; each = each->next)
		overlay_set(&overlay, each->name, each->value);
	if (!entry || spec_parse_overlay(&spec, entry, &overlay))
		return;
	if (!spec_panel(&spec, &(struct textlcd_panel){}))
		check_overlay(&spec);
}

int fuzz_one(const u8 *data, size_t size)
{
	char *text = string_of(data, size);
	struct spec spec;

	read_flags(text);
	read_overlay(text);
	if (!spec_parse_attach_options(&spec, text))
		spec_panel(&spec, &(struct textlcd_panel){});
	free(text);
	return 0;
}
