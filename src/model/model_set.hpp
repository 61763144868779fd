#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "model/classifier.hpp"
#include "table/lexicon.hpp"

namespace autoprep {

// The first four are the paper's M_T+, in the order of Operation's alternatives. The join model is its M_J, and the
// schema model scores a join again once the others are known.
enum ModelKind : std::size_t { kUnpivotModel, kPivotModel, kTransposeModel, kDeriveModel, kJoinModel, kSchemaModel };
inline constexpr std::array<std::string_view, 6> kModelNames{"unpivot", "pivot", "transpose",
                                                             "derive",  "join",  "schema"};

struct ModelSet {
  std::array<Classifier, kModelNames.size()> classifiers;
  Lexicon lexicon;
  std::string identity;
};

// Reads the files of a model folder through `read`, and checks them. `origin` names the folder in messages.
ModelSet read_model_set(const std::function<std::string(const std::string& file)>& read, const std::string& origin);

void write_model_set(const ModelSet& models, const std::filesystem::path& folder);

}  // namespace autoprep
