/* SPDX-License-Identifier: MIT */
/* Every line is a variable of one bit, since sigrok reads no vectors. */
#include "bus/tracer.h"

#include <ctype.h>
#include <inttypes.h>

#include "util/log.h"

/* sigrok makes a sample of every tick, so a finer one would bloat even a short trace. */
#define TICK 100

/* Identifiers are written in base 26. */
#define IDENTIFIER_FORMAT "%c%c%c"
#define IDENTIFIER(n) 'a' + (n) / 676, 'a' + (n) / 26 % 26, 'a' + (n) % 26

struct tracer {
	struct bus bus;
	struct bus *inner;
	const struct board *board;
	FILE *file;
	nsec_t start;
	uint64_t last_tick;
	/* For each wire: bit n is the recorded level of line n. */
	uint32_t levels[BOARD_WIRES_MAX];
};

/* Each access gets a tick of its own, so that edges keep their order. */
static void trace_write_time(struct tracer *trace)
{
	uint64_t tick = (trace->inner->now(trace->inner) - trace->start) / TICK;

	trace->last_tick = MAX(tick, trace->last_tick + 1);
	fprintf(trace->file, "#%" PRIu64 "\n", trace->last_tick);
}

static void trace_record(struct tracer *trace, unsigned reg, uint32_t value, bool input)
{
	bool timed = false;

	for (unsigned w = 0; trace->file && w < trace->board->wire_count; w++) {
		const struct board_wire *wire = &trace->board->wires[w];

		for (unsigned i = 0; wire->input == input && i < wire->signal->width; i++) {
			struct pin pin = wire->signal->pins[i];
			unsigned level = value >> pin.bit & 1;

			if (pin.reg != reg || level == (trace->levels[w] >> i & 1))
				continue;
			if (!timed)
				trace_write_time(trace);
			timed = true;
			trace->levels[w] ^= BIT(i);
			fprintf(trace->file, "%u" IDENTIFIER_FORMAT "\n", level,
				IDENTIFIER(w * SIGNAL_WIDTH_MAX + i));
		}
	}
}

static uint32_t trace_read(struct bus *bus, const struct board_register *reg)
{
	struct tracer *trace = container_of(bus, struct tracer, bus);
	uint32_t value = trace->inner->read(trace->inner, reg);

	trace_record(trace, reg->index, value, true);
	return value;
}

static void trace_write(struct bus *bus, const struct board_register *reg, uint32_t value)
{
	struct tracer *trace = container_of(bus, struct tracer, bus);

	trace->inner->write(trace->inner, reg, value);
	trace_record(trace, reg->index, value, false);
}

static nsec_t trace_now(struct bus *bus)
{
	struct bus *inner = container_of(bus, struct tracer, bus)->inner;

	return inner->now(inner);
}

/* "lcd.data" gives lcd_data0 and so on, "segments.digits[2]" segments_digits_2_0. */
static void trace_declare(struct tracer *trace, unsigned w, unsigned line)
{
	const struct board_wire *wire = &trace->board->wires[w];

	fprintf(trace->file, "$var wire 1 " IDENTIFIER_FORMAT " ",
		IDENTIFIER(w * SIGNAL_WIDTH_MAX + line));
	for (const char *c = wire->name; *c; c++)
		fputc(isalnum((unsigned char)*c) ? *c : '_', trace->file);
	if (wire->signal->width > 1)
		fprintf(trace->file, "%u", line);
	fputs(" $end\n", trace->file);
}

static void trace_write_header(struct tracer *trace)
{
	const struct board *board = trace->board;

	fprintf(trace->file, "$version iopaneld " IOPANEL_VERSION " $end\n$timescale %d ns $end\n",
		TICK);
	fputs("$scope module panel $end\n", trace->file);
	for (unsigned w = 0; w < board->wire_count; w++)
		for (unsigned i = 0; i < board->wires[w].signal->width; i++)
			trace_declare(trace, w, i);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", trace->file);

	/* Every line starts out inactive. */
	for (unsigned w = 0; w < board->wire_count; w++) {
		for (unsigned i = 0; i < board->wires[w].signal->width; i++) {
			unsigned level = board->wires[w].signal->pins[i].active_low;

			trace->levels[w] |= level << i;
			fprintf(trace->file, "%u" IDENTIFIER_FORMAT "\n", level,
				IDENTIFIER(w * SIGNAL_WIDTH_MAX + i));
		}
	}
}

int tracer_create(struct tracer **ret, const char *path, const struct board *board,
		  struct bus *inner)
{
	_cleanup_free_ struct tracer *trace = malloc(sizeof(*trace));

	if (!trace)
		return -ENOMEM;
	*trace = (struct tracer){
		.bus = { trace_read, trace_write, trace_now, inner->resolution },
		.inner = inner,
		.board = board,
		.start = inner->now(inner),
	};

	trace->file = fopen(path, "we");
	if (!trace->file)
		return -errno;
	trace_write_header(trace);
	*ret = TAKE_PTR(trace);
	return 0;
}

void tracer_destroy(struct tracer *trace)
{
	if (!trace)
		return;

	/* A last time gives the last levels some length. */
	if (trace->file)
		trace_write_time(trace);
	tracer_flush(trace);
	fclosep(&trace->file);
	free(trace);
}

struct bus *tracer_bus(struct tracer *trace)
{
	return &trace->bus;
}

void tracer_flush(struct tracer *trace)
{
	if (!trace->file || (fflush(trace->file) == 0 && !ferror(trace->file)))
		return;
	log_warning("Cannot write the trace, so it ends here: %m");
	fclose(TAKE_PTR(trace->file));
}
