#pragma once

#include "base/features.hpp"
#include "base/positions.hpp"
#include "ops/append/pattern.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

inline constexpr std::string_view kAppendModel = "append";
inline constexpr ModelRecipe kAppendRecipe{.trees = {120, 4, 0.1, 1}, .weights = {1, 0.5, 0.5}};

// Tables that might be parts of one.
struct AppendProposal {
  Positions tables;
  FeatureRow features;
  double probability = 0;
};

// No table is in two. `places` has one for each table.
std::vector<AppendProposal> propose_appends(const std::vector<Table>& tables, const std::vector<Place>& places,
                                            const Lexicon& lexicon);

// What tells parts from lists that only share a header, from copies, and from a budget beside its actuals.
FeatureRow append_features(const std::vector<Table>& tables, const Positions& members, const Lexicon& lexicon);

// The stem and labels that the tables' own names give.
PartNames name_parts(const Names& table_names);

}  // namespace autoprep
