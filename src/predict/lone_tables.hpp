#pragma once

#include <string>
#include <vector>

#include "predict/choose_joins.hpp"

namespace autoprep {

// A warning for each table that joins nothing, though several columns of another hold only its keys. The models can't
// tell such columns from counts where their names say nothing, as with "origin" and "destination".
std::vector<std::string> doubts_about_lone_tables(const Catalog& catalog, const std::vector<Preparation>& chosen,
                                                  const std::vector<Join>& joins, const Hints& hints);

}  // namespace autoprep
