#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/value.hpp"

namespace autoprep {

// Settings that replace what would be detected.
struct ReadOverrides {
  std::optional<std::string> encoding;
  std::optional<char> delimiter;
  std::optional<std::uint32_t> header_row;  // Counted from 1; 0 for no header.
  std::optional<char> decimal;
  std::optional<DateOrder> date_order;
  std::optional<char> quote;  // May be kNoQuote.
};

// Sets "encoding", "delimiter", "quote", "header_row", "decimal" or "date_order" from its value as a user types it.
// Throws a UsageError that lists what is allowed.
void set_override(ReadOverrides& overrides, std::string_view setting, std::string_view value);

struct ReadOptions {
  ReadOverrides overrides;
  // By path in the project; these win over `overrides`. A path that names no file is an InputError.
  std::map<std::string, ReadOverrides> file_overrides;
  std::vector<std::string> include;
  std::vector<std::string> exclude;
  bool skip_unreadable = false;
};

// A file's own settings over those for all files.
ReadOverrides overrides_for(const std::string& path, const ReadOptions& options);

}  // namespace autoprep
