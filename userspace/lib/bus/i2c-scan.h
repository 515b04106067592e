/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Looking whether a chip answers at an I2C address. No data is ever written.
 */
#ifndef LCDCTL_I2C_SCAN_H
#define LCDCTL_I2C_SCAN_H

#define I2C_ADDRESSES	128

/* What to do if nothing answers */
#define SCAN_CURE	"Check all four wires. On a Raspberry Pi's header, SDA is pin 3 and SCL is pin 5."

enum presence { PRESENCE_NONE, PRESENCE_UNKNOWN, PRESENCE_ANSWERS, PRESENCE_HAS_DRIVER };

/* @bus is the N of /dev/i2c-N. */
enum presence scan_address(unsigned int bus, unsigned int address);

#endif /* LCDCTL_I2C_SCAN_H */
