// SPDX-License-Identifier: GPL-2.0

#include "text.h"

struct opt opt_encoding = { "encoding", 0, "NAME", "the text's encoding, as in 'iconv --list'" };

const char *option_encoding(void)
{
	if (opt_encoding.value)
		check_usage(encoding_check(opt_encoding.value));
	return opt_encoding.value;
}

void open_text_file(struct input *input, const char *path)
{
	input_from_file(input, path, option_encoding());
	check_problem(input->problem);
}

void close_text(struct input *input)
{
	check_problem(input->problem);
	input_close(input);
}

void line_from_argument(struct line *line, const char *text)
{
	struct input input;

	input_from_argument(&input, text, option_encoding());
	input_join(&input, line);
	close_text(&input);
}
