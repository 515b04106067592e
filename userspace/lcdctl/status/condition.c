// SPDX-License-Identifier: GPL-2.0
/*
 * What a piece makes of its value's answer, and whether a page is to show.
 */

#include <math.h>
#include <stdlib.h>

#include "lib/base/message.h"
#include "template.h"

/* Return: NULL, or a new string that says why the unit leaves *@number in doubt, and NAN. */
static char *compute(struct piece *piece, const struct answer *answer, double *number)
{
	char *doubt = units_check(&piece->units, answer->number.unit);

	*number = doubt ? NAN : answer->number.value * piece->scale + piece->offset;
	return doubt;
}

double piece_number(struct piece *piece)
{
	double number;
	char *doubt = compute(piece, &piece->value->answer, &number);

	if (doubt)
		value_report(piece->value, format_string("the answer's unit is in doubt"), doubt);
	free(doubt);
	return number;
}

static bool has_limits(const struct piece *condition)
{
	return !isinf(condition->low) || !isinf(condition->high);
}

static bool fits(const struct piece *condition, const struct phrase *text, double number)
{
	if (condition->value->source->flags & SOURCE_TEXT && !text->count)
		return false;
	if (condition->text.count && !phrase_equals(&condition->text, text))
		return false;
	return !has_limits(condition) || (number > condition->low && number < condition->high);
}

enum verdict condition_judge(struct piece *condition, const char *bytes, size_t length)
{
	struct answer answer = {};
	double number;
	bool good;

	free(answer_decode(&answer, bytes, length, has_limits(condition)));
	free(compute(condition, &answer, &number));
	good = fits(condition, &answer.text, number);
	free(answer.text.cells);
	if (isnan(number) || !answer.text.count)
		return VERDICT_UNCLEAR;
	return good ? VERDICT_YES : VERDICT_NO;
}

bool conditions_ask_the_same(const struct piece *one, const struct piece *other)
{
	if (!one || !other)
		return one == other;
	return phrase_equals(&one->text, &other->text) && one->scale == other->scale &&
	       one->offset == other->offset && one->low == other->low && one->high == other->high &&
	       !strcmp(one->units.of_limits, other->units.of_limits);
}

/* With is= or a limit only the words count: "systemctl is-active" and "grep -c" answer and fail. */
static bool asks_for_success(const struct piece *condition)
{
	return condition->value->source->flags & SOURCE_PROGRAM && !condition->text.count &&
	       !has_limits(condition);
}

static bool is_known(const struct piece *condition)
{
	const struct value *value = condition->value;

	return value->known && (value->outcome != OUTCOME_AWAITED || !asks_for_success(condition));
}

static bool is_as_asked(struct piece *condition)
{
	const struct value *value = condition->value;

	if (value->notice)
		return false;
	if (asks_for_success(condition))
		return value->outcome == OUTCOME_YES;
	return fits(condition, &value->answer.text,
		    has_limits(condition) ? piece_number(condition) : 0);
}

static bool holds(struct piece *condition)
{
	return condition->kind == PIECE_IF ? is_as_asked(condition) : !is_as_asked(condition);
}

bool page_is_known(const struct page *page)
{
	for (const struct piece *piece = page->conditions; piece; piece = piece->next)
		if (!is_known(piece))
			return false;
	return true;
}

bool page_is_urgent(const struct page *page)
{
	for (const struct piece *piece = page->conditions; piece; piece = piece->next)
		if (piece->urgent)
			return true;
	return false;
}

bool page_applies(const struct page *page)
{
	for (struct piece *piece = page->conditions; piece; piece = piece->next)
		if (!is_known(piece) || !holds(piece))
			return false;
	return true;
}
