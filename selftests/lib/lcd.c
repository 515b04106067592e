// SPDX-License-Identifier: GPL-2.0
/* Bringing a display up, and talking to its driver. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/textlcd.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcd.h"

/* A little less than the driver's own limit, which it counts in jiffies */
#define DRIVER_WAIT_MS		2900
#define PROBE_TIMEOUT_MS	10000

#define RS	MODEL_PIN_RS
#define RW	MODEL_PIN_RW
#define E	MODEL_PIN_E1
#define LED	MODEL_PIN_LED

/* A controller with an I2C port has its slowest oscillator: 190 kHz, or Sitronix's 350. */
static const struct {
	const char *module;
	struct model_config usual;
} kinds[MODEL_KINDS] = {
	[MODEL_GPIO] = { "textlcd-gpio", { .rows = 4 } },
	[MODEL_PCF8574] = { "textlcd-pcf8574", {
		.rows = 4, .address = 0x27, .clock_hz = 100000,
		.expander = { RS, RW, E, LED, 4, 5, 6, 7 } } },
	[MODEL_NHD_UART] = { "textlcd-serdev", { .rows = 2 } },
	[MODEL_NHD_I2C] = { "textlcd-i2c", { .rows = 2, .address = 0x28, .clock_hz = 50000 } },
	[MODEL_NHD_SPI] = { "textlcd-spi", { .rows = 2 } },
	[MODEL_MCP23008] = { "textlcd-mcp230xx", {
		.rows = 4, .address = 0x20, .clock_hz = 100000,
		.expander = { 0, RS, E, 4, 5, 6, 7, LED } } },
	[MODEL_MCP23017] = { "textlcd-mcp230xx", {
		.rows = 4, .address = 0x20, .clock_hz = 100000,
		.expander = { RS, RW, E, LED, 4, 5, 6, 7 } } },
	[MODEL_PLATE] = { "textlcd-mcp230xx", {
		.cols = 16, .rows = 2, .address = 0x20, .clock_hz = 100000,
		.flags = MODEL_LED_ACTIVE_LOW,
		.expander = { [6] = MODEL_PIN_RED, MODEL_PIN_GREEN, MODEL_PIN_BLUE,
			      7, 6, 5, 4, E, RW, RS } } },
	[MODEL_AIP31068] = { "textlcd-aip31068", {
		.cols = 16, .rows = 2, .bits = 8, .address = 0x3e, .clock_hz = 100000 } },
	[MODEL_ST7032] = { "textlcd-aip31068", {
		.cols = 16, .rows = 2, .bits = 8, .address = 0x3e, .clock_hz = 100000,
		.exec_us = 29, .clear_us = 1180 } },
	[MODEL_ST7036] = { "textlcd-aip31068", {
		.rows = 2, .bits = 8, .address = 0x3c, .clock_hz = 100000,
		.exec_us = 29, .clear_us = 1180 } },
};

static const __u8 led_addresses[] = {
	[MODEL_PCA9633] = 0x62, [MODEL_SGM31323] = 0x30, [MODEL_SN3193] = 0x6b,
	[MODEL_SN3193_42MA] = 0x6b, [MODEL_DFROBOT_RGB2] = 0x2d,
};

static void wire_expander(struct model_config *config, const struct model_config *usual)
{
	static const __u8 unset[MODEL_EXPANDER_PINS];

	if (!memcmp(config->expander, unset, MODEL_EXPANDER_PINS)) {
		memcpy(config->expander, usual->expander, MODEL_EXPANDER_PINS);
		config->flags |= usual->flags;
	}
	if (memchr(config->expander, MODEL_PIN_RW, MODEL_EXPANDER_PINS))
		config->flags |= MODEL_RW_WIRED;
	if (memchr(config->expander, MODEL_PIN_LED, MODEL_EXPANDER_PINS))
		config->flags |= MODEL_LED_GPIO;
}

static struct model_config with_defaults(const struct lcd_setup *setup)
{
	struct model_config config = setup->model;
	const struct model_config *usual;
	bool oled = config.flags & MODEL_WS0010;

	if (config.kind >= MODEL_KINDS)
		fail_test("there is no kind %u of model", config.kind);

	usual = &kinds[config.kind].usual;
	config.cols = config.cols ?: usual->cols ?: 20;
	config.rows = config.rows ?: usual->rows;
	config.chips = config.chips ?: 1 + (config.cols * config.rows > 80);
	config.bits = config.bits ?: usual->bits ?: 4;
	config.exec_us = config.exec_us ?: usual->exec_us ?: 55;
	config.clear_us = config.clear_us ?: usual->clear_us ?: oled ? 6200 : 2170;
	config.address = config.address ?: usual->address;
	config.clock_hz = config.clock_hz ?: usual->clock_hz;
	config.led_address = config.led_address ?: led_addresses[config.led_chip];

	if (oled)
		config.flags |= MODEL_ODD_COUNTER;
	wire_expander(&config, usual);
	/* Mainline counts on the power having been on since boot. */
	if (setup->driver == LCD_MAINLINE)
		config.flags |= MODEL_WARM | MODEL_EXPANDER_GPIO;
	return config;
}

