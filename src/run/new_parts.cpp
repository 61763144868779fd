#include "run/new_parts.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ops/append/parts.hpp"
#include "plan/describe.hpp"
#include "read/formats/formats.hpp"
#include "read/io/file_names.hpp"
#include "run/run.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

const TablePlan& planned_table(const Plan& plan, const std::string& name) {
  return *std::ranges::find(plan.tables, name, &TablePlan::name);
}

// Sorted, and relative to the root.
std::vector<std::string> paths_that_fit(const std::filesystem::path& root, const std::string& pattern) {
  std::vector<std::string> paths{""};
  for (const std::string_view step : split_at(pattern, "/")) {
    std::vector<std::string> longer;
    for (const std::string& folder : paths) {
      std::error_code ignored;
      for (const auto& entry : std::filesystem::directory_iterator(root / folder, ignored)) {
        const std::string name = entry.path().filename().string();
        if (name.starts_with('.') || name.starts_with("~$") || !match_name(step, name)) continue;
        longer.push_back(folder.empty() ? name : join_texts({folder, name}, "/"));
      }
    }
    paths = std::move(longer);
  }
  std::ranges::sort(paths);
  return paths;
}

// A file that can't be listed is taken as the others are, so that reading it gives the error.
std::vector<Source> sources_in(const std::filesystem::path& root, const Source& like, const PartPattern& pattern) {
  std::vector<Source> sources;
  try {
    for (const Part& part :
         pattern.part.empty() ? std::vector<Part>() : format_named(like.format).list(root / like.path).parts) {
      Source source = like;
      source.sheet = part.sheet;
      source.table = part.table;
      if (match_name(pattern.part, place_of(source).part)) sources.push_back(std::move(source));
    }
  } catch (const InputError&) {
    sources.clear();
  }
  if (sources.empty()) sources.push_back(like);
  return sources;
}

