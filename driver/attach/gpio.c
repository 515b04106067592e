// SPDX-License-Identifier: GPL-2.0
/*
 * A platform device for a display on GPIO lines. They are in a lookup table, since each kernel
 * has its own idea of a software node's references to a GPIO chip.
 */
#include <linux/idr.h>
#include <linux/platform_device.h>

#include "attach.h"

static DEFINE_IDA(numbers);

static void withdraw_lines(struct textlcd_attachment *attachment)
{
	gpiod_remove_lookup_table(attachment->lines);
	ida_free(&numbers, attachment->number);
}

static void remove_platform_device(struct textlcd_attachment *attachment)
{
	platform_device_unregister(to_platform_device(attachment->dev));
	withdraw_lines(attachment);
}

int textlcd_attach_gpio(struct textlcd_attachment *attachment)
{
	struct platform_device_info info = {
		.name = TEXTLCD_GPIO_DEVICE,
		.id = ida_alloc(&numbers, GFP_KERNEL),
		.properties = attachment->properties,
	};
	struct platform_device *pdev;

	if (info.id < 0)
		return info.id;

	attachment->number = info.id;
	snprintf(attachment->name, sizeof(attachment->name), TEXTLCD_GPIO_DEVICE ".%d", info.id);
	attachment->lines->dev_id = attachment->name;
	gpiod_add_lookup_table(attachment->lines);

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev)) {
		withdraw_lines(attachment);
		return PTR_ERR(pdev);
	}

	attachment->dev = get_device(&pdev->dev);
	attachment->remove = remove_platform_device;
	return 0;
}
