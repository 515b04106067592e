/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Bytes for an I2C target that acts on each as it is acknowledged. Many go into
 * one transfer, and their own time on the wire serves as the controller's wait.
 */
#ifndef TEXTLCD_I2C_STREAM_H
#define TEXTLCD_I2C_STREAM_H

#include "../portable.h"

/* Most USB bridges take no more, and the bus's other users get a turn. */
#define TEXTLCD_I2C_TRANSFER	60
/* An MCP23017's register, and five states of both its ports, go into one transfer. */
#define TEXTLCD_I2C_LEAST	11
#define TEXTLCD_NO_REGISTER	(-1)

/**
 * struct textlcd_i2c_stream - to be embedded, zeroed, in the adapter's owner
 * @write: one transfer to @address. Return: 0 or a negative error.
 * @read: return a byte from the target, or a negative error. Unless @reg is
 *	  TEXTLCD_NO_REGISTER, that is written first, in the same transfer.
 * @address: the target's
 * @limit: the adapter's longest write, from TEXTLCD_I2C_LEAST on; or 0 if none is known
 * @byte_ns: a byte's least time on the wire
 * @owed_ns: how long the controller is still busy after the last byte queued
 * @ready: when it stops being busy with the bytes that were sent
 * @queued: the bytes in @queue
 * @queue: the next transfer
 */
struct textlcd_i2c_stream {
	int (*write)(struct textlcd_i2c_stream *stream, u8 address, u8 *bytes, size_t count);
	int (*read)(struct textlcd_i2c_stream *stream, int reg);
	u8 address;
	u16 limit;
	u32 byte_ns;
	u32 owed_ns;
	u64 ready;
	int queued;
	u8 queue[TEXTLCD_I2C_TRANSFER];
};

/* @hz is the bus's clock, or 0 if that is not known. */
void textlcd_stream_set_clock(struct textlcd_i2c_stream *stream, u32 hz);

static inline bool textlcd_stream_has_room(const struct textlcd_i2c_stream *stream, int count)
{
	count += stream->queued;
	return count <= TEXTLCD_I2C_TRANSFER && (!stream->limit || count <= stream->limit);
}

static inline void textlcd_stream_push(struct textlcd_i2c_stream *stream, u8 byte)
{
	stream->queue[stream->queued++] = byte;
	stream->owed_ns -= min(stream->owed_ns, stream->byte_ns);
}

/*
 * Sends the queue, whose first @header bytes do not reach the controller. What
 * a failed transfer delivered is unknown, so it is never sent again.
 */
int textlcd_stream_flush(struct textlcd_i2c_stream *stream, int header);

/* With nothing queued: keeps off the controller for @ns from now. */
void textlcd_stream_pause(struct textlcd_i2c_stream *stream, u32 ns);

/* Writes to a register of the chip at @address, ahead of whatever is queued. */
static inline int textlcd_stream_poke(struct textlcd_i2c_stream *stream, u8 address, u8 reg,
				      u8 value)
{
	u8 bytes[] = { reg, value };

	return stream->write(stream, address, bytes, sizeof(bytes));
}

#endif /* TEXTLCD_I2C_STREAM_H */
