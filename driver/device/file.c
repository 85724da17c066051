// SPDX-License-Identifier: GPL-2.0
/*
 * An open file and its screen
 */
#include <linux/pid.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "bus/pacer.h"
#include "device/file.h"

void textlcd_file_edited(struct textlcd_file *file)
{
	file->has_edited = true;
	textlcd_edited(file->lcd, file->layer);
}

/* Only a writer can say that a redraw is whole. Others wait until the old text goes by itself. */
int textlcd_file_wait(struct textlcd_file *file, enum textlcd_job job)
{
	struct textlcd *lcd = file->lcd;
	ktime_t linger_ends;
	int ret;

	ret = textlcd_scene_lock(&lcd->scene);
	if (ret)
		return ret;
	if (file->has_edited && textlcd_layer_hurry(file->layer))
		textlcd_worker_ask(&lcd->worker);
	linger_ends = file->layer->linger_ends;
	textlcd_scene_unlock(&lcd->scene);

	if (linger_ends)
		textlcd_sleep_until(linger_ends);
	return textlcd_worker_run(&lcd->worker, job);
}

static bool has_own_screen(const struct textlcd_file *file)
{
	return file->layer != &file->lcd->scene.shared;
}

/* The next character must not join one that is on another screen. */
static void move_to(struct textlcd_file *file, struct textlcd_layer *layer)
{
	file->layer = layer;
	file->has_edited = has_own_screen(file);
	file->terminal.text = (struct textlcd_text) { };
}

static int add_screen(struct textlcd_file *file, struct textlcd_layer *layer, int priority)
{
	int ret = has_own_screen(file) ? -EBUSY :
		  textlcd_scene_add(&file->lcd->scene, layer, priority);

	if (ret)
		return ret;
	layer->pid = get_pid(task_tgid(current));
	get_task_comm(layer->program, current);
	move_to(file, layer);
	textlcd_worker_ask(&file->lcd->worker);
	return 0;
}

int textlcd_file_open_screen(struct textlcd_file *file, int priority)
{
	struct textlcd_layer *layer;
	int ret;

	if (priority < 0 || priority > TEXTLCD_MAX_PRIORITY)
		return -EINVAL;
	layer = kzalloc(sizeof(*layer), GFP_KERNEL_ACCOUNT);
	if (!layer)
		return -ENOMEM;

	ret = textlcd_scene_lock(&file->lcd->scene);
	if (!ret) {
		ret = add_screen(file, layer, priority);
		textlcd_scene_unlock(&file->lcd->scene);
	}
	if (ret)
		kfree(layer);
	return ret;
}

/* This works after an unbind too, since the screen is the file's to free. */
int textlcd_file_close_screen(struct textlcd_file *file)
{
	struct textlcd_scene *scene = &file->lcd->scene;
	struct textlcd_layer *layer = NULL;

	mutex_lock(&scene->lock);
	if (has_own_screen(file)) {
		layer = file->layer;
		textlcd_scene_remove(scene, layer);
		move_to(file, &scene->shared);
		if (!scene->gone)
			textlcd_worker_ask(&file->lcd->worker);
	}
	mutex_unlock(&scene->lock);
	if (!layer)
		return -ENODATA;

	put_pid(layer->pid);
	kfree(layer);
	return 0;
}
