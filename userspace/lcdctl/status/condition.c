// SPDX-License-Identifier: GPL-2.0
/*
 * Whether a page is to show.
 */

#include <math.h>

#include "template.h"

static bool is_as_asked(const struct piece *condition)
{
	const struct value *value = condition->value;
	const struct phrase *word = &condition->text, *text = &value->text;
	double number = piece_number(condition);

	if (value->notice || (value->source->flags & SOURCE_TEXT && !text->count))
		return false;
	if (word->count && (word->count != text->count ||
			    memcmp(word->cells, text->cells, word->count * sizeof(u32))))
		return false;
	if (isinf(condition->low) && isinf(condition->high))
		return true;
	return number > condition->low && number < condition->high;
}

static bool holds(const struct piece *condition)
{
	return condition->kind == PIECE_IF ? is_as_asked(condition) : !is_as_asked(condition);
}

bool page_is_known(const struct page *page)
{
	for (const struct piece *piece = page->conditions; piece; piece = piece->next)
		if (!piece->value->known)
			return false;
	return true;
}

bool page_applies(const struct page *page)
{
	for (const struct piece *piece = page->conditions; piece; piece = piece->next)
		if (!piece->value->known || !holds(piece))
			return false;
	return true;
}
