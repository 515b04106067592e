/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A template: pages of rows of pieces. Documentation/status.rst has the format.
 * New syntax must come from what is refused today, so that stored templates keep their meaning.
 */
#ifndef LCDCTL_TEMPLATE_H
#define LCDCTL_TEMPLATE_H

#include "scroll.h"
#include "values.h"

enum piece_kind {
	PIECE_TEXT, PIECE_FILL, PIECE_VALUE, PIECE_NUMBER, PIECE_BYTES, PIECE_BAR,
	/* The conditions of a page */
	PIECE_IF, PIECE_UNLESS,
};

/* What becomes of a value that is longer than its cells */
enum fit { FIT_GROW, FIT_CUT, FIT_SCROLL };

/**
 * struct piece - a part of a row, or a condition
 * @next: the one to its right
 * @kind: what it is
 * @text: of PIECE_TEXT; or what a condition's value must be, unless it is empty
 * @value: what it shows or tests; NULL for PIECE_TEXT and PIECE_FILL
 * @width: the cells that it takes, or with FIT_GROW the fewest; 0 if the template does not say
 * @fit: what happens if they are too few
 * @decimals: of a number
 * @scale: what the number is multiplied by
 * @offset: what is added then
 * @low: the number of an empty bar; or what a condition's number must be above
 * @high: that of a full one; or what the number must be below
 * @urgent: a condition's page comes at once, and stays
 * @units: what those two and the number count in
 * @needed: for the view: how long it is at the moment
 * @cells: for the view: its width at the moment
 * @scroll: for the view: how far it has got
 */
struct piece {
	struct piece *next;
	enum piece_kind kind;
	struct phrase text;
	struct value *value;
	unsigned int width;
	enum fit fit;
	unsigned int decimals;
	double scale;
	double offset;
	double low;
	double high;
	bool urgent;
	struct units units;

	unsigned int needed;
	unsigned int cells;
	struct scroll scroll;
};

/* Return: the number to show or test; NAN if there is none, or if its unit leaves it in doubt. */
double piece_number(struct piece *piece);

/* Of the files that match a pattern, the one with the highest verdict answers. */
enum verdict { VERDICT_NO, VERDICT_UNCLEAR, VERDICT_YES };

/* Return: whether a reading is as the condition asks; {unless} does not turn this round. */
enum verdict condition_judge(struct piece *condition, const char *bytes, size_t length);

/* Either condition may be NULL. */
bool conditions_ask_the_same(const struct piece *one, const struct piece *other);

/**
 * struct page - a screenful
 * @rows: the first piece of each row, or NULL if it is blank
 * @conditions: the first of those that must all hold for it to show, or NULL
 */
struct page {
	struct piece *rows[TEXTLCD_MAX_ROWS];
	struct piece *conditions;
};

#define MAX_PAGES	100

/**
 * struct template - all the pages; all zero to begin with
 * @height: the rows of the tallest
 * @count: how many there are, at least one
 * @pages: the pages
 * @values: what their pieces show and test
 * @digest: a hash of all its text but the digits
 */
struct template {
	unsigned int height;
	unsigned int count;
	struct page pages[MAX_PAGES];
	struct values values;
	u32 digest;
};

/*
 * Reads pages of at most @height rows. With @flow, a row too many starts the next page.
 * After an error, @input has a problem that names the line, and @template is all zero again.
 */
void template_read(struct template *template, struct input *input, unsigned int height, bool flow);

void template_default(struct template *template, unsigned int width, unsigned int height);

/* Ends the values' processes too, and leaves @template all zero. */
void template_free(struct template *template);

/* Return: whether each of the page's conditions has had its first reading. */
bool page_is_known(const struct page *page);

/* Return: whether any of them is urgent. */
bool page_is_urgent(const struct page *page);

/* Return: whether they all hold. One that is not known yet does not. */
bool page_applies(const struct page *page);

#endif /* LCDCTL_TEMPLATE_H */
