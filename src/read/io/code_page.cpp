#include "read/io/code_page.hpp"

#include <uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <vector>

#include "base/text.hpp"
#include "read/io/encoding.hpp"

// uchardet knows running text, but a table may hold only a few names. So each code page is also tried on the words that
// aren't ASCII, and the one that makes the fewest odd words wins, with uchardet's choice given a head start.
namespace autoprep {
namespace {

struct CodePage {
  std::string_view name;
  std::string_view relatives;  // What uchardet may call text in this page.
  // For two bytes a character: the first bytes of the characters in everyday use.
  unsigned char first_common = 0;
  unsigned char last_common = 0;
};

// The more widely used first, which settles a tie.
constexpr std::array<CodePage, 14> kCodePages{{{"WINDOWS-1252", "ISO-8859-1 ISO-8859-15 "},
                                               {"WINDOWS-1250", "ISO-8859-2 ISO-8859-16 "},
                                               {"WINDOWS-1254", "ISO-8859-9 ISO-8859-3 "},
                                               {"WINDOWS-1257", "ISO-8859-13 ISO-8859-4 ISO-8859-10 "},
                                               {"WINDOWS-1251", "MAC-CYRILLIC "},
                                               {"CP932", "SHIFT_JIS ", 0x81, 0x98},
                                               {"GB18030", "", 0xA1, 0xD7},
                                               {"CP949", "UHC EUC-KR ", 0xA1, 0xC8},
                                               {"BIG5", "", 0xA1, 0xC6},
                                               {"WINDOWS-1253", "ISO-8859-7 "},
                                               {"WINDOWS-1256", "ISO-8859-6 "},
                                               {"WINDOWS-1255", "ISO-8859-8 "},
                                               {"WINDOWS-874", "TIS-620 ISO-8859-11 "},
                                               {"WINDOWS-1258", "VISCII "}}};
// Western pages of old systems. They have a character for every byte, so they must make words to be taken.
constexpr std::string_view kMacRoman = "MACINTOSH";
constexpr std::array<std::string_view, 2> kOldCodePages{"CP850", kMacRoman};
// It too has one for every byte, and suits Windows-1252 with a byte that this lacks.
constexpr std::string_view kLatin1 = "ISO-8859-1";
// Taken only on uchardet's word.
constexpr std::array<std::string_view, 3> kRareCodePages{"KOI8-R", "IBM866", "EUC-JP"};

// The letters that one language adds to ASCII.
constexpr std::array<std::u32string_view, 19> kAlphabets{
    U"äöüßé",    U"àâçéèêëîïôùûœ", U"áéíóúñü",     U"áàâãçéêíóôõú",    U"àèéìòù",          U"æøåé",      U"åäöé",
    U"áéëïóöüè", U"áðéíóúýþæö",    U"ąćęłńóśźż",   U"áčďéěíňóřšťúůýž", U"áäčďéíľňóôšťúýž", U"áéíóöőúüű", U"čćđšž",
    U"ăâîşţ",    U"çğıöşüâİ",      U"āčēģīķļņšūž", U"ąčęėįšųūž",       U"äöõüšž"};
constexpr std::u32string_view kEverydaySigns = U"\u00A0\u3000€£¥°²³µ§©®™±×·«»¿¡ªº´½‘’‚“”„–—…•№、。・（）";

// Where Windows-1252 has these, the old pages have letters.
constexpr std::u32string_view kNeverAfterLetter = U"‚„";
constexpr std::u32string_view kNeverInWord = U"“”™";

// The distinct words that hold a byte beyond ASCII, one a line.
std::string foreign_words(std::string_view bytes) {
  constexpr std::size_t kEnoughBytes = 8192;
  std::set<std::string_view> seen;
  std::string words;
  // No second byte of a character is below '@'.
  const auto is_break = [](char c) { return (is_ascii(c) && c < '@'); };
  for (auto at = bytes.begin(); at != bytes.end() && words.size() < kEnoughBytes;) {
    const auto end = std::find_if(at, bytes.end(), is_break);
    const std::string_view word(at, end);
    const bool is_cut = end == bytes.end() && !words.empty();
    if (!is_cut && !std::ranges::all_of(word, is_ascii) && seen.insert(word).second) words.append(word).append("\n");
    at = std::find_if_not(end, bytes.end(), is_break);
  }
  return words;
}

std::string uchardet_choice(const std::string& words) {
  // It withholds its opinion on a short text.
  constexpr std::size_t kConvincingBytes = 2048;
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), &uchardet_delete);
  for (std::size_t fed = 0; fed < kConvincingBytes; fed += words.size() + 1) {
    uchardet_handle_data(detector.get(), words.data(), words.size());
  }
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  utf8proc_int32_t character = 0;
  while (!text.empty()) {
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &character);
    characters += static_cast<char32_t>(character);
    text.remove_prefix(std::max<utf8proc_ssize_t>(length, 1));
  }
  return characters;
}

utf8proc_category_t category_of(char32_t c) { return utf8proc_category(static_cast<utf8proc_int32_t>(c)); }
bool is_word_character(char32_t c) {
  return category_of(c) >= UTF8PROC_CATEGORY_LU && category_of(c) <= UTF8PROC_CATEGORY_MN;
}
bool is_latin_letter(char32_t c) { return is_word_character(c) && c < 0x370 && c != U'µ' && c != U'º' && c != U'ª'; }
bool is_accented(char32_t c) { return c >= 0x80 && is_latin_letter(c); }

