/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The user-space interface of /dev/lcdN
 *
 * Every structure is the same for 32- and 64-bit callers. Reserved fields and
 * unknown flags must be zero on the way in. Rows and columns count from 0.
 */
#ifndef _UAPI_LINUX_TEXTLCD_H
#define _UAPI_LINUX_TEXTLCD_H

#include <linux/const.h>
#include <linux/ioctl.h>
#include <linux/types.h>

/* Grows when a request or a field is added; nothing is ever taken away. */
#define TEXTLCD_ABI_VERSION		4

#define TEXTLCD_MAX_COLUMNS		80
#define TEXTLCD_MAX_ROWS		4
#define TEXTLCD_DDRAM_SIZE		80
#define TEXTLCD_CGRAM_SIZE		64

#define TEXTLCD_MAX_CELLS		160
#define TEXTLCD_MAX_SCREENS		64	/* that are files' own */
#define TEXTLCD_MAX_NAMES		64	/* named screens */
#define TEXTLCD_NAME_SIZE		16	/* with the terminating null byte */
#define TEXTLCD_NAME_CHARACTERS \
	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_."
#define TEXTLCD_MAX_PRIORITY		255
#define TEXTLCD_MAX_DEFER_MS		500
#define TEXTLCD_MIN_TURN_MS		100
#define TEXTLCD_DEFAULT_TURN_MS		4000

#define TEXTLCD_GLYPH_SLOTS		8
#define TEXTLCD_GLYPH_WIDTH		5
#define TEXTLCD_GLYPH_HEIGHT		8
#define TEXTLCD_GLYPH_HEIGHT_TALL	11

/* This code point plus N shows character code N; codes 0 to 7 are the glyphs. */
#define TEXTLCD_DIRECT_BASE		0xf000

/**
 * enum textlcd_rom - The character set built into the controller
 * @TEXTLCD_ROM_A00: Japanese
 * @TEXTLCD_ROM_A02: Hitachi's European
 * @TEXTLCD_ROM_CYRILLIC: English and Russian
 * @TEXTLCD_ROM_ST0B: Sitronix's Western European
 * @TEXTLCD_ROM_ST7032: the ST7032's own
 */
enum textlcd_rom {
	TEXTLCD_ROM_A00,
	TEXTLCD_ROM_A02,
	TEXTLCD_ROM_CYRILLIC,
	TEXTLCD_ROM_ST0B,
	TEXTLCD_ROM_ST7032,
};

/**
 * enum textlcd_wired - The optional parts of the wiring
 * @TEXTLCD_WIRED_BACKLIGHT: the backlight can be switched
 * @TEXTLCD_WIRED_DIMMER: the backlight can be dimmed
 * @TEXTLCD_WIRED_RW: the R/W line is connected
 * @TEXTLCD_WIRED_READS: it is safe to read from the controller
 * @TEXTLCD_WIRED_SECOND_ENABLE: there are two controllers, each with an E line
 * @TEXTLCD_WIRED_COLOR: the backlight has red, green and blue parts
 * @TEXTLCD_WIRED_CONTRAST: the contrast can be set
 */
enum textlcd_wired {
	TEXTLCD_WIRED_BACKLIGHT		= _BITUL(0),
	TEXTLCD_WIRED_DIMMER		= _BITUL(1),
	TEXTLCD_WIRED_RW		= _BITUL(2),
	TEXTLCD_WIRED_READS		= _BITUL(3),
	TEXTLCD_WIRED_SECOND_ENABLE	= _BITUL(4),
	TEXTLCD_WIRED_COLOR		= _BITUL(5),
	TEXTLCD_WIRED_CONTRAST		= _BITUL(6),
};

/**
 * struct textlcd_info - What a display is, and how it has fared
 * @abi_version: the driver's %TEXTLCD_ABI_VERSION
 * @columns: characters in a row
 * @rows: number of rows
 * @rom: an &enum textlcd_rom
 * @bus_width: number of data lines, 4 or 8
 * @wired: &enum textlcd_wired flags
 * @repair_interval_ms: how long damage may last; 0 if periodic repairs are off
 * @repairs: repairs completed
 * @mismatches: bytes that a repair read back wrong
 * @bus_errors: updates, repairs and retries that a failing bus cut short
 * @pin_conflicts: how often the driver found that another program had changed its GPIO
 *	lines, and set them again. Since ABI version 4.
 * @reserved: zero
 */
