// SPDX-License-Identifier: GPL-2.0
/* /dev/lcdmodel: the life of a model, and its ioctls. */
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/idr.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/serial_core.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "rig.h"

/* The longest that a power-off is stalled; a signal to its caller lets it go on. */
#define SHUTDOWN_HOLD_MS	300000

#define IS_STRING(array)	memchr(array, 0, sizeof(array))

static const struct model_ops *const kinds[MODEL_KINDS] = {
	[MODEL_GPIO] = &model_gpio_ops,
	[MODEL_PCF8574] = &model_pcf8574_ops,
	[MODEL_NHD_UART] = &model_nhd_uart_ops,
	[MODEL_NHD_I2C] = &model_nhd_i2c_ops,
	[MODEL_NHD_SPI] = &model_nhd_spi_ops,
	[MODEL_MCP23008 ... MODEL_PLATE] = &model_mcp230xx_ops,
	[MODEL_AIP31068 ... MODEL_ST7036] = &model_native_ops,
};

static DEFINE_IDA(slots);

void model_sleep_until(s64 deadline)
{
	ktime_t expires = ns_to_ktime(deadline);

	might_sleep();
	while (ktime_before(ktime_get(), expires)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&expires, HRTIMER_MODE_ABS);
	}
}

static int claim_slot(struct model *model)
{
	struct platform_device *pdev = ERR_PTR(-ENOSPC);
	int slot = ida_alloc(&slots, GFP_KERNEL);
	struct device_node *pwm_node;

	if (slot < 0)
		return slot;

	model->gpio_node = model_slot_node(slot, "gpio");
	pwm_node = model_slot_node(slot, "pwm");
	if (!IS_ENABLED(CONFIG_OF) || (model->gpio_node && pwm_node))
		pdev = platform_device_register_simple(KBUILD_MODNAME, slot, NULL, 0);
	if (IS_ERR(pdev)) {
		ida_free(&slots, slot);
		return PTR_ERR(pdev);
	}

	platform_set_drvdata(pdev, model);
	model->pdev = pdev;
	model->info.slot = slot;
	model->info.gpio_phandle = model->gpio_node ? model->gpio_node->phandle : 0;
	model->info.pwm_phandle = pwm_node ? pwm_node->phandle : 0;
	return 0;
}

static void lose_power(struct panel *panel, s64 now)
{
	struct model *model = container_of(panel, struct model, panel);

	model->ops->power_on(model, now);
}

static int create(struct model *model, const void __user *arg)
{
	struct model_config *config = &model->info.config;
	const struct model_ops *ops;
	int err;

	if (copy_from_user(config, arg, sizeof(*config)))
		return -EFAULT;
	if (config->adapter >= MODEL_ADAPTERS || !IS_STRING(config->name) ||
	    !IS_STRING(config->second_name) || !IS_STRING(config->line_prefix))
		return -EINVAL;
	ops = config->kind < MODEL_KINDS ? kinds[config->kind] : NULL;
	if (!ops || !panel_init(&model->panel, config, ktime_get_ns()))
		return -EINVAL;

	model->priv = kzalloc(ops->size, GFP_KERNEL);
	err = model->priv ? claim_slot(model) : -ENOMEM;
	if (err) {
		kfree(model->priv);
		return err;
	}

	model->ops = ops;
	model->i2c.address = config->address;
	if (ops->shares_supply)
		model->panel.lose_power = lose_power;
	spin_lock_irq(&model->lock);
	if (ops->power_on)
		ops->power_on(model, ktime_get_ns());
	spin_unlock_irq(&model->lock);
	return 0;
}

static void destroy(struct model *model)
{
	platform_device_unregister(model->display);
	/* The bus goes while its parent is still whole in sysfs. */
	device_release_driver(&model->pdev->dev);
	platform_device_unregister(model->pdev);
	ida_free(&slots, model->info.slot);
	vfree(model->history_memory);
	kfree(model->priv);
}

/* This runs as the bus's parent loses its driver, so after the parent's consumers have. */
static void disconnect(void *data)
{
	struct model *model = data;

	model->ops->disconnect(model);
	platform_device_unregister(model->pwm);
	model->pwm = NULL;
	model->connected = false;
}

static int connect(struct model *model)
{
	struct device *parent = &model->pdev->dev;
	int err;

	if (model->connected)
		return -EBUSY;

	dev_set_drvdata(parent, model);
	if (device_attach(parent) != 1)
		return -ENODEV;
	WRITE_ONCE(model->unplugged, false);
	err = model->ops->connect(model);
	if (err)
		return err;
	model->connected = true;
	err = devm_add_action_or_reset(parent, disconnect, model);
	if (err)
		return err;

	/* Last, because a driver that binds is what makes deferred probes run again. */
	return model_pwm_add(model);
}

static int unplug(struct model *model)
{
	if (!model->connected)
		return -ENOTCONN;
	WRITE_ONCE(model->unplugged, true);
	device_release_driver(&model->pdev->dev);
	return 0;
}

