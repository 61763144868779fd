#pragma once

#include <string>
#include <string_view>

// The calls outside files.hpp and shared_library.hpp that another system would spell differently.
namespace autoprep {

bool input_is_terminal();
bool output_is_terminal();

// A closed pipe and a file size limit then reach the code that writes, rather than end the process.
void ignore_write_signals();

// With *, ? and [...]; a * also matches a slash.
bool matches_glob(const std::string& glob, const std::string& name);

// Several times faster than string_view::find where the first byte is common.
bool holds_bytes(std::string_view bytes, std::string_view wanted);

// Gives freed memory back to the system, where the allocator would keep it in pieces too small for what comes next.
void release_freed_memory();

}  // namespace autoprep
