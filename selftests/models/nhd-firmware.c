// SPDX-License-Identifier: GPL-2.0
/* The NHD-0220D3Z's commands and their timing, from its datasheet. */
#include <linux/kernel.h>

#include "nhd.h"

#define PREFIX		0xfe

/* The maker's example waits this long; the datasheet says 100 ms and 100 us. */
#define START_UP_NS	(500 * NSEC_PER_MSEC)
#define BYTE_NS		(150 * NSEC_PER_USEC)

/* The controller's instructions */
#define LCD_CLEAR	0x01
#define LCD_HOME	0x02
#define LCD_INCREMENT	0x06
#define LCD_CONTROL	0x08
#define LCD_ON		0x04
#define LCD_UNDERLINE	0x02
#define LCD_BLINK	0x01
#define LCD_LEFT	0x10
#define LCD_RIGHT	0x14
#define LCD_SHIFT_LEFT	0x18
#define LCD_SHIFT_RIGHT	0x1c
#define LCD_TWO_LINES	0x38
#define LCD_CGRAM	0x40
#define LCD_DDRAM	0x80

/**
 * struct command - a row of the datasheet's table
 * @code: the byte after the prefix
 * @parameters: how many bytes follow that
 * @us: the execution time
 * @run: gets @fixed, or the parameters if there are any
 * @fixed: see @run
 * @min: the lowest that the first parameter may be
 * @max: the highest
 */
struct command {
	u8 code;
	u8 parameters;
	u16 us;
	void (*run)(struct model *model, const u8 *arg, s64 now);
	u8 fixed;
	u8 min;
	u8 max;
};

static void instruct(struct model *model, u8 instruction, s64 now)
{
	chip_write(&model->panel, model->panel.chip, false, instruction, now);
}

static void put(struct model *model, u8 byte, s64 now)
{
	chip_write(&model->panel, model->panel.chip, true, byte, now);
}

static void pass_on(struct model *model, const u8 *instruction, s64 now)
{
	instruct(model, *instruction, now);
}

static u8 control(struct model *model)
{
	const struct model_chip *reg = &model->panel.chip[0].reg;

	return LCD_CONTROL | (reg->display_on ? LCD_ON : 0) |
	       (reg->underline ? LCD_UNDERLINE : 0) | (reg->blink ? LCD_BLINK : 0);
}

static void turn_on(struct model *model, const u8 *bit, s64 now)
{
	instruct(model, control(model) | *bit, now);
}

static void turn_off(struct model *model, const u8 *bit, s64 now)
{
	instruct(model, control(model) & ~*bit, now);
}

static void set_cursor(struct model *model, const u8 *position, s64 now)
{
	instruct(model, LCD_DDRAM | *position, now);
}

static void backspace(struct model *model, const u8 *arg, s64 now)
{
	instruct(model, LCD_LEFT, now);
	put(model, ' ', now);
	instruct(model, LCD_LEFT, now);
}

static void set_contrast(struct model *model, const u8 *level, s64 now)
{
	panel_set_contrast(&model->panel, *level, now);
	model->value[NHD_LEVEL_WRITES]++;
}

static void set_backlight(struct model *model, const u8 *level, s64 now)
{
	panel_set_backlight(&model->panel, *level - 1, now);
	model->value[NHD_LEVEL_WRITES]++;
}

/* This leaves the counter in CGRAM, which is why the sheet wants the cursor set next. */
static void load_glyph(struct model *model, const u8 *arg, s64 now)
{
	int row;

	instruct(model, LCD_CGRAM | arg[0] << 3, now);
	for (row = 0; row < 8; row++)
		put(model, arg[1 + row], now);
}

static void store_baud(struct model *model, const u8 *number, s64 now)
{
	static const u32 rates[] = { 300, 1200, 2400, 9600, 14400, 19200, 57600, 115200 };

	model->value[NHD_BAUD] = rates[*number - 1];
	model->value[NHD_STORES]++;
}

static void store_address(struct model *model, const u8 *address, s64 now)
{
	if (*address & 1) {
		model->value[NHD_REFUSED]++;
		return;
	}
	model->value[NHD_ADDRESS] = *address >> 1;
	model->value[NHD_STORES]++;
}

/* The sheet does not give the words of these three screens. */
static void show(struct model *model, const char *text, s64 now)
{
	instruct(model, LCD_CLEAR, now);
	while (*text)
		put(model, *text++, now);
}

static void show_firmware(struct model *model, const u8 *arg, s64 now)
{
	show(model, "Firmware 3.00", now);
}

static void show_baud(struct model *model, const u8 *arg, s64 now)
{
	char text[16];

	snprintf(text, sizeof(text), "Baud %u", model->value[NHD_BAUD]);
	show(model, text, now);
}

static void show_address(struct model *model, const u8 *arg, s64 now)
{
	char text[20];

	snprintf(text, sizeof(text), "Address 0x%02x", model->value[NHD_ADDRESS] << 1);
	show(model, text, now);
}

