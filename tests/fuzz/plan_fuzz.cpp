#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "base/error.hpp"
#include "plan/plan_json.hpp"
#include "run/run.hpp"

// Any bytes give an InputError, or a plan that can be written and read again without change.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  autoprep::Plan plan;
  try {
    plan = autoprep::parse_plan({reinterpret_cast<const char*>(data), size}, "plan.json");
  } catch (const autoprep::InputError&) {
    return 0;
  }
  const std::string written = autoprep::format_plan(plan);
  if (autoprep::format_plan(autoprep::parse_plan(written, "written.json")) != written) std::abort();
  for (const autoprep::TablePlan& table : plan.tables) {
    autoprep::result_columns(table);
    const std::string file = autoprep::output_file_name(table.name);
    if (file.starts_with('.') || file.find('/') != std::string::npos || file.size() > 255) std::abort();
  }
  return 0;
}
