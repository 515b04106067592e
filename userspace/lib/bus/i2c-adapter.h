/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The machine's I2C adapters and their names, as sysfs has them. No bus is touched.
 */
#ifndef LCDCTL_I2C_ADAPTER_H
#define LCDCTL_I2C_ADAPTER_H

#include "lib/spec/spec.h"

#define SYSFS_I2C	"/sys/bus/i2c/devices"

/**
 * struct i2c_adapter - one bus
 * @number: the N of /dev/i2c-N
 * @name: as "i2cdetect -l" gives it
 * @lasting_name: a BUS for --i2c that means this adapter after a reboot or a replug too. Only if
 *		  nothing else tells it from another is that its number.
 * @is_monitors: it leads to a monitor, whose EEPROM is on it
 * @stem: @name without the numbers that change
 * @full_name: @stem, an @, and the device or USB port that the adapter is part of
 */
struct i2c_adapter {
	unsigned int number;
	const char *name;
	const char *lasting_name;
	bool is_monitors;
	const char *stem;
	const char *full_name;
};

/* Return: how many there are. @adapters gets a new array of them, the lowest number first. */
size_t i2c_adapter_list(struct i2c_adapter **adapters);

/*
 * If @spec has a bus's name, this gives it that bus's number, or else NO_BUS. The first words of
 * a name will do. Return: NULL, or a problem.
 */
char *i2c_adapter_find(struct spec *spec);

/* Return: a problem that says there is no @bus, and lists those that there are. */
char *i2c_adapter_explain_missing(const char *bus);

#endif /* LCDCTL_I2C_ADAPTER_H */
