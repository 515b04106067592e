// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C client for a display.
 *
 * An adapter that is unplugged deletes its clients, and waits until nobody holds a reference to
 * it. So none is kept here, and the client goes on the adapter's list of those from user space,
 * as one from new_device does. Whoever takes it off that list deletes it.
 */
#include <linux/i2c.h>

#include "attach.h"

static void unlock_clients(struct i2c_adapter *adapter)
{
	mutex_unlock(&adapter->userspace_clients_lock);
	i2c_put_adapter(adapter);
}

/* Return: NULL if there is no such adapter, or if it has begun to go. */
static struct i2c_adapter *lock_clients(int number)
{
	struct i2c_adapter *adapter = i2c_get_adapter(number), *still;

	if (!adapter)
		return NULL;

	mutex_lock(&adapter->userspace_clients_lock);
	still = i2c_get_adapter(number);
	i2c_put_adapter(still);
	if (still)
		return adapter;

	unlock_clients(adapter);
	return NULL;
}

static void remove_client(struct textlcd_attachment *attachment)
{
	struct i2c_adapter *adapter = lock_clients(attachment->number);
	struct i2c_client *client;

	if (!adapter)
		return;

	list_for_each_entry(client, &adapter->userspace_clients, detected) {
		if (&client->dev == attachment->dev) {
			list_del(&client->detected);
			i2c_unregister_device(client);
			break;
		}
	}
	unlock_clients(adapter);
}

static int add_client(struct textlcd_attachment *attachment, struct i2c_adapter *adapter,
		      struct i2c_board_info *info)
{
	struct fwnode_handle *node = fwnode_create_software_node(attachment->properties, NULL);
	struct i2c_client *client;

	if (IS_ERR(node))
		return PTR_ERR(node);

	/* The client takes a reference of its own. */
	info->swnode = to_software_node(node);
	client = i2c_new_client_device(adapter, info);
	fwnode_remove_software_node(node);
	if (IS_ERR(client))
		return PTR_ERR(client);

	list_add_tail(&client->detected, &adapter->userspace_clients);
	attachment->dev = get_device(&client->dev);
	attachment->remove = remove_client;
	attachment->number = adapter->nr;
	return 0;
}

int textlcd_attach_i2c(struct textlcd_attachment *attachment, const char *type, int number,
		       u16 address)
{
	struct i2c_adapter *adapter = lock_clients(number);
	struct i2c_board_info info = { .addr = address };
	int err;

	if (!adapter)
		return -ENODEV;

	strscpy(info.type, type, sizeof(info.type));
	err = add_client(attachment, adapter, &info);
	unlock_clients(adapter);
	return err;
}
