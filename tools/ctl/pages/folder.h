/* SPDX-License-Identifier: MIT */
/* Finds the pages: the executable files of one or more folders. */
#pragma once

#include <stdbool.h>

/*
 * Returns the allocated path of the page whose name comes next after @name, or next before it, and
 * goes round at the end. With a @name of "" that is the first or the last. NULL: there is none.
 * @folders ends with NULL. Any file in one folder hides those of its name in the later ones.
 */
char *folder_next_page(const char *const *folders, const char *name, bool forward);
