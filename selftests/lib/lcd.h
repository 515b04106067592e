/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display for a test: a model, with a driver on top.
 *
 * What is asked of these helpers either happens or ends the test with the
 * reason; without the models or the driver, that is a skip. Those that return
 * bool are for ASSERT_TRUE(), and print what they saw if it was something else.
 * A display goes away with the last process that has it, so no test needs a
 * teardown.
 */
#ifndef LIB_LCD_H
#define LIB_LCD_H

#include <stdbool.h>
#include <stddef.h>

#include "../models/model.h"
#include "system.h"

enum lcd_driver {
	LCD_TEXTLCD,
	LCD_MAINLINE,	/* hit,hd44780, at /dev/lcd */
	LCD_NO_DRIVER,	/* a bare GPIO chip, adapter or tty, with no description at all */
};

/**
 * struct lcd_setup - a module, its wiring and its description
 * @model: fields left at zero mean: on GPIO; 20x4 (a Newhaven 20x2); two chips
 *	   if 40x4; 4 bits; the slowest oscillator, 55 and 2170 us; at 0x27 and
 *	   100 kHz (a Newhaven 0x28 and 50 kHz); each board's usual wiring.
 *	   The plate and the I2C controllers have their own size and address.
 * @driver: who gets it
 * @compatible: by default the kind's generic one. Unless it is given, the
 *		description has the size too.
 * @properties: in device-tree source, such as
 *		"label = \"top\"; textlcd,busy-flag; rs-gpios = <&gpio 8 0>;".
 *		They add to or replace those that follow from @model: the GPIOs,
 *		PWMs and reg, an MCP23017's pins, and what says which module it is.
 *		In real time there is no periodic repair unless they ask for it.
 *		"/delete-property/ name;" takes one away.
 * @bus_properties: likewise for the node of the adapter, controller or UART
 */
struct lcd_setup {
	struct model_config model;
	enum lcd_driver driver;
	const char *compatible;
	const char *properties;
	const char *bus_properties;
};

/**
 * struct lcd - a display
 * @model: the model's file
 * @info: the model's configuration, with the defaults filled in, and its port
 * @driver: as in &struct lcd_setup
 * @fd: the node, open for reading and writing, or -1
 * @index: the N of /dev/lcdN
 * @path: the node's path
 * @device: the sysfs directory of the device that the driver is bound to
 * @bound_to: the sysfs directory of that driver
 */
struct lcd {
	int model;
	struct model_info info;
	enum lcd_driver driver;
	int fd;
	int index;
	char path[32];
	char device[256];
	char bound_to[256];
};

#define LCD_NO_REPAIR	"textlcd,repair-interval-ms = <0>;"
/* The interval that the driver chooses, in real time too */
#define LCD_OWN_REPAIR	LCD_NO_REPAIR "/delete-property/ textlcd,repair-interval-ms;"

/* Does all of the next four, as in LCD_START(.model.cols = 16, .model.rows = 2). */
struct lcd *lcd_start(const struct lcd_setup *setup);
#define LCD_START(...)	lcd_start(&(struct lcd_setup){ __VA_ARGS__ })

/* Powers a model on. */
struct lcd *lcd_create(const struct lcd_setup *setup);
/* Gives the kernel its device-tree node. On I2C, SPI and UART this must come first. */
void lcd_describe(struct lcd *lcd, const struct lcd_setup *setup);
/* Whether its node is a platform device, and not a child of its bus. */
bool lcd_is_platform_device(const struct lcd *lcd);
/* Registers its GPIO chip, adapter, controller or UART. */
void lcd_connect(struct lcd *lcd);
/* Takes that away as a USB adapter goes. The glass stays, and lcd_connect() replugs it. */
void lcd_unplug(struct lcd *lcd);
/* Unbinds the parent of its second GPIO chip alone. */
void lcd_unplug_second_chip(struct lcd *lcd);
/* Waits for the node, opens it, and waits until the greeting is on the glass. */
void lcd_open(struct lcd *lcd);

