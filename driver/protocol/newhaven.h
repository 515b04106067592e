/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The command set of Newhaven's serial modules, over a UART, I2C or SPI.
 */
#ifndef TEXTLCD_NEWHAVEN_H
#define TEXTLCD_NEWHAVEN_H

#include "../paint/painter.h"

/* Starts every command, so it can never be sent as a character. */
#define TEXTLCD_NEWHAVEN_PREFIX		0xfe
#define TEXTLCD_NEWHAVEN_DEFAULT_BAUD	9600
#define TEXTLCD_NEWHAVEN_BAUDS		8
#define TEXTLCD_NEWHAVEN_I2C_HZ		50000

/* In rising order */
extern const u32 textlcd_newhaven_bauds[TEXTLCD_NEWHAVEN_BAUDS];

/**
 * struct textlcd_newhaven - one module; to be embedded in its bus's structure
 * @protocol: for textlcd_painter_init()
 * @send: the bus. It returns 0 once the last byte has left the wire, or an
 *	  error after a bounded time. Without @byte_ns it gets a byte at a time.
 * @baud: on a UART, its speed; otherwise 0
 * @byte_ns: on a UART, a byte's time on the wire; otherwise 0
 * @ready: when the module can take the next byte
 * @error: the first since the last finish
 * @failed: the last finish had one
 * @address: the module's cursor, or TEXTLCD_NO_ADDRESS
 * @after_seek: the last command set the cursor, and no character has followed
 * @after_bare: the last command had no parameter, and nothing has followed
 * @look_known: the module has the cursor's style and the display's switch of @look
 * @levels_known: it has been sent the contrast and the brightness of @look
 * @look: the last one sent
 * @queued: the bytes in @queue
 * @queue_ns: how long the module needs after the last of them
 * @queue: bytes that can go back to back
 */
struct textlcd_newhaven {
	struct textlcd_protocol protocol;
	int (*send)(struct textlcd_newhaven *nh, const u8 *bytes, size_t count);
	u32 baud;
	u32 byte_ns;
	u64 ready;
	int error;
	bool failed;
	int address;
	bool after_seek;
	bool after_bare;
	bool look_known;
	bool levels_known;
	struct textlcd_look look;
	size_t queued;
	u32 queue_ns;
	u8 queue[96];
};

/* Sends nothing. @panel must outlive @nh. */
void textlcd_newhaven_init(struct textlcd_newhaven *nh, const struct textlcd_panel *panel,
			   int (*send)(struct textlcd_newhaven *nh, const u8 *bytes, size_t count));

/* Return: whether there is such a module: 16x2, 20x2 or 20x4. */
bool textlcd_newhaven_has_size(u32 cols, u32 rows);
bool textlcd_newhaven_has_baud(u32 baud);

/* I2C reserves the lowest and the highest eight addresses. */
static inline bool textlcd_newhaven_has_address(u32 address)
{
	return address >= 0x08 && address <= 0x77;
}

/* Tells the protocol the speed of the host's UART. */
void textlcd_newhaven_use_baud(struct textlcd_newhaven *nh, u32 baud);

/*
 * Each of these ends any half-sent command, sends its own, and waits until the
 * module is done. Return: 0, -EINVAL, or the bus's error. The next paint should
 * be a repair, and the host must follow a stored setting by itself.
 */
int textlcd_newhaven_store_baud(struct textlcd_newhaven *nh, u32 baud);
/* @address has 7 bits. */
int textlcd_newhaven_store_address(struct textlcd_newhaven *nh, u32 address);
/* @setting is a TEXTLCD_SETTING_* value. */
int textlcd_newhaven_show_setting(struct textlcd_newhaven *nh, u32 setting);

#endif /* TEXTLCD_NEWHAVEN_H */
