// SPDX-License-Identifier: GPL-2.0
/*
 * What is on disk: the modules, the overlays and config.txt.
 */

#include <sys/utsname.h>
#include <string.h>

#include "doctor.h"
#include "sysfs.h"

#define OVERLAY_LINE	"dtoverlay=textlcd"

/* Return: the first line that has @part outside a comment, from @part on, or NULL. */
static const char *find_in_file(const char *path, const char *part)
{
	FILE *file = fopen(path, "re");
	const char *found = NULL;
	static char line[1024];

	while (file && !found && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "#\r\n")] = 0;
		found = strstr(line, part);
	}
	if (file)
		fclose(file);
	return found;
}

bool check_module(void)
{
	struct utsname kernel;
	char path[128];

	if (sysfs_exists("/sys/class/textlcd")) {
		finding(FINE, "the module textlcd is loaded");
		return true;
	}

	uname(&kernel);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", kernel.release);
	if (find_in_file(path, "textlcd.ko")) {
		finding(FINE, "the module textlcd is built for Linux %s, and loads when needed",
			kernel.release);
		return true;
	}

	if (!sysfs_exists("/lib/modules/%s/build", kernel.release))
		finding(PROBLEM, "Linux %s has neither the module textlcd nor headers to build it\n"
			"Run: sudo apt install linux-headers-%s && sudo dkms autoinstall",
			kernel.release, kernel.release);
	else
		finding(PROBLEM, "the module textlcd is not built for Linux %s\n"
			"Install textlcd-dkms, or run: sudo dkms autoinstall", kernel.release);
	return false;
}

void check_boot_config(void)
{
	const char *boot = sysfs_exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	const char *line, *name;
	char config[64];
	int length;

	snprintf(config, sizeof(config), "%s/config.txt", boot);
	line = find_in_file(config, OVERLAY_LINE);
	if (!line) {
		finding(PROBLEM, "no overlay describes a display, and none is attached\n"
			"Add " OVERLAY_LINE " to %s, and reboot.\n"
			"'lcdctl --gpio ... test' prints the line for your wiring.\n"
			"For a serial module, run: sudo lcdctl attach TTY", config);
		return;
	}

	name = strchr(line, '=') + 1;
	length = strcspn(name, ",: \t");
	if (sysfs_exists("%s/overlays/%.*s.dtbo", boot, length, name))
		finding(PROBLEM, "%s has '%s', but the overlay is not applied\n"
			"Reboot. If it stays so, 'sudo vclog --msg' has the firmware's reason.",
			config, line);
	else
		finding(PROBLEM, "%s has '%s', but %s/overlays lacks %.*s.dtbo\n"
			"Check the name. If it is right, install textlcd again, and reboot.",
			config, line, boot, length, name);
}
