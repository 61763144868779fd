#include "autoprep/autoprep.hpp"

namespace autoprep {

std::string version() { return AUTOPREP_VERSION; }

}  // namespace autoprep