struct textlcd_info {
	__u32 abi_version;
	__u32 columns;
	__u32 rows;
	__u32 rom;
	__u32 bus_width;
	__u32 wired;
	__u32 repair_interval_ms;
	__u32 repairs;
	__u32 mismatches;
	__u32 bus_errors;
	__u32 pin_conflicts;
	__u32 reserved[5];
};

/**
 * enum textlcd_geometry_flag - How the glass is laid out
 * @TEXTLCD_GEOMETRY_SPLIT_ROW: the single row is two half rows inside
 */
enum textlcd_geometry_flag {
	TEXTLCD_GEOMETRY_SPLIT_ROW	= _BITUL(0),
};

/**
 * struct textlcd_geometry - The size of the glass
 * @columns: characters in a row
 * @rows: number of rows
 * @flags: &enum textlcd_geometry_flag flags
 * @reserved: must be zero
 */
struct textlcd_geometry {
	__u32 columns;
	__u32 rows;
	__u32 flags;
	__u32 reserved[5];
};

/**
 * enum textlcd_cursor_style - How the cursor looks; with neither it is hidden
 * @TEXTLCD_CURSOR_UNDERLINE: a line under the cell
 * @TEXTLCD_CURSOR_BLINK: a blinking block
 */
enum textlcd_cursor_style {
	TEXTLCD_CURSOR_UNDERLINE	= _BITUL(0),
	TEXTLCD_CURSOR_BLINK		= _BITUL(1),
};

/**
 * enum textlcd_cursor_flag - What %TEXTLCD_SET_CURSOR leaves alone
 * @TEXTLCD_CURSOR_KEEP_POSITION: ignore the row and the column
 * @TEXTLCD_CURSOR_KEEP_STYLE: ignore the style
 */
enum textlcd_cursor_flag {
	TEXTLCD_CURSOR_KEEP_POSITION	= _BITUL(0),
	TEXTLCD_CURSOR_KEEP_STYLE	= _BITUL(1),
};

/**
 * struct textlcd_cursor - Where the next character goes
 * @row: its row
 * @column: its column
 * @style: &enum textlcd_cursor_style flags
 * @flags: &enum textlcd_cursor_flag flags
 * @reserved: must be zero
 */
struct textlcd_cursor {
	__u32 row;
	__u32 column;
	__u32 style;
	__u32 flags;
	__u32 reserved[4];
};

/**
 * struct textlcd_glyph - A character of the user's own drawing
 * @slot: the byte that shows it, 0 to 7. A tall glyph takes an even slot and
 *	the one after it.
 * @height: %TEXTLCD_GLYPH_HEIGHT, or %TEXTLCD_GLYPH_HEIGHT_TALL for the 5x10 font
 * @rows: top row first, bit 4 at the left; other bits and rows must be zero
 * @reserved: must be zero
 */
struct textlcd_glyph {
	__u32 slot;
	__u32 height;
	__u8 rows[16];
	__u32 reserved[2];
};

/**
 * enum textlcd_mode - The display's switches
 * @TEXTLCD_MODE_DISPLAY: the glass shows the text
 * @TEXTLCD_MODE_BACKLIGHT: the backlight is on
 * @TEXTLCD_MODE_WRAP: text that overflows a row goes on in the next
 * @TEXTLCD_MODE_SCROLL: text after the last row moves the others up
 * @TEXTLCD_MODE_RAW: bytes are character codes, not UTF-8
 * @TEXTLCD_MODE_RIGHT_TO_LEFT: the cursor moves left after a character
 * @TEXTLCD_MODE_AUTO_SHIFT: the text moves and the cursor stands still
 * @TEXTLCD_MODE_ONE_LINE: the controller drives its first line only
 * @TEXTLCD_MODE_TALL_FONT: the 5x10 font; needs %TEXTLCD_MODE_ONE_LINE
 */
enum textlcd_mode {
	TEXTLCD_MODE_DISPLAY		= _BITUL(0),
	TEXTLCD_MODE_BACKLIGHT		= _BITUL(1),
	TEXTLCD_MODE_WRAP		= _BITUL(2),
	TEXTLCD_MODE_SCROLL		= _BITUL(3),
	TEXTLCD_MODE_RAW		= _BITUL(4),
	TEXTLCD_MODE_RIGHT_TO_LEFT	= _BITUL(5),
	TEXTLCD_MODE_AUTO_SHIFT		= _BITUL(6),
	TEXTLCD_MODE_ONE_LINE		= _BITUL(7),
	TEXTLCD_MODE_TALL_FONT		= _BITUL(8),
};

