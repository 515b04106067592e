// SPDX-License-Identifier: GPL-2.0
/*
 * A stat() at each wake-up that happens anyway sees every kind of save: in place, by rename,
 * through a link, or into a new folder. inotify watches only the file itself, to make that look
 * come at once. A watch on the folder would wake the program for each of the file's neighbours.
 */

#include <stdlib.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "origin.h"

#define OWN_FOLDER	"/etc/textlcd/"
/* A save is finished when the file has been left alone for this long. */
#define SETTLE_MS	250
/* While saves keep coming, SETTLE_MS is halved this often, to find a gap between two of them. */
#define HALVING_MS	1000
#define MAX_HALVINGS	8ULL
/* A file that is gone or empty is more likely between the two steps of a save. */
#define GAP_MS		2000
/* A rename over the file changes its count of links, which is an attribute. */
#define EVENTS		(IN_MODIFY | IN_ATTRIB | IN_MOVE_SELF)

/* Return: the file's state. The file with the display's label goes before that with its number. */
static struct stat look(struct origin *origin)
{
	struct stat state;

	if (origin->labelled && !stat(origin->labelled, &state)) {
		origin->path = origin->labelled;
		return state;
	}
	if (origin->numbered)
		origin->path = origin->numbered;
	return stat(origin->path, &state) ? (struct stat){} : state;
}

static bool is_special(const struct stat *state)
{
	return state->st_mode && !S_ISREG(state->st_mode);
}

/* The time of the last change covers writes, and a chmod that makes the file readable. */
static bool is_same(const struct stat *one, const struct stat *other)
{
	return one->st_dev == other->st_dev && one->st_ino == other->st_ino &&
	       one->st_size == other->st_size && one->st_ctim.tv_sec == other->st_ctim.tv_sec &&
	       one->st_ctim.tv_nsec == other->st_ctim.tv_nsec;
}

/* Return: whether any events had come. */
static bool take_events(const struct origin *origin)
{
	char events[4096];

	return origin->fd >= 0 && read(origin->fd, events, sizeof(events)) > 0;
}

/* The path may lead to another file by now. A failure only makes the next save show later. */
static void renew_watch(struct origin *origin)
{
	int watch = inotify_add_watch(origin->fd, origin->path, EVENTS);

	if (watch != origin->watch && !inotify_rm_watch(origin->fd, origin->watch))
		take_events(origin);
	origin->watch = watch;
}

void origin_open(struct origin *origin, const char *path, const char *encoding,
		 const struct field *field, bool watch)
{
	const struct textlcd_info *info = &field->display->info;

	*origin = (struct origin){
		.path = path, .encoding = encoding, .width = field->width, .height = field->height,
		.fd = -1, .watch = -1, .busy_since = NEVER, .settled_at = NEVER,
	};
	if (!path && display_has_node(field->display)) {
		origin->numbered = format_string(OWN_FOLDER "lcd%u.status", info->index);
		if (*info->label)
			origin->labelled = format_string(OWN_FOLDER "%s.status", info->label);
	} else if (!path || !strcmp(path, "-")) {
		return;
	}

	origin->state = look(origin);
	origin->watched = watch && !is_special(&origin->state);
	if (origin->watched) {
		origin->fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
		renew_watch(origin);
	}
}

static u64 time_to_settle(struct origin *origin, u64 now)
{
	origin->busy_since = min(origin->busy_since, now);
	return SETTLE_MS >> min((now - origin->busy_since) / HALVING_MS, MAX_HALVINGS);
}

bool origin_was_saved(struct origin *origin, u64 now)
{
	bool was_labelled = origin->path == origin->labelled;
	struct stat state;
	bool touched;

	if (!origin->watched)
		return false;

	touched = take_events(origin);
	state = look(origin);
	if (touched || !is_same(&state, &origin->state)) {
		bool gone = !state.st_size || (was_labelled && origin->path != origin->labelled);

		renew_watch(origin);
		origin->state = state;
		origin->settled_at = now + (gone ? GAP_MS : time_to_settle(origin, now));
	}
	if (now < origin->settled_at)
		return false;
	origin->busy_since = NEVER;
	origin->settled_at = NEVER;
	return true;
}

char *origin_read(const struct origin *origin, struct template *template)
{
	struct input input;
	char *problem;

	if (!origin->path || (origin->numbered && access(origin->path, F_OK) && errno == ENOENT)) {
		template_default(template, origin->width, origin->height);
		return NULL;
	}
	/* Reading a FIFO would hold the screen up. */
	if (origin->watched && is_special(&origin->state))
		return format_string("%s is no longer a regular file", origin->path);

	input_from_file(&input, origin->path, origin->encoding);
	template_read(template, &input, origin->height, false);
	problem = input.problem ? format_string("%s", input.problem) : NULL;
	input_close(&input);
	return problem;
}
