// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcdN, except for its ioctls.
 */
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "file.h"

#define EXIT_SIGNAL_MASK	0x7f

DEFINE_XARRAY_ALLOC(textlcd_nodes);

/* The minor number finds the display. A node from mknod would keep a cdev that is gone. */
static struct textlcd *textlcd_get_by_minor(unsigned int minor)
{
	struct textlcd *lcd;

	xa_lock(&textlcd_nodes);
	lcd = xa_load(&textlcd_nodes, minor);
	lcd = lcd && !READ_ONCE(lcd->content.gone) ? to_textlcd(get_device(&lcd->dev)) : NULL;
	xa_unlock(&textlcd_nodes);
	return lcd;
}

static int textlcd_open(struct inode *inode, struct file *filp)
{
	struct textlcd_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->writer.lcd = textlcd_get_by_minor(iminor(inode));
	if (!file->writer.lcd) {
		kfree(file);
		return -ENODEV;
	}

	file->writer.layer = &file->writer.lcd->content.shared;
	filp->private_data = file;
	return 0;
}

static int textlcd_release(struct inode *inode, struct file *filp)
{
	struct textlcd_file *file = filp->private_data;

	textlcd_writer_close(&file->writer);
	put_device(&file->writer.lcd->dev);
	kfree(file);
	return 0;
}

static int textlcd_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct textlcd_file *file = filp->private_data;

	return textlcd_writer_sync(&file->writer, TEXTLCD_PAINT_CHANGES, true);
}

/* The signal is no longer pending when exit closes the files, but its number is in the status. */
static bool textlcd_caller_was_killed(void)
{
	return current->flags & PF_EXITING && current->exit_code & EXIT_SIGNAL_MASK;
}

/* A close() cannot be tried again, so only a fatal signal cuts it short. */
static int textlcd_flush(struct file *filp, fl_owner_t owner)
{
	struct textlcd_file *file = filp->private_data;

	if (!(filp->f_mode & FMODE_WRITE) || textlcd_caller_was_killed())
		return 0;
	return textlcd_writer_flush(&file->writer, owner);
}

/* The bytes are copied before the lock is taken, so that a slow pointer holds nobody up. */
static ssize_t textlcd_write_piece(struct textlcd_file *file, void *buffer, struct iov_iter *from)
{
	size_t count = min_t(size_t, iov_iter_count(from), TEXTLCD_ATOMIC_WRITE);

	if (!copy_from_iter_full(buffer, count, from))
		return -EFAULT;
	return textlcd_writer_feed(&file->writer, buffer, count) ?: (ssize_t)count;
}

static ssize_t textlcd_write_pieces(struct textlcd_file *file, struct iov_iter *from)
{
	ssize_t ret, written = 0;
	void *buffer;

	buffer = kmalloc(min_t(size_t, iov_iter_count(from), TEXTLCD_ATOMIC_WRITE), GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	do {
		ret = textlcd_write_piece(file, buffer, from);
		if (ret < 0)
			break;
		written += ret;
		cond_resched();
	} while (iov_iter_count(from) && !signal_pending(current));

	kfree(buffer);
	return written ?: ret;
}

static ssize_t textlcd_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct textlcd_file *file = iocb->ki_filp->private_data;
	ssize_t written;

	if (!iov_iter_count(from))
		return 0;

	written = textlcd_write_pieces(file, from);
	/* After EINTR the caller would write the text a second time. */
	if (written > 0 && iocb->ki_flags & IOCB_DSYNC)
		return textlcd_writer_sync(&file->writer, TEXTLCD_PAINT_CHANGES, false) ?: written;
	return written;
}

/* Copies the file's text from *@pos on into @piece. Return: its length, or an error. */
static ssize_t textlcd_take_text(struct textlcd_file *file, loff_t *pos, char *piece)
{
	struct textlcd_content *content = &file->writer.lcd->content;
	const struct textlcd_layer *layer;

	guard(textlcd_content)(content);
	if (content->gone)
		return -ENODEV;

	layer = textlcd_writer_view(&file->writer);
	/* However busy the screen, a reader that has not met an end gets one, so that cat stops. */
	if (file->length && *pos >= file->length && file->version_seen != layer->version) {
		bool reads_on = file->at_end && *pos == file->length;

		*pos = 0;
		if (!reads_on)
			return 0;
	}

	if (!*pos || !file->length) {
		file->length = textlcd_encode_screen(&layer->screen, file->text);
		file->version_seen = layer->version;
	}

	file->at_end = *pos >= file->length;
	if (file->at_end)
		return 0;

	memcpy(piece, file->text + *pos, file->length - *pos);
	return file->length - *pos;
}

static ssize_t textlcd_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	char piece[TEXTLCD_TEXT_MAX];
	ssize_t count;

	if (!iov_iter_count(to))
		return 0;

	count = textlcd_take_text(iocb->ki_filp->private_data, &iocb->ki_pos, piece);
	if (count <= 0)
		return count;

	count = copy_to_iter(piece, count, to);
	iocb->ki_pos += count;
	return count ?: -EFAULT;
}

static __poll_t textlcd_poll(struct file *filp, poll_table *wait)
{
	struct textlcd_file *file = filp->private_data;
	struct textlcd_content *content = &file->writer.lcd->content;
	loff_t pos = READ_ONCE(filp->f_pos);
	__poll_t events = EPOLLOUT | EPOLLWRNORM;
	bool readable;

	poll_wait(filp, &content->changed, wait);

	guard(textlcd_content)(content);
	if (content->gone)
		return EPOLLHUP | EPOLLERR;

	if (pos && pos < file->length) {
		readable = true;
	} else {
		readable = file->version_seen != textlcd_writer_view(&file->writer)->version;
		file->at_end |= readable;
	}
	if (file->follows_top && file->since_seen != file->writer.layer->shown_since)
		events |= EPOLLPRI;
	return events | (readable ? EPOLLIN | EPOLLRDNORM : 0);
}

const struct file_operations textlcd_fops = {
	.owner = THIS_MODULE,
	.open = textlcd_open,
	.flush = textlcd_flush,
	.release = textlcd_release,
	.write_iter = textlcd_write_iter,
	.read_iter = textlcd_read_iter,
	.llseek = default_llseek,
	.poll = textlcd_poll,
	.fsync = textlcd_fsync,
	.unlocked_ioctl = textlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
