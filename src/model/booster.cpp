#include "model/booster.hpp"

#include <xgboost/c_api.h>

#include <cmath>

#include "base/error.hpp"
#include "base/shared_library.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

const SharedLibrary& xgboost_library() {
  static const SharedLibrary library{AUTOPREP_LIBRARY_NAME, AUTOPREP_LIBRARY_PATH};
  return library;
}

#define XGBOOST(function) (xgboost_library().find<decltype(function)>(#function))

// Some calls ignore "nthread", and the threads that they would start go on spinning afterwards. XGBoost may be built
// with any OpenMP runtime, or none.
void keep_to_this_thread() {
  if (auto* set_threads = xgboost_library().find<void(int)>("omp_set_num_threads")) set_threads(1);
}

void check_xgboost(int status) {
  if (status == 0) return;
  const std::string_view message = XGBOOST(XGBGetLastError)();
  throw InputError("XGBoost failed: " + std::string(message.substr(0, message.find('\n'))));
}

}  // namespace

Booster::Booster(void* training_data) : handle_(nullptr, XGBOOST(XGBoosterFree)) {
  BoosterHandle handle = nullptr;
  check_xgboost(XGBOOST(XGBoosterCreate)(&training_data, training_data == nullptr ? 0 : 1, &handle));
  handle_.reset(handle);
  set("nthread", "1");
}

void Booster::set(const char* name, const std::string& value) {
  check_xgboost(XGBOOST(XGBoosterSetParam)(handle_.get(), name, value.c_str()));
}

Booster Booster::fit(const Matrix& features, const std::vector<float>& labels, const std::vector<float>& weights,
                     const BoostingSettings& settings) {
  keep_to_this_thread();
  DMatrixHandle data = nullptr;
  check_xgboost(
      XGBOOST(XGDMatrixCreateFromMat_omp)(features.values.data(), features.rows(), features.columns, NAN, &data, 1));
  const std::unique_ptr<void, int (*)(void*)> owner(data, XGBOOST(XGDMatrixFree));
  check_xgboost(XGBOOST(XGDMatrixSetFloatInfo)(data, "label", labels.data(), labels.size()));
  check_xgboost(XGBOOST(XGDMatrixSetFloatInfo)(data, "weight", weights.data(), weights.size()));

  Booster booster(data);
  booster.set("objective", settings.classes > 2 ? "multi:softprob" : "binary:logistic");
  if (settings.classes > 2) booster.set("num_class", std::to_string(settings.classes));
  booster.set("tree_method", "hist");
  booster.set("max_bin", "64");
  booster.set("subsample", settings.is_damped ? "1" : "0.8");
  booster.set("colsample_bytree", settings.is_damped ? "1" : "0.5");
  booster.set("lambda", settings.is_damped ? "8" : "1");
  booster.set("colsample_bynode", std::to_string(settings.features_for_split));
  booster.set("max_depth", std::to_string(settings.depth));
  booster.set("eta", std::to_string(settings.learning_rate));
  booster.set("min_child_weight", std::to_string(settings.least_leaf_weight));
  std::vector<std::string> trends;
  trends.reserve(settings.trends.size());
  for (const Trend trend : settings.trends) trends.push_back(std::to_string(trend));
  booster.set("monotone_constraints", "(" + join_texts(trends, ",") + ")");
  booster.set("seed", std::to_string(settings.seed));
  for (int tree = 0; tree < settings.trees; ++tree)
    check_xgboost(XGBOOST(XGBoosterUpdateOneIter)(booster.handle_.get(), tree, data));
  return booster;
}

Booster Booster::load(std::string_view bytes) {
  keep_to_this_thread();
  Booster booster(nullptr);
  check_xgboost(XGBOOST(XGBoosterLoadModelFromBuffer)(booster.handle_.get(), bytes.data(), bytes.size()));
  booster.set("nthread", "1");
  return booster;
}

std::string Booster::save() const {
  keep_to_this_thread();
  bst_ulong size = 0;
  const char* bytes = nullptr;
  check_xgboost(XGBOOST(XGBoosterSaveModelToBuffer)(handle_.get(), R"({"format": "ubj"})", &size, &bytes));
  return {bytes, size};
}

std::vector<float> Booster::margins(const Matrix& features) const {
  keep_to_this_thread();
  const std::string array = R"({"version": 3, "typestr": "<f4", "data": [)" +
                            std::to_string(reinterpret_cast<std::uintptr_t>(features.values.data())) +
                            R"(, true], "shape": [)" + std::to_string(features.rows()) + ", " +
                            std::to_string(features.columns) + "]}";
  constexpr const char* kMarginsConfig = R"({"type": 1, "training": false, "iteration_begin": 0, "iteration_end": 0,
                                             "strict_shape": false, "missing": NaN, "cache_id": 0})";
  const bst_ulong* shape = nullptr;
  bst_ulong dimensions = 0;
  const float* result = nullptr;
  check_xgboost(XGBOOST(XGBoosterPredictFromDense)(handle_.get(), array.c_str(), kMarginsConfig, nullptr, &shape,
                                                   &dimensions, &result));
  return {result, result + features.rows() * (dimensions > 1 ? shape[1] : 1)};
}

}  // namespace autoprep
