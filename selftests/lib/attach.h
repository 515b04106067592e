/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of "lcdctl attach --i2c" and "--gpio" have in common. */
#ifndef LIB_ATTACH_H
#define LIB_ATTACH_H

#include <string.h>

#include "tool.h"

#define BARE(...)	LCD_START(.driver = LCD_NO_DRIVER, __VA_ARGS__)
#define ATTACH		"lcdctl attach --param repair_ms=0"
#define FOLDERS		"/sys/kernel/config/textlcd"
#define FOUR_BITS	"rs=8,e=10,d4=4,d5=5,d6=6,d7=7"

/* Return: BUS:ADDRESS for the model. */
static inline char *place(const struct lcd *lcd)
{
	return text("%s:%#x", lcd->info.port + strlen("i2c-"), lcd->info.config.address);
}

/* Return: the line that attaches the model, with no periodic repair. @rest follows its place. */
static inline char *attach(const struct lcd *lcd, const char *rest)
{
	return text(ATTACH " %s%s",
		    lcd->info.config.kind == MODEL_GPIO ? gpio_options(lcd) :
							  text("--i2c %s", place(lcd)), rest);
}

/* Return: whether no node, folder, device or line of an attached display is left. */
static inline bool nothing_is_left(void)
{
	return prints(text("ls -d /dev/lcd[0-9]* " FOLDERS "/* %s %s 2>/dev/null; true",
			   "/sys/bus/i2c/devices/*-00* /sys/bus/platform/devices/textlcd*",
			   "/sys/class/backlight/lcd*"), "") &&
	       prints("! grep -E '[|](rs|data|enable|backlight)' /sys/kernel/debug/gpio", "");
}

static inline bool says_hello(struct lcd *lcd, const char *node)
{
	return works(text("printf '\\fhello' >%s", node)) &&
	       lcd_comes_to_show(lcd, "hello", PATIENCE_MS);
}

#endif /* LIB_ATTACH_H */
