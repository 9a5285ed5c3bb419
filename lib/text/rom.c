/* SPDX-License-Identifier: MIT */
#include "text/rom.h"

#include <uchar.h>

#include "text/cells.h"

#define CODE_COUNT 256
#define FIRST_ROM_CODE 0x10
/* Stands in the tables for a code that is blank, or whose shape Unicode lacks. */
#define NONE U'�'

/* Sixteen codes a line, from 0x10. */
static const char32_t tables[][CODE_COUNT - FIRST_ROM_CODE + 1] = {
	[ROM_A00] = U"����������������"
		    U" !\"#$%&'()*+,-./"
		    U"0123456789:;<=>?"
		    U"@ABCDEFGHIJKLMNO"
		    U"PQRSTUVWXYZ[¥]^_"
		    U"`abcdefghijklmno"
		    U"pqrstuvwxyz{|}→←"
		    U"����������������"
		    U"����������������"
		    U"�｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		    U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		    U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		    U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		    U"αäβεμσρg√�jˣ¢Ⱡñö"
		    U"pqθ∞ΩüΣπ�y千万円÷�█",
	[ROM_A02] = U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
		    U" !\"#$%&'()*+,-./"
		    U"0123456789:;<=>?"
		    U"@ABCDEFGHIJKLMNO"
		    U"PQRSTUVWXYZ[\\]^_"
		    U"`abcdefghijklmno"
		    U"pqrstuvwxyz{|}~⌂"
		    U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		    U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		    U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´"
		    U"°±²³₧μ¶·ω¹º»¼½¾¿"
		    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		    U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
		    U"àáâãäåæçèéêëìíîï"
		    U"ðñòóôõö÷øùúûüýþÿ",
};

uint32_t rom_character(enum rom rom, uint8_t code)
{
	uint32_t character = code < FIRST_ROM_CODE ? NONE : tables[rom][code - FIRST_ROM_CODE];

	return character == NONE ? 0 : character;
}

uint8_t rom_code(enum rom rom, uint32_t character)
{
	if (is_printable_ascii(character))
		return rom_character(rom, character) == character ? character : 0;
	if (character == NONE)
		return 0;

	for (unsigned code = FIRST_ROM_CODE; code < CODE_COUNT; code++)
		if (tables[rom][code - FIRST_ROM_CODE] == character)
			return code;
	return 0;
}
