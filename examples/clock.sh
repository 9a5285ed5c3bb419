#!/bin/sh
# A clock over a bar of the load, for an LCD of two rows or more.
# It draws on a layer, so whatever was there comes back when it ends.
set -eu

size=$(iopanelctl size)
columns=${size% *}

while true; do
	load=$(awk -v cpus="$(nproc)" '{ p = 100 * $1 / cpus; print int(p > 100 ? 100 : p) }' \
		"${LOADAVG:-/proc/loadavg}")
	printf '%s\n' begin "line 1 $(date +%T)" "line 2 load" "bar 2 6 $((columns - 5)) $load" commit
	sleep 1
done | iopanelctl layer 10
