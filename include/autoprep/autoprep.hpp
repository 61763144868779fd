#pragma once

#include <string>

namespace autoprep {

// The release, such as "1.0.0".
std::string version();

}  // namespace autoprep
