/* SPDX-License-Identifier: GPL-2.0 */
/* The steps that the tests of lcdctl status share. */
#ifndef LCDCTL_STATUS_TEST_H
#define LCDCTL_STATUS_TEST_H

#include <string.h>

#include "lib/machine.h"

#define TEMPLATES	"/usr/share/templates/"
#define FULL		"\xff"
#define DEGREE		"\xdf"

static inline struct lcd *start(unsigned int cols, unsigned int rows)
{
	struct lcd *lcd = TOOL_START(.model.cols = cols, .model.rows = rows,
				     .model.flags = MODEL_LED_GPIO);

	machine_enter();
	return lcd;
}

static inline bool gives(struct lcd *lcd, const char *template, const char *rows)
{
	lcd_say(lcd, "\f");
	return draws(lcd, status_of(template, "--once"), rows);
}

static inline bool gives_and_warns(struct lcd *lcd, const char *template, const char *rows,
				   const char *message)
{
	return warns(status_of(template, "--once"), message) && lcd_shows(lcd, rows);
}

static inline struct job show(const char *template, const char *options)
{
	return job_start("%s", status_of(template, options));
}

static inline bool shows(struct lcd *lcd, const char *rows)
{
	return lcd_comes_to_show(lcd, rows, 2 * PATIENCE_MS);
}

/* Return: whether the glass has shown these rows since the last call or lcd_record(). */
static inline bool ever_showed(struct lcd *lcd, const char *rows)
{
	struct model_glass glass;

	while (lcd_replay(lcd, &glass))
		if (glass_matches(lcd, &glass, rows))
			return true;
	return false;
}

static inline unsigned int occurrences(const char *whole, const char *part)
{
	unsigned int count = 0;

	for (; (whole = strstr(whole, part)); whole++)
		count++;
	return count;
}

#endif /* LCDCTL_STATUS_TEST_H */
