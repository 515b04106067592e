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

/* The port tries the rate first, or the module might end up where it cannot follow. */
static int store_baud(struct direct_serial *serial, u32 baud)
{
	int trial = port_set_baud(serial->fd, baud);
	int error = port_set_baud(serial->fd, serial->newhaven.baud);

	if (error)
		return error;
	if (trial)
		return trial;
	error = textlcd_newhaven_store_baud(&serial->newhaven, baud);
	if (error)
		return error;
	textlcd_newhaven_use_baud(&serial->newhaven, baud);
	return port_set_baud(serial->fd, baud);
}

static int serial_control(struct display *display, unsigned int request, void *arg)
{
	struct direct_serial *serial = to_serial(display);
	struct textlcd_info *info = arg;
	int error;

	if (request == TEXTLCD_IOC_GET_INFO) {
		direct_control(display, request, info);
		info->caps |= TEXTLCD_CAP_SET_BAUD | TEXTLCD_CAP_SHOW_SETTING;
		info->baud = serial->newhaven.baud;
		return 0;
	}
	if (request != TEXTLCD_IOC_SET_BAUD && request != TEXTLCD_IOC_SHOW_SETTING)
		return direct_control(display, request, arg);

	error = direct_sync(display);
	if (error)
		return error;
	if (request == TEXTLCD_IOC_SET_BAUD)
		return store_baud(serial, *(u32 *)arg);
	return textlcd_newhaven_show_setting(&serial->newhaven, *(u32 *)arg);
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

char *direct_serial_open(struct display **display, const struct spec *spec,
			 const struct textlcd_panel *panel)
{
	struct direct_serial *serial;
	int fd, error;
	char *problem = port_claim(spec->device, &fd);

	if (problem)
		return problem;
	error = port_set_baud(fd, spec_baud(spec));
	if (error) {
		close(fd);
		return port_explain_baud(spec->device, spec_baud(spec), error);
	}

	serial = allocate(sizeof(*serial));
	serial->direct.display = (struct display){ &serial_ops, .name = spec->device };
	serial->direct.panel = *panel;
	serial->direct.bus = "tty";
	serial->fd = fd;
	stop_watch(fd);
	textlcd_newhaven_init(&serial->newhaven, &serial->direct.panel, serial_send);
	textlcd_newhaven_use_baud(&serial->newhaven, spec_baud(spec));
	*display = direct_init(&serial->direct, &serial->newhaven.protocol);
	return NULL;
}
