#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "table/key.hpp"
#include "table/value.hpp"

namespace autoprep {

// A cell's place in its column's dictionary.
using Code = std::uint32_t;
inline constexpr Code kMissing = 0;

// A column's texts, end to end. Code 0 is the missing value, whose text is empty.
class Dictionary {
 public:
  Code add(std::string_view text) {
    bytes_.append(text);
    ends_.push_back(bytes_.size());
    return static_cast<Code>(ends_.size() - 2);
  }
  std::string_view operator[](Code code) const { return {bytes_.data() + ends_[code], ends_[code + 1] - ends_[code]}; }
  std::size_t size() const { return ends_.size() - 1; }
  void reserve(std::size_t texts) { ends_.reserve(texts + 2); }

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_{0, 0};
};

// The keys of a whole column of which only a sample of rows is held: every key whose hash is at most `threshold`.
// All columns keep the same part of the hash range, so containment measured there is unbiased.
struct KeySketch {
  std::vector<KeyHash> hashes;  // Sorted and distinct.
  KeyHash threshold = UINT64_MAX;
  std::uint64_t rows = 0;  // Rows that hold one of these keys.
};

struct ColumnSpec {
  std::string name;
  ValueFormat format;                 // How the source spelled the values.
  std::vector<std::string> levels{};  // Of a header of several: the labels that make the name, from the top.
  std::string flags_of{};             // The source has no such column: it holds the flags after that one's numbers.

  bool operator==(const ColumnSpec&) const = default;
};

struct Profile;

// A named, dictionary-encoded column of plain values. Copies share the cells, which never change.
class Column {
 public:
  Column(ColumnSpec column_spec, std::shared_ptr<const Dictionary> dictionary, std::vector<Code> codes);
  // A column that is only there to be compared. It has no texts, so its cells must not be read.
  static Column of_keys(std::string name, std::vector<Code> codes, Profile profile);

  const std::string& name() const { return spec.name; }
  ValueType type() const { return spec.format.type; }
  std::size_t size() const { return codes().size(); }
  const std::vector<Code>& codes() const { return cells_->codes; }
  // May hold texts that no row uses.
  const Dictionary& dictionary() const { return *cells_->dictionary; }
  std::string_view operator[](std::size_t row) const { return dictionary()[codes()[row]]; }

  // The given rows, in that order.
  Column take(const std::vector<std::uint32_t>& rows) const;
  // Computed at the first call, once for all copies.
  const Profile& profile() const {
    const Profile* ready = cells_->ready.load(std::memory_order_acquire);
    return ready != nullptr ? *ready : first_profile();
  }

  ColumnSpec spec;
  // Only in a sampled table, for columns that may be keys. Set it before the first call of profile().
  std::shared_ptr<const KeySketch> sketch;
  // Likewise for the composite key of this column and all those before it.
  std::shared_ptr<const KeySketch> leading_sketch;

 private:
  struct Cells {
    std::shared_ptr<const Dictionary> dictionary;
    std::vector<Code> codes;
    std::once_flag once;
    std::shared_ptr<const Profile> profile;
    std::atomic<const Profile*> ready = nullptr;  // Asking `once` each time would cost more than most uses do.
  };
  const Profile& first_profile() const;

  std::shared_ptr<Cells> cells_;
};

// Builds a column cell by cell, storing each distinct text once. An empty text is missing.
class ColumnBuilder {
 public:
  void add(std::string_view text) { codes_.push_back(intern(text)); }
  void reserve(std::size_t rows) { codes_.reserve(rows); }
  Code intern(std::string_view text);
  void add_code(Code code) { codes_.push_back(code); }
  Column finish(ColumnSpec spec) &&;

 private:
  void grow();

  struct Slot {
    std::uint32_t hash = 0;
    Code code = kMissing;
  };
  Dictionary dictionary_;
  std::vector<Code> codes_;
  std::vector<Slot> slots_;
};

// The format that fits a column whose cells are still spelled as in their source.
ValueFormat infer_format(const Column& column, const FormatOptions& options = {});

// The column with its cells in plain form. Cells that don't fit the format stay as they are, and count in `misfits`.
Column respell(const Column& column, const ValueFormat& format, std::uint64_t* misfits = nullptr);

}  // namespace autoprep
