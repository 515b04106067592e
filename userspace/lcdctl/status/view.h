/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A page on the glass. Times are in ms, as from now_ms().
 */
#ifndef LCDCTL_VIEW_H
#define LCDCTL_VIEW_H

#include "lib/layout/field.h"
#include "template.h"

/**
 * struct view - the page that shows
 * @field: where
 * @page: which; NULL for none
 * @rows: how far each of its rows has got
 */
struct view {
	struct field field;
	const struct page *page;
	struct scroll rows[TEXTLCD_MAX_ROWS];
};

void view_turn(struct view *view, const struct page *page);

/* Puts a newer version in the place of the page that shows. What scrolls goes on from there. */
void view_replace(struct view *view, const struct page *page);

/* Fills the field, but does not send it. Return: when something next moves, or NEVER. */
u64 view_draw(struct view *view, u64 now);

/* Return: whether everything that scrolls has shown whole. */
bool view_seen(const struct view *view);

#endif /* LCDCTL_VIEW_H */
