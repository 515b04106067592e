// SPDX-License-Identifier: GPL-2.0

#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "message.h"
#include "process.h"

/* "su" leaves these out of root's PATH. */
#define SYSTEM_PATH	"/usr/bin:/usr/sbin:/sbin"

/* Return: its path as a new string, or NULL. */
static char *find_program(const char *name)
{
	char *list = format_string("%s:" SYSTEM_PATH, getenv("PATH") ?: ""), *rest = list;
	char *path = NULL;

	while (rest && !path) {
		const char *directory = strsep(&rest, ":");

		path = format_string("%s/%s", directory, name);
		if (*directory != '/' || access(path, X_OK)) {
			free(path);
			path = NULL;
		}
	}
	free(list);
	return path;
}

bool program_exists(const char *name)
{
	char *path = find_program(name);
	bool exists = path;

	free(path);
	return exists;
}

bool program_run_quietly(const char *const *words)
{
	posix_spawnattr_t attributes;
	int error, status;
	sigset_t none;
	pid_t child;

	/* The child must not inherit the stop signals as blocked. */
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	error = posix_spawn(&child, find_program(*words) ?: "", NULL, &attributes,
			    (char *const *)words, environ);
	posix_spawnattr_destroy(&attributes);
	if (error) {
		warning("cannot run %s: %s", *words, strerror(error));
		return false;
	}
	return waitpid(child, &status, 0) == child && WIFEXITED(status) && !WEXITSTATUS(status);
}

bool program_run(const char *const *words)
{
	printf("Running:");
	for (const char *const *word = words; *word; word++)
		printf(" %s", *word);
	putchar('\n');
	fflush(stdout);
	return program_run_quietly(words);
}
