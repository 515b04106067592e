// SPDX-License-Identifier: GPL-2.0
/*
 * Descriptions of displays. A stock kernel takes no overlays, so each is a
 * device tree of its own, whose phandles point at slots.dtso's nodes in the
 * live one. Drivers cannot tell the difference, but the driver core logs that it
 * cannot link to such a node in sysfs, unless the parameter "publish" is set.
 */
#include <linux/llist.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "compat.h"
#include "rig.h"

struct tree {
	struct llist_node link;
	struct model_tree *flat;
	void *nodes;
	struct kobject *published;
};

static bool publish;
module_param(publish, bool, 0444);
MODULE_PARM_DESC(publish, "Show each display's node in sysfs, as the live tree's nodes are");

/* A device can outlive its model, and nothing counts references to its node. */
static LLIST_HEAD(trees);

/* The live tree's nodes stay for good, so no reference is kept. */
struct device_node *model_slot_node(unsigned int slot, const char *name)
{
	struct device_node *node;
	char path[32];

	snprintf(path, sizeof(path), "/lcdmodel/%s-%u", name, slot);
	node = of_find_node_by_path(path);
	of_node_put(node);
	return node;
}

static ssize_t show_property(struct kobject *kobj, struct attribute *attr, char *buf)
{
	struct property *property = container_of(attr, struct property, attr.attr);

	memcpy(buf, property->value, property->length);
	return property->length;
}

static const struct sysfs_ops property_ops = { .show = show_property };
static const struct kobj_type published_type = { .sysfs_ops = &property_ops };

/* The driver core then gives the display's device its link "of_node". */
static int publish_display(struct tree *tree, struct device_node *root)
{
	static atomic_t count;
	struct device_node *node = of_get_child_by_name(of_get_child_by_name(root, "bus") ?: root,
							"display");
	struct property *property;
	int err;

	if (!node)
		return 0;
	node->kobj.ktype = &published_type;
	err = kobject_add(&node->kobj, firmware_kobj, "lcdmodel-%d", atomic_inc_return(&count));
	if (err)
		return err;

	tree->published = &node->kobj;
	for (property = node->properties; property && !err; property = property->next) {
		property->attr.attr = (struct attribute){ .name = property->name, .mode = 0444 };
		sysfs_attr_init(&property->attr.attr);
		err = sysfs_create_file(&node->kobj, &property->attr.attr);
	}
	return err;
}

static struct device_node *unflatten(const struct model_tree __user *blob)
{
	struct device_node *root = NULL;
	struct tree *tree;

	tree = kzalloc(sizeof(*tree), GFP_KERNEL);
	if (!tree)
		return ERR_PTR(-ENOMEM);
	llist_add(&tree->link, &trees);

	tree->flat = kmalloc(sizeof(*tree->flat), GFP_KERNEL);
	if (!tree->flat)
		return ERR_PTR(-ENOMEM);
	if (copy_from_user(tree->flat, blob, sizeof(*blob)))
		return ERR_PTR(-EFAULT);
	/* The header's second word is the tree's size. */
	if (be32_to_cpup((__be32 *)tree->flat + 1) > sizeof(*blob))
		return ERR_PTR(-EINVAL);

	tree->nodes = of_fdt_unflatten_tree((const unsigned long *)tree->flat, NULL, &root);
	if (!tree->nodes || !root || (publish && publish_display(tree, root)))
		return ERR_PTR(-EINVAL);
	return root;
}

/* Without links to its suppliers, a driver meets a missing one and must defer by itself. */
static void skip_links(struct device_node *node)
{
	struct device_node *child;

	fwnode_skip_links(of_fwnode_handle(node));
	for_each_child_of_node(node, child)
		skip_links(child);
}

static int add_display(struct model *model, struct device_node *node)
{
	char name[32];

	snprintf(name, sizeof(name), "display.%u", model->info.slot);
	model->display = of_platform_device_create(node, name, &model->pdev->dev);
	return model->display ? 0 : -ENODEV;
}

int model_describe(struct model *model, const struct model_tree __user *blob)
{
	struct device_node *root, *display;

	if (model->display || model->bus_node)
		return -EBUSY;

	root = unflatten(blob);
	if (IS_ERR(root))
		return PTR_ERR(root);
	skip_links(root);

	model->bus_node = of_get_child_by_name(root, "bus");
	if (model->bus_node)
		device_set_node(&model->pdev->dev, of_fwnode_handle(of_node_get(model->bus_node)));

	display = of_get_child_by_name(root, "display");
	return display ? add_display(model, display) : 0;
}

void model_free_trees(void)
{
	struct tree *tree, *next;

	llist_for_each_entry_safe(tree, next, llist_del_all(&trees), link) {
		if (tree->published) {
			kobject_del(tree->published);
			kfree_const(tree->published->name);
		}
		kfree(tree->nodes);
		kfree(tree->flat);
		kfree(tree);
	}
}
