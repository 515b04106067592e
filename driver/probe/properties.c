// SPDX-License-Identifier: GPL-2.0
/*
 * From a device's properties to a display. A wrong one fails the probe, with a
 * message that starts with its name and says what would be right.
 */
#include <linux/export.h>
#include <linux/property.h>

#include "../charset/charset.h"
#include "../core/outputs.h"
#include "../node/node.h"
#include "probe.h"

#define HD44780_REPAIR_MS	10000
/* Traffic makes a Newhaven's light flicker, so it is left alone for longer while at rest. */
#define NEWHAVEN_REPAIR_MS	60000
#define NEWHAVEN_STALE_MS	10000
#define MAX_EXEC_US		10000
#define MAX_CLEAR_US		100000
#define WS0010_FONTS		4

int textlcd_read_u32(struct device *dev, const char *name, u32 low, u32 high, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: give one number, from %u to %u\n", name,
				     low, high);
	if (*value < low || *value > high)
		return dev_err_probe(dev, -EINVAL, "%s: %u is out of range; give %u to %u\n", name,
				     *value, low, high);
	return 0;
}
EXPORT_SYMBOL_GPL(textlcd_read_u32);

/* This property is optional too, and keeps *@value if it is absent. */
static int read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: give a string\n", name);
	return 0;
}

static int read_size(struct device *dev, struct textlcd_panel *panel)
{
	int err;

	err = textlcd_read_u32(dev, "display-width-chars", 1, TEXTLCD_MAX_COLS, &panel->cols) ?:
	      textlcd_read_u32(dev, "display-height-chars", 1, TEXTLCD_MAX_ROWS, &panel->rows);
	if (err)
		return err;
	if (!panel->cols)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: missing; give the cells in a row\n");
	if (!panel->rows || panel->rows == 3)
		return dev_err_probe(dev, -EINVAL, "display-height-chars: give 1, 2 or 4 rows\n");
	return 0;
}

static int read_rom(struct device *dev, struct textlcd_panel *panel)
{
	const char *name = textlcd_rom_name(panel->rom);
	int ret;

	ret = read_string(dev, "textlcd,rom", &name);
	if (ret)
		return ret;

	ret = textlcd_rom_by_name(name);
	if (ret < 0)
		return dev_err_probe(dev, ret,
				     "textlcd,rom: \"%s\" is unknown; give a00, a02, st0b, cyrillic or st7032\n",
				     name);
	panel->rom = ret;
	return 0;
}

static int read_message(struct device *dev, const char *name, const char **message)
{
	int err = read_string(dev, name, message);

	if (!err && *message && strlen(*message) >= TEXTLCD_MESSAGE_SIZE)
		return dev_err_probe(dev, -EINVAL, "%s: give at most %d bytes\n", name,
				     TEXTLCD_MESSAGE_SIZE - 1);
	return err;
}

static int read_texts(struct device *dev, struct textlcd_settings *settings)
{
	static const char * const names[TEXTLCD_MESSAGES] = {
		[TEXTLCD_BOOT_MESSAGE] = "textlcd,boot-message",
		[TEXTLCD_SHUTDOWN_MESSAGE] = "textlcd,shutdown-message",
		[TEXTLCD_HALT_MESSAGE] = "textlcd,halt-message",
	};
	int which, err = read_string(dev, "label", &settings->label);

	if (err)
		return err;
	if (settings->label && !textlcd_label_is_valid(settings->label, strlen(settings->label)))
		return dev_err_probe(dev, -EINVAL,
				     "label: give a file name of at most %d bytes, without a slash or control character\n",
				     TEXTLCD_LABEL_SIZE - 1);

	for (which = 0; which < TEXTLCD_MESSAGES && !err; which++)
		err = read_message(dev, names[which], &settings->messages[which]);
	return err;
}

static int read_delays(struct device *dev, struct textlcd_settings *settings)
{
	int err;

	err = textlcd_read_u32(dev, "textlcd,repair-interval-ms", 0, TEXTLCD_MAX_DELAY_MS,
			       &settings->repair_ms) ?:
	      textlcd_read_u32(dev, "textlcd,backlight-timeout-ms", 0, TEXTLCD_MAX_DELAY_MS,
			       &settings->backlight_ms);
	if (!err && settings->repair_ms && settings->repair_ms < TEXTLCD_MIN_REPAIR_MS)
		return dev_err_probe(dev, -EINVAL,
				     "textlcd,repair-interval-ms: give at least %d, or 0 for no repair\n",
				     TEXTLCD_MIN_REPAIR_MS);
	return err;
}

static int read_levels(struct textlcd_bus *bus)
{
	struct textlcd_panel *panel = &bus->panel;

	if (!panel->max_brightness && device_property_present(bus->dev, "default-brightness"))
		return dev_err_probe(bus->dev, -EINVAL,
				     "default-brightness: there is no backlight; add backlight-gpios or pwms, or drop it\n");
	if (!panel->max_contrast && device_property_present(bus->dev, "textlcd,default-contrast"))
		return dev_err_probe(bus->dev, -EINVAL,
				     "textlcd,default-contrast: there is no contrast PWM; add it to pwms, or drop this\n");
	if (!panel->has_color && device_property_present(bus->dev, "textlcd,backlight-color"))
		return dev_err_probe(bus->dev, -EINVAL,
				     "textlcd,backlight-color: the backlight has no colours; add textlcd,color-pins or textlcd,backlight-chip, or drop it\n");

	bus->settings.brightness = panel->max_brightness;
	return textlcd_read_u32(bus->dev, "default-brightness", 0, panel->max_brightness,
				&bus->settings.brightness) ?:
	       textlcd_read_u32(bus->dev, "textlcd,backlight-color", 0, TEXTLCD_WHITE,
				&panel->default_color) ?:
	       textlcd_read_u32(bus->dev, "textlcd,default-contrast", panel->min_contrast,
				panel->max_contrast, &panel->default_contrast);
}

