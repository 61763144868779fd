#pragma once

#include "base/positions.hpp"
#include "model/model_set.hpp"
#include "ops/append/parts.hpp"
#include "predict/predict.hpp"

namespace autoprep {

// What the search takes for one table: a table of the project, or several that are parts of one.
struct Whole {
  Table table;
  Positions members{};             // Among the project's tables.
  Parts parts{};                   // None for a table by itself.
  std::optional<Append> append{};  // Its label column and columns are known only after the steps.
};

// In the order of their first members. Throws InputError for a pinned append that doesn't fit the project.
std::vector<Whole> choose_wholes(const Project& project, const ModelSet& models, const PredictOptions& options,
                                 std::vector<std::string>& warnings);

}  // namespace autoprep
