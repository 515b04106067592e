// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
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

bool program_run(const char *const *words)
{
	sigset_t none;
	pid_t child;
	int status;

	printf("Running:");
	for (const char *const *word = words; *word; word++)
		printf(" %s", *word);
	putchar('\n');

	fflush(stdout);
	child = fork();
	if (child < 0)
		fail("cannot start a process: %s", strerror(errno));
	if (child)
		return waitpid(child, &status, 0) == child && WIFEXITED(status) &&
		       !WEXITSTATUS(status);

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execv(find_program(*words) ?: "", (char *const *)words);
	warning("cannot run %s: %s", *words, strerror(errno));
	_exit(EXIT_FAILURE);
}
