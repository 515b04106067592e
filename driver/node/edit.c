// SPDX-License-Identifier: GPL-2.0
/*
 * Changing the screen, and telling the readers and the worker that it has changed.
 */
#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/slab.h>

#include "../screen/control.h"
#include "edit.h"

/* How long to wait for a paint: a fixed part, and the bytes of two repairs on a UART */
#define WAIT_TIMEOUT	(3 * HZ)
#define WAIT_BITS	5000

void textlcd_commit(struct textlcd *lcd, struct textlcd_layer *layer,
		    const struct textlcd_screen *before, bool quiet)
{
	const struct textlcd_screen *screen = &layer->screen;
	bool repair = screen->requests & TEXTLCD_REQUEST_REPAIR;
	u32 level = textlcd_screen_brightness(screen);

	/* The backlight class sends its level back with each change of bl_power: keep it true. */
	if (lcd->backlight && layer == &lcd->content.shared &&
	    level != textlcd_screen_brightness(before))
		WRITE_ONCE(lcd->backlight->props.brightness, level);

	if (textlcd_content_commit(&lcd->content, layer, before, quiet))
		textlcd_worker_order(&lcd->worker,
				     repair ? TEXTLCD_PAINT_REPAIR : TEXTLCD_PAINT_CHANGES);
}

static void textlcd_count_invalid(struct textlcd *lcd, struct textlcd_decoder *decoder)
{
	if (decoder->invalid_bytes && !lcd->invalid_bytes)
		dev_notice(&lcd->dev,
			   "byte 0x%02x is not UTF-8 and shows as that ROM code; if the text is Latin-1 or Windows-1252, convert it\n",
			   decoder->first_invalid);
	lcd->invalid_bytes += decoder->invalid_bytes;
	decoder->invalid_bytes = 0;
}

static int textlcd_feed_locked(struct textlcd *lcd, struct textlcd_layer *layer, bool quiet,
			       struct textlcd_parser *parser, const void *bytes, size_t count)
{
	struct textlcd_screen before = layer->screen;

	if (lcd->content.gone)
		return -ENODEV;

	textlcd_parser_feed(parser, &layer->screen, bytes, count);
	textlcd_count_invalid(lcd, &parser->decoder);
	textlcd_commit(lcd, layer, &before, quiet);
	return 0;
}

static int textlcd_apply_locked(struct textlcd *lcd, struct textlcd_layer *layer, bool quiet,
				unsigned int cmd, void *arg)
{
	struct textlcd_screen before = layer->screen;
	int err = lcd->content.gone ? -ENODEV : textlcd_control(&layer->screen, cmd, arg);

	if (!err)
		textlcd_commit(lcd, layer, &before, quiet);
	return err;
}

int textlcd_feed(struct textlcd *lcd, struct textlcd_parser *parser, const void *bytes,
		 size_t count)
{
	guard(textlcd_content)(&lcd->content);
	return textlcd_feed_locked(lcd, &lcd->content.shared, false, parser, bytes, count);
}
EXPORT_SYMBOL_GPL(textlcd_feed);

int textlcd_apply(struct textlcd *lcd, unsigned int cmd, void *arg)
{
	guard(textlcd_content)(&lcd->content);
	return textlcd_apply_locked(lcd, &lcd->content.shared, false, cmd, arg);
}

void textlcd_renew_greeting(struct textlcd *lcd)
{
	struct textlcd_layer *shared = &lcd->content.shared;
	struct textlcd_screen before;

	guard(textlcd_content)(&lcd->content);
	if (lcd->content.gone || !shared->screen.greeting)
		return;

	before = shared->screen;
	textlcd_greet(lcd);
	textlcd_commit(lcd, shared, &before, true);
}

static void textlcd_writer_touch(struct textlcd_writer *writer)
{
	if (!writer->dirty) {
		writer->errors_seen = writer->lcd->worker.errors;
		writer->owner = current->files;
	} else if (writer->owner != current->files) {
		writer->owner = NULL;
	}
	writer->dirty = true;
	writer->resumes = false;
}

/* The bytes of an unfinished character are on the screen already, so it does not change. */
static void textlcd_writer_end_text(struct textlcd_writer *writer)
{
	textlcd_decoder_finish(&writer->parser.decoder, &writer->layer->screen);
	textlcd_count_invalid(writer->lcd, &writer->parser.decoder);
}

int textlcd_writer_feed(struct textlcd_writer *writer, const void *bytes, size_t count)
{
	guard(textlcd_content)(&writer->lcd->content);
	textlcd_writer_touch(writer);
	return textlcd_feed_locked(writer->lcd, writer->layer, writer->quiet, &writer->parser,
				   bytes, count);
}

