/* SPDX-License-Identifier: GPL-2.0 */
/* Random streams in the language of mainline's /dev/lcd. */
#ifndef LIB_CHARLCD_STREAM_H
#define LIB_CHARLCD_STREAM_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

/**
 * struct charlcd_stream - the generator; the first three are the caller's to set
 * @cols: the display's width
 * @rows: its height
 * @seed: for random_below()
 * @x: the column, as mainline counts it
 * @full: text has just filled the row
 * @after_return: the last byte was a carriage return
 * @size: of the stream
 * @bytes: the stream
 */
struct charlcd_stream {
	int cols;
	int rows;
	__u64 seed;
	int x;
	bool full;
	bool after_return;
	size_t size;
	__u8 bytes[512];
};

/* Replaces the stream by the one that follows it. */
void charlcd_stream_next(struct charlcd_stream *stream);

#endif /* LIB_CHARLCD_STREAM_H */
