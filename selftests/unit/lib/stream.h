/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded random input, in which every part of the byte language is common. */
#ifndef UNIT_STREAM_H
#define UNIT_STREAM_H

#include "display.h"

#define STREAM_MAX	256

/* A number below @limit, from and into *@seed */
unsigned int pick(unsigned int *seed, unsigned int limit);

/* Fills @bytes with up to STREAM_MAX of them. Return: how many. */
size_t random_stream(unsigned int *seed, u8 *bytes);

/* Makes the ioctl that the two bytes stand for. It may be one that is refused. */
void some_ioctl(struct display *display, u8 which, u8 value);

/* Writes a stream, or sometimes makes an ioctl. */
void random_change(unsigned int *seed, struct display *display);

#endif /* UNIT_STREAM_H */
