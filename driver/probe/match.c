// SPDX-License-Identifier: GPL-2.0
/*
 * Which row of a driver's table a device stands for. The kernel answers that only for a device
 * from firmware, and not for a software node or for new_device.
 */
#include <linux/export.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "probe.h"

#define MOST_COMPATIBLES	8

static const struct of_device_id *find(const struct of_device_id *row, const char *name)
{
	for (; *row->compatible; row++) {
		if (!strcmp(name, row->compatible) ||
		    !strcmp(name, strchr(row->compatible, ',') + 1))
			return row;
	}
	return NULL;
}

const struct of_device_id *textlcd_match(struct device *dev, const char *name)
{
	const struct of_device_id *table = dev->driver->of_match_table, *row = NULL;
	const char *names[MOST_COMPATIBLES];
	int i, count;

	/* A node names its most specific board first. */
	count = device_property_read_string_array(dev, "compatible", names, ARRAY_SIZE(names));
	for (i = 0; i < count && !row; i++)
		row = find(table, names[i]);
	return row ?: find(table, name);
}
EXPORT_SYMBOL_GPL(textlcd_match);
