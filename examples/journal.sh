#!/bin/sh
# The journal's tail on the LCD. Arguments go to journalctl, as in: journal.sh --unit ssh
set -eu

journalctl --follow --output cat "$@" | iopanelctl print
