/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A row or a value that goes round in too few cells, while its text may change.
 */
#ifndef LCDCTL_SCROLL_H
#define LCDCTL_SCROLL_H

#include "lib/text/line.h"

/**
 * struct title - digests of the parts whose change is worth starting over for
 * @text: of all their cells
 * @words: of those that are no digits
 */
struct title {
	u32 text;
	u32 words;
};

/**
 * struct scroll - how far it has got; all zero to begin with
 * @moves: the text is too long
 * @since: the step at which its round began
 * @digest: a hash of the text at the last step
 * @title: as it was then
 * @restarts: how often it has started over since it last came round
 * @went_round: it has come round, since it last started over
 * @seen: all of it has shown at some time
 */
struct scroll {
	bool moves;
	u64 since;
	u32 digest;
	struct title title;
	unsigned int restarts;
	bool went_round;
	bool seen;
};

/* If @line has more than @width cells, it is replaced by those that show at @step. */
void scroll_apply(struct scroll *scroll, struct line *line, unsigned int width, struct title title,
		  u64 step);

static inline bool scroll_seen(const struct scroll *scroll)
{
	return !scroll->moves || scroll->seen;
}

#endif /* LCDCTL_SCROLL_H */
