// SPDX-License-Identifier: GPL-2.0
/*
 * Copying an ioctl's argument in and out, and the ioctls that need more than the
 * screen. The others, and the table of them all, are in screen/control.c.
 */
#include <linux/capability.h>
#include <linux/export.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "../screen/control.h"
#include "file.h"

int textlcd_get_info(struct textlcd *lcd, struct textlcd_info *info)
{
	guard(textlcd_content)(&lcd->content);
	*info = lcd->info;
	return lcd->content.gone ? -ENODEV : 0;
}
EXPORT_SYMBOL_GPL(textlcd_get_info);

static int textlcd_get_winsize(const struct textlcd_panel *panel, void __user *user)
{
	struct winsize size = { .ws_row = panel->rows, .ws_col = panel->cols };

	return copy_to_user(user, &size, sizeof(size)) ? -EFAULT : 0;
}

static int textlcd_get_snapshot(struct textlcd_file *file, struct textlcd_snapshot *snapshot)
{
	struct textlcd_content *content = &file->writer.lcd->content;
	const struct textlcd_layer *layer;
	struct textlcd_frame frame;

	guard(textlcd_content)(content);
	layer = textlcd_writer_view(&file->writer);
	frame = content->frame;
	textlcd_frame_update(&frame, &layer->screen);
	textlcd_control_snapshot(&layer->screen, &frame, snapshot);
	file->version_seen = layer->version;
	return 0;
}

static int textlcd_watch_glass(struct textlcd_writer *writer)
{
	guard(textlcd_content)(&writer->lcd->content);
	writer->watches = true;
	return 0;
}

static int textlcd_get_shown_since(struct textlcd_file *file, u64 *since)
{
	guard(textlcd_content)(&file->writer.lcd->content);
	*since = file->writer.layer->shown_since;
	file->since_seen = *since;
	file->follows_top = true;
	return 0;
}

static int textlcd_test_lines(struct textlcd *lcd, void *lines)
{
	return textlcd_hd44780_test_lines(&lcd->glass.bus->hd44780, lines);
}

static int textlcd_set_baud(struct textlcd *lcd, void *arg)
{
	struct textlcd_bus *bus = lcd->glass.bus;
	u32 old = bus->newhaven.baud, baud = *(u32 *)arg;
	int refused, err;

	/* Never send the module to a speed where the host cannot follow. */
	refused = bus->set_speed(bus, baud);
	err = bus->set_speed(bus, old);
	if (refused)
		return -EOPNOTSUPP;

	err = err ?: textlcd_newhaven_store_baud(&bus->newhaven, baud) ?: bus->set_speed(bus, baud);
	if (err) {
		dev_warn(&lcd->dev,
			 "the change to %u baud broke off; if garbage shows, run \"lcdctl serial rescue\"\n",
			 baud);
		return err;
	}

	dev_notice(&lcd->dev, "the module now keeps %u baud; give that speed from now on\n", baud);
	guard(textlcd_content)(&lcd->content);
	WRITE_ONCE(lcd->info.baud, baud);
	return 0;
}

static int textlcd_set_address(struct textlcd *lcd, void *arg)
{
	struct textlcd_bus *bus = lcd->glass.bus;
	u32 address = *(u32 *)arg;
	int err = bus->set_address(bus, address);

	if (err)
		return err;

	dev_notice(&lcd->dev,
		   "the module now keeps address 0x%02x; give the overlay addr=0x%02x before the next boot\n",
		   address, address);
	guard(textlcd_content)(&lcd->content);
	lcd->info.address = address;
	return 0;
}

static int textlcd_show_setting(struct textlcd *lcd, void *arg)
{
	return textlcd_newhaven_show_setting(&lcd->glass.bus->newhaven, *(u32 *)arg);
}

static bool textlcd_is_setting(u32 setting)
{
	return setting <= TEXTLCD_SETTING_ADDRESS;
}

/**
 * struct textlcd_bus_ioctl - an ioctl that uses the bus; the glass is unknown afterwards
 * @cmd: its number
 * @needs: its TEXTLCD_CAP_* flag
 * @run: does the work, in the worker
 * @takes: optional; whether its argument, one word, is valid
 * @stores: the module keeps the setting, so it is for root
 * @scribbles: the glass must be repaired at once
 */
struct textlcd_bus_ioctl {
	unsigned int cmd;
	u32 needs;
	int (*run)(struct textlcd *lcd, void *arg);
	bool (*takes)(u32 value);
	bool stores;
	bool scribbles;
};

static const struct textlcd_bus_ioctl textlcd_bus_ioctls[] = {
	{ TEXTLCD_IOC_TEST_LINES, TEXTLCD_CAP_TEST_LINES, textlcd_test_lines, .scribbles = true },
	{ TEXTLCD_IOC_SET_BAUD, TEXTLCD_CAP_SET_BAUD, textlcd_set_baud,
	  textlcd_newhaven_has_baud, .stores = true },
	{ TEXTLCD_IOC_SET_ADDRESS, TEXTLCD_CAP_SET_ADDRESS, textlcd_set_address,
	  textlcd_newhaven_has_address, .stores = true },
	{ TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_CAP_SHOW_SETTING, textlcd_show_setting,
	  textlcd_is_setting },
};

