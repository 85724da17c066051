// SPDX-License-Identifier: GPL-2.0
/*
 * Which screen an open file writes to, and how long a screen lasts
 *
 * A file starts on the shared screen. A screen of its own lasts until the file is closed. Where
 * more processes have the file than should keep its screen up, they can take holds: descriptors
 * that do nothing but stay open. The screen is then withdrawn whenever no hold is left.
 *
 * A named screen lasts until it is removed. If files still use it then, it is only withdrawn, and
 * the last of them frees it.
 */
#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/lockdep.h>
#include <linux/module.h>
#include <linux/pid.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device/file.h"

#define ALL_SETTINGS	(2 * TEXTLCD_NAMED_LIGHT - 1)

/**
 * struct textlcd_hold - A descriptor that keeps a file's own screen up
 * @link: in that file's list, under the scene's lock
 * @file: that file, to which the hold has a reference
 * @owner: the process that took the hold
 */
struct textlcd_hold {
	struct list_head link;
	struct textlcd_file *file;
	struct textlcd_owner owner;
};

static void set_owner_to_caller(struct textlcd_owner *owner)
{
	put_pid(owner->pid);
	owner->pid = get_pid(task_tgid(current));
	get_task_comm(owner->program, current);
}

static bool has_own_screen(const struct textlcd_file *file)
{
	return file->layer->owner;
}

static void queue_frame_unless_gone(struct textlcd *lcd)
{
	if (!lcd->scene.gone)
		textlcd_worker_queue_frame(&lcd->worker);
}

/* Show or withdraw the file's own screen, and name its owner, as its holds now say. */
static void apply_holds(struct textlcd_file *file)
{
	struct textlcd_hold *oldest;

	lockdep_assert_held(&file->lcd->scene.lock);

	if (!has_own_screen(file))
		return;
	oldest = list_first_entry_or_null(&file->holds, struct textlcd_hold, link);
	file->layer->owner = oldest ? &oldest->owner : &file->opener;
	file->layer->withdrawn = file->needs_hold && !oldest;
	queue_frame_unless_gone(file->lcd);
}

static void free_layer(struct textlcd *lcd, struct textlcd_layer *layer)
{
	textlcd_scene_remove(&lcd->scene, layer);
	kfree(layer);
}

/* Send the file's writes to @layer from now on, and free the screen that it leaves if that ends. */
static void move_to(struct textlcd_file *file, struct textlcd_layer *layer)
{
	struct textlcd_layer *old = file->layer;

	lockdep_assert_held(&file->lcd->scene.lock);

	textlcd_file_end_own_deferral(file);
	file->layer = layer;
	file->is_writer = has_own_screen(file);
	/* The next character must not combine with the last, which is on another screen. */
	file->terminal.text = (struct textlcd_text) { };

	if (textlcd_layer_is_named(layer))
		layer->users++;
	if (textlcd_layer_is_named(old))
		old->users--;
	if (old->owner || (old->withdrawn && !old->users)) {
		free_layer(file->lcd, old);
		queue_frame_unless_gone(file->lcd);
	}
}

static int add_own_screen(struct textlcd_file *file, struct textlcd_layer *layer, int priority)
{
	struct textlcd_scene *scene = &file->lcd->scene;
	int ret;

	lockdep_assert_held(&scene->lock);

	if (file->layer != &scene->shared)
		return -EBUSY;
	ret = textlcd_scene_add(scene, layer, priority);
	if (ret)
		return ret;

	set_owner_to_caller(&file->opener);
	layer->owner = &file->opener;
	move_to(file, layer);
	apply_holds(file);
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
		ret = add_own_screen(file, layer, priority);
		textlcd_scene_unlock(&file->lcd->scene);
	}
	if (ret)
		kfree(layer);
	return ret;
}

/*
 * Go back to the shared screen. This works after an unbind too, since a screen may have to be
 * freed. Return: 0, or -ENODATA if the file was on the shared screen already.
 */
int textlcd_file_close_screen(struct textlcd_file *file)
{
	struct textlcd_scene *scene = &file->lcd->scene;
	int ret = 0;

	mutex_lock(&scene->lock);
	if (file->layer == &scene->shared)
		ret = -ENODATA;
	else
		move_to(file, &scene->shared);
	mutex_unlock(&scene->lock);
	return ret;
}

static bool is_valid(const struct textlcd_named_screen *named)
{
	size_t length = strnlen(named->name, sizeof(named->name));

	if (!length || length == sizeof(named->name) ||
	    strspn(named->name, TEXTLCD_NAME_CHARACTERS) != length || named->mask & ~ALL_SETTINGS)
		return false;
	if (named->mask & TEXTLCD_NAMED_PRIORITY && named->priority > TEXTLCD_MAX_PRIORITY)
		return false;
	if (named->mask & TEXTLCD_NAMED_TURN && named->turn_ms < TEXTLCD_MIN_TURN_MS)
		return false;
	return !(named->mask & TEXTLCD_NAMED_LIGHT) || named->light <= 1;
}

