// SPDX-License-Identifier: GPL-2.0
/*
 * Checks that the kernel modules are built, and says what is missing if they are not.
 */

#include <elf.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "checks.h"
#include "lib/base/file.h"
#include "partition.h"

#define PACKAGE_LIST	"/var/lib/dpkg/info/linux-headers-%s.list"
#define DRIVER		"textlcd.ko"
#define ATTACH		"textlcd-attach.ko"

static bool is_listed(const char *release, const char *list, const char *module)
{
	char *path = format_string("/lib/modules/%s/modules.%s", release, list);
	FILE *file = fopen(path, "re");
	bool found = false;
	char line[1024];

	while (file && !found && fgets(line, sizeof(line), file))
		found = strstr(line, module);
	if (file)
		fclose(file);
	free(path);
	return found;
}

bool module_awaits_other_kernel(void)
{
	struct utsname kernel;
	glob_t found = {};
	bool built = false;

	uname(&kernel);
	if (file_exists("/lib/modules/%s", kernel.release))
		return false;
	glob("/lib/modules/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		built |= is_listed(path_end(found.gl_pathv[i]), "dep", DRIVER);
	globfree(&found);
	return built;
}

/* A 32-bit dpkg cannot install a 64-bit kernel's headers, so dpkg's own ELF class is checked. */
static bool is_32_on_64(const struct utsname *kernel)
{
	char ident[EI_NIDENT + 1] = "";

	file_read(ident, sizeof(ident), "/usr/bin/dpkg");
	return !strcmp(kernel->machine, "aarch64") && !strncmp(ident, ELFMAG, SELFMAG) &&
	       ident[EI_CLASS] == ELFCLASS32;
}

/*
 * Return: what follows "linux-headers-" in the name of the package that follows upgrades:
 * "rpi-v8" for 6.12.25+rpt-rpi-v8, "arm64" for 6.1.0-30-arm64. Failing that, the release.
 */
static const char *flavour(const char *release)
{
	const char *dash = strstr(release, "-rpi-") ?: strchr(release, '-');

	for (; dash; dash = strchr(dash + 1, '-'))
		if (dash[1] >= 'a' && dash[1] <= 'z' && !strchr(dash, '+'))
			return dash + 1;
	return release;
}

static void check_upgrades(const char *release)
{
	if (file_exists(PACKAGE_LIST, release) && !file_exists(PACKAGE_LIST, flavour(release)))
		finding(NOTE, "the next kernel will come without headers, and so without textlcd\n"
			"Run: sudo apt install linux-headers-%s", flavour(release));
}

static void explain_missing(const struct utsname *kernel)
{
	const char *release = kernel->release;

	if (file_exists("/lib/modules/%s/build", release))
		finding(PROBLEM, "the module textlcd is not built for Linux %s\n"
			"Install textlcd-dkms, or run: sudo dkms autoinstall", release);
	else if (is_32_on_64(kernel))
		finding(PROBLEM, "this 32-bit system cannot build modules for its 64-bit kernel\n"
			"Install a 64-bit system. --gpio, --i2c and --serial need no module.%s",
			machine_is_pi() ?
			"\nWith Bookworm on a Pi 4, arm_64bit=0 in config.txt will do." : "");
	else
		finding(PROBLEM, "Linux %s has neither the module textlcd nor headers to build it\n"
			"Install the headers. With apt: sudo apt install linux-headers-%s linux-headers-%s\n"
			"Then: sudo dkms autoinstall", release, release, flavour(release));
}

bool check_module(void)
{
	struct utsname kernel;

	uname(&kernel);
	if (file_exists("/sys/class/textlcd")) {
		finding(FINE, "the module textlcd is loaded");
	} else if (is_listed(kernel.release, "dep", DRIVER)) {
		finding(FINE, "the module textlcd is built for Linux %s, and loads when needed",
			kernel.release);
	} else {
		explain_missing(&kernel);
		return false;
	}
	check_upgrades(kernel.release);
	return true;
}

void check_attach_module(void)
{
	struct utsname kernel;

	uname(&kernel);
	if (!file_exists("/sys/kernel/config/textlcd") &&
	    !is_listed(kernel.release, "dep", ATTACH) &&
	    !is_listed(kernel.release, "builtin", ATTACH))
		finding(PROBLEM, "the module textlcd-attach is not built for Linux %s\n"
			"Without it, a display on I2C or GPIO needs a device tree or new_device.\n"
			"Install textlcd again, for a kernel that has CONFIG_CONFIGFS_FS.",
			kernel.release);
}
