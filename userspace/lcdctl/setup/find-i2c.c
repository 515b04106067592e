// SPDX-License-Identifier: GPL-2.0
/*
 * Which address a display on I2C has, and what must be known about it before it is tried.
 */

#include <stdlib.h>
#include <unistd.h>

#include "find.h"
#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/bus/i2c-adapter.h"
#include "lib/bus/i2c-dev.h"
#include "lib/bus/i2c-scan.h"
#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "lib/spec/parse.h"
#include "lib/store/units.h"
#include "pi/header.h"
#include "pi/tree.h"
#include "protocol/newhaven.h"

/* Raspberry Pi's kernels give the header's bus this number, even while it is off. */
#define HEADER_BUS	1
#define GROVE_ADDRESS	0x3e
#define STANDARD_HZ	100000
#define BUS_TRIES	50
#define BUS_TRY_MS	100

static bool has_bus(unsigned int bus)
{
	return file_exists(SYSFS_I2C "/i2c-%u", bus);
}

static unsigned int header_bus(void)
{
	unsigned int bus;

	return sscanf(header_i2c_bus() ?: "", "/dev/i2c-%u", &bus) == 1 ? bus : HEADER_BUS;
}

/* The bus stays on until the next boot. From then on, the display's overlay turns the bus on. */
static void turn_on(const struct request *request, const struct spec *spec)
{
	const char *rate = format_string("i2c_arm_baudrate=%u", TEXTLCD_NEWHAVEN_I2C_HZ);

	if (header_i2c_bus() || request->dry_run || !program_exists("dtparam") ||
	    !ask_yes(request, "yes", "I2C is off. A display with the pins SDA and SCL needs it.\n"
		     "Turn it on, on GPIO 2 and 3?") ||
	    !program_run(WORDS("dtparam", "i2c_arm=on", spec_is_newhaven(spec) ? rate : NULL)))
		return;
	for (int tries = BUS_TRIES; tries && !header_i2c_bus(); tries--)
		stop_sleep(BUS_TRY_MS);
}

static void open_header_bus(struct search *search)
{
	const struct request *request = search->request;
	unsigned int bus = search->spec.bus;

	if (!request->i2c || (bus == HEADER_BUS && !has_bus(bus)))
		turn_on(request, &search->spec);
	if (!request->i2c)
		bus = header_bus();
	search->spec.bus = bus;

	if (!has_bus(bus) && bus != HEADER_BUS)
		fail("there is no I2C bus %u\nThe header's is %u.", bus, header_bus());
	if (bus != header_bus() && header_i2c_node() &&
	    !tree_node_of(format_string(SYSFS_I2C "/i2c-%u", bus)))
		fail("i2c-%u is not in the device tree, so no overlay can put a display there\n"
		     "Run 'sudo lcdctl attach' with --i2c and --size.\n" DISPLAY_UNIT_HINT, bus);
	if (!has_bus(bus))
		search->found.no_trial = "I2C is off until the next boot";
	else if (!file_exists("/dev/i2c-%u", bus) && !request->dry_run)
		program_run(WORDS("modprobe", "i2c-dev"));
	header_name_i2c_bus(&search->spec);
}

/* An address that a driver holds counts only if that driver is ours or the stock one. */
static enum presence look_at(const struct search *search, u8 address)
{
	struct spec there = search->spec;
	enum presence presence = scan_address(there.bus, address);

	if (presence != PRESENCE_HAS_DRIVER)
		return presence;
	spec_set(&there, SET_ADDRESS, address);
	return node_with("port", i2c_device_name(there.bus, address)) != NO_DISPLAY ||
	       configured_find(&search->config, &there).entry ? PRESENCE_ANSWERS : PRESENCE_NONE;
}

static void warn_of_trial(const struct spec *spec)
{
	if (entry_board(spec->entry))
		say("Trying a chip switches its pins, and any relay or motor that is on them.");
	else
		say("Trying a chip sends it commands, which would upset another kind of chip.");
}

