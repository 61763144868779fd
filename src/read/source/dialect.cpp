#include "read/source/dialect.hpp"

#include "base/text.hpp"

namespace autoprep {

bool can_delimit(char character) {
  return !is_letter(character) && !is_digit(character) &&
         std::string_view("\"\r\n\0", 4).find(character) == std::string_view::npos;
}

}  // namespace autoprep
