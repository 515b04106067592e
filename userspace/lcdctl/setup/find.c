// SPDX-License-Identifier: GPL-2.0

#include "find.h"
#include "lib/attach/attach.h"
#include "lib/display/sysfs.h"
#include "lib/spec/parse.h"

static void (*const find_on[PORTS])(struct search *search) = {
	[PORT_I2C] = find_on_i2c,
	[PORT_GPIO] = find_on_gpio,
	[PORT_USB] = find_on_usb,
	[PORT_UART] = find_on_uart,
	[PORT_SPI] = find_on_spi,
};

const char *find_check_port(const struct request *request, enum port port)
{
	if (machine_is_pi() || port == PORT_USB)
		return NULL;
	if (port == PORT_I2C)
		return request->i2c || find_has_bus() ? NULL : NO_BUS_HERE;
	if (port == PORT_GPIO)
		return find_has_chip() ? NULL :
		       "this machine has no GPIO chip\nA USB adapter can provide one.";
	return "that type takes an overlay, and this machine is no Raspberry Pi\n"
	       "For any serial port, give --serial. SPI needs a node in the board's device tree.";
}

/* Return: a display of that type with the settings that the flags give, but without its place. */
static struct spec spec_of_request(const struct request *request, const struct entry *type)
{
	struct spec spec = spec_of(type);

	spec.chip_is_named = request->type || !request->yes;
	if (request->model)
		check_usage(spec_parse_model(&spec, request->model));
	for (enum setting_id id = 0; id < SETTINGS; id++) {
		if (!spec_has(&request->flags, id))
			continue;
		if (!spec_suits(&spec, id))
			fail_usage("--%s is not for the type %s", settings[id].flag->name,
				   type->type);
		spec.values[id] = request->flags.values[id];
	}
	spec.values[SET_LABEL].text = *request->label ? request->label : NULL;
	return spec;
}

/* A mistake in the previous line, or in its type, must not stand in the way of mending it. */
static void take_defaults(struct search *search)
{
	const struct spec *previous = &search->found.previous;
	struct spec *spec = &search->spec, heir;
	const char *problem;

	if (!spec_has(spec, SET_COLUMNS) && spec_has(spec, SET_E2))
		spec_parse_size(spec, "40x4");
	if (!configured_is_like(previous, spec))
		return;

	heir = configured_inherit(&search->config, *spec, previous);
	problem = spec_panel(&heir, &(struct textlcd_panel){});
	if (!problem)
		*spec = heir;

	/* If the flags alone are wrong too, the trial reports that. */
	if (problem && !spec_panel(spec, &(struct textlcd_panel){}))
		say("The earlier settings are not taken over: %s", problem);
	else if (!problem && previous->mistake)
		say("An earlier setting is left out: %s", previous->mistake);
}

/* Where there is no config.txt, a device that was not attached is not setup's to replace. */
static void check_owner(const struct found *found)
{
	if (found->bound && found->node == NO_DISPLAY && !configured_is_stock(&found->previous))
		fail("another driver has %s, so that is not the display%s", found->device,
		     !machine_is_pi() ? "" :
		     "\nIf it is, take that driver's overlay out of config.txt, and reboot.");
	if (!machine_is_pi() && found->needs_reboot &&
	    (found->node == NO_DISPLAY || !attachment_find(&(struct attachment){}, found->node)))
		fail("the kernel has a device %s already, from the firmware or from new_device\n%s",
		     found->device, "Use it as it is, or remove it and run setup again.");
}

struct spec find_display(struct search *search, struct found *found)
{
	search->spec = spec_of_request(search->request, search->confirmed_type ?: search->type);
	search->confirmed_type = NULL;
	search->found = (struct found){
		.type_is_guessed = search->type_is_guessed,
		.size_is_given = spec_has(&search->spec, SET_COLUMNS),
		.rom_is_given = spec_has(&search->spec, SET_ROM),
	};
	find_on[search->type->port](search);

	*found = search->found;
	found->node = node_with("port", found->device);
	check_owner(found);
	take_defaults(search);
	return search->spec;
}

void find_rule_out(struct search *search, const char *failure, bool has_registers)
{
	u8 address = spec_address(&search->spec);

	if (search->type->port != PORT_I2C || search->request->i2c)
		fail("%s", failure);
	search->failure = failure;
	if (has_registers)
		search->confirmed_type = find_type_with_registers(search->request, address);
	search->confirmed = search->confirmed_type ? address : 0;
}
