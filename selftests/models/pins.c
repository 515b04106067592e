// SPDX-License-Identifier: GPL-2.0
/* The parallel bus: its edges, their timing, and who drives the data lines. */
#include "panel.h"

/* The longest figure for each in the modules' and the controllers' sheets, at 3 V. */
#define CYCLE_NS		1200
#define PULSE_NS		480
#define LOW_NS			230
#define ADDRESS_SETUP_NS	100
#define ADDRESS_HOLD_NS		20
#define DATA_SETUP_NS		195
#define DATA_HOLD_NS		10
#define READ_DELAY_NS		360
#define COUNTER_SETTLES_NS	10000
/* Half a period at 190 kHz: the NHD-0440AZ's, from the flag's fall to the next instruction */
#define AFTER_BUSY_NS		2632

#define ADDRESS_PINS		(PIN(MODEL_PIN_RS) | PIN(MODEL_PIN_RW))
#define ENABLE_PINS		(PIN(MODEL_PIN_E1) | PIN(MODEL_PIN_E2))
#define BUSY_FLAG		0x80

/* Counts a violation if less than @least has passed, and returns whether it did. */
static bool too_soon(struct panel *panel, __s64 passed, __s64 least, enum model_violation which)
{
	if (passed >= least || panel->config.flags & MODEL_UNTIMED)
		return false;
	panel->counts.violations[which]++;
	return true;
}

static bool is_high(const struct panel *panel, enum model_pin pin)
{
	return panel->levels & PIN(pin);
}

static __u32 with_shorts(const struct panel *panel, __u32 levels)
{
	levels = (levels | panel->stuck_high) & ~panel->stuck_low;
	return ~levels & panel->shorted ? levels & ~panel->shorted : levels;
}

/* The controller pulls up whatever the host does not hold low. */
static __u8 host_data(const struct panel *panel)
{
	return panel->levels | ~panel->driven;
}

/* The host's end of every wire, with @data on the data lines */
static __u32 near_end(const struct panel *panel, __u8 data)
{
	return with_shorts(panel, (panel->offered & ~DATA_PINS) | data);
}

/* The controller pulls RS and R/W up, but not E. */
__u32 panel_far_end(const struct panel *panel, __u32 offered, __u32 driven)
{
	__u32 levels = with_shorts(panel, offered | (~driven & DATA_PINS));

	levels |= panel->open & ADDRESS_PINS;
	levels &= ~(panel->dead ? ENABLE_PINS : panel->open & ENABLE_PINS);
	return ((levels & ~DATA_PINS) | (offered & DATA_PINS)) & panel->wired;
}

static bool is_ready(struct panel *panel, const struct chip *chip, __s64 now)
{
	return !too_soon(panel, now - chip->reset_until, 0, MODEL_BEFORE_RESET) &&
	       !too_soon(panel, now - chip->busy_until, 0, MODEL_WHILE_BUSY);
}

static void end_write(struct panel *panel, struct chip *chip, __s64 now)
{
	__u8 data = near_end(panel, host_data(panel)) | panel->open;

	too_soon(panel, now - panel->data_moved, DATA_SETUP_NS, MODEL_DATA_SETUP);
	if (!is_ready(panel, chip, now))
		return;
	if (chip->polled && (chip->reg.eight_bit || chip->reg.second_nibble))
		too_soon(panel, now - chip->busy_until, AFTER_BUSY_NS, MODEL_AFTER_BUSY);
	chip_latch(panel, chip, is_high(panel, MODEL_PIN_RS), data, now);
}

static void end_read(struct panel *panel, struct chip *chip, __s64 now)
{
	bool from_ram = is_high(panel, MODEL_PIN_RS);

	panel->counts.reads++;
	chip->polled = !from_ram;
	chip->zero_nibbles = 0;
	if (now < chip->reset_until || (from_ram && !is_ready(panel, chip, now)))
		return;
	if (!chip->reg.eight_bit)
		chip->reg.second_nibble ^= 1;
	if (from_ram && !chip->reg.second_nibble)
		chip_finish_read(panel, chip, now);
}

static void count_strobe(struct panel *panel, __s64 now)
{
	panel->counts.strobes++;
	if (panel->waiting.after && !--panel->waiting.after)
		panel_fault(panel, &panel->waiting, now);
}

void panel_take(struct panel *panel, bool rs, __u8 byte, __s64 now)
{
	struct chip *chip = panel->chip;

	if (chip->deaf)
		chip->deaf = false;
	else if (is_ready(panel, chip, now))
		chip_write(panel, chip, rs, with_shorts(panel, byte) | panel->open, now);
	count_strobe(panel, now);
}

static void enable_falls(struct panel *panel, struct chip *chip, __s64 now)
{
	chip->selected = false;
	chip->fell = now;
	too_soon(panel, now - chip->rose, PULSE_NS, MODEL_PULSE);

	if (chip->deaf)
		chip->deaf = false;
	else if (is_high(panel, MODEL_PIN_RW))
		end_read(panel, chip, now);
	else
		end_write(panel, chip, now);
	count_strobe(panel, now);
}

