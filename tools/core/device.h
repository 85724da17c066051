/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICE_H
#define LCDCTL_DEVICE_H

#include <linux/textlcd.h>
#include <stdnoreturn.h>

#include "core/process.h"

/* The modes that apply to all of a display's screens at once */
#define DISPLAY_WIDE_MODES \
	(TEXTLCD_MODE_BACKLIGHT | TEXTLCD_MODE_ONE_LINE | TEXTLCD_MODE_TALL_FONT)

/* The display that the command works on. device_open() sets the last two. */
extern const char *device_path;
extern struct textlcd_info device_info;
extern int device_fd;

/* The named screen that it works on. If the name is empty, there is none. */
extern struct textlcd_named_screen device_screen;

/* access.c */
char *explain_open_error(const char *path, int error);

/* device.c */
bool get_screen(int fd, unsigned int index, struct textlcd_screen_info *screen);
void device_ignore_default_screen(void);
void device_need_new_file(void);
bool device_has_chosen_screen(void);
bool device_find_screen(struct textlcd_screen_info *screen);

/* On any error, these print a message and exit. */
noreturn void device_give_up(int error);
noreturn void device_no_such_screen(void);
void device_choose_screen(const char *name, const char *source);
void device_open(bool to_change);
void device_use_screen(void);
void device_configure_screen(void);
bool device_try(unsigned long request, void *argument, int expected_error);
void device_ask(unsigned long request, void *argument);
void device_need_abi(unsigned int version, const char *what);
void device_write(const char *bytes, size_t count);
void device_finish(void);
void device_check_position(unsigned int row, unsigned int column);
unsigned int device_modes(void);

void read_back(int fd, u32 cells[TEXTLCD_MAX_ROWS][TEXTLCD_MAX_COLUMNS]);

#endif /* LCDCTL_DEVICE_H */
