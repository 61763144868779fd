#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "base/features.hpp"
#include "ops/proposing/context.hpp"

namespace autoprep {

// A proposal's features. The local ones, of its own table, are computed once. The paper's global ones depend on what
// becomes of the other tables, so they are kept as functions, which each round of the search calls again.
class StepFeatures {
 public:
  using Global = std::function<void(const Context&, FeatureRow&)>;
  // The results in one context, so that a function that several proposals share is called once.
  using GlobalResults = std::map<const Global*, FeatureRow>;

  template <typename Value>
  void add(const char* name, Value value, Trend trend = kEitherWay) {
    local_.add(name, value, trend);
  }
  // The names that it adds start with "global_".
  void add_global(Global global);
  void append(const StepFeatures& more);

  // In the order in which they were added.
  FeatureRow row_in(const Context& context, GlobalResults& results) const;

 private:
  struct PlacedGlobal {
    std::size_t locals_before;
    std::shared_ptr<const Global> function;
  };

  FeatureRow local_;
  std::vector<PlacedGlobal> globals_;
};

}  // namespace autoprep
