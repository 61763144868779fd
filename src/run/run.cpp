#include "run/run.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "ops/append/parts.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kCellsInSlice = std::size_t{1} << 18;

Table run_steps(Table table, std::span<const Step> steps) {
  for (const Step& step : steps) table = run_step(table, step);
  return table;
}

// Puts a table's batches together, for the steps that need all its rows.
class BatchCollector {
 public:
  explicit BatchCollector(const TablePlan& table) : table_(table) {}

  void add(const Table& batch) {
    if (specs_.empty()) specs_ = batch.specs();
    builders_.resize(specs_.size());
    rows_ += batch.rows();
    if (rows_ > limits::kReshapedCells) {
      throw InputError(table_.source.path + ": more than " + counted(limits::kReshapedCells, "row") +
                       ", the limit for a pivot or transpose. Split the table, or use `autoprep export`.");
    }
    for (std::size_t i = 0; i < builders_.size(); ++i) {
      const Column& column = batch.columns[i];
      std::vector<Code> recoded(column.dictionary().size(), kMissing);
      for (const Code code : column.codes()) {
        if (recoded[code] == kMissing) recoded[code] = builders_[i].intern(column.dictionary()[code]);
        builders_[i].add_code(recoded[code]);
      }
    }
  }

  Table finish() && {
    Table whole{table_.name};
    for (std::size_t i = 0; i < specs_.size(); ++i) whole.columns.push_back(std::move(builders_[i]).finish(specs_[i]));
    builders_.clear();
    return whole;
  }

 private:
  const TablePlan& table_;
  std::vector<ColumnSpec> specs_;
  std::vector<ColumnBuilder> builders_;
  std::size_t rows_ = 0;
};

void hand_over_in_slices(const Table& table, const std::function<SerialTask(Table)>& on_batch) {
  const std::size_t slice_rows = 1 + kCellsInSlice / (1 + table.columns.size());
  std::size_t next = 0;
  ordered_pipeline([&]() -> ParallelTask {
    if (next > 0 && next >= table.rows()) return {};
    const std::size_t first = std::exchange(next, next + slice_rows);
    return [&, first] {
      std::vector<std::uint32_t> rows(std::min(slice_rows, table.rows() - first));
      std::iota(rows.begin(), rows.end(), first);
      return on_batch(table.take(rows));
    };
  });
}

}  // namespace

StreamSummary run_table(const std::filesystem::path& root, const TablePlan& table,
                        const std::function<SerialTask(Table)>& on_batch,
                        const std::function<void(const Table&)>& inspect) {
  const auto first_whole =
      std::ranges::find_if(table.steps, [](const Step& step) { return !info_of(step.operation).batchwise; });
  const auto first_ordered = std::find_if(table.steps.begin(), first_whole,
                                          [](const Step& step) { return info_of(step.operation).needs_order.value; });
  const std::span<const Step> batch_steps(table.steps.begin(), first_ordered);
  const std::span<const Step> ordered_steps(first_ordered, first_whole);
  const std::span<const Step> whole_steps(first_whole, table.steps.end());
  BatchCollector collector(table);
  std::vector<Carried> carried(ordered_steps.size());
  const auto go_on_in_order = [&](Table rows) {
    for (std::size_t i = 0; i < ordered_steps.size(); ++i) rows = run_step(rows, ordered_steps[i], carried[i]);
    if (!whole_steps.empty()) return collector.add(rows);
    if (const SerialTask rest = on_batch(std::move(rows))) rest();
  };
  StreamSummary summary = stream_table(root, table.name, table.source, table.columns, [&](Table batch) -> SerialTask {
    if (inspect) inspect(batch);
    batch = run_steps(std::move(batch), batch_steps);
    if (first_ordered == table.steps.end()) return on_batch(std::move(batch));
    return [&go_on_in_order, rows = std::move(batch)] { go_on_in_order(rows); };
  });
  if (!whole_steps.empty()) hand_over_in_slices(run_steps(std::move(collector).finish(), whole_steps), on_batch);
  return summary;
}

Table rows_of_whole(const Append& append, std::size_t part, const Table& rows) {
  return conformed(rows, append.columns, append.label_column, append.labels[part]);
}

Names columns_left_out(const Append& append, Names columns) {
  const Names known = names_of(append.columns);
  std::erase_if(columns, [&](const std::string& name) { return find_in_any_case(known, name).has_value(); });
  return columns;
}

ColumnChanges column_changes(const TablePlan& table) {
  const Names planned = names_of(table.columns);
  for (const Step& step : table.steps) {
    if (ColumnChanges changes = on_column_changes(step.operation, planned); !changes.new_column.empty()) return changes;
  }
  return {};
}

std::string output_file_name(const std::string& table_name) { return safe_file_name(table_name) + ".csv"; }

}  // namespace autoprep
