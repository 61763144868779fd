// The quick ways of folding, storing and comparing keys give what the plain ways do.

#include <utf8proc.h>

#include <catch2/catch.hpp>

#include "base/text.hpp"
#include "read/io/encoding.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"
#include "tables.hpp"

namespace autoprep {
namespace {

// Each multiple twice.
Column multiples_of(int step, int end) {
  ColumnBuilder builder;
  for (int number = 0; number < 2 * end; number += step) builder.add(std::to_string(number % end));
  return std::move(builder).finish({});
}

}  // namespace

TEST_CASE("a key is folded alike at any length, whichever byte stands where") {
  for (std::size_t size = 1; size <= 20; ++size) {
    for (std::size_t at = 0; at < size; ++at) {
      for (const std::string odd : {"@", "A", "Z", "[", "`", "z", "{", "É"}) {
        const std::string text = std::string(size, 'Q').replace(at, 1, odd);
        REQUIRE(canonical_key(text) == fold_case(text));
      }
    }
  }
}

TEST_CASE("a byte that is no text is found wherever it stands") {
  constexpr std::size_t kSize = 150;
  for (std::size_t at = 0; at < kSize; ++at) {
    for (const char bad : {'\0', '\x80', '\xFF'})
      REQUIRE(valid_utf8_length(std::string(kSize, 'a').replace(at, 1, 1, bad)) == at);
    REQUIRE(valid_utf8_length(std::string(kSize, 'a').replace(at, 1, "é")) == kSize + 1);
  }
}

TEST_CASE("a text folds the same character by character as it does whole") {
  // A Hiragana letter is not among those that are folded one by one.
  const std::string kana = "\u3042";
  std::vector<int> differing;
  for (int code_point = 1; code_point < 0xA000; ++code_point) {
    std::string letter(4, '\0');
    letter.resize(utf8proc_encode_char(code_point, reinterpret_cast<utf8proc_uint8_t*>(letter.data())));
    const std::string text = join_texts({"É", "A", "İ", "Ω", ""}, letter) + letter;
    for (const auto fold : {normal_form, fold_case, fold_accents}) {
      if (fold(text) + kana != fold(text + kana)) differing.push_back(code_point);
    }
  }
  CHECK(differing.empty());
  CHECK(fold_case("É\xFF A") == "É\xFF a");
}

TEST_CASE("tiny texts that differ get different codes") {
  ColumnBuilder builder;
  Code last = kMissing;
  bool all_are_new = true;
  for (int bytes = 0; bytes < 1 << 18; ++bytes) {
    const std::string text{static_cast<char>(bytes), static_cast<char>(bytes >> 8),
                           static_cast<char>(bytes >> 16 << 6)};
    for (std::size_t size = bytes < 1 << 8 ? 1 : bytes < 1 << 16 ? 2 : 3; size <= 3; ++size)
      all_are_new = all_are_new && builder.intern(text.substr(0, size)) == ++last;
  }
  CHECK(all_are_new);
  CHECK(builder.intern(std::string(1, '\0')) == 1);
}

TEST_CASE("an overlap is the same whichever side has far more keys") {
  const int step = GENERATE(2, 100, 3000);
  const Column few = multiples_of(step, 6000);
  const Column many = multiples_of(1, 3000);
  const auto shared = static_cast<std::size_t>(3000 / step);
  CHECK(measure_overlap(few, many).shared == shared);
  CHECK(measure_overlap(few, many).row_match == 0.5);
  CHECK(measure_overlap(many, few).shared == shared);
  CHECK(measure_overlap(many, few).coverage == Approx(0.5));
}

TEST_CASE("a composite key counts its rows and keys, and lacks one where a part is missing") {
  const Column key = composite_key(table_from("T", {"A,B", "x,1", "X,01", "1,x", "x,", "y,1"}), {0, 1});
  CHECK(key.profile().filled == 4);
  CHECK(key.profile().distinct == 3);
  CHECK(key.codes()[0] == key.codes()[1]);
  CHECK(key.codes()[3] == kMissing);
}

}  // namespace autoprep
