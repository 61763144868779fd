#include "words/word_list.hpp"

#include <stdexcept>

#include "base/embedded.hpp"
#include "base/text.hpp"

namespace autoprep {

std::vector<std::string_view> listed_words(std::string_view file, std::string_view kind) {
  const std::string label = std::string(kind) + ": ";
  std::vector<std::string_view> words;
  for (const std::string_view line : split_at(embedded_file(std::string("src/words/").append(file)), "\n")) {
    if (!line.starts_with(label)) continue;
    for (const std::string_view word : split_at(line.substr(label.size()), " | ")) words.push_back(word);
  }
  if (words.empty()) throw std::logic_error(std::string(file) + " has no words of the kind " + in_quotes(kind));
  return words;
}

std::vector<std::string> folded_words(std::string_view file, std::string_view kind) {
  std::vector<std::string> words;
  for (const std::string_view word : listed_words(file, kind)) words.push_back(fold_accents(word));
  return words;
}

}  // namespace autoprep
