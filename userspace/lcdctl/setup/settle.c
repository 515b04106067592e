// SPDX-License-Identifier: GPL-2.0
/*
 * The settings that cannot be read from a display. Setup shows something, and asks what the
 * user sees.
 */

#include "ask.h"
#include "lcdctl/cli/flags.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"
#include "setup.h"
#include "trial.h"

#define CONTRAST_STEPS	12
#define MOST_ROWS	4
#define NOT_YET		"the display does not work yet; no file was changed"

static const char *const advice[PORTS] = {
	[PORT_I2C] = "Check the contrast and the supply, and that the type is the right one.",
	[PORT_GPIO] = "Check the contrast, the pins (BCM numbers), and that R/W is at ground.",
	[PORT_USB] = "Check its jumpers. If it has another speed, give --baud.",
	[PORT_UART] = "Check its jumpers. If it has another speed, give --baud.",
};

static struct textlcd_panel panel_of(const struct spec *spec)
{
	struct textlcd_panel panel;

	check_usage(spec_panel(spec, &panel));
	return panel;
}

static bool is_watched(const struct setup *setup)
{
	return !setup->no_trial && !opt_yes.value;
}

static const char *take_contrast(struct spec *spec, const char *text)
{
	struct textlcd_panel panel = panel_of(spec);
	const char *problem;
	long level;

	if (!panel.max_contrast)
		return "this module's contrast is set by its potentiometer";
	problem = number_parse("the contrast", text, panel.min_contrast, panel.max_contrast,
			       &level);
	if (!problem)
		spec_set(spec, SET_CONTRAST, level);
	return problem;
}

static void settle_contrast(struct setup *setup)
{
	struct spec *spec = &setup->spec;
	struct textlcd_panel panel = panel_of(spec);
	int step = panel.max_contrast / CONTRAST_STEPS, level;
	const char *answer, *problem;

	if (spec_has(spec, SET_CONTRAST) && take_contrast(spec, spec->values[SET_CONTRAST].text))
		spec_unset(spec, SET_CONTRAST);

	while (is_watched(setup)) {
		level = spec_get(spec, SET_CONTRAST, panel.default_contrast);
		spec_set(spec, SET_CONTRAST, level);
		trial_show(spec, SAMPLE_HELLO);
		say("\nThe contrast is %d (%u to %u). Type + for darker, - for fainter, a number,",
		    level, panel.min_contrast, panel.max_contrast);
		answer = ask_line(&setup_contrast, "or press Enter if 'Hello' is clear:", NULL);
		if (!*answer)
			break;

		if (!strcmp(answer, "+") || !strcmp(answer, "-")) {
			level += *answer == '+' ? step : -step;
			spec_set(spec, SET_CONTRAST,
				 clamp(level, (int)panel.min_contrast, (int)panel.max_contrast));
			continue;
		}
		problem = take_contrast(spec, answer);
		if (problem)
			warning("%s", problem);
	}
}

/* A single row can be one line of the controller, or two lines side by side. */
static bool try_other_row(struct spec *spec)
{
	struct textlcd_panel panel = panel_of(spec);

	if (panel.rows != 1 || panel.cols % 2 || panel.linear || panel.split)
		return false;
	say("Trying the other way in which a single row is wired.");
	spec_set(spec, panel.cols == 16 ? SET_LINEAR : SET_SPLIT, 1);
	return true;
}

/* Return: whether the display is as it should be. With @ask_rom, the answer gives the ROM too. */
static bool looks_right(struct spec *spec, bool ask_rom)
{
	static const u32 roms[] = {
		TEXTLCD_ROM_A00, TEXTLCD_ROM_A02, TEXTLCD_ROM_ST0B, TEXTLCD_ROM_CYRILLIC,
	};
	const char *question = "Does it look like that?";
	unsigned int seen;

	say("\nThe display should be lit, and filled like this%s:",
	    ask_rom ? ", with some sign for the ?" : "");
	trial_show(spec, ask_rom ? SAMPLE_ROM : SAMPLE_FRAME);
	if (!panel_of(spec).max_contrast)
		say("If it is blank or shows blocks, turn the contrast screw until text comes.");
	if (!ask_rom)
		return ask_yes(&opt_yes, "%s", question);

	seen = ask_choice(setting_option(SET_ROM), question,
			  WORDS("Yes, with ト  a post with a twig to the right",
				"Yes, with Ä   an A with two dots",
				"Yes, with ↵   a return arrow", "Yes, with ь   a small b",
				"Yes, with another sign", "No"), -1);
	if (seen < ARRAY_SIZE(roms))
		spec_set(spec, SET_ROM, roms[seen]);
	return seen <= ARRAY_SIZE(roms);
}

