#pragma once

#include <set>
#include <string>
#include <vector>

#include "ops/generating/truth.hpp"
#include "table/table.hpp"

namespace autoprep {

// A project to learn from: a case of the corpus, or one generated from it.
struct Example {
  std::vector<Table> tables;
  Truth truth;
  std::size_t fold = 0;
  std::set<std::string> changed{};  // The tables that the generator made or changed; none in a real case.
  bool is_variation = false;        // A part of a real table, with nothing invented.
  bool teaches_plain_joins = true;  // Not where only a key in text is new.

  bool is_real() const { return changed.empty(); }
  // A generated example teaches only what is new in it.
  bool teaches(const std::string& table) const { return is_real() || changed.contains(table); }
};

}  // namespace autoprep
