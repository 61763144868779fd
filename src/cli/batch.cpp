#include <atomic>
#include <iostream>
#include <nlohmann/json.hpp>

#include "autoprep/autoprep.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "cli/plan_folder.hpp"
#include "plan/plan_json.hpp"

namespace autoprep::cli {
namespace {

// The projects on the command line, where "-" stands for the lines of standard input, read as they are needed.
class ProjectList {
 public:
  explicit ProjectList(std::vector<std::string> words) : words_(std::move(words)) {
    if (!words_.empty()) return;
    if (input_is_terminal()) throw UsageError("name the projects, or pipe in a list of them.");
    words_.emplace_back("-");
  }

  std::optional<std::string> next() {
    for (; at_ < words_.size(); ++at_) {
      if (words_[at_] != "-") return words_[at_++];
      for (std::string line; std::getline(std::cin, line);) {
        if (line.find('\0') != std::string::npos) {
          throw InputError("standard input: the list holds a zero byte. Give one project on each line, in UTF-8.");
        }
        if (line.ends_with('\r')) line.pop_back();
        if (!line.empty()) return line;
      }
    }
    return std::nullopt;
  }

 private:
  std::vector<std::string> words_;
  std::size_t at_ = 0;
};

// Everything but a project's own files that its plan depends on.
std::string batch_settings(const Arguments& arguments, const Models& models) {
  nlohmann::ordered_json settings{{"version", version()}, {"models", models.identity()}};
  for (const Option& option : request_options()) {
    // These two count by their content, wherever it is.
    if (option.name != "--models" && option.name != "--hints") settings[option.name] = arguments.list(option.name);
  }
  return json_line(settings);
}

struct ProjectOutcome {
  std::string line;
  std::string error;
  bool resumed = false;
};

class Batch {
 public:
  explicit Batch(const Arguments& arguments)
      : request_(request_from(arguments)), models_(models_from(arguments)), resume_(arguments.has("--resume")) {
    // Broken hints would fail every project in the same way.
    if (!request_.hints.empty()) parse_hints(read_file(request_.hints), request_.hints.string());
    if (arguments.has("--output")) folder_.emplace(arguments.text("--output"), batch_settings(arguments, models_));
  }

  ExitCode run(ProjectList& projects) {
    ordered_pipeline([&]() -> ParallelTask {
      // Once nobody reads the lines, only plan files are a reason to go on.
      const auto project = unread_ && !folder_ ? std::nullopt : projects.next();
      if (!project) return {};
      // Claimed here, in input order, so that the first of two namesakes keeps the plain name.
      const auto slot = folder_ ? std::optional(folder_->claim(*project)) : std::nullopt;
      return [this, project, slot] { return [this, outcome = work_on(*project, slot)] { report(outcome); }; };
    });
    progress_.reset();
    if (!unread_ || folder_ || failed_ > 0) log_summary();
    return failed_ == 0 ? kDone : kBadInput;
  }

 private:
  ProjectOutcome work_on(const std::string& project, const std::optional<PlanFolder::Slot>& slot) const {
    ProjectOutcome outcome;
    nlohmann::ordered_json line{{"project", project}};
    try {
      nlohmann::ordered_json plan = slot ? stored_plan(project, *slot, outcome.resumed) : fresh_plan(project);
      if (slot) line["file"] = slot->plan.string();
      line["plan"] = std::move(plan);
    } catch (const std::exception& error) {
      const std::string message = failure_message(error);
      line["error"] = message;
      outcome.error = message.starts_with(project + ": ") ? message : project + ": " + message;
    }
    outcome.line = json_line(line) + "\n";
    return outcome;
  }

  nlohmann::ordered_json fresh_plan(const std::string& project) const {
    return plan_to_json(predict_paths({project}, request_, models_));
  }

  nlohmann::ordered_json stored_plan(const std::string& project, const PlanFolder::Slot& slot, bool& resumed) const {
    // Taken first, so that a file that changes meanwhile counts as changed next time.
    const ProjectState state = project_state(project, request_);
    if (const auto text = resume_ ? folder_->current_plan(slot, state) : std::nullopt) {
      nlohmann::ordered_json plan = parse_json(*text, slot.plan.string());
      resumed = true;
      return plan;
    }
    nlohmann::ordered_json plan = fresh_plan(project);
    folder_->store(slot, state, format_json(plan));
    return plan;
  }

  void report(const ProjectOutcome& outcome) {
    if (!unread_) unread_ = !write_standard_output(outcome.line);
    ++done_;
    if (outcome.resumed) ++resumed_;
    if (!outcome.error.empty()) {
      ++failed_;
      progress_.emplace("Predicting");  // Wipes its line.
      log_error(outcome.error);
    }
    progress_->update(counted(done_, "project") + " done");
  }

  void log_summary() const {
    const std::string summary = counted(done_, "project") + ": " + with_commas(done_ - resumed_ - failed_) +
                                " predicted, " + (resume_ ? with_commas(resumed_) + " unchanged, " : "") +
                                with_commas(failed_) + " failed";
    (failed_ == 0 ? log_info : log_error)(summary);
  }

  Request request_;
  Models models_;
  bool resume_;
  std::optional<PlanFolder> folder_;
  std::optional<Progress> progress_{"Predicting"};
  std::atomic<bool> unread_ = false;  // Standard output is a closed pipe.
  std::uint64_t done_ = 0;
  std::uint64_t resumed_ = 0;
  std::uint64_t failed_ = 0;
};

ExitCode run_batch(const Arguments& arguments) {
  if (arguments.has("--resume") && !arguments.has("--output")) throw UsageError("--resume needs the plans of -o DIR.");
  if (arguments.text("--output") == "-")
    throw UsageError("-o must name a folder; the lines go to standard output anyway.");
  // On a terminal, the lines themselves show the progress.
  if (output_is_terminal()) show_progress(false);
  ProjectList projects(arguments.list("DIR"));
  return Batch(arguments).run(projects);
}

}  // namespace

Command batch_command() {
  std::vector<Option> options{
      {.name = "DIR",
       .help = "The projects' folders; with none, or with -, one on each line of standard input",
       .repeated = true},
      {.name = "--output", .value = "DIR", .help = "Also write a plan file for each project here", .short_name = "-o"},
      {.name = "--resume", .help = "Keep the plan files whose input, hints, options and models are unchanged"},
  };
  for (Option& option : request_options()) options.push_back(std::move(option));
  return {"batch",
          "Predict many projects, and print a line of JSON for each",
          std::move(options),
          {"autoprep batch projects/*/ > plans.jsonl", "autoprep batch -o plans/ --resume < projects.txt"},
          run_batch};
}

}  // namespace autoprep::cli
