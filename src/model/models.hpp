#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace autoprep {

struct ModelSet;

// The trained models. Cheap to copy, and safe to use from several threads.
class Models {
 public:
  // The models built into the executable.
  static Models embedded();
  // Their identity, without reading them.
  static std::string embedded_identity();
  // A folder that `autoprep train` wrote. Throws InputError.
  static Models load(const std::filesystem::path& folder);

  explicit Models(std::shared_ptr<const ModelSet> set) : set_(std::move(set)) {}

  // A short hash of the models' files.
  const std::string& identity() const;
  const ModelSet& set() const { return *set_; }

 private:
  std::shared_ptr<const ModelSet> set_;
};

}  // namespace autoprep
