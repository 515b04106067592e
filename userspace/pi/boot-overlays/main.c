// SPDX-License-Identifier: GPL-2.0
/*
 * boot-overlays add|remove DIR [ROOT]: copy the overlays in DIR, or in DIR-debian, to a
 * Raspberry Pi's boot partition, or take them off it. dpkg cannot keep files there, since
 * it is FAT. ROOT is where the system is mounted, unless it is the one that is running.
 */

#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/base/file.h"
#include "lib/base/replace.h"
#include "pi/partition.h"
#include "places.h"

#define NAME		"textlcd: "
#define EXIT_USAGE	2
/* No overlay or device tree comes near this size. */
#define MAX_SIZE	(16 * 1024 * 1024)

/**
 * struct contents - a file in memory
 * @bytes: what the file holds, to be freed; NULL if it cannot be read
 * @size: how many bytes those are
 */
struct contents {
	char *bytes;
	size_t size;
};

static __printf(1, 2) void complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	message_print(stderr, NAME, format, args);
	va_end(args);
}

#define die(...) do { complain(__VA_ARGS__); exit(EXIT_FAILURE); } while (0)

static void check_change(const struct prefix *place, int error)
{
	if (error == -ENOSPC || error == -EROFS)
		die("cannot change %s: is it full, or mounted read-only?", prefix_folder(place));
	if (error)
		die("cannot change %s: %s", prefix_folder(place), strerror(-error));
}

static struct contents read_contents(const char *path)
{
	struct contents file = {};
	struct stat st;

	if (stat(path, &st) || !S_ISREG(st.st_mode) || st.st_size > MAX_SIZE)
		return file;
	file.bytes = allocate(st.st_size + 1);
	file.size = file_read(file.bytes, st.st_size + 1, "%s", path);
	if (file.size == st.st_size)
		return file;
	free(file.bytes);
	return (struct contents){};
}

/* Return: the paths that are @start, taken literally, and then match @pattern. */
static glob_t find_files(const char *start, const char *pattern)
{
	char *quoted = allocate(2 * strlen(start) + 1), *end = quoted;
	glob_t found = {};

	for (; *start; *end++ = *start++)
		if (strchr("\\*?[", *start))
			*end++ = '\\';
	glob(format_string("%s%s", quoted, pattern), 0, NULL, &found);
	free(quoted);
	return found;
}

/* Raspberry Pi's own trees have parameters, and mainline's have none. */
static bool boots_debian_trees(const struct config *config)
{
	static const char node[] = "__overrides__";
	bool any = false, parameters = false;

	for (const struct prefix *place = places_of_trees(config); place; place = place->next) {
		glob_t trees = find_files(place->text, "bcm*.dtb");

		for (size_t i = 0; !parameters && i < trees.gl_pathc; i++) {
			struct contents tree = read_contents(trees.gl_pathv[i]);

			if (!tree.bytes)
				continue;
			any = true;
			parameters = memmem(tree.bytes, tree.size, node, strlen(node));
			free(tree.bytes);
		}
		globfree(&trees);
	}
	return any && !parameters;
}

static const char *path_in(const struct prefix *place, const char *overlay)
{
	return format_string("%s%s", place->text, path_end(overlay));
}

/* An overlay that is already the same is not written again. */
static void copy(const char *overlay, const struct prefix *place)
{
	const char *path = path_in(place, overlay);
	struct contents new = read_contents(overlay), old = read_contents(path);

	if (!new.bytes)
		die("cannot read the overlay %s", overlay);
	if (old.bytes && old.size == new.size && !memcmp(old.bytes, new.bytes, new.size))
		check_change(place, replace_cancel(path));
	else
		check_change(place, replace_file(path, new.bytes, new.size));
	free(new.bytes);
	free(old.bytes);
}

static void say_next_step(const struct config *config)
{
	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (line->overlay && !strncmp(line->overlay, "textlcd", strlen("textlcd"))) {
			printf(NAME "%s/config.txt has a display already; %s\n", boot_directory(),
			       "reboot to use this version");
			return;
		}
	}
	puts(NAME "now run 'sudo lcdctl setup', which finds the line for your display.");
	printf("Or add one such as this to %s/config.txt, and reboot:\n", boot_directory());
	puts("    dtoverlay=textlcd,display_width=16,display_height=2");
}

static void add_overlays(const struct config *config, const char *from, const char *root)
{
	const struct prefix *place = places_of_overlays(config, root);
	glob_t overlays;

	if (boots_debian_trees(config))
		from = format_string("%s-debian", from);
	overlays = find_files(from, "/*.dtbo");
	if (!overlays.gl_pathc)
		die("there are no overlays in %s", from);

	for (; place; place = place->next)
		for (size_t i = 0; i < overlays.gl_pathc; i++)
			copy(overlays.gl_pathv[i], place);
	globfree(&overlays);
	say_next_step(config);
}

static void remove_overlays(const struct config *config, const char *from, const char *root)
{
	const struct prefix *place = places_of_overlays(config, root);
	glob_t overlays = find_files(from, "/*.dtbo");
	struct stat folder;

	for (; place; place = place->next) {
		if (!prefix_has_folder(place))
			continue;
		for (size_t i = 0; i < overlays.gl_pathc; i++)
			check_change(place, replace_remove(path_in(place, overlays.gl_pathv[i])));
		/* A link to a folder is the user's own. */
		if (!lstat(prefix_folder(place), &folder) && S_ISDIR(folder.st_mode) &&
		    folder_is_empty(prefix_folder(place)))
			check_change(place, replace_remove(prefix_folder(place)));
	}
	globfree(&overlays);
}

int main(int argc, char **argv)
{
	bool adding = argc > 1 && !strcmp(argv[1], "add");
	const char *root = argc > 3 ? argv[3] : "";
	struct config config;

	if (argc < 3 || argc > 4 || !*argv[2] || (!adding && strcmp(argv[1], "remove"))) {
		fputs("usage: boot-overlays add|remove DIR [ROOT]\n", stderr);
		return EXIT_USAGE;
	}

	boot_set_root(root);
	if (boot_unmounted())
		die("the boot partition is not mounted, so its overlays are unchanged: %s %s', %s",
		    "mount it with 'sudo mount", boot_unmounted(), "and try again");
	if (!boot_directory()) {
		if (adding)
			printf(NAME "there is no Raspberry Pi boot partition; %s %s\n%s\n",
			       "the overlays are in", argv[2],
			       NAME "to set a display up, run 'sudo lcdctl setup'.");
		return EXIT_SUCCESS;
	}

	/* A flaw in config.txt must not leave a package half installed, or impossible to remove. */
	config = config_read_for_any_board(format_string("%s/config.txt", boot_directory()));
	if (config.problem)
		complain("%s\n%s", config.problem,
			 "An os_prefix or overlay_prefix that could not be read is passed over.");
	(adding ? add_overlays : remove_overlays)(&config, argv[2], root);
	return EXIT_SUCCESS;
}