// Nothing if it can't be read.
std::optional<std::vector<ColumnSpec>> todays_columns(const std::filesystem::path& root, const TablePlan& table) {
  struct Header {
    std::vector<ColumnSpec> columns;
  };
  try {
    stream_table(root, table.name, table.source, table.columns,
                 [](const Table& batch) -> SerialTask { return [specs = batch.specs()] { throw Header{specs}; }; });
  } catch (const Header& header) {
    return header.columns;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// What the planned parts say about the next one.
class PartModel {
 public:
  PartModel(const Plan& plan, const Append& append)
      : append_(append), last_(planned_table(plan, append.tables.back())), required_(last_.columns) {
    const ColumnChanges changes = column_changes(last_);
    const auto suits_whole = [&](const ColumnSpec& column) {
      const auto at = find_in_any_case(names_of(append.columns), column.name);
      return !at || append.columns[*at].format.type == column.format.type;
    };
    for (const std::string& name : append.tables) {
      const TablePlan& part = planned_table(plan, name);
      const Names own = names_of(part.columns);
      std::erase_if(required_, [&](const ColumnSpec& column) {
        return changes.may_come_and_go(column.name) || !find_in_any_case(own, column.name);
      });
      for (const ColumnSpec& column : part.columns) {
        const auto known = std::ranges::find(known_, column.name, &ColumnSpec::name);
        if (known == known_.end()) {
          known_.push_back(column);
        } else if (suits_whole(column)) {
          *known = column;
        }
      }
    }
  }

  // Nothing for a table that is plainly no part: one with other columns, or the whole as `apply` wrote it.
  std::optional<TablePlan> plan_for(const std::filesystem::path& root, const NewPart& found, std::string name) const {
    TablePlan part{.name = std::move(name), .source = found.source, .columns = known_};
    part.columns = todays_columns(root, part).value_or(last_.columns);
    const Names own = names_of(part.columns);
    for (const ColumnSpec& column : required_) {
      if (!find_in_any_case(own, column.name)) part.columns.push_back(column);
    }
    const bool is_other =
        2 * (part.columns.size() - own.size()) > required_.size() || find_in_any_case(own, append_.label_column);
    if (is_other && !append_.pattern.value().numbered) return std::nullopt;
    std::vector<ColumnSpec> model = last_.columns;
    for (const Step& step : last_.steps) {
      Step same = step;
      if (derives_label(step, append_))
        same.operation = Derive{append_.label_column, Expression::constant(found.label)};
      if (auto fitted = fit_to_part(same.operation, names_of(model), names_of(result_columns(part)))) {
        same.operation = std::move(*fitted);
        part.steps.push_back(std::move(same));
      }
      model = columns_after(model, step);
    }
    return part;
  }

 private:
  Append append_;
  TablePlan last_;
  std::vector<ColumnSpec> required_;  // Those that every part has.
  std::vector<ColumnSpec> known_;
};

// In the order of the paths, as an engine lists them.
void add_new_part(TablePlan part, const std::string& label, Append& append, Plan& plan) {
  const auto is_later = [&](const std::string& name) {
    return planned_table(plan, name).source.path > part.source.path;
  };
  const auto at = std::ranges::find_if(append.tables, is_later) - append.tables.begin();
  append.tables.insert(append.tables.begin() + at, part.name);
  append.labels.insert(append.labels.begin() + at, label);
  append.remarks.push_back("the new part " + describe_place(part.source) + " is taken in, as " + in_quotes(label));
  for (const ColumnSpec& column : append.columns.empty() ? std::vector<ColumnSpec>() : result_columns(part)) {
    if (find_in_any_case(names_of(append.columns), column.name)) continue;
    append.columns.push_back({column.name, {.type = column.format.type}});
    append.remarks.back() += ", with the new column " + in_quotes(column.name);
  }
  plan.tables.push_back(std::move(part));
}

// As a browser, a file manager or Excel names one: "June (1)", "June - Copy", "June copy 2".
bool names_a_copy(std::string_view label, std::string_view original) {
  if (label.size() <= original.size() || !label.starts_with(original)) return false;
  const std::string_view rest = trim(label.substr(original.size()));
  return (rest.starts_with('(') && rest.ends_with(')') && rest.size() == 3 && is_digit(rest[1])) ||
         has_one_of(split_words(rest), " copy kopie copie copia ");
}

// They are taken in all the same, as the exports' patterns do.
Names copies_among_new(const Append& append, const Names& planned_labels) {
  Names faults;
  for (const std::string& label : names_without(append.labels, planned_labels)) {
    const auto original =
        std::ranges::find_if(append.labels, [&](const std::string& other) { return names_a_copy(label, other); });
    if (original == append.labels.end()) continue;
    faults.push_back("the new part " + in_quotes(label) + " is named as a copy of " + in_quotes(*original) +
                     ", whose rows would then count twice. Remove one of them, or predict again");
  }
  return faults;
}

}  // namespace

std::vector<NewPart> find_new_parts(const std::filesystem::path& root, const Plan& plan, const Append& append) {
  if (!append.pattern) return {};
  const PartPattern& pattern = *append.pattern;
  Source like = planned_table(plan, append.tables.back()).source;
  like.notes.clear();
  for (const std::string& name : append.tables) {
    like.layout.total_row = like.layout.total_row || planned_table(plan, name).source.layout.total_row;
    like.layout.subtotals = like.layout.subtotals || planned_table(plan, name).source.layout.subtotals;
  }
  std::set<std::string> labels(append.labels.begin(), append.labels.end());
  labels.insert(pattern.except.begin(), pattern.except.end());
  std::set<std::pair<std::string, std::string>> planned;
  for (const TablePlan& table : plan.tables)
    planned.insert({{table.source.path, place_of(table.source).part}, {table.source.path, ""}});
  std::vector<NewPart> found;
  for (std::string& path : paths_that_fit(root, pattern.path)) {
    if (pattern.part.find('*') == std::string::npos && planned.contains({path, pattern.part})) continue;
    like.path = std::move(path);
    for (Source& source : sources_in(root, like, pattern)) {
      const Place place = place_of(source);
      const std::optional<std::string> label = pattern.label_of(place);
      if (label && !planned.contains({place.path, place.part}) && !labels.contains(*label))
        found.push_back({std::move(source), *label});
    }
  }
  return found;
}

Plan with_new_parts(Plan plan, const std::filesystem::path& root, const std::filesystem::path& outputs) {
  Names names;
  for (const TablePlan& table : plan.tables) names.push_back(table.name);
  for (const Append& append : plan.appends) names.push_back(append.name);
  for (Append& append : plan.appends) {
    const PartModel model(plan, append);
    const Names planned_labels = append.labels;
    for (const NewPart& found : find_new_parts(root, plan, append)) {
      std::error_code ignored;
      if (std::filesystem::equivalent((root / found.source.path).parent_path(), outputs, ignored) &&
          !std::filesystem::equivalent(root, outputs, ignored))
        continue;
      // Named as the last part is, with its own label.
      const Source& last = planned_table(plan, append.tables.back()).source;
      const bool goes_by_file = without_extension(last.path).filename() == append.tables.back();
      const std::string name = goes_by_file ? without_extension(found.source.path).filename().string()
                                            : replace_all(append.tables.back(), append.labels.back(), found.label);
      if (auto part = model.plan_for(root, found, names.emplace_back(unused_name(name, names)))) {
        add_new_part(std::move(*part), found.label, append, plan);
      } else {
        append.remarks.push_back(describe_place(found.source) +
                                 " is named like a part, but is passed over for its columns");
      }
    }
    append.faults = copies_among_new(append, planned_labels);
  }
  return plan;
}

}  // namespace autoprep