/**
 * struct textlcd_modes - A set of switches
 * @mask: the &enum textlcd_mode flags to set; when reading, those that exist
 * @bits: which of them are on; none outside @mask
 * @reserved: must be zero
 */
struct textlcd_modes {
	__u32 mask;
	__u32 bits;
	__u32 reserved[2];
};

/**
 * struct textlcd_value - The argument of a request that needs one number
 * @value: the number
 * @reserved: must be zero
 */
struct textlcd_value {
	__s32 value;
	__u32 reserved[3];
};

/**
 * struct textlcd_cells - Characters to place without moving the cursor
 * @row: the row
 * @column: the first column
 * @count: the number of cells, which must fit in the row
 * @cells: a code point for each; no control characters
 * @reserved: must be zero
 */
struct textlcd_cells {
	__u32 row;
	__u32 column;
	__u32 count;
	__u32 cells[TEXTLCD_MAX_COLUMNS];
	__u32 reserved[5];
};

/**
 * struct textlcd_ram - What a controller really holds
 * @controller: which to read: 0, or 1 for the lower half of a 40x4 module
 * @address_counter: the address counter before the reading
 * @ddram: in two-line mode addresses 0x00-0x27, then 0x40-0x67
 * @cgram: addresses 0x00-0x3f
 * @reserved: must be zero
 */
struct textlcd_ram {
	__u32 controller;
	__u32 address_counter;
	__u8 ddram[TEXTLCD_DDRAM_SIZE];
	__u8 cgram[TEXTLCD_CGRAM_SIZE];
	__u32 reserved[2];
};

/**
 * enum textlcd_screen_flag - What else there is to say of a screen
 * @TEXTLCD_SCREEN_SHARED: it is the one that all share, and has no priority or program
 * @TEXTLCD_SCREEN_INSERTING: a character pushes the rest of its row to the right
 * @TEXTLCD_SCREEN_NAMED: it has a name, and belongs to no program
 * @TEXTLCD_SCREEN_LIGHT: it is a named screen that has the backlight on while it shows
 * @TEXTLCD_SCREEN_ON_SHOW: it is a named screen, and the glass shows it. If no screen has
 *	this flag, the glass shows the first that has no name.
 */
enum textlcd_screen_flag {
	TEXTLCD_SCREEN_SHARED		= _BITUL(0),
	TEXTLCD_SCREEN_INSERTING	= _BITUL(1),
	TEXTLCD_SCREEN_NAMED		= _BITUL(2),
	TEXTLCD_SCREEN_LIGHT		= _BITUL(3),
	TEXTLCD_SCREEN_ON_SHOW		= _BITUL(4),
};

/**
 * struct textlcd_screen_info - One of a display's screens
 * @index: which to describe: 0 is the top one, and the shared one is the last
 * @count: how many there are, with the shared one
 * @priority: as given to %TEXTLCD_OPEN_SCREEN or %TEXTLCD_USE_SCREEN
 * @pid: the process whose own screen it is; 0 if there is none, or the caller cannot see it
 * @program: the name that it had then
 * @flags: &enum textlcd_screen_flag flags
 * @modes: the &enum textlcd_mode flags that are on
 * @glyph_slots: a bit for each slot that holds a glyph of the user's
 * @font_slots: a bit for each that the built-in font used, when it was last on show
 * @columns: characters in a row
 * @rows: number of rows
 * @cells: the code points in sight, row after row
 * @name: of a named screen; otherwise empty
 * @turn_ms: likewise, as in &struct textlcd_named_screen; otherwise 0
 * @lifetime_ms: likewise
 * @reserved: what the last three were called before ABI version 4
 *
 * Only @index is read on the way in.
 */
struct textlcd_screen_info {
	__u32 index;
	__u32 count;
	__u32 priority;
	__s32 pid;
	char program[16];
	__u32 flags;
	__u32 modes;
	__u32 glyph_slots;
	__u32 font_slots;
	__u32 columns;
	__u32 rows;
	__u32 cells[TEXTLCD_MAX_CELLS];
	union {
		__u32 reserved[6];
		struct {
			char name[TEXTLCD_NAME_SIZE];
			__u32 turn_ms;
			__u32 lifetime_ms;
		};
	};
};

/**
 * enum textlcd_named_setting - Which settings of a named screen to change
 * @TEXTLCD_NAMED_PRIORITY: its priority
 * @TEXTLCD_NAMED_TURN: its turn_ms
 * @TEXTLCD_NAMED_LIFETIME: its lifetime_ms
 * @TEXTLCD_NAMED_LIGHT: its light
 */
