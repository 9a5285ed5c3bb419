/* SPDX-License-Identifier: MIT */
#pragma once

#include "lcdproc/model/menu.h"
#include "lcdproc/render/view.h"

/* For an open menu only. */
void draw_menu(const struct menu *menu, const struct view *view);
