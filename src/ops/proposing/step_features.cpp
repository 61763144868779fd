#include "ops/proposing/step_features.hpp"

#include <span>

namespace autoprep {

void StepFeatures::add_global(Global global) {
  globals_.push_back({local_.features().size(), std::make_shared<const Global>(std::move(global))});
}

void StepFeatures::append(const StepFeatures& more) {
  for (const PlacedGlobal& global : more.globals_) {
    globals_.push_back({local_.features().size() + global.locals_before, global.function});
  }
  local_.append(more.local_.features());
}

FeatureRow StepFeatures::row_in(const Context& context, GlobalResults& results) const {
  const std::span locals(local_.features());
  FeatureRow row;
  std::size_t taken = 0;
  for (const PlacedGlobal& global : globals_) {
    row.append(locals.subspan(taken, global.locals_before - taken));
    taken = global.locals_before;
    const auto [result, is_new] = results.try_emplace(global.function.get());
    if (is_new) (*global.function)(context, result->second);
    row.append(result->second.features());
  }
  row.append(locals.subspan(taken));
  return row;
}

}  // namespace autoprep