static void need_module(const char *name)
{
	if (!load_module(name))
		skip_test("the module %s does not load", name);
}

static void load_driver(const struct lcd_setup *setup)
{
	if (setup->driver == LCD_TEXTLCD)
		need_module(kinds[setup->model.kind].module);
	if (setup->driver == LCD_MAINLINE)
		need_module("hd44780");
	if (setup->driver == LCD_MAINLINE && setup->model.kind == MODEL_PCF8574)
		need_module("gpio-pcf857x");
}

static void get_info(struct lcd *lcd)
{
	if (ioctl(lcd->model, MODEL_IOC_INFO, &lcd->info))
		fail_test("descriptor %d is not a model: %m", lcd->model);
}

struct lcd *lcd_adopt(int model)
{
	struct lcd *lcd = malloc(sizeof(*lcd));

	*lcd = (struct lcd){ .model = model, .fd = -1, .index = -1 };
	get_info(lcd);
	return lcd;
}

struct lcd *lcd_create_on(int model, const struct lcd_setup *setup)
{
	struct model_config config = with_defaults(setup);
	struct lcd *lcd;

	load_driver(setup);
	klog_follow();
	if (ioctl(model, MODEL_IOC_CREATE, &config))
		fail_test("cannot create the model: %m");
	lcd = lcd_adopt(model);
	lcd->driver = setup->driver;
	return lcd;
}

struct lcd *lcd_create(const struct lcd_setup *setup)
{
	int model;

	need_module("lcdmodel");
	model = open("/dev/lcdmodel", O_RDWR | O_CLOEXEC);
	if (model < 0)
		skip_test("/dev/lcdmodel: %m");
	return lcd_create_on(model, setup);
}

void lcd_connect(struct lcd *lcd)
{
	if (ioctl(lcd->model, MODEL_IOC_CONNECT))
		fail_test("cannot connect the model: %m");
	get_info(lcd);
}

void lcd_unplug(struct lcd *lcd)
{
	if (ioctl(lcd->model, MODEL_IOC_UNPLUG))
		fail_test("cannot unplug the model: %m");
}

void lcd_unplug_second_chip(struct lcd *lcd)
{
	errno = write_file("/sys/bus/platform/drivers/lcdmodel-bank/unbind",
			   text("lcdmodel-bank.%u", lcd->info.slot));
	if (errno)
		fail_test("cannot unplug the model's second chip: %m");
}

struct lcd *lcd_plug(const struct lcd_setup *setup)
{
	struct lcd *lcd = lcd_create(setup);
	bool bus_first = lcd_is_platform_device(lcd);

	if (bus_first)
		lcd_connect(lcd);
	lcd_describe(lcd, setup);
	if (!bus_first)
		lcd_connect(lcd);
	return lcd;
}

/* Leaves @to empty if there is no such link. */
static void resolve(char *to, size_t size, const char *directory, const char *link)
{
	char *path = text("%s/%s", directory, link);
	char *target = realpath(path, NULL);

	snprintf(to, size, "%s", target ?: "");
	free(target);
	free(path);
}

static bool is_ours(struct lcd *lcd, const char *class_device)
{
	const char *port = read_file(text("%s/port", class_device));
	char device[sizeof(lcd->device)];

	resolve(device, sizeof(device), class_device, "device");
	if (!strstr(device, text("/lcdmodel.%u/", lcd->info.slot)) &&
	    access(text("%s/supplier:platform:lcdmodel.%u", device, lcd->info.slot), F_OK) &&
	    !(port && *port && !strcmp(port, lcd->info.port)))
		return false;
	memcpy(lcd->device, device, sizeof(device));
	return true;
}

static bool find_textlcd(struct lcd *lcd)
{
	glob_t found;
	size_t i;

	lcd->index = -1;
	if (glob("/sys/class/textlcd/lcd*", 0, NULL, &found))
		return false;
	for (i = 0; i < found.gl_pathc && lcd->index < 0; i++)
		if (is_ours(lcd, found.gl_pathv[i]))
			lcd->index = atoi(strrchr(found.gl_pathv[i], 'd') + 1);
	globfree(&found);
	snprintf(lcd->path, sizeof(lcd->path), "/dev/lcd%d", lcd->index);
	return lcd->index >= 0;
}

bool lcd_find(struct lcd *lcd)
{
	if (lcd->driver == LCD_MAINLINE) {
		snprintf(lcd->device, sizeof(lcd->device), "/sys/bus/platform/devices/display.%u",
			 lcd->info.slot);
		snprintf(lcd->path, sizeof(lcd->path), "/dev/lcd");
	} else if (!find_textlcd(lcd)) {
		return false;
	}
	resolve(lcd->bound_to, sizeof(lcd->bound_to), lcd->device, "driver");
	return !access(lcd->path, F_OK);
}

int lcd_reopen(struct lcd *lcd, int flags)
{
	int fd = open(lcd->path, flags | O_CLOEXEC);

	if (fd < 0)
		fail_test("%s: %m", lcd->path);
	return fd;
}

