// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "newhaven.h"

unsigned int nhd_value(struct lcd *lcd, enum nhd_value value)
{
	return lcd_state(lcd).value[value];
}

void nhd_junk(struct lcd *lcd, const char *bytes, size_t size)
{
	while (size--)
		LCD_FAULT(lcd, .type = NHD_JUNK, .value = (__u8)*bytes++);
}

void nhd_stall(struct lcd *lcd, bool stalled)
{
	if (lcd->info.config.kind == MODEL_NHD_I2C)
		LCD_FAULT(lcd, .type = MODEL_BUS_ERROR, .value = ETIMEDOUT,
			  .arg = stalled ? UINT32_MAX : 0);
	else
		LCD_FAULT(lcd, .type = NHD_STALL, .value = stalled);
}

void nhd_empty_log(struct lcd *lcd)
{
	LCD_FAULT(lcd, .type = NHD_EMPTY_LOG);
}

bool nhd_received(struct lcd *lcd, const char *bytes, size_t size)
{
	int fd = open(text("/sys/kernel/debug/lcdmodel.%u", lcd->info.slot), O_RDONLY);
	static __u8 log[NHD_LOG_SIZE];
	ssize_t i, length;

	/* Asking for its state brings the model up to date. */
	lcd_state(lcd);
	length = read(fd, log, sizeof(log));
	if (length < 0)
		fail_test("cannot read the model's log: %m");
	close(fd);
	if ((size_t)length == size && !memcmp(log, bytes, size))
		return true;

	printf("# the module received:");
	for (i = 0; i < length; i++)
		printf(" %02x", log[i]);
	printf("\n");
	fflush(stdout);
	return false;
}

bool nhd_unharmed(struct lcd *lcd)
{
	unsigned int refused = nhd_value(lcd, NHD_REFUSED), stores = nhd_value(lcd, NHD_STORES);

	if (refused || stores) {
		printf("# %u commands were refused, %u settings stored\n", refused, stores);
		fflush(stdout);
	}
	return lcd_unharmed(lcd) && !refused && !stores;
}
