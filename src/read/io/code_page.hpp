#pragma once

#include <string>
#include <string_view>

namespace autoprep {

// The likeliest legacy encoding, as iconv names it, of text that is not Unicode.
std::string guess_code_page(std::string_view bytes);

}  // namespace autoprep
