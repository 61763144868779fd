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

// A statistician's mark such as ":" or "(X)", and one that is only a letter or two, such as "x".
bool is_withheld_mark(std::string_view text);
bool is_withheld_letter(std::string_view text);

// Such as the "p" of "61.2 p".
bool is_number_flag(std::string_view text);

}  // namespace autoprep