enum textlcd_named_setting {
	TEXTLCD_NAMED_PRIORITY		= _BITUL(0),
	TEXTLCD_NAMED_TURN		= _BITUL(1),
	TEXTLCD_NAMED_LIFETIME		= _BITUL(2),
	TEXTLCD_NAMED_LIGHT		= _BITUL(3),
};

/**
 * struct textlcd_named_screen - A screen that belongs to the display, and its settings
 * @name: 1 to 15 of %TEXTLCD_NAME_CHARACTERS, and a null byte
 * @mask: &enum textlcd_named_setting flags. The settings that it leaves out are ignored.
 * @priority: from 0, which it starts with, to %TEXTLCD_MAX_PRIORITY
 * @turn_ms: how long it shows when it takes turns with others; %TEXTLCD_MIN_TURN_MS at least
 * @lifetime_ms: it is blanked this long after the last write to it; 0, at first, for never
 * @light: 1 to have the backlight on while it shows; 0, at first, to leave the light alone
 * @reserved: must be zero
 */
struct textlcd_named_screen {
	char name[TEXTLCD_NAME_SIZE];
	__u32 mask;
	__u32 priority;
	__u32 turn_ms;
	__u32 lifetime_ms;
	__u32 light;
	__u32 reserved[7];
};

#define TEXTLCD_IOCTL_TYPE	0xbc

/* Describe the display, and get its counters */
#define TEXTLCD_GET_INFO	_IOR(TEXTLCD_IOCTL_TYPE, 0x00, struct textlcd_info)
/* Get the size */
#define TEXTLCD_GET_GEOMETRY	_IOR(TEXTLCD_IOCTL_TYPE, 0x01, struct textlcd_geometry)
/* Set the size of every screen; text that still fits is kept */
#define TEXTLCD_SET_GEOMETRY	_IOW(TEXTLCD_IOCTL_TYPE, 0x02, struct textlcd_geometry)
/* Get the cursor's position and style */
#define TEXTLCD_GET_CURSOR	_IOR(TEXTLCD_IOCTL_TYPE, 0x03, struct textlcd_cursor)
/* Move the cursor, change its style, or both */
#define TEXTLCD_SET_CURSOR	_IOW(TEXTLCD_IOCTL_TYPE, 0x04, struct textlcd_cursor)
/* Get the glyph of the given slot and height; ENODATA if it is not defined */
#define TEXTLCD_GET_GLYPH	_IOWR(TEXTLCD_IOCTL_TYPE, 0x05, struct textlcd_glyph)
/* Define a glyph */
#define TEXTLCD_SET_GLYPH	_IOW(TEXTLCD_IOCTL_TYPE, 0x06, struct textlcd_glyph)
/* Give the slot in @value back to the built-in font */
#define TEXTLCD_RELEASE_GLYPH	_IOW(TEXTLCD_IOCTL_TYPE, 0x07, struct textlcd_value)
/* Blank the screen, and go home */
#define TEXTLCD_CLEAR		_IO(TEXTLCD_IOCTL_TYPE, 0x08)
/* Move the cursor to the start, and undo a shift */
#define TEXTLCD_HOME		_IO(TEXTLCD_IOCTL_TYPE, 0x09)
/* Get the modes that the display has, and which of them are on */
#define TEXTLCD_GET_MODES	_IOR(TEXTLCD_IOCTL_TYPE, 0x0a, struct textlcd_modes)
/* Switch the modes that are in @mask */
#define TEXTLCD_SET_MODES	_IOW(TEXTLCD_IOCTL_TYPE, 0x0b, struct textlcd_modes)
/* Get the backlight's level, in percent; 0 if it is off */
#define TEXTLCD_GET_BACKLIGHT	_IOR(TEXTLCD_IOCTL_TYPE, 0x0c, struct textlcd_value)
/* Set it; without a dimmer, only 0 and 100 are taken */
#define TEXTLCD_SET_BACKLIGHT	_IOW(TEXTLCD_IOCTL_TYPE, 0x0d, struct textlcd_value)
/* Get how many cells the text has moved to the left */
#define TEXTLCD_GET_SHIFT	_IOR(TEXTLCD_IOCTL_TYPE, 0x0e, struct textlcd_value)
/* Move the text @value cells further left; right, if negative */
#define TEXTLCD_SHIFT		_IOW(TEXTLCD_IOCTL_TYPE, 0x0f, struct textlcd_value)
/* Put code points into a row, and leave the cursor where it is */
#define TEXTLCD_PUT_CELLS	_IOW(TEXTLCD_IOCTL_TYPE, 0x10, struct textlcd_cells)
/* Say which &enum textlcd_rom the module has, and redraw */
#define TEXTLCD_SET_ROM		_IOW(TEXTLCD_IOCTL_TYPE, 0x11, struct textlcd_value)
/* Repair the display, and wait until that is done */
#define TEXTLCD_REPAIR		_IO(TEXTLCD_IOCTL_TYPE, 0x12)
/* Set how long damage may last, in milliseconds; 0 for no periodic repair */
#define TEXTLCD_SET_REPAIR_INTERVAL _IOW(TEXTLCD_IOCTL_TYPE, 0x13, struct textlcd_value)
/* Read what a controller really holds; needs %TEXTLCD_WIRED_READS */
#define TEXTLCD_READ_RAM	_IOWR(TEXTLCD_IOCTL_TYPE, 0x14, struct textlcd_ram)

