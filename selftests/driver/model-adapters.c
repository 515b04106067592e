// SPDX-License-Identifier: GPL-2.0
/* The models' adapters and GPIO chips have the names, the limits and the traps of real ones. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"

#define BARE(...)	LCD_START(.model = { __VA_ARGS__ }, .driver = LCD_NO_DRIVER)
#define BACKPACK	0x27
#define LIGHT_ON	0x08

static int open_port(const char *port)
{
	int fd;

	if (!load_module("i2c-dev"))
		fail_test("i2c-dev does not load");
	fd = open(text("/dev/%s", port), O_RDWR);
	if (fd < 0)
		fail_test("%s: %m", port);
	return fd;
}

static int open_bus(struct lcd *lcd, int address)
{
	int fd = open_port(lcd->info.port);

	if (ioctl(fd, I2C_SLAVE, address))
		fail_test("cannot choose the address: %m");
	return fd;
}

/* These two return 0 or the errno. */
static int smbus_write(int bus, int size, __u8 byte)
{
	struct i2c_smbus_ioctl_data request = { I2C_SMBUS_WRITE, byte, size };

	return ioctl(bus, I2C_SMBUS, &request) ? errno : 0;
}

static int write_zeros(int bus, size_t count)
{
	static const char zeros[100];

	return write(bus, zeros, count) < 0 ? errno : 0;
}

static const char *adapter_name(struct lcd *lcd)
{
	return read_file(text("/sys/bus/i2c/devices/%s/name", lcd->info.port));
}

FIXTURE(adapter) {};
FIXTURE_SETUP(adapter) {}
FIXTURE_TEARDOWN(adapter) {}

FIXTURE_VARIANT(adapter) {
	enum model_adapter adapter;
	unsigned int longest;
	int beyond;
	int address_alone;
	bool keeps_pins;
	unsigned int max_write;
};

FIXTURE_VARIANT_ADD(adapter, tiny_usb) { MODEL_TINY_USB, 99, 0, 0, true };
FIXTURE_VARIANT_ADD(adapter, limited) { MODEL_PLAIN_ADAPTER, 8, EOPNOTSUPP, 0, true, 8 };
FIXTURE_VARIANT_ADD(adapter, mcp2221) { MODEL_MCP2221, 99, 0, 0, false };
FIXTURE_VARIANT_ADD(adapter, cp2112) { MODEL_CP2112, 61, EINVAL, EOPNOTSUPP, true };
FIXTURE_VARIANT_ADD(adapter, ft260) { MODEL_FT260, 99, 0, EOPNOTSUPP, true };
FIXTURE_VARIANT_ADD(adapter, cp2615) { MODEL_CP2615, 54, EOPNOTSUPP, EOPNOTSUPP, true };
FIXTURE_VARIANT_ADD(adapter, i801) { MODEL_I801, 0, EOPNOTSUPP, 0, true };

TEST_F(adapter, has_its_limits)
{
	struct lcd *lcd = BARE(MODEL_PCF8574, .adapter = variant->adapter,
			       .max_write = variant->max_write);
	int bus = open_bus(lcd, BACKPACK);

	ASSERT_EQ(0, smbus_write(bus, I2C_SMBUS_BYTE, LIGHT_ON));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	EXPECT_EQ(variant->address_alone, smbus_write(bus, I2C_SMBUS_QUICK, 0));
	EXPECT_EQ(variant->keeps_pins, lcd_glass(lcd).backlight);

	if (variant->longest)
		EXPECT_EQ(0, write_zeros(bus, variant->longest));
	EXPECT_EQ(variant->beyond, write_zeros(bus, variant->longest + 1));
}

TEST(adapters_have_names_and_no_description)
{
	struct lcd *first = BARE(MODEL_PCF8574, .adapter = MODEL_MCP2221);
	struct lcd *second = BARE(MODEL_MCP23008, .name = "MCP2221 usb-i2c bridge");

	EXPECT_STREQ("MCP2221 usb-i2c bridge", adapter_name(first));
	EXPECT_STREQ("MCP2221 usb-i2c bridge", adapter_name(second));
	EXPECT_NE(0, access(text("/sys/bus/i2c/devices/%s/of_node", first->info.port), F_OK));
}

