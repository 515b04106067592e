/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels from 6.1 on. The driver is written for
 * the newest, and otherwise keeps to interfaces that have not changed.
 */
#ifndef TEXTLCD_COMPAT_H
#define TEXTLCD_COMPAT_H

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/pwm.h>
#include <linux/version.h>

/* Outside a kernel tree, Kconfig does not see to these. */
#if !IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE) || !IS_ENABLED(CONFIG_RT_MUTEXES)
#error "The kernel needs CONFIG_BACKLIGHT_CLASS_DEVICE, and CONFIG_RT_MUTEXES (from CONFIG_FUTEX)"
#endif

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
#if KERNEL_BEFORE(6, 15)
#define gpiod_set_result(call)	((call), 0)
#else
#define gpiod_set_result(call)	(call)
#endif

/* Under a name of its own, as a stable kernel may have gained hrtimer_setup() */
static inline void textlcd_timer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *timer))
{
#if KERNEL_BEFORE(6, 13)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif
}

#endif /* TEXTLCD_COMPAT_H */
