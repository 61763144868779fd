#pragma once

#include <string_view>
#include <vector>

#include "model/recipe.hpp"

// The models that a prediction uses and that training makes.
namespace autoprep {

// The paper's M_J, and the model that scores a join again once the others are known.
inline constexpr std::string_view kJoinModel = "join";
inline constexpr std::string_view kSchemaModel = "schema";

struct ListedModel {
  std::string_view name;
  ModelRecipe recipe;
  bool uses_join_scores = false;  // Among its features, so it is trained after the join model.
};

// One for each operator, under its name (the paper's M_T+), one for appends, and then those two.
std::vector<ListedModel> listed_models();

}  // namespace autoprep
