/* SPDX-License-Identifier: MIT */
/* Every line is a variable of one bit, since sigrok reads no vectors. */
#include "bus/tracer.h"

#include <ctype.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>

#include "util/log.h"

/* sigrok makes a sample of every tick, so a finer one would bloat even a short trace. */
#define TICK 100

/* Identifiers are written in base 26. */
#define IDENTIFIER_FORMAT "%c%c%c"
#define IDENTIFIER(n) 'a' + (n) / 676, 'a' + (n) / 26 % 26, 'a' + (n) % 26

/* Where a store is an action, this extra line pulses for each, as the value may not change. */
#define STORE_LINE (SIGNAL_WIDTH_MAX - 1)

struct tracer {
	const struct board *board;
	FILE *file;
	nsec_t start;
	uint64_t last_tick;
	/* For each wire: bit n is the recorded level of line n. */
	uint32_t levels[BOARD_WIRES_MAX];
	/* The last store to each register. */
	uint64_t stored[BOARD_REGISTERS_MAX];
};

/* Each access gets a tick of its own, so that edges keep their order. */
static void tracer_write_time(struct tracer *tracer, nsec_t time)
{
	uint64_t tick = (MAX(time, tracer->start) - tracer->start) / TICK;

	tracer->last_tick = MAX(tick, tracer->last_tick + 1);
	fprintf(tracer->file, "#%" PRIu64 "\n", tracer->last_tick);
}

static void tracer_write_level(struct tracer *tracer, unsigned w, unsigned line, bool level)
{
	tracer->levels[w] = (tracer->levels[w] & ~BIT(line)) | (uint32_t)level << line;
	fprintf(tracer->file, "%d" IDENTIFIER_FORMAT "\n", level,
		IDENTIFIER(w * SIGNAL_WIDTH_MAX + line));
}

static bool tracer_wire_is_action(const struct tracer *tracer, unsigned w)
{
	return tracer->board->registers[tracer->board->wires[w].signal->pins[0].reg].is_action;
}

void tracer_record(struct tracer *tracer, const struct board_register *reg, uint64_t value,
		   bool input, nsec_t time)
{
	/* A line that is read back shows what was last read there, until a store changes it. */
	uint64_t outputs =
		input ? reg->read_back : ~reg->read_back | (value ^ tracer->stored[reg->index]);
	bool timed = false;

	if (!input)
		tracer->stored[reg->index] = value;
	for (unsigned w = 0; tracer->file && w < tracer->board->wire_count; w++) {
		const struct board_wire *wire = &tracer->board->wires[w];
		uint64_t known = wire->input ? (input ? UINT64_MAX : 0) : outputs;

		for (unsigned i = 0; i < wire->signal->width; i++) {
			struct pin pin = wire->signal->pins[i];
			bool level = value >> pin.bit & 1;

			if (pin.reg != reg->index || !(known & BIT64(pin.bit)) ||
			    level == (tracer->levels[w] >> i & 1))
				continue;
			if (!timed)
				tracer_write_time(tracer, time);
			timed = true;
			tracer_write_level(tracer, w, i, level);
		}

		if (input || wire->input || !reg->is_action ||
		    wire->signal->pins[0].reg != reg->index)
			continue;
		for (int level = 1; level >= 0; level--) {
			tracer_write_time(tracer, time);
			tracer_write_level(tracer, w, STORE_LINE, level);
		}
	}
}

/* "lcd.data" gives lcd_data0 and so on, "segments.digits[2]" segments_digits_2_0. */
static void tracer_declare(struct tracer *tracer, unsigned w, unsigned line)
{
	const struct board_wire *wire = &tracer->board->wires[w];

	fprintf(tracer->file, "$var wire 1 " IDENTIFIER_FORMAT " ",
		IDENTIFIER(w * SIGNAL_WIDTH_MAX + line));
	for (const char *c = wire->name; *c; c++)
		fputc(isalnum((unsigned char)*c) ? *c : '_', tracer->file);
	if (line >= wire->signal->width)
		fputs("_store", tracer->file);
	else if (wire->signal->width > 1)
		fprintf(tracer->file, "%u", line);
	fputs(" $end\n", tracer->file);
}

static void tracer_write_header(struct tracer *tracer)
{
	const struct board *board = tracer->board;

	fprintf(tracer->file, "$version iopaneld " IOPANEL_VERSION " $end\n$timescale %d ns $end\n",
		TICK);
	fputs("$scope module panel $end\n", tracer->file);
	for (unsigned w = 0; w < board->wire_count; w++) {
		for (unsigned i = 0; i < board->wires[w].signal->width; i++)
			tracer_declare(tracer, w, i);
		if (tracer_wire_is_action(tracer, w))
			tracer_declare(tracer, w, STORE_LINE);
	}
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", tracer->file);

	/* Every line starts out inactive. */
	for (unsigned w = 0; w < board->wire_count; w++) {
		for (unsigned i = 0; i < board->wires[w].signal->width; i++)
			tracer_write_level(tracer, w, i,
					   board->wires[w].signal->pins[i].active_low);
		if (tracer_wire_is_action(tracer, w))
			tracer_write_level(tracer, w, STORE_LINE, false);
	}
}

int tracer_create(struct tracer **ret, const char *path, const struct board *board, nsec_t now)
{
	_cleanup_free_ struct tracer *tracer = malloc(sizeof(*tracer));
	_cleanup_close_ int fd = -1;
	struct stat st;

	if (!tracer)
		return -ENOMEM;
	*tracer = (struct tracer){ .board = board, .start = now };

	/* An older trace may have had a wider mode. A pipe or a terminal keeps its own. */
	fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, 0600);
	if (fd < 0 || fstat(fd, &st) < 0 ||
	    (S_ISREG(st.st_mode) && (fchmod(fd, 0600) < 0 || ftruncate(fd, 0) < 0)))
		return -errno;
	tracer->file = fdopen(fd, "w");
	if (!tracer->file)
		return -errno;
	TAKE_FD(fd);

	tracer_write_header(tracer);
	*ret = TAKE_PTR(tracer);
	return 0;
}

void tracer_destroy(struct tracer *tracer, nsec_t now)
{
	/* A last time gives the last levels some length. */
	if (tracer->file)
		tracer_write_time(tracer, now);
	tracer_flush(tracer);
	fclosep(&tracer->file);
	free(tracer);
}

void tracer_flush(struct tracer *tracer)
{
	if (!tracer->file || (fflush(tracer->file) == 0 && !ferror(tracer->file)))
		return;
	log_warning("Cannot write the trace, so it ends here: %m");
	fclose(TAKE_PTR(tracer->file));
}
