#include "run/survey.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "run/run.hpp"
#include "run/survey_stage.hpp"

namespace autoprep {
namespace {

bool batch_holds(const Table& batch, const JoinEnd& end) {
  return std::ranges::all_of(end.columns, [&](const std::string& name) { return batch.find(name).has_value(); });
}

// One task that runs several in turn.
SerialTask in_turn(std::vector<SerialTask> tasks) {
  return [all = std::move(tasks)] {
    for (const SerialTask& task : all) task();
  };
}

// Key sides are read first, so that a referring table can be matched while it streams by. Only a table in a cycle of
// joins is read once more.
class Surveyor {
 public:
  Surveyor(const std::filesystem::path& root, const Plan& plan) : root_(root), plan_(plan) {
    survey_.tables.resize(plan.tables.size());
    survey_.joins.resize(plan.joins.size());
    for (std::size_t i = 0; i < plan.tables.size(); ++i) numbers_[plan.tables[i].name] = i;
    for (const Join& join : plan.joins) {
      indexes_[join.to.table][join.to.columns];
      if (join.cardinality == Cardinality::one_to_one) indexes_[join.from.table][join.from.columns];
    }
  }

  Survey run() && {
    for (const TablePlan& table : plan_.tables) visit(table.name);
    for (const TablePlan& table : plan_.tables) {
      const std::vector<std::size_t> late = countable_joins(table.name);
      if (late.empty() || !has_result(table.name)) continue;
      for (std::size_t i = 0; i < parts_of(table).size(); ++i) {
        run_table(root_, parts_of(table)[i], [&](const Table& batch) {
          return match_keys(table.append ? rows_of_whole(*table.append, i, batch) : batch, late);
        });
      }
    }
    for (std::size_t i = 0; i < plan_.joins.size(); ++i) conclude(plan_.joins[i], survey_.joins[i]);
    return std::move(survey_);
  }

 private:
  void visit(const std::string& name) {
    if (!visited_.insert(name).second) return;
    for (const Join& join : plan_.joins) {
      if (join.from.table == name) visit(join.to.table);
    }
    const TablePlan& table = plan_.tables[numbers_.at(name)];
    TableSurvey& survey = survey_.tables[numbers_.at(name)];
    const std::vector<std::size_t> joins = countable_joins(name);
    const auto count_keys = [&, &indexes = indexes_[name]](const Table& batch) {
      return in_turn({index_keys(batch, indexes), match_keys(batch, joins)});
    };
    if (table.append) {
      survey_parts(table, *table.append, count_keys, survey);
    } else {
      try_to_survey(table, count_keys, survey);
    }
  }

  using OnResult = std::function<SerialTask(const Table&)>;

  void survey_parts(const TablePlan& table, const Append& append, const OnResult& count_keys,
                    TableSurvey& survey) const {
    StageObserver result({});
    std::uint64_t rows = 0;
    for (std::size_t i = 0; i < table.parts.size(); ++i) {
      const auto take = [&](const Table& batch) {
        const Table of_whole = rows_of_whole(append, i, batch);
        return in_turn({result.observe(of_whole), count_keys(of_whole)});
      };
      TableSurvey& part = survey.parts.emplace_back();
      try_to_survey(table.parts[i], take, part);
      if (!survey.read) survey.read = part.read;
      if (part.read) rows += part.read->rows;
      if (survey.error.empty()) survey.error = part.error;
    }
    if (survey.read) survey.read->rows = rows;
    if (survey.error.empty()) survey.result = std::move(result).finish();
  }

  void try_to_survey(const TablePlan& table, const OnResult& count_keys, TableSurvey& survey) const {
    try {
      survey_table(table, count_keys, survey);
    } catch (const InputError& error) {
      std::error_code ignored;
      survey.error = error.what();
      survey.gone =
          std::filesystem::status(root_ / table.source.path, ignored).type() == std::filesystem::file_type::not_found;
    }
  }

