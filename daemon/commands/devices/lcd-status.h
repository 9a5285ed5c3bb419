/* SPDX-License-Identifier: MIT */
/* The LCD's parts of the status; see struct device. */
#pragma once

#include "commands/device.h"

json_t *lcd_status(const struct engine *engine);
json_t *lcd_counters(const struct engine *engine);
json_t *lcd_virtual_status(const struct sim *sim);
