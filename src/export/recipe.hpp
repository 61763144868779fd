#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "export/export.hpp"
#include "export/layout.hpp"

// What an engine has to do for each table of a plan, decided once for all targets.
namespace autoprep {

inline constexpr const char* kStagingFolder = ".autoprep";

// The nearest name that an engine allows, with room for a suffix.
using FitName = std::string (*)(std::string_view name);

struct Engine {
  std::string name;  // For messages.
  bool reads_gzip = true;
  bool names_columns_from_data = false;  // So a pivot or transpose can tidy blank and repeated labels.
  bool needs_result_columns = false;     // The plan must list them all.
  bool lists_parts = true;
  bool reads_layouts = false;        // As a CodedLayout describes them.
  bool sees_sheet_structure = true;  // Merged cells, and a defined table's totals row.
  // Without layouts: whether it reads a file with a plain body, which has titles or another encoding.
  bool (*reads_plain_body)(const Source&) = nullptr;
  bool keeps_row_order = true;  // Through every step, and not only while it reads.
  std::size_t most_columns = SIZE_MAX;
  // Null if the engine takes all names as they are, and tells them apart by letter case.
  FitName fit_table_name = nullptr;
  FitName fit_column_name = nullptr;
};

// Stops unless these columns are there, and at a row that repeats their names.
struct HeaderGuardStage {
  Names columns;
  bool may_repeat = false;  // In a table of one column, anything may be a value.
  // Only `apply` can tell how a new column is spelled, so one that no step takes in stops the code.
  std::optional<std::size_t> most_columns{};
};

// Makes the cells of some columns plain, as their formats say.
struct RespellStage {
  std::vector<ColumnSpec> columns;
};

// Leaves out the rows without a value in a column.
struct DropMissingStage {
  std::string column;
};

// Leaves out these columns, and passes on any other.
struct DropColumnsStage {
  Names columns;
};

// Keeps just these columns, in this order.
struct KeepColumnsStage {
  Names columns;
};

// An operation here drops no totals and makes no link table: the other stages do that.
struct RecipeStage {
  std::variant<HeaderGuardStage, RespellStage, DropMissingStage, DropColumnsStage, KeepColumnsStage, Operation> action;
  std::vector<std::string> before;
  std::vector<std::string> after;
};

// Calls `write` with the stage's action, or with its operator. A target that lacks one of them doesn't compile.
template <typename Write>
auto visit_action(const RecipeStage& stage, const Write& write) {
  return std::visit(
      [&]<typename Action>(const Action& action) {
        if constexpr (std::is_same_v<Action, Operation>) {
          return std::visit(write, action);
        } else {
          return write(action);
        }
      },
      stage.action);
}

// A CSV file with a header line, a table in a layout, or several of either.
struct RecipeInput {
  std::string path;     // Relative to the root or, if `staged`, to the staging folder.
  bool staged = false;  // Written by `apply`. Its blank rows are data.
  char delimiter = ',';
  std::vector<std::string> columns;
  // How many of the first columns it takes to cover all whose header cell may differ from their name.
  std::size_t untidy_columns = 0;
  // Of several: the path or the layout's sheet has one *, and the label that it stands for is the last column, if that
  // has a name here.
  bool has_parts = false;
  bool numbered = false;
  std::string label_column{};
  Names in_each_part{};  // Columns whose lack would otherwise leave blanks.
  std::optional<CodedLayout> layout{};
  std::uint32_t skip_rows = 0;                         // Without a layout, as is the next.
  std::string encoding{};                              // Empty for UTF-8.
  std::map<std::string, std::uint32_t> code_digits{};  // Of a workbook's columns of codes such as 00501.

  bool has_sheets_as_parts() const { return has_parts && path.find('*') == std::string::npos; }
};

struct Recipe {
  std::string table;  // In the plan.
  std::string name;   // In the engine.
  RecipeInput input;
  std::vector<RecipeStage> stages;
  std::vector<ColumnSpec> result;
  std::map<std::string, std::string> renamed;  // The columns that the engine knows by another name.
  std::vector<std::string> notes;              // Where the code departs from the plan. Also given as warnings.

  const std::string& column(const std::string& planned) const;
  // True if a column that the plan doesn't know turns into rows.
  bool takes_new_columns() const;
  // A name for a column that the code needs on the way.
  std::string spare_column(const std::string& wanted) const;
};

struct Recipes {
  std::string root;
  std::string staging;
  std::vector<Recipe> tables;
  std::vector<std::string> commands;  // To run before the code.
  std::vector<std::string> warnings;

  // Still without its files.
  Export to_export() const;
  const Recipe& at(const std::string& table) const;
  std::string input_path(const Recipe& recipe) const;
  // The comment that opens generated code: `usage`, and the commands to run first.
  std::string opening(std::string_view mark, const std::string& usage) const;
};

// Throws an InputError for a table that the engine can't hold.
Recipes make_recipes(const Plan& plan, const Engine& engine, const ExportOptions& options);

// A path in a folder, with backslashes if that is on Windows.
std::string below_folder(const std::string& folder, const std::string& path);

// For code that doesn't run in the current folder.
ExportOptions with_absolute_folders(ExportOptions options);

// The names of a pivot's or a transpose's new columns, and the columns that an unpivot turns into rows.
std::vector<std::string> spread_columns(const RecipeStage& stage);
std::vector<std::string> moved_columns(const RecipeStage& stage);

// For each group, its labels and then the columns of its values, with the empty text where it has none.
NameRows group_table(const UnpivotGroups& groups);

// An expression's inputs, without the empty constants that add nothing to a concatenation.
std::vector<Expression> inputs_that_count(const Expression& expression);

// False if the plan shows that plain text equality finds all of a join's matches.
bool is_lenient(const Join& join);

}  // namespace autoprep
