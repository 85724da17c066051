// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl set, and the commands that are one of its keys
 */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "charset/roms.h"
#include "core/args.h"
#include "core/device.h"
#include "settings/settings.h"
#include "text/decode.h"

#define VALUES(...)	((const char * const []) { __VA_ARGS__, NULL })

enum { KEY_ROM, KEY_INTERVAL, KEY_DISPLAY };

/* The keys have the names of their files in sysfs. */
static const struct key {
	const char *name;
	const char * const *values;	/* of a mode */
	unsigned int mode;
} keys[] = {
	[KEY_ROM] = { "rom" },
	[KEY_INTERVAL] = { "repair_interval_ms" },
	[KEY_DISPLAY] = { "display", VALUES("off", "on"), TEXTLCD_MODE_DISPLAY },
	{ "wrap", VALUES("off", "on"), TEXTLCD_MODE_WRAP },
	{ "scroll", VALUES("off", "on"), TEXTLCD_MODE_SCROLL },
	{ "autoshift", VALUES("off", "on"), TEXTLCD_MODE_AUTO_SHIFT },
	{ "charset", VALUES("utf8", "raw"), TEXTLCD_MODE_RAW },
	{ "direction", VALUES("ltr", "rtl"), TEXTLCD_MODE_RIGHT_TO_LEFT },
	{ "lines", VALUES("2", "1"), TEXTLCD_MODE_ONE_LINE },
	{ "font", VALUES("5x8", "5x10"), TEXTLCD_MODE_TALL_FONT },
};

/* What is to change, all checked before any of it is done */
struct changes {
	struct textlcd_modes modes;
	bool given[KEY_DISPLAY];
	struct textlcd_value values[KEY_DISPLAY];
};

const char *rom_name(void)
{
	return textlcd_rom_name(device_info.rom) ?: "other";
}

static const struct key *find_key(const char *arg)
{
	const char *names[ARRAY_SIZE(keys) + 1] = { };
	char name[32];

	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++)
		names[key - keys] = key->name;
	snprintf(name, sizeof(name), "%.*s", (int)strcspn(arg, "="), arg);
	return &keys[parse_choice(name, names, "the key")];
}

static void print_value(const struct key *key)
{
	if (key->mode)
		puts(key->values[!!(device_modes() & key->mode)]);
	else if (key == &keys[KEY_ROM])
		puts(rom_name());
	else
		printf("%u\n", device_info.repair_interval_ms);
}

static unsigned int parse_rom(const char *text)
{
	for (unsigned int rom = 0; textlcd_rom_name(rom); rom++)
		if (!strcasecmp(text, textlcd_rom_name(rom)))
			return rom;
	wrong_usage("no ROM is named '%s': 'lcdctl rom --list' has the names", text);
}

static unsigned int parse_value(const struct key *key, const char *text)
{
	if (key == &keys[KEY_ROM])
		return parse_rom(text);
	if (!key->values)
		return parse_number(text, key->name);
	if (key->mode == TEXTLCD_MODE_RAW && !strcasecmp(text, "utf-8"))
		return 0;
	/* As in sysfs */
	if (!strcmp(key->values[0], "off") && (!strcmp(text, "0") || !strcmp(text, "1")))
		return *text == '1';
	return parse_choice(text, key->values, key->name);
}

static void add_change(struct changes *changes, const struct key *key, const char *text)
{
	unsigned int value = parse_value(key, text);

	if (key->mode) {
		changes->modes.mask |= key->mode;
		changes->modes.bits = (changes->modes.bits & ~key->mode) | (value ? key->mode : 0);
	} else {
		changes->given[key - keys] = true;
		changes->values[key - keys].value = value;
	}
}

/* A mode that the controller lacks is off already. */
static void check_modes(struct textlcd_modes *wanted)
{
	struct textlcd_modes present;

	device_ask(TEXTLCD_GET_MODES, &present);
	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++)
		if (wanted->bits & key->mode & ~present.mask)
			fail("this controller has no %s=%s", key->name, key->values[1]);
	wanted->mask &= present.mask;

	if (wanted->bits & TEXTLCD_MODE_TALL_FONT &&
	    !(((present.bits & ~wanted->mask) | wanted->bits) & TEXTLCD_MODE_ONE_LINE))
		fail("the controller has font=5x10 only with lines=1");
}

/* The modes are checked here and the ROM by the driver, before anything changes. */
static void apply(struct changes *changes)
{
	struct textlcd_value *rom = &changes->values[KEY_ROM];

	device_open(true);
	check_modes(&changes->modes);
	if (changes->given[KEY_ROM] && !device_try(TEXTLCD_SET_ROM, rom, EINVAL))
		fail("the ROM %s needs a newer driver", textlcd_rom_name(rom->value));
	if (changes->modes.mask)
		device_ask(TEXTLCD_SET_MODES, &changes->modes);
	if (changes->given[KEY_INTERVAL])
		device_ask(TEXTLCD_SET_REPAIR_INTERVAL, &changes->values[KEY_INTERVAL]);
}

static void get_or_set(const struct key *key, const char *text)
{
	struct changes changes = { };

	if (text) {
		add_change(&changes, key, text);
		apply(&changes);
	} else {
		device_open(false);
		print_value(key);
	}
}

void command_set(char **args)
{
	int count = count_operands(args, 0, INT_MAX);
	struct changes changes = { };

	if (!count) {
		device_open(false);
		for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
			printf("%s=", key->name);
			print_value(key);
		}
	} else if (count == 1 && !strchr(*args, '=')) {
		get_or_set(find_key(*args), NULL);
	} else if (count == 2 && !strchr(*args, '=')) {
		get_or_set(find_key(args[0]), args[1]);
	} else {
		for (; *args; args++) {
			if (!strchr(*args, '='))
				wrong_usage("expected KEY=VALUE, not '%s'", *args);
			add_change(&changes, find_key(*args), strchr(*args, '=') + 1);
		}
		apply(&changes);
	}
}

void command_display(char **args)
{
	count_operands(args, 0, 1);
	get_or_set(&keys[KEY_DISPLAY], *args);
}

static void identify_rom(void)
{
	static const unsigned char codes[] = { 0x5c, 0xb1, 0xe0, 0xe4 };
	struct textlcd_cells put = { };

	device_open(true);
	put.count = device_info.columns;
	for (unsigned int i = 0; i < put.count; i++)
		put.cells[i] = i % 2 || i / 2 >= sizeof(codes) ? ' ' :
			       TEXTLCD_DIRECT_BASE + codes[i / 2];
	device_ask(TEXTLCD_PUT_CELLS, &put);

	puts("The top row now shows four characters. Which are they?\n");
	for (unsigned int rom = 0; textlcd_rom_name(rom); rom++) {
		const wchar_t *cells = textlcd_rom_tables[rom].cells;
		char bytes[UTF8_SIZE];

		for (size_t i = 0; i < sizeof(codes); i++)
			printf("  %s",
			       encode_utf8(cells[codes[i] - TEXTLCD_FIRST_ROM_CODE], bytes));
		printf("    %s\n", textlcd_rom_name(rom));
	}
	puts("\nTry it with 'lcdctl rom NAME', and keep it with rom=NAME in the dtoverlay line.");
}

void command_rom(char **args)
{
	bool identify = take_flag(args, "--identify");
	bool list = !identify && take_flag(args, "--list");

	count_operands(args, 0, !identify && !list);
	if (identify)
		identify_rom();
	else if (list)
		for (unsigned int rom = 0; textlcd_rom_name(rom); rom++)
			puts(textlcd_rom_name(rom));
	else
		get_or_set(&keys[KEY_ROM], *args);
}
