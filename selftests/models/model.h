/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface of /dev/lcdmodel. Each open file is one display module on a
 * bus of its own, and lasts until the file is closed. Tests use it through
 * ../lib/lcd.h.
 */
#ifndef MODEL_H
#define MODEL_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define MODEL_MAX_COLS		40
#define MODEL_MAX_ROWS		4
#define MODEL_MAX_CHIPS		2
#define MODEL_DDRAM_SIZE	128
#define MODEL_CGRAM_SIZE	64
#define MODEL_PRIVATE		8
#define MODEL_EXPANDER_PINS	16
#define MODEL_NAME_SIZE		48

enum model_kind {
	MODEL_GPIO,
	MODEL_PCF8574,
	MODEL_NHD_UART,
	MODEL_NHD_I2C,
	MODEL_NHD_SPI,
	MODEL_MCP23008,
	MODEL_MCP23017,
	MODEL_PLATE,
	MODEL_AIP31068,
	MODEL_ST7032,
	MODEL_ST7036,
	MODEL_KINDS
};

/* The backlight's chip beside a controller with an I2C port */
enum model_led_chip {
	MODEL_NO_LED_CHIP,
	MODEL_PCA9633,
	MODEL_SGM31323,
	MODEL_SN3193,		/* with DFRobot's LED, which is made for 10 mA */
	MODEL_SN3193_42MA,	/* with Waveshare's */
	MODEL_DFROBOT_RGB2,
};

/* The I2C adapter. Each but the first has the name and the limits of its driver in Linux 6.12. */
enum model_adapter {
	MODEL_PLAIN_ADAPTER,
	MODEL_TINY_USB,
	MODEL_MCP2221,		/* follows an address alone with a zero byte */
	MODEL_CP2112,		/* refuses an address alone, and more than 61 bytes */
	MODEL_FT260,		/* refuses an address alone */
	MODEL_CP2615,		/* its quirks forbid an address alone, and more than 54 bytes */
	MODEL_I801,		/* SMBus only */
	MODEL_I915,
	MODEL_ADAPTERS
};

/* The pins of a parallel module, which are also the lines of its GPIO chip. */
enum model_pin {
	MODEL_PIN_DB0,
	MODEL_PIN_DB4 = 4,
	MODEL_PIN_RS = 8,
	MODEL_PIN_RW,
	MODEL_PIN_E1,
	MODEL_PIN_E2,
	MODEL_PIN_LED,
	MODEL_PINS,
	MODEL_PIN_RED = MODEL_PINS,	/* these are only behind an MCP230xx */
	MODEL_PIN_GREEN,
	MODEL_PIN_BLUE,
	MODEL_PIN_NONE
};

enum model_pwm { MODEL_PWM_LED, MODEL_PWM_V0, MODEL_PWMS };

/* model_config.flags */
#define MODEL_LINEAR		0x0001	/* a 16x1 that is not split */
#define MODEL_WS0010		0x0002
#define MODEL_ODD_COUNTER	0x0004	/* no wrap at a line's end, no reset by clear */
#define MODEL_RW_WIRED		0x0008	/* otherwise R/W is tied low */
#define MODEL_LED_GPIO		0x0010
#define MODEL_LED_PWM		0x0020
#define MODEL_LED_ACTIVE_LOW	0x0040
#define MODEL_CONTRAST_PWM	0x0080
#define MODEL_SLEEPING		0x0100	/* the GPIO chip sleeps */
#define MODEL_WARM		0x0200	/* power has been on for long */
#define MODEL_UNTIMED		0x0400	/* never busy, and no time is too short */
#define MODEL_EXPANDER_GPIO	0x0800	/* offer the PCF8574 to gpio-pcf857x */
#define MODEL_HOLDS_SHUTDOWN	0x1000	/* stall a power-off once its display is down */
#define MODEL_SPLIT		0x2000	/* one row of any width, in two halves */
#define MODEL_5V		0x4000	/* a Sitronix controller's supply; otherwise 3.3 V */
#define MODEL_HEADER		0x8000	/* the GPIO chip is labelled as a Raspberry Pi's */
#define MODEL_LATE_POLARITY	0x10000	/* the SPI controller is a DesignWare, and shared */
#define MODEL_NO_EMPTY_WRITE	0x20000	/* the I2C adapter cannot send an address alone */
#define MODEL_BIT_BANGED	0x40000	/* the I2C adapter is the kernel's own i2c-gpio */
#define MODEL_LED_UNLOADED	0x100000 /* a backpack's light does not hold its pin low */
#define MODEL_PULLED_UP		0x200000 /* a GPIO line that the host lets go of rises */

