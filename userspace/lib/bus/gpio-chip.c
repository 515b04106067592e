// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <stdlib.h>

#include "gpio-chip.h"
#include "lib/base/message.h"

static char *open_by_label(const char *wanted, const struct gpio_board *board,
			   struct gpio_lines **chip)
{
	const char *labels = "";
	char *problem = NULL;
	glob_t chips = {};

	*chip = NULL;
	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !*chip; i++) {
		struct gpio_lines *lines = lines_open(chips.gl_pathv[i]);
		const char *label = lines ? lines_label(lines) : NULL;

		if (!lines) {
			if (!problem)
				problem = explain_open(chips.gl_pathv[i], errno);
		} else if (wanted ? !strcmp(label, wanted) : board->is_usual_chip(label)) {
			*chip = lines;
		} else {
			labels = format_string("%s %s", labels, label);
			lines_close(lines);
		}
	}
	globfree(&chips);

	if (*chip)
		return NULL;
	if (problem)
		return problem;
	return format_string("no GPIO chip has the label %s\n"
			     "Put chip=LABEL in --gpio. The labels here:%s",
			     wanted ?: board->usual_chip, *labels ? labels : " none");
}

static char *open_by_path(const char *path, struct gpio_lines **chip)
{
	*chip = lines_open(path);
	return *chip ? NULL : explain_open(path, errno);
}

char *gpio_chip_open(const struct spec *spec, const struct gpio_board *board,
		     struct gpio_lines **chip)
{
	const char *name = spec->values[SET_GPIO_CHIP].text;
	bool is_path = name && strchr(name, '/');
	char *problem = is_path ? open_by_path(name, chip) : open_by_label(name, board, chip);

	if (problem)
		return problem;
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		if (spec->values[id].number >= lines_count(*chip))
			return format_string("%s has no line %u for %s\nIts lines are 0 to %u.",
					     lines_label(*chip), spec->values[id].number,
					     settings[id].key, lines_count(*chip) - 1);
	return NULL;
}

const char *gpio_holder_cure(const char *holder)
{
	if (!strcmp(holder, "lcdctl"))
		return "Stop the other lcdctl.";
	return "Stop that program, take its overlay out of config.txt, or use another pin.\n"
	       "If 'lcdctl list' shows this display, the kernel has it: leave out --gpio.";
}
