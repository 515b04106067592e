/* SPDX-License-Identifier: GPL-2.0 */
/*
 * /dev/lcdN
 */
#ifndef TEXTLCD_FILE_H
#define TEXTLCD_FILE_H

#include <linux/fs.h>
#include <linux/xarray.h>

#include "../screen/encoder.h"
#include "edit.h"

/**
 * struct textlcd_file - an open node; the content's lock protects it
 * @writer: what it changes; it holds a reference to the display
 * @version_seen: the screen that it read last
 * @follows_top: it has asked since when its screen shows
 * @since_seen: the answer
 * @at_end: it has learnt that @text is over, by an end of file or from poll()
 * @length: the bytes in @text
 * @text: that screen, so that a read in pieces is not torn
 */
struct textlcd_file {
	struct textlcd_writer writer;
	unsigned long version_seen;
	bool follows_top;
	u64 since_seen;
	bool at_end;
	size_t length;
	char text[TEXTLCD_TEXT_MAX];
};

/* The displays that can be opened, by minor number */
extern struct xarray textlcd_nodes;
extern const struct file_operations textlcd_fops;

/* ioctl.c */
long textlcd_ioctl(struct file *filp, unsigned int cmd, unsigned long arg);

#endif /* TEXTLCD_FILE_H */
