// SPDX-License-Identifier: GPL-2.0
/* Every state that the glass goes through. */
#include <linux/vmalloc.h>

#include "rig.h"

#define HISTORY_LENGTH	4096

static void keep(struct model *model)
{
	if (!kfifo_put(&model->history, model->recorded))
		model->panel.counts.lost_history++;
}

static void observe(struct panel *panel)
{
	struct model *model = container_of(panel, struct model, panel);
	struct model_glass glass;

	panel_look(panel, &glass);
	model->recorded.time_ns = glass.time_ns;
	if (memcmp(&glass, &model->recorded, sizeof(glass))) {
		model->recorded = glass;
		keep(model);
	}
}

int model_record(struct model *model)
{
	size_t size = HISTORY_LENGTH * sizeof(struct model_glass);

	if (!model->history_memory)
		model->history_memory = vmalloc(size);
	if (!model->history_memory)
		return -ENOMEM;

	spin_lock_irq(&model->lock);
	kfifo_init(&model->history, model->history_memory, size);
	model->panel.observe = observe;
	model->panel.counts.lost_history = 0;
	panel_look(&model->panel, &model->recorded);
	keep(model);
	spin_unlock_irq(&model->lock);
	return 0;
}

/* A FIFO's one reader needs no lock against its one writer. */
ssize_t model_replay(struct model *model, char __user *buffer, size_t size)
{
	unsigned int copied;

	if (!model->history_memory)
		return -ENODATA;
	return kfifo_to_user(&model->history, buffer, size, &copied) ?: (ssize_t)copied;
}
