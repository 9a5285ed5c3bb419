/* SPDX-License-Identifier: MIT */
#pragma once

#include "lcdproc/render/view.h"

void draw_screen(const struct lcdproc_screen *screen, const struct view *view);
