#include <autoprep/autoprep.hpp>
#include <iostream>
#include <stdexcept>

// consumer PROJECT FOLDER: writes the project's tables, and prints its plan and its diagram.
int main(int argc, char** argv) {
  if (argc != 3) return 2;
  try {
    autoprep::PredictSettings settings;
    settings.mode = "optimistic";
    const std::string plan = autoprep::predict_plan({argv[1]}, settings);
    autoprep::apply_plan(plan, argv[1], argv[2]);
    std::cout << plan << autoprep::export_plan(plan, "mermaid").files.at("");
  } catch (const std::runtime_error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
