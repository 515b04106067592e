// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcdN, except for its ioctls.
 */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "core.h"

static int textlcd_open(struct inode *inode, struct file *filp)
{
	struct textlcd *lcd = container_of(inode->i_cdev, struct textlcd, cdev);
	struct textlcd_file *file;

	if (READ_ONCE(lcd->state) == TEXTLCD_GONE)
		return -ENODEV;

	file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	if (!file)
		return -ENOMEM;

	/* The open cdev holds the device, and so the display. */
	file->lcd = lcd;
	filp->private_data = file;
	return 0;
}

static int textlcd_release(struct inode *inode, struct file *filp)
{
	struct textlcd_file *file = filp->private_data;

	scoped_guard(mutex, &file->lcd->lock)
		textlcd_finish_text(file->lcd, &file->parser);
	kfree(file);
	return 0;
}

void textlcd_file_will_change(struct textlcd_file *file)
{
	guard(mutex)(&file->lcd->lock);
	if (!file->dirty)
		file->errors_seen = file->lcd->job.errors;
	file->dirty = true;
}

int textlcd_file_sync(struct textlcd_file *file, bool interruptible)
{
	struct textlcd *lcd = file->lcd;
	int err;

	textlcd_file_will_change(file);
	err = textlcd_wait_painted(lcd, interruptible);
	if (err == -EINTR)
		return err;

	guard(mutex)(&lcd->lock);
	if (!err && file->errors_seen != lcd->job.errors)
		err = lcd->job.last_error;
	file->errors_seen = lcd->job.errors;
	/* Another thread may have written through this file meanwhile. */
	file->dirty = !err && lcd->job.done != lcd->job.ordered;
	return err;
}

static int sync_with_tail(struct textlcd_file *file, bool interruptible)
{
	scoped_guard(mutex, &file->lcd->lock) {
		if (file->parser.decoder.tail_length)
			textlcd_show_tail(file->lcd);
	}
	return textlcd_file_sync(file, interruptible);
}

static int textlcd_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	return sync_with_tail(filp->private_data, true);
}

static bool has_unsynced_change(struct textlcd_file *file)
{
	guard(mutex)(&file->lcd->lock);
	return file->dirty || file->parser.decoder.tail_length;
}

/* A close() cannot be tried again, so only a fatal signal cuts it short. */
static int textlcd_flush(struct file *filp, fl_owner_t owner)
{
	struct textlcd_file *file = filp->private_data;

	if (!(filp->f_mode & FMODE_WRITE) || !has_unsynced_change(file))
		return 0;
	return sync_with_tail(file, false);
}

/* The copy is made first, so that a slow or bad pointer holds nobody up. */
static ssize_t write_piece(struct textlcd_file *file, void *buffer, struct iov_iter *from)
{
	size_t count = min_t(size_t, iov_iter_count(from), TEXTLCD_ATOMIC_WRITE);

	if (!copy_from_iter_full(buffer, count, from))
		return -EFAULT;

	textlcd_file_will_change(file);
	return textlcd_feed(file->lcd, &file->parser, buffer, count) ?: (ssize_t)count;
}

static ssize_t write_pieces(struct textlcd_file *file, struct iov_iter *from)
{
	ssize_t ret, written = 0;
	void *buffer;

	buffer = kmalloc(min_t(size_t, iov_iter_count(from), TEXTLCD_ATOMIC_WRITE), GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	do {
		ret = write_piece(file, buffer, from);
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

	written = write_pieces(file, from);
	/* After EINTR the caller would write the text a second time. */
	if (written > 0 && iocb->ki_flags & IOCB_DSYNC)
		return textlcd_file_sync(file, false) ?: written;
	return written;
}

/* Copies the file's text from *@pos on into @piece. Return: its length, or an error. */
static ssize_t take_text(struct textlcd_file *file, loff_t *pos, char *piece)
{
	struct textlcd *lcd = file->lcd;

	guard(mutex)(&lcd->lock);
	if (lcd->state == TEXTLCD_GONE)
		return -ENODEV;

	if (!*pos || !file->length) {
		file->length = textlcd_encode_screen(&lcd->shown, file->text);
		file->version_seen = lcd->version;
	}

	if (*pos >= file->length) {
		/* poll() has news, so let the next read bring it. */
		if (file->version_seen != lcd->version)
			*pos = 0;
		return 0;
	}

	memcpy(piece, file->text + *pos, file->length - *pos);
	return file->length - *pos;
}

static ssize_t textlcd_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	char piece[TEXTLCD_TEXT_MAX];
	ssize_t count;

	if (!iov_iter_count(to))
		return 0;

	count = take_text(iocb->ki_filp->private_data, &iocb->ki_pos, piece);
	if (count <= 0)
		return count;

	count = copy_to_iter(piece, count, to);
	iocb->ki_pos += count;
	return count ?: -EFAULT;
}

static __poll_t textlcd_poll(struct file *filp, poll_table *wait)
{
	struct textlcd_file *file = filp->private_data;
	struct textlcd *lcd = file->lcd;

	poll_wait(filp, &lcd->changed, wait);

	guard(mutex)(&lcd->lock);
	if (lcd->state == TEXTLCD_GONE)
		return EPOLLHUP | EPOLLERR;
	return EPOLLOUT | EPOLLWRNORM |
	       (file->version_seen != lcd->version ? EPOLLIN | EPOLLRDNORM : 0);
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