/* Since ABI version 2 */

/* Switch the backlight on, and off again after @value milliseconds */
#define TEXTLCD_BACKLIGHT_FOR	_IOW(TEXTLCD_IOCTL_TYPE, 0x15, struct textlcd_value)
/* Get the backlight's colour, as 0xRRGGBB */
#define TEXTLCD_GET_COLOR	_IOR(TEXTLCD_IOCTL_TYPE, 0x16, struct textlcd_value)
/* Set it to anything but black */
#define TEXTLCD_SET_COLOR	_IOW(TEXTLCD_IOCTL_TYPE, 0x17, struct textlcd_value)
/* Get the contrast, in percent */
#define TEXTLCD_GET_CONTRAST	_IOR(TEXTLCD_IOCTL_TYPE, 0x18, struct textlcd_value)
/* Set it */
#define TEXTLCD_SET_CONTRAST	_IOW(TEXTLCD_IOCTL_TYPE, 0x19, struct textlcd_value)

/* Since ABI version 3 */

/* Give this open file a blank screen of its own, at the priority in @value */
#define TEXTLCD_OPEN_SCREEN	_IOW(TEXTLCD_IOCTL_TYPE, 0x1a, struct textlcd_value)
/* Go back to the shared screen. A file's own screen ends, and a named one stays. */
#define TEXTLCD_CLOSE_SCREEN	_IO(TEXTLCD_IOCTL_TYPE, 0x1b)
/* Describe the screen that is @index from the top; ENODATA after the last */
#define TEXTLCD_GET_SCREEN	_IOWR(TEXTLCD_IOCTL_TYPE, 0x1c, struct textlcd_screen_info)

/* Since ABI version 4 */

/*
 * Keep a redraw off the glass. Edits change this file's screen at once, as always, but the glass
 * goes on showing it as it is now for @value milliseconds. A further request starts that time
 * again, up to %TEXTLCD_MAX_DEFER_MS after the first. 0, fsync() or closing the file ends it.
 */
#define TEXTLCD_DEFER		_IOW(TEXTLCD_IOCTL_TYPE, 0x1d, struct textlcd_value)
/*
 * Return a new close-on-exec descriptor, a hold. From now on, this file's own screen is there
 * only while a hold is open, and is said to belong to the process that took the oldest.
 */
#define TEXTLCD_HOLD_SCREEN	_IO(TEXTLCD_IOCTL_TYPE, 0x1e)
/*
 * Send this file's writes, reads and requests to the screen of that name, and change the settings
 * in @mask. The screen is made if there is none, unless the file is not open for writing.
 */
#define TEXTLCD_USE_SCREEN	_IOW(TEXTLCD_IOCTL_TYPE, 0x1f, struct textlcd_named_screen)
/* End the screen of that name; @mask must be 0. Files that still use it write unseen. */
#define TEXTLCD_REMOVE_SCREEN	_IOW(TEXTLCD_IOCTL_TYPE, 0x20, struct textlcd_named_screen)
/* End every named screen likewise */
#define TEXTLCD_REMOVE_ALL_NAMED _IO(TEXTLCD_IOCTL_TYPE, 0x21)
/* Get the milliseconds that are left of %TEXTLCD_BACKLIGHT_FOR; 0 if that timer is not running */
#define TEXTLCD_GET_BACKLIGHT_TIMER _IOR(TEXTLCD_IOCTL_TYPE, 0x22, struct textlcd_value)

#endif /* _UAPI_LINUX_TEXTLCD_H */
