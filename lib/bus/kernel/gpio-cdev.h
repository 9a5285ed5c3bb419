/* SPDX-License-Identifier: MIT */
/* Lines of a /dev/gpiochipN, through version 2 of the kernel's interface (Linux 5.10). */
#pragma once

#include "bus/host.h"

/* Claims the lines of @reg, and leaves their directions and levels as they are. */
int gpio_cdev_open(struct host *host, const struct board_register *reg, struct gpio_lines **ret);
