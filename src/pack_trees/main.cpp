// pack_trees SAVED PACKED: the build runs this on each model that goes into the executable.

#include <fstream>
#include <iostream>
#include <sstream>

#include "model/packed_trees.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  try {
    std::ostringstream saved;
    saved << std::ifstream(argv[1], std::ios::binary).rdbuf();
    const std::string packed = autoprep::pack_trees(saved.str());
    return (std::ofstream(argv[2], std::ios::binary) << packed).flush() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << argv[1] << ": " << error.what() << '\n';
    return 1;
  }
}