/* The first three of them, for a probe that may fail or a state to be set up. */
struct lcd *lcd_plug(const struct lcd_setup *setup);
/* Whether it has a node now, however attached; fills in @index and @path. */
bool lcd_find(struct lcd *lcd);
/* The same as lcd_create(), on a file of /dev/lcdmodel that is open already. */
struct lcd *lcd_create_on(int model, const struct lcd_setup *setup);
/* The model that was created on that file. */
struct lcd *lcd_adopt(int model);
void lcd_close(struct lcd *lcd);
void lcd_destroy(struct lcd *lcd);

/* Through sysfs; neither closes nor opens @fd. */
void lcd_unbind(struct lcd *lcd);
void lcd_bind(struct lcd *lcd);

/* One write(). */
void lcd_write(struct lcd *lcd, const void *bytes, size_t size);
PRINTF(2, 3) void lcd_print(struct lcd *lcd, const char *format, ...);
/* Waits until the glass has followed. */
void lcd_sync(struct lcd *lcd);
/* lcd_print(), then lcd_sync(). */
PRINTF(2, 3) void lcd_say(struct lcd *lcd, const char *format, ...);

/* Another file on the node. */
int lcd_reopen(struct lcd *lcd, int flags);

/* Both return 0 or the errno, and do not wait for the glass. */
int lcd_ioctl(struct lcd *lcd, unsigned long request, void *arg);
int lcd_set(struct lcd *lcd, unsigned long request, __u32 value);
__u32 lcd_get(struct lcd *lcd, unsigned long request);

/* A file of /sys/class/textlcd/lcdN, as by read_file() and write_file(). */
const char *lcd_attr(struct lcd *lcd, const char *name);
int lcd_set_attr(struct lcd *lcd, const char *name, const char *value);
/* A counter of the driver's, from debugfs. */
unsigned long lcd_counter(struct lcd *lcd, const char *name);

/* The model as it is now. None of the helpers from here on calls the driver. */
struct model_state lcd_state(struct lcd *lcd);
struct model_glass lcd_glass(struct lcd *lcd);
struct model_counts lcd_counts(struct lcd *lcd);
void lcd_zero_counts(struct lcd *lcd);
/* Instructions and data bytes that the controllers have taken. */
unsigned int lcd_bytes(struct lcd *lcd);

void lcd_fault(struct lcd *lcd, const struct model_fault *fault);
#define LCD_FAULT(lcd, ...)	lcd_fault(lcd, &(struct model_fault){ __VA_ARGS__ })

/*
 * Whether the glass shows these codes: rows end at '\n', and whatever is left
 * out must be blank. LCD_ANY_GLYPH stands for any of the CGRAM codes.
 */
bool lcd_shows(struct lcd *lcd, const char *rows);
#define LCD_ANY_GLYPH	"\x1a"
/* The same, at some time within @ms. */
bool lcd_comes_to_show(struct lcd *lcd, const char *rows, unsigned int ms);
/* Whether it shows the label that sysfs has, the name of its node and its size. */
bool lcd_greets(struct lcd *lcd);
/* Whether the backlight is at that level at some time within @ms. */
bool lcd_comes_to_light(struct lcd *lcd, unsigned int level, unsigned int ms);
/* Whether that cell shows a CGRAM character with these eight rows of dots. */
bool lcd_shows_dots(struct lcd *lcd, int row, int col, const __u8 *dots);
/* Whether the one cursor is there, in that style; with style 0, whether none shows. */
bool lcd_shows_cursor(struct lcd *lcd, int row, int col, unsigned int style);
/* Whether no violation has been counted. */
bool lcd_unharmed(struct lcd *lcd);

/* Keeps every state of the glass from the present one on, up to 4096 unread. */
void lcd_record(struct lcd *lcd);
/* Takes the oldest of them, if there is one. Ends the test if any was lost. */
bool lcd_replay(struct lcd *lcd, struct model_glass *glass);

/* As lcd_shows(), but silent. */
bool glass_matches(const struct lcd *lcd, const struct model_glass *glass, const char *rows);
/* The eight rows (eleven if tall) of a cell's CGRAM character, or NULL if it is from ROM. */
const __u8 *glass_dots(const struct model_glass *glass, int row, int col);
/* Whether both look the same, whichever CGRAM slots they use. */
bool glass_equal(const struct model_glass *a, const struct model_glass *b);
/* Prints it as KTAP comments. */
void glass_print(const struct lcd *lcd, const struct model_glass *glass);

#endif /* LIB_LCD_H */
