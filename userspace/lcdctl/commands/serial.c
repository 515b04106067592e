// SPDX-License-Identifier: GPL-2.0
/*
 * The settings that a Newhaven module stores, and the way back from a lost one.
 */

#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lib/bus/port.h"
#include "pi/partition.h"
#include "protocol/clock.h"
#include "protocol/newhaven.h"

/*
 * The rescue sends "store 9600" at every rate, so nearly always the
 * module hears garbage. Each byte is followed by more silence than a frame at
 * 300 baud takes, so the garbage depends on that byte alone. For these four
 * bytes and any two of the rates, it is then never a command's number. The
 * filler ends a half-received command; it has a single low pulse, which at no
 * rate reads as the number of a baud rate.
 */
#define RESCUE_GAP_NS	(40 * NSEC_PER_MSEC)
#define RESCUE_FILLER	0xff
#define RESCUE_FILLERS	(2 + TEXTLCD_GLYPH_ROWS)

static const u8 store_9600[] = { TEXTLCD_NEWHAVEN_PREFIX, 0x61, 4 };

static struct display *open_able(bool writes, u32 capability, const char *otherwise)
{
	struct display *display = open_chosen(writes);

	if (!(display->info.caps & capability))
		fail("%s is a %s on the bus '%s', which %s\nChoose another display with -d.",
		     display->name, display->info.model, display->info.bus, otherwise);
	return display;
}

static u32 parse_rate(const char *text)
{
	struct setting_value rate;

	check_usage(setting_parse(SET_BAUD, "the rate", text, &rate));
	return textlcd_newhaven_bauds[rate.number];
}

static void serial_baud(const char *text)
{
	u32 rate = text ? parse_rate(text) : 0;
	struct display *display = open_able(text, TEXTLCD_CAP_SET_BAUD, "has no baud rate");
	int error = text ? display_try(display, TEXTLCD_IOC_SET_BAUD, &rate) : 0;

	if (error == -ERANGE || error == -EINVAL || error == -EOPNOTSUPP)
		fail("%s", port_explain_baud(display->info.port, rate, -ERANGE));
	check_problem(display_problem(display, error));

	if (!text)
		printf("%u\n", display->info.baud);
	else if (!strcmp(display->info.bus, "serdev"))
		printf("The module keeps this rate: give %s=%u.\n",
		       machine_is_pi() ? "the overlay baud" : "its node current-speed", rate);
	else
		printf("The module keeps this rate: give --baud %u from now on.\n", rate);
	check_problem(display_close(display));
}

static void serial_address(const char *text)
{
	u32 value = text ? parse_number("the address", text, 0, 0xff) : 0;
	struct display *display;
	int error;

	if (text && !textlcd_newhaven_has_address(value))
		fail_usage("the address must be from 0x08 to 0x77, not %s\n%s", text,
			   "The datasheet's addresses are twice those of Linux.");

	display = open_able(text, TEXTLCD_CAP_SET_ADDRESS, "stores no I2C address");
	error = text ? display_try(display, TEXTLCD_IOC_SET_ADDRESS, &value) : 0;
	if (error == -EBUSY)
		fail("another device on that bus has the address 0x%02x\nTake a free one.", value);
	check_problem(display_problem(display, error));

	if (text)
		printf("The module keeps this address: give %s0x%02x.\n",
		       machine_is_pi() ? "the overlay addr=" : "it from now on as ", value);
	else
		printf("0x%02x\n", display->info.address);
	check_problem(display_close(display));
}

static void show_on(struct display *display, u32 setting)
{
	check_problem(display_set(display, TEXTLCD_IOC_SHOW_SETTING, setting));
	check_problem(display_close(display));
}

static void serial_show(const char *text)
{
	u32 setting = parse_word("the setting", text ?: "", WORDS("firmware", "baud", "address"));

	show_on(open_able(true, TEXTLCD_CAP_SHOW_SETTING, "cannot show its settings"), setting);
}

static void send_alone(int fd, const char *path, u8 byte)
{
	int error = port_send(fd, &byte, 1);

	if (error)
		fail("cannot send on %s: %s\nCheck the adapter, and run the rescue again.", path,
		     strerror(-error));
	textlcd_sleep_until(textlcd_now() + RESCUE_GAP_NS);
}

static void rescue_at(int fd, const char *path, u32 rate)
{
	if (port_set_baud(fd, rate)) {
		warning("%s cannot run at %u baud, so a module at that rate stays there",
			path, rate);
		return;
	}
	for (int i = 0; i < RESCUE_FILLERS; i++)
		send_alone(fd, path, RESCUE_FILLER);
	for (size_t i = 0; i < sizeof(store_9600); i++)
		send_alone(fd, path, store_9600[i]);
}

static void serial_rescue(const char *text)
{
	const char *path = text ?: opt_serial.value;
	struct spec spec;
	int fd;

	if (!path)
		fail_usage("rescue needs the serial port, such as /dev/serial0");
	if (setting_option(SET_BAUD)->value)
		fail_usage("rescue tries every rate, and takes no --baud");
	check_usage(spec_from_serial_flags(&spec, path));

	check_problem(port_claim(path, &fd));
	for (int i = 0; i < TEXTLCD_NEWHAVEN_BAUDS; i++)
		rescue_at(fd, path, textlcd_newhaven_bauds[i]);
	close(fd);

	show_on(open_display(&spec, (struct display_use){ .writes = true }), TEXTLCD_SETTING_BAUD);
	puts("The glass should now show the rate, 9600. If not, check the wiring and the jumpers.");
}

static void run_serial(int argc, char **argv)
{
	static void (*const actions[])(const char *text) = {
		serial_baud, serial_address, serial_show, serial_rescue
	};
	const char *const *names = WORDS("baud", "address", "show", "rescue");

	actions[parse_word("the action", argv[0], names)](argc > 1 ? argv[1] : NULL);
}

const struct command serial_command = {
	.name = "serial",
	.arguments = "ACTION [VALUE]",
	.summary = "Change what a Newhaven module stores, or rescue it",
	.details = "  baud [RATE]                 print or store the baud rate; the host follows\n"
		   "  address [ADDRESS]           print or store the 7-bit I2C address\n"
		   "  show firmware|baud|address  have the module put it on its glass\n"
		   "  rescue TTY                  from any baud rate back to 9600",
	.example = "sudo lcdctl serial baud 115200",
	.min_args = 1,
	.max_args = 2,
	.run = run_serial,
};
