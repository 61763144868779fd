#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// The words and numbers of a name, folded: "fkCustomerID_2" gives fk, customer, id, 2.
std::vector<std::string> split_words(std::string_view text);

// Whether a word is in a list that has a blank before and after each of its words.
bool is_one_of(std::string_view word, std::string_view list);
bool has_one_of(const std::vector<std::string>& words, std::string_view list);

// The name of a column or a table, prepared for comparing.
struct Name {
  explicit Name(std::string_view text);

  std::vector<std::string> words;           // In the singular.
  std::vector<std::string> core;            // Without such words as id, key, dim and of.
  std::string letters;                      // The core, run together.
  std::vector<std::uint16_t> letter_pairs;  // Of neighbours in `letters`, sorted.
  bool marks_key = false;                   // It has a word such as id, key or code.
};

// 0 to 1: the share of `words` that are also in `others`, whole or abbreviated.
double word_cover(const std::vector<std::string>& words, const std::vector<std::string>& others);
// 0 to 1: how alike two names' cores are, by words or by spelling.
double name_likeness(const Name& a, const Name& b);

}  // namespace autoprep
