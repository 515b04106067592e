/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An I2C bus, through i2c-dev.
 */
#ifndef LCDCTL_I2C_DEV_H
#define LCDCTL_I2C_DEV_H

#include "i2c-adapter.h"
#include "lib/base/message.h"
#include "protocol/i2c-stream.h"

/**
 * struct i2c_dev - an open bus
 * @stream: for the driver's links
 * @bus: the N of /dev/i2c-N
 * @fd: that node
 * @may_read: the chip at that address is known to stand a read
 * @hz: its clock, or 0 if the device tree does not say
 */
struct i2c_dev {
	struct textlcd_i2c_stream stream;
	unsigned int bus;
	int fd;
	bool may_read;
	u32 hz;
};

/* Opens the bus, and claims the addresses of the display and of its light. It sends nothing. */
__must_check char *i2c_dev_open(struct i2c_dev *dev, const struct spec *spec);
void i2c_dev_close(struct i2c_dev *dev);

/* Warns if the bus is too fast for a Newhaven module. */
void i2c_dev_warn_of_speed(const struct i2c_dev *dev);

/* Return: a problem if @answer, the result of a first transfer, is an error. */
__must_check char *i2c_dev_check_answer(const struct i2c_dev *dev, int answer);

/* Return: the kernel's name for a device there, such as "1-0027", as a new string. */
char *i2c_device_name(unsigned int bus, u8 address);

/* Return: a problem if a kernel driver or another lcdctl has the address. */
__must_check char *i2c_dev_claim(struct i2c_dev *dev, u8 address);

#endif /* LCDCTL_I2C_DEV_H */
