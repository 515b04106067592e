// SPDX-License-Identifier: GPL-2.0

#include "diff.h"
#include "lib/base/text-file.h"

/* More lines than an edit makes in one place */
#define HORIZON	32

static int length_of(const char *line)
{
	return strcspn(line, "\r\n");
}

static bool are_equal(const char *one, const char *other)
{
	return !*one == !*other && length_of(one) == length_of(other) &&
	       !strncmp(one, other, length_of(one));
}

static const char *skip(const char *line, unsigned int count)
{
	while (count--)
		line = text_next_line(line);
	return line;
}

/* Return: whether a line of @before goes, on the shortest way to a line that both have. */
static bool goes_first(const char *before, const char *after)
{
	for (unsigned int both = 1; both < HORIZON; both++)
		for (unsigned int gone = both + 1; gone--;)
			if (are_equal(skip(before, gone), skip(after, both - gone)))
				return gone;
	return true;
}

static const char *print_line(char sign, const char *line, say_fn say)
{
	say("  %c %.*s", sign, length_of(line), line);
	return text_next_line(line);
}

void diff_print(const char *before, const char *after, say_fn say)
{
	while (*before || *after) {
		if (are_equal(before, after)) {
			before = text_next_line(before);
			after = text_next_line(after);
		} else if (!*after || (*before && goes_first(before, after))) {
			before = print_line('-', before, say);
		} else {
			after = print_line('+', after, say);
		}
	}
}
