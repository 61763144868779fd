// pack_trees SAVED PACKED: the build runs this on each model and manifest that goes into the executable.

#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "model/packed_trees.hpp"

namespace {

std::string pack_manifest(std::string_view saved) {
  std::string packed;
  nlohmann::json::to_msgpack(nlohmann::json::parse(saved), packed);
  return packed;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  try {
    std::ostringstream saved;
    saved << std::ifstream(argv[1], std::ios::binary).rdbuf();
    const auto pack = std::string_view(argv[1]).ends_with(".json") ? pack_manifest : autoprep::pack_trees;
    return (std::ofstream(argv[2], std::ios::binary) << pack(saved.str())).flush() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << argv[1] << ": " << error.what() << '\n';
    return 1;
  }
}