void lcd_open(struct lcd *lcd)
{
	unsigned int waited;

	for (waited = 0; !lcd_find(lcd); waited += 10) {
		if (waited >= patience_ms(PROBE_TIMEOUT_MS)) {
			klog_print();
			fail_test("no node has appeared");
		}
		sleep_ms(10);
	}
	lcd_close(lcd);
	lcd->fd = lcd_reopen(lcd, lcd->driver == LCD_MAINLINE ? O_WRONLY : O_RDWR);
	lcd_sync(lcd);
}

struct lcd *lcd_start(const struct lcd_setup *setup)
{
	struct lcd *lcd = lcd_plug(setup);

	if (lcd->driver != LCD_NO_DRIVER)
		lcd_open(lcd);
	return lcd;
}

void lcd_close(struct lcd *lcd)
{
	if (lcd->fd >= 0)
		close(lcd->fd);
	lcd->fd = -1;
}

void lcd_destroy(struct lcd *lcd)
{
	lcd_close(lcd);
	close(lcd->model);
	free(lcd);
}

static void tell_driver(struct lcd *lcd, const char *file)
{
	if (!*lcd->bound_to)
		fail_test("the display has never had a driver");
	errno = write_file(text("%s/%s", lcd->bound_to, file), strrchr(lcd->device, '/') + 1);
	if (errno)
		fail_test("cannot %s %s: %m", file, lcd->device);
}

void lcd_unbind(struct lcd *lcd)
{
	tell_driver(lcd, "unbind");
}

void lcd_bind(struct lcd *lcd)
{
	tell_driver(lcd, "bind");
}

void lcd_write(struct lcd *lcd, const void *bytes, size_t size)
{
	ssize_t written = write(lcd->fd, bytes, size);

	if (written != (ssize_t)size)
		fail_test("write() of %zu bytes to %s gave %zd: %m", size, lcd->path, written);
}

static void vprint(struct lcd *lcd, const char *format, va_list args)
{
	char *bytes;
	int size = vasprintf(&bytes, format, args);

	if (size < 0)
		abort();
	lcd_write(lcd, bytes, size);
	free(bytes);
}

void lcd_print(struct lcd *lcd, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vprint(lcd, format, args);
	va_end(args);
}

/*
 * The driver waits three seconds for a paint, and a busy host can hold a guest in real time up
 * for longer. If a wait that began at @start has ended so, this goes on with it.
 * Return: 0, or an errno.
 */
static int wait_on(struct lcd *lcd, int error, __u64 start)
{
	while (error == ETIMEDOUT && in_real_time()) {
		__u64 ms = (now_ns() - start) / 1000000;

		if (ms < DRIVER_WAIT_MS || ms > patience_ms(DRIVER_WAIT_MS))
			break;
		error = fsync(lcd->fd) ? errno : 0;
	}
	return error;
}

/* Mainline's write() has done all that it will. */
void lcd_sync(struct lcd *lcd)
{
	__u64 start = now_ns();

	if (lcd->driver == LCD_MAINLINE)
		return;
	errno = wait_on(lcd, fsync(lcd->fd) ? errno : 0, start);
	if (errno)
		fail_test("fsync() of %s: %m", lcd->path);
}

void lcd_say(struct lcd *lcd, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vprint(lcd, format, args);
	va_end(args);
	lcd_sync(lcd);
}

int lcd_ioctl(struct lcd *lcd, unsigned long request, void *arg)
{
	__u64 start = now_ns();
	int error = ioctl(lcd->fd, request, arg) ? errno : 0;

	/* A test of the lines gives no result if its wait runs out, so it is made again. */
	while (request == TEXTLCD_IOC_TEST_LINES && error == ETIMEDOUT &&
	       !wait_on(lcd, error, start))
		error = ioctl(lcd->fd, request, arg) ? errno : 0;
	return request == TEXTLCD_IOC_REPAIR ? wait_on(lcd, error, start) : error;
}

int lcd_set(struct lcd *lcd, unsigned long request, __u32 value)
{
	return lcd_ioctl(lcd, request, &value);
}

__u32 lcd_get(struct lcd *lcd, unsigned long request)
{
	__u32 value;

	if (lcd_ioctl(lcd, request, &value))
		fail_test("ioctl %#lx on %s: %m", request, lcd->path);
	return value;
}

const char *lcd_attr(struct lcd *lcd, const char *name)
{
	return read_file(text("/sys/class/textlcd/lcd%d/%s", lcd->index, name));
}

int lcd_set_attr(struct lcd *lcd, const char *name, const char *value)
{
	return write_file(text("/sys/class/textlcd/lcd%d/%s", lcd->index, name), value);
}

unsigned long lcd_counter(struct lcd *lcd, const char *name)
{
	const char *value = read_file(text("/sys/kernel/debug/textlcd/lcd%d/%s", lcd->index, name));

	if (!value)
		fail_test("the counter %s: %m", name);
	return strtoul(value, NULL, 10);
}