static int get_state(struct model *model, void __user *arg)
{
	struct panel *panel = &model->panel;
	struct model_state *state;
	int i, err;

	state = kzalloc(sizeof(*state), GFP_KERNEL);
	if (!state)
		return -ENOMEM;

	spin_lock_irq(&model->lock);
	if (model->ops->update)
		model->ops->update(model, ktime_get_ns());
	panel_look(panel, &state->glass);
	state->counts = panel->counts;
	state->fault_waiting = panel->waiting.after || model->i2c.error.arg || model->fault_waiting;
	for (i = 0; i < MODEL_MAX_CHIPS; i++) {
		state->chip[i] = panel->chip[i].reg;
		state->fault_waiting |= panel->chip[i].deaf;
	}
	memcpy(state->value, model->value, sizeof(state->value));
	spin_unlock_irq(&model->lock);

	err = copy_to_user(arg, state, sizeof(*state)) ? -EFAULT : 0;
	kfree(state);
	return err;
}

static bool take_fault(struct model *model, const struct model_fault *fault, s64 now)
{
	if (model->ops->fault && model->ops->fault(model, fault, now))
		return true;
	if (fault->type == MODEL_OUTPUT_ERROR) {
		model->output_error = fault->value;
		return true;
	}
	if (fault->type != MODEL_BUS_ERROR)
		return panel_fault(&model->panel, fault, now);
	model->i2c.error = *fault;
	return model->info.config.clock_hz;
}

static int order_fault(struct model *model, const void __user *arg)
{
	struct model_fault fault;
	bool taken;

	if (copy_from_user(&fault, arg, sizeof(fault)))
		return -EFAULT;

	spin_lock_irq(&model->lock);
	taken = take_fault(model, &fault, ktime_get_ns());
	spin_unlock_irq(&model->lock);
	return taken ? 0 : -EINVAL;
}

static int zero_counts(struct model *model)
{
	spin_lock_irq(&model->lock);
	memset(&model->panel.counts, 0, sizeof(model->panel.counts));
	spin_unlock_irq(&model->lock);
	return 0;
}

static int dispatch(struct model *model, unsigned int cmd, void __user *arg)
{
	if (!model->ops)
		return cmd == MODEL_IOC_CREATE ? create(model, arg) : -ENODEV;

	switch (cmd) {
	case MODEL_IOC_DESCRIBE:
		return model_describe(model, arg);
	case MODEL_IOC_CONNECT:
		return connect(model);
	case MODEL_IOC_UNPLUG:
		return unplug(model);
	case MODEL_IOC_INFO:
		return copy_to_user(arg, &model->info, sizeof(model->info)) ? -EFAULT : 0;
	case MODEL_IOC_STATE:
		return get_state(model, arg);
	case MODEL_IOC_FAULT:
		return order_fault(model, arg);
	case MODEL_IOC_ZERO:
		return zero_counts(model);
	case MODEL_IOC_RECORD:
		return model_record(model);
	default:
		return -ENOTTY;
	}
}

static long model_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct model *model = file->private_data;
	int err;

	mutex_lock(&model->setup_lock);
	err = dispatch(model, cmd, (void __user *)arg);
	mutex_unlock(&model->setup_lock);
	return err;
}

static ssize_t model_read(struct file *file, char __user *buffer, size_t size, loff_t *pos)
{
	struct model *model = file->private_data;
	ssize_t copied;

	mutex_lock(&model->setup_lock);
	copied = model_replay(model, buffer, size);
	mutex_unlock(&model->setup_lock);
	return copied;
}

static int model_open(struct inode *inode, struct file *file)
{
	struct model *model = kzalloc(sizeof(*model), GFP_KERNEL);

	if (!model)
		return -ENOMEM;
	mutex_init(&model->setup_lock);
	spin_lock_init(&model->lock);
	file->private_data = model;
	return stream_open(inode, file);
}

static int model_release(struct inode *inode, struct file *file)
{
	struct model *model = file->private_data;

	if (model->ops)
		destroy(model);
	kfree(model);
	return 0;
}

static const struct file_operations model_fops = {
	.owner = THIS_MODULE,
	.open = model_open,
	.release = model_release,
	.read = model_read,
	.unlocked_ioctl = model_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct miscdevice model_node = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = KBUILD_MODNAME,
	.fops = &model_fops,
};

/* Children are shut down before their parent, and user space is still running. */
static void model_shutdown(struct platform_device *pdev)
{
	struct model *model = platform_get_drvdata(pdev);

	if (model->info.config.flags & MODEL_HOLDS_SHUTDOWN)
		msleep_interruptible(SHUTDOWN_HOLD_MS);
}

static struct platform_driver model_driver = {
	.driver.name = KBUILD_MODNAME,
	.driver.suppress_bind_attrs = true,
	.shutdown = model_shutdown,
};

static struct platform_driver *const drivers[] = {
	&model_driver, &model_pwm_driver, &model_bank_driver,
};

static int __init model_init(void)
{
	int err;

	if (IS_ENABLED(CONFIG_OF) && !model_slot_node(0, "gpio")) {
		pr_err(KBUILD_MODNAME ": boot with slots.dtso applied\n");
		return -ENODEV;
	}
	err = uart_register_driver(&model_uart_driver);
	if (err)
		return err;
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		goto unregister_uart;
	err = misc_register(&model_node);
	if (!err)
		return 0;

	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
unregister_uart:
	uart_unregister_driver(&model_uart_driver);
	return err;
}
module_init(model_init);

static void __exit model_exit(void)
{
	misc_deregister(&model_node);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	uart_unregister_driver(&model_uart_driver);
	model_free_trees();
}
module_exit(model_exit);

MODULE_AUTHOR("the textlcd developers");
MODULE_DESCRIPTION("Models of character displays, for tests");
MODULE_LICENSE("GPL");
