// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --i2c.
 */

#include <stdlib.h>

#include "direct.h"
#include "lib/bus/i2c-dev.h"
#include "protocol/clock.h"
#include "protocol/hd44780-test.h"
#include "protocol/native-i2c.h"
#include "protocol/newhaven.h"

/**
 * struct direct_i2c - any display on an I2C bus
 * @direct: what all direct back ends have
 * @dev: the bus
 * @expander: the link to a parallel module
 * @native: or to a controller with a port of its own
 * @hd44780: the driver's protocol for both
 * @newhaven: or for a Newhaven module
 */
struct direct_i2c {
	struct direct direct;
	struct i2c_dev dev;
	struct textlcd_expander expander;
	struct textlcd_native native;
	struct textlcd_hd44780 hd44780;
	struct textlcd_newhaven newhaven;
};

static struct direct_i2c *to_i2c(struct display *display)
{
	return container_of(to_direct(display), struct direct_i2c, direct);
}

static int newhaven_send(struct textlcd_newhaven *newhaven, const u8 *bytes, size_t count)
{
	struct direct_i2c *i2c = container_of(newhaven, struct direct_i2c, newhaven);
	u8 byte = *bytes;

	return i2c->dev.stream.write(&i2c->dev.stream, i2c->dev.stream.address, &byte, 1);
}

static int store_address(struct direct_i2c *i2c, u32 address)
{
	struct display *display = &i2c->direct.display;
	int error;

	display->problem = i2c_dev_claim(&i2c->dev, address);
	if (display->problem)
		return -EADDRINUSE;
	error = textlcd_newhaven_store_address(&i2c->newhaven, address);
	if (!error)
		i2c->dev.stream.address = address;
	return error;
}

/*
 * A light that is on when low reads as it was written. One that is on when high
 * reads low either way, because of its transistor, and is taken to be on.
 */
static int keep_light(struct direct_i2c *i2c)
{
	struct textlcd_expander *expander = &i2c->expander;
	int port = i2c->dev.stream.read(&i2c->dev.stream, TEXTLCD_NO_REGISTER);

	expander->levels = textlcd_wiring_lights(&expander->wiring);
	if (expander->wiring.light_active_low)
		expander->levels &= ~port;
	return min(port, 0);
}

/* A glass that this program has not painted keeps what it shows. */
static int test_lines(struct direct_i2c *i2c, struct textlcd_lines *lines)
{
	struct display *display = &i2c->direct.display;
	int error;

	if (!i2c->expander.link.testable || !i2c->dev.may_read)
		return -EOPNOTSUPP;

	if (i2c->direct.painter.due == TEXTLCD_PAINT_START) {
		error = keep_light(i2c);
		if (error)
			return error;
		return textlcd_hd44780_test_unpainted(&i2c->hd44780, lines);
	}

	error = textlcd_hd44780_test_lines(&i2c->hd44780, lines);
	if (error)
		return error;
	return direct_control(display, TEXTLCD_IOC_REPAIR, NULL);
}

static int i2c_control(struct display *display, unsigned int request, void *arg)
{
	struct direct_i2c *i2c = to_i2c(display);
	bool newhaven = spec_is_newhaven(&display->spec);
	struct textlcd_info *info = arg;
	int error;

	if (request == TEXTLCD_IOC_GET_INFO) {
		direct_control(display, request, info);
		info->caps |= newhaven ? TEXTLCD_CAP_SET_ADDRESS | TEXTLCD_CAP_SHOW_SETTING : 0;
		info->address = i2c->dev.stream.address;
		return 0;
	}
	if (request == TEXTLCD_IOC_TEST_LINES)
		return test_lines(i2c, arg);
	if (!newhaven ||
	    (request != TEXTLCD_IOC_SET_ADDRESS && request != TEXTLCD_IOC_SHOW_SETTING))
		return direct_control(display, request, arg);

	error = direct_sync(display);
	if (error)
		return error;
	if (request == TEXTLCD_IOC_SET_ADDRESS)
		return store_address(i2c, *(u32 *)arg);
	return textlcd_newhaven_show_setting(&i2c->newhaven, *(u32 *)arg);
}

