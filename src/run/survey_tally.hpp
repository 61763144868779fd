#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "table/table.hpp"

// Counting over a table's batches.
namespace autoprep {

// A text cut to the length of a cell in a preview or a message.
std::string cut_short(std::string_view text);

// A number of rows, with the first few distinct values among them.
struct OddRows {
  std::uint64_t rows = 0;
  std::vector<std::string> examples;

  bool wants_examples() const;
  void add_example(const std::string& example);
  void add(const OddRows& later);
};

// The cells of a column that aren't plain values of a type.
OddRows tally_misfits(const Column& column, ValueType type);

// The keys that some columns of one batch hold, row by row.
class BatchKeys {
 public:
  BatchKeys(const Table& batch, const std::vector<std::string>& columns);

  const std::vector<KeyHash>& hashes() const { return hashes_; }
  void count_row(std::size_t row, OddRows& tally) const;

 private:
  std::vector<Column> columns_;
  std::vector<KeyHash> hashes_;
};

// The distinct keys of a whole table, in 11 to 22 bytes each.
class DistinctKeys {
 public:
  void add(const BatchKeys& keys);
  bool contains(KeyHash key) const { return slots_[slot_of(key)] != kMissingKey; }
  const OddRows& repeats() const { return repeats_; }
  std::uint64_t blank_rows() const { return blank_rows_; }

 private:
  std::size_t slot_of(KeyHash key) const;
  void grow();

  std::vector<KeyHash> slots_ = std::vector<KeyHash>(16, kMissingKey);
  std::size_t size_ = 0;
  OddRows repeats_;
  std::uint64_t blank_rows_ = 0;
};

}  // namespace autoprep
