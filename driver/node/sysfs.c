// SPDX-License-Identifier: GPL-2.0
/*
 * See Documentation/ABI/testing/sysfs-class-textlcd.
 */
#include <linux/ctype.h>
#include <linux/pid.h>
#include <linux/sysfs.h>

#include "../charset/charset.h"
#include "edit.h"

#define DEFINE_SHOW(name, format, value)						\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct textlcd *lcd = to_textlcd(dev);						\
											\
	guard(textlcd_content)(&lcd->content);						\
	return sysfs_emit(buf, format "\n", (value));					\
}

DEFINE_SHOW(model, "%s", lcd->info.model)
DEFINE_SHOW(bus, "%s", lcd->info.bus)
DEFINE_SHOW(port, "%s", lcd->info.port)
DEFINE_SHOW(label, "%s", lcd->info.label)
DEFINE_SHOW(rom, "%s", textlcd_rom_name(lcd->content.shared.screen.rom))
DEFINE_SHOW(columns, "%u", lcd->info.cols)
DEFINE_SHOW(rows, "%u", lcd->info.rows)
DEFINE_SHOW(slots, "%u", textlcd_panel_slots(&lcd->panel))
DEFINE_SHOW(min_contrast, "%u", lcd->info.min_contrast)
DEFINE_SHOW(max_contrast, "%u", lcd->info.max_contrast)
DEFINE_SHOW(contrast, "%u", lcd->content.shared.screen.contrast)
DEFINE_SHOW(backlight_color, "#%06x", lcd->content.shared.screen.color)
DEFINE_SHOW(charlcd, "%d", lcd->glass.bus->settings.charlcd)
DEFINE_SHOW(repair_interval_ms, "%u", lcd->worker.schedule.repair_ms)
DEFINE_SHOW(backlight_timeout_ms, "%u", lcd->content.shared.light.timeout_ms)
DEFINE_SHOW(boot_message, "%s", lcd->power.messages[TEXTLCD_BOOT_MESSAGE] ?: "")
DEFINE_SHOW(shutdown_message, "%s", lcd->power.messages[TEXTLCD_SHUTDOWN_MESSAGE] ?: "")
DEFINE_SHOW(halt_message, "%s", lcd->power.messages[TEXTLCD_HALT_MESSAGE] ?: "")

static ssize_t covers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd_content *content = &to_textlcd(dev)->content;
	const struct textlcd_layer *layer;
	int length = 0;

	guard(textlcd_content)(content);
	list_for_each_entry(layer, &content->layers, link) {
		if (layer == &content->shared)
			break;
		length += sysfs_emit_at(buf, length, "%s%d", length ? " " : "",
					pid_has_task(layer->owner, PIDTYPE_TGID) ?
					pid_vnr(layer->owner) : 0);
	}
	return length + sysfs_emit_at(buf, length, "\n");
}

/* Return: the length without the newline that echo adds. */
static size_t text_length(const char *buf, size_t count)
{
	return count && buf[count - 1] == '\n' ? count - 1 : count;
}

/* Bytes 0x80 to 0x9F are the C1 controls, alone or after 0xC2, and else part of a character. */
bool textlcd_label_is_valid(const char *label, size_t length)
{
	int follow = 0;
	u8 last = 0;

	if (length >= TEXTLCD_LABEL_SIZE || (length && length <= 2 && !memcmp(label, "..", length)))
		return false;

	while (length--) {
		u8 byte = *label++;

		if (iscntrl(byte) || byte == '/' ||
		    (byte >= 0x80 && byte <= 0x9f && (follow <= 0 || last == 0xc2)))
			return false;
		if (byte >= 0xc2)
			follow = 1 + (byte >= 0xe0) + (byte >= 0xf0);
		else
			follow = byte >= 0x80 ? follow - 1 : 0;
		last = byte;
	}
	return true;
}

static ssize_t label_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);
	size_t length = text_length(buf, count);

	if (!textlcd_label_is_valid(buf, length))
		return -EINVAL;

	scoped_guard(textlcd_content, &lcd->content)
		memcpy_and_pad(lcd->info.label, sizeof(lcd->info.label), buf, length, '\0');
	textlcd_renew_greeting(lcd);

	/* This tells udev to move the link by label. */
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	return count;
}

static ssize_t textlcd_store_message(struct device *dev, enum textlcd_message which,
				     const char *buf, size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);
	size_t length = text_length(buf, count);
	int err;

	if (length >= TEXTLCD_MESSAGE_SIZE || memchr(buf, '\0', length))
		return -EINVAL;

	err = textlcd_set_message(lcd, which, buf, length);
	if (err)
		return err;

	if (which == TEXTLCD_BOOT_MESSAGE)
		textlcd_renew_greeting(lcd);
	return count;
}

static ssize_t boot_message_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return textlcd_store_message(dev, TEXTLCD_BOOT_MESSAGE, buf, count);
}

static ssize_t shutdown_message_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	return textlcd_store_message(dev, TEXTLCD_SHUTDOWN_MESSAGE, buf, count);
}

static ssize_t halt_message_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return textlcd_store_message(dev, TEXTLCD_HALT_MESSAGE, buf, count);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	u32 rom = 0;

	while (rom < TEXTLCD_ROMS && !sysfs_streq(buf, textlcd_rom_name(rom)))
		rom++;
	return textlcd_apply(to_textlcd(dev), TEXTLCD_IOC_SET_ROM, &rom) ?: (ssize_t)count;
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	u32 level;

	return kstrtou32(buf, 10, &level) ?:
	       textlcd_apply(to_textlcd(dev), TEXTLCD_IOC_SET_CONTRAST, &level) ?: (ssize_t)count;
}

