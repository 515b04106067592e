/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sending to an HD44780. Calls go one way: from hd44780.c and hd44780-test.c to
 * hd44780-read.c, to hd44780-modes.c, to here.
 */
#ifndef TEXTLCD_HD44780_PRIVATE_H
#define TEXTLCD_HD44780_PRIVATE_H

#include "ddram.h"
#include "hd44780.h"

#define HD_CLEAR		0x01
#define HD_HOME			0x02
#define HD_ENTRY		0x04
#define HD_ENTRY_INCREMENT	0x02
#define HD_CONTROL		0x08
#define HD_CONTROL_DISPLAY	0x04
#define HD_CONTROL_UNDERLINE	0x02
#define HD_CONTROL_BLINK	0x01
#define HD_FUNCTION		0x20
#define HD_FUNCTION_8_BITS	0x10
#define HD_FUNCTION_2_LINES	0x08
#define HD_FUNCTION_TALL	0x04
#define HD_SET_CGRAM		0x40
#define HD_SET_DDRAM		0x80

#define WS0010_POWER_UP_NS	(500 * NSEC_PER_MSEC)

static inline struct textlcd_hd44780 *to_hd44780(struct textlcd_protocol *protocol)
{
	return container_of(protocol, struct textlcd_hd44780, protocol);
}

static inline u32 hd44780_exec_ns(const struct textlcd_hd44780 *hd)
{
	return hd->protocol.panel->exec_us * NSEC_PER_USEC;
}

static inline u32 hd44780_clear_ns(const struct textlcd_hd44780 *hd)
{
	return hd->protocol.panel->clear_us * NSEC_PER_USEC;
}

static inline u32 hd44780_power_up_ns(const struct textlcd_hd44780 *hd)
{
	return hd->protocol.panel->ws0010 ? WS0010_POWER_UP_NS : TEXTLCD_POWER_UP_NS;
}

static inline u8 hd44780_all(const struct textlcd_hd44780 *hd)
{
	return BIT(hd->protocol.panel->controllers) - 1;
}

static inline void hd44780_forget_addresses(struct textlcd_hd44780 *hd)
{
	int controller;

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++)
		hd->address[controller] = TEXTLCD_NO_ADDRESS;
}

/* Return: the byte that a link's operation has returned, or 0 after noting its error. */
static inline u8 hd44780_note(struct textlcd_hd44780 *hd, int ret)
{
	if (ret < 0)
		hd->error = ret;
	else if (READ_ONCE(hd->protocol.cancelled))
		hd->error = -ECANCELED;
	return max(ret, 0);
}

/* The link's operations, but silent once there is an error */
static inline void hd44780_send(struct textlcd_hd44780 *hd, u8 enables,
				enum textlcd_transfer transfer, u8 value, u32 busy_ns)
{
	if (!hd->error)
		hd44780_note(hd, hd->link->ops->write(hd->link, enables, transfer, value, busy_ns));
}

static inline void hd44780_pause(struct textlcd_hd44780 *hd, u32 ns)
{
	if (!hd->error)
		hd->error = hd->link->ops->pause(hd->link, ns);
}

static inline void hd44780_instruct(struct textlcd_hd44780 *hd, u8 enables, u8 instruction)
{
	hd44780_send(hd, enables, TEXTLCD_INSTRUCTION, instruction, hd44780_exec_ns(hd));
}

static inline void hd44780_seek(struct textlcd_hd44780 *hd, int controller, int address)
{
	hd44780_instruct(hd, BIT(controller), HD_SET_DDRAM | address);
	hd->address[controller] = address;
}

/* hd44780-modes.c */
void textlcd_hd44780_align(struct textlcd_hd44780 *hd);
void textlcd_hd44780_set_modes(struct textlcd_hd44780 *hd);
void textlcd_hd44780_restore_modes(struct textlcd_hd44780 *hd);
void textlcd_hd44780_update_modes(struct textlcd_hd44780 *hd, const struct textlcd_look *look);

/* hd44780-read.c */
u8 textlcd_hd44780_read_data(struct textlcd_hd44780 *hd, int controller);
u8 textlcd_hd44780_read_status(struct textlcd_hd44780 *hd, int controller);
bool textlcd_hd44780_can_read(struct textlcd_hd44780 *hd);
bool textlcd_hd44780_verify(struct textlcd_protocol *protocol, const struct textlcd_frame *glass);

#endif /* TEXTLCD_HD44780_PRIVATE_H */
