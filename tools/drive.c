// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor --drive: one line on and all the others off, for a multimeter
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "wiring.h"

void drive_wire(const char *node, const char *name)
{
	const char *names[MAX_WIRES + 1] = { };
	struct line *lines[MAX_WIRES];
	struct wire wires[MAX_WIRES];
	size_t chosen, count = read_wiring(node, wires);
	sigset_t endings;

	if (!strcasecmp(name, "rw"))
		fail("R/W is never raised: a 5 V module would answer with 5 V on the Pi's pins");
	for (size_t i = 0; i < count; i++)
		names[i] = wires[i].name;
	chosen = parse_choice(name, names, "the line");
	if (exists(path_of(PLATFORM "/%s/driver", node)))
		fail("the driver has the lines. Run 'echo %s | sudo tee " DRIVER "/unbind'",
		     node);

	block_endings(&endings);
	for (size_t i = 0; i < count; i++) {
		lines[i] = line_take_off(&wires[i]);
		if (!lines[i])
			fail("cannot have line %s: %s. 'lcdctl doctor' may say why", names[i],
			     strerror(errno));
	}
	if (!line_set(lines[chosen], true))
		fail("cannot drive %s: %s", name, strerror(errno));

	print_wiring(wires, count);
	printf("%s is on, and the other lines are off. Press Ctrl-C to end.\n", name);
	fflush(stdout);
	while (sigwaitinfo(&endings, NULL) < 0)
		;
	line_set(lines[chosen], false);
	printf("\nTo have the display back, run 'echo %s | sudo tee " DRIVER "/bind'\n", node);
}
