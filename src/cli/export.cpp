#include "export/export.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"
#include "export/folder.hpp"

namespace autoprep::cli {
namespace {

// A Power BI project is named after its folder.
std::string project_name(const std::string& output) {
  const std::string name = std::filesystem::absolute(output + "/").lexically_normal().parent_path().filename().string();
  return name.empty() ? ExportOptions().name : name;
}

ExitCode run_export(const Arguments& arguments) {
  const std::string target = arguments.text("--to");
  const std::string output = arguments.text("--output");
  const bool to_standard_output = output.empty() || output == "-";
  const ExportOptions options{arguments.text("--root"), arguments.text("--staging"), project_name(output)};
  const Plan plan = load_plan(arguments.text("PLAN"));
  const Export result = export_plan(plan, target, options);
  if (to_standard_output && !result.is_one_file()) {
    throw UsageError("the " + target + " target is a folder of files. Name the folder with -o DIR.");
  }

  std::vector<std::filesystem::path> inputs{arguments.text("PLAN")};
  for (const TablePlan& table : plan.tables) inputs.push_back(std::filesystem::path(options.root) / table.source.path);
  std::vector<std::filesystem::path> outputs;
  for (const ExportedFile& file : result.files) {
    outputs.push_back(file.path.empty() ? std::filesystem::path(output) : std::filesystem::path(output) / file.path);
  }
  if (!to_standard_output) refuse_overwrite(outputs, inputs);

  for (const std::string& warning : result.warnings) log_warning(warning);
  if (result.is_one_file()) {
    write_output(output, result.files.front().text);
    return kDone;
  }
  for (const std::string& warning : write_folder(output, result.files)) log_warning(warning);
  log_info("wrote " + counted(outputs.size(), "file") + " into " + output);
  return kDone;
}

}  // namespace

Command export_command() {
  return {
      "export",
      "Write a plan as code for another tool",
      {
          {.name = "PLAN", .help = "The plan's file, or - for standard input", .required = true},
          {.name = "--to",
           .value = "TARGET",
           .help = "The tool to write for",
           .choices = export_targets(),
           .required = true},
          {.name = "--output",
           .value = "PATH",
           .help = "The file to write instead of standard output; for dbt, pbip and powerbi, the folder",
           .short_name = "-o"},
          {.name = "--root",
           .value = "DIR",
           .help = "Where the project's files will be when the code runs",
           .fallback = "."},
          {.name = "--staging",
           .value = "DIR",
           .help = "Where the code finds the tables that apply has to write for it, instead of .autoprep in the root"},
      },
      {"autoprep predict project/ | autoprep export - --to duckdb --root project | duckdb project.db",
       "autoprep export plan.json --to dbt --root project -o warehouse/",
       R"(autoprep export plan.json --to pbip --root 'C:\Data' -o Sales/)"},
      run_export};
}

}  // namespace autoprep::cli
