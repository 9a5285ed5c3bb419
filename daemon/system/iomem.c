/* SPDX-License-Identifier: MIT */
#include "system/iomem.h"

#include <fnmatch.h>
#include <string.h>

#include "util/util.h"

/*
 * The file does not say which entries are drivers' claims. These are the ones that only describe
 * the address space: bus windows, the BARs of PCI devices, and what firmware has set aside.
 */
static const char *const mere_descriptions[] = {
	"PCI Bus *",   "PCI mem*", "PCI MEM*",
	"*pci@*",      "*pcie@*",  "[0-9a-f]*:[0-9a-f][0-9a-f]:[0-9a-f][0-9a-f].[0-7]",
	"[Rr]eserved", "pnp *",
};

static bool is_mere_description(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(mere_descriptions); i++)
		if (fnmatch(mere_descriptions[i], name, 0) == 0)
			return true;
	return false;
}

/* "  10000000-1000ffff : name" */
static const char *iomem_parse(char *line, uint64_t *first, uint64_t *last)
{
	char *rest;

	line[strcspn(line, "\n")] = '\0';
	*first = strtoull(line, &rest, 16);
	if (*rest != '-')
		return NULL;
	*last = strtoull(rest + 1, &rest, 16);
	return strncmp(rest, " : ", 3) == 0 ? rest + 3 : NULL;
}

enum iomem_verdict iomem_check(FILE *iomem, uint64_t address, unsigned size,
			       char owner[IOMEM_OWNER_MAX])
{
	enum iomem_verdict verdict = IOMEM_FREE;
	_cleanup_free_ char *line = NULL;
	bool visible = false;
	size_t capacity = 0;

	rewind(iomem);
	while (getline(&line, &capacity, iomem) >= 0) {
		uint64_t first, last;
		const char *name = iomem_parse(line, &first, &last);

		if (!name || last == 0)
			continue;
		visible = true;
		if (address + size <= first || address > last)
			continue;

		snprintf(owner, IOMEM_OWNER_MAX, "%s", name);
		if (strncmp(name, "System RAM", strlen("System RAM")) == 0)
			return IOMEM_RAM;
		/* Entries nest, and the innermost, which comes last, decides. */
		verdict = is_mere_description(name) ? IOMEM_FREE : IOMEM_CLAIMED;
	}
	return visible ? verdict : IOMEM_HIDDEN;
}
