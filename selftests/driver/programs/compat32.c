// SPDX-License-Identifier: GPL-2.0
/* lcd-compat32 NODE TTY: a 32-bit program's use of a 20x2 on that tty, for abuse-calls.c. */
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../lib/ioctls.h"

static_assert(sizeof(void *) == 4, "this is to be built for 32 bits");

static void call(int fd, unsigned int request, void *arg)
{
	if (ioctl(fd, request, arg))
		err(1, "ioctl %#x", request);
}

static void call_each(int node)
{
	for (size_t i = 0; i < REQUESTS; i++) {
		union argument arg = { .largest = {} };

		arg.first = requests[i].first;
		if (ioctl(node, requests[i].number, &arg) && errno != EOPNOTSUPP)
			err(1, "ioctl %#x", requests[i].number);
	}
}

int main(int argc, char **argv)
{
	struct textlcd_glyph glyph = { .index = 2, .rows = { 1, 2, 3, 4, 5, 6, 7, 8 } };
	struct textlcd_snapshot snapshot;
	struct textlcd_info info;
	struct winsize size;
	int node, tty;

	if (argc != 3)
		errx(2, "usage: lcd-compat32 NODE TTY");
	node = open(argv[1], O_RDWR);
	tty = open(argv[2], O_RDWR | O_NOCTTY);

	call_each(node);
	call(node, TEXTLCD_IOC_SET_COVER, &(__u32){ 0 });
	call(node, TEXTLCD_IOC_CLEAR, NULL);
	call(node, TEXTLCD_IOC_SET_GLYPH, &glyph);
	call(node, TEXTLCD_IOC_SET_CURSOR, &(struct textlcd_cursor){ .row = 1, .col = 3 });
	dprintf(node, "32\2");
	call(node, TEXTLCD_IOC_SHIFT, &(__s32){ -1 });

	call(node, TIOCGWINSZ, &size);
	call(node, TEXTLCD_IOC_GET_SNAPSHOT, &snapshot);
	call(tty, TEXTLCD_IOC_GET_INFO, &info);
	printf("%s %ux%u cell %c shift %u row %u\n", info.port, size.ws_col, size.ws_row,
	       snapshot.cells[23], snapshot.shift, snapshot.glyphs[2][7]);
	return close(node) ? 1 : 0;
}