struct textlcd_bus_request {
	const struct textlcd_bus_ioctl *ioctl;
	struct textlcd *lcd;
	void *arg;
};

static int textlcd_serve_request(void *data)
{
	struct textlcd_bus_request *request = data;
	struct textlcd *lcd = request->lcd;

	lcd->glass.painter.due = max(lcd->glass.painter.due, TEXTLCD_PAINT_REPAIR);
	/* The order is given here, since the caller may be killed before it could give one. */
	if (request->ioctl->scribbles) {
		guard(textlcd_content)(&lcd->content);
		textlcd_worker_order(&lcd->worker, TEXTLCD_PAINT_REPAIR);
	}
	return request->ioctl->run(lcd, request->arg);
}

/* A backpack can be tested without promising so. The bus is there until the display is gone. */
static u32 textlcd_bus_caps(struct textlcd *lcd)
{
	const struct textlcd_link *link;

	guard(textlcd_content)(&lcd->content);
	link = lcd->content.gone ? NULL : lcd->glass.bus->link;
	return lcd->info.caps | (link && link->testable ? TEXTLCD_CAP_TEST_LINES : 0);
}

/* Once it is the caller's turn, only a fatal signal counts, so that a restart repeats nothing. */
static int textlcd_ioctl_on_bus(struct textlcd_writer *writer,
				const struct textlcd_bus_ioctl *ioctl, void *arg)
{
	struct textlcd_bus_request request = { ioctl, writer->lcd, arg };
	int err;

	if (ioctl->needs & ~textlcd_bus_caps(writer->lcd))
		return -EOPNOTSUPP;
	if (ioctl->stores && !capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (ioctl->takes && !ioctl->takes(*(u32 *)arg))
		return -EINVAL;

	err = textlcd_writer_sync(writer, TEXTLCD_PAINT_CHANGES, true);
	if (err)
		return err;

	err = textlcd_worker_call(&writer->lcd->worker, textlcd_serve_request, &request);
	if (err || !ioctl->scribbles)
		return err;
	return textlcd_writer_sync(writer, TEXTLCD_PAINT_CHANGES, false);
}

static int textlcd_ioctl_run(struct textlcd_file *file, unsigned int cmd, void *arg)
{
	size_t i;

	switch (cmd) {
	case TEXTLCD_IOC_GET_INFO:
		return textlcd_get_info(file->writer.lcd, arg);
	case TEXTLCD_IOC_GET_SNAPSHOT:
		return textlcd_get_snapshot(file, arg);
	case TEXTLCD_IOC_WATCH_GLASS:
		return textlcd_watch_glass(&file->writer);
	case TEXTLCD_IOC_SET_COVER:
		return textlcd_writer_set_cover(&file->writer, *(u32 *)arg);
	case TEXTLCD_IOC_GET_SHOWN_SINCE:
		return textlcd_get_shown_since(file, arg);
	case TEXTLCD_IOC_REPAIR:
		return textlcd_writer_sync(&file->writer, TEXTLCD_PAINT_REPAIR, true);
	}

	for (i = 0; i < ARRAY_SIZE(textlcd_bus_ioctls); i++) {
		if (textlcd_bus_ioctls[i].cmd == cmd)
			return textlcd_ioctl_on_bus(&file->writer, &textlcd_bus_ioctls[i], arg);
	}
	return textlcd_writer_control(&file->writer, cmd, arg);
}

static int textlcd_ioctl_copy(struct textlcd_file *file, unsigned int cmd, void __user *user)
{
	size_t size = _IOC_SIZE(cmd);
	void *arg;
	int err;

	arg = _IOC_DIR(cmd) & _IOC_WRITE ? memdup_user(user, size) : kzalloc(size, GFP_KERNEL);
	if (IS_ERR_OR_NULL(arg))
		return arg ? PTR_ERR(arg) : -ENOMEM;

	err = textlcd_ioctl_run(file, cmd, arg);
	if (!err && _IOC_DIR(cmd) & _IOC_READ && copy_to_user(user, arg, size))
		err = -EFAULT;

	kfree(arg);
	return err;
}

long textlcd_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	enum textlcd_control_kind kind = textlcd_control_kind(cmd);
	struct textlcd_file *file = filp->private_data;
	struct textlcd *lcd = file->writer.lcd;

	if (READ_ONCE(lcd->content.gone))
		return -ENODEV;
	/* This ioctl is older than the scheme that puts size and direction into the number. */
	if (cmd == TIOCGWINSZ)
		return textlcd_get_winsize(&lcd->panel, (void __user *)arg);
	if (kind == TEXTLCD_CONTROL_UNKNOWN)
		return -ENOTTY;
	if (kind != TEXTLCD_CONTROL_READS && !(filp->f_mode & FMODE_WRITE))
		return -EBADF;
	return textlcd_ioctl_copy(file, cmd, (void __user *)arg);
}