static const char *take_size(struct spec *spec, const char *text)
{
	const char *problem = spec_parse_size(spec, text);
	u32 cols = spec_get(spec, SET_COLUMNS, 0), rows = spec_get(spec, SET_ROWS, 0);

	/* Some makers put the rows first, as in 2x16. */
	if (cols <= MOST_ROWS && rows > MOST_ROWS) {
		spec_set(spec, SET_COLUMNS, rows);
		spec_set(spec, SET_ROWS, cols);
	}
	return problem ?: spec_panel(spec, &(struct textlcd_panel){});
}

static void ask_size(struct spec *spec)
{
	ask_into(spec, take_size, setting_option(SET_COLUMNS),
		 "How many characters across, and how many rows?",
		 format_string("%ux%u", panel_of(spec).cols, panel_of(spec).rows));
}

static void mend_shape(struct setup *setup)
{
	struct spec *spec = &setup->spec;

	if (try_other_row(spec))
		return;
	spec_unset(spec, SET_LINEAR);
	spec_unset(spec, SET_SPLIT);
	say("Count the cells of a row: common sizes are 16x2, 20x4, 20x2, 16x4 and 8x2.");
	ask_size(spec);
}

static void mend_contrast(struct setup *setup)
{
	if (panel_of(&setup->spec).max_contrast) {
		settle_contrast(setup);
		return;
	}
	say("Turn the contrast screw%s slowly from one end to the other.\n"
	    "If no text comes, check the supply: most displays show nothing at 3.3 V.",
	    setup->sensed ? ", in the blue block on the backpack," : "");
}

static void give_up(struct setup *setup)
{
	fail(NOT_YET "\n%s", advice[setup->spec.entry->port]);
}

static void settle_looks(struct setup *setup, bool ask_rom)
{
	static void (*const cures[])(struct setup *setup) = {
		mend_contrast, settle_light, mend_shape, give_up,
	};

	while (!looks_right(&setup->spec, ask_rom))
		cures[ask_choice(&opt_yes, "What is wrong?",
				 WORDS("There is no text: it is blank, or shows blocks",
				       "The light is off",
				       "The text does not fill the display, or is cut off",
				       "Something else: stop, and change no file"), -1)](setup);
	setup->works = true;
}

/* A mistake in the earlier line, or in its type, must not stand in the way of mending it. */
static void take_defaults(struct setup *setup)
{
	struct spec *spec = &setup->spec, heir;
	const char *problem;

	if (!spec_has(spec, SET_COLUMNS) && spec_has(spec, SET_E2))
		spec_parse_size(spec, "40x4");
	if (!earlier_is_like(&setup->earlier, spec))
		return;

	heir = earlier_inherit(&setup->config, *spec, &setup->earlier);
	problem = spec_panel(&heir, &(struct textlcd_panel){});
	if (!problem)
		*spec = heir;

	/* If the flags alone are wrong too, the caller reports that. */
	if (problem && !spec_panel(spec, &(struct textlcd_panel){}))
		say("The earlier settings are not taken over: %s", problem);
	else if (!problem && setup->earlier.mistake)
		say("An earlier setting is left out: %s", setup->earlier.mistake);
}

static void announce_trial(const struct spec *spec)
{
	u8 light_address;

	if (spec->entry->port == PORT_GPIO)
		say("Trying the display. These pins become outputs: %s", spec_format_keys(spec));
	else if (spec->entry->port != PORT_I2C)
		say("Trying the display. Commands and text go out on %s.", spec->device);
	else
		say("Trying the display. That %s the chip at 0x%02x on i2c-%u.",
		    entry_board(spec->entry) ? "switches the pins of" : "writes to",
		    spec_address(spec), spec->bus);
	if (spec_light(spec, &light_address))
		say("It writes to the backlight's chip at 0x%02x too.", light_address);
}

bool settle(struct setup *setup)
{
	struct spec *spec = &setup->spec;
	bool has_size = spec_has(spec, SET_COLUMNS), has_rom = spec_has(spec, SET_ROM);
	struct textlcd_panel panel;

	take_defaults(setup);
	panel = panel_of(spec);
	if (setup->no_trial)
		say("The display is not tried, as %s.", setup->no_trial);
	if (setup_contrast.value)
		check_usage(take_contrast(spec, setup_contrast.value));
	if (!setup->no_trial)
		announce_trial(spec);

	if (!setup_contrast.value && panel.max_contrast)
		settle_contrast(setup);
	if (is_watched(setup) && !settle_wiring(setup)) {
		setup->trial_failed = entry_is_backpack(spec->entry) ?
			format_string(NOT_YET "\nIf that is its backpack,\n%s.",
				      silence_cure(spec)) :
			format_string(NOT_YET "\n%s", advice[spec->entry->port]);
		return false;
	}
	if (!setup->no_trial && opt_yes.value)
		settle_wiring_unattended(setup);

	if (!has_size)
		ask_size(spec);
	/* Behind a backpack, the user has yet to see text, or the light. */
	if (is_watched(setup) && (!has_size || !has_rom || entry_is_backpack(spec->entry)))
		settle_looks(setup, !has_rom && !panel.sitronix);
	if (!setup->no_trial)
		trial_show(spec, SAMPLE_HELLO);
	return true;
}
