// SPDX-License-Identifier: GPL-2.0
/*
 * The input is a glyph: as an argument, and as a file with and without a name to look for.
 */

#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"
#include "lib/glyph/glyphs.h"

static u8 dots[TEXTLCD_GLYPH_ROWS];

static void check_dots(const char *problem)
{
	promise(!problem || *problem, "a refusal has a reason");
	for (int y = 0; y < TEXTLCD_GLYPH_ROWS; y++)
		promise(problem ? dots[y] == 0xff : dots[y] < 0x20,
			"a glyph has all its rows, of five dots each; a refusal fills in none");
}

static void read_as_file(const u8 *data, size_t size, const char *name)
{
	static struct input input;
	int fd = memfd_create("glyph", 0);

	promise(pwrite(fd, data, size, 0) == size && dup2(fd, STDIN_FILENO) == STDIN_FILENO,
		"the file becomes standard input");
	if (fd != STDIN_FILENO)
		close(fd);
	memset(dots, 0xff, sizeof(dots));
	input_from_file(&input, "-", NULL);
	ATTEMPT(glyph_from_input(dots, &input, name));
	check_dots(input.problem);
	input_close(&input);
}

int fuzz_one(const u8 *data, size_t size)
{
	char *text = string_of(data, size);

	memset(dots, 0xff, sizeof(dots));
	ATTEMPT(check_dots(glyph_from_text(dots, text)));
	read_as_file(data, size, strstr(text, "heart") ? "heart" : NULL);
	if (strstr(text, "heart"))
		read_as_file(data, size, "heart[1]");
	free(text);
	return 0;
}
