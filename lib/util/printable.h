/* SPDX-License-Identifier: MIT */
/* Keeps text that someone else supplied from acting on a terminal. */
#pragma once

/* Replaces each byte of a control character or of broken UTF-8 with '?'. */
void printable_scrub(char *text);
