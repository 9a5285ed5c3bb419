/* SPDX-License-Identifier: MIT */
/* A text file that is replaced whole or not at all, through one open descriptor. */
#pragma once

/* Every text ends with this, and has it nowhere else. */
#define STATE_FILE_END "\nend\n"

/*
 * Gives the last text that was written whole, allocated. From a file that something else has
 * changed, it may lack STATE_FILE_END or go on past it.
 */
int state_file_read(int fd, char **ret);

/* If this fails or is killed, state_file_read() gives either the old text or the new one. */
int state_file_write(int fd, const char *text);
