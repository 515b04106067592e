// SPDX-License-Identifier: GPL-2.0
/*
 * From a display that is plugged in to one that is there at every boot. setup/ has the steps.
 */

#include <stdlib.h>
#include <unistd.h>

#include "command.h"
#include "lcdctl/cli/flags.h"
#include "lcdctl/setup/find.h"
#include "lcdctl/setup/recording.h"
#include "lcdctl/setup/samples.h"
#include "lcdctl/setup/try.h"
#include "lib/base/stop.h"

#define LABEL_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define HELP_WIDTH		76

static struct opt opt_type = {
	"type", 0, "NAME", "what is connected, such as backpack or gpio", .once = true
};

static struct opt opt_cs = { "cs", 0, "NUMBER", "on SPI: the chip select, 0 or 1", .once = true };
static struct opt opt_contrast = { "contrast", 0, "LEVEL", "for a module without a potentiometer" };
static struct opt opt_label = {
	"label", 0, "NAME", "a name, which keeps it apart from other displays"
};

static struct opt opt_status = { "status", 0, "yes|no", "show the status screen at every boot" };
static struct opt opt_yes = { "yes", 'y', NULL, "ask nothing: take the defaults, and write" };
static struct opt opt_dry_run = { "dry-run", 'n', NULL, "show the lines, and change nothing" };
static struct opt opt_undo = { "undo", 0, NULL, "take out what setup has added" };

/* A label goes into config.txt, a unit's name and a command line, so it must be safe in all. */
static void check_label(const char *label)
{
	if (!*label || *label == '-' || label[strspn(label, LABEL_CHARACTERS)] ||
	    strlen(label) >= TEXTLCD_LABEL_SIZE)
		fail_usage("--label must be up to %d letters, digits, - and _",
			   TEXTLCD_LABEL_SIZE - 1);
}

static struct request read_options(void)
{
	struct request request = {
		.gpio = opt_gpio.value, .i2c = opt_i2c.value, .i2c_keys = i2c_flag_keys(),
		.serial = opt_serial.value, .chip_select = opt_cs.value, .model = opt_model.value,
		.contrast = opt_contrast.value, .label = opt_label.value ?: "",
		.yes = opt_yes.value, .dry_run = opt_dry_run.value,
	};
	struct opt *const *excluded = OPTIONS(&opt_i2c, &opt_gpio, &opt_serial, &opt_cs, &opt_type);
	const struct entry *types[MAX_NAMES];
	const char *names[MAX_NAMES];

	if (opt_label.value)
		check_label(opt_label.value);
	if (opt_status.value)
		request.status = parse_word("--status", opt_status.value, WORDS("yes", "no")) ?
				 STATUS_SCREEN_NO : STATUS_SCREEN_YES;
	if (opt_device.value)
		fail_usage("setup takes no --device\nGive --gpio, --i2c or --serial, or none.");
	while (*excluded)
		options_exclude(&opt_undo, *excluded++);
	if (geteuid() && !request.dry_run)
		fail("setup needs root\nUse sudo. --dry-run shows what it would do.");

	catalogue_types(names, types);
	if (opt_type.value)
		request.type = types[parse_word("--type", opt_type.value, names)];
	if (!opt_undo.value)
		check_usage(spec_add_flags(&request.flags));
	return request;
}

static void set_up(const struct request *request)
{
	struct recording rec = recording_begin(request);
	struct search search = find_type(request);
	struct trial trial;
	struct found found;

	recording_choose_form(&rec, search.type);
	atexit(samples_end);
	for (;;) {
		trial = try_display(request, find_display(&search, &found), &found);
		if (!trial.failure)
			break;
		find_rule_out(&search, trial.failure, trial.has_registers);
	}

	if (!recording_write(&rec, &trial.spec, &found))
		return;
	samples_end_for_good();
	recording_start(&rec, trial.works);
}

static void run_setup(int argc, char **argv)
{
	struct request request = read_options();

	stop_catch();
	if (opt_undo.value)
		recording_undo(&request);
	else
		set_up(&request);
}

/* The list goes on from the last line of the details. */
static void print_types(void)
{
	int column = printf("are answers too. The types are");
	const struct entry *types[MAX_NAMES];
	const char *names[MAX_NAMES];

	catalogue_types(names, types);
	for (size_t i = 0; names[i]; i++) {
		const char *after = !names[i + 1] ? ".\n" : names[i + 2] ? "," : " and";
		bool fits = column + 1 + strlen(names[i]) + strlen(after) <= HELP_WIDTH;

		putchar(fits ? ' ' : '\n');
		column = (fits ? column + 1 : 0) + printf("%s%s", names[i], after);
	}
}

const struct command setup_command = {
	.name = "setup",
	.summary = "Find a display, try it, and have it there at every boot",
	.details = "It looks for the display, asks what you see, and shows its changes to\n"
		   "files before it writes them. --gpio, --i2c, --serial, --size and --rom",
	.more_details = print_types,
	.example = "sudo lcdctl setup",
	.options = OPTIONS(&opt_type, &opt_cs, &opt_contrast, &opt_label, &opt_status, &opt_yes,
			   &opt_dry_run, &opt_undo),
	.run = run_setup,
};
