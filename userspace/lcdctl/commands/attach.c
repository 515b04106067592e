// SPDX-License-Identifier: GPL-2.0
/*
 * attach and detach. A line discipline lasts while someone holds the port open.
 */

#include <fcntl.h>
#include <linux/tty.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "charset/charset.h"
#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lib/base/file.h"
#include "lib/base/stop.h"
#include "lib/base/utf8.h"
#include "lib/bus/port.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"

/* N_DEVELOPMENT, which older headers lack */
#define DEFAULT_DISCIPLINE	29

#define NODE_LABEL \
	"the label '%s' reads as a node's number, so -d may find it ambiguous\n" \
	"Take a word, such as front."

static struct opt opt_label = { "label", 0, "NAME", "a name for -d and /dev/textlcd/by-label" };
static struct opt opt_contrast = { "contrast", 0, "LEVEL", "the contrast to start with, 1 to 50" };
static struct opt opt_foreground = { "foreground", 0, NULL, "stay until a signal, as a service" };

static void check_label(const char *label)
{
	char copy[TEXTLCD_LABEL_SIZE];

	if (snprintf(copy, sizeof(copy), "%s", label) >= (int)sizeof(copy))
		fail_usage("--label is longer than %d bytes", TEXTLCD_LABEL_SIZE - 1);
	if (strchr(copy, '/') || utf8_disarm(copy))
		fail_usage("--label must have no slash and no control character");
	if (!label_reads_as_node(label))
		return;

	/* A service has its label from a stored file, and nobody is there to type another. */
	if (!opt_foreground.value)
		fail_usage(NODE_LABEL, label);
	warning(NODE_LABEL, label);
}

static int set_discipline(int fd, int number)
{
	return ioctl(fd, TIOCSETD, &number) ? -errno : 0;
}

/* Return: the N of the new /dev/lcdN. */
static unsigned int create_display(int fd, const char *path)
{
	int number = atoi(file_line("/sys/module/textlcd_tty/parameters/ldisc"));
	int error = set_discipline(fd, number ?: DEFAULT_DISCIPLINE);
	struct textlcd_info info;

	if (error == -EPERM)
		fail("no permission to attach a display\nUse sudo, or do without: --serial %s",
		     path);
	if (error == -EINVAL)
		fail("the kernel lacks the line discipline\n%s",
		     "Run 'sudo modprobe textlcd-tty'. If that fails, 'lcdctl doctor' says why.");
	if (error)
		fail("cannot attach %s: %s\n'dmesg' may say why.", path, strerror(-error));

	if (ioctl(fd, TEXTLCD_IOC_GET_INFO, &info)) {
		set_discipline(fd, N_TTY);
		fail("another driver has the line discipline %d\n%s", number ?: DEFAULT_DISCIPLINE,
		     "Give ours a free number: sudo modprobe textlcd-tty ldisc=NUMBER");
	}
	return info.index;
}

/* Return: the open node, which hangs up when the display goes. */
static int set_up(int fd, unsigned int index, const struct textlcd_panel *panel)
{
	char *path = format_string(DISPLAY_NODE, index);
	char contrast[12];
	int error, node;

	snprintf(contrast, sizeof(contrast), "%u", panel->default_contrast);
	error = file_write(textlcd_rom_name(panel->rom), SYSFS_DISPLAY "/rom", index);
	if (!error && opt_contrast.value)
		error = file_write(contrast, SYSFS_DISPLAY "/contrast", index);
	if (!error && opt_label.value)
		error = file_write(opt_label.value, SYSFS_DISPLAY "/label", index);
	if (!error) {
		node = open(path, O_RDONLY | O_CLOEXEC);
		error = node < 0 ? -errno : 0;
	}
	if (error) {
		set_discipline(fd, N_TTY);
		fail("cannot set up %s: %s\nCheck that /dev and /sys are mounted.", path,
		     strerror(-error));
	}
	free(path);
	return node;
}

/* The display stays after an error, since the driver goes on trying. A quick detach is none. */
static void await_glass(int node, unsigned int index)
{
	if (fsync(node) && errno != ENODEV)
		warning(DISPLAY_NODE " is attached, but shows nothing yet\n%s", index,
			display_explain("its port", -errno));
}

/*
 * A script reads this one line and goes on, so the pipe's closing later on is no stop. One that
 * has closed standard output does not want the line.
 */
