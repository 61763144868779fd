#pragma once

#include <cstdint>

#include "ops/operation.hpp"
#include "plan/json_node.hpp"

// An operation's JSON form, made from the fields that its operator declares.
namespace autoprep {

// The kinds of file that hold steps.
enum class StepDocument : std::uint8_t {
  // Has every field. What released versions accepted must still open, so unknown fields and repeated names pass, and
  // where two lists name one column the operator settles it.
  plan,
  // May leave open what the operator can complete. A slip is refused, as a hint would otherwise do nothing, or
  // something else, without a word.
  hints,
  // Says only what a reshaping step reads.
  truth,
};

// These throw an InputError that names the place.
Operation parse_operation(const JsonNode& step, StepDocument document);
// The operator that a step's `op` names, with empty fields.
Operation parse_operator(const JsonNode& step, StepDocument document);

nlohmann::ordered_json write_operation(const Operation& operation);

}  // namespace autoprep
