// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <libfdt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pi.h"

#define FILES		"/usr/share/pi"
#define STATE		"/run/pi"
#define BASE		STATE "/base.dtb"
#define MERGED		STATE "/tree.dtb"
#define TREE_SIZE	(256 * 1024)

void cover(const char *path)
{
	mkdir(path, 0755);
	if (unshare(CLONE_NEWNS) || mount("none", path, "tmpfs", 0, "mode=755"))
		fail_test("cannot mount on %s: %m", path);
}

static void must(const char *line)
{
	if (!succeeds("%s", line))
		fail_test("cannot make the guest a Pi");
}

static const void *load_tree(const char *path)
{
	static __u64 tree[TREE_SIZE / sizeof(__u64)];
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0 || read(fd, tree, sizeof(tree)) < 0 || fdt_check_header(tree))
		fail_test("%s is no tree", path);
	close(fd);
	return tree;
}

static void unpack(const void *tree, int node, int directory)
{
	int offset, length, fd;
	const char *name;

	fdt_for_each_property_offset(offset, tree, node) {
		const void *value = fdt_getprop_by_offset(tree, offset, &name, &length);

		fd = openat(directory, name, O_WRONLY | O_CREAT, 0644);
		if (write(fd, value, length) != length)
			fail_test("cannot write the property %s: %m", name);
		close(fd);
	}
	fdt_for_each_subnode(offset, tree, node) {
		name = fdt_get_name(tree, offset, NULL);
		mkdirat(directory, name, 0755);
		unpack(tree, offset, openat(directory, name, O_RDONLY));
	}
	close(directory);
}

static void show_tree(const char *path)
{
	cover(PI_TREE);
	unpack(load_tree(path), 0, open(PI_TREE, O_RDONLY));
}

static void set_up_files(const char *board)
{
	char *tree = text(FILES "/%s.dtb", board);

	if (access(tree, F_OK))
		skip_test("PI_TREES has no %s.dtb", board);
	cover("/boot");
	cover(STATE);
	cover("/etc/default");
	cover("/etc/textlcd");
	cover("/etc/modules-load.d");
	must(text("cp -r " PI_STOCK " " PI_BOOT " && cp %s " BASE " && : >" PI_CALLS, tree));
	setenv("PATH", text(STATE ":%s", getenv("PATH")), 1);
}

void pi_start(const char *board)
{
	set_up_files(board);
	show_tree(BASE);
}

void pi_configure(const char *lines)
{
	unlink(PI_CONFIG);
	if (write_file(PI_CONFIG, text("%s\n%s", read_file(PI_STOCK "/config.txt"), lines)))
		fail_test("cannot write config.txt");
}

void pi_merge(void)
{
	must(FILES "/firmware " BASE " " MERGED);
}

void pi_reboot(void)
{
	pi_merge();
	show_tree(MERGED);
}

void pi_start_with(const char *board, const char *lines)
{
	set_up_files(board);
	pi_configure(lines);
	pi_reboot();
}

char *pi_node(const char *name)
{
	char *node = read_file(text(PI_TREE "/aliases/%s", name)) ?:
		     read_file(text(PI_TREE "/__symbols__/%s", name));

	if (!node)
		fail_test("the tree has no %s", name);
	return node;
}

void pi_enable(const char *name)
{
	char *status = text(PI_TREE "%s/status", pi_node(name));

	unlink(status);
	if (write_file(status, "okay"))
		fail_test("cannot enable %s", name);
}

/* A device's uevent is where lcdctl learns its node. */
void pi_wire(const struct lcd *lcd)
{
	const char *port = lcd->info.port, *device, *name;
	char *uevent;

	if (lcd->info.config.kind == MODEL_GPIO) {
		name = "gpio";
		device = text("gpio/devices/%s", port);
	} else if (lcd->info.config.kind == MODEL_NHD_UART) {
		name = "serial0";
		device = text("platform/devices/lcdmodel.%u", lcd->info.slot);
	} else {
		name = "i2c1";
		device = text("i2c/devices/%s", port);
	}

	uevent = text(STATE "/%s.uevent", name);
	if (write_file(uevent, text("OF_FULLNAME=%s\n", pi_node(name))) ||
	    mount(uevent, text("/sys/bus/%s/uevent", device), NULL, MS_BIND, NULL))
		fail_test("cannot put %s on the header: %m", device);
}

void pi_provide(const char *programs)
{
	must(text("for name in %s; do ln -s " FILES "/stand-in " STATE "/$name; done", programs));
}

static int find_display(const void *tree)
{
	int found = -1;

	for (int node = 0; node >= 0; node = fdt_next_node(tree, node, NULL)) {
		const char *name = fdt_get_name(tree, node, NULL);

		if (strcmp(name, "display") && strncmp(name, "display@", strlen("display@")) &&
		    (strncmp(name, "textlcd", strlen("textlcd")) || strstr(name, "pins")))
			continue;
		if (found >= 0)
			fail_test("the tree has two displays");
		found = node;
	}
	if (found < 0)
		fail_test("the tree has no display");
	return found;
}

char *pi_display_node(void)
{
	const void *tree = load_tree(MERGED);
	char path[256];

	fdt_get_path(tree, find_display(tree), path, sizeof(path));
	return text("%s", path);
}

static char *property_source(const char *name, const void *value, int length)
{
	const fdt32_t *cells = value;
	char *list = "";

	if (!length)
		return text("%s; ", name);
	if (*(const char *)value)
		return text("%s = \"%s\"; ", name, (const char *)value);

	for (int i = 0; i < length / sizeof(*cells); i++) {
		bool chip = strstr(name, "-gpios") && i % 3 == 0;

		list = text("%s %s", list, chip ? "&gpio" : text("%u", fdt32_ld(&cells[i])));
	}
	return text("%s = <%s>; ", name, list + 1);
}

char *pi_display_source(void)
{
	const void *tree = load_tree(MERGED);
	int node = find_display(tree), offset, length;
	const char *name;
	char *source = "";

	fdt_for_each_property_offset(offset, tree, node) {
		const void *value = fdt_getprop_by_offset(tree, offset, &name, &length);

		if (strcmp(name, "phandle"))
			source = text("%s%s", source, property_source(name, value, length));
	}
	return source;
}

/* Nothing of the model's own description may make up for what the node lacks. */
static void describe(struct lcd *lcd)
{
	struct lcd plain = *lcd;

	plain.info.config = (struct model_config){
		.kind = lcd->info.config.kind, .chips = 1, .bits = 4,
		.clock_hz = lcd->info.config.clock_hz,
	};
	lcd_describe(&plain, &(struct lcd_setup){
		.compatible = "none", .properties = text("%s" LCD_NO_REPAIR, pi_display_source())
	});
}

struct lcd *pi_display_start(struct model_config model)
{
	struct lcd *lcd = lcd_create(&(struct lcd_setup){ model });

	if (lcd_is_platform_device(lcd))
		lcd_connect(lcd);
	describe(lcd);
	if (!lcd_is_platform_device(lcd))
		lcd_connect(lcd);
	lcd_open(lcd);
	return lcd;
}