  // A table with steps is read twice, so that its columns are known even where a step fails.
  void survey_table(const TablePlan& table, const OnResult& count_keys, TableSurvey& survey) const {
    StageObserver read(table.columns);
    Table first_rows;
    const StreamSummary summary = stream_table(root_, table.name, table.source, table.columns, [&](const Table& batch) {
      if (table.steps.empty()) return in_turn({read.observe(batch), count_keys(batch)});
      const auto keep_first = [&first_rows, batch] {
        if (first_rows.rows() == 0) first_rows = batch;
      };
      return in_turn({read.observe(batch), keep_first});
    });
    survey.totals = changed_totals(first_rows, table);
    survey.read = std::move(read).finish();
    survey.notes = summary.notes;
    survey.changes = summary.changes;
    // The reader knows best: 1.5 looks plain, and yet doesn't fit a column with a decimal comma.
    for (std::size_t i = 0; i < summary.columns.size(); ++i) {
      const std::string& name = summary.columns[i].name;
      if (summary.misfits[i] > 0) survey.read->misfits[name].rows = summary.misfits[i];
    }
    if (table.steps.empty()) {
      survey.result = survey.read;
      return;
    }
    StageObserver result(result_columns(table));
    run_table(root_, table, [&](const Table& batch) { return in_turn({result.observe(batch), count_keys(batch)}); });
    survey.result = std::move(result).finish();
  }

  bool has_result(const std::string& table) const { return survey_.tables[numbers_.at(table)].result.has_value(); }

  bool is_surveyed(const JoinEnd& end) const {
    const auto& result = survey_.tables[numbers_.at(end.table)].result;
    return result && std::ranges::all_of(
                         end.columns, [&](const auto& name) { return std::ranges::count(result->columns, name) > 0; });
  }

  // The joins from a table that are not counted yet and whose keys are known.
  std::vector<std::size_t> countable_joins(const std::string& table) {
    std::vector<std::size_t> joins;
    for (std::size_t i = 0; i < plan_.joins.size(); ++i) {
      if (survey_.joins[i] || plan_.joins[i].from.table != table || !is_surveyed(plan_.joins[i].to)) continue;
      survey_.joins[i].emplace();
      joins.push_back(i);
    }
    return joins;
  }

  const DistinctKeys& index_of(const JoinEnd& end) const { return indexes_.at(end.table).at(end.columns); }

  static SerialTask index_keys(const Table& batch, std::map<std::vector<std::string>, DistinctKeys>& indexes) {
    std::vector<SerialTask> tasks;
    for (auto& entry : indexes) {
      if (!batch_holds(batch, {batch.name, entry.first})) continue;
      tasks.emplace_back([&index = entry.second, keys = BatchKeys(batch, entry.first)] { index.add(keys); });
    }
    return in_turn(std::move(tasks));
  }

  SerialTask match_keys(const Table& batch, const std::vector<std::size_t>& joins) {
    std::vector<SerialTask> tasks;
    for (const std::size_t number : joins) {
      const Join& join = plan_.joins[number];
      if (!batch_holds(batch, join.from)) continue;
      const BatchKeys keys(batch, join.from.columns);
      const DistinctKeys& index = index_of(join.to);
      std::uint64_t keyed = 0;
      OddRows unmatched;
      for (std::size_t row = 0; row < batch.rows(); ++row) {
        if (keys.hashes()[row] == kMissingKey) continue;
        ++keyed;
        if (!index.contains(keys.hashes()[row])) keys.count_row(row, unmatched);
      }
      tasks.emplace_back([&counts = *survey_.joins[number], keyed, blank = batch.rows() - keyed, unmatched] {
        counts.evidence.rows += keyed;
        counts.evidence.blank = counts.evidence.blank.value_or(0) + blank;
        counts.evidence.matched += keyed - unmatched.rows;
        counts.unmatched.add(unmatched);
      });
    }
    return in_turn(std::move(tasks));
  }

  void conclude(const Join& join, std::optional<JoinSurvey>& counts) const {
    if (!is_surveyed(join.from)) counts.reset();
    if (!counts) return;
    counts->evidence.blank_keys = index_of(join.to).blank_rows();
    if (join.cardinality != Cardinality::many_to_many) counts->repeats_to = index_of(join.to).repeats();
    if (join.cardinality == Cardinality::one_to_one) counts->repeats_from = index_of(join.from).repeats();
  }

  const std::filesystem::path& root_;
  const Plan& plan_;
  std::map<std::string, std::size_t> numbers_;
  std::set<std::string> visited_;
  std::map<std::string, std::map<std::vector<std::string>, DistinctKeys>> indexes_;  // By table and columns.
  Survey survey_;
};

}  // namespace

Survey survey_project(const std::filesystem::path& root, const Plan& plan) { return Surveyor(root, plan).run(); }

}  // namespace autoprep
