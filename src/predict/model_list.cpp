#include "predict/model_list.hpp"

#include "ops/append/proposals.hpp"
#include "ops/operation.hpp"

namespace autoprep {

std::vector<ListedModel> listed_models() {
  std::vector<ListedModel> models;
  for (const Operation& operation : all_operators()) {
    const ModelRecipe recipe = std::visit([](const auto& op) { return op.recipe; }, operation);
    models.push_back({operation_name(operation), recipe, !info_of(operation).reshapes});
  }
  models.push_back({kAppendModel, kAppendRecipe});
  models.push_back({kJoinModel, {.trees = {260, 6, 0.08, 0.5, 0.3}, .weights = {1, 0.1, 0}}});
  models.push_back({kSchemaModel, {.trees = {340, 6, 0.06, 0.5, 0.15, true}, .weights = {1, 0.1, 0}}, true});
  return models;
}

}  // namespace autoprep