/**
 * struct model_config - a module and its wiring
 * @kind: &enum model_kind
 * @flags: MODEL_* flags
 * @cols: cells in a row
 * @rows: rows
 * @chips: controllers; with two, each drives two rows
 * @bits: data lines that are wired, 4 or 8
 * @exec_us: the time of an instruction; data takes a tenth longer
 * @clear_us: the time of clear and home
 * @address: where it answers on I2C
 * @clock_hz: the I2C clock
 * @expander: the &enum model_pin on each of an expander's pins; 0, or DB0, is none
 * @led_chip: &enum model_led_chip
 * @led_address: where that answers
 * @missing_slots: of the eight in CGRAM, from the last down
 * @wake_ns: if not 0, the GPIO chip's writes are posted over a link that sleeps
 * @adapter: &enum model_adapter
 * @max_write: if not 0, the adapter's quirks allow no longer write
 * @name: if not empty, the I2C adapter's name or the GPIO chip's label
 * @second_pins: a bit for each &enum model_pin that is on a second GPIO chip. A pin has the
 *		 same number on either chip, and that line of the other chip leads nowhere.
 * @second_name: if not empty, the second chip's label
 * @line_prefix: if not empty, each pin's line is named with this and its number, as in "P8_8"
 * @param: for the kind's own use
 */
struct model_config {
	__u32 kind;
	__u32 flags;
	__u32 cols;
	__u32 rows;
	__u32 chips;
	__u32 bits;
	__u32 exec_us;
	__u32 clear_us;
	__u32 address;
	__u32 clock_hz;
	__u8 expander[MODEL_EXPANDER_PINS];
	__u32 led_chip;
	__u32 led_address;
	__u32 missing_slots;
	__u32 wake_ns;
	__u32 adapter;
	__u32 max_write;
	char name[MODEL_NAME_SIZE];
	__u32 second_pins;
	char second_name[MODEL_NAME_SIZE];
	char line_prefix[8];
	__u32 param[MODEL_PRIVATE];
};

/**
 * struct model_info - where a model is
 * @config: as it was created
 * @slot: its devices are below /sys/devices/platform/lcdmodel.@slot
 * @gpio_phandle: of its GPIO chip, which is labelled "lcdmodel.@slot" by default
 * @pwm_phandle: of its PWM chip
 * @port: the name of its bus under /dev, such as "gpiochip1" or "i2c-0"
 * @second_port: that of its second GPIO chip, which is labelled "lcdmodel-bank.@slot" by default
 */
struct model_info {
	struct model_config config;
	__u32 slot;
	__u32 gpio_phandle;
	__u32 pwm_phandle;
	char port[32];
	char second_port[32];
};

/* model_glass.cursor_style */
#define MODEL_UNDERLINE		0x01
#define MODEL_BLINK		0x02

/**
 * struct model_glass - what someone who looks at the module sees
 * @time_ns: when this last changed, on CLOCK_MONOTONIC
 * @codes: each cell's code, after the shift; a space where nothing is driven
 * @cgram: of each controller
 * @backlight: 0 is dark; 1 on a pin, up to 255 on PWM or a chip, up to 7 on a Newhaven
 * @color: the strength of a light's red, green and blue, as 0xRRGGBB
 * @contrast: the duty in percent on PWM, or the controller's own level
 * @cursor_row: the cell that shows a cursor, or -1
 * @cursor_col: likewise
 * @cursor_style: MODEL_UNDERLINE and MODEL_BLINK, if a cursor shows
 * @cursors: how many show; two controllers can show one each
 * @on: every controller has its display on
 * @tall: the 5x10 font is in use
 * @wrong_lines: a controller is in a line mode that does not suit the glass
 * @chips: controllers
 */
