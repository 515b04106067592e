/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Changing the screen, and waiting for the glass to follow.
 */
#ifndef TEXTLCD_EDIT_H
#define TEXTLCD_EDIT_H

#include <linux/fs.h>

#include "node.h"

/**
 * struct textlcd_writer - one open file's changes; the content's lock protects it
 * @lcd: the display
 * @layer: the shared screen, or its own cover
 * @watches: it reads the top layer instead
 * @quiet: its changes do not wake the light
 * @parser: for its bytes
 * @dirty: it has made a change since it last waited for the glass
 * @owner: the table of files of the process that did, or NULL if several have; only compared
 * @errors_seen: the worker's count of errors before that change
 * @resumes: it has waited for @order in vain, and has changed nothing since
 * @order: its last wait's
 * @mode: what that order was for
 */
struct textlcd_writer {
	struct textlcd *lcd;
	struct textlcd_layer *layer;
	bool watches;
	bool quiet;
	struct textlcd_parser parser;
	bool dirty;
	fl_owner_t owner;
	u32 errors_seen;
	bool resumes;
	unsigned long order;
	enum textlcd_paint_mode mode;
};

/* With the content's lock held: what the writer reads */
static inline struct textlcd_layer *textlcd_writer_view(const struct textlcd_writer *writer)
{
	return writer->watches ? textlcd_content_top(&writer->lcd->content) : writer->layer;
}

/* With the content's lock held, after @layer's screen has changed from @before */
void textlcd_commit(struct textlcd *lcd, struct textlcd_layer *layer,
		    const struct textlcd_screen *before, bool quiet);

/* Draws the greeting again if it is still there. This does not wake the light. */
void textlcd_renew_greeting(struct textlcd *lcd);
/* textlcd_control(), for someone who has no file */
int textlcd_apply(struct textlcd *lcd, unsigned int cmd, void *arg);

int textlcd_writer_feed(struct textlcd_writer *writer, const void *bytes, size_t count);
int textlcd_writer_control(struct textlcd_writer *writer, unsigned int cmd, void *arg);
int textlcd_writer_set_cover(struct textlcd_writer *writer, u32 on);
/*
 * Waits for all changes so far to be painted in @mode. Return: 0, a bus error that
 * the writer has not been told of, or an error of textlcd_worker_wait().
 */
int textlcd_writer_sync(struct textlcd_writer *writer, enum textlcd_paint_mode mode,
			bool interruptible);
/* The wait of a close() by the process that has @owner */
int textlcd_writer_flush(struct textlcd_writer *writer, fl_owner_t owner);
void textlcd_writer_close(struct textlcd_writer *writer);

#endif /* TEXTLCD_EDIT_H */
