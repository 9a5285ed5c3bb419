/* SPDX-License-Identifier: MIT */
#include "text/font/rom.h"

#include <wchar.h>

#include "text/font/cells.h"

#define CODE_COUNT 256
#define FIRST_ROM_CODE 0x10
/* Stands in the tables for a code that is blank, or whose shape Unicode lacks. */
#define NONE L'�'

/* Sixteen codes a line, from 0x10. */
static const wchar_t tables[][CODE_COUNT - FIRST_ROM_CODE + 1] = {
	[ROM_A00] = L"����������������"
		    L" !\"#$%&'()*+,-./"
		    L"0123456789:;<=>?"
		    L"@ABCDEFGHIJKLMNO"
		    L"PQRSTUVWXYZ[¥]^_"
		    L"`abcdefghijklmno"
		    L"pqrstuvwxyz{|}→←"
		    L"����������������"
		    L"����������������"
		    L"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		    L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		    L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		    L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		    L"αäβεμσρg√�jˣ¢Ⱡñö"
		    L"pqθ∞ΩüΣπ�y千万円÷�█",
	[ROM_A02] = L"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
		    L" !\"#$%&'()*+,-./"
		    L"0123456789:;<=>?"
		    L"@ABCDEFGHIJKLMNO"
		    L"PQRSTUVWXYZ[\\]^_"
		    L"`abcdefghijklmno"
		    L"pqrstuvwxyz{|}~⌂"
		    L"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		    L"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		    L"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´"
		    L"°±²³₧μ¶·ω¹º»¼½¾¿"
		    L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		    L"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
		    L"àáâãäåæçèéêëìíîï"
		    L"ðñòóôõö÷øùúûüýþÿ",
};

uint32_t rom_character(enum rom rom, uint8_t code)
{
	wchar_t character = code < FIRST_ROM_CODE ? NONE : tables[rom][code - FIRST_ROM_CODE];

	return character == NONE ? 0 : character;
}

uint8_t rom_code(enum rom rom, uint32_t character)
{
	const wchar_t *found;

	if (is_printable_ascii(character))
		return rom_character(rom, character) == character ? character : 0;

	found = wmemchr(tables[rom], character, CODE_COUNT - FIRST_ROM_CODE);
	return found && character != NONE ? FIRST_ROM_CODE + (found - tables[rom]) : 0;
}
