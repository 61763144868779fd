#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "words/meaning.hpp"

namespace autoprep {

// What training saw of words and short phrases, by their hashes: "Price" usually heads a column, "North" fills a cell,
// and "SKU" names a key.
class Lexicon {
 public:
  // Log-odds in hundredths.
  struct Entry {
    std::uint32_t term = 0;
    std::int16_t header = 0;  // Of heading a column against filling a cell.
    std::int16_t key = 0;     // Of a column so named being joined.
  };

  // Log-odds; unknown where no term of the text was seen.
  struct Leaning {
    double header_phrase;
    double header_words;
    double key_phrase;
    double key_words;
  };

  // For words that training never saw: the directions in which a meaning leans. A folder may have none.
  struct Directions {
    std::vector<float> measure;  // Heading a column of numbers, against filling a cell.
    std::vector<float> key;      // As in Entry.
  };

  Lexicon() = default;
  explicit Lexicon(std::vector<Entry> entries);
  static Lexicon parse(std::string_view bytes);
  std::string_view bytes() const;

  // The term for all the words together, then one for each. Numbers say nothing, and are left out.
  static std::vector<std::uint32_t> terms(const std::vector<std::string>& words);
  Leaning leaning(const std::vector<std::string>& words) const;
  double as_measure(const Meaning& meaning) const { return meaning.along(directions.measure); }
  double as_key(const Meaning& meaning) const { return meaning.along(directions.key); }

  Directions directions;

 private:
  const Entry* find(std::uint32_t term) const;

  std::vector<Entry> entries_;
};

}  // namespace autoprep
