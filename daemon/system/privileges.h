/* SPDX-License-Identifier: MIT */
/* Who the daemon becomes, and whose the sockets are. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#define IDENTITY_NO_GROUP ((gid_t)-1)

struct identity {
	/* NULL: stay as we are. */
	const char *user;
	uid_t uid;
	gid_t gid;

	gid_t socket_group;
	/* The board file named the group, so failing to set it is an error. */
	bool socket_group_required;
};

/* @user and @group may be NULL. */
int identity_look_up(struct identity *identity, const char *user, const char *group);

/* Becomes the user, for good and with no capability. */
int identity_assume(const struct identity *identity);