struct model_glass {
	__aligned_u64 time_ns;
	__u8 codes[MODEL_MAX_ROWS][MODEL_MAX_COLS];
	__u8 cgram[MODEL_MAX_CHIPS][MODEL_CGRAM_SIZE];
	__u32 backlight;
	__u32 color;
	__u32 contrast;
	__s8 cursor_row;
	__s8 cursor_col;
	__u8 cursor_style;
	__u8 cursors;
	__u8 on;
	__u8 tall;
	__u8 wrong_lines;
	__u8 chips;
};

/* A controller's memories and registers. DDRAM is indexed by address. */
struct model_chip {
	__u8 ddram[MODEL_DDRAM_SIZE];
	__u8 cgram[MODEL_CGRAM_SIZE];
	__u8 address;
	__u8 in_cgram;
	__u8 shift;		/* places to the left */
	__u8 increment;
	__u8 auto_shift;
	__u8 display_on;
	__u8 underline;
	__u8 blink;
	__u8 eight_bit;
	__u8 two_lines;
	__u8 tall;
	__u8 second_nibble;	/* half a byte has been transferred */
	__u8 font_table;	/* this and the next two are the WS0010's */
	__u8 graphic;
	__u8 supply_on;		/* also a Sitronix's follower, which has the rest */
	__u8 table;
	__u8 bias;
	__u8 booster;
	__u8 gain;
	__u8 contrast;
	__u8 in_icons;
	__u8 unused[3];
};

enum model_violation {
	MODEL_ADDRESS_SETUP,	/* RS or R/W moved just before E rose */
	MODEL_ADDRESS_HOLD,	/* or while E was high, or just after */
	MODEL_DATA_SETUP,
	MODEL_DATA_HOLD,
	MODEL_PULSE,
	MODEL_CYCLE,
	MODEL_EARLY_READ,
	MODEL_BUS_FIGHT,
	MODEL_WHILE_BUSY,	/* what arrived was dropped */
	MODEL_BEFORE_RESET,	/* likewise, too soon after power came on */
	MODEL_NO_SUCH_CELL,	/* data went to an address without RAM or register */
	MODEL_BAD_FRAMING,	/* a serial bus at the wrong speed or in the wrong mode */
	MODEL_LOW_TIME,		/* E rose again too soon */
	MODEL_AFTER_BUSY,	/* an instruction came too soon after the busy flag fell */
	MODEL_FORBIDDEN_READ,	/* of a controller that cannot be read */
	MODEL_OVERVOLTAGE,	/* a booster doubled 5 V */
	MODEL_OVERCURRENT,	/* a backlight got more than its maker gives it */
	MODEL_VIOLATIONS
};

/**
 * struct model_counts - what the host has done; faults are not counted
 * @violations: by &enum model_violation
 * @strobes: pulses on an enable line
 * @instructions: those that a controller carried out
 * @ddram_writes: data bytes, whether or not they changed the cell
 * @cgram_writes: likewise
 * @reads: strobes with R/W high
 * @clears: clear instructions
 * @blankings: times that a lit display was switched off
 * @lightings: times that a dark backlight came on
 * @wrong_lines_ns: the longest that a lit display spent in the wrong line mode
 * @wire_bytes: bytes on a serial bus, without I2C addresses
 * @transfers: I2C messages to any address, answered or not, or SPI chip selects
 * @bus_errors: transfers that failed
 * @lost_history: states of the glass that did not fit into the history
 */
struct model_counts {
	__u32 violations[MODEL_VIOLATIONS];
	__u32 strobes;
	__u32 instructions;
	__u32 ddram_writes;
	__u32 cgram_writes;
	__u32 reads;
	__u32 clears;
	__u32 blankings;
	__u32 lightings;
	__u32 wrong_lines_ns;
	__u32 wire_bytes;
	__u32 transfers;
	__u32 bus_errors;
	__u32 lost_history;
};

