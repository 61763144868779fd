#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "read/source/dialect.hpp"

// How a file uses quotes.
namespace autoprep {

// Of a file's first lines. Backslashes are escapes only if that mends every quote that would be out of place.
bool uses_backslash_escapes(const std::string& text, Dialect dialect);

// Whether a cell of the first lines could start with a single quote.
bool may_use_single_quotes(const std::string& text);
// Whether they are better read in the dialect `single` than in `usual`.
bool uses_single_quotes(const std::string& text, Dialect single, const Dialect& usual);

// Goes through a whole file whose quotes are in doubt, and sets backslash escapes where they mend it. Unless the user
// named the quote, it tries single quotes and stray quotes too, and gives a warning for those.
std::optional<std::string> settle_quotes(const std::filesystem::path& file, Dialect& dialect, bool is_quote_set);

}  // namespace autoprep
