// SPDX-License-Identifier: GPL-2.0
/*
 * How "lcdctl attach" describes a display. It makes a folder in /sys/kernel/config/textlcd, and
 * writes a line at a time to the files there:
 *
 *	flag	NAME				adds a property without a value
 *	string	NAME TEXT			adds one with a string
 *	numbers	NAME N...			adds one with up to four numbers
 *	line	NAME INDEX OFFSET CHIP		adds a GPIO line, by the label of its chip
 *	i2c	TYPE ADAPTER ADDRESS		makes an I2C client with those properties
 *	gpio	1				makes a platform device with them and the lines
 *
 * The last two fail with ENXIO if no driver takes the device; the kernel's log then says why.
 * "device" reads as its name for as long as it is bound. Removing the folder removes it.
 */
#include <linux/cleanup.h>
#include <linux/configfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "attach.h"

#define MAX_PROPERTIES	40
#define MAX_NUMBERS	4
#define MAX_LINES	16

/**
 * struct folder - one display's folder
 * @item: for configfs
 * @lock: guards the rest
 * @attachment: what has been written so far
 * @properties: those of @attachment
 * @property_count: how many there are
 * @line_count: likewise for its lines
 * @numbers: the values of each property that has numbers
 * @texts: a copy of each write, into which the properties and the lines point
 */
struct folder {
	struct config_item item;
	struct mutex lock; /* See above. */
	struct textlcd_attachment attachment;
	struct property_entry properties[MAX_PROPERTIES + 1];
	int property_count;
	int line_count;
	u32 numbers[MAX_PROPERTIES][MAX_NUMBERS];
	char *texts[MAX_PROPERTIES + MAX_LINES];
};

static struct folder *to_folder(struct config_item *item)
{
	return container_of(item, struct folder, item);
}

static int add_property(struct folder *folder, struct property_entry property)
{
	if (folder->property_count == MAX_PROPERTIES)
		return -ENOSPC;

	folder->properties[folder->property_count++] = property;
	return 0;
}

static int add_flag(struct folder *folder, const char *name, const char *value)
{
	return *value ? -EINVAL : add_property(folder, PROPERTY_ENTRY_BOOL(name));
}

static int add_string(struct folder *folder, const char *name, const char *value)
{
	return add_property(folder, PROPERTY_ENTRY_STRING(name, value));
}

static int add_numbers(struct folder *folder, const char *name, const char *value)
{
	int count;
	u32 *n;

	if (folder->property_count == MAX_PROPERTIES)
		return -ENOSPC;

	n = folder->numbers[folder->property_count];
	count = sscanf(value, "%u %u %u %u", &n[0], &n[1], &n[2], &n[3]);
	if (count < 1)
		return -EINVAL;
	return add_property(folder, PROPERTY_ENTRY_U32_ARRAY_LEN(name, n, count));
}

static int add_line(struct folder *folder, const char *name, const char *value)
{
	unsigned int index, offset;
	int chip = 0;

	if (sscanf(value, "%u %u %n", &index, &offset, &chip) != 2 || !chip || offset >= U16_MAX)
		return -EINVAL;
	if (folder->line_count == MAX_LINES)
		return -ENOSPC;

	folder->attachment.lines->table[folder->line_count++] =
		GPIO_LOOKUP_IDX(value + chip, offset, name, index, GPIO_LOOKUP_FLAGS_DEFAULT);
	return 0;
}

/* Keeps a copy of @page, and gives @add its first word and the rest. */
static ssize_t describe(struct config_item *item, const char *page, size_t count,
			int (*add)(struct folder *folder, const char *name, const char *value))
{
	struct folder *folder = to_folder(item);
	char *name, *value;
	int err;

	guard(mutex)(&folder->lock);
	if (folder->attachment.dev)
		return -EBUSY;

	value = kstrndup(page, count - (page[count - 1] == '\n'), GFP_KERNEL);
	if (!value)
		return -ENOMEM;

	name = strsep(&value, " ");
	err = add(folder, name, value ?: "");
	if (err) {
		kfree(name);
		return err;
	}

	folder->texts[folder->property_count + folder->line_count - 1] = name;
	return count;
}

static ssize_t folder_flag_store(struct config_item *item, const char *page, size_t count)
{
	return describe(item, page, count, add_flag);
}

static ssize_t folder_string_store(struct config_item *item, const char *page, size_t count)
{
	return describe(item, page, count, add_string);
}

static ssize_t folder_numbers_store(struct config_item *item, const char *page, size_t count)
{
	return describe(item, page, count, add_numbers);
}

static ssize_t folder_line_store(struct config_item *item, const char *page, size_t count)
{
	return describe(item, page, count, add_line);
}