TEST(transfer_that_nothing_answers_is_counted)
{
	struct lcd *lcd = BARE(MODEL_PCF8574, .adapter = MODEL_I801);

	ASSERT_EQ(0, lcd_counts(lcd).transfers);
	ASSERT_EQ(ENXIO, smbus_write(open_bus(lcd, 0x50), I2C_SMBUS_QUICK, 0));
	ASSERT_EQ(1, lcd_counts(lcd).transfers);
}

TEST(glass_outlasts_its_adapter)
{
	struct lcd *lcd = BARE(MODEL_PCF8574);
	int bus = open_bus(lcd, BACKPACK);

	ASSERT_EQ(0, smbus_write(bus, I2C_SMBUS_BYTE, LIGHT_ON));
	close(bus);
	lcd_unplug(lcd);
	ASSERT_EQ(NULL, adapter_name(lcd));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);

	ASSERT_STREQ(lcd->info.port, BARE(MODEL_PCF8574)->info.port);
	lcd_connect(lcd);
	ASSERT_EQ(0, smbus_write(open_bus(lcd, BACKPACK), I2C_SMBUS_BYTE, 0));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST(every_kind_of_bus_can_be_replugged)
{
	for (__u32 kind = MODEL_GPIO; kind <= MODEL_NHD_SPI; kind++) {
		struct lcd *lcd = BARE(kind);
		const char *find = "find /sys/devices/platform/lcdmodel.%u -name %s | grep .";

		lcd_unplug(lcd);
		EXPECT_EQ(1, run(find, lcd->info.slot, lcd->info.port).status);
		lcd_connect(lcd);
		EXPECT_TRUE(succeeds(find, lcd->info.slot, lcd->info.port));
	}
}

/* Returns the chip's label and the line's name, as in "bank0/P8_8". */
static const char *line_name(const char *port, enum model_pin pin)
{
	struct gpio_v2_line_info line = { .offset = pin };
	struct gpiochip_info chip;
	int fd = open_port(port);

	if (ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip) ||
	    ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line))
		fail_test("%s: %m", port);
	close(fd);
	return text("%s/%s", chip.label, line.name);
}

static void drive_light(const char *port, bool on)
{
	struct gpio_v2_line_request request = {
		.offsets = { MODEL_PIN_LED },
		.num_lines = 1,
		.config = {
			.flags = GPIO_V2_LINE_FLAG_OUTPUT,
			.num_attrs = 1,
			.attrs = { { { GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = on }, 1 } },
		},
	};
	int fd = open_port(port);

	if (ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request))
		fail_test("%s: %m", port);
	close(request.fd);
	close(fd);
}

TEST(pins_can_be_on_two_chips)
{
	struct lcd *lcd = BARE(MODEL_GPIO, MODEL_LED_GPIO, .name = "bank0", .second_name = "bank1",
			       .second_pins = 1 << MODEL_PIN_LED, .line_prefix = "P8_");

	EXPECT_STREQ("bank0/P8_8", line_name(lcd->info.port, MODEL_PIN_RS));
	EXPECT_STREQ("bank0/", line_name(lcd->info.port, MODEL_PIN_LED));
	EXPECT_STREQ("bank1/P8_12", line_name(lcd->info.second_port, MODEL_PIN_LED));

	drive_light(lcd->info.port, true);
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	drive_light(lcd->info.second_port, true);
	ASSERT_EQ(1, lcd_glass(lcd).backlight);

	lcd_unplug_second_chip(lcd);
	ASSERT_NE(0, access(text("/dev/%s", lcd->info.second_port), F_OK));
	ASSERT_EQ(0, access(text("/dev/%s", lcd->info.port), F_OK));

	lcd_unplug(lcd);
	lcd_connect(lcd);
	drive_light(lcd->info.second_port, false);
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST_HARNESS_MAIN
