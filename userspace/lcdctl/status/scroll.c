// SPDX-License-Identifier: GPL-2.0

#include "lib/layout/marquee.h"
#include "scroll.h"
#include "value.h"

/* A text stands still for this many steps before each round, so that its start can be read. */
#define REST_STEPS	3
/* After this many titles have been cut short in a row, the next one shows to its end. */
#define MAX_RESTARTS	5

/*
 * A new title shows from its start, but a text that keeps changing must reach its end. New digits
 * alone may be the next episode or a clock, so they get one restart.
 */
static bool starts_over(const struct scroll *scroll, u32 digest, struct title title)
{
	if (digest == scroll->digest)
		return false;
	if (title.words != scroll->title.words)
		return scroll->restarts < MAX_RESTARTS;
	if (title.text != scroll->title.text)
		return !scroll->restarts;
	return scroll->went_round;
}

void scroll_apply(struct scroll *scroll, struct line *line, unsigned int width, struct title title,
		  u64 step)
{
	u32 window[TEXTLCD_MAX_COLS], digest = 0;

	if (line->length <= width || !width) {
		*scroll = (struct scroll){ .seen = scroll->seen };
		return;
	}

	for (unsigned int i = 0; i < line->length; i++)
		digest = digest_add(digest, line->chars[i]);
	if (!scroll->moves || starts_over(scroll, digest, title)) {
		scroll->since = step;
		scroll->restarts += scroll->moves;
		scroll->went_round = false;
	} else if (step >= scroll->since + REST_STEPS + marquee_steps(width, line->length)) {
		scroll->since = step;
		scroll->restarts = 0;
		scroll->went_round = true;
		scroll->seen = true;
	}
	scroll->moves = true;
	scroll->digest = digest;
	scroll->title = title;

	marquee_window(window, width, line->chars, line->length,
		       max_t(u64, step - scroll->since, REST_STEPS) - REST_STEPS);
	memcpy(line->chars, window, width * sizeof(*window));
	line->length = width;
}
