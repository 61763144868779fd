#include "cli/plan_folder.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "read/formats/companion.hpp"
#include "read/project/discovery.hpp"

namespace autoprep::cli {
namespace {

constexpr const char* kStampFolder = ".autoprep";

std::string hash_line(std::string_view text) { return std::to_string(hash_text(text)) + "\n"; }

// A file that can't be read is left for the reader to report, and must not be opened if it is a pipe.
std::string content_line(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return "absent\n";
  try {
    return std::to_string(hash_file(file)) + "\n";
  } catch (const InputError&) {
    return "unreadable\n";
  }
}

std::filesystem::path resolved_folder(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path resolved = std::filesystem::canonical(path, error);
  return error ? path : resolved;
}

// The last step of the path as it was given, also for "sales/" and ".".
std::string project_name(const std::filesystem::path& project) {
  const std::filesystem::path full = std::filesystem::absolute(project).lexically_normal();
  return (full.has_filename() ? full : full.parent_path()).filename().string();
}

}  // namespace

ProjectState project_state(const std::filesystem::path& project, const Request& request) {
  const Discovery found = discover_files({project}, request.read);
  ProjectState state{.fingerprint = hash_line(join_texts(found.warnings, "\n"))};
  for (const SkippedFile& problem : found.problems) state.fingerprint += hash_line(problem.path + problem.reason);
  for (const FoundFile& file : found.files) {
    state.files.push_back(file.path);
    state.fingerprint += hash_line(file.relative) + content_line(file.path);
    if (!file.format->companion.empty())
      state.fingerprint += content_line(companion_file(file.path, file.format->companion));
  }
  if (const auto hints = hints_file({project}, request)) {
    state.files.push_back(*hints);
    state.fingerprint += content_line(*hints);
  }
  return state;
}

PlanFolder::PlanFolder(std::filesystem::path folder, std::string settings)
    : folder_(std::move(folder)), settings_(std::move(settings)) {
  make_folder(folder_);
  make_folder(folder_ / kStampFolder);
}

PlanFolder::Slot PlanFolder::claim(const std::filesystem::path& project) const {
  // Relative, so that projects and plans can be moved together.
  const std::string place = resolved_folder(project).lexically_proximate(resolved_folder(folder_)).string();
  const std::string stem = safe_file_name(project_name(project));
  std::string name = stem;
  for (int attempt = 0;; ++attempt) {
    Slot slot{folder_ / (name + ".json"), folder_ / kStampFolder / safe_file_name(fold_case(name)), hash_line(place)};
    if (write_new_file(slot.stamp, slot.owner) || read_file(slot.stamp).starts_with(slot.owner)) return slot;
    name = stem + "-" + short_hash(place + std::to_string(attempt));
  }
}

std::optional<std::string> PlanFolder::current_plan(const Slot& slot, const ProjectState& state) const {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(slot.plan, ignored)) return std::nullopt;
  std::string plan = read_file(slot.plan);
  if (read_file(slot.stamp) != stamp_for(slot, state, plan)) return std::nullopt;
  return plan;
}

void PlanFolder::store(const Slot& slot, const ProjectState& state, const std::string& plan) const {
  refuse_overwrite({slot.plan}, state.files);
  // The stamp covers the plan's bytes, so a kill between these two only costs that plan again.
  write_file(slot.plan, plan);
  write_file(slot.stamp, stamp_for(slot, state, plan));
}

std::string PlanFolder::stamp_for(const Slot& slot, const ProjectState& state, const std::string& plan) const {
  return slot.owner + hash_line(settings_) + hash_line(state.fingerprint) + hash_line(plan);
}

}  // namespace autoprep::cli
