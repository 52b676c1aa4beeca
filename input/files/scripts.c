#include "input/files/scripts.h"

#include "model/words.h"
#include <glib.h>
#include <stdbool.h>
#include <string.h>

static const char *const SCRIPT_PAGES[] = {"gbk", "cp932", "cp949", "windows-1251", NULL};
enum { CHINESE, JAPANESE, KOREAN, RUSSIAN };

/* The two standards share most of their codes, so only what is common in each tells them apart:
 * everyday characters, and those of workshops. */
static const char HANZI[] =
    "的一是不了在人有我中大为上个国以要时来用生到作地于出就分对成会可主发年动同工也能下子产种面而方"
    "后多定行法所"
    "三二十力里如水化高自理小物现加量两体制机使点业本性好合开前外天四日平形相全表间样关各重新线内数"
    "正心明原利比质"
    "第向道条公无系建月直立通品式活设特件长基资边流路级图山接组计手期根区强放先回色门口东南北西海京"
    "州广华江"
    "板钢铝铁铜锌锈镀冷热轧木纸箱盒瓦楞卡牛皮卷盖底顶侧左右背层隔柜架桌腿座抽屉框支撑挡壳片块张厚宽"
    "度材料名称"
    "编号单客户订备注规格型白黑红蓝灰橡胶塑玻璃密颗粒松桦司厂限包装零部配碳甲乙丙";
static const char HANGUL[] = "이다의는에을하가고지한로기사서은도를대정리자수시인어일아부적해나전제"
                             "상있주구그국장으원보소라들동성과게만스"
                             "여화위비경조공신문연무요선우계개관마중모세치내미유회실학용방진산재오"
                             "간거생분물행영명안업체금통트드크프"
                             "판강철알루늄테레합목종골박뚜껑닥옆측면앞뒤뒷좌왼른반랍덮받침칸막몸폭"
                             "길두께량품질료번호객삼현냉열압커버브켓널단외형백흑색";

static bool is_in(const char *letters, gunichar c) { return g_utf8_strchr(letters, -1, c) != NULL; }

/* The first byte of its code, if that has two and the second is high or may be `low`; else 0. */
static int lead_of(const char *at, const char *page, bool low) {
  gsize size = 0;
  g_autofree char *code =
      g_convert(at, g_utf8_next_char(at) - at, page, "UTF-8", NULL, &size, NULL);
  return code && size == 2 && (low || (guchar)code[1] >= 0xA1) ? (guchar)code[0] : 0;
}

static double likeness_of_sign(const char *at, int script) {
  gunichar c = g_utf8_get_char(at);
  int lead = lead_of(at, SCRIPT_PAGES[script], script == JAPANESE);
  if (script == CHINESE)
    return is_in(HANZI, c)                ? 1
           : lead >= 0xB0 && lead <= 0xD7 ? 0.6
           : lead == 0xA1 || lead == 0xA3 ? 0.5
                                          : 0;
  if (script == KOREAN)
    return is_in(HANGUL, c) ? 1 : lead >= 0xB0 && lead <= 0xC8 ? 0.5 : 0;
  if (c >= 0x3041 && c <= 0x30FC) /* kana */
    return 1;
  return lead >= 0x88 && lead <= 0x98   ? 0.85
         : lead == 0x81 || lead == 0x82 ? 0.5
         : c >= 0xFF66 && c <= 0xFF9F   ? 0.3
                                        : 0;
}

/* A word has one case after its first letter, vowels, and mostly the common letters. */
static double likeness_of_russian(const char *start, const char *end) {
  int letters = 0, capitals = 0, vowels = 0, common = 0;
  for (const char *at = start; at < end; at = g_utf8_next_char(at)) {
    gunichar c = g_unichar_tolower(g_utf8_get_char(at));
    if ((c < 0x430 || c > 0x44F) && !is_in("ёіїє№«»", c))
      return 0;
    capitals += letters++ > 0 && c != g_utf8_get_char(at);
    vowels += is_in("аеёиоуыэюяіїє", c);
    common += is_in("оеаинтсрвлкмдпуяыьб", c);
  }
  if (capitals > 0 && (capitals < letters - 1 || !g_unichar_isupper(g_utf8_get_char(start))))
    return 0;
  g_autofree char *word = g_utf8_strdown(start, end - start);
  if (words_rank("лдсп|дсп|лмдф|мдф|лхдф|хдф|двп|осб|пвх|гост|мм|шт", word) >= 0) /* of the trade */
    return 1;
  if (letters <= 4 && vowels == 0) /* an abbreviation */
    return letters > 1 ? 0.7 : 0.4;
  return letters == 1                                       ? 0.4
         : 5 * vowels < letters || 4 * vowels > 3 * letters ? 0.3
         : 3 * common >= 2 * letters                        ? 0.9
                                                            : 0.6;
}

/* The mean over its signs. What touches a small Latin letter is an accent in a Latin word. */
static double likeness_of(const char *text, int script) {
  double sum = 0, signs = 0;
  for (const char *start = text, *end = text; *start; start = MAX(end, start + 1)) {
    for (end = start; *end & 0x80;)
      end++;
    double length = (double)g_utf8_strlen(start, end - start), run = 0;
    if (script == RUSSIAN && end > start)
      run = length * likeness_of_russian(start, end);
    for (const char *at = start; script != RUSSIAN && at < end; at = g_utf8_next_char(at))
      run += likeness_of_sign(at, script);
    bool touches = g_ascii_islower(*end) || (start > text && g_ascii_isalpha(start[-1]));
    sum += touches && length < 3 ? run / 3 : run;
    signs += length;
  }
  return signs > 0 ? sum / signs : 0;
}

const char *scripts_guess(const char *data, size_t size, double *likeness) {
  int best = 0;
  *likeness = 0;
  for (int script = 0; SCRIPT_PAGES[script]; script++) {
    g_autofree char *text =
        g_convert(data, (gssize)size, "UTF-8", SCRIPT_PAGES[script], NULL, NULL, NULL);
    double own = text ? likeness_of(text, script) : 0;
    best = own > *likeness ? script : best;
    *likeness = MAX(*likeness, own);
  }
  return SCRIPT_PAGES[best];
}
