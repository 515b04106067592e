// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>

#include "catalogue.h"

/* Setup tells these wirings apart by reading. Documentation/wiring.rst has a row for each. */
static const struct variant backpacks[] = {
	{ "the usual wiring" },
	{ "the wiring of mjkdz and GY-LCD",
	  "d4=0,d5=1,d6=2,d7=3,rs=6,e=4,rw=5,bl=7,bl_active_low" },
	{ "the wiring of ElectroFun",
	  "d4=0,d5=1,d6=2,d7=3,rs=4,e=6,rw=5,bl=7,bl_active_low" },
	{}
};

static const struct variant lights[] = {
	{ "None of these: its backlight is left alone" },
	{ "Grove v4", "bl_chip=pca9633", 0x62 },
	{ "Grove v5", "bl_chip=sgm31323", 0x30 },
	{ "Waveshare RGB, or DFRobot 1.0", "bl_chip=pca9633,bl_addr=0x60", 0x60 },
	{ "DFRobot 1.1 with one colour, or any such if you are not sure (10 mA)",
	  "bl_chip=sn3193", 0x6b },
	{ "Waveshare with one colour (42 mA, too much for DFRobot's)",
	  "bl_chip=sn3193-42ma", 0x6b },
	{ "DFRobot RGB 2.0, once sold as 1.1", "bl_chip=dfrobot-rgb2", 0x2d },
	{}
};

static const struct variant supplies[] = {
	{ "3.3 V" },
	{ "5 V", "5v" },
	{}
};

#define MCP230XX_ADDRESSES	{ 0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27 }
#define HEADER_PINS		"rs=20,e=21,d4=6,d5=13,d6=19,d7=26"

#define ON_GPIO(name)	.port = PORT_GPIO, .module = TEXTLCD_##name, .driver = "textlcd-gpio"
#define NATIVE(name)	.port = PORT_I2C, .module = TEXTLCD_##name, .driver = "textlcd-aip31068"
#define NEWHAVEN(on) \
	.port = on, .module = TEXTLCD_NHD_0220D3Z, .compatible = "newhaven,nhd-0220d3z"

/* The order is that of setup's menu. The first entry on a port is the default there. */
const struct entry catalogue[] = {
	{
		"backpack", "A module with an I2C backpack and four wires (PCF8574)",
		.model = "pcf8574", .port = PORT_I2C, .compatible = "textlcd,hd44780-pcf8574",
		.driver = "textlcd-pcf8574", .overlay = "textlcd-pcf8574",
		.stock = "hd44780-i2c-lcd", .variants = backpacks,
		/* 0x3e is left out, because what answers there is nearly always a Grove module. */
		.addresses = { 0x27, 0x3f, 0x26, 0x25, 0x24, 0x23, 0x22, 0x21, 0x20, 0x3d, 0x3c,
			       0x3b, 0x3a, 0x39, 0x38 },
	}, {
		"gpio", "A module that is wired to six or more GPIO pins",
		ON_GPIO(HD44780), .compatible = "textlcd,hd44780", .overlay = "textlcd",
		.stock = "hd44780-lcd", .pins = HEADER_PINS,
	}, {
		"adafruit-backpack", "Adafruit's I2C backpack (MCP23008)",
		.model = "mcp23008", .port = PORT_I2C, .compatible = "textlcd,hd44780-mcp23008",
		.driver = "textlcd-mcp230xx", .overlay = "textlcd-mcp23008",
		.addresses = MCP230XX_ADDRESSES,
	}, {
		"adafruit-plate", "Adafruit's plate with five buttons",
		.model = "adafruit-plate", .port = PORT_I2C, .compatible = "adafruit,rgb-lcd-plate",
		.driver = "textlcd-mcp230xx", .overlay = "textlcd-adafruit-plate",
		.addresses = MCP230XX_ADDRESSES,
	}, {
		"mcp23017", "Another board with an MCP23017",
		.model = "mcp23017", .port = PORT_I2C, .compatible = "textlcd,hd44780-mcp23017",
		.driver = "textlcd-mcp230xx", .overlay = "textlcd-mcp23017",
		.addresses = MCP230XX_ADDRESSES,
	}, {
		"grove", "A Grove, Waveshare or DFRobot module (AiP31068)",
		NATIVE(AIP31068), .compatible = "textlcd,aip31068", .overlay = "textlcd-aip31068",
		.addresses = { 0x3e }, .question = "Which module is it?", .variants = lights,
	}, {
		"st7032", "An AQM0802, AQM1602 or NHD-C0216CiZ (ST7032)",
		NATIVE(ST7032), .compatible = "sitronix,st7032", .overlay = "textlcd-st7032",
		.addresses = { 0x3e }, .question = "What is its supply?", .variants = supplies,
	}, {
		"st7036", "An NHD-C0220BiZ (ST7036)",
		NATIVE(ST7036), .compatible = "sitronix,st7036", .overlay = "textlcd-st7036",
		.addresses = { 0x3c, 0x3d, 0x3e, 0x3f },
		.question = "What is its supply?", .variants = supplies,
	}, {
		"newhaven-usb", "A Newhaven serial module on a USB adapter",
		NEWHAVEN(PORT_USB), .driver = "textlcd-tty",
	}, {
		"newhaven-uart", "A Newhaven serial module on the header's UART",
		NEWHAVEN(PORT_UART), .driver = "textlcd-serdev",
		.overlay = "textlcd-nhd-0220d3z-uart",
	}, {
		"newhaven-i2c", "A Newhaven serial module on I2C",
		NEWHAVEN(PORT_I2C), .driver = "textlcd-i2c", .overlay = "textlcd-nhd-0220d3z-i2c",
		.addresses = { 0x28 },
	}, {
		"newhaven-spi", "A Newhaven serial module on SPI",
		NEWHAVEN(PORT_SPI), .driver = "textlcd-spi", .overlay = "textlcd-nhd-0220d3z-spi",
	}, {
		NULL, "Newhaven's NHD-0440AZ",
		ON_GPIO(NHD_0440AZ), .compatible = "newhaven,nhd-0440az",
		.overlay = "textlcd-nhd-0440az", .pins = HEADER_PINS ",e2=16",
	}, {
		NULL, "Crystalfontz's CFAH2004D",
		ON_GPIO(CFAH2004D), .compatible = "crystalfontz,cfah2004d",
		.overlay = "textlcd-cfah2004d", .pins = HEADER_PINS,
	}, {
		NULL, "Batron's BTHQ 21603V",
		ON_GPIO(BTHQ21603V), .compatible = "batron,bthq21603v",
		.overlay = "textlcd-bthq21603v", .pins = HEADER_PINS,
	}, {
		NULL, "Batron's BTHQ 42008VSS",
		ON_GPIO(BTHQ42008VSS), .compatible = "batron,bthq42008vss",
		.overlay = "textlcd-bthq42008vss", .pins = HEADER_PINS,
	},
	{}
};