static void enable_rises(struct panel *panel, struct chip *chip, __s64 now)
{
	too_soon(panel, now - panel->address_moved, ADDRESS_SETUP_NS, MODEL_ADDRESS_SETUP);
	too_soon(panel, now - chip->rose, CYCLE_NS, MODEL_CYCLE);
	too_soon(panel, now - chip->fell, LOW_NS, MODEL_LOW_TIME);
	chip->selected = true;
	chip->rose = now;
}

static void address_moves(struct panel *panel, __s64 now)
{
	struct chip *chip;

	for (chip = panel->chip; chip < panel->chip + panel->config.chips; chip++)
		too_soon(panel, chip->selected ? 0 : now - chip->fell, ADDRESS_HOLD_NS,
			 MODEL_ADDRESS_HOLD);
	panel->address_moved = now;
}

static void data_moves(struct panel *panel, __s64 now)
{
	struct chip *chip;

	for (chip = panel->chip; chip < panel->chip + panel->config.chips; chip++)
		too_soon(panel, now - chip->fell, DATA_HOLD_NS, MODEL_DATA_HOLD);
	panel->data_moved = now;
}

/* With R/W high, a selected controller drives the data lines. */
static void check_for_fight(struct panel *panel)
{
	unsigned int talkers = panel->chip[0].selected + panel->chip[1].selected;

	if (talkers + !!(panel->driven & DATA_PINS) > 1)
		panel->counts.violations[MODEL_BUS_FIGHT]++;
}

static void led_moves(struct panel *panel, __s64 now)
{
	bool active_low = panel->config.flags & MODEL_LED_ACTIVE_LOW;

	panel_set_backlight(panel, is_high(panel, MODEL_PIN_LED) != active_low, now);
}

/* A flaky joint makes or breaks as a strobe begins, and stays so until the next. */
static void shake(struct panel *panel, __u32 offered)
{
	if (panel->flaky && offered & ~panel->offered & panel->wired & ENABLE_PINS)
		panel->open = panel->broken |
			      (panel_random(panel) % panel->flaky_odds ? 0 : panel->flaky);
}

/* Pins that move together with E miss its hold time as it falls, and its setup time as it rises. */
void panel_drive(struct panel *panel, __u32 offered, __u32 driven, __s64 now)
{
	__u8 old_data = host_data(panel);
	__u32 levels, moved;
	unsigned int i;

	shake(panel, offered);
	levels = panel_far_end(panel, offered, driven);
	moved = (levels ^ panel->levels) & panel->wired;

	for (i = 0; moved & ENABLE_PINS && i < panel->config.chips; i++)
		if (panel->chip[i].selected && moved & PIN(MODEL_PIN_E1 + i))
			enable_falls(panel, &panel->chip[i], now);

	panel->levels ^= moved;
	panel->offered = offered & panel->wired;
	panel->driven = driven & panel->wired;
	if (moved & ADDRESS_PINS)
		address_moves(panel, now);
	if (host_data(panel) != old_data && !is_high(panel, MODEL_PIN_RW))
		data_moves(panel, now);
	if (moved & PIN(MODEL_PIN_LED))
		led_moves(panel, now);

	for (i = 0; moved & levels & ENABLE_PINS && i < panel->config.chips; i++)
		if (moved & levels & PIN(MODEL_PIN_E1 + i))
			enable_rises(panel, &panel->chip[i], now);

	if (is_high(panel, MODEL_PIN_RW))
		check_for_fight(panel);
}

static __u8 status(const struct panel *panel, const struct chip *chip, __s64 now)
{
	bool busy = now < chip->busy_until || now < chip->reset_until || panel->stuck_busy;
	bool settled = now >= chip->busy_until + COUNTER_SETTLES_NS;

	return (busy ? BUSY_FLAG : 0) | (settled ? chip->reg.address : chip->old_address);
}

static __u8 chip_data(struct panel *panel, const struct chip *chip, __s64 now)
{
	__u8 byte = is_high(panel, MODEL_PIN_RS) ? chip->prefetch : status(panel, chip, now);

	if (too_soon(panel, now - chip->rose, READ_DELAY_NS, MODEL_EARLY_READ))
		byte = ~byte;
	if (chip->reg.eight_bit)
		return byte;
	return (chip->reg.second_nibble ? byte << 4 : byte) | 0x0f;
}

__u32 panel_sense(struct panel *panel, __s64 now)
{
	/* A line that is cut off from the module keeps the charge that the host left on it. */
	__u8 held = panel->driven | panel->open;
	__u32 levels = panel_far_end(panel, panel->offered, panel->driven);
	__u8 data = DATA_PINS;
	unsigned int i;

	/* A controller drives the lines even if E has been high since its power came on. */
	for (i = 0; is_high(panel, MODEL_PIN_RW) && i < panel->config.chips; i++)
		if (levels & PIN(MODEL_PIN_E1 + i))
			data &= chip_data(panel, &panel->chip[i], now);

	return near_end(panel, (data & ~held) | (panel->offered & held));
}
