#pragma once

#include "export/powerbi/m_code.hpp"
#include "export/recipe.hpp"

namespace autoprep {

// A query's first steps, which end in a table of text with its columns' names.
MLet m_reading(const Recipes& recipes, const Recipe& recipe);

}  // namespace autoprep
