#pragma once

#include "plan/source_fields.hpp"
#include "read/source/dialect.hpp"

// The fields of a source that say how its text is cut into cells.
namespace autoprep {

void write_dialect(const Dialect& dialect, SourceJson& json);
Dialect read_dialect(const SourceFields& fields);

}  // namespace autoprep