/* @spare points to memory for a new screen, and is set to NULL if that is used. */
static int use_named(struct textlcd_file *file, const struct textlcd_named_screen *named,
		     struct textlcd_layer **spare)
{
	struct textlcd_scene *scene = &file->lcd->scene;
	struct textlcd_layer *layer = textlcd_stack_find(&scene->layers, named->name);
	int ret;

	lockdep_assert_held(&scene->lock);

	if (has_own_screen(file))
		return -EBUSY;

	if (layer) {
		textlcd_scene_configure(scene, layer, named);
	} else {
		if (!(file->filp->f_mode & FMODE_WRITE))
			return -ENODATA;
		layer = *spare;
		ret = textlcd_scene_add_named(scene, layer, named);
		if (ret)
			return ret;
		*spare = NULL;
	}
	if (layer != file->layer)
		move_to(file, layer);
	if (named->mask)
		textlcd_worker_queue_frame(&file->lcd->worker);
	return 0;
}

/* The request TEXTLCD_USE_SCREEN */
int textlcd_file_use_screen(struct textlcd_file *file, const struct textlcd_named_screen *named)
{
	struct textlcd_layer *spare;
	int ret;

	if (!is_valid(named))
		return -EINVAL;
	if (named->mask && !(file->filp->f_mode & FMODE_WRITE))
		return -EBADF;
	spare = kzalloc(sizeof(*spare), GFP_KERNEL_ACCOUNT);
	if (!spare)
		return -ENOMEM;

	ret = textlcd_scene_lock(&file->lcd->scene);
	if (!ret) {
		ret = use_named(file, named, &spare);
		textlcd_scene_unlock(&file->lcd->scene);
	}
	kfree(spare);
	return ret;
}

static void remove_named(struct textlcd *lcd, struct textlcd_layer *layer)
{
	lockdep_assert_held(&lcd->scene.lock);

	if (layer->users)
		layer->withdrawn = true;
	else
		free_layer(lcd, layer);
	queue_frame_unless_gone(lcd);
}

/* The request TEXTLCD_REMOVE_SCREEN */
int textlcd_remove_named(struct textlcd *lcd, const struct textlcd_named_screen *named)
{
	struct textlcd_layer *layer;
	int ret;

	if (named->mask || !is_valid(named))
		return -EINVAL;
	ret = textlcd_scene_lock(&lcd->scene);
	if (ret)
		return ret;

	layer = textlcd_stack_find(&lcd->scene.layers, named->name);
	if (layer)
		remove_named(lcd, layer);
	else
		ret = -ENODATA;
	textlcd_scene_unlock(&lcd->scene);
	return ret;
}

/**
 * textlcd_remove_all_named() - Remove every named screen
 * @lcd: the display, which may have gone
 *
 * Context: Takes the scene's lock.
 */
void textlcd_remove_all_named(struct textlcd *lcd)
{
	struct textlcd_layer *layer, *below;

	mutex_lock(&lcd->scene.lock);
	list_for_each_entry_safe(layer, below, &lcd->scene.layers, link)
		if (textlcd_layer_is_named(layer))
			remove_named(lcd, layer);
	mutex_unlock(&lcd->scene.lock);
}

static int release_hold(struct inode *inode, struct file *filp)
{
	struct textlcd_hold *hold = filp->private_data;
	struct textlcd_file *file = hold->file;

	mutex_lock(&file->lcd->scene.lock);
	list_del(&hold->link);
	apply_holds(file);
	mutex_unlock(&file->lcd->scene.lock);

	fput(file->filp);
	put_pid(hold->owner.pid);
	kfree(hold);
	return 0;
}

static const struct file_operations hold_fops = {
	.owner = THIS_MODULE,
	.release = release_hold,
};

/* Return: the descriptor of a new hold, or a negative errno. */
int textlcd_file_hold_screen(struct textlcd_file *file)
{
	struct textlcd_hold *hold;
	struct file *filp;
	int fd, ret;

	hold = kzalloc(sizeof(*hold), GFP_KERNEL_ACCOUNT);
	if (!hold)
		return -ENOMEM;
	fd = get_unused_fd_flags(O_CLOEXEC);
	if (fd < 0) {
		ret = fd;
		goto free_hold;
	}
	filp = anon_inode_getfile("textlcd-hold", &hold_fops, hold, O_RDONLY);
	if (IS_ERR(filp)) {
		ret = PTR_ERR(filp);
		goto put_fd;
	}

	get_file(file->filp);
	hold->file = file;
	set_owner_to_caller(&hold->owner);
	mutex_lock(&file->lcd->scene.lock);
	list_add_tail(&hold->link, &file->holds);
	file->needs_hold = true;
	apply_holds(file);
	mutex_unlock(&file->lcd->scene.lock);

	fd_install(fd, filp);
	return fd;

put_fd:
	put_unused_fd(fd);
free_hold:
	kfree(hold);
	return ret;
}
