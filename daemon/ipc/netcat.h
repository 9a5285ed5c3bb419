/* SPDX-License-Identifier: MIT */
/* Lets "echo Hello | nc -U lcd.sock" return. */
#pragma once

/*
 * OpenBSD's nc, without -N, does not pass on the end of its input, and runs until the server
 * stops sending. But socat quits in mid-stream when the server does that. So this shuts the
 * sending side of @fd only if the peer is known to be nc: a hang can be seen, and lost text cannot.
 */
void netcat_release(int fd);
