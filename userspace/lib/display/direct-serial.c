// SPDX-License-Identifier: GPL-2.0
/*
 * The back end for --serial.
 */

#include <unistd.h>

#include "direct.h"
#include "lib/base/stop.h"
#include "lib/bus/port.h"
#include "protocol/clock.h"
#include "protocol/newhaven.h"

/**
 * struct direct_serial - a Newhaven module on a serial port
 * @direct: what all direct back ends have
 * @fd: the port
 * @newhaven: the driver's protocol
 */
struct direct_serial {
	struct direct direct;
	int fd;
	struct textlcd_newhaven newhaven;
};

static struct direct_serial *to_serial(struct display *display)
{
	return container_of(to_direct(display), struct direct_serial, direct);
}

static int serial_send(struct textlcd_newhaven *newhaven, const u8 *bytes, size_t count)
{
	return port_send(container_of(newhaven, struct direct_serial, newhaven)->fd, bytes, count);
}

static int use_baud(struct direct_serial *serial, u32 baud)
{
	textlcd_newhaven_use_baud(&serial->newhaven, baud);
	return port_set_baud(serial->fd, baud);
}

/* The port tries the rate first, or the module might end up where it cannot follow. */
static int store_baud(struct direct_serial *serial, u32 baud)
{
	int error = port_set_baud(serial->fd, baud);

	return port_set_baud(serial->fd, serial->newhaven.baud) ?: error ?:
	       textlcd_newhaven_store_baud(&serial->newhaven, baud) ?: use_baud(serial, baud);
}

static int serial_control(struct display *display, unsigned int request, void *arg)
{
	struct direct_serial *serial = to_serial(display);
	struct textlcd_info *info = arg;

	switch (request) {
	case TEXTLCD_IOC_GET_INFO:
		direct_control(display, request, info);
		info->caps |= TEXTLCD_CAP_SET_BAUD | TEXTLCD_CAP_SHOW_SETTING;
		info->baud = serial->newhaven.baud;
		return 0;
	case TEXTLCD_IOC_SET_BAUD:
		return direct_sync(display) ?: store_baud(serial, *(u32 *)arg);
	case TEXTLCD_IOC_SHOW_SETTING:
		return direct_sync(display) ?:
		       textlcd_newhaven_show_setting(&serial->newhaven, *(u32 *)arg);
	}
	return direct_control(display, request, arg);
}

static void serial_close(struct display *display)
{
	struct direct_serial *serial = to_serial(display);

	textlcd_sleep_until(serial->newhaven.ready);
	close(serial->fd);
}

static const struct display_ops serial_ops = {
	.write = direct_write,
	.control = serial_control,
	.sync = direct_sync,
	.close = serial_close,
};

struct display *direct_serial_open(const struct spec *spec)
{
	struct direct_serial *serial = allocate(sizeof(*serial));
	int error;

	check_usage(spec_panel(spec, &serial->direct.panel));
	serial->direct.display = (struct display){ &serial_ops, .name = spec->device };
	serial->direct.bus = "tty";
	serial->fd = port_claim(spec->device);
	stop_watch(serial->fd);
	textlcd_newhaven_init(&serial->newhaven, &serial->direct.panel, serial_send);

	error = use_baud(serial, spec_baud(spec));
	if (error)
		port_fail_baud(spec->device, spec_baud(spec), error);
	return direct_init(&serial->direct, &serial->newhaven.protocol);
}
