// SPDX-License-Identifier: GPL-2.0
/*
 * Microchip's MCP23008 and MCP23017, from their datasheets, and Adafruit's plate.
 * Each byte acts at its acknowledge.
 */
#include "rig.h"

enum reg {
	IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGS
};

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20
#define PLATE_BUTTONS	0x1f

/**
 * struct mcp - the chip
 * @reg: each port's registers; IOCON is port A's
 * @pointer: the address of the next access
 * @addressed: this write has set @pointer
 * @pressed: the buttons that are down
 * @bounce: counts the reads of port A until they are up again, and have been seen so
 */
struct mcp {
	u8 reg[2][REGS];
	u8 pointer;
	bool addressed;
	u8 pressed;
	u8 bounce;
};

static bool has_two_ports(const struct model *model)
{
	return model->info.config.kind != MODEL_MCP23008;
}

static bool is_paired(const struct model *model)
{
	struct mcp *mcp = model->priv;

	return has_two_ports(model) && !(mcp->reg[0][IOCON] & IOCON_BANK);
}

/* Returns the register at the pointer, or REGS if there is none. */
static enum reg locate(const struct model *model, int *port)
{
	struct mcp *mcp = model->priv;
	int reg = is_paired(model) ? mcp->pointer / 2 : mcp->pointer % 0x10;

	*port = is_paired(model) ? mcp->pointer % 2 : mcp->pointer / 0x10;
	if (reg >= REGS || *port > has_two_ports(model))
		return REGS;
	if (reg == IOCON)
		*port = 0;
	return reg;
}

static void advance(struct model *model)
{
	struct mcp *mcp = model->priv;

	if (mcp->reg[0][IOCON] & IOCON_SEQOP)
		mcp->pointer ^= is_paired(model);
	else if (is_paired(model))
		mcp->pointer = (mcp->pointer + 1) % (2 * REGS);
	else if (++mcp->pointer % 0x10 >= REGS)
		mcp->pointer = has_two_ports(model) && mcp->pointer < 0x10 ? 0x10 : 0;
}

static u16 both(const struct mcp *mcp, enum reg reg)
{
	return mcp->reg[1][reg] << 8 | mcp->reg[0][reg];
}

/* An LED is dark unless its pin drives it. */
static u32 lit_pins(const struct model *model, u16 outputs, u16 latch)
{
	bool active_low = model->info.config.flags & MODEL_LED_ACTIVE_LOW;

	return expander_pins(&model->panel, outputs & (active_low ? ~latch : latch));
}

/* The controller pulls RS and R/W up, but not E. */
static void drive(struct model *model, s64 now)
{
	struct mcp *mcp = model->priv;
	u16 outputs = ~both(mcp, IODIR), latch = both(mcp, OLAT);
	u32 driven = expander_pins(&model->panel, outputs), lit = lit_pins(model, outputs, latch);
	u32 levels = expander_pins(&model->panel, latch & outputs);
	u32 color = (lit & PIN(MODEL_PIN_RED) ? 0xff0000 : 0) |
		    (lit & PIN(MODEL_PIN_GREEN) ? 0x00ff00 : 0) |
		    (lit & PIN(MODEL_PIN_BLUE) ? 0x0000ff : 0);

	levels |= ~driven & (PIN(MODEL_PIN_RS) | PIN(MODEL_PIN_RW));
	if (model->info.config.flags & MODEL_LED_ACTIVE_LOW)
		levels |= ~driven & PIN(MODEL_PIN_LED);
	panel_drive(&model->panel, levels, driven, now);

	if (expander_pins(&model->panel, U16_MAX) & PIN(MODEL_PIN_RED))
		panel_set_light(&model->panel, !!color, color, now);
	if (model->info.config.kind == MODEL_PLATE && outputs & latch & PLATE_BUTTONS)
		model->panel.counts.violations[MODEL_BUS_FIGHT]++;
}

static void mcp_write(struct model *model, u8 byte, s64 now)
{
	struct mcp *mcp = model->priv;
	enum reg reg;
	int port;

	if (!mcp->addressed) {
		mcp->pointer = byte;
		mcp->addressed = true;
		return;
	}

	reg = locate(model, &port);
	if (reg == REGS)
		model->panel.counts.violations[MODEL_NO_SUCH_CELL]++;
	else if (reg != INTF && reg != INTCAP)
		mcp->reg[port][reg == GPIO ? OLAT : reg] = byte;
	drive(model, now);
	advance(model);
}

/* An input without its pull-up floats. */
static u8 pins_of(struct model *model, int port, s64 now)
{
	struct mcp *mcp = model->priv;
	const u8 *reg = mcp->reg[port];
	u32 high = panel_sense(&model->panel, now) & model->panel.wired;
	u8 inputs = (reg[GPPU] | panel_random(&model->panel)) & ~(port ? 0 : mcp->pressed);
	int i;

	for (i = 0; i < 8; i++) {
		u32 pin = expander_pins(&model->panel, BIT(8 * port + i)) & DATA_PINS;

		if (pin)
			inputs = high & pin ? inputs | BIT(i) : inputs & ~BIT(i);
	}
	return ((inputs ^ reg[IPOL]) & reg[IODIR]) | (reg[OLAT] & ~reg[IODIR]);
}

static u8 mcp_read(struct model *model, s64 now)
{
	struct mcp *mcp = model->priv;
	int port;
	enum reg reg = locate(model, &port);

	advance(model);
	if (reg == GPIO && mcp->bounce && !--mcp->bounce)
		mcp->pressed = 0;
	model->fault_waiting = mcp->bounce;
	if (reg == GPIO)
		return pins_of(model, port, now);
	return reg == REGS ? 0 : mcp->reg[port][reg];
}

static bool mcp_start(struct model *model, u16 address, bool read)
{
	struct mcp *mcp = model->priv;

	mcp->addressed = false;
	return address == model->i2c.address;
}

static const struct model_i2c_ops mcp_target = {
	.start = mcp_start,
	.write = mcp_write,
	.read = mcp_read,
};

static void mcp_power_on(struct model *model, s64 now)
{
	struct mcp *mcp = model->priv;
	struct model_counts counts = model->panel.counts;

	*mcp = (struct mcp){ .reg = { { 0xff }, { 0xff } }, .pressed = mcp->pressed };
	drive(model, now);
	model->panel.counts = counts;
}

static bool mcp_fault(struct model *model, const struct model_fault *fault, s64 now)
{
	struct mcp *mcp = model->priv;

	if (fault->type != MODEL_BUTTONS || model->info.config.kind != MODEL_PLATE)
		return false;
	mcp->pressed = fault->value & PLATE_BUTTONS;
	mcp->bounce = fault->arg ? 2 : 0;
	model->fault_waiting = mcp->bounce;
	return true;
}

static int mcp_connect(struct model *model)
{
	return model_i2c_connect(model, &mcp_target);
}

const struct model_ops model_mcp230xx_ops = {
	.size = sizeof(struct mcp),
	.power_on = mcp_power_on,
	.shares_supply = true,
	.connect = mcp_connect,
	.disconnect = model_i2c_disconnect,
	.fault = mcp_fault,
};
