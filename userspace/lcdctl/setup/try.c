// SPDX-License-Identifier: GPL-2.0

#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"
#include "pi/partition.h"
#include "samples.h"
#include "try.h"

#define CONTRAST_STEPS	12
#define MOST_ROWS	4
#define NOT_YET		"the display does not work yet; no file was changed"

static const char *const advice[PORTS] = {
	[PORT_I2C] = "Check the contrast and the supply, and that the type is the right one.",
	[PORT_GPIO] = "Check the contrast, the pins' numbers, and that R/W is at ground.",
	[PORT_USB] = "Check its jumpers. If it has another speed, give --baud.",
	[PORT_UART] = "Check its jumpers. If it has another speed, give --baud.",
};

static struct textlcd_panel panel_of(const struct spec *spec)
{
	struct textlcd_panel panel;

	check_usage(spec_panel(spec, &panel));
	return panel;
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

static void ask_contrast(struct trial *trial)
{
	struct spec *spec = &trial->spec;
	struct textlcd_panel panel = panel_of(spec);
	int step = panel.max_contrast / CONTRAST_STEPS, level;
	const char *answer, *problem;

	for (;;) {
		level = spec_get(spec, SET_CONTRAST, panel.default_contrast);
		spec_set(spec, SET_CONTRAST, level);
		sample_show(spec, SAMPLE_HELLO);
		say("\nThe contrast is %d (%u to %u). Type + for darker, - for fainter, a number,",
		    level, panel.min_contrast, panel.max_contrast);
		answer = ask_line(trial->request, "contrast", "or press Enter if 'Hello' is clear:",
				  NULL);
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
static bool looks_right(struct trial *trial, bool ask_rom)
{
	static const u32 roms[] = {
		TEXTLCD_ROM_A00, TEXTLCD_ROM_A02, TEXTLCD_ROM_ST0B, TEXTLCD_ROM_CYRILLIC,
	};
	const char *question = "Does it look like that?";
	struct spec *spec = &trial->spec;
	unsigned int seen;

	say("\nThe display should be lit, and filled like this%s:",
	    ask_rom ? ", with some sign for the ?" : "");
	sample_show(spec, ask_rom ? SAMPLE_ROM : SAMPLE_FRAME);
	if (!panel_of(spec).max_contrast)
		say("If it is blank or shows blocks, turn the contrast screw until text comes.");
	if (!ask_rom)
		return ask_yes(trial->request, "yes", "%s", question);

	seen = ask_choice(trial->request, "rom", question,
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
	return problem ? problem : spec_panel(spec, &(struct textlcd_panel){});
}

static void ask_size(struct trial *trial)
{
	struct textlcd_panel panel = panel_of(&trial->spec);

	ask_into(trial->request, "size", "How many characters across, and how many rows?",
		 format_string("%ux%u", panel.cols, panel.rows), &trial->spec, take_size);
}

static void mend_shape(struct trial *trial)
{
	struct spec *spec = &trial->spec;

	if (try_other_row(spec))
		return;
	spec_unset(spec, SET_LINEAR);
	spec_unset(spec, SET_SPLIT);
	say("Count the cells of a row: common sizes are 16x2, 20x4, 20x2, 16x4 and 8x2.");
	ask_size(trial);
}

static void mend_contrast(struct trial *trial)
{
	if (panel_of(&trial->spec).max_contrast) {
		ask_contrast(trial);
		return;
	}
	say("Turn the contrast screw%s slowly from one end to the other.\n"
	    "If no text comes, check the supply: most displays show nothing at 3.3 V.",
	    trial->answers ? ", in the blue block on the backpack," : "");
}

static void give_up(struct trial *trial)
{
	fail(NOT_YET "\n%s", advice[trial->spec.entry->port]);
}

static void ask_looks(struct trial *trial, bool ask_rom)
{
	static void (*const cures[])(struct trial *trial) = {
		mend_contrast, try_light, mend_shape, give_up,
	};

	while (!looks_right(trial, ask_rom))
		cures[ask_choice(trial->request, "yes", "What is wrong?",
				 WORDS("There is no text: it is blank, or shows blocks",
				       "The light is off",
				       "The text does not fill the display, or is cut off",
				       "Something else: stop, and change no file"), -1)](trial);
	trial->works = true;
}

/* Return: why the display cannot be tried, or NULL. With --yes, the kernel keeps a display. */
static const char *take_display(const struct request *request, const struct found *found)
{
	if (request->dry_run)
		return "this is a dry run";
	if (!found->bound || found->no_trial)
		return found->no_trial;
	if (found->node == NO_DISPLAY)
		return "the stock driver has it until the next boot";
	if (!machine_is_pi() && !found->service)
		return "it is attached; 'lcdctl detach' would free it";
	if (request->yes ||
	    !ask_yes(request, "yes", "The driver is already using this display as " DISPLAY_NODE
		     ".\nBorrow it for some tests?", found->node))
		return "the kernel has it";
	samples_borrow(found->node, found->service);
	return NULL;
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

static void try_with_user(struct trial *trial)
{
	const struct found *found = trial->found;
	struct spec *spec = &trial->spec;
	bool is_backpack = entry_is_backpack(spec->entry);
	struct textlcd_panel panel = panel_of(spec);

	if (!trial->request->contrast && panel.max_contrast)
		ask_contrast(trial);
	if (!try_wiring(trial)) {
		trial->failure = is_backpack ?
			format_string(NOT_YET "\nIf that is its backpack,\n%s.",
				      silence_cure(spec)) :
			format_string(NOT_YET "\n%s", advice[spec->entry->port]);
		return;
	}
	if (!found->size_is_given)
		ask_size(trial);
	/* Behind a backpack, the user has yet to see text, or the light. */
	if (!found->size_is_given || !found->rom_is_given || is_backpack)
		ask_looks(trial, !found->rom_is_given && !panel.sitronix);
}

struct trial try_display(const struct request *request, struct spec candidate,
			 const struct found *found)
{
	const char *no_trial = take_display(request, found);
	struct trial trial = { request, found, candidate };
	struct spec *spec = &trial.spec;
	bool has_contrast = panel_of(spec).max_contrast;

	if (no_trial)
		say("The display is not tried, as %s.", no_trial);
	if (request->contrast)
		check_usage(take_contrast(spec, request->contrast));
	else if (has_contrast && spec_has(spec, SET_CONTRAST) &&
		 take_contrast(spec, spec->values[SET_CONTRAST].text))
		spec_unset(spec, SET_CONTRAST);

	if (!no_trial)
		announce_trial(spec);
	if (!no_trial && request->yes)
		try_wiring_unattended(&trial);
	if (!no_trial && !request->yes)
		try_with_user(&trial);
	else if (!found->size_is_given)
		ask_size(&trial);

	if (trial.failure)
		samples_end();
	else if (!no_trial)
		sample_show(spec, SAMPLE_HELLO);
	return trial;
}