static const struct command commands[] = {
	{ 0x41, 0,   100, turn_on, LCD_ON },
	{ 0x42, 0,   100, turn_off, LCD_ON },
	{ 0x45, 1,   100, set_cursor, .max = 0x67 },
	{ 0x46, 0,  1500, pass_on, LCD_HOME },
	{ 0x47, 0,  1500, turn_on, LCD_UNDERLINE },
	{ 0x48, 0,  1500, turn_off, LCD_UNDERLINE },
	{ 0x49, 0,   100, pass_on, LCD_LEFT },
	{ 0x4a, 0,   100, pass_on, LCD_RIGHT },
	{ 0x4b, 0,   100, turn_on, LCD_BLINK },
	{ 0x4c, 0,   100, turn_off, LCD_BLINK },
	{ 0x4e, 0,   100, backspace },
	{ 0x51, 0,  1500, pass_on, LCD_CLEAR },
	/* The sheet says 500 us, but the maker's support waits 5 ms. */
	{ 0x52, 1,  5000, set_contrast, .min = 1, .max = 50 },
	{ 0x53, 1,   100, set_backlight, .min = 1, .max = 8 },
	{ 0x54, 9,   200, load_glyph, .max = 7 },
	{ 0x55, 0,   100, pass_on, LCD_SHIFT_LEFT },
	{ 0x56, 0,   100, pass_on, LCD_SHIFT_RIGHT },
	{ 0x61, 1,  3000, store_baud, .min = 1, .max = 8 },
	{ 0x62, 1,  3000, store_address, .max = 0xfe },
	{ 0x70, 0,  4000, show_firmware },
	{ 0x71, 0, 10000, show_baud },
	{ 0x72, 0,  4000, show_address },
};

static const struct command *find_command(u8 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].code == code)
			return &commands[i];
	return NULL;
}

static void execute(struct model *model, const struct command *command, const u8 *arg, s64 now)
{
	if (!command->parameters)
		command->run(model, &command->fixed, now);
	else if (*arg >= command->min && *arg <= command->max)
		command->run(model, arg, now);
	else
		model->value[NHD_REFUSED]++;
}

/* Returns the execution time of the command that this byte completes, or 0. */
static s64 interpret(struct model *model, u8 byte, s64 now)
{
	struct nhd *nhd = model->priv;
	const struct command *command;

	if (!nhd->length && byte != PREFIX) {
		put(model, byte, now);
		return 0;
	}

	nhd->command[nhd->length++] = byte;
	if (nhd->length == 1)
		return 0;

	command = find_command(nhd->command[1]);
	if (command && nhd->length < 2 + command->parameters)
		return 0;

	nhd->length = 0;
	if (!command) {
		model->value[NHD_REFUSED]++;
		return 0;
	}
	execute(model, command, nhd->command + 2, now);
	return command->us * NSEC_PER_USEC;
}

void nhd_receive(struct model *model, u8 byte, s64 now)
{
	u32 *violations = model->panel.counts.violations;
	struct nhd *nhd = model->priv;

	if (nhd->blob.size < sizeof(nhd->log))
		nhd->log[nhd->blob.size++] = byte;

	if (nhd->drop_in && !--nhd->drop_in)
		model->value[NHD_DROPPED]++;
	else if (now < nhd->awake_at)
		violations[MODEL_BEFORE_RESET]++;
	else if (now < nhd->ready_at)
		violations[MODEL_WHILE_BUSY]++;
	else
		nhd->ready_at = now + max_t(s64, interpret(model, byte, now), BYTE_NS);
}

static void reset(struct model *model, s64 now)
{
	struct nhd *nhd = model->priv;
	struct model_counts counts = model->panel.counts;

	nhd->length = 0;
	nhd->awake_at = now + START_UP_NS;
	chip_power_on(&model->panel, model->panel.chip, now);
	instruct(model, LCD_TWO_LINES, now);
	instruct(model, LCD_CONTROL | LCD_ON, now);
	instruct(model, LCD_INCREMENT, now);
	instruct(model, LCD_CLEAR, now);
	panel_set_contrast(&model->panel, 40, now);
	panel_set_backlight(&model->panel, 7, now);
	/* None of that was the host's doing. */
	model->panel.counts = counts;
}

void nhd_power_on(struct model *model, s64 now)
{
	const struct model_config *config = &model->info.config;
	struct nhd *nhd = model->priv;

	model->value[NHD_BAUD] = config->param[NHD_PARAM_BAUD] ?: 9600;
	model->value[NHD_ADDRESS] = config->address ?: 0x28;
	reset(model, now);
	if (config->flags & MODEL_WARM)
		nhd->awake_at = now;
}

bool nhd_fault(struct model *model, const struct model_fault *fault, s64 now)
{
	struct nhd *nhd = model->priv;

	switch (fault->type) {
	case MODEL_POWER_LOSS:
		reset(model, now);
		return true;
	case NHD_JUNK:
		interpret(model, fault->value, now);
		return true;
	case NHD_DROP:
		nhd->drop_in = fault->after + 1;
		return true;
	case NHD_STALL:
		nhd->stalled = fault->value;
		return true;
	case NHD_EMPTY_LOG:
		nhd->blob.size = 0;
		return true;
	default:
		return false;
	}
}

void nhd_publish_log(struct model *model)
{
	struct nhd *nhd = model->priv;

	nhd->blob.data = nhd->log;
	nhd->log_file = debugfs_create_blob(dev_name(&model->pdev->dev), 0400, NULL, &nhd->blob);
}

void nhd_withdraw_log(struct model *model)
{
	struct nhd *nhd = model->priv;

	debugfs_remove(nhd->log_file);
}
