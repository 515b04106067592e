// SPDX-License-Identifier: GPL-2.0
/*
 * attach. A display on I2C or GPIO stays by itself, and one on a tty while its port is open.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lib/attach/attach.h"
#include "lib/attach/discipline.h"
#include "lib/attach/hotplug.h"
#include "lib/base/stop.h"
#include "lib/base/utf8.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"
#include "lib/spec/parse.h"
#include "lib/spec/properties.h"
#include "pi/claims.h"

/* An adapter may be announced before it works. The waits between tries double from this one. */
#define FIRST_PAUSE_MS	500
#define TRIES		6

#define NODE_LABEL \
	"the label '%s' reads as a node's number, so -d may find it ambiguous\n" \
	"Take a word, such as front."

static struct opt opt_label = { "label", 0, "NAME", "a name for -d and /dev/textlcd/by-label" };
static struct opt opt_contrast = { "contrast", 0, "LEVEL", "the contrast to start with" };
static struct opt opt_param = {
	"param", 0, "NAME=VALUE", "an overlay's parameter, such as repair_ms=0; repeatable"
};

static struct opt opt_foreground = { "foreground", 0, NULL, "stay until a signal, as a service" };
static struct opt opt_wait = {
	"wait", 0, NULL, "likewise, and attach whenever the adapter is plugged in"
};

/**
 * struct attached - a display that this program has made
 * @attachment: its number, and on I2C or GPIO its folder
 * @port: on a tty, that
 * @node: the open node, which hangs up when the display goes
 */
struct attached {
	struct attachment attachment;
	int port;
	int node;
};

static bool is_service(void)
{
	return opt_foreground.value || opt_wait.value;
}

static void check_label(const char *label)
{
	char copy[TEXTLCD_LABEL_SIZE];

	if (snprintf(copy, sizeof(copy), "%s", label) >= (int)sizeof(copy))
		fail_usage("--label is longer than %d bytes", TEXTLCD_LABEL_SIZE - 1);
	if (strchr(copy, '/') || utf8_disarm(copy))
		fail_usage("--label must have no slash and no control character");
	if (*label && node_with("label", label) != NO_DISPLAY)
		warning("another display has the label '%s', so -d cannot tell them apart", label);
	if (!label_reads_as_node(label))
		return;

	/* A service has its label from a stored file, and nobody is there to type another. */
	if (!is_service())
		fail_usage(NODE_LABEL, label);
	warning(NODE_LABEL, label);
}

static void read_place(struct spec *spec, const char *tty)
{
	bool has_other = opt_device.value || opt_serial.value || opt_virtual.value;

	if (tty && (has_other || opt_gpio.value || opt_i2c.value))
		fail_usage("attach takes the port as its argument, and no other display");
	if (!tty && (has_other || (!opt_gpio.value && !opt_i2c.value)))
		fail_usage("attach needs --i2c, --gpio, or a serial port as its argument");
	if (tty && opt_wait.value)
		fail_usage("--wait is for --i2c and --gpio\n%s",
			   "The service textlcd-attach@ does that for a serial port.");

	check_usage(tty ? spec_from_serial_flags(spec, tty) : spec_from_flags(spec));
	if (spec->entry->port == PORT_I2C)
		spec_expect_backpack(spec);
}

/* What a display on I2C or GPIO can do depends on its wiring, and the driver checks that. */
static void check_levels(const struct spec *spec)
{
	const char *brightness = overlay_get(&spec->others, "brightness");
	struct textlcd_panel panel;

	check_usage(spec_panel(spec, &panel));
	if (panel.max_contrast && spec_has(spec, SET_CONTRAST))
		parse_number("--contrast", spec->values[SET_CONTRAST].text, panel.min_contrast,
			     panel.max_contrast);
	if (panel.max_brightness && brightness)
		parse_number("brightness", brightness, 0, panel.max_brightness);
}

static void read_spec(struct spec *spec, const char *tty)
{
	read_place(spec, tty);
	for (const char **each = opt_param.values; each && *each; each++)
		check_usage(spec_parse_parameter(spec, *each));
	if (opt_label.value)
		spec->values[SET_LABEL].text = opt_label.value;
	if (opt_contrast.value)
		spec->values[SET_CONTRAST].text = opt_contrast.value;

	check_label(spec->values[SET_LABEL].text ?: "");
	check_levels(spec);
	if (opt_contrast.value)
		check_usage(spec_parse(spec, SET_CONTRAST, "--contrast", opt_contrast.value));
}

