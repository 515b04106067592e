// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "i2c-dev.h"
#include "i2c-scan.h"
#include "lib/base/file.h"
#include "protocol/newhaven.h"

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
	int error = transfer(stream, messages + bare, ARRAY_SIZE(messages) - bare);

	return error ? error : value;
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
	if (delay_us)
		return max(500000 / delay_us, 1U);
	return adapter_property(adapter, "clock-frequency");
}

static char *explain_held(unsigned int bus, u8 address)
{
	char *device = format_string(SYSFS_I2C "/%u-%04x", bus, address);
	char *driver = realpath(format_string("%s/driver", device), NULL);
	glob_t nodes;

	if (!glob(format_string("%s/textlcd/lcd*", device), 0, NULL, &nodes))
		return format_string("the kernel has 0x%02x on i2c-%u, as /dev/%s\n%s", address,
				     bus, path_end(nodes.gl_pathv[0]),
				     "Use that: leave out --i2c.");
	return format_string("the kernel's driver '%s' has 0x%02x on i2c-%u, as %s\n%s",
			     driver ? path_end(driver) : "unknown", address, bus, device,
			     "If 'lcdctl list' shows this display, use that; else remove that device or its overlay.");
}

char *i2c_dev_claim(struct i2c_dev *dev, u8 address)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = address, .l_len = 1 };

	if (ioctl(dev->fd, I2C_SLAVE, (unsigned long)address))
		return explain_held(dev->bus, address);
	if (fcntl(dev->fd, F_OFD_SETLK, &lock))
		return format_string("another lcdctl has 0x%02x on i2c-%u\nStop it.", address,
				     dev->bus);
	return NULL;
}

char *i2c_device_name(unsigned int bus, u8 address)
{
	return format_string("%u-%04x", bus, address);
}

void i2c_dev_warn_of_speed(const struct i2c_dev *dev)
{
	if (dev->hz > TEXTLCD_NEWHAVEN_I2C_HZ)
		warning("the bus runs at %u Hz, and the module loses characters above 50 kHz\n%s",
			dev->hz,
			"Lower its clock; on a Raspberry Pi, put dtparam=i2c_arm_baudrate=50000 in config.txt.");
}

char *i2c_dev_check_answer(const struct i2c_dev *dev, int answer)
{
	if (answer >= 0)
		return NULL;
	return format_string("nothing answers at 0x%02x on i2c-%u\n%s", dev->stream.address,
			     dev->bus,
			     "Check the wiring and the supply; 'sudo lcdctl setup' finds the address.");
}

static char *open_bus(struct i2c_dev *dev)
{
	unsigned long functions = 0;
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%u", dev->bus);
	dev->fd = open(path, O_RDWR | O_CLOEXEC);
	if (dev->fd < 0 && errno != ENOENT)
		return explain_open(path, errno);
	if (dev->fd < 0 && file_exists(SYSFS_I2C "/i2c-%u", dev->bus))
		return format_string("there is no %s\nRun 'sudo modprobe i2c-dev'.", path);
	if (dev->fd < 0)
		return i2c_adapter_explain_missing(path);
	if (ioctl(dev->fd, I2C_FUNCS, &functions) || !(functions & I2C_FUNC_I2C))
		return format_string("%s speaks only SMBus\nUse a full I2C adapter.", path);
	return NULL;
}

char *i2c_dev_open(struct i2c_dev *dev, const struct spec *spec)
{
	u8 address = spec_address(spec), light_address;
	bool named_expander = spec->chip_is_named && entry_board(spec->entry);
	bool may_read = catalogue_may_read(address, named_expander);
	struct spec found = *spec;
	char *problem = i2c_adapter_find(&found);

	*dev = (struct i2c_dev){
		.stream = {
			.write = i2c_dev_write,
			.read = may_read ? i2c_dev_read : i2c_dev_assume,
			.address = address,
		},
		.bus = found.bus,
		.fd = -1,
		.may_read = may_read,
		.hz = bus_clock(found.bus),
	};
	textlcd_stream_set_clock(&dev->stream, dev->hz);

	if (!problem)
		problem = open_bus(dev);
	if (!problem)
		problem = i2c_dev_claim(dev, address);
	if (!problem && spec_light(spec, &light_address))
		problem = i2c_dev_claim(dev, light_address);
	if (problem)
		i2c_dev_close(dev);
	return problem;
}

void i2c_dev_close(struct i2c_dev *dev)
{
	if (dev->fd >= 0)
		close(dev->fd);
	dev->fd = -1;
}
