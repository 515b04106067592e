/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The NHD-0220D3Z: a microcontroller in front of an HD44780. nhd-firmware.c is
 * its program, nhd-receiver.c its serial input, and the other nhd-*.c files
 * are the host's buses. Unless noted, everything runs under the model's lock.
 */
#ifndef NHD_H
#define NHD_H

#include <linux/debugfs.h>

#include "newhaven.h"
#include "rig.h"

/**
 * struct nhd - the firmware's state, which comes first in &model.priv
 * @awake_at: the end of its start-up
 * @ready_at: when it next takes a byte
 * @command: the unfinished command, from its prefix on
 * @length: of @command
 * @drop_in: if not 0, this counts down to the byte that is lost
 * @stalled: NHD_STALL is in force
 * @log: the bytes received
 * @blob: how much of @log is filled
 * @log_file: shows @blob
 */
struct nhd {
	s64 awake_at;
	s64 ready_at;
	u8 command[11];
	unsigned int length;
	unsigned int drop_in;
	bool stalled;
	u8 log[NHD_LOG_SIZE];
	struct debugfs_blob_wrapper blob;
	struct dentry *log_file;
};

/* These two suit &struct model_ops. */
void nhd_power_on(struct model *model, s64 now);
bool nhd_fault(struct model *model, const struct model_fault *fault, s64 now);
/* A byte's last bit has come in. */
void nhd_receive(struct model *model, u8 byte, s64 now);

/* Without the lock, as the bus comes and goes. */
void nhd_publish_log(struct model *model);
void nhd_withdraw_log(struct model *model);

/**
 * struct nhd_receiver - samples a line for 8N1 frames at the stored rate
 * @sample_at: the middle of the next bit
 * @bit_ns: the length of a bit of this frame
 * @bits_left: of this frame; 0 between frames
 * @frame: its bits so far
 * @low: the line's last level
 */
struct nhd_receiver {
	s64 sample_at;
	u32 bit_ns;
	unsigned int bits_left;
	u16 frame;
	bool low;
};

/* The line has @level between the two times. */
void nhd_listen(struct model *model, struct nhd_receiver *rx, bool level, s64 from, s64 until);

#endif /* NHD_H */
