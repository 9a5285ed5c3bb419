/* SPDX-License-Identifier: MIT */
#include "devices/scanner.h"

void scanner_init(struct scanner *scanner, struct registers *registers,
		  const struct board_matrix *matrix)
{
	*scanner = (struct scanner){ .registers = registers, .matrix = matrix };
}

static bool scanner_has_select(const struct scanner *scanner)
{
	return scanner->matrix->drive_select.width > 0 || scanner->matrix->sense_select.width > 0;
}

/* Where there is a direction signal the other lines float, so two keys cannot short them. */
static void scanner_drive(struct scanner *scanner, uint32_t lines)
{
	const struct board_matrix *matrix = scanner->matrix;

	registers_write(scanner->registers, &matrix->drive,
			matrix->direction.width > 0 ? UINT32_MAX : lines);
	registers_write(scanner->registers, &matrix->direction, lines);
}

static void scanner_select(struct scanner *scanner)
{
	const struct board_matrix *matrix = scanner->matrix;

	if (matrix->drive.width == 0 && !scanner_has_select(scanner))
		return;

	scanner_drive(scanner, BIT(scanner->driven));
	registers_set(scanner->registers, &matrix->drive_select, scanner->driven);
	registers_set(scanner->registers, &matrix->sense_select, scanner->sensed);
	scanner->settled_at = registers_flush(scanner->registers) + matrix->settle_us * USEC;
}

bool scanner_sees_nothing(struct scanner *scanner)
{
	return !scanner_has_select(scanner) &&
	       registers_read(scanner->registers, &scanner->matrix->sense) == 0;
}

void scanner_start(struct scanner *scanner)
{
	scanner->running = true;
	scanner->driven = scanner->sensed = 0;
	scanner->closed = 0;
	scanner_select(scanner);
}

void scanner_step(struct scanner *scanner, nsec_t now)
{
	const struct board_matrix *matrix = scanner->matrix;
	uint64_t lines;

	if (now < scanner->settled_at)
		return;

	lines = registers_read(scanner->registers, &matrix->sense);
	scanner->closed |= lines << (scanner->driven * matrix->sensed_count + scanner->sensed);

	scanner->sensed += matrix->sense.width;
	if (scanner->sensed == matrix->sensed_count) {
		scanner->sensed = 0;
		scanner->driven++;
	}

	scanner->running = scanner->driven < matrix->driven_count;
	if (scanner->running)
		scanner_select(scanner);
	else
		scanner_drive(scanner, UINT32_MAX);
}

void scanner_stop(struct scanner *scanner)
{
	scanner->running = false;
	scanner_drive(scanner, 0);
}
