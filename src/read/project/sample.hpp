#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "base/parallel.hpp"
#include "read/layout/body.hpp"
#include "read/layout/frame.hpp"
#include "table/column.hpp"

namespace autoprep {

// Holds all of a table's rows, or runs of neighbouring rows that are spread evenly over it. Which rows those are
// depends on the file alone.
class RowSample {
 public:
  RowSample(const Frame& frame, bool holds_all) : frame_(frame), holds_all_(holds_all) {}

  // A RowsHandler.
  SerialTask take(const std::shared_ptr<const DataRows>& data);
  // The columns of what is held, as spelled in the source.
  std::vector<Column> raw_columns() const;

 private:
  const Frame& frame_;
  bool holds_all_;
  std::vector<std::shared_ptr<const DataRows>> runs_;
};

}  // namespace autoprep
