// SPDX-License-Identifier: GPL-2.0
/*
 * A greeting with a glyph of its own, in the middle of the first row.
 *
 *   cc hello.c -o hello && ./hello /dev/lcd0
 */

#include <err.h>
#include <fcntl.h>
#include <linux/textlcd.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Bytes 0 to 7 show the user's glyphs. */
static const char text[] = "Hello \1";

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd0";
	struct textlcd_glyph heart = {
		.index = 1,
		.rows = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00 },
	};
	struct textlcd_cursor cursor = { .row = 0 };
	size_t length = sizeof(text) - 1;
	struct textlcd_info info;
	int fd = open(path, O_RDWR);

	if (fd < 0 || ioctl(fd, TEXTLCD_IOC_GET_INFO, &info))
		err(1, "%s", path);
	if (info.cols > length)
		cursor.col = (info.cols - length) / 2;

	if (ioctl(fd, TEXTLCD_IOC_CLEAR) || ioctl(fd, TEXTLCD_IOC_SET_GLYPH, &heart) ||
	    ioctl(fd, TEXTLCD_IOC_SET_CURSOR, &cursor) || write(fd, text, length) < 0)
		err(1, "cannot change the screen");

	/* write() only changes the screen in memory; this waits for the glass. */
	if (fsync(fd))
		err(1, "the bus failed");
	return 0;
}
