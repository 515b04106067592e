/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Makes the glass show a frame, by telling a protocol what differs.
 */
#ifndef TEXTLCD_PAINTER_H
#define TEXTLCD_PAINTER_H

#include "frame.h"

struct textlcd_protocol;

/**
 * struct textlcd_protocol_ops - how to talk to one family of controllers
 * @start: from power-on or any other state, to a blank glass
 * @resync: from any state, to one where the ops below work, blanking nothing.
 *	    After this and @start, @put_look sends all of the look.
 * @verify: optional; return whether the glass is as @glass says. What cannot be
 *	    read back is restored.
 * @put_glyph: load @slot in each of the mask @controllers, from its own member of @cgram
 * @put_cells: send the cells that are @dirty. @codes has all cells, and the
 *	       others may be sent too.
 * @put_look: send what differs from the last look
 * @finish: get everything onto the wire, and return the first error since the
 *	    last call. Between an error and this call nothing is sent.
 * @clear: optional; blank all cells with one command
 * @refresh: optional; takes the place of @resync in a periodic repair. Afterwards
 *	     @put_look still leaves out what could wear the module out.
 */
struct textlcd_protocol_ops {
	void (*start)(struct textlcd_protocol *protocol);
	void (*resync)(struct textlcd_protocol *protocol);
	bool (*verify)(struct textlcd_protocol *protocol, const struct textlcd_frame *glass);
	void (*put_glyph)(struct textlcd_protocol *protocol, u8 controllers, int slot,
			  const struct textlcd_cgram *cgram);
	void (*put_cells)(struct textlcd_protocol *protocol, const u8 *codes, const bool *dirty);
	void (*put_look)(struct textlcd_protocol *protocol, const struct textlcd_look *look);
	int (*finish)(struct textlcd_protocol *protocol);
	void (*clear)(struct textlcd_protocol *protocol);
	void (*refresh)(struct textlcd_protocol *protocol);
};

/**
 * struct textlcd_protocol - the head of each protocol's own structure
 * @ops: the protocol
 * @panel: the module
 * @cancelled: another thread sets this to end long work early, as a bus error would
 */
struct textlcd_protocol {
	const struct textlcd_protocol_ops *ops;
	const struct textlcd_panel *panel;
	bool cancelled;
};

/* How little to trust the glass; each does more than the one before. */
enum textlcd_paint_mode {
	TEXTLCD_PAINT_CHANGES,
	TEXTLCD_PAINT_CHECK,	/* the periodic repair, unless reading back shows no need */
	TEXTLCD_PAINT_REPAIR,
	TEXTLCD_PAINT_START,
};

/**
 * struct textlcd_painter - what is known of the glass
 * @protocol: the way to it
 * @glass: what was sent; the slots that it marks are those whose dots are known
 * @due: the least that the next paint must do
 * @repairs: counts them
 */
struct textlcd_painter {
	struct textlcd_protocol *protocol;
	struct textlcd_frame glass;
	enum textlcd_paint_mode due;
	u32 repairs;
};

void textlcd_painter_init(struct textlcd_painter *painter, struct textlcd_protocol *protocol);

/*
 * The first paint starts the display, and the one after an error repairs it,
 * whatever @mode says. Return: 0, or the bus's error.
 */
int textlcd_paint(struct textlcd_painter *painter, const struct textlcd_frame *frame,
		  enum textlcd_paint_mode mode);

#endif /* TEXTLCD_PAINTER_H */
