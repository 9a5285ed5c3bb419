/* SPDX-License-Identifier: MIT */
/* Usage: bench IOPANELD, in an empty directory. Prints a table; it passes or fails nothing. */
#include <signal.h>
#include <stdarg.h>

#include "bench.h"

/* 40 characters and two addresses, at 190 kHz. */
#define FLOOR_MS 2.39
#define IDLE_SECONDS 30
/* The heap may touch a few more pages once. */
#define FLAT_KB 16

#define KEYPAD                                                                            \
	"keypad = { drive = \"kout:0-3\"; sense = \"kin:0-3\"; keys = ([1, 2, 3, \"A\"]," \
	"[4, 5, 6, \"B\"], [7, 8, 9, \"C\"], [\"*\", 0, \"#\", \"D\"]); };"

/* Lines of different lengths, so that reads end at ever different places and each frame differs. */
#define LOG_LINES                                                                \
	"Dec 18 01:56:42 board kernel: usb 1-1: new high-speed USB device\nok\n" \
	"eth0: link is up\n\033[1;32mPASS\033[0m test 17 of 40\nRunning at 21 C\n"
#define UNICODE_LINES "Zażółć gęślą jaźń, 21°C\nСъешь ещё этих булок\n안녕하세요 세계\nこんにちは\n"

static _printf_(4, 5) void report(const char *what, const char *target, bool met,
				  const char *format, ...)
{
	va_list arguments;

	printf("| %s | %s | ", what, target);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	printf(" | %s |\n", met ? "yes" : "**no**");
	fflush(stdout);
}

static void compare_updates(struct subject *subject, struct lcdd *lcdd, bool whole_frame)
{
	struct samples ours = { 0 }, bytes = { 0 }, theirs = { 0 };
	double median, lcdd_median, strobes;

	subject_time_updates(subject, whole_frame, &ours, &bytes);
	lcdd_time_updates(lcdd, whole_frame, &theirs);
	median = samples_percentile(&ours, 50);
	lcdd_median = samples_percentile(&theirs, 50);
	strobes = samples_percentile(&bytes, 50);

	if (whole_frame) {
		report("full frame, median", "1.10 x the 2.39 ms floor", median <= 1.10 * FLOOR_MS,
		       "%.3f ms = %.3f x (%.0f bytes; %u samples; 95%%: %.2f ms)", median,
		       median / FLOOR_MS, strobes, ours.count, samples_percentile(&ours, 95));
		report("full frame against LCDd", "20 x faster", lcdd_median >= 20 * median,
		       "%.0f x (LCDd: %.1f ms)", lcdd_median / median, lcdd_median);
	} else {
		report("one changed cell", "2 bus bytes", strobes <= 2, "%.0f bytes", strobes);
		report("one cell against LCDd", "200 x faster", lcdd_median >= 200 * median,
		       "%.0f x (%.3f ms, %u samples; LCDd: %.1f ms)", lcdd_median / median, median,
		       ours.count, lcdd_median);
	}
}

static void compare_idle(const struct subject *plain, const struct subject *keyed,
			 const struct lcdd *lcdd)
{
	const pid_t pids[] = { plain->pid, keyed->pid, lcdd->pid };
	struct idle idle[ARRAY_SIZE(pids)], floor;
	pid_t sleeper;

	process_watch_idle(pids, idle, ARRAY_SIZE(pids), IDLE_SECONDS);

	/* Afterwards, so that neither finds the core already awake. */
	sleeper = process_start_sleeper(10 * MSEC);
	kill(keyed->pid, SIGSTOP);
	process_watch_idle(&sleeper, &floor, 1, IDLE_SECONDS);
	kill(keyed->pid, SIGCONT);
	process_stop(sleeper);

	report("idle, no keys wired", "1 wake-up a second", idle[0].wakeups_per_second <= 1,
	       "%.2f (LCDd: %.0f)", idle[0].wakeups_per_second, idle[2].wakeups_per_second);
	report("idle with a keypad", "0.3% of a core", idle[1].cpu_percent <= 0.3,
	       "%.2f%% (a bare 10 ms sleep loop: %.2f%%; no keys: %.2f%%; LCDd: %.2f%%)",
	       idle[1].cpu_percent, floor.cpu_percent, idle[0].cpu_percent, idle[2].cpu_percent);
}

