// SPDX-License-Identifier: GPL-2.0
/*
 * From a device's properties to a display behind a port expander.
 */
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "probe.h"

#define MOST_PINS	4
#define DEFAULT_COLS	16
#define DEFAULT_ROWS	2

static const struct textlcd_wiring on_port_a = {
	.pins = {
		BIT(3), BIT(4), BIT(5), BIT(6),
		[TEXTLCD_SIGNAL_E1] = BIT(2), [TEXTLCD_SIGNAL_RS] = BIT(1),
	},
};

/* In the order of the signals; each gives those from @first on. */
static const struct pin_property {
	const char *name;
	enum textlcd_signal first;
	int least;
	int most;
} pin_properties[] = {
	{ "textlcd,data-pins", TEXTLCD_SIGNAL_DB4, 4, 4 },
	{ "textlcd,enable-pins", TEXTLCD_SIGNAL_E1, 1, 2 },
	{ "textlcd,rs-pin", TEXTLCD_SIGNAL_RS, 1, 1 },
	{ "textlcd,rw-pin", TEXTLCD_SIGNAL_RW, 1, 1 },
	{ "textlcd,backlight-pin", TEXTLCD_SIGNAL_LIGHT, 1, 1 },
	{ "textlcd,color-pins", TEXTLCD_SIGNAL_RED, 3, 3 },
};

static int read_pins(struct device *dev, const struct pin_property *property, u32 last_bit,
		     struct textlcd_wiring *wiring)
{
	int i, count = device_property_count_u32(dev, property->name);
	u32 bits[MOST_PINS];

	if (!device_property_present(dev, property->name))
		return 0;
	if (count < property->least || count > property->most ||
	    device_property_read_u32_array(dev, property->name, bits, count))
		return dev_err_probe(dev, -EINVAL,
				     "%s: give at least %d and at most %d bit numbers\n",
				     property->name, property->least, property->most);

	for (i = 0; i < count; i++) {
		if (bits[i] > last_bit)
			return dev_err_probe(dev, -EINVAL, "%s: there is no bit %u; give 0 to %u\n",
					     property->name, bits[i], last_bit);
		wiring->pins[property->first + i] = BIT(bits[i]);
	}
	return 0;
}

static int read_wiring(struct device *dev, const struct textlcd_board *board,
		       struct textlcd_wiring *wiring)
{
	const struct pin_property *property = pin_properties;
	enum textlcd_signal wrong;
	int i, err;

	for (i = 0; i < ARRAY_SIZE(pin_properties); i++) {
		err = read_pins(dev, &pin_properties[i], 8 * board->ports - 1, wiring);
		if (err)
			return err;
	}
	wiring->light_active_low = device_property_present(dev, "textlcd,backlight-active-low");

	wrong = textlcd_board_complete(board, wiring);
	if (wrong == TEXTLCD_SIGNALS)
		return 0;

	while (wrong >= property->first + property->most)
		property++;
	if (!wiring->pins[wrong])
		return dev_err_probe(dev, -EINVAL, "%s: missing; this chip has no usual wiring\n",
				     property->name);
	return dev_err_probe(dev, -EINVAL, "%s: bit %d is used twice; give each signal its own\n",
			     property->name, ffs(wiring->pins[wrong]) - 1);
}

static int check_presence(struct device *dev, struct textlcd_i2c_stream *stream,
			  const struct textlcd_board *board)
{
	u8 other = stream->address == board->address ? board->other_address : board->address;
	int ret, tries = 0;

	do {
		ret = stream->read(stream, TEXTLCD_NO_REGISTER);
	} while (textlcd_probe_again(ret, &tries));

	if (ret >= 0)
		return 0;
	if (!other)
		return dev_err_probe(dev, ret,
				     "nothing answers at 0x%02x; check the wiring, or look with i2cdetect\n",
				     stream->address);
	return dev_err_probe(dev, ret,
			     "nothing answers at 0x%02x; try addr=0x%02x, or look with i2cdetect\n",
			     stream->address, other);
}

/* A device from new_device has no properties, and gets those of the board's overlay. */
static void use_defaults(struct textlcd_bus *bus, const struct textlcd_board *board,
			 struct textlcd_wiring *wiring)
{
	if (!board->cols) {
		bus->panel.cols = DEFAULT_COLS;
		bus->panel.rows = DEFAULT_ROWS;
	}
	if (!board->wiring.pins[TEXTLCD_SIGNAL_RS])
		*wiring = on_port_a;
}

int devm_textlcd_add_expander(struct textlcd_bus *bus, struct textlcd_expander *expander,
			      struct textlcd_i2c_stream *stream, const char *name)
{
	const struct of_device_id *row = textlcd_match(bus->dev, name);
	const struct textlcd_board *board = row ? textlcd_board_find(row->compatible) : NULL;
	struct textlcd_wiring wiring = {};
	int err;

	if (!board)
		return dev_err_probe(bus->dev, -ENODEV, "compatible: no such board is known\n");

	bus->name = board->chip;
	bus->panel = textlcd_modules[TEXTLCD_HD44780];
	bus->panel.cols = board->cols;
	bus->panel.rows = board->rows;
	if (!dev_fwnode(bus->dev))
		use_defaults(bus, board, &wiring);

	err = read_wiring(bus->dev, board, &wiring) ?: check_presence(bus->dev, stream, board);
	if (err)
		return err;

	textlcd_expander_init(expander, stream, board, &wiring);
	return devm_textlcd_add_hd44780(bus, &expander->link, "textlcd,enable-pins");
}
EXPORT_SYMBOL_GPL(devm_textlcd_add_expander);
