#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// The words of one kind in a .txt file of this folder, whose lines are "kind: word | word". A kind may have several.
std::vector<std::string_view> listed_words(std::string_view file, std::string_view kind);

// The same, as fold_accents gives them.
std::vector<std::string> folded_words(std::string_view file, std::string_view kind);

}  // namespace autoprep
