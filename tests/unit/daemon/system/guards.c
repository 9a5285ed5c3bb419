/* SPDX-License-Identifier: MIT */
/* The decisions behind the start-up guards, on files like the kernel's. */
#include <errno.h>

#include "system/error-hints.h"
#include "system/iomem.h"
#include "test.h"

static enum iomem_verdict verdict(const char *text, uint64_t address, char *owner)
{
	_cleanup_free_ char *copy = strdup(text);
	_cleanup_fclose_ FILE *file = fmemopen(copy, strlen(text), "r");

	assert_non_null(file);
	return iomem_check(file, address, 4, owner);
}

static void test_ram_and_drivers_are_refused_but_bus_windows_are_not(void **state)
{
	static const char iomem[] = "09000000-09000fff : 9000000.pl011 pl011@9000000\n"
				    "10000000-3efeffff : pcie@10000000\n"
				    "  10000000-100fffff : 0000:00:01.0\n"
				    "  10100000-101fffff : 0000:00:02.0\n"
				    "    10100000-101fffff : e1000\n"
				    "40000000-6fffffff : System RAM\n"
				    "  41000000-41ffffff : reserved\n"
				    "c0000000-dfffffff : PCI Bus 0000:00\n"
				    "100000000-4ffffffff : System RAM\n";
	static const struct {
		uint64_t address;
		enum iomem_verdict verdict;
	} cases[] = {
		{ 0x10700000, IOMEM_FREE }, { 0x10000000, IOMEM_FREE },
		{ 0xC0000000, IOMEM_FREE }, { 0x3FFFFFFC, IOMEM_FREE },
		{ 0x70000000, IOMEM_FREE }, { 0x40000000, IOMEM_RAM },
		{ 0x6FFFFFFC, IOMEM_RAM },  { 0x41000000, IOMEM_RAM },
		{ 0x480000000, IOMEM_RAM }, { 0x09000FFC, IOMEM_CLAIMED },
	};
	char owner[IOMEM_OWNER_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_int_equal(verdict(iomem, cases[i].address, owner), cases[i].verdict);
	assert_int_equal(verdict(iomem, 0x10100010, owner), IOMEM_CLAIMED);
	assert_string_equal(owner, "e1000");
}

static void test_hidden_addresses_are_not_taken_for_free_ones(void **state)
{
	char owner[IOMEM_OWNER_MAX];

	assert_int_equal(verdict("00000000-00000000 : System RAM\n", 0x40000000, owner),
			 IOMEM_HIDDEN);
}

static void test_each_cause_has_its_own_remedy(void **state)
{
	assert_contains(error_hint_open_uinput(ENOENT), "modprobe uinput");
	assert_contains(error_hint_open_uinput(ENODEV), "CONFIG_INPUT_UINPUT");
	assert_contains(error_hint_open_uinput(EACCES), "udev rule");
	assert_contains(error_hint_open_memory("/dev/mem", ENOENT, false), "CONFIG_DEVMEM");
	assert_contains(error_hint_open_memory("/dev/mem", EPERM, true), "lockdown");
	assert_contains(error_hint_open_memory("/dev/mem", EPERM, false), "CAP_SYS_RAWIO");
	assert_contains(error_hint_map_memory(EPERM, false), "STRICT_DEVMEM");
	assert_contains(error_hint_map_memory(EINVAL, true), "whole pages");
	assert_contains(error_hint_map_memory(ENODEV, true), "whole pages");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_ram_and_drivers_are_refused_but_bus_windows_are_not),
		cmocka_unit_test(test_hidden_addresses_are_not_taken_for_free_ones),
		cmocka_unit_test(test_each_cause_has_its_own_remedy),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
