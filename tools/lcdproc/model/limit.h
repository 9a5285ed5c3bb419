/* SPDX-License-Identifier: MIT */
/* How much clients may ask for. iopanel-lcdproc(8) states each of these. */
#pragma once

#define LIMIT_CLIENTS 64
#define LIMIT_LINE 8192
#define LIMIT_WORDS 64
#define LIMIT_FRAME_DEPTH 8
#define LIMIT_EDIT_LENGTH 255

/* For each client. */
#define LIMIT_SCREENS 64
#define LIMIT_WIDGETS 2048
#define LIMIT_ITEMS 1024
#define LIMIT_KEYS 128
#define LIMIT_MEMORY ((size_t)1024 * 1024)
#define LIMIT_UNREAD ((size_t)256 * 1024)

/* Positions, lengths and times stop here, so that sums of them fit an int. */
#define LIMIT_NUMBER 1000000
