#include "table/flags.hpp"

#include "base/text.hpp"
#include "words/missing.hpp"

namespace autoprep {

FlaggedText split_flag(std::string_view text) {
  const std::size_t end = text.find_last_of("0123456789%:") + 1;
  const std::string_view flag = trim(text.substr(end));
  // 5p is an amount.
  const bool is_glued = flag.size() == text.size() - end && !flag.empty() && is_lower(flag.front());
  if (end == 0 || is_glued || !is_number_flag(flag)) return {text};
  return {text.substr(0, end), flag};
}

}  // namespace autoprep
