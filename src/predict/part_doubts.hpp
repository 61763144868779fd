#pragma once

#include "predict/wholes.hpp"

namespace autoprep {

// Warnings about what may make a sum over an append wrong.
std::vector<std::string> doubts_about_parts(const std::vector<Whole>& wholes);

}  // namespace autoprep