/*
 * User space cannot ask for an adapter's longest write, but the kernel refuses a longer one before
 * any of it is sent. The paint after an error is a repair.
 */
static int i2c_sync(struct display *display)
{
	struct textlcd_i2c_stream *stream = &to_i2c(display)->dev.stream;
	int error;

	while ((error = direct_sync(display)) == -EOPNOTSUPP && stream->limit != TEXTLCD_I2C_LEAST)
		stream->limit = max((stream->limit ?: TEXTLCD_I2C_TRANSFER) / 2, TEXTLCD_I2C_LEAST);
	return error;
}

/* The next run must not find the controller busy. */
static void i2c_close(struct display *display)
{
	struct direct_i2c *i2c = to_i2c(display);

	textlcd_sleep_until(max(i2c->newhaven.ready, i2c->dev.stream.ready));
	i2c_dev_close(&i2c->dev);
}

static const struct display_ops i2c_ops = {
	.write = direct_write,
	.control = i2c_control,
	.sync = i2c_sync,
	.close = i2c_close,
};

static void start_newhaven(struct direct_i2c *i2c)
{
	i2c_dev_warn_of_speed(&i2c->dev);
	textlcd_newhaven_init(&i2c->newhaven, &i2c->direct.panel, newhaven_send);
	direct_init(&i2c->direct, &i2c->newhaven.protocol);
}

static void warn_of_light(struct textlcd_native *native, int error)
{
	warning("the backlight's chip, %s at 0x%02x, fails: %s\n%s", native->light.chip->name,
		native->light.address, strerror(-error),
		"The display goes on without it. Check bl_chip and bl_addr in --i2c.");
}

static void start_hd44780(struct direct_i2c *i2c, struct textlcd_link *link)
{
	textlcd_hd44780_describe(&i2c->direct.panel, link);
	textlcd_hd44780_init(&i2c->hd44780, &i2c->direct.panel, link);
	direct_init(&i2c->direct, &i2c->hd44780.protocol);
}

static char *start_expander(struct direct_i2c *i2c, const struct spec *spec)
{
	const struct textlcd_board *board = entry_board(spec->entry);
	struct textlcd_i2c_stream *stream = &i2c->dev.stream;
	struct textlcd_wiring wiring;
	const char *mistake = spec_wiring(spec, &wiring);
	char *problem;

	if (mistake)
		return format_string("%s", mistake);
	problem = i2c_dev_check_answer(&i2c->dev, stream->read(stream, TEXTLCD_NO_REGISTER));
	if (problem)
		return problem;

	textlcd_expander_init(&i2c->expander, stream, board, &wiring);
	i2c->direct.bus = board->chip;
	start_hd44780(i2c, &i2c->expander.link);
	return NULL;
}

static char *start_native(struct direct_i2c *i2c, const struct spec *spec)
{
	u8 light_address;
	const struct textlcd_light_chip *light = spec_light(spec, &light_address);
	char *problem;

	textlcd_native_init(&i2c->native, &i2c->dev.stream, light, light_address);
	i2c->native.light_warning = warn_of_light;
	problem = i2c_dev_check_answer(&i2c->dev, textlcd_native_knock(&i2c->native));
	if (!problem)
		start_hd44780(i2c, &i2c->native.link);
	return problem;
}

static char *start(struct direct_i2c *i2c, const struct spec *spec)
{
	if (entry_board(spec->entry))
		return start_expander(i2c, spec);
	if (!spec_is_newhaven(spec))
		return start_native(i2c, spec);
	start_newhaven(i2c);
	return NULL;
}

char *direct_i2c_open(struct display **display, const struct spec *spec,
		      const struct textlcd_panel *panel)
{
	struct direct_i2c *i2c = allocate(sizeof(*i2c));
	char *problem;

	i2c->direct.display = (struct display){
		&i2c_ops, .name = i2c_device_name(spec->bus, spec_address(spec))
	};
	i2c->direct.panel = *panel;
	i2c->direct.bus = "i2c";

	problem = i2c_dev_open(&i2c->dev, spec);
	if (!problem)
		problem = start(i2c, spec);
	if (problem) {
		i2c_dev_close(&i2c->dev);
		free(i2c);
		return problem;
	}
	*display = &i2c->direct.display;
	return NULL;
}