int textlcd_writer_control(struct textlcd_writer *writer, unsigned int cmd, void *arg)
{
	enum textlcd_control_kind kind = textlcd_control_kind(cmd);
	bool was_out;
	int err;

	guard(textlcd_content)(&writer->lcd->content);
	if (kind == TEXTLCD_CONTROL_READS)
		return textlcd_control(&textlcd_writer_view(writer)->screen, cmd, arg);

	was_out = textlcd_light_has_timed_out(writer->layer);
	err = textlcd_apply_locked(writer->lcd, writer->layer, writer->quiet, cmd, arg);
	if (err)
		return err;

	textlcd_writer_touch(writer);
	if (kind == TEXTLCD_CONTROL_EDITS)
		textlcd_writer_end_text(writer);
	else if (cmd == TEXTLCD_IOC_SET_QUIET)
		writer->quiet = *(u32 *)arg;
	else if (cmd == TEXTLCD_IOC_WAKE_LIGHT)
		*(u32 *)arg = was_out;
	return 0;
}

static bool textlcd_writer_has_cover(const struct textlcd_writer *writer)
{
	return writer->layer != &writer->lcd->content.shared;
}

/* Takes the writer to @layer. A cover that it leaves is freed. */
static void textlcd_writer_move(struct textlcd_writer *writer, struct textlcd_layer *layer)
{
	struct textlcd *lcd = writer->lcd;

	textlcd_writer_end_text(writer);
	if (layer == writer->layer)
		return;

	if (textlcd_writer_has_cover(writer)) {
		textlcd_content_uncover(&lcd->content, writer->layer);
		kfree(writer->layer);
	}
	writer->layer = layer;
	textlcd_worker_order(&lcd->worker, TEXTLCD_PAINT_CHANGES);
}

int textlcd_writer_set_cover(struct textlcd_writer *writer, u32 on)
{
	struct textlcd_content *content = &writer->lcd->content;
	struct textlcd_layer *cover __free(kfree) = NULL;
	int err;

	if (on > 1)
		return -EINVAL;
	if (on) {
		cover = kzalloc(sizeof(*cover), GFP_KERNEL_ACCOUNT);
		if (!cover)
			return -ENOMEM;
	}

	guard(textlcd_content)(content);
	if (content->gone)
		return -ENODEV;
	if (on == textlcd_writer_has_cover(writer))
		return 0;

	err = on ? textlcd_content_cover(content, cover) : 0;
	if (err)
		return err;

	textlcd_writer_move(writer, no_free_ptr(cover) ?: &content->shared);
	textlcd_writer_touch(writer);
	return 0;
}

void textlcd_writer_close(struct textlcd_writer *writer)
{
	guard(textlcd_content)(&writer->lcd->content);
	textlcd_writer_move(writer, &writer->lcd->content.shared);
}

/* A restarted call waits for the same paint again. Otherwise frequent signals would starve it. */
static unsigned long textlcd_writer_order(struct textlcd_writer *writer,
					  enum textlcd_paint_mode mode)
{
	struct textlcd_content *content = &writer->lcd->content;
	struct textlcd_worker *worker = &writer->lcd->worker;
	bool held;

	guard(textlcd_content)(content);
	if (writer->resumes && writer->mode >= mode &&
	    !textlcd_schedule_is_done(&worker->schedule, writer->order))
		return writer->order;

	textlcd_writer_touch(writer);
	held = writer->layer == textlcd_content_top(content) && textlcd_hold_lift(&content->hold);
	if (held || mode != TEXTLCD_PAINT_CHANGES)
		textlcd_worker_order(worker, mode);
	writer->order = textlcd_worker_hurry(worker);
	writer->mode = mode;
	writer->resumes = true;
	return writer->order;
}

int textlcd_writer_sync(struct textlcd_writer *writer, enum textlcd_paint_mode mode,
			bool interruptible)
{
	struct textlcd_worker *worker = &writer->lcd->worker;
	u32 baud = READ_ONCE(writer->lcd->info.baud);
	int err;

	err = textlcd_worker_wait(worker, textlcd_writer_order(writer, mode), interruptible,
				  WAIT_TIMEOUT + (baud ? WAIT_BITS * HZ / baud : 0));
	if (err == -ERESTARTSYS)
		return interruptible ? err : -EINTR;

	guard(textlcd_content)(worker->content);
	if (!err && writer->errors_seen != worker->errors)
		err = worker->last_error;
	writer->errors_seen = worker->errors;
	/* Another thread may have written through this file meanwhile. */
	writer->dirty = !writer->resumes;
	writer->resumes = false;
	return err;
}

/*
 * A child that closes its inherited copy has nothing to wait for, and would put its parent's
 * half-drawn screen on the glass. An earlier error no longer matters once the glass is right.
 */
int textlcd_writer_flush(struct textlcd_writer *writer, fl_owner_t owner)
{
	scoped_guard(textlcd_content, &writer->lcd->content) {
		if (!writer->dirty || (writer->owner && writer->owner != owner))
			return 0;
		writer->errors_seen = writer->lcd->worker.errors;
	}
	return textlcd_writer_sync(writer, TEXTLCD_PAINT_CHANGES, false);
}