/* The # is optional, since a shell takes it for the start of a comment. */
static ssize_t backlight_color_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	size_t prefix = str_has_prefix(buf, "#") ?: str_has_prefix(buf, "0x");
	u32 color;

	if (strspn(buf + prefix, "0123456789abcdefABCDEF") != strlen("rrggbb") ||
	    kstrtou32(buf + prefix, 16, &color))
		return -EINVAL;
	return textlcd_apply(to_textlcd(dev), TEXTLCD_IOC_SET_COLOR, &color) ?: (ssize_t)count;
}

static int textlcd_store_delay(struct textlcd *lcd, u32 *field, const char *buf, u32 least)
{
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || (ms && ms < least) || ms > TEXTLCD_MAX_DELAY_MS)
		return -EINVAL;

	guard(textlcd_content)(&lcd->content);
	*field = ms;
	if (field == &lcd->content.shared.light.timeout_ms)
		lcd->content.shared.light.last_use = textlcd_now();
	textlcd_worker_order(&lcd->worker, TEXTLCD_PAINT_CHANGES);
	return 0;
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);

	return textlcd_store_delay(lcd, &lcd->worker.schedule.repair_ms, buf,
				   TEXTLCD_MIN_REPAIR_MS) ?: (ssize_t)count;
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);

	return textlcd_store_delay(lcd, &lcd->content.shared.light.timeout_ms, buf, 1) ?:
	       (ssize_t)count;
}

/* A display on a tty has no properties, so this is its only way to textlcd,charlcd. */
static ssize_t charlcd_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);
	struct textlcd_screen *screen = &lcd->content.shared.screen;
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	scoped_guard(textlcd_content, &lcd->content) {
		lcd->glass.bus->settings.charlcd = on;
		textlcd_set_flags(&screen->switches, TEXTLCD_SWITCHES, !on);
		textlcd_set_flags(&screen->default_switches, TEXTLCD_SWITCHES, !on);
	}

	/* This tells udev to move the link /dev/lcd. */
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	return count;
}

struct switch_attribute {
	struct device_attribute attr;
	u32 flag;
};

static u32 switch_flag(struct device_attribute *attr)
{
	return container_of(attr, struct switch_attribute, attr)->flag;
}

static ssize_t textlcd_switch_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd *lcd = to_textlcd(dev);

	guard(textlcd_content)(&lcd->content);
	return sysfs_emit(buf, "%d\n",
			  !!(lcd->content.shared.screen.switches & switch_flag(attr)));
}

static ssize_t textlcd_switch_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);
	bool on;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	guard(textlcd_content)(&lcd->content);
	textlcd_set_flags(&lcd->content.shared.screen.switches, switch_flag(attr), on);
	textlcd_set_flags(&lcd->content.shared.screen.default_switches, switch_flag(attr), on);
	return count;
}

static struct switch_attribute wrap_switch = {
	__ATTR(wrap, 0644, textlcd_switch_show, textlcd_switch_store), TEXTLCD_SWITCH_WRAP
};

static struct switch_attribute scroll_switch = {
	__ATTR(scroll, 0644, textlcd_switch_show, textlcd_switch_store), TEXTLCD_SWITCH_SCROLL
};

static struct switch_attribute utf8_switch = {
	__ATTR(utf8, 0644, textlcd_switch_show, textlcd_switch_store), TEXTLCD_SWITCH_UTF8
};

static DEVICE_ATTR_RO(model);
static DEVICE_ATTR_RO(bus);
static DEVICE_ATTR_RO(port);
static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(slots);
static DEVICE_ATTR_RO(covers);
static DEVICE_ATTR_RO(min_contrast);
static DEVICE_ATTR_RO(max_contrast);
static DEVICE_ATTR_RW(charlcd);
static DEVICE_ATTR_RW(label);
static DEVICE_ATTR_RW(rom);
static DEVICE_ATTR_RW(contrast);
static DEVICE_ATTR_RW(repair_interval_ms);
static DEVICE_ATTR_RW(backlight_color);
static DEVICE_ATTR_RW(backlight_timeout_ms);
static DEVICE_ATTR_RW(boot_message);
static DEVICE_ATTR_RW(shutdown_message);
static DEVICE_ATTR_RW(halt_message);

static struct attribute *textlcd_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_bus.attr,
	&dev_attr_port.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_slots.attr,
	&dev_attr_charlcd.attr,
	&dev_attr_covers.attr,
	&dev_attr_min_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_label.attr,
	&dev_attr_rom.attr,
	&dev_attr_contrast.attr,
	&dev_attr_repair_interval_ms.attr,
	&dev_attr_backlight_color.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_boot_message.attr,
	&dev_attr_shutdown_message.attr,
	&dev_attr_halt_message.attr,
	&wrap_switch.attr.attr,
	&scroll_switch.attr.attr,
	&utf8_switch.attr.attr,
	NULL
};

static umode_t textlcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct textlcd_panel *panel = &to_textlcd(kobj_to_dev(kobj))->panel;

	if (attr == &dev_attr_contrast.attr || attr == &dev_attr_min_contrast.attr ||
	    attr == &dev_attr_max_contrast.attr)
		return panel->max_contrast ? attr->mode : 0;
	if (attr == &dev_attr_backlight_timeout_ms.attr)
		return panel->max_brightness ? attr->mode : 0;
	if (attr == &dev_attr_backlight_color.attr)
		return panel->has_color ? attr->mode : 0;
	return attr->mode;
}

static const struct attribute_group textlcd_group = {
	.attrs = textlcd_attrs,
	.is_visible = textlcd_attr_is_visible,
};

const struct attribute_group *textlcd_groups[] = { &textlcd_group, NULL };
