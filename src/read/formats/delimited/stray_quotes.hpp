#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "read/formats/delimited/rewriter.hpp"
#include "read/source/dialect.hpp"

namespace autoprep {

// Makes text of an opening quote that would swallow cells or rows, if the rows are even without it. All else, such as
// the open quote of a file that is cut off, is passed on as it is.
class StrayQuoteRewriter : public Rewriter {
 public:
  explicit StrayQuoteRewriter(Dialect dialect) : dialect_(std::move(dialect)) {}

  void rewrite(LineReader& lines, std::string& text) override;
  std::uint64_t count() const { return count_; }
  // From 1.
  std::uint64_t first_stray_line() const { return first_stray_line_; }

 private:
  Dialect dialect_;
  std::size_t width_ = 0;  // Of the last row that wasn't blank.
  std::uint64_t count_ = 0;
  std::uint64_t first_stray_line_ = 0;
};

}  // namespace autoprep
