/* SPDX-License-Identifier: MIT */
/* The folders are read again at each turn, so pages can be added and removed at any time. */
#include "pages/folder.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

#include "common/ctl.h"

/* The allocated path of the page called @name, or NULL if that is no page. */
static char *find_page(const char *const *folders, const char *name)
{
	/* Editors leave such files behind. */
	if (*name == '.' || name[strlen(name) - 1] == '~')
		return NULL;

	for (; *folders; folders++) {
		_cleanup_free_ char *path = NULL;
		struct stat st;

		if (asprintf(&path, "%s/%s", *folders, name) < 0)
			ctl_out_of_memory();
		if (stat(path, &st) == 0)
			return S_ISREG(st.st_mode) && (st.st_mode & 0111) ? TAKE_PTR(path) : NULL;
	}
	return NULL;
}

static bool comes_before(const char *a, const char *b, bool forward)
{
	return forward ? strcmp(a, b) < 0 : strcmp(a, b) > 0;
}

/* Whether @a is reached before @b, going round from @start. */
static bool is_nearer(const char *start, bool forward, const char *a, const char *b)
{
	bool a_is_ahead = comes_before(start, a, forward);

	return a_is_ahead != comes_before(start, b, forward) ? a_is_ahead
							     : comes_before(a, b, forward);
}

char *folder_next_page(const char *const *folders, const char *name, bool forward)
{
	char *best = NULL;

	for (const char *const *folder = folders; *folder; folder++) {
		DIR *dir = opendir(*folder);

		for (const struct dirent *entry; dir && (entry = readdir(dir));) {
			char *path;

			if (best && !is_nearer(name, forward, entry->d_name, basename(best)))
				continue;
			path = find_page(folders, entry->d_name);
			if (path) {
				free(best);
				best = path;
			}
		}
		if (dir)
			closedir(dir);
	}
	return best;
}
