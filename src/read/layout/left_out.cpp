#include "read/layout/left_out.hpp"

#include <array>
#include <string_view>

#include "base/phrases.hpp"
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

constexpr std::array<TallyWording, 14> kTallyWordings{{
    {&LeftOut::titles, "Left out", "title row", "; --header-row sets where the table starts"},
    {&LeftOut::blank, "Left out", "blank row", ""},
    {&LeftOut::repeated_headers, "Left out", "repeated header row", ""},
    {&LeftOut::describing_headers, "Left out", "extra header row", ""},
    {&LeftOut::rule_lines, "Left out", "rule line", ""},
    {&LeftOut::comment_lines, "Left out", "comment line", ""},
    {&LeftOut::proven_totals, "Left out", "sum row", "; the numbers add up those of other rows"},
    {&LeftOut::subtotals, "Left out", "subtotal row", ""},
    {&LeftOut::totals, "Left out", "total row", ""},
    {&LeftOut::footnotes, "Left out", "footnote row", ""},
    {&LeftOut::between_tables, "Left out", "heading or note row", "; the next table starts there"},
    {&LeftOut::kept_sums, "Kept as data", "possible sum row",
     "; the numbers add up those of other rows, so a sum may count them twice"},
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

std::string left_out_in_brief(const std::vector<std::string>& notes) {
  constexpr std::string_view kOpening = "Left out ";
  std::vector<std::string> kinds;
  for (const std::string& note : notes) {
    if (!note.starts_with(kOpening)) continue;
    std::string kind = note.substr(kOpening.size(), note.find_first_of(":.") - kOpening.size());
    if (kind.find(" blank ") == std::string::npos) kinds.push_back(std::move(kind));
  }
  return kinds.empty() ? "" : "left out " + listed_with_and(kinds);
}

}  // namespace autoprep
