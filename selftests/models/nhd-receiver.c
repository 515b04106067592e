// SPDX-License-Identifier: GPL-2.0
/*
 * The module's serial input, bit by bit. A host at the wrong speed thus gives
 * the bytes that it would on a wire, the command prefix among them.
 */
#include "nhd.h"

#define FRAME_BITS	10

static void start_frame(struct model *model, struct nhd_receiver *rx, s64 edge)
{
	rx->bit_ns = NSEC_PER_SEC / model->value[NHD_BAUD];
	rx->sample_at = edge + rx->bit_ns / 2;
	rx->bits_left = FRAME_BITS;
	rx->frame = 0;
}

/* A byte with a bad stop bit is kept: the PIC16F690 only raises a flag for it. */
static void sample(struct model *model, struct nhd_receiver *rx, bool level)
{
	rx->frame |= level << (FRAME_BITS - rx->bits_left--);
	if (rx->frame & 1)
		rx->bits_left = 0;	/* too short for a start bit */
	else if (rx->bits_left)
		rx->sample_at += rx->bit_ns;
	else
		nhd_receive(model, rx->frame >> 1, rx->sample_at + rx->bit_ns / 2);
}

void nhd_listen(struct model *model, struct nhd_receiver *rx, bool level, s64 from, s64 until)
{
	if (!rx->bits_left && !level && !rx->low)
		start_frame(model, rx, from);
	rx->low = !level;

	while (rx->bits_left && rx->sample_at < until)
		sample(model, rx, level);
}
