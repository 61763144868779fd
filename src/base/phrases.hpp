#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pieces of sentences for a person.
namespace autoprep {

// The text with control characters, direction overrides and broken UTF-8 spelled as escapes, so that it can't move a
// terminal's cursor, fake a line or break an XML document.
std::string printable(std::string_view text);

// Quoted names; past `most`, the first few, the last and a count.
std::string describe_names(const std::vector<std::string>& names, std::size_t most = 6);
// "97%"; "100%" and "0%" only for all and for none.
std::string describe_share(double share);

// "a, b and c".
std::string listed_with_and(std::vector<std::string> words);

// "a pivot", "an unpivot".
std::string with_article(std::string_view noun);

}  // namespace autoprep
