#pragma once

#include <string_view>

namespace autoprep {

struct FlaggedText {
  std::string_view value;
  std::string_view flag;  // Empty if there is none.
};

// "61.2 p", "1,234E" or ": c" in two. The text must be trimmed.
FlaggedText split_flag(std::string_view text);

}  // namespace autoprep