/*
 * Fills @found with the addresses that answer and have not been tried yet.
 * Return: those that the adapter cannot look at safely, as text.
 */
static const char *list_answering(const struct search *search, u8 found[MAX_ADDRESSES + 1])
{
	const char *names = "", *unseen = "";
	size_t count = 0;

	for (const u8 *each = search->spec.entry->addresses; *each; each++) {
		enum presence presence = PRESENCE_NONE;

		if (!search->tried[*each])
			presence = look_at(search, *each);
		if (presence == PRESENCE_UNKNOWN)
			unseen = format_string("%s 0x%02x", unseen, *each);
		if (presence != PRESENCE_ANSWERS)
			continue;
		names = format_string("%s%s0x%02x", names, count ? ", " : "", *each);
		found[count++] = *each;
	}
	found[count] = 0;
	if (count > 1)
		say("\nSeveral chips answer: %s. The likeliest comes first.", names);
	return unseen;
}

/* Return: the address that the user confirms, or 0. */
static u8 offer_addresses(const struct search *search)
{
	const struct entry *entry = search->spec.entry;
	u8 found[MAX_ADDRESSES + 1];
	const char *unseen = list_answering(search, found);

	/* A backpack is read next, which at some addresses the user must have allowed. */
	if (*found && !search->request->dry_run)
		warn_of_trial(&search->spec);
	for (const u8 *each = found; *each; each++)
		if (ask_yes(search->request, "i2c",
			    "Something answers at 0x%02x. Is that the display%s?", *each,
			    entry_is_backpack(entry) ? "'s backpack" : ""))
			return *each;
	check_problem(search->failure);

	if (!entry_has_address(entry, GROVE_ADDRESS) &&
	    look_at(search, GROVE_ADDRESS) == PRESENCE_ANSWERS)
		say("What answers at 0x%02x is most often a Grove or an ST7032, which is another\n"
		    "type. Do not give that address unless you are sure.", GROVE_ADDRESS);
	else if (!*found)
		say("No %s answers on I2C. If you have one, it may have a loose wire.\n" SCAN_CURE,
		    entry_is_backpack(entry) ? "backpack" : "such display");
	if (*unseen)
		say("This adapter has no safe way to look at%s.", unseen);
	return 0;
}

/* An empty answer leaves the address open. The 0x may be left out if that leaves no doubt. */
static const char *take_address(struct spec *spec, const char *text)
{
	char *end;
	unsigned long hex = strtoul(text, &end, 16), decimal = strtoul(text, NULL, 10);
	const char *problem;

	if (!*text)
		return NULL;
	if (!*end && hex < I2C_ADDRESSES && entry_has_address(spec->entry, hex) &&
	    !entry_has_address(spec->entry, decimal))
		text = format_string("0x%02lx", hex);

	problem = spec_parse(spec, SET_ADDRESS, "the address", text);
	if (!problem && scan_address(spec->bus, spec_address(spec)) == PRESENCE_NONE)
		return format_string("nothing answers at 0x%02x", spec_address(spec));
	return problem;
}

/* Return: why the bus cannot be searched, or NULL. */
static const char *check_bus(unsigned int bus)
{
	const char *path = format_string("/dev/i2c-%u", bus);

	return access(path, R_OK | W_OK) ? explain_open(path, errno) : NULL;
}

static void ask_address(struct search *search)
{
	struct spec *spec = &search->spec;
	const char *problem = check_bus(spec->bus);

	if (problem) {
		say("The display cannot be looked for: %s", problem);
		ask_into(search->request, "i2c", "What is its address?",
			 format_string("0x%02x", spec_address(spec)), spec, take_address);
	}

	while (!spec_has(spec, SET_ADDRESS)) {
		u8 found = search->confirmed ? search->confirmed : offer_addresses(search);

		search->confirmed = 0;
		if (found)
			spec_set(spec, SET_ADDRESS, found);
		else
			ask_into(search->request, "i2c",
				 "Press Enter to look again, or give the address to try:", NULL,
				 spec, take_address);
	}
}

