#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "ops/generating/truth.hpp"

// A corpus: projects with what their authors did, in truth.json. docs/training.md describes the file.
namespace autoprep {

struct Case {
  std::filesystem::path folder;
  Truth authored;
  Truth reviewed;  // With the corrections of the case's review, if it has one.

  std::filesystem::path tables() const { return folder / "tables"; }
};

// The cases of a corpus, in the order of their names. Throws InputError, also if there are none.
std::vector<Case> read_corpus(const std::filesystem::path& corpus);

}  // namespace autoprep
