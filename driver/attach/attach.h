/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A device that root describes, where there is no firmware to do it. The bus drivers read its
 * properties as they read a device tree's, and only they know what those mean.
 */
#ifndef TEXTLCD_ATTACH_H
#define TEXTLCD_ATTACH_H

#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/property.h>

#define TEXTLCD_GPIO_DEVICE	"textlcd-gpio"

/**
 * struct textlcd_attachment - a description, and the device that was made from it
 * @properties: these end with an empty entry
 * @lines: the GPIO lines, likewise
 * @dev: the device, with a reference, or NULL. Its bus may have deleted it since.
 * @remove: deletes @dev if it is still there
 * @number: of the I2C adapter, or of the platform device
 * @name: of the platform device, for @lines
 */
struct textlcd_attachment {
	const struct property_entry *properties;
	struct gpiod_lookup_table *lines;
	struct device *dev;
	void (*remove)(struct textlcd_attachment *attachment);
	int number;
	char name[sizeof(TEXTLCD_GPIO_DEVICE ".2147483647")];
};

/* Both fill in the members from @dev on. The device may yet fail to bind. */
int textlcd_attach_gpio(struct textlcd_attachment *attachment);
int textlcd_attach_i2c(struct textlcd_attachment *attachment, const char *type, int number,
		       u16 address);

#endif /* TEXTLCD_ATTACH_H */
