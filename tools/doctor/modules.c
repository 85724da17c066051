// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the running kernel has the module, and why not
 */
#include <elf.h>
#include <string.h>
#include <sys/utsname.h>

#include "board/tree.h"
#include "doctor/firmware.h"
#include "doctor/modules.h"
#include "doctor/report.h"

static const struct utsname *kernel(void)
{
	static struct utsname system;

	uname(&system);
	return &system;
}

bool is_installed(const char *module)
{
	static const char *modules;

	if (!modules)
		modules = read_text(text_of("/lib/modules/%s/modules.dep", kernel()->release));
	return strstr(modules, text_of("/%s.ko", module));
}

/* The shell tells, since lcdctl itself may have been built elsewhere. */
static bool is_32_bits_on_64(void)
{
	size_t size;
	const char *shell = read_all("/bin/sh", &size);

	if (strcmp(kernel()->machine, "aarch64") && strcmp(kernel()->machine, "armv8l"))
		return false;
	return size > EI_CLASS && !memcmp(shell, ELFMAG, SELFMAG) && shell[EI_CLASS] == ELFCLASS32;
}

/* Without such a kernel, arm_64bit=0 leaves a Pi unable to boot. */
static bool has_32_bit_kernel(const char *folder)
{
	return (is_compatible(TREE, "brcm,bcm2711") && exists("%s/kernel7l.img", folder)) ||
	       (is_compatible(TREE, "brcm,bcm2837") && exists("%s/kernel7.img", folder));
}

static void explain_not_built(const char *release)
{
	const char *folder = firmware_folder();

	report(BAD, "the module is not built for Linux %s", release);
	if (is_32_bits_on_64()) {
		remedy("A 32-bit system cannot build one for a 64-bit kernel.");
		if (folder && has_32_bit_kernel(folder))
			remedy("Set arm_64bit=0 in %s/config.txt, reboot, and install again.",
			       folder);
		else
			remedy("Install the 64-bit edition of the system.");
	} else if (!exists("/lib/modules/%s", release) && *paths_like("/lib/modules/*")) {
		remedy("That kernel is no longer installed: reboot into the one that is.");
	} else if (!exists("/lib/modules/%s/build", release)) {
		remedy("Run 'sudo apt install linux-headers-%s', then 'sudo dkms autoinstall'.",
		       release);
	} else if (*paths_like("/usr/src/textlcd-*")) {
		remedy("Run 'sudo dkms autoinstall', which says why if it fails.");
	} else {
		remedy("Install textlcd-dkms, or run 'sudo make install' in the source.");
	}
}

/* Return: whether it is loaded. */
bool check_module(void)
{
	bool loaded = exists("/sys/bus/platform/drivers/textlcd");

	if (loaded)
		report(GOOD, "the module is loaded");
	else if (is_installed("textlcd"))
		report(BAD, "the module is built but not loaded: run 'sudo modprobe textlcd'");
	else
		explain_not_built(kernel()->release);
	return loaded;
}
