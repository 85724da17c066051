// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl run: a program that expects a bare backpack gets one, in software
 */
#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "board/displays.h"
#include "core/device.h"
#include "run/helper.h"
#include "run/program.h"
#include "run/run.h"

#define FIRST_ADDRESS	0x03
#define LAST_ADDRESS	0x77

/* As in the shell */
#define CANNOT_EXECUTE	126
#define NOT_FOUND	127

static const struct backpack_pins usual_pins = {
	.data = { 1 << 4, 1 << 5, 1 << 6, 1 << 7 },
	.enable = { 1 << 2 },
	.rs = 1 << 0,
	.rw = 1 << 1,
	.light = 1 << 3,
};

/* Return: the first of @args that is neither an option nor an option's value. */
static char **first_operand(char **args)
{
	static const char * const valued[] = { "-d", "--device", "--address", "--priority" };

	for (; *args && **args == '-' && strcmp(*args, "--"); args++)
		for (size_t i = 0; i < ARRAY_SIZE(valued); i++)
			if (!strcmp(*args, valued[i]) && args[1]) {
				args++;
				break;
			}
	return args;
}

/* If the command is run, put "--" before its PROGRAM. That takes the place before @args. */
char **end_options_at_program(char **args)
{
	char **program = first_operand(args);

	if (!*program || strcmp(*program, "run"))
		return args;
	program = first_operand(program + 1);
	if (!*program || !strcmp(*program, "--"))
		return args;

	memmove(args - 1, args, (program - args) * sizeof(*args));
	program[-1] = "--";
	return args - 1;
}

static u8 pin_of(const struct wiring *wiring, const char *name)
{
	const struct wire *wire = wire_named(wiring, name);

	return wire ? 1 << wire->offset % 8 : 0;
}

static struct backpack_pins pins_of(const struct wiring *wiring)
{
	const struct wire *light = wire_named(wiring, "bl");

	return (struct backpack_pins) {
		.data = {
			pin_of(wiring, "d4"), pin_of(wiring, "d5"),
			pin_of(wiring, "d6"), pin_of(wiring, "d7"),
		},
		.enable = { pin_of(wiring, "en"), pin_of(wiring, "en2") },
		.rs = pin_of(wiring, "rs"),
		.rw = pin_of(wiring, "rw"),
		.light = pin_of(wiring, "bl"),
		.light_active_low = light && light->active_low,
	};
}

/* The kernel's own driver may have the chip, with the display on its GPIO lines. */
static bool is_pcf8574(const struct display *display)
{
	const char *chip = display->wiring.wires[0].chip_node ?: "";

	return display->link == BY_PCF8574 || is_compatible(chip, "nxp,pcf8574") ||
	       is_compatible(chip, "nxp,pcf8574a");
}

/* The backpack is as the display's own, if that has one. */
static void fit_backpack(struct channel *channel, struct mirror *mirror)
{
	struct backpack_pins *pins = &mirror->backpack.pins;
	struct display display;
	struct stat status;
	const char *device;

	*channel = (struct channel) { .bus = CHANNEL_ANY_BUS, .addresses = { 0x27, 0x3f } };
	*pins = usual_pins;
	if (device_info.wired & TEXTLCD_WIRED_SECOND_ENABLE) {
		pins->enable[1] = pins->rw;
		pins->rw = 0;
	}

	fstat(device_fd, &status);
	device = realpath(text_of("/sys/dev/char/%u:%u/device", major(status.st_rdev),
				  minor(status.st_rdev)), NULL);
	if (!device || !identify_display(&display, device))
		return;
	read_cells(display.node, "internal-buffer-width", &mirror->glass.fold, 1);
	if (is_pcf8574(&display) &&
	    sscanf(basename(client_of(&display)), "%d-%x", &channel->bus,
		   channel->addresses) == 2) {
		channel->addresses[1] = channel->addresses[0];
		*pins = pins_of(&display.wiring);
	}
}

/* i2cdetect prints hex with no 0x, so a bare 27 could be meant either way. */
static unsigned int parse_address(const char *text)
{
	char *end;
	unsigned long address = strtoul(text, &end, 16);

	if (strncasecmp(text, "0x", 2) || *end || address < FIRST_ADDRESS || address > LAST_ADDRESS)
		wrong_usage("--address must be from 0x03 to 0x77, with its 0x, not '%s'", text);
	return address;
}

/* The helper opens it later, when nobody would hear of a failure. */
static void need_room_for_a_screen(void)
{
	struct textlcd_screen_info last = { .index = TEXTLCD_MAX_SCREENS };

	device_need_abi(3, "--own");
	if (device_try(TEXTLCD_GET_SCREEN, &last, ENODATA))
		device_give_up(ENOSPC);
}

void command_run(char **args)
{
	const char *given = take_option(args, "--address"), *others = getenv("LD_PRELOAD");
	unsigned int address = given ? parse_address(given) : 0;
	bool own = take_flag(args, "--own");
	int priority = take_priority(args, -1);
	struct mirror mirror = { };
	struct channel channel;
	char *library;

	count_operands(args, 1, INT_MAX);
	if (!own && priority >= 0)
		wrong_usage("--priority goes with --own");
	library = find_library();
	check_program(*args, library);

	device_open(true);
	fit_backpack(&channel, &mirror);
	for (size_t i = 0; address && i < ARRAY_SIZE(channel.addresses); i++)
		channel.addresses[i] = address;
	mirror.glass.fd = device_fd;
	if (own) {
		need_room_for_a_screen();
		mirror.glass.owner = basename(*args);
		mirror.glass.priority = MAX(priority, 0);
	}
	mirror_start(&mirror);

	if (!putenv(helper_start(&channel, &mirror)) &&
	    !setenv("LD_PRELOAD", others ? text_of("%s %s", others, library) : library, true))
		execvp(*args, args);
	exit_status = errno == ENOENT ? NOT_FOUND : CANNOT_EXECUTE;
	notice("%s: %s", *args, strerror(errno));
	exit(exit_status);
}
