/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SCENE_H
#define TEXTLCD_SCENE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/textlcd.h>

#include "draw/layer.h"
#include "light/light.h"

/**
 * struct textlcd_scene - What users and the worker share
 * @lock: guards the rest. It is never held over I/O, a sleep or a copy from or to user space.
 * @gone: the display is unbound or shut down; every operation gets -ENODEV
 * @layers: the screens, from the top down
 * @shared: the last of them, which is always there
 * @taken: the one that the worker last took, unless that has gone
 * @banner: the boot or shutdown message
 * @banner_shown: @banner covers the shared screen
 * @modes: those that are the display's. Each screen has a copy, by which they are changed.
 * @missing_modes: those that the controller lacks, although an escape may ask for them
 * @restart: the controllers are to be initialised again
 * @lighting: the backlight, but for whether it is on, which is a mode
 * @light_ends: when the backlight is to be switched off; 0 for never
 * @flash_ends: until then it is lit, whatever its mode; 0 if it is not
 * @rom: an &enum textlcd_rom
 * @repair_interval_ms: time between repairs; 0 for none
 * @repairs: as in &struct textlcd_info
 * @mismatches: as in &struct textlcd_info
 * @bus_errors: as in &struct textlcd_info
 * @ram: what each controller held when it was last read
 */
struct textlcd_scene {
	struct mutex lock;	/* see above */
	bool gone;
	struct list_head layers;
	struct textlcd_layer shared;
	struct textlcd_layer *taken;
	struct textlcd_screen banner;
	bool banner_shown;
	u32 modes;
	u32 missing_modes;
	bool restart;
	struct textlcd_lighting lighting;
	ktime_t light_ends;
	ktime_t flash_ends;
	u32 rom;
	u32 repair_interval_ms;
	u32 repairs;
	u32 mismatches;
	u32 bus_errors;
	struct textlcd_ram ram[TEXTLCD_MAX_CONTROLLERS];
};

int textlcd_scene_lock(struct textlcd_scene *scene);
void textlcd_scene_unlock(struct textlcd_scene *scene);

/* These need the lock. */
void textlcd_scene_init(struct textlcd_scene *scene, const struct textlcd_layout *layout,
			bool charlcd, u32 missing_modes);
int textlcd_scene_add(struct textlcd_scene *scene, struct textlcd_layer *layer, int priority);
void textlcd_scene_remove(struct textlcd_scene *scene, struct textlcd_layer *layer);
void textlcd_scene_resize(struct textlcd_scene *scene, const struct textlcd_layout *layout);
void textlcd_scene_edited(struct textlcd_scene *scene, struct textlcd_layer *layer);
bool textlcd_scene_pass_time(struct textlcd_scene *scene);
ktime_t textlcd_scene_next_change(const struct textlcd_scene *scene);
bool textlcd_scene_take(struct textlcd_scene *scene, struct textlcd_screen *screen,
			struct textlcd_lighting *lighting);
void textlcd_scene_show_banner(struct textlcd_scene *scene, const char *message);
void textlcd_scene_end(struct textlcd_scene *scene, const char *message);
const struct textlcd_screen *textlcd_scene_visible(const struct textlcd_scene *scene,
						   const struct textlcd_layer *layer);

#endif /* TEXTLCD_SCENE_H */
