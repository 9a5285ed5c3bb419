/* SPDX-License-Identifier: MIT */
/* The groups of a board file that have code of their own. root.c lists them all. */
#pragma once

#include "board/syntax/setting.h"

group_loader registers_load, lcd_load, segments_load, touch_load;
group_loader keypad_load, buttons_load, switches_load, encoder_load;
group_loader lcd_check_core, registers_check;

setting_reader lcd_read_characters, lcd_read_encoding;