static void textlcd_devm_unregister(void *bus)
{
	textlcd_unregister(bus);
}

/* Reads the properties that all displays have. */
static int devm_textlcd_add(struct textlcd_bus *bus)
{
	struct device *dev = bus->dev;
	int err;

	bus->settings.charlcd = device_property_present(dev, "textlcd,charlcd");
	err = read_rom(dev, &bus->panel) ?: read_texts(dev, &bus->settings) ?:
	      read_delays(dev, &bus->settings) ?: read_levels(bus);
	if (err)
		return err;

	err = textlcd_register(bus);
	if (err)
		return dev_err_probe(dev, err, "cannot register the display\n");
	return devm_add_action_or_reset(dev, textlcd_devm_unregister, bus);
}

static int read_controller(struct device *dev, struct textlcd_panel *panel)
{
	const char *controller = "hd44780";
	u32 cols = panel->cols, rows = panel->rows;
	int err;

	err = read_string(dev, "textlcd,controller", &controller);
	if (err || !strcmp(controller, "hd44780"))
		return err;
	if (strcmp(controller, "ws0010"))
		return dev_err_probe(dev, -EINVAL,
				     "textlcd,controller: \"%s\" is unknown; give hd44780 or ws0010\n",
				     controller);

	*panel = textlcd_modules[TEXTLCD_WS0010];
	panel->cols = cols;
	panel->rows = rows;
	return textlcd_read_u32(dev, "textlcd,ws0010-font", 0, WS0010_FONTS - 1,
				&panel->ws0010_font);
}

static int read_ram_layout(struct device *dev, struct textlcd_panel *panel)
{
	u32 slots = TEXTLCD_GLYPHS;
	int err = textlcd_read_u32(dev, "textlcd,cgram-slots", 0, TEXTLCD_GLYPHS, &slots);

	panel->missing_slots = TEXTLCD_GLYPHS - slots;
	panel->linear = device_property_present(dev, "textlcd,linear");
	panel->split = device_property_present(dev, "textlcd,split");
	if (panel->split && !textlcd_panel_can_split(panel))
		return dev_err_probe(dev, -EINVAL,
				     "textlcd,split: only for one row of even width, without textlcd,linear; drop one, or correct the size\n");
	return err;
}

static int check_enables(struct device *dev, const struct textlcd_panel *panel, const char *name)
{
	if (textlcd_hd44780_fits(panel))
		return 0;
	if (!name)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: four rows on one controller have at most 20 cells\n");
	if (panel->controllers == 1)
		return dev_err_probe(dev, -EINVAL,
				     "%s: a %ux%u display has two controllers; wire E2, and list it after E1\n",
				     name, panel->cols, panel->rows);
	return dev_err_probe(dev, -EINVAL,
			     "%s: only four rows can have E2; list one enable, or correct display-height-chars\n",
			     name);
}

int devm_textlcd_add_hd44780(struct textlcd_bus *bus, struct textlcd_link *link,
			     const char *enables_property)
{
	struct textlcd_panel *panel = &bus->panel;
	struct device *dev = bus->dev;
	int err;

	if (!link->readable && device_property_present(dev, "textlcd,busy-flag"))
		return dev_err_probe(dev, -EINVAL,
				     "textlcd,busy-flag: not for I2C, where reading is slower than waiting; drop it\n");

	err = read_controller(dev, panel);
	if (err)
		return err;

	textlcd_hd44780_describe(panel, link);
	err = read_size(dev, panel) ?: check_enables(dev, panel, enables_property) ?:
	      read_ram_layout(dev, panel) ?:
	      textlcd_read_u32(dev, "textlcd,exec-time-us", 1, MAX_EXEC_US, &panel->exec_us) ?:
	      textlcd_read_u32(dev, "textlcd,clear-time-us", 1, MAX_CLEAR_US, &panel->clear_us) ?:
	      devm_textlcd_get_outputs(bus);
	if (err)
		return err;

	textlcd_hd44780_init(&bus->hd44780, panel, link);
	bus->protocol = &bus->hd44780.protocol;
	bus->link = link;
	bus->settings.repair_ms = HD44780_REPAIR_MS;
	return devm_textlcd_add(bus);
}
EXPORT_SYMBOL_GPL(devm_textlcd_add_hd44780);

void textlcd_bus_init_newhaven(struct textlcd_bus *bus,
			       int (*send)(struct textlcd_newhaven *nh, const u8 *bytes,
					   size_t count))
{
	bus->panel = textlcd_modules[TEXTLCD_NHD_0220D3Z];
	bus->settings.brightness = bus->panel.max_brightness;
	bus->settings.repair_ms = NEWHAVEN_REPAIR_MS;
	bus->settings.stale_ms = NEWHAVEN_STALE_MS;
	textlcd_newhaven_init(&bus->newhaven, &bus->panel, send);
	bus->protocol = &bus->newhaven.protocol;
}
EXPORT_SYMBOL_GPL(textlcd_bus_init_newhaven);

int devm_textlcd_add_newhaven(struct textlcd_bus *bus)
{
	int err = read_size(bus->dev, &bus->panel);

	if (err)
		return err;
	if (!textlcd_newhaven_has_size(bus->panel.cols, bus->panel.rows))
		return dev_err_probe(bus->dev, -EINVAL,
				     "display-width-chars, display-height-chars: give 16x2, 20x2 or 20x4\n");
	return devm_textlcd_add(bus);
}
EXPORT_SYMBOL_GPL(devm_textlcd_add_newhaven);
