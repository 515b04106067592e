/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between kernel versions that the models meet. */
#ifndef MODELS_COMPAT_H
#define MODELS_COMPAT_H

#include <linux/fwnode.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/serial_core.h>
#include <linux/version.h>

#define RELEASE(major, minor)	((major) << 8 | (minor))
#define OLDER_THAN(major, minor) \
	(RELEASE(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL) < RELEASE(major, minor))

/* A GPIO chip's setters could not fail before 6.17. */
#if OLDER_THAN(6, 17)
#define GPIO_SET_RESULT		void
#else
#define GPIO_SET_RESULT		int
#endif

#if OLDER_THAN(6, 12)
#define I2C_XFER		master_xfer
#else
#define I2C_XFER		xfer
#endif

static inline void i2c_info_set_node(struct i2c_board_info *info, struct device_node *node)
{
	info->fwnode = of_fwnode_handle(node);
#if OLDER_THAN(6, 12)
	info->of_node = node;
#endif
}

#if OLDER_THAN(6, 9)
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *parent, unsigned int npwm,
						  size_t sizeof_priv)
{
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip) + sizeof_priv, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = parent;
	chip->npwm = npwm;
	return chip;
}

static inline struct device *pwmchip_parent(const struct pwm_chip *chip)
{
	return chip->dev;
}
#endif

/* The flags went from masks to bit numbers, in stable kernels too. */
static inline void fwnode_skip_links(struct fwnode_handle *fwnode)
{
	bool numbered = FWNODE_FLAG_LINKS_ADDED == 0;

	fwnode->flags |= numbered ? BIT(FWNODE_FLAG_LINKS_ADDED) : FWNODE_FLAG_LINKS_ADDED;
}

/* Under a name of its own, as stable kernels may or may not have hrtimer_setup(). */
static inline void model_timer_init(struct hrtimer *timer,
				    enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#if OLDER_THAN(6, 13)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

/* Takes the next byte that a UART is to send, if there is one. Before 6.10 they were in a ring. */
static inline bool model_uart_take(struct uart_port *port, u8 *byte)
{
#ifdef uart_circ_empty
	struct circ_buf *xmit = &port->state->xmit;

	if (uart_circ_empty(xmit))
		return false;
	*byte = xmit->buf[xmit->tail];
	xmit->tail = (xmit->tail + 1) % UART_XMIT_SIZE;
	return true;
#else
	return kfifo_get(&port->state->port.xmit_fifo, byte);
#endif
}

#endif /* MODELS_COMPAT_H */
