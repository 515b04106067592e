// SPDX-License-Identifier: GPL-2.0
/*
 * The life of a display, and of the module.
 */
#include <linux/module.h>
#include <linux/slab.h>

#include "../node/file.h"
#include "../screen/control.h"

/* As many as register_chrdev() takes */
#define TEXTLCD_MINORS	256

static int textlcd_major;

static void textlcd_free(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);
	int which;

	for (which = 0; which < TEXTLCD_MESSAGES; which++)
		kfree(lcd->power.messages[which]);
	kfree(lcd);
}

static struct class textlcd_class = {
	.name = "textlcd",
	.dev_groups = textlcd_groups,
	.dev_release = textlcd_free,
	.pm = pm_sleep_ptr(&textlcd_pm_ops),
};

static void textlcd_describe(struct textlcd_info *info, const struct textlcd_bus *bus)
{
	textlcd_control_info(&bus->panel, info);
	info->address = bus->address;
	strscpy(info->bus, bus->name, sizeof(info->bus));
	strscpy(info->port, bus->dev ? dev_name(bus->dev) : bus->port, sizeof(info->port));
	strscpy(info->label, bus->settings.label ?: "", sizeof(info->label));

	if (!bus->link)
		info->caps |= TEXTLCD_CAP_SHOW_SETTING;
	else if (bus->link->readable)
		info->caps |= TEXTLCD_CAP_TEST_LINES;
	if (bus->set_address)
		info->caps |= TEXTLCD_CAP_SET_ADDRESS;
	if (bus->set_speed) {
		info->caps |= TEXTLCD_CAP_SET_BAUD;
		info->baud = bus->newhaven.baud;
	}
}

static void textlcd_setup(struct textlcd *lcd, struct textlcd_bus *bus)
{
	lcd->panel = bus->panel;
	textlcd_describe(&lcd->info, bus);
	textlcd_content_init(&lcd->content, &lcd->panel, &bus->settings);
	textlcd_glass_init(&lcd->glass, &lcd->dev, bus);
	lcd->worker.schedule.repair_ms = bus->settings.repair_ms;
	lcd->worker.schedule.stale_ms = bus->settings.stale_ms;

	device_initialize(&lcd->dev);
	lcd->dev.class = &textlcd_class;
	lcd->dev.parent = bus->dev;
}

static int textlcd_publish(struct textlcd *lcd, const struct textlcd_settings *settings)
{
	u32 index = lcd->info.index;
	int which, err;

	for (which = 0; which < TEXTLCD_MESSAGES; which++) {
		const char *text = settings->messages[which] ?: "";

		err = textlcd_set_message(lcd, which, text, strlen(text));
		if (err)
			return err;
	}

	lcd->dev.devt = MKDEV(textlcd_major, index);
	err = dev_set_name(&lcd->dev, "lcd%u", index);
	if (err)
		return err;

	textlcd_greet(lcd);
	return textlcd_backlight_register(lcd) ?:
	       xa_err(xa_store(&textlcd_nodes, index, lcd, GFP_KERNEL)) ?: device_add(&lcd->dev);
}

int textlcd_register(struct textlcd_bus *bus)
{
	struct textlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int err;

	if (!lcd)
		return -ENOMEM;

	textlcd_setup(lcd, bus);
	err = xa_alloc(&textlcd_nodes, &lcd->info.index, NULL, XA_LIMIT(0, TEXTLCD_MINORS - 1),
		       GFP_KERNEL);
	if (err)
		goto put_display;

	err = textlcd_worker_init(&lcd->worker, &lcd->content, &lcd->glass, lcd->info.index);
	if (err)
		goto free_number;

	err = textlcd_publish(lcd, &bus->settings);
	if (err)
		goto withdraw;

	bus->lcd = lcd;
	textlcd_debugfs_add(lcd);
	textlcd_start(lcd);
	dev_info(&lcd->dev, "%s, %ux%u, on %s\n", lcd->info.model, lcd->panel.cols,
		 lcd->panel.rows, lcd->info.port);
	return 0;

withdraw:
	textlcd_stop(lcd);
	textlcd_backlight_unregister(lcd);
	textlcd_worker_exit(&lcd->worker);
free_number:
	xa_erase(&textlcd_nodes, lcd->info.index);
put_display:
	put_device(&lcd->dev);
	return err;
}
EXPORT_SYMBOL_GPL(textlcd_register);

void textlcd_unregister(struct textlcd_bus *bus)
{
	struct textlcd *lcd = bus->lcd;

	textlcd_stop(lcd);
	textlcd_debugfs_remove(lcd);
	device_del(&lcd->dev);
	textlcd_backlight_unregister(lcd);
	/* The number is free at once, so that a display that comes back gets it again. */
	xa_erase(&textlcd_nodes, lcd->info.index);
	textlcd_worker_exit(&lcd->worker);
	put_device(&lcd->dev);
}
EXPORT_SYMBOL_GPL(textlcd_unregister);

static int __init textlcd_init(void)
{
	int err;

	textlcd_clock_init();

	textlcd_major = register_chrdev(0, "textlcd", &textlcd_fops);
	if (textlcd_major < 0)
		return textlcd_major;

	err = class_register(&textlcd_class);
	if (err) {
		unregister_chrdev(textlcd_major, "textlcd");
		return err;
	}

	textlcd_debugfs_init();
	return 0;
}
module_init(textlcd_init);

static void __exit textlcd_exit(void)
{
	textlcd_debugfs_exit();
	class_unregister(&textlcd_class);
	unregister_chrdev(textlcd_major, "textlcd");
}
module_exit(textlcd_exit);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("Character LCDs as /dev/lcdN");
MODULE_LICENSE("GPL");
