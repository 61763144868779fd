#include "predict/exact_keys.hpp"

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "run/run.hpp"
#include "run/survey_tally.hpp"

namespace autoprep {
namespace {

struct KeyCounts {
  bool repeats = false;
  std::map<std::string, std::uint64_t> blank_rows;  // By part.
};

class KeyCounter {
 public:
  KeyCounter(const std::filesystem::path& root, const Plan& plan) : root_(root), plan_(plan) {}

  // Nothing if the plan has seen every row, or the rows can't be had, which `check` then explains.
  const std::optional<KeyCounts>& of(const JoinEnd& end) {
    const std::vector<const TablePlan*> parts = parts_with(end.table);
    const auto [known, is_new] = known_.try_emplace({parts, end.columns});
    if (!is_new || std::ranges::none_of(parts, &TablePlan::sampled)) return known->second;
    try {
      known->second = count(parts, end.columns);
    } catch (const InputError&) {
      known->second.reset();
    }
    return known->second;
  }

 private:
  // A table, or all the parts of its append.
  std::vector<const TablePlan*> parts_with(const std::string& name) const {
    const auto append = std::ranges::find_if(
        plan_.appends, [&](const Append& each) { return std::ranges::count(each.tables, name) > 0; });
    std::vector<const TablePlan*> parts;
    for (const TablePlan& table : plan_.tables) {
      if (append == plan_.appends.end() ? table.name == name : std::ranges::count(append->tables, table.name) > 0)
        parts.push_back(&table);
    }
    return parts;
  }

  KeyCounts count(const std::vector<const TablePlan*>& parts, const Names& columns) const {
    DistinctKeys distinct;
    KeyCounts counts;
    for (const TablePlan* part : parts) {
      const std::uint64_t before = distinct.blank_rows();
      run_table(root_, *part, [&](const Table& batch) -> SerialTask {
        return [&distinct, keys = BatchKeys(batch, columns)] { distinct.add(keys); };
      });
      counts.blank_rows[part->name] = distinct.blank_rows() - before;
    }
    counts.repeats = distinct.repeats().rows > 0;
    return counts;
  }

  const std::filesystem::path& root_;
  const Plan& plan_;
  std::map<std::pair<std::vector<const TablePlan*>, Names>, std::optional<KeyCounts>> known_;
};

}  // namespace

void count_keys_exactly(const std::filesystem::path& root, Plan& plan) {
  KeyCounter counter(root, plan);
  for (Join& join : plan.joins) {
    if (join.cardinality == Cardinality::many_to_many) continue;
    if (const std::optional<KeyCounts>& keys = counter.of(join.to)) {
      join.evidence.blank_keys = keys->blank_rows.at(join.to.table);
      if (keys->repeats) join.cardinality = Cardinality::many_to_many;
    }
    if (join.cardinality != Cardinality::one_to_one) continue;
    const std::optional<KeyCounts>& referring = counter.of(join.from);
    if (referring && referring->repeats) join.cardinality = Cardinality::many_to_one;
  }
}

}  // namespace autoprep