bool find_backpack(struct search *search)
{
	if (machine_is_pi()) {
		open_header_bus(search);
		if (!header_i2c_bus())
			return false;
	} else {
		if (!find_ask_bus(search, "None of these: it is on GPIO pins or a serial port"))
			return false;
		find_take_bus(search);
	}

	if (!check_bus(search->spec.bus))
		search->confirmed = offer_addresses(search);
	/* If nothing was found, the user may want another bus next. */
	search->has_bus = search->confirmed;
	return search->confirmed;
}

static const struct variant *ask_variant(const struct request *request, const struct spec *spec)
{
	const struct variant *variants = entry_variants(spec->entry);
	const char *menu[MAX_NAMES] = {};

	if (request->yes || !variants->what)
		return variants;

	for (size_t i = 0; variants[i].what; i++) {
		u8 address = variants[i].address;

		menu[i] = variants[i].what;
		if (address && scan_address(spec->bus, address) >= PRESENCE_ANSWERS)
			menu[i] = format_string("%s: something answers at its light's 0x%02x",
						menu[i], address);
	}
	return &variants[ask_choice(request, "i2c", spec->entry->question, menu, -1)];
}

static void choose_keys(struct search *search)
{
	const struct request *request = search->request;
	struct spec *spec = &search->spec, *previous = &search->found.previous;
	bool again = configured_is_like(previous, spec);
	const char *problem = again ? spec_check_keys(previous) : NULL;
	const char *keys = again && !problem ? spec_format_keys(previous) : NULL;

	if (problem && request->yes)
		fail_usage("the stored wiring is wrong: %s\nGive the wiring in --i2c.",
			   problem);
	if (problem)
		say("The earlier wiring is not taken over: %s", problem);

	/* Only a board that has no usual wiring is incomplete without keys. */
	search->found.wiring_is_open = !spec_check_keys(spec);
	if (!search->found.wiring_is_open && !request->yes) {
		ask_into(request, "i2c",
			 "Which pins, as in rs=8,e=9,d4=10,d5=11,d6=12,d7=13 (8 is B0)?", keys,
			 spec, spec_parse_keys);
		return;
	}
	if (spec->entry->question && !(again && request->yes))
		keys = ask_variant(request, spec)->keys;
	check_usage(spec_parse_keys(spec, keys));
}

/* The bus's clock is set only when the adapter is probed. */
static void check_clock(struct search *search)
{
	char *node = tree_node_of(format_string(SYSFS_I2C "/i2c-%u", search->spec.bus));

	if (spec_is_newhaven(&search->spec) && node &&
	    (tree_cell(node, "clock-frequency") ?: STANDARD_HZ) > TEXTLCD_NEWHAVEN_I2C_HZ) {
		search->found.no_trial = "the bus is too fast for it until the next boot";
		search->found.needs_reboot = true;
	}
}

void find_on_i2c(struct search *search)
{
	const struct request *request = search->request;
	struct spec *spec = &search->spec;

	if (request->i2c)
		check_usage(spec_parse_place(spec, request->i2c));
	else
		ask_need_user(request, "i2c");
	check_problem(i2c_adapter_find(spec));
	if (machine_is_pi())
		open_header_bus(search);
	else
		find_take_bus(search);
	if (!request->i2c)
		ask_address(search);

	search->tried[spec_address(spec)] = true;
	find_previous(search);
	search->found.device = i2c_device_name(spec->bus, spec_address(spec));
	search->found.needs_reboot = file_exists(SYSFS_I2C "/%s", search->found.device);
	search->found.bound = file_exists(SYSFS_I2C "/%s/driver", search->found.device);

	if (request->i2c_keys)
		check_usage(spec_parse_keys(spec, request->i2c_keys));
	else
		choose_keys(search);
	if (machine_is_pi())
		check_clock(search);
}
