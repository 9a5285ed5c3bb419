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

static void test_claims_that_look_like_windows_are_refused(void **state)
{
	static const char iomem[] = "7d500000-7d50930f : 7d500000.pcie pcie@7d500000\n"
				    "c0000000-dfffffff : PCI Bus 0000:00\n"
				    "  c0000000-c0000fff : 0000:00:02.0\n"
				    "    c0000000-c0000fff : 0000:00:02.0\n"
				    "  c0001000-c0001fff : 0000:00:03.0\n"
				    "    c0001000-c0001fff : 0000:00:03.0 0000:00:03.0\n"
				    "fee00000-fee00fff : Local APIC\n"
				    "  fee00000-fee00fff : Reserved\n"
				    "    fee00000-fee00fff : pnp 00:04\n";
	static const uint64_t addresses[] = { 0x7D500000, 0xC0000000, 0xC0001000, 0xFEE00000 };
	char owner[IOMEM_OWNER_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++)
		assert_int_equal(verdict(iomem, addresses[i], owner), IOMEM_CLAIMED);
	assert_string_equal(owner, "Local APIC");
}

static void test_ram_is_known_by_its_other_names(void **state)
{
	static const char iomem[] = "7a000000-7a00ffff : ACPI Tables\n"
				    "7a010000-7a01ffff : ACPI Non-volatile Storage\n"
				    "7a020000-7a02ffff : Persistent Memory (legacy)\n"
				    "7a030000-7a03ffff : Soft Reserved\n"
				    "7a040000-7a04ffff : Unusable memory\n"
				    "7a050000-7a05ffff : System RAM (boot alias)\n";
	char owner[IOMEM_OWNER_MAX];

	for (uint64_t address = 0x7A000000; address <= 0x7A050000; address += 0x10000)
		assert_int_equal(verdict(iomem, address, owner), IOMEM_RAM);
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
	assert_contains(error_hint_open_memory("/dev/uio0", ENOENT, false), "of_id");
	assert_contains(error_hint_open_memory("/dev/gpiomem", EACCES, false), "group");
	assert_contains(error_hint_map_memory(EPERM, false), "STRICT_DEVMEM");
	assert_contains(error_hint_map_memory(EINVAL, true), "whole pages");
	assert_contains(error_hint_map_memory(ENODEV, true), "whole pages");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_ram_and_drivers_are_refused_but_bus_windows_are_not),
		cmocka_unit_test(test_claims_that_look_like_windows_are_refused),
		cmocka_unit_test(test_ram_is_known_by_its_other_names),
		cmocka_unit_test(test_hidden_addresses_are_not_taken_for_free_ones),
		cmocka_unit_test(test_each_cause_has_its_own_remedy),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
