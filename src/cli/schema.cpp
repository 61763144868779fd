#include "plan/schema.hpp"

#include "cli/command.hpp"

namespace autoprep::cli {

Command schema_command() {
  return {
      "schema", "Print the JSON Schema of a plan", {}, {"autoprep schema > plan.schema.json"}, [](const Arguments&) {
        write_output("", plan_schema());
        return kDone;
      }};
}

}  // namespace autoprep::cli