static void undo(const struct attached *display)
{
	if (display->attachment.folder)
		check_problem(attachment_remove(&display->attachment));
	else
		discipline_detach(display->port);
	close(display->node);
}

/*
 * A Newhaven module's probe sends nothing, so on I2C a failed first paint is a refusal too. A
 * service's display stays, as do the others, since the driver goes on trying. A detach is no error.
 */
static char *await_glass(const struct attached *display, const struct spec *spec)
{
	int error = fsync(display->node) ? -errno : 0;

	if (!error || error == -ENODEV)
		return NULL;
	if (spec->entry->port == PORT_I2C && error != -ETIMEDOUT && !opt_wait.value)
		return format_string("nothing answers at 0x%02x on i2c-%u\n%s", spec_address(spec),
				     spec->bus, "Check the wiring, the supply and the address.");
	warning(DISPLAY_NODE " is attached, but shows nothing yet\n%s", display->attachment.index,
		display_explain(spec->entry->port == PORT_USB ? "its port" : "its bus", error));
	return NULL;
}

/*
 * A script reads this one line and goes on, so the pipe's closing later on is no stop. One that
 * has closed standard output does not want the line.
 */
static char *announce(unsigned int index)
{
	FILE *output = stop_stream(STDOUT_FILENO);

	fprintf(output, DISPLAY_NODE "\n", index);
	if (fclose(output) && errno != EBADF)
		return format_string("cannot write the output: %s\nThe display is not attached.",
				     strerror(errno));
	if (!freopen("/dev/null", "w", stdout))
		return format_string("cannot open /dev/null: %s", strerror(errno));
	return NULL;
}

/* Return: NULL, or a problem, after which nothing is left. */
static char *attach(struct attached *display, const struct spec *spec)
{
	struct attachment *made = &display->attachment;
	char *problem, *path;

	*display = (struct attached){};
	if (spec->entry->port == PORT_USB)
		problem = discipline_attach(spec, &display->port, &made->index);
	else
		problem = attachment_create(made, spec, &pi_gpio_board);
	if (problem)
		return problem;

	path = format_string(DISPLAY_NODE, made->index);
	display->node = open(path, O_RDONLY | O_CLOEXEC);
	if (display->node < 0)
		problem = format_string("cannot set up %s: %s\nCheck that /dev is mounted.", path,
					strerror(errno));
	if (!problem)
		problem = await_glass(display, spec);
	if (!problem)
		problem = announce(made->index);
	if (problem)
		undo(display);
	return problem;
}

/* Return: whether the display went with its adapter, rather than by a signal or a detach. */
static bool hold(const struct attached *display)
{
	bool stopped = !stop_poll(display->node, 0, FOREVER);
	bool unplugged = display->attachment.folder && attachment_exists(&display->attachment);

	if (stopped || unplugged)
		undo(display);
	return unplugged && !stopped;
}

static void keep_attached(const struct spec *spec)
{
	int tries = 0, events = hotplug_listen();
	const char *known = "";

	if (events < 0)
		fail("cannot listen for adapters: %s", strerror(errno));
	while (!stop_requested()) {
		struct attached display;
		const char *problem = attach(&display, spec);

		if (problem && geteuid())
			fail("%s", problem);
		if (problem && strcmp(problem, known))
			warning("%s\n%s", problem,
				"This command tries again whenever an adapter is plugged in.");
		if (!problem && !hold(&display))
			return;

		known = problem ?: "";
		tries = problem ? tries + 1 : 0;
		if (hotplug_wait(events, tries < TRIES ? FIRST_PAUSE_MS << tries : FOREVER))
			tries = 0;
	}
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
	struct attached display;
	struct spec spec;

	read_spec(&spec, argc ? argv[0] : NULL);
	stop_catch();
	if (opt_wait.value) {
		keep_attached(&spec);
		return;
	}

	check_problem(attach(&display, &spec));
	if (!opt_foreground.value && !argc)
		return;
	if (!opt_foreground.value)
		go_to_background();
	hold(&display);
}

const struct command attach_command = {
	.name = "attach",
	.arguments = "[TTY]",
	.summary = "Make a display a /dev/lcdN, with no device tree",
	.details = "--i2c or --gpio says where it is, as in direct mode. It prints the new node.\n"
		   "For a Newhaven module on TTY, it holds that port until 'lcdctl detach'.",
	.example = "sudo lcdctl attach --i2c 1:0x27 --size 20x4 --label front",
	.lasting = WORDS("attach --foreground TTY"),
	.options = OPTIONS(&opt_label, &opt_contrast, &opt_param, &opt_foreground, &opt_wait),
	.max_args = 1,
	.run = run_attach,
};
