#pragma once

#include <span>
#include <string_view>

// The marks in missing.txt.
namespace autoprep {

// Whether trimmed text is a usual way to write that a number, date or boolean is missing.
bool spells_missing(std::string_view text);
// Those ways, in lower case.
std::span<const std::string_view> missing_spellings();

// The stricter test for a column of text.
bool spells_missing_text(std::string_view text);

}  // namespace autoprep
