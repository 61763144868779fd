#include "read/layout/left_out.hpp"

#include <array>
#include <string_view>

#include "read/grid/cells.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kShownRuns = 20;

struct TallyWording {
  RowTally LeftOut::*tally;
  std::string_view verb;
  std::string_view noun;
  std::string_view ending;
};

constexpr std::array<TallyWording, 8> kTallyWordings{{
    {&LeftOut::titles, "Left out", "title row", "; --header-row sets where the table starts"},
    {&LeftOut::blank, "Left out", "blank row", ""},
    {&LeftOut::repeated_headers, "Left out", "repeated header row", ""},
    {&LeftOut::subtotals, "Left out", "subtotal row", ""},
    {&LeftOut::totals, "Left out", "total row", ""},
    {&LeftOut::footnotes, "Left out", "footnote row", ""},
    {&LeftOut::kept_totals, "Kept as data", "possible total row",
     "; \"total_row\": true in the plan's source drops a last one"},
    {&LeftOut::kept_footnotes, "Kept as data", "possible footnote row",
     "; \"footnotes\": true in the plan's source drops them"},
}};

}  // namespace

void RowTally::add(const Block& block, std::size_t row, bool labelled) {
  ++count_;
  Run run{block.first_row + row, block.first_row + row};
  if (labelled && runs_.size() < kShownRuns) {
    run.label = excerpt(leading_cell(block.rows, row));
  }
  add_run(std::move(run));
}

void RowTally::add(const RowTally& later) {
  count_ += later.count_;
  for (const Run& run : later.runs_) add_run(run);
}

void RowTally::add_run(Run run) {
  if (!runs_.empty() && run.label.empty() && runs_.back().label.empty() && runs_.back().last + 1 == run.first) {
    runs_.back().last = run.last;
  } else if (runs_.size() < kShownRuns) {
    runs_.push_back(std::move(run));
  }
}

std::string RowTally::places() const {
  std::vector<std::string> parts;
  std::uint64_t shown = 0;
  for (const Run& run : runs_) {
    std::string& part = parts.emplace_back(std::to_string(run.first + 1));
    if (run.last > run.first) part += "-" + std::to_string(run.last + 1);
    if (!run.label.empty()) part += " (" + run.label + ")";
    shown += run.last - run.first + 1;
  }
  return (count_ == 1 ? "row " : "rows ") + join_texts(parts, ", ") +
         (shown < count_ ? " and " + with_commas(count_ - shown) + " more" : "");
}

void LeftOut::add(const LeftOut& later) {
  for (const TallyWording& wording : kTallyWordings) (this->*wording.tally).add(later.*wording.tally);
}

std::vector<std::string> LeftOut::notes() const {
  std::vector<std::string> result;
  for (const TallyWording& wording : kTallyWordings) {
    const RowTally& tally = this->*wording.tally;
    if (tally.count() == 0) continue;
    result.push_back(std::string(wording.verb) + " " + counted(tally.count(), wording.noun) + ": " + tally.places() +
                     std::string(wording.ending) + ".");
  }
  return result;
}

}  // namespace autoprep