static void report_keys(const char *what, const char *target, double limit, struct samples *ms)
{
	report(what, target, samples_percentile(ms, 100) <= limit, "%.1f ms (median %.1f ms)",
	       samples_percentile(ms, 100), samples_percentile(ms, 50));
}

static void measure_keys(struct subject *keyed, const char *program)
{
	struct samples calm = { 0 }, eager = { 0 }, flooded = { 0 };
	double median_rise, worst_rise;
	struct subject subject;
	pid_t flooder;

	subject_time_keys(keyed, &calm);
	report_keys("contact to key event, worst", "22 ms", 22, &calm);

	subject_start(&subject, program, "eager", KEYPAD "input = { debounce = \"eager\"; };");
	subject_time_keys(&subject, &eager);
	subject_stop(&subject);
	report_keys("the same, `eager`", "11 ms", 11, &eager);

	flooder = subject_flood_in_background(keyed, LOG_LINES);
	subject_time_keys(keyed, &flooded);
	process_stop(flooder);
	median_rise = samples_percentile(&flooded, 50) - samples_percentile(&calm, 50);
	worst_rise = samples_percentile(&flooded, 100) - samples_percentile(&calm, 100);
	report("key latency in a flood", "up by 3 ms", median_rise <= 3 && worst_rise <= 3,
	       "worst %+.1f ms, median %+.1f ms", worst_rise, median_rise);
}

static void measure_flood(struct subject *keyed, const struct lcdd *lcdd)
{
	struct flood small = subject_flood(keyed, LOG_LINES, 50), large, unicode;
	double small_kb = process_private_kb(keyed->pid), large_kb;

	large = subject_flood(keyed, LOG_LINES, 500);
	large_kb = process_private_kb(keyed->pid);
	unicode = subject_flood(keyed, UNICODE_LINES, 100);

	report("flood taken in", "20 MB/s",
	       MIN(large.megabytes_per_second, unicode.megabytes_per_second) >= 20,
	       "%.0f MB/s of log lines, %.0f MB/s of mixed scripts", large.megabytes_per_second,
	       unicode.megabytes_per_second);
	small.last_screen_right &= large.last_screen_right && unicode.last_screen_right;
	report("last screen of a flood", "right", small.last_screen_right, "%s",
	       small.last_screen_right ? "right" : "wrong");
	report("frames in a flood", "50 a second", large.frames_per_second <= 50, "%.1f",
	       large.frames_per_second);
	report("private memory", "600 kB; flat (16 kB) at 10 x the input",
	       large_kb <= 600 && large_kb <= small_kb + FLAT_KB,
	       "%.0f kB after 50 MB, %.0f kB after 500 MB more (LCDd: %.0f kB)", small_kb, large_kb,
	       process_private_kb(lcdd->pid));
}

int main(int argc, char **argv)
{
	struct subject plain, keyed;
	struct lcdd lcdd;

	if (argc != 2)
		die("Usage: %s IOPANELD", argv[0]);

	puts("| what | target | measured | met |\n| --- | --- | --- | --- |");
	lcdd_start(&lcdd);
	subject_start(&plain, argv[1], "plain", "");
	compare_updates(&plain, &lcdd, true);
	compare_updates(&plain, &lcdd, false);

	subject_start(&keyed, argv[1], "keyed", KEYPAD);
	pause_randomly(SEC, 0);
	compare_idle(&plain, &keyed, &lcdd);
	subject_stop(&plain);

	measure_keys(&keyed, argv[1]);
	measure_flood(&keyed, &lcdd);
	subject_stop(&keyed);
	process_stop(lcdd.pid);
	return EXIT_SUCCESS;
}
