#pragma once

namespace autoprep {

// Gives freed memory back to the system, where the allocator would keep it in pieces too small for what comes next.
void release_freed_memory();

}  // namespace autoprep
