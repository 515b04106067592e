// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdlib.h>

#include "answer.h"
#include "lib/base/message.h"
#include "lib/layout/cells.h"

void phrase_set(struct phrase *phrase, struct line *line)
{
	line_to_cells(line);
	phrase->count = line->length;
	free(phrase->cells);
	phrase->cells = allocate((line->length + 1) * sizeof(u32));
	memcpy(phrase->cells, line->chars, line->length * sizeof(u32));
}

bool phrase_equals(const struct phrase *one, const struct phrase *other)
{
	return one->count == other->count &&
	       !memcmp(one->cells, other->cells, one->count * sizeof(u32));
}

void answer_input(struct input *input, const char *bytes, size_t length)
{
	input_from_bytes(input, bytes, length);
	input->endless = true;
	input->quiet = true;
}

char *answer_decode(struct answer *answer, const char *bytes, size_t length, bool wants_number)
{
	char *problem = NULL;
	struct input input;
	struct line line;

	answer_input(&input, bytes, length);
	input_line(&input, &line);
	answer->invalid = input.invalid;
	input_close(&input);

	/* The strings of /proc/device-tree end with a NUL. */
	while (line.length && !line.chars[line.length - 1])
		line.length--;

	if (wants_number) {
		char *text = line_to_string(&line);

		problem = quantity_parse(text, &answer->number);
		if (problem)
			answer->number = (struct quantity){ NAN };
		free(text);
	}
	phrase_set(&answer->text, &line);
	answer->text.count = cells_trim(answer->text.cells, answer->text.count);
	return problem;
}