// Places where the text does what no language does.
double count_oddities(const std::u32string& text) {
  double oddities = 0;
  int accented_run = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const char32_t own = text[at];
    const char32_t next = text[at + 1];
    accented_run = is_accented(own) ? accented_run + 1 : 0;
    if (own < 0x80 && next < 0x80) continue;
    const bool is_everyday = kEverydaySigns.find(own) != std::u32string_view::npos;
    const bool is_sign = own >= 0x80 && !is_word_character(own);
    const bool splits_word = at > 0 && is_word_character(text[at - 1]) && is_word_character(next);
    if (is_sign && (!is_everyday || (splits_word && own < 0x100 && own != U'\u00A0' && own != U'´'))) ++oddities;
    if (is_latin_letter(own) && kNeverAfterLetter.find(next) != std::u32string_view::npos) ++oddities;
    if (splits_word && is_latin_letter(next) && kNeverInWord.find(own) != std::u32string_view::npos) ++oddities;
    const bool is_second_capital =
        at > 0 && category_of(text[at - 1]) == UTF8PROC_CATEGORY_LU && category_of(own) == UTF8PROC_CATEGORY_LU;
    if (is_second_capital && is_accented(own) && category_of(next) == UTF8PROC_CATEGORY_LL) ++oddities;
    if (accented_run > 2) ++oddities;
    if (category_of(own) == UTF8PROC_CATEGORY_LL && category_of(next) == UTF8PROC_CATEGORY_LU) ++oddities;
    if (!is_everyday && is_word_character(own) && is_word_character(next) &&
        is_latin_letter(own) != is_latin_letter(next))
      ++oddities;
  }
  return oddities;
}

// The distinct accented letters that the best-fitting language lacks.
double count_alien_letters(const std::u32string& text) {
  std::set<char32_t> letters;
  for (const char32_t c : text) {
    if (is_accented(c)) letters.insert(c == U'İ' ? c : utf8proc_tolower(static_cast<utf8proc_int32_t>(c)));
  }
  std::ptrdiff_t fewest = std::ssize(letters);
  for (const std::u32string_view alphabet : kAlphabets) {
    const auto is_alien = [&](char32_t c) { return alphabet.find(c) == std::u32string_view::npos; };
    fewest = std::min(fewest, std::ranges::count_if(letters, is_alien));
  }
  return static_cast<double>(fewest);
}

bool has_accented_word(const std::u32string& text) {
  const auto is_pair = [](char32_t own, char32_t next) {
    return is_latin_letter(own) && is_latin_letter(next) && is_accented(own) != is_accented(next);
  };
  return std::ranges::adjacent_find(text, is_pair) != text.end();
}

// The old pages often make words of the same bytes, so rare letters count against them. CR alone ends a Mac's lines.
double old_page_cost(std::string_view page, std::string_view bytes, const std::u32string& text) {
  constexpr std::u32string_view kRareLetters = U"ûùêîìòïëÿÇÑÜ";
  const auto rare =
      std::ranges::count_if(kRareLetters, [&](char32_t c) { return text.find(c) != std::u32string::npos; });
  const bool is_from_mac = bytes.find('\r') != std::string_view::npos && bytes.find('\n') == std::string_view::npos;
  return (page == kMacRoman && is_from_mac ? -0.4 : 0.3) + 0.02 * static_cast<double>(rare);
}

double count_rare_characters(std::string_view words, const CodePage& page) {
  double rare = 0;
  for (std::size_t at = 0; at + 1 < words.size() && page.last_common != 0; ++at) {
    if (is_ascii(words[at])) continue;
    const auto first = static_cast<unsigned char>(words[at++]);
    if (first < page.first_common || first > page.last_common) rare += 0.5;
  }
  return rare;
}

}  // namespace

std::string guess_code_page(std::string_view bytes, const std::vector<std::string>& refused) {
  const std::string words = foreign_words(bytes);
  const std::string chosen = uchardet_choice(words);
  const auto word_count = static_cast<double>(std::ranges::count(words, '\n'));
  std::vector<CodePage> pages(kCodePages.begin(), kCodePages.end());
  if (std::ranges::find(kRareCodePages, chosen) != kRareCodePages.end()) pages.push_back({chosen});
  for (const std::string_view name : kOldCodePages) pages.push_back({name});
  pages.push_back({kLatin1});
  std::erase_if(pages, [&](const CodePage& page) { return std::ranges::count(refused, page.name) > 0; });
  std::string_view best = kLatin1;
  double lowest = 1e9;
  for (const CodePage& page : pages) {
    std::string decoded;
    if (!Decoder(std::string(page.name)).decode(words, decoded)) continue;
    const std::u32string text = characters_of(decoded);
    const bool is_old = std::ranges::count(kOldCodePages, page.name) > 0;
    if (is_old && !has_accented_word(text)) continue;
    const bool is_western = page.name == kCodePages.front().name;
    const bool is_chosen =
        page.name == chosen || (!chosen.empty() && page.relatives.find(chosen + " ") != std::string_view::npos);
    // Western tables are the commonest, and often list names from many languages.
    double cost = count_oddities(text) + count_rare_characters(words, page) +
                  count_alien_letters(text) * (is_western || is_old ? 0.5 : 1);
    if (is_old) cost += old_page_cost(page.name, bytes, text);
    if (page.name == kLatin1) cost += 0.4;
    if (is_western) cost -= 0.3;
    if (is_chosen) cost -= std::ranges::any_of(text, is_accented) ? 0.25 : 0.25 + word_count / 10;
    if (cost >= lowest) continue;
    lowest = cost;
    best = page.name;
  }
  return std::string(best);
}

}  // namespace autoprep
