#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "run/survey.hpp"

namespace autoprep {

// Gathers a Stage from a table's batches.
class StageObserver {
 public:
  explicit StageObserver(const std::vector<ColumnSpec>& planned);

  // May run on any thread; what it returns must run in the order of the rows.
  SerialTask observe(const Table& batch);
  Stage finish() &&;

 private:
  void add_rows(const Table& batch);

  std::map<std::string, ValueType> planned_;
  Stage stage_;
};

}  // namespace autoprep