static bool is_bound(const struct textlcd_attachment *attachment)
{
	return attachment->dev && READ_ONCE(attachment->dev->driver);
}

static void remove_device(struct textlcd_attachment *attachment)
{
	if (!attachment->dev)
		return;

	attachment->remove(attachment);
	put_device(attachment->dev);
	attachment->dev = NULL;
}

/* The command line can ask for any driver's probes to run in the background. */
static int keep_if_bound(struct textlcd_attachment *attachment)
{
	wait_for_device_probe();
	if (is_bound(attachment))
		return 0;

	remove_device(attachment);
	return -ENXIO;
}

static ssize_t folder_i2c_store(struct config_item *item, const char *page, size_t count)
{
	struct folder *folder = to_folder(item);
	char type[I2C_NAME_SIZE];
	int number;
	u16 address;

	if (!IS_REACHABLE(CONFIG_I2C))
		return -EOPNOTSUPP;
	if (sscanf(page, "%19s %d %hi", type, &number, &address) != 3)
		return -EINVAL;

	guard(mutex)(&folder->lock);
	if (folder->attachment.dev)
		return -EBUSY;
	return textlcd_attach_i2c(&folder->attachment, type, number, address) ?:
	       keep_if_bound(&folder->attachment) ?: (ssize_t)count;
}

static ssize_t folder_gpio_store(struct config_item *item, const char *page, size_t count)
{
	struct folder *folder = to_folder(item);

	if (!sysfs_streq(page, "1"))
		return -EINVAL;

	guard(mutex)(&folder->lock);
	if (folder->attachment.dev)
		return -EBUSY;
	return textlcd_attach_gpio(&folder->attachment) ?: keep_if_bound(&folder->attachment) ?:
	       (ssize_t)count;
}

static ssize_t folder_device_show(struct config_item *item, char *page)
{
	struct folder *folder = to_folder(item);

	guard(mutex)(&folder->lock);
	return sprintf(page, "%s\n",
		       is_bound(&folder->attachment) ? dev_name(folder->attachment.dev) : "");
}

CONFIGFS_ATTR_WO(folder_, flag);
CONFIGFS_ATTR_WO(folder_, string);
CONFIGFS_ATTR_WO(folder_, numbers);
CONFIGFS_ATTR_WO(folder_, line);
CONFIGFS_ATTR_WO(folder_, i2c);
CONFIGFS_ATTR_WO(folder_, gpio);
CONFIGFS_ATTR_RO(folder_, device);

static struct configfs_attribute *folder_attrs[] = {
	&folder_attr_flag,
	&folder_attr_string,
	&folder_attr_numbers,
	&folder_attr_line,
	&folder_attr_i2c,
	&folder_attr_gpio,
	&folder_attr_device,
	NULL
};

static void folder_release(struct config_item *item)
{
	struct folder *folder = to_folder(item);
	int i;

	for (i = 0; i < ARRAY_SIZE(folder->texts); i++)
		kfree(folder->texts[i]);
	kfree(folder->attachment.lines);
	kfree(folder);
}

static struct configfs_item_operations folder_ops = {
	.release = folder_release,
};

static const struct config_item_type folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &folder_ops,
	.ct_attrs = folder_attrs,
};

static struct config_item *make_folder(struct config_group *group, const char *name)
{
	struct folder *folder = kzalloc(sizeof(*folder), GFP_KERNEL);
	struct gpiod_lookup_table *lines;

	lines = kzalloc(struct_size(lines, table, MAX_LINES + 1), GFP_KERNEL);
	if (!folder || !lines) {
		kfree(lines);
		kfree(folder);
		return ERR_PTR(-ENOMEM);
	}

	mutex_init(&folder->lock);
	folder->attachment.properties = folder->properties;
	folder->attachment.lines = lines;
	config_item_init_type_name(&folder->item, name, &folder_type);
	return &folder->item;
}

/* By now configfs lets no read or write of the folder's files in. */
static void drop_folder(struct config_group *group, struct config_item *item)
{
	remove_device(&to_folder(item)->attachment);
	config_item_put(item);
}

static struct configfs_group_operations root_ops = {
	.make_item = make_folder,
	.drop_item = drop_folder,
};

static const struct config_item_type root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &root_ops,
};

static struct configfs_subsystem subsystem = {
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

static int __init textlcd_attach_init(void)
{
	config_group_init_type_name(&subsystem.su_group, "textlcd", &root_type);
	return configfs_register_subsystem(&subsystem);
}
module_init(textlcd_attach_init);

static void __exit textlcd_attach_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
}
module_exit(textlcd_attach_exit);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("Character LCDs without a device tree");
MODULE_LICENSE("GPL");
