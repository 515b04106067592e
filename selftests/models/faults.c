// SPDX-License-Identifier: GPL-2.0
/* What interference, bad wiring and a weak supply do to a module. */
#include "panel.h"

static void scramble_ddram(struct panel *panel, struct chip *chip, unsigned int cells)
{
	while (cells--) {
		unsigned int cell = panel_random(panel) % 80;

		if (chip->reg.two_lines && cell >= 40)
			cell += 0x40 - 40;
		chip->reg.ddram[cell] = panel_random(panel);
	}
}

static void scramble_cgram(struct panel *panel, struct chip *chip, unsigned int cells)
{
	while (cells--) {
		unsigned int cell = panel_random(panel) % MODEL_CGRAM_SIZE;

		chip->reg.cgram[cell] = panel_random(panel);
	}
}

static void lose_power(struct panel *panel, __s64 now)
{
	unsigned int i;

	for (i = 0; i < panel->config.chips; i++)
		chip_power_on(panel, &panel->chip[i], now);
	if (panel->lose_power)
		panel->lose_power(panel, now);
}

static void strike(struct panel *panel, const struct model_fault *fault, __s64 now)
{
	struct chip *chip = &panel->chip[fault->chip];

	switch (fault->type) {
	case MODEL_STRAY_STROBE:
		chip_latch(panel, chip, fault->arg, fault->value | ~panel->wired, now);
		break;
	case MODEL_LOST_STROBE:
		chip->deaf = true;
		break;
	case MODEL_STRAY_BYTE:
		chip_write(panel, chip, fault->arg, fault->value, now);
		break;
	case MODEL_SCRAMBLE_DDRAM:
		panel->random = fault->value;
		scramble_ddram(panel, chip, fault->arg);
		break;
	case MODEL_SCRAMBLE_CGRAM:
		panel->random = fault->value;
		scramble_cgram(panel, chip, fault->arg);
		break;
	case MODEL_POWER_LOSS:
		lose_power(panel, now);
		break;
	case MODEL_SPEED:
		panel->config.exec_us = fault->value;
		panel->config.clear_us = fault->arg;
		break;
	case MODEL_STUCK_LOW:
		panel->stuck_low = fault->value;
		break;
	case MODEL_STUCK_HIGH:
		panel->stuck_high = fault->value;
		break;
	case MODEL_OPEN_LINES:
		panel->broken = fault->value;
		panel->open = panel->broken;
		break;
	case MODEL_SHORTED_LINES:
		panel->shorted = fault->value;
		break;
	case MODEL_FLAKY_LINES:
		panel->flaky = fault->value;
		panel->flaky_odds = fault->arg ?: 1;
		panel->open = panel->broken;
		break;
	case MODEL_DEAD:
		panel->dead = fault->value;
		break;
	case MODEL_NO_SUPPLY:
		panel->dead = fault->value;
		panel->no_supply = fault->value;
		break;
	case MODEL_NO_CONTRAST:
		panel->no_contrast = fault->value;
		break;
	case MODEL_STUCK_BUSY:
		panel->stuck_busy = fault->value;
		break;
	}
}

bool panel_fault(struct panel *panel, const struct model_fault *fault, __s64 now)
{
	struct model_counts counts = panel->counts;

	if ((fault->type >= MODEL_BUS_ERROR && fault->type <= MODEL_BUTTONS) ||
	    fault->type >= MODEL_FAULT_PRIVATE || fault->chip >= panel->config.chips)
		return false;

	if (fault->after) {
		panel->waiting = *fault;
		return true;
	}
	strike(panel, fault, now);
	panel_touch(panel, now);
	counts.lost_history = panel->counts.lost_history;
	panel->counts = counts;
	return true;
}
