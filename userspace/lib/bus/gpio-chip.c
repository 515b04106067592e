// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "gpio-chip.h"
#include "lib/base/message.h"

/**
 * struct search - a look through all chips
 * @wanted: a chip's label or a line's name; NULL for the board's usual chip
 * @board: the machine
 * @chip: the first chip that has what is wanted, still open; or NULL
 * @line: the line that has that name there
 * @count: how often it was found
 * @places: where that was, as text
 * @labels: those of all chips, as text
 * @problem: why a chip could not be opened, or NULL
 */
struct search {
	const char *wanted;
	const struct gpio_board *board;
	struct gpio_lines *chip;
	unsigned int line;
	unsigned int count;
	const char *places;
	const char *labels;
	char *problem;
};

static void note(struct search *search, struct gpio_lines *chip, unsigned int line,
		 const char *place)
{
	if (!search->count++) {
		search->chip = chip;
		search->line = line;
	}
	search->places = format_string("%s %s", search->places, place);
}

static void look_at_label(struct search *search, struct gpio_lines *chip)
{
	const char *label = lines_label(chip);

	if (search->wanted ? !strcmp(label, search->wanted) : search->board->is_usual_chip(label))
		note(search, chip, 0, lines_name(chip));
}

/* Some boards add a remark to a name, as in "P9_22 [spi0_sclk]". */
static void look_at_lines(struct search *search, struct gpio_lines *chip)
{
	size_t length = strlen(search->wanted);

	for (unsigned int line = 0; line < lines_count(chip); line++) {
		const char *name = lines_line_name(chip, line);

		if (!strncmp(name, search->wanted, length) && strchr(" ", name[length]))
			note(search, chip, line, format_string("%s:%u", lines_name(chip), line));
	}
}

static struct search search_chips(const char *wanted, const struct gpio_board *board,
				  void (*look)(struct search *search, struct gpio_lines *chip))
{
	struct search search = { wanted, board, .places = "", .labels = "" };
	glob_t chips = {};

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		struct gpio_lines *chip = lines_open(chips.gl_pathv[i]);

		if (!chip) {
			search.problem = search.problem ?: explain_open(chips.gl_pathv[i], errno);
			continue;
		}
		/* A Pi 5 has a link with the header's former number. */
		if (!search.chip || strcmp(lines_name(chip), lines_name(search.chip)))
			look(&search, chip);
		search.labels = format_string("%s %s", search.labels, lines_label(chip));
		if (chip != search.chip)
			lines_close(chip);
	}
	globfree(&chips);
	if (search.count > 1)
		lines_close(search.chip);
	return search;
}

bool gpio_label_is_shared(const char *label)
{
	struct search search = search_chips(label, NULL, look_at_label);

	if (search.count == 1)
		lines_close(search.chip);
	return search.count > 1;
}

char *gpio_chip_open(const char *name, const struct gpio_board *board, struct gpio_lines **chip)
{
	struct search search;

	if (name && !fnmatch("gpiochip[0-9]*", name, 0))
		name = format_string("/dev/%s", name);
	if (name && strchr(name, '/')) {
		*chip = lines_open(name);
		return *chip ? NULL : explain_open(name, errno);
	}

	search = search_chips(name, board, look_at_label);
	*chip = search.count == 1 ? search.chip : NULL;
	if (search.count > 1)
		return format_string("%u GPIO chips have the label %s\nName one of them:%s",
				     search.count, name ?: board->usual_chip, search.places);
	if (search.count || search.problem)
		return search.count ? NULL : search.problem;
	return format_string("no GPIO chip has the label %s\n%s The labels here:%s",
			     name ?: board->usual_chip,
			     name ? "Plug its adapter in, or correct --gpio." :
				    "Put chip=LABEL in --gpio, or give each line's name.",
			     *search.labels ? search.labels : " none");
}

char *gpio_line_open(const char *name, struct gpio_lines **chip, unsigned int *line)
{
	struct search search = search_chips(name, NULL, look_at_lines);

	*chip = search.count == 1 ? search.chip : NULL;
	*line = search.line;
	if (search.count > 1)
		return format_string("%u GPIO lines are called %s\nGive one of them:%s",
				     search.count, name, search.places);
	if (search.count || search.problem)
		return search.count ? NULL : search.problem;
	return format_string("no GPIO line is called %s\n%s", name,
			     "'gpioinfo' lists the names. A pin may also be a number, or CHIP:NUMBER.");
}

const char *gpio_holder_cure(const char *holder)
{
	if (!strcmp(holder, "lcdctl"))
		return "Stop the other lcdctl.";
	return "Stop that program, remove that device or its overlay, or use another pin.\n"
	       "If 'lcdctl list' shows this display, the kernel has it: leave out --gpio.";
}
