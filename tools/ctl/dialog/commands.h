/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/ctl.h"

ctl_handler command_ask, command_menu, command_confirm, command_message;
