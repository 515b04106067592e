// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <stdlib.h>

#include "gpio-chip.h"
#include "lib/base/message.h"

/* The chips behind the 40-pin header: up to the Pi 3, the Pi 4, the Pi 5 */
static const char *const header_labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

bool gpio_chip_is_header(const char *label)
{
	for (size_t i = 0; i < ARRAY_SIZE(header_labels); i++)
		if (!strcmp(label, header_labels[i]))
			return true;
	return false;
}

static const char *open_by_label(const char *wanted, struct pins **chip)
{
	const char *labels = "", *problem = NULL;
	glob_t chips = {};

	*chip = NULL;
	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && !*chip; i++) {
		struct pins *pins = pins_open(chips.gl_pathv[i]);
		const char *label = pins ? pins_label(pins) : NULL;

		if (!pins) {
			problem = problem ?: explain_open(chips.gl_pathv[i], errno);
		} else if (wanted ? !strcmp(label, wanted) : gpio_chip_is_header(label)) {
			*chip = pins;
		} else {
			labels = format_string("%s %s", labels, label);
			pins_close(pins);
		}
	}
	globfree(&chips);

	if (*chip)
		return NULL;
	return problem ?: format_string("no GPIO chip has the label %s\n"
					"Put chip=LABEL in --gpio. The labels here:%s",
					wanted ?: "of a Raspberry Pi's header",
					*labels ? labels : " none");
}

static const char *open_by_path(const char *path, struct pins **chip)
{
	*chip = pins_open(path);
	return *chip ? NULL : explain_open(path, errno);
}

const char *gpio_chip_open(const struct spec *spec, struct pins **chip)
{
	const char *name = spec->values[SET_GPIO_CHIP].text;
	bool is_path = name && strchr(name, '/');
	const char *problem = is_path ? open_by_path(name, chip) : open_by_label(name, chip);

	if (problem)
		return problem;
	for (enum setting_id id = SET_D0; spec_next_wired(spec, &id); id++)
		if (spec->values[id].number >= pins_count(*chip))
			return format_string("%s has no line %u for %s\nIts lines are 0 to %u.",
					     pins_label(*chip), spec->values[id].number,
					     settings[id].key, pins_count(*chip) - 1);
	return NULL;
}

const char *gpio_holder_cure(const char *holder)
{
	if (!strcmp(holder, "lcdctl"))
		return "Stop the other lcdctl.";
	return "Stop that program, take its overlay out of config.txt, or use another pin.\n"
	       "If 'lcdctl list' shows this display, the kernel has it: leave out --gpio.";
}
