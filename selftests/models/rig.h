/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the kinds of model share in the kernel. A new kind is a &struct
 * model_ops in a file of its own, and a line in rig.c's table.
 */
#ifndef RIG_H
#define RIG_H

#include <linux/i2c.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "panel.h"

struct model;

/**
 * struct model_ops - a kind of model
 * @size: of the zeroed memory that &model.priv points to
 * @power_on: optional; called once, under the model's lock
 * @shares_supply: and again whenever the controllers lose their power
 * @connect: registers the bus below &model.pdev, and fills in &model_info.port
 * @disconnect: undoes a successful @connect, as &model.pdev loses its driver
 * @fault: optional; sees each fault first, under the model's lock. Returns true
 *	   if that was all, false to pass it on to the I2C adapter or the panel.
 * @update: optional; called under the model's lock before the state is read
 */
struct model_ops {
	size_t size;
	void (*power_on)(struct model *model, s64 now);
	bool shares_supply;
	int (*connect)(struct model *model);
	void (*disconnect)(struct model *model);
	bool (*fault)(struct model *model, const struct model_fault *fault, s64 now);
	void (*update)(struct model *model, s64 now);
};

/**
 * struct model_i2c_ops - a target on the model's adapter
 * @start: optional; returns whether it answers a message, in place of &model_i2c.address
 * @write: takes a byte, whose acknowledge bit was at @now
 * @read: gives a byte; without it, reads are not acknowledged
 *
 * All run under the model's lock, the last two once the message has had its time on the wire.
 */
struct model_i2c_ops {
	bool (*start)(struct model *model, u16 address, bool read);
	void (*write)(struct model *model, u8 byte, s64 now);
	u8 (*read)(struct model *model, s64 now);
};

/**
 * struct model_i2c - an I2C adapter with one target
 * @adapter: the adapter, unless the bus is bit-banged
 * @quirks: what the adapter tells the I2C core that it cannot do
 * @wires: the lines of a bus that is, or NULL
 * @host: the adapter in use, either way
 * @ops: the target
 * @address: where the target answers; it may move, under the model's lock
 * @error: the MODEL_BUS_ERROR that is on order
 * @refused: set by &model_i2c_ops.write, if the target does not acknowledge that byte
 */
struct model_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct model_wires *wires;
	struct i2c_adapter *host;
	const struct model_i2c_ops *ops;
	u16 address;
	struct model_fault error;
	bool refused;
};

/**
 * struct model - one open file of /dev/lcdmodel
 * @ops: its kind, once it is created
 * @priv: the kind's own state
 * @info: where it is
 * @setup_lock: serialises the ioctls and read()
 * @pdev: the parent of all its devices
 * @gpio_node: its GPIO chip's node in the live tree, or NULL if the kernel has none
 * @bus_node: the description's /bus, or NULL
 * @display: the device made from the description's /display, or NULL
 * @pwm: the device of its PWM chip, or NULL
 * @connected: the bus is registered
 * @unplugged: the bus no longer works, though it may still be registered
 * @i2c: for the kinds on I2C
 * @lock: protects the fields below, and what the kind keeps in @priv. It is
 *	  taken with interrupts off, so that a timer may take it too.
 * @panel: controllers, glass and counters
 * @output_error: MODEL_OUTPUT_ERROR is in force for the PWM
 * @fault_waiting: the kind has a fault of its own on order
 * @value: as in &struct model_state
 * @history: the states of the glass that have not been read
 * @history_memory: where they are kept, once they are asked for
 * @recorded: the newest of them
 */
struct model {
	const struct model_ops *ops;
	void *priv;
	struct model_info info;
	struct mutex setup_lock;	/* see above */
	struct platform_device *pdev;
	struct device_node *gpio_node;
	struct device_node *bus_node;
	struct platform_device *display;
	struct platform_device *pwm;
	bool connected;
	bool unplugged;
	struct model_i2c i2c;
	spinlock_t lock;		/* see above */
	struct panel panel;
	bool output_error;
	bool fault_waiting;
	u32 value[MODEL_PRIVATE];
	DECLARE_KFIFO_PTR(history, struct model_glass);
	void *history_memory;
	struct model_glass recorded;
};

extern const struct model_ops model_gpio_ops;
extern const struct model_ops model_pcf8574_ops;
extern const struct model_ops model_mcp230xx_ops;
extern const struct model_ops model_native_ops;
extern const struct model_ops model_nhd_uart_ops;
extern const struct model_ops model_nhd_i2c_ops;
extern const struct model_ops model_nhd_spi_ops;
extern struct uart_driver model_uart_driver;
extern struct platform_driver model_bank_driver;

/* The second is a &model_ops.disconnect. */
int model_i2c_connect(struct model *model, const struct model_i2c_ops *ops);
void model_i2c_disconnect(struct model *model);
/* Whether the target acknowledges the start of a message; under the model's lock */
bool model_i2c_answers(struct model *model, u16 address, bool read);

/* Puts one message on the wire, and sleeps for its time there. */
int model_i2c_transfer(struct model *model, struct i2c_msg *msg);

/* For i2c.c: registers &model_i2c.adapter */
int model_adapter_add(struct model *model);

/* For i2c.c, with MODEL_BIT_BANGED */
int model_wires_connect(struct model *model);
void model_wires_disconnect(struct model *model);

/* Sleeps, without slack, until @deadline on ktime_get_ns()'s clock. */
void model_sleep_until(s64 deadline);

int model_record(struct model *model);
ssize_t model_replay(struct model *model, char __user *buffer, size_t size);

extern struct platform_driver model_pwm_driver;
int model_pwm_add(struct model *model);

#ifdef CONFIG_OF
struct device_node *model_slot_node(unsigned int slot, const char *name);
int model_describe(struct model *model, const struct model_tree __user *tree);
void model_free_trees(void);
#else
static inline struct device_node *model_slot_node(unsigned int slot, const char *name)
{
	return NULL;
}

static inline int model_describe(struct model *model, const struct model_tree __user *tree)
{
	return -EOPNOTSUPP;
}

static inline void model_free_trees(void)
{
}
#endif

#endif /* RIG_H */
