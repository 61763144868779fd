#pragma once

#include <optional>
#include <string>

#include "join/candidate.hpp"

namespace autoprep {

// Why a join on a derived key may pair rows that don't belong together, to judge by the texts that it cuts.
std::optional<std::string> doubt_about_cut(const Catalog& catalog, const JoinCandidate& c);

}  // namespace autoprep
