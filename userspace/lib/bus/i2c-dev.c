// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "i2c-dev.h"
#include "i2c-scan.h"
#include "lib/base/file.h"

static int transfer(struct textlcd_i2c_stream *stream, struct i2c_msg *messages, int count)
{
	struct i2c_rdwr_ioctl_data data = { messages, count };
	int done = ioctl(container_of(stream, struct i2c_dev, stream)->fd, I2C_RDWR, &data);

	return done == count ? 0 : done < 0 ? -errno : -EIO;
}

static int i2c_dev_write(struct textlcd_i2c_stream *stream, u8 address, u8 *bytes, size_t count)
{
	return transfer(stream, &(struct i2c_msg){ address, 0, count, bytes }, 1);
}

static int i2c_dev_read(struct textlcd_i2c_stream *stream, int reg)
{
	bool bare = reg == TEXTLCD_NO_REGISTER;
	u8 number = reg, value = 0;
	struct i2c_msg messages[] = {
		{ stream->address, 0, 1, &number },
		{ stream->address, I2C_M_RD, 1, &value },
	};

	return transfer(stream, messages + bare, ARRAY_SIZE(messages) - bare) ?: value;
}

/* A PCF8574 that may not be read is taken to be as at power-up, which is safe in any state. */
static int i2c_dev_assume(struct textlcd_i2c_stream *stream, int reg)
{
	unsigned int bus = container_of(stream, struct i2c_dev, stream)->bus;

	return scan_address(bus, stream->address) == PRESENCE_NONE ? -ENXIO : 0xff;
}

/* Return: 0 if the adapter's node lacks it. */
static u32 adapter_property(const char *adapter, const char *name)
{
	u32 cells[2] = {};

	file_read(cells, sizeof(cells), "%s/of_node/%s", adapter, name);
	return be32toh(cells[0]);
}

/* As the driver finds it. Behind a multiplexer, it is the root that makes the clock. */
static u32 bus_clock(unsigned int bus)
{
	char adapter[PATH_MAX];
	int length = sprintf(adapter, SYSFS_I2C "/i2c-%u", bus);
	u32 delay_us;

	while (file_exists("%s/mux_device", adapter))
		length += sprintf(adapter + length, "/..");

	delay_us = adapter_property(adapter, "i2c-gpio,delay-us");
	return delay_us ? 500000 / delay_us ?: 1 : adapter_property(adapter, "clock-frequency");
}

static noreturn void fail_held(unsigned int bus, u8 address)
{
	char *device = format_string(SYSFS_I2C "/%u-%04x", bus, address);
	char *driver = realpath(format_string("%s/driver", device), NULL);
	glob_t nodes;

	if (!glob(format_string("%s/textlcd/lcd*", device), 0, NULL, &nodes))
		fail("the kernel has 0x%02x on i2c-%u, as /dev/%s\nUse that: leave out --i2c.",
		     address, bus, basename(nodes.gl_pathv[0]));
	fail("the kernel's driver '%s' has 0x%02x on i2c-%u, as %s\n%s",
	     driver ? basename(driver) : "unknown", address, bus, device,
	     "If 'lcdctl list' shows this display, use that; else take its overlay out.");
}

void i2c_dev_claim(struct i2c_dev *dev, u8 address)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = address, .l_len = 1 };

	if (ioctl(dev->fd, I2C_SLAVE, (unsigned long)address))
		fail_held(dev->bus, address);
	if (fcntl(dev->fd, F_OFD_SETLK, &lock))
		fail("another lcdctl has 0x%02x on i2c-%u\nStop it.", address, dev->bus);
}

char *i2c_device_name(unsigned int bus, u8 address)
{
	return format_string("%u-%04x", bus, address);
}

void i2c_dev_check_answer(const struct i2c_dev *dev, int answer)
{
	if (answer < 0)
		fail("nothing answers at 0x%02x on i2c-%u\n%s", dev->stream.address, dev->bus,
		     "Check the wiring and the supply; 'sudo lcdctl setup' finds the address.");
}

void i2c_dev_open(struct i2c_dev *dev, const struct spec *spec)
{
	unsigned int bus = spec->bus;
	u8 address = spec_address(spec), light_address;
	bool named_expander = spec->chip_is_named && entry_board(spec->entry);
	bool may_read = catalogue_may_read(address, named_expander);
	char *path = format_string("/dev/i2c-%u", bus);
	unsigned long functions = 0;

	*dev = (struct i2c_dev){
		.stream = {
			.write = i2c_dev_write,
			.read = may_read ? i2c_dev_read : i2c_dev_assume,
			.address = address,
		},
		.bus = bus,
		.may_read = may_read,
		.fd = open(path, O_RDWR | O_CLOEXEC),
	};
	if (dev->fd < 0 && errno == ENOENT)
		fail("there is no %s\n%s", path, file_exists(SYSFS_I2C "/i2c-%u", bus) ?
		     "Run 'sudo modprobe i2c-dev'." :
		     "'i2cdetect -l' lists the buses, and 'sudo lcdctl setup' turns I2C on.");
	if (dev->fd < 0)
		fail("%s", explain_open(path, errno));
	if (ioctl(dev->fd, I2C_FUNCS, &functions) || !(functions & I2C_FUNC_I2C))
		fail("%s speaks only SMBus\nUse a full I2C adapter.", path);

	i2c_dev_claim(dev, address);
	if (spec_light(spec, &light_address))
		i2c_dev_claim(dev, light_address);
	dev->hz = bus_clock(bus);
	textlcd_stream_set_clock(&dev->stream, dev->hz);
	free(path);
}
