// SPDX-License-Identifier: GPL-2.0
/*
 * driver/attach/configfs.c describes the files. A folder's name starts with the process that
 * made it, so that no other takes it for a leftover while it is being filled in.
 */
#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <unistd.h>

#include "attach.h"
#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/bus/gpio-pins.h"
#include "lib/bus/i2c-dev.h"
#include "lib/display/sysfs.h"
#include "refusal.h"

#define CONFIGFS	"/sys/kernel/config"
#define FOLDERS		CONFIGFS "/textlcd"
#define MODULE		"textlcd-attach"

static char *load_modules(const struct entry *entry)
{
	bool on_i2c = entry->port == PORT_I2C;
	const char *missing = NULL;

	/* Any of them may be built in, so only what is there afterwards counts. */
	if (program_exists("modprobe"))
		program_run_quietly(WORDS("modprobe", "-qa", MODULE, entry->driver,
					  on_i2c ? "i2c-dev" : NULL));
	if (!file_exists(FOLDERS))
		mount("configfs", CONFIGFS, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);

	if (!file_exists("/sys/bus/%s/drivers/%s", on_i2c ? "i2c" : "platform", entry->driver))
		missing = entry->driver;
	if (!file_exists(FOLDERS))
		missing = MODULE;
	if (!missing)
		return NULL;
	return format_string("the kernel lacks the module %s\n%s", missing,
			     "Install textlcd's modules for this kernel; 'lcdctl doctor' says what is wrong.");
}

static char *describe(const char *folder, const char *file, const char *name, const char *value)
{
	int error = file_write(format_string("%s %s", name, value), "%s/%s", folder, file);

	if (!error)
		return NULL;
	return format_string("cannot give the kernel the display's %s: %s", name, strerror(-error));
}

static char *describe_properties(const char *folder, const struct property *each)
{
	char *problem = NULL;

	for (; each && !problem; each = each->next) {
		if (each->kind == KIND_SWITCH)
			problem = describe(folder, "flag", each->name, "");
		else
			problem = describe(folder, each->kind == KIND_TEXT ? "string" : "numbers",
					   each->name, each->value);
	}
	return problem;
}

static char *describe_lines(const char *folder, const struct gpio_pins *pins)
{
	static const char *const lists[GPIO_SIGNALS] = {
		[0 ... 7] = "data",
		[GPIO_SIGNAL(SET_RS)] = "rs",
		[GPIO_SIGNAL(SET_E) ... GPIO_SIGNAL(SET_E2)] = "enable",
		[GPIO_SIGNAL(SET_RW)] = "rw",
		[GPIO_SIGNAL(SET_BL)] = "backlight",
	};
	const char *list = "";
	char *problem = NULL;
	int index = 0;

	for (int signal = 0; signal < GPIO_SIGNALS && !problem; signal++) {
		const char *label = pins->chips[signal] ? lines_label(pins->chips[signal]) : NULL;

		if (!label)
			continue;
		if (gpio_label_is_shared(label))
			return format_string("two GPIO chips have the label %s\n%s", label,
					     "The kernel finds a display's lines by that label, so unplug the other chip.");
		index = strcmp(list, lists[signal]) ? 0 : index + 1;
		list = lists[signal];
		problem = describe(folder, "line", list,
				   format_string("%d %u %s", index, pins->lines[signal], label));
	}
	return problem;
}

static char *prepare_gpio(const char *folder, const struct spec *spec,
			  const struct gpio_board *board)
{
	struct gpio_pins pins;
	char *problem = gpio_pins_open(&pins, spec, board);

	if (!problem)
		problem = gpio_pins_check_free(&pins, ~0U);
	if (!problem)
		problem = describe_lines(folder, &pins);
	gpio_pins_close(&pins);
	return problem;
}

/* A kernel without i2c-dev has only the probe's own checks. */
static char *prepare_i2c(struct spec *spec)
{
	char *problem = i2c_adapter_find(spec);
	struct i2c_dev dev;

	if (problem)
		return problem;
	if (entry_board(spec->entry) &&
	    !catalogue_may_read(spec_address(spec), spec->chip_is_named))
		return format_string("the chip at 0x%02x may not be a backpack's\n%s %s.",
				     spec_address(spec),
				     "The driver reads it, which can hang another. If it is one, give --model",
				     spec->entry->model);
	if (file_exists(SYSFS_I2C "/i2c-%u", spec->bus) && !file_exists("/dev/i2c-%u", spec->bus))
		return NULL;

	problem = i2c_dev_open(&dev, spec);
	if (problem)
		return problem;
	if (spec_is_newhaven(spec))
		i2c_dev_warn_of_speed(&dev);
	if (spec_is_newhaven(spec) && !dev.hz)
		warning("%s\n%s",
			"the bus's clock is unknown, and the module loses characters above 50 kHz",
			"Most adapters run at 100 kHz or more. If yours must, use the module's serial input.");
	i2c_dev_close(&dev);
	return NULL;
}

