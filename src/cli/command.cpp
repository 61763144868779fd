#include "cli/command.hpp"

#include <charconv>
#include <sstream>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "plan/plan_json.hpp"

namespace autoprep::cli {
namespace {

template <typename Number>
Number number_in_range(const std::string& name, const std::string& text, Number low, Number high, const char* kind) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  if (parsed.ec == std::errc() && parsed.ptr == end && value >= low && value <= high) return value;
  std::ostringstream message;
  message << name << " takes " << kind << " from " << low << " to " << high << ", not " << in_quotes(text) << ".";
  throw UsageError(message.str());
}

}  // namespace

bool Arguments::has(const std::string& name) const { return given.contains(name); }

std::string Arguments::text(const std::string& name) const {
  const std::vector<std::string> values = list(name);
  return values.empty() ? "" : values.back();
}

std::vector<std::string> Arguments::list(const std::string& name) const {
  if (has(name)) return given.at(name);
  if (fallbacks.contains(name)) return {fallbacks.at(name)};
  return {};
}

long Arguments::integer(const std::string& name, long low, long high) const {
  return number_in_range(name, text(name), low, high, "a whole number");
}

double Arguments::number(const std::string& name, double low, double high) const {
  return number_in_range(name, text(name), low, high, "a number");
}

Plan load_plan(const std::string& path) {
  return path == "-" ? parse_plan(read_standard_input(), "standard input") : parse_plan(read_file(path), path);
}

void write_output(const std::string& path, std::string_view bytes) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    write_standard_output(bytes);
  } else {
    write_file(path, bytes);
  }
}

std::string failure_message(const std::exception& error) {
  if (dynamic_cast<const InputError*>(&error) != nullptr) return error.what();
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return "out of memory. Use fewer threads (--threads 1), or fewer tables at a time (--include).";
  }
  if (const auto* failed = dynamic_cast<const std::filesystem::filesystem_error*>(&error)) {
    return failed->path1().string() + ": " + failed->code().message() + ". Check the path and its permissions.";
  }
  return std::string("unexpected failure: ") + error.what() + ". This is a fault in autoprep; please report it.";
}

}  // namespace autoprep::cli
