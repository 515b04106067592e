// SPDX-License-Identifier: GPL-2.0
/* The ROM tables, against the same ROMs written out by code. */
#include <uchar.h>

#include "lib/unit.h"
#include "text/charset.h"

#define UNNAMED	0xfffd

/* Codes 0x10 to 0xff */
static const char32_t *const charts[TEXTLCD_ROMS] = {
	[TEXTLCD_ROM_A00] =
		U"����������������"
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
		U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		U"αäβεμσρ�√��ˣ¢£ñö"
		U"��θ∞ΩüΣπ��千万円÷�█",
	[TEXTLCD_ROM_A02] =
		U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
		U" !\"#$%&'()*+,-./"
		U"0123456789:;<=>?"
		U"@ABCDEFGHIJKLMNO"
		U"PQRSTUVWXYZ[\\]^_"
		U"`abcdefghijklmno"
		U"pqrstuvwxyz{|}~⌂"
		U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
		U"°±²³₧µ¶·ω¹º»¼½¾¿"
		U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
		U"àáâãäåæçèéêëìíîï"
		U"ðñòóôõö÷øùúûüýþÿ",
	[TEXTLCD_ROM_ST0B] =
		U"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫�∼²³"
		U" !\"#$%&'()*+,-./"
		U"0123456789:;<=>?"
		U"@ABCDEFGHIJKLMNO"
		U"PQRSTUVWXYZ[\\]^_"
		U"`abcdefghijklmno"
		U"pqrstuvwxyz{|}~⌂"
		U"ÇüéâäàåçêëèïîìÄÅ"
		U"ÉæÆôöòûùÿÖÜñÑªº¿"
		U"áíóú¢£¥₧ƒ¡ÃãÕõØø"
		U"˙¨°ˋ´½¼×÷≤≥«»≠√¯"
		U"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"
		U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		U"βγδεζηθικλμνξπρσ"
		U"τυχψω▼▶◀�↤�⇥□━��",
	[TEXTLCD_ROM_CYRILLIC] =
		U"����������������"
		U" !\"#$%&'()*+,-./"
		U"0123456789:;<=>?"
		U"@ABCDEFGHIJKLMNO"
		U"PQRSTUVWXYZ[�]^_"
		U"`abcdefghijklmno"
		U"pqrstuvwxyz���↵�"
		U"����������������"
		U"����������������"
		U"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		U"ЮЯбвгёжзийклмнпт"
		U"чшъыьэюя«»„”№¿ƒ£"
		U"�������ⅠⅡ↑↓⇤⇥��·"
		U"ДЦЩдфцщ´¨˜éçĳ🔔�○"
		U"¼⅓½¾���������§¶█",
};

static u32 charted(unsigned int rom, unsigned int code)
{
	if (code < 0x10 || charts[rom][code - 0x10] == UNNAMED)
		return 0;
	return charts[rom][code - 0x10];
}

TEST(names)
{
	static const char *const names[] = { "a00", "a02", "st0b", "cyrillic" };

	for (unsigned int rom = 0; rom < ARRAY_SIZE(names); rom++) {
		EXPECT_STREQ(names[rom], textlcd_rom_name(rom));
		EXPECT_EQ(rom, textlcd_rom_by_name(names[rom]));
	}
	EXPECT_EQ(-EINVAL, textlcd_rom_by_name(""));
	EXPECT_EQ(-EINVAL, textlcd_rom_by_name("a0"));
	EXPECT_EQ(-EINVAL, textlcd_rom_by_name("a000"));
}

TEST(every_code_and_its_character)
{
	for (unsigned int rom = 0; rom < TEXTLCD_ROMS; rom++) {
		for (unsigned int code = 0; code <= 0xff; code++) {
			u32 ch = charted(rom, code);

			ASSERT_EQ(ch, textlcd_rom_char(rom, code));
			if (ch)
				ASSERT_EQ(code, textlcd_rom_exact(rom, ch));
		}
	}
}

TEST(no_other_character_has_a_code)
{
	for (unsigned int rom = 0; rom < TEXTLCD_ROMS; rom++) {
		for (u32 ch = 0; ch <= LAST_CODE_POINT; ch++) {
			int code = textlcd_rom_exact(rom, ch);

			if (code != -ENOENT)
				ASSERT_EQ(ch, charted(rom, code));
		}
	}
}

TEST_HARNESS_MAIN
