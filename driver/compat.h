/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels from 6.1 on. The driver is written for
 * the newest, and otherwise keeps to interfaces that have not changed.
 */
#ifndef TEXTLCD_COMPAT_H
#define TEXTLCD_COMPAT_H

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>
#include <linux/version.h>

#define KERNEL_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL < (major) * 1000 + (minor))

/* The i2c_driver member that takes a probe function with one argument */
#if KERNEL_BEFORE(6, 3)
#define i2c_probe_member	probe_new
#else
#define i2c_probe_member	probe
#endif

/* Stable kernels that gained the new name kept the old one. */
#if KERNEL_BEFORE(6, 8)
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* The backlight_ops member that says whether a display owns the light, and that display */
#if KERNEL_BEFORE(6, 10)
#define controls_device		check_fb
#define controls_device_result	int
#define controls_device_display	fb_info
#else
#define controls_device_result	bool
#define controls_device_display	device
#endif

/* Before 6.15, no GPIO chip could report that it failed to set a line. */
static inline int gpiod_set_value_checked(struct gpio_desc *line, int value)
{
#if KERNEL_BEFORE(6, 15)
	gpiod_set_value_cansleep(line, value);
	return 0;
#else
	return gpiod_set_value_cansleep(line, value);
#endif
}

#endif /* TEXTLCD_COMPAT_H */
