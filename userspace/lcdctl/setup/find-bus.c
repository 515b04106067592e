// SPDX-License-Identifier: GPL-2.0
/*
 * Which I2C bus a display is on, on a machine that is no Raspberry Pi. A PC has its memory and its
 * monitors on such buses, so the user picks one, and nothing here makes a transfer.
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "find.h"
#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/bus/i2c-adapter.h"

/* Without i2c-dev or without root, only the name can tell. */
static bool is_smbus_only(const struct i2c_adapter *adapter)
{
	int fd = open(format_string("/dev/i2c-%u", adapter->number), O_RDONLY | O_CLOEXEC);
	unsigned long functions = 0;

	if (fd < 0)
		return !strncmp(adapter->name, "SMBus", strlen("SMBus"));
	ioctl(fd, I2C_FUNCS, &functions);
	close(fd);
	return !(functions & I2C_FUNC_I2C);
}

/* Return: why the menu lacks @adapter, or NULL. */
static const char *why_left_out(const struct i2c_adapter *adapter)
{
	if (is_smbus_only(adapter))
		return "it is only an SMBus, which cannot drive a display";
	return adapter->is_monitors ? "it is a monitor's, so it takes --i2c" : NULL;
}

bool find_has_bus(void)
{
	struct i2c_adapter *adapters;

	for (size_t count = i2c_adapter_list(&adapters); count--;)
		if (!why_left_out(&adapters[count]))
			return true;
	return false;
}

static size_t list_adapters(const struct request *request, struct i2c_adapter **adapters)
{
	size_t count = i2c_adapter_list(adapters);

	if (count && !request->dry_run && !file_exists("/dev/i2c-%u", (*adapters)->number))
		program_run(WORDS("modprobe", "i2c-dev"));
	return count;
}

bool find_ask_bus(struct search *search, const char *none)
{
	struct i2c_adapter *adapters;
	size_t total = list_adapters(search->request, &adapters);
	const char **menu = allocate((total + 2) * sizeof(*menu));
	struct spec usual = search->usual;
	int count = 0, fallback = -1, choice;

	for (size_t i = 0; i < total; i++) {
		const struct i2c_adapter *each = &adapters[i];
		const char *line = format_string("%s (i2c-%u)", each->name, each->number);
		const char *reason = why_left_out(each);

		if (reason) {
			say("%s is not offered: %s.", line, reason);
			continue;
		}
		if (usual.entry && usual.entry->port == PORT_I2C && !i2c_adapter_find(&usual) &&
		    usual.bus == each->number)
			fallback = count;
		adapters[count] = *each;
		menu[count++] = line;
	}
	if (!count)
		return false;

	menu[count] = none;
	say("\nSetup looks for the display on the I2C bus that you pick, and touches no other.");
	choice = ask_choice(search->request, "i2c", "Which bus is it on?", menu, fallback);
	search->has_bus = choice < count;
	if (search->has_bus)
		search->bus = adapters[choice].number;
	return search->has_bus;
}

void find_take_bus(struct search *search)
{
	struct spec *spec = &search->spec;
	struct i2c_adapter *adapter;
	size_t count = list_adapters(search->request, &adapter);

	if (!search->request->i2c) {
		if (!search->has_bus && !find_ask_bus(search, NULL))
			fail(NO_BUS_HERE);
		spec->bus = search->bus;
	}

	for (; count && adapter->number != spec->bus; count--)
		adapter++;
	if (!count)
		fail("%s", i2c_adapter_explain_missing(format_string("I2C bus %u", spec->bus)));
	if (is_smbus_only(adapter))
		fail("%s (i2c-%u) is only an SMBus, which cannot drive a display\n%s",
		     adapter->name, adapter->number, "Use another bus, such as a USB adapter's.");
	spec->bus_name = adapter->lasting_name;
}
