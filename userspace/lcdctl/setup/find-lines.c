// SPDX-License-Identifier: GPL-2.0
/*
 * Which GPIO lines a display is wired to, on a machine that is no Raspberry Pi. No chip is the
 * usual one there, and no pins are.
 */

#include <ctype.h>
#include <glob.h>

#include "find.h"
#include "lib/bus/gpio-pins.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"
#include "pi/claims.h"

#define CHIPS	"/dev/gpiochip*"

bool find_has_chip(void)
{
	return !glob(CHIPS, 0, NULL, &(glob_t){});
}

static void list_chips(void)
{
	glob_t found = {};

	say("\nThese GPIO chips are here. 'gpioinfo' lists the names of their lines.");
	glob(CHIPS, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct gpio_lines *chip = lines_open(found.gl_pathv[i]);

		if (!chip) {
			warning("%s", explain_open(found.gl_pathv[i], errno));
			continue;
		}
		say("    %s, with lines 0 to %u", lines_label(chip), lines_count(chip) - 1);
		lines_close(chip);
	}
}

/* A line's name stays. Any other pin gets its chip's label, since a chip's number can change. */
static const char *use_labels(struct spec *spec, const struct gpio_pins *pins)
{
	const char **usual = &spec->values[SET_GPIO_CHIP].text;

	*usual = NULL;
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++) {
		const char *label = format_string("%s", lines_label(pins->chips[GPIO_SIGNAL(id)]));
		unsigned int line = pins->lines[GPIO_SIGNAL(id)];
		struct setting_value *pin = &spec->values[id];

		if (gpio_label_is_shared(label))
			return format_string("two GPIO chips have the label %s\n%s", label,
					     "The kernel finds the lines by it, so unplug one.");
		if (pin->number == NAMED_LINE && !pin_colon(pin->text))
			continue;
		*usual = *usual ?: label;
		if (strcmp(label, *usual)) {
			pin->text = format_string("%s:%u", label, line);
			pin->number = NAMED_LINE;
		} else {
			spec_set(spec, id, line);
		}
	}
	return NULL;
}

/* The lines of a display that is set up again may well be taken, by that display. */
static const char *check_free(const struct spec *spec, const struct gpio_pins *pins)
{
	char *problem = gpio_pins_check_free(pins, ~0U);

	if (!problem || find_is_stored(spec))
		return NULL;
	return format_string("%s\n%s", strtok(problem, "\n"),
			     "Use another line. If you attached the display, run 'lcdctl detach'.");
}

static const char *resolve(struct spec *spec)
{
	struct gpio_pins pins;
	const char *problem;

	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++) {
		const char *pin = spec->values[id].text;

		if (isdigit((unsigned char)*pin) && spec->values[id].number != NAMED_LINE &&
		    !spec_has(spec, SET_GPIO_CHIP))
			return format_string("%s=%s does not say which GPIO chip it is on\n%s",
					     settings[id].key, pin,
					     "Add chip=LABEL. 'gpiodetect' lists the labels.");
	}

	problem = gpio_pins_open(&pins, spec, &pi_gpio_board);
	if (!problem)
		problem = use_labels(spec, &pins);
	if (!problem)
		problem = check_free(spec, &pins);
	gpio_pins_close(&pins);
	return problem;
}

static const char *take_pins(struct spec *spec, const char *text)
{
	const char *problem = spec_parse_keys(spec, text);

	return problem ? problem : resolve(spec);
}

bool find_shares_line(const struct spec *one, const struct spec *other)
{
	struct gpio_pins mine = {}, theirs = {};
	bool shares = false;

	if (!gpio_pins_open(&mine, one, &pi_gpio_board) &&
	    !gpio_pins_open(&theirs, other, &pi_gpio_board))
		for (int a = 0; a < GPIO_SIGNALS; a++)
			for (int b = 0; b < GPIO_SIGNALS; b++)
				shares |= mine.chips[a] && theirs.chips[b] &&
					  mine.lines[a] == theirs.lines[b] &&
					  !strcmp(lines_name(mine.chips[a]),
						  lines_name(theirs.chips[b]));
	gpio_pins_close(&mine);
	gpio_pins_close(&theirs);
	return shares;
}

void find_take_lines(struct search *search)
{
	const struct request *request = search->request;
	struct spec *spec = &search->spec;
	const char *offer = NULL;

	if (request->gpio) {
		check_usage(spec_parse_keys(spec, request->gpio));
		check_problem(resolve(spec));
		return;
	}

	ask_need_user(request, "gpio");
	if (configured_is_like(&search->usual, spec))
		offer = spec_format_keys(&search->usual);
	list_chips();
	say("\nGive rs, e and d4 to d7, each as a line's name or as CHIP:NUMBER. With chip=,");
	say("a number will do: rs=0,e=1,d4=2,d5=3,d6=4,d7=5,chip=CHIP");
	say("Add bl= if a line switches the backlight, rw= if R/W is not at ground, e2= for a");
	say("40x4, and d0= to d3= if all eight data lines are wired.");
	do {
		ask_into(request, "gpio", "Which pins?", offer, spec, take_pins);
		offer = spec_format_keys(spec);
	} while (!ask_yes(request, "gpio",
			  "They become outputs. Is the display all that is on them?"));
}
