#pragma once

#include <string>
#include <string_view>
#include <vector>

// Taking a name apart, with its spelling kept: a header into a label and a measure, or a file's name into stem and
// label.
namespace autoprep {

// A stretch of a name, in bytes.
struct Stretch {
  std::size_t start = 0;
  std::size_t end = 0;
};

struct NameWord : Stretch {
  bool counts = false;  // It is a number, an ordinal or part of a period.
};

std::vector<NameWord> name_words(std::string_view name);

// Without the separators at its ends, and without brackets that enclose it or have lost their partner.
std::string bare_piece(std::string_view text);
std::string name_within(std::string_view name, Stretch piece);
std::string name_without(std::string_view name, Stretch piece);

}  // namespace autoprep