/**
 * struct model_state - everything about a model at one moment
 * @glass: what shows
 * @chip: the controllers
 * @counts: since it was created, or since MODEL_IOC_ZERO
 * @fault_waiting: a fault is on order, and has not struck yet
 * @value: for the kind's own use
 */
struct model_state {
	struct model_glass glass;
	struct model_chip chip[MODEL_MAX_CHIPS];
	struct model_counts counts;
	__u32 fault_waiting;
	__u32 value[MODEL_PRIVATE];
};

enum model_fault_type {
	MODEL_STRAY_STROBE,	/* with DB7-0 at @value and RS at @arg */
	MODEL_LOST_STROBE,	/* the controller misses the next one */
	MODEL_STRAY_BYTE,	/* a whole instruction @value, or data if @arg */
	MODEL_SCRAMBLE_DDRAM,	/* @arg cells, from the seed @value */
	MODEL_SCRAMBLE_CGRAM,	/* likewise */
	MODEL_POWER_LOSS,	/* of the whole module with its other chips, for a moment */
	MODEL_SPEED,		/* from now on @value is exec_us and @arg clear_us */
	MODEL_STUCK_LOW,	/* from now on the pins that have their bit in @value */
	MODEL_STUCK_HIGH,	/* likewise */
	MODEL_OPEN_LINES,	/* likewise; the module takes E as low, and others as high */
	MODEL_STUCK_BUSY,	/* while @value, the flag reads 1 whatever the truth */
	MODEL_BUS_ERROR,	/* @arg I2C transfers fail with the errno @value */
	MODEL_OUTPUT_ERROR,	/* while @value, setting a PWM or a light's chip fails */
	MODEL_GPIO_ERROR,	/* while @value, GPIO calls that touch these pins fail */
	MODEL_BUTTONS,		/* the plate's buttons @value are down; if @arg, for one read */
	MODEL_SHORTED_LINES,	/* the pins in @value are joined, and low wins */
	MODEL_FLAKY_LINES,	/* the pins in @value are open for one strobe in @arg, at random */
	MODEL_DEAD,		/* while @value, the controllers do nothing */
	MODEL_NO_CONTRAST,	/* while @value, the glass is blank whatever the controllers do */
	MODEL_NO_SUPPLY,	/* while @value, VDD is open: dead, and the inputs clamp low */
	MODEL_FAULT_PRIVATE	/* this and higher are for the kind's own use */
};

/**
 * struct model_fault - something that goes wrong
 * @type: &enum model_fault_type
 * @chip: the controller that it strikes
 * @after: how many of the host's strobes come first; for MODEL_BUS_ERROR, how
 *	   many bytes. A fault that waits replaces the one that waited before.
 * @value: see the type
 * @arg: see the type
 */
struct model_fault {
	__u32 type;
	__u32 chip;
	__u32 after;
	__u32 value;
	__u32 arg;
};

/*
 * A flattened device tree. Its node /display becomes a platform device, and
 * /bus the node of the I2C adapter, SPI controller or UART.
 */
struct model_tree {
	__u8 blob[4096];
};

#define MODEL_IOC_CREATE	_IOW('m', 0xe0, struct model_config)
#define MODEL_IOC_DESCRIBE	_IOW('m', 0xe1, struct model_tree)
/* Registers the GPIO chip, adapter, controller or UART, also after MODEL_IOC_UNPLUG. */
#define MODEL_IOC_CONNECT	_IO('m', 0xe2)
#define MODEL_IOC_INFO		_IOR('m', 0xe3, struct model_info)
#define MODEL_IOC_STATE		_IOR('m', 0xe4, struct model_state)
#define MODEL_IOC_FAULT		_IOW('m', 0xe5, struct model_fault)
#define MODEL_IOC_ZERO		_IO('m', 0xe6)
/* Starts the history anew. read() then takes each &struct model_glass from it. */
#define MODEL_IOC_RECORD	_IO('m', 0xe7)
/*
 * The bus goes as a USB adapter does: GPIO and I2C stop working, and then the parent
 * device loses its driver, which removes the bus. The module keeps its power.
 */
#define MODEL_IOC_UNPLUG	_IO('m', 0xe8)

#endif /* MODEL_H */
