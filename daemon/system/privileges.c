/* SPDX-License-Identifier: MIT */
#include "system/privileges.h"

#include <grp.h>
#include <pwd.h>
#include <sys/capability.h>
#include <sys/prctl.h>

#include "util/log.h"

#define DEFAULT_GROUP "iopanel"

int privileges_look_up(struct privileges *privileges, const char *user, const char *group)
{
	const struct group *group_entry;

	*privileges = (struct privileges){
		.user = user,
		.socket_group = PRIVILEGES_NO_GROUP,
		.socket_group_required = group != NULL,
	};

	if (user) {
		const struct passwd *entry = getpwnam(user);

		if (!entry)
			return log_error_errno(
				ESRCH,
				"There is no user \"%s\". The package's own is made by "
				"systemd-sysusers.",
				user);
		privileges->uid = entry->pw_uid;
		privileges->gid = entry->pw_gid;
	}

	group_entry = getgrnam(group ? group : DEFAULT_GROUP);
	if (group_entry)
		privileges->socket_group = group_entry->gr_gid;
	else if (group)
		return log_error_errno(ESRCH, "sockets.group: there is no group \"%s\".", group);
	return 0;
}

static int drop_capabilities(void)
{
	cap_t none = cap_init();
	int r = none && cap_set_proc(none) == 0 ? 0 : -errno;

	cap_free(none);
	return r;
}

int privileges_drop(const struct privileges *privileges)
{
	uid_t uid = privileges->uid;
	gid_t gid = privileges->gid;
	int r;

	if (!privileges->user)
		return 0;

	/* This takes CAP_SETPCAP. Without it, no_new_privs still keeps the bounding set out of
	 * reach. */
	for (cap_value_t capability = 0; capability < cap_max_bits(); capability++)
		cap_drop_bound(capability);

	/* Someone who already is that user may not shed groups, and has no others to shed. */
	if ((setgroups(0, NULL) < 0 && getuid() != uid) || setresgid(gid, gid, gid) < 0 ||
	    setresuid(uid, uid, uid) < 0)
		return log_error_errno(errno, "Cannot become \"%s\": %m. Start the daemon as root.",
				       privileges->user);

	r = drop_capabilities();
	if (r == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1UL, 0UL, 0UL, 0UL) < 0)
		r = -errno;
	return r < 0 ? log_error_errno(r, "Cannot give up privileges: %m") : 0;
}