static void announce(int fd, unsigned int index)
{
	FILE *output = stop_stream(STDOUT_FILENO);
	int error;

	fprintf(output, DISPLAY_NODE "\n", index);
	error = fclose(output) ? errno : 0;
	if (error && error != EBADF) {
		set_discipline(fd, N_TTY);
		fail("cannot write the output: %s\nThe display is not attached.", strerror(error));
	}
	if (!freopen("/dev/null", "w", stdout))
		fail("cannot open /dev/null: %s", strerror(errno));
}

/*
 * If the parent leads a terminal's session, as under "ssh -t", its end sends SIGHUP to the child
 * unless that has left the session by then. Ignoring the signal for a moment discards it.
 */
static void go_to_background(void)
{
	struct sigaction hang_up;

	if (daemon(0, 0))
		fail("cannot go to the background: %s", strerror(errno));
	sigaction(SIGHUP, &(struct sigaction){ .sa_handler = SIG_IGN }, &hang_up);
	sigaction(SIGHUP, &hang_up, NULL);
}

static void run_attach(int argc, char **argv)
{
	struct textlcd_panel panel;
	struct winsize size;
	unsigned int index;
	int fd, node, error;
	struct spec spec;

	check_usage(spec_from_serial_flags(&spec, argv[0]));
	check_usage(spec_panel(&spec, &panel));
	size = (struct winsize){ .ws_row = panel.rows, .ws_col = panel.cols };
	if (opt_device.value || opt_gpio.value || opt_i2c.value || opt_serial.value)
		fail_usage("attach takes the port as its argument, and no other display");
	check_label(opt_label.value ?: "");
	panel.default_contrast = option_number(&opt_contrast, panel.min_contrast,
					       panel.max_contrast, panel.default_contrast);

	check_problem(port_claim(argv[0], &fd));
	error = port_set_baud(fd, spec_baud(&spec));
	if (error)
		fail("%s", port_explain_baud(argv[0], spec_baud(&spec), error));
	if (ioctl(fd, TIOCSWINSZ, &size))
		fail("cannot set the size on %s: %s", argv[0], strerror(errno));

	stop_catch();
	index = create_display(fd, argv[0]);
	node = set_up(fd, index, &panel);
	/* After a detach, the next attach must not find the port still taken. */
	flock(fd, LOCK_UN);
	await_glass(node, index);
	announce(fd, index);
	if (!opt_foreground.value)
		go_to_background();

	if (!stop_poll(node, 0, FOREVER))
		set_discipline(fd, N_TTY);
}

const struct command attach_command = {
	.name = "attach",
	.arguments = "TTY",
	.summary = "Make a Newhaven module on a serial port a /dev/lcdN",
	.details = "It prints the new node, and holds the port until 'lcdctl detach' or a signal.\n"
		   "--baud (9600), --size (20x2) and --rom (a00) describe the module.",
	.example = "sudo lcdctl attach --size 20x4 --label front /dev/ttyUSB0",
	.lasting = WORDS("attach --foreground TTY"),
	.options = OPTIONS(&opt_label, &opt_contrast, &opt_foreground),
	.min_args = 1,
	.max_args = 1,
	.run = run_attach,
};

/* Return: the port of the display that the options choose, as a new string. */
static char *find_port(void)
{
	struct display *display = open_chosen(false);
	const char *port = display->info.port;
	unsigned int number;

	if (strcmp(display->info.bus, "tty"))
		fail("%s is on the bus '%s', and was not attached\n%s", display->name,
		     display->info.bus, "Name the serial port, or choose another display with -d.");
	check_problem(display_close(display));

	if (sscanf(port, "pts%u", &number) == 1)
		return format_string("/dev/pts/%u", number);
	return format_string("%s%s", strchr(port, '/') ? "" : "/dev/", port);
}

static void run_detach(int argc, char **argv)
{
	char *path = argc ? format_string("%s", argv[0]) : find_port();
	struct textlcd_info info;
	int fd, error;

	check_problem(port_open(path, &fd));
	if (ioctl(fd, TEXTLCD_IOC_GET_INFO, &info))
		fail("%s has no display attached\n'lcdctl list' shows the ports that have.", path);
	error = set_discipline(fd, N_TTY);
	if (error)
		fail("cannot detach %s: %s", path, strerror(-error));
	close(fd);
	free(path);
}

const struct command detach_command = {
	.name = "detach",
	.arguments = "[TTY]",
	.summary = "Undo attach",
	.details = "Without TTY, it detaches the display that -d chooses.",
	.example = "sudo lcdctl detach /dev/ttyUSB0",
	.max_args = 1,
	.run = run_detach,
};