/* Newhaven's example program, Serial-LCD, lists these as compatible. */
const struct sibling newhaven_siblings[] = {
	{ "nhd-0216b3z", 16, 2 },
	{ "nhd-0216k3z", 16, 2 },
	{ "nhd-0216s3z", 16, 2 },
	{ "nhd-0420d3z", 20, 4 },
	{}
};

const struct textlcd_board *entry_board(const struct entry *entry)
{
	return textlcd_board_find(entry->compatible ?: "");
}

bool entry_is_backpack(const struct entry *entry)
{
	return entry_board(entry) && !entry_board(entry)->one_port;
}

const struct variant *entry_variants(const struct entry *entry)
{
	static const struct variant none;

	return entry->variants ?: &none;
}

bool entry_has_address(const struct entry *entry, unsigned int address)
{
	return address && memchr(entry->addresses, address, sizeof(entry->addresses));
}

const struct entry *entry_type(const struct entry *entry)
{
	return entry->type ? entry : catalogue_by_module(entry->port, TEXTLCD_HD44780);
}

const struct entry *catalogue_by_module(enum port port, enum textlcd_module module)
{
	const struct entry *first = NULL;

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (entry->port == port && entry->module == module)
			return entry;
		if (entry->port == port && !first)
			first = entry;
	}
	return first;
}

const struct entry *catalogue_by_overlay(const char *name)
{
	for (const struct entry *entry = catalogue; entry->what; entry++)
		if (*name && (!strcasecmp(name, entry->overlay ?: "") ||
			      !strcasecmp(name, entry->stock ?: "")))
			return entry;

	/* An overlay of a later release, or a misspelt one, is most likely for GPIO. */
	if (!strncasecmp(name, "textlcd-", strlen("textlcd-")))
		return catalogue_by_module(PORT_GPIO, TEXTLCD_HD44780);
	return NULL;
}

const struct entry *catalogue_by_compatible(const char *compatible, enum port port)
{
	for (const struct entry *entry = catalogue; entry->what; entry++)
		if (entry->compatible && !strcmp(compatible, entry->compatible) &&
		    (port == PORTS || port == entry->port))
			return entry;
	return NULL;
}

void catalogue_types(const char *names[MAX_NAMES], const struct entry *entries[MAX_NAMES])
{
	size_t count = 0;

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (entry->type && count < MAX_NAMES - 1) {
			entries[count] = entry;
			names[count++] = entry->type;
		}
	}
	names[count] = NULL;
}

bool catalogue_may_read(unsigned int address, bool named_expander)
{
	bool expander = false, other = false;

	for (const struct entry *entry = catalogue; entry->what; entry++) {
		if (entry_has_address(entry, address))
			*(entry_board(entry) ? &expander : &other) = true;
	}
	return named_expander || (expander && !other);
}

const char *module_name(enum textlcd_module module)
{
	static char names[TEXTLCD_MODULES][32];
	char *end = names[module];

	for (const char *c = textlcd_modules[module].model; *c; c++)
		if (*c != ' ')
			*end++ = tolower(*c);
	return names[module];
}
