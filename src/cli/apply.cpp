#include "run/apply.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "cli/command.hpp"

namespace autoprep::cli {
namespace {

ExitCode run_apply(const Arguments& arguments) {
  const std::string folder = arguments.text("--output");
  if (folder == "-") throw UsageError("apply writes a file for each table, so -o must name a folder.");
  const Plan plan = load_plan(arguments.text("PLAN"));
  const ApplyOptions options{.raw = arguments.has("--raw"),
                             .formula_guard = !arguments.has("--no-formula-guard"),
                             .combined_only = arguments.has("--combined-only"),
                             .also_read = {arguments.text("PLAN")}};
  const ApplyResult result = write_tables(plan, arguments.text("PROJECT"), folder, options);
  for (const std::string& warning : result.warnings) log_warning(warning);
  log_info("wrote " + counted(result.tables, "table") + " with " + counted(result.rows, "row") + " into " + folder);
  return kDone;
}

}  // namespace

Command apply_command() {
  return {"apply",
          "Run a plan, and write each table as a CSV file",
          {
              {.name = "PLAN", .help = "The plan's file, or - for standard input", .required = true},
              {.name = "PROJECT", .help = "The folder that holds the tables", .required = true},
              {.name = "--output",
               .value = "DIR",
               .help = "The folder to write into",
               .short_name = "-o",
               .required = true},
              {.name = "--raw", .help = "Write the tables as they are read, before any step"},
              {.name = "--combined-only", .help = "Write each append as one file, without the files of its parts"},
              {.name = "--no-formula-guard", .help = "Leave text that a spreadsheet would run as a formula as it is"},
          },
          {"autoprep apply plan.json project/ -o tables/",
           "autoprep predict project/ | autoprep apply - project/ -o tables/"},
          run_apply};
}

}  // namespace autoprep::cli
