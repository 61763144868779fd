#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// The likeliest legacy encoding, as iconv names it, of text that is not Unicode. It is none of `refused`, which
// failed on other parts of the text.
std::string guess_code_page(std::string_view bytes, const std::vector<std::string>& refused = {});

}  // namespace autoprep
