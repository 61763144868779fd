#include "read/io/mixed_utf8.hpp"

#include <algorithm>
#include <bitset>

#include "base/text.hpp"
#include "read/io/byte_stream.hpp"
#include "read/io/code_page.hpp"
#include "read/io/encoding.hpp"

namespace autoprep {
namespace {

constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";
constexpr std::size_t kLongestCharacter = 4;
constexpr std::size_t kSurveyedAtOnce = std::size_t{256} << 10;

// Of the bad place that `bytes` starts with: what is left of one character.
std::size_t broken_length(std::string_view bytes) {
  std::size_t length = 1;
  if (is_continuation(bytes[0])) return length;
  while (length < std::min(bytes.size(), kLongestCharacter - 1) && is_continuation(bytes[length])) ++length;
  return length;
}

class Utf8Surveyor {
 public:
  // The text must not end inside a word.
  void add(std::string_view text) {
    // No second byte of a code page's character is below '@'.
    const auto is_break = [](char c) { return is_ascii(c) && c < '@'; };
    const auto* at = text.begin();
    while ((at = std::find_if_not(at, text.end(), is_ascii)) != text.end()) {
      const auto* const begin = std::find_if(std::reverse_iterator(at), text.rend(), is_break).base();
      at = std::find_if(at, text.end(), is_break);
      add_word({begin, at});
      if (survey_.bad > 0 && survey_.first_line == 0)
        survey_.first_line = lines_ + count_line_ends({text.begin(), at}) + 1;
    }
    if (survey_.first_line == 0) lines_ += count_line_ends(text);
  }

  Utf8Survey finish() && {
    // Accented Latin letters start with 0xC3, and the last two are in no UTF-8 and next to no words.
    sound_starts_.set(0xC3).set(0xFE).set(0xFF);
    for (std::size_t byte = 0; byte < bad_starts_.size(); ++byte) {
      if (sound_starts_[byte]) survey_.damaged += bad_starts_[byte];
    }
    return std::move(survey_);
  }

 private:
  void add_word(std::string_view word) {
    constexpr std::size_t kEnoughBytes = std::size_t{64} << 10;
    constexpr std::string_view kTellingStarts = "\xC2\xC3\xC4\xC5\xE2\xF0";
    const bool is_sound = valid_utf8_length(word) == word.size();
    if (!is_sound && survey_.bad_words.size() < kEnoughBytes) survey_.bad_words.append(word).append("\n");
    while (!word.empty()) {
      const std::size_t valid = valid_utf8_length(word);
      for (const char c : word.substr(0, valid)) {
        if (is_ascii(c) || is_continuation(c)) continue;
        ++survey_.sound;
        sound_starts_.set(static_cast<unsigned char>(c));
        if (is_sound && kTellingStarts.find(c) != std::string_view::npos) ++survey_.telling;
      }
      word.remove_prefix(valid);
      if (word.empty()) break;
      ++survey_.bad;
      ++bad_starts_[static_cast<unsigned char>(word.front())];
      word.remove_prefix(broken_length(word));
    }
  }

  Utf8Survey survey_;
  std::uint64_t lines_ = 0;
  std::bitset<256> sound_starts_;
  std::array<std::uint64_t, 256> bad_starts_{};
};

bool is_latin_page(std::string_view page) {
  constexpr std::array<std::string_view, 7> kLatinPages{"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1254", "WINDOWS-1257",
                                                        "MACINTOSH",    "CP850",        "ISO-8859-1"};
  return std::ranges::count(kLatinPages, page) > 0;
}

}  // namespace

bool Utf8Survey::is_partly_utf8() const {
  return sound > 2 * bad || (telling > 0 && is_latin_page(guess_code_page(bad_words)));
}

std::string Utf8Survey::fallback_encoding() const {
  constexpr std::uint64_t kFewestToGuessFrom = 5;
  if (damaged * 2 > bad) return {};
  const std::string guess = bad < kFewestToGuessFrom ? "" : guess_code_page(bad_words);
  return is_latin_page(guess) || guess == "WINDOWS-1251" ? guess : "WINDOWS-1252";
}

Utf8Survey survey_utf8(const std::filesystem::path& file) {
  ByteStream stream(file);
  Utf8Surveyor surveyor;
  std::string bytes;
  while (stream.read(bytes, kSurveyedAtOnce)) {
    const std::size_t last_break = bytes.find_last_of("\n\t ,;");
    const std::size_t end = last_break == std::string::npos ? bytes.size() : last_break + 1;
    surveyor.add(std::string_view(bytes).substr(0, end));
    bytes.erase(0, end);
  }
  surveyor.add(bytes);
  return std::move(surveyor).finish();
}

bool may_be_partly_utf8(const std::filesystem::path& file, std::string_view code_page) {
  ByteStream stream(file);
  std::string bytes;
  if (!is_latin_page(code_page)) {
    // Other scripts form characters of UTF-8 by chance all the time.
    stream.read(bytes, kSurveyedAtOnce);
    Utf8Surveyor surveyor;
    surveyor.add(bytes);
    return std::move(surveyor).finish().is_partly_utf8();
  }
  for (; stream.read(bytes, kSurveyedAtOnce); bytes.erase(0, bytes.size() - 1)) {
    // Without branches, so that the compiler uses vector instructions.
    unsigned char found = 0;
    for (std::size_t at = 1; at < bytes.size(); ++at) {
      found |= static_cast<int>(static_cast<unsigned char>(bytes[at - 1]) >= 0xC2) &
               static_cast<int>(is_continuation(bytes[at]));
    }
    if (found != 0) return true;
  }
  return false;
}

Utf8Mender::Utf8Mender(const std::string& fallback_encoding) {
  for (std::size_t byte = 0x80; byte < letters_.size() && !fallback_encoding.empty(); ++byte) {
    Decoder decoder(fallback_encoding);
    decoder.decode(std::string(1, static_cast<char>(byte)), letters_[byte]);
    decoder.decode({}, letters_[byte]);
  }
  // A zero byte is left for the reader to refuse.
  letters_[0] = std::string(1, '\0');
}

void Utf8Mender::mend(std::string_view bytes, std::string& into) {
  pending_.append(bytes);
  std::string_view rest = pending_;
  for (;;) {
    const std::size_t valid = valid_utf8_length(rest);
    into.append(rest.substr(0, valid));
    rest.remove_prefix(valid);
    if (rest.empty() || (!bytes.empty() && rest.size() < kLongestCharacter)) break;
    const std::string& letter = letters_[static_cast<unsigned char>(rest.front())];
    into.append(letter.empty() ? kReplacementCharacter : letter);
    rest.remove_prefix(letter.empty() ? broken_length(rest) : 1);
  }
  pending_.erase(0, pending_.size() - rest.size());
}

}  // namespace autoprep
