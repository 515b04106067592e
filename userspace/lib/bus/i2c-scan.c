// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "i2c-adapter.h"
#include "i2c-scan.h"
#include "lib/base/file.h"
#include "lib/base/message.h"
#include "lib/spec/catalogue.h"

static bool transfer(int fd, int direction, int size)
{
	union i2c_smbus_data data;

	return !ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){ direction, 0, size, &data });
}

/* These bridges' drivers send a 0 after the address, which would pull a PCF8574's pins low. */
static bool adds_a_byte(unsigned int bus)
{
	const char *name = file_line(SYSFS_I2C "/i2c-%u/name", bus);

	return strstr(name, "MCP2221") || strstr(name, "FT260");
}

/*
 * Sends the address alone, as a write. An adapter that cannot do that has to read a byte. One
 * that speaks only SMBus is a PC's own, with its memory and power chips.
 */
static enum presence knock(int fd, unsigned int bus, bool may_read)
{
	unsigned long functions = 0;

	ioctl(fd, I2C_FUNCS, &functions);
	if (!(functions & I2C_FUNC_I2C))
		return PRESENCE_UNKNOWN;
	if ((functions & I2C_FUNC_SMBUS_QUICK) && !adds_a_byte(bus)) {
		if (transfer(fd, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK))
			return PRESENCE_ANSWERS;
		if (errno != EOPNOTSUPP)
			return PRESENCE_NONE;
	}
	if (!may_read)
		return PRESENCE_UNKNOWN;
	return transfer(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE) ? PRESENCE_ANSWERS : PRESENCE_NONE;
}

enum presence scan_address(unsigned int bus, unsigned int address)
{
	int fd = open(format_string("/dev/i2c-%u", bus), O_RDWR | O_CLOEXEC);
	enum presence presence;

	if (fd < 0)
		return PRESENCE_UNKNOWN;
	if (ioctl(fd, I2C_SLAVE, (unsigned long)address))
		presence = PRESENCE_HAS_DRIVER;
	else
		presence = knock(fd, bus, catalogue_may_read(address, false));
	close(fd);
	return presence;
}
