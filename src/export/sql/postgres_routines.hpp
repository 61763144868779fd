#pragma once

#include <string>
#include <string_view>

namespace autoprep {

// The definitions of the functions and procedures that a psql script calls, all in the schema autoprep.
std::string postgres_routines(std::string_view code);

}  // namespace autoprep