static char *make_device(const char *folder, const struct spec *spec,
			 const struct property *properties)
{
	const char *type = strchr(spec->entry->compatible, ',') + 1;
	int error, log = refusal_listen();
	char *problem = NULL;

	if (spec->entry->port == PORT_GPIO)
		error = file_write("1", "%s/gpio", folder);
	else
		error = file_write(format_string("%s %u %u", type, spec->bus, spec_address(spec)),
				   "%s/i2c", folder);

	if (error == -ENXIO)
		problem = refusal_explain(log, spec->entry->driver, properties);
	else if (error == -EBUSY)
		problem = format_string("another device has 0x%02x on i2c-%u\n%s " SYSFS_I2C "/%s.",
					spec_address(spec), spec->bus, "Remove it first: it is",
					i2c_device_name(spec->bus, spec_address(spec)));
	else if (error)
		problem = format_string("cannot attach the display: %s", strerror(-error));
	close(log);
	return problem;
}

/* Return: the display that has the folder's device, or NO_DISPLAY. */
static int display_of(const char *folder)
{
	char device[64];

	file_read(device, sizeof(device), "%s/device", folder);
	device[strcspn(device, "\n")] = 0;
	return *device ? node_with("port", device) : NO_DISPLAY;
}

static char *fill_in(struct attachment *made, struct spec spec, const struct gpio_board *board)
{
	const struct property *properties = spec_properties(&spec);
	char *problem;
	int index;

	if (spec.entry->port == PORT_GPIO)
		problem = prepare_gpio(made->folder, &spec, board);
	else
		problem = prepare_i2c(&spec);
	if (!problem)
		problem = describe_properties(made->folder, properties);
	if (!problem)
		problem = make_device(made->folder, &spec, properties);
	if (problem)
		return problem;

	index = display_of(made->folder);
	if (index == NO_DISPLAY)
		return format_string("the display went away as it was attached");
	made->index = index;
	return NULL;
}

char *attachment_create(struct attachment *made, const struct spec *spec,
			const struct gpio_board *board)
{
	char *problem;

	if (geteuid())
		return format_string("no permission to attach a display\n%s",
				     "Use sudo, or do without: the other commands take the same options.");
	problem = load_modules(spec->entry);
	if (problem)
		return problem;

	attachments_tidy();
	made->folder = mkdtemp(format_string(FOLDERS "/%d-XXXXXX", getpid()));
	if (!made->folder)
		return format_string("cannot make a folder in " FOLDERS ": %s", strerror(errno));

	problem = fill_in(made, *spec, board);
	if (problem)
		rmdir(made->folder);
	return problem;
}

bool attachment_find(struct attachment *found, unsigned int index)
{
	glob_t folders = {};

	*found = (struct attachment){ .index = index };
	glob(FOLDERS "/*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (display_of(folders.gl_pathv[i]) == (int)index)
			found->folder = format_string("%s", folders.gl_pathv[i]);
	globfree(&folders);
	return found->folder;
}

bool attachment_exists(const struct attachment *attachment)
{
	char device[64];

	return file_read(device, sizeof(device), "%s/device", attachment->folder);
}

char *attachment_remove(const struct attachment *attachment)
{
	if (!rmdir(attachment->folder) || errno == ENOENT)
		return NULL;
	if (errno == EACCES)
		return format_string("no permission to detach a display\nUse sudo.");
	return format_string("cannot remove %s: %s", attachment->folder, strerror(errno));
}

void attachments_tidy(void)
{
	glob_t folders = {};

	glob(FOLDERS "/[1-9]*-??????", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		const char *folder = folders.gl_pathv[i];

		if (kill(atoi(folder + strlen(FOLDERS "/")), 0) && display_of(folder) == NO_DISPLAY)
			rmdir(folder);
	}
	globfree(&folders);
}
