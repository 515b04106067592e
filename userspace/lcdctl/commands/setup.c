// SPDX-License-Identifier: GPL-2.0
/*
 * From a display that is plugged in to one that is there at every boot. setup/ has the steps.
 */

#include <unistd.h>

#include "command.h"
#include "lcdctl/setup/ask.h"
#include "lcdctl/setup/changes.h"
#include "lcdctl/setup/setup.h"
#include "lcdctl/setup/trial.h"
#include "lcdctl/setup/units.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/dtbo.h"

#define STATUS_UNIT	"textlcd-status@"
#define HELP_WIDTH	76

static void (*const locate[PORTS])(struct setup *setup) = {
	[PORT_I2C] = locate_i2c,
	[PORT_GPIO] = locate_gpio,
	[PORT_USB] = locate_usb,
	[PORT_UART] = locate_uart,
	[PORT_SPI] = locate_spi,
};

static void check_mounted(void)
{
	if (boot_unmounted())
		fail("the boot partition is not mounted at %1$s\nMount it: sudo mount %1$s",
		     boot_unmounted());
}

/* These checks come as soon as the type is known, so that nobody answers questions in vain. */
static void check_system(struct setup *setup, const char *overlay)
{
	if (overlay)
		check_mounted();
	if (overlay && !boot_directory())
		fail("there is no config.txt in /boot/firmware or /boot\n%s",
		     "Mount the boot partition. Any board but a Pi needs a device tree of yours.");
	if (overlay && !setup_dry_run.value)
		changes_need_writable(boot_directory());
	if (overlay && !dtbo_has_parameter(&setup->config, overlay, NULL)) {
		warning("%s%s.dtbo is not installed\nRun 'sudo make install' before you reboot.",
			boot_overlay_prefix(&setup->config), overlay);
		setup->lacks = "its overlay";
	}
}

/* A label that is stored already stays in use, since programs may have its path. */
static void check_label(const struct setup *setup)
{
	if (label_reads_as_node(setup->label) && !edit_knows_label(setup))
		fail_usage("the label '%s' reads as a node, so -d could not tell them apart\n%s",
			   setup->label, "Choose a word, such as 'front'.");
}

/* With --yes, setup leaves a display alone that the driver is already using. */
static void free_for_trial(struct setup *setup)
{
	int index = node_with("port", setup->device);

	if (setup->bound && index == NO_DISPLAY && !earlier_is_stock(&setup->earlier))
		fail("another driver has %s, so that is not the display\n%s", setup->device,
		     "If it is, take that driver's overlay out of config.txt, and reboot.");

	if (setup_dry_run.value)
		setup->no_trial = "this is a dry run";
	if (!setup->bound || setup->no_trial)
		return;

	if (index == NO_DISPLAY)
		setup->no_trial = "the stock driver has it until the next boot";
	else if (!opt_yes.value &&
		 ask_yes(&opt_yes, "The driver is already using this display as " DISPLAY_NODE
			 ".\nBorrow it for some tests?", index))
		trial_borrow(index);
	else
		setup->no_trial = "the kernel has it";
}

/* @index is the N of the display's /dev/lcdN now, or NO_DISPLAY. */
static const char *choose_status_unit(const struct setup *setup, int index)
{
	unsigned int now = index == NO_DISPLAY ? node_next() : index;
	const char *before = NULL;

	for (const char *const *unit = setup->units_before; *unit; unit++)
		if (!strncmp(*unit, STATUS_UNIT, strlen(STATUS_UNIT)))
			before = *unit;

	if (setup_status.value ? strcasecmp(setup_status.value, "yes") : !before)
		return NULL;
	if (*setup->label)
		return format_string(STATUS_UNIT "%s.service",
				     unit_instance(format_string(BY_LABEL "%s", setup->label)));

	/* With several displays the numbers go by the order of probing. */
	if (before && setup->other_displays)
		return before;
	return format_string(STATUS_UNIT "lcd%u.service", min(now, setup->other_displays));
}

/* Return: false on a dry run. */
static bool write_if_agreed(struct setup *setup, const char *unchanged)
{
	setup->changed = changes_show();
	if (!setup->changed)
		say("\n%s", unchanged);
	if (setup_dry_run.value) {
		say("\nThis was a dry run: nothing was changed.");
		return false;
	}
	if (setup->changed && !ask_yes(&opt_yes, "\nWrite that?"))
		fail("no file was changed");
	changes_write();
	return true;
}

static void undo(struct setup *setup)
{
	check_mounted();
	edit_undo(setup, setup_label.value);
	autoload_follow(setup);
	if (!write_if_agreed(setup, "There are no lines of setup's to take out."))
		return;
	deactivate(setup);
	if (setup->changed)
		say("\nThat holds from the next boot on.");
}

/* Return: the N of /dev/lcdN if the kernel has the display that the user has seen work. */
static int find_display(struct setup *setup, const struct entry *type)
{
	int index;

	atexit(trial_end);
	for (;;) {
		setup->spec = flags_spec(setup->other_type ?: type);
		setup->other_type = NULL;
		locate[type->port](setup);
		index = node_with("port", setup->device);
		free_for_trial(setup);
		if (settle(setup))
			return index;

		/* Only a search on I2C can have another candidate. */
		trial_end();
		if (type->port != PORT_I2C || opt_i2c.value)
			fail("%s", setup->trial_failed);
	}
}

static void set_up(struct setup *setup)
{
	const struct entry *type;
	int index;

	setup->usual = earlier_by_label(&setup->config, setup->label);
	check_label(setup);
	if (!check_module() && !module_awaits_other_kernel())
		setup->lacks = "the module textlcd";
	fflush(stdout);
	type = flags_type() ?: type_choose(setup);
	flags_check_suit(type);
	check_system(setup, type->overlay);
	index = find_display(setup, type);

	edit_undo(setup, setup->label);
	setup->other_displays = edit_count_others(setup);
	setup->status_unit = choose_status_unit(setup, index);
	edit_add(setup);
	autoload_follow(setup);
	if (!write_if_agreed(setup, "The files have the right lines already."))
		return;
	trial_end();
	activate(setup);
}

static void run_setup(int argc, char **argv)
{
	struct setup setup = { .label = setup_label.value ?: "" };

	flags_check();
	if (geteuid() && !setup_dry_run.value)
		fail("setup needs root\nUse sudo. --dry-run shows what it would do.");
	stop_catch();
	if (boot_directory())
		setup.config = config_read(boot_config_path(), changes_read);
	check_problem(setup.config.problem);

	if (setup_undo.value)
		undo(&setup);
	else
		set_up(&setup);
}

/* This goes on from the last line of the details. */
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
	.details = "It looks for the display, asks what you see, and shows its lines for\n"
		   "config.txt before it writes them. --gpio, --i2c, --serial, --size and --rom",
	.more_details = print_types,
	.example = "sudo lcdctl setup",
	.options = OPTIONS(&setup_type, &setup_cs, &setup_contrast, &setup_label, &setup_status,
			   &opt_yes, &setup_dry_run, &setup_undo),
	.run = run_setup,
};
