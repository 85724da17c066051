/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SCENE_H
#define TEXTLCD_SCENE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/textlcd.h>

#include "light/light.h"
#include "terminal/screen.h"

/**
 * struct textlcd_scene - What users and the worker share
 * @lock: guards the rest. It is never held over I/O, a sleep or a copy from or to user space.
 * @gone: the display is unbound or shut down; every operation gets -ENODEV
 * @screen: what the user wants to see
 * @banner: the boot or shutdown message
 * @banner_shown: @banner covers @screen
 * @missing_modes: those that the controller lacks, although an escape may ask for them
 * @untaken: @screen has been edited since the worker last took it
 * @before_clear: @screen as it was when text was last cleared from it
 * @linger_ends: until then that text stands, in case it is written again; 0 if none does
 * @before_clear_due: the worker has not got that text, and is to take @before_clear
 * @lighting: the backlight, but for whether it is on, which is a mode of the screen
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
	struct textlcd_screen screen;
	struct textlcd_screen banner;
	bool banner_shown;
	u32 missing_modes;
	bool untaken;
	struct textlcd_screen before_clear;
	ktime_t linger_ends;
	bool before_clear_due;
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
void textlcd_scene_edited(struct textlcd_scene *scene);
bool textlcd_scene_hurry(struct textlcd_scene *scene);
bool textlcd_scene_pass_time(struct textlcd_scene *scene);
ktime_t textlcd_scene_next_change(const struct textlcd_scene *scene);
bool textlcd_scene_take(struct textlcd_scene *scene, struct textlcd_screen *screen,
			struct textlcd_lighting *lighting);
void textlcd_scene_show_banner(struct textlcd_scene *scene, const char *message);

static inline const struct textlcd_screen *textlcd_scene_visible(const struct textlcd_scene *scene)
{
	return scene->banner_shown ? &scene->banner : &scene->screen;
}

#endif /* TEXTLCD_SCENE_H */
