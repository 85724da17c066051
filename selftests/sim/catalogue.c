// SPDX-License-Identifier: GPL-2.0
/*
 * The modules, wirings and ROMs that user space can give the simulator
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "catalogue.h"

#define ROM_FILE	"/roms.tsv"

static const struct module {
	const char *name;
	enum lcdsim_part part;
	unsigned int columns, rows;
	__u8 row_address[LCDSIM_ROWS];
	const char *rom;
} modules[] = {
	{ "dem16481", LCDSIM_KS0070B_5V, 16, 4, { 0x00, 0x40, 0x10, 0x50 }, "a00" },
	{ "dem20485", LCDSIM_S6A0069_5V, 20, 4, { 0x00, 0x40, 0x14, 0x54 }, "cyrillic" },
	{ "amc1602", LCDSIM_ST7066U_5V, 16, 2, { 0x00, 0x40 }, "a00" },
	{ "qp5519", LCDSIM_KS0070B_5V, 16, 2, { 0x00, 0x40 }, "a00" },
	{ "lc2041", LCDSIM_S6A0069_5V, 20, 4, { 0x00, 0x40, 0x14, 0x54 }, "a00" },
	{ }
};

static const struct module *find(const char *name)
{
	for (const struct module *module = modules; module->name; module++)
		if (!strcmp(module->name, name))
			return module;
	errx(1, "no module '%s'", name);
}

/* As awkward as the sheets allow, and wired as in the manual's picture, with R/W grounded */
struct lcdsim_setup sim_generic(unsigned int columns, unsigned int rows)
{
	return (struct lcdsim_setup) {
		.part = LCDSIM_KS0070B_3V,
		.oscillator_hz = 190000,
		.bus_scale = 1,
		.quirks = LCDSIM_RESET_FAILS | LCDSIM_CLEAR_KEEPS_ADDRESS,
		.i2c_hz = 100000,
		.columns = columns,
		.rows = rows,
		.row_address = { 0x00, 0x40, columns % 40, 0x40 + columns % 40 },
		.pins = { -1, -1, -1, -1, 6, 13, 19, 26, 20, -1, 21, -1, -1 },
	};
}

struct lcdsim_setup sim_named(const char *name)
{
	const struct module *module = find(name);
	struct lcdsim_setup setup = sim_generic(module->columns, module->rows);

	setup.part = module->part;
	memcpy(setup.row_address, module->row_address, sizeof(setup.row_address));
	return setup;
}

void sim_wire_eight_bits(struct lcdsim_setup *setup)
{
	memcpy(setup->pins, (__s8 []) { 22, 23, 24, 25 }, 4);
}

void sim_wire_backpack(struct lcdsim_setup *setup)
{
	memcpy(setup->pins, (__s8 []) { -1, -1, -1, -1, 4, 5, 6, 7, 0, 1, 2, -1, 3 },
	       LCDSIM_SIGNALS);
	setup->i2c_address = 0x27;
}

const char *sim_rom_of(const char *module)
{
	return find(module)->rom;
}

static void load_roms(char cells[256][4][32])
{
	FILE *file = fopen(ROM_FILE, "r");
	char line[256];

	if (!file)
		err(1, ROM_FILE);
	while (fgets(line, sizeof(line), file)) {
		char *rest = line;
		unsigned int code = strtoul(strsep(&rest, "\t"), NULL, 16);

		for (int rom = 0; *line != '#' && rom < 4 && rest; rom++)
			snprintf(cells[code][rom], sizeof(cells[0][0]), "%s",
				 strsep(&rest, "\t\n"));
	}
	fclose(file);
}

/* Return: in UTF-8, what the cell shows and what else may use it; empty if that is not known. */
const char *sim_rom_cell(const char *rom, unsigned int code)
{
	static const char * const roms[] = { "a00", "a02", "cyrillic", "st0b" };
	static char cells[256][4][32];

	if (!*cells['A'][0])
		load_roms(cells);
	for (int i = 0; i < 4; i++)
		if (!strcmp(rom, roms[i]))
			return code == ' ' ? " " : cells[code][i];
	errx(1, "no ROM '%s'", rom);
}

unsigned int sim_next_character(const char **utf8)
{
	const unsigned char *at = (const unsigned char *)*utf8;
	int more = (*at >= 0xc0) + (*at >= 0xe0) + (*at >= 0xf0);
	unsigned int ch = more ? *at & 0x3f >> more : *at;

	for (int i = 1; i <= more; i++)
		ch = ch << 6 | (at[i] & 0x3f);
	*utf8 += more + 1;
	return ch;
}

/* Return: the names of the kinds that were counted, until the next call. */
const char *sim_violations(const struct lcdsim_counts *counts)
{
	static const char * const names[LCDSIM_VIOLATIONS] = {
		"cycle", "high", "low", "setup", "hold", "data-setup", "data-hold", "data-delay",
		"contention", "power-on", "busy", "after-flag", "stale-read", "bad-address",
	};
	static char text[256];
	char *end = text;

	*end = '\0';
	for (int i = 0; i < LCDSIM_VIOLATIONS; i++)
		if (counts->violations[i])
			end += sprintf(end, "%s%s", end > text ? " " : "", names[i]);
	return text;
}
