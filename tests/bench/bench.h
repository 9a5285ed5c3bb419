/* SPDX-License-Identifier: MIT */
/* The benchmark: iopaneld beside LCDd. docs/performance.md has the method. */
#pragma once

#include <sys/types.h>

#include "../stand-in/stand-in.h"
#include "util/nsec.h"
#include "util/util.h"

#define COLUMNS 20
#define ROWS_MAX 4
#define SAMPLES_MAX 400

/* The processes that were started die too. */
_Noreturn void die(const char *format, ...) _printf_(1, 2);

struct samples {
	unsigned count;
	double values[SAMPLES_MAX];
};

void samples_add(struct samples *samples, double value);
double samples_percentile(struct samples *samples, unsigned percent);

/* From @at_least to @at_least + @spread, so that trials fall at every phase of a timer. */
void pause_randomly(nsec_t at_least, nsec_t spread);

struct update {
	/* Each row ends with a newline, but for the last. */
	char text[ROWS_MAX * (COLUMNS + 1)];
	/* It is in the last cell, and nowhere else. */
	char mark;
};

/* Differs from the last trial's in every cell, or only in the last. Trial 1 sets the scene. */
struct update make_update(unsigned trial, unsigned rows, bool whole_frame);

double milliseconds_since(nsec_t start);

/* Makes a stand-in device that has the name @path, at 100 kHz. */
volatile struct stand_in *stand_in_create(const char *path);

/*
 * Sends @text to @fd, and times it until the LCD has latched @characters, @mark among them. Returns
 * the I²C bytes.
 */
uint32_t stand_in_time_update(const volatile struct stand_in *backpack, int fd, const char *text,
			      unsigned characters, char mark, double *ret_ms);

/* The stand-in's library, for LD_PRELOAD. */
extern const char *stand_in_library;

pid_t process_start(const char *const *argv, bool with_stand_in);
/* It only wakes and sleeps again, which is the least that polling can cost. */
pid_t process_start_sleeper(nsec_t period);
pid_t process_fork(void);
void process_stop(pid_t pid);
double process_private_kb(pid_t pid);

struct idle {
	double wakeups_per_second, cpu_percent;
};

/* Watches several at once, for the same @seconds. */
void process_watch_idle(const pid_t *pids, struct idle *ret, size_t count, unsigned seconds);

struct lcdd {
	pid_t pid;
	int serial, client;
	/* If set, it drives a 20x4 LCD on this, and not a 20x2 on @serial. */
	volatile struct stand_in *backpack;
};

void lcdd_start(struct lcdd *lcdd, bool on_backpack);
void lcdd_time_updates(struct lcdd *lcdd, bool whole_frame, struct samples *ms,
		       struct samples *bytes);

struct subject {
	char dir[64];
	struct iopanel *panel;
	volatile uint16_t *registers;
	volatile struct stand_in *backpack, *gpio;
	int edges;
	pid_t pid;
};

/* What a subject has besides the mapped registers "kout" and "kin". */
enum {
	/* A 20x4 LCD on a backpack, in place of the mapped 20x2. */
	WITH_BACKPACK = 1,
	/* The GPIO register "pins". */
	WITH_GPIO = 2,
	/* Four digits on a TM1637, on two of those lines. They read low, which acknowledges. */
	WITH_TM1637 = 4,
};

/* @name must be new. @more is added to the board file. */
void subject_start(struct subject *subject, const char *program, const char *name, unsigned with,
		   const char *more);
void subject_stop(struct subject *subject);
void subject_time_updates(struct subject *subject, bool whole_frame, struct samples *ms,
			  struct samples *bytes);
void subject_time_keys(struct subject *subject, struct samples *ms);

/* The median microseconds to connect, ask, read the reply and close, beside @idle other clients. */
double subject_time_one_shot(struct subject *subject, unsigned idle);

struct flood {
	double megabytes_per_second, frames_per_second;
	bool last_screen_right;
};

struct flood subject_flood(struct subject *subject, const char *line, unsigned megabytes);

/* Floods from another process until that is stopped. */
pid_t subject_flood_in_background(struct subject *subject, const char *line);

/* Likewise, but it only changes every cell a hundred times a second. */
pid_t subject_animate_in_background(struct subject *subject);

/* Likewise, but it changes all four digits ten times a second. */
pid_t subject_tick_in_background(struct subject *subject);
