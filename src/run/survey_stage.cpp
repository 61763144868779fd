#include "run/survey_stage.hpp"

#include <algorithm>

namespace autoprep {

StageObserver::StageObserver(const std::vector<ColumnSpec>& planned) {
  for (const ColumnSpec& column : planned) planned_[column.name] = column.format.type;
}

SerialTask StageObserver::observe(const Table& batch) {
  Stage part;
  for (const Column& column : batch.columns) {
    const auto planned = planned_.find(column.name());
    if (planned == planned_.end()) continue;
    if (planned->second != ValueType::text) {
      OddRows misfits = tally_misfits(column, planned->second);
      if (misfits.rows > 0) part.misfits[column.name()] = std::move(misfits);
    } else if (std::ranges::any_of(column.codes(), [](Code code) { return code != kMissing; })) {
      part.narrowed[column.name()] = infer_format(column).type;
    }
  }
  return [this, batch, found = std::move(part)] {
    add_rows(batch);
    for (const auto& [name, misfits] : found.misfits) stage_.misfits[name].add(misfits);
    for (const auto& [name, type] : found.narrowed) {
      ValueType& so_far = stage_.narrowed.emplace(name, type).first->second;
      so_far = covering_type(so_far, type);
    }
  };
}

void StageObserver::add_rows(const Table& batch) {
  constexpr std::size_t kHeadRows = 6;
  if (stage_.columns.empty()) stage_.columns = batch.column_names();
  stage_.rows += batch.rows();
  for (std::size_t row = 0; row < batch.rows() && stage_.head.size() < kHeadRows; ++row) {
    auto& cells = stage_.head.emplace_back();
    for (const Column& column : batch.columns) cells.push_back(cut_short(column[row]));
  }
}

Stage StageObserver::finish() && {
  std::erase_if(stage_.narrowed, [](const auto& entry) { return entry.second == ValueType::text; });
  return std::move(stage_);
}

}  // namespace autoprep
