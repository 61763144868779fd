// Which reshaping steps are candidates, before any model has judged them.

#include <catch2/catch.hpp>

#include "ops/proposing/proposal.hpp"
#include "tables.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

template <typename Op>
std::vector<Op> proposed(const std::vector<std::string>& lines, const Operation* previous = nullptr) {
  const Lexicon lexicon;
  const Catalog catalog({table_from("T", lines)}, lexicon);
  const std::vector<bool> visible{true};
  std::vector<Op> found;
  for (const Proposal& proposal : propose_reshapes({catalog, 0, visible}, previous)) {
    if (const auto* op = std::get_if<Op>(&proposal.operation)) found.push_back(*op);
  }
  return found;
}

bool any_moves(const std::vector<Unpivot>& unpivots, const std::string& column) {
  return std::ranges::any_of(unpivots, [&](const Unpivot& unpivot) { return unpivot.works_on(column); });
}

float feature_in(const FeatureRow& row, std::string_view name) {
  const auto found = std::ranges::find(row.features(), name, &FeatureRow::Feature::name);
  REQUIRE(found != row.features().end());
  return found->value;
}

}  // namespace

TEST_CASE("a column under any total word is in no proposed unpivot, whatever its numbers") {
  std::vector<std::string> labels{"Totaux", "Yhteensä", "I alt", "Total 2024", "YTD", "Average"};
  for (const auto* listed : {&total_words(), &grand_total_labels()})
    labels.insert(labels.end(), listed->begin(), listed->end());
  for (const std::string& total : labels) {
    CAPTURE(total);
    const auto unpivots = proposed<Unpivot>({"Shop,Jan,Feb,Mar," + total, "A,1,2,3,5", "B,4,5,7,9"});
    REQUIRE_FALSE(unpivots.empty());
    CHECK(unpivots.front().columns == Names{"Jan", "Feb", "Mar"});
    CHECK_FALSE(any_moves(unpivots, total));
  }
}

TEST_CASE("a last column under another name is left out only if it is the sum of the others") {
  const auto with_last = [](const std::string& first, const std::string& second) {
    return proposed<Unpivot>({"Shop,Jan,Feb,Mar,Whole", "A,1,2,3," + first, "B,4,5,7," + second});
  };
  CHECK(with_last("6", "16").front().columns == Names{"Jan", "Feb", "Mar"});
  CHECK(with_last("5", "9").front().columns == Names{"Jan", "Feb", "Mar", "Whole"});
}

TEST_CASE("Average between other grades is a grade") {
  CHECK(any_moves(proposed<Unpivot>({"Shop,Poor,Average,Good", "A,1,2,4", "B,4,5,7"}), "Average"));
}

TEST_CASE("a pivot is proposed where names and values fill each cell once") {
  std::vector<std::string> lines{"Shop,Measure,Amount", "A,Budget,900", "A,Staff,7", "B,Budget,650", "B,Staff,4"};
  CHECK(proposed<Pivot>(lines) == std::vector{Pivot{"Measure", "Amount"}});

  SECTION("but not where two values would meet") { lines.emplace_back("B,Staff,5"); }
  SECTION("nor where the table would stay as long") {
    lines = {"Shop,Measure,Amount", "A,Budget,900", "B,Staff,7", "C,Budget,650", "D,Staff,4"};
  }
  SECTION("nor where nothing shows that the names are different measures") {
    lines = {"Shop,Town,Amount", "A,Ely,900", "A,York,700", "B,Ely,650", "B,York,840"};
  }
  SECTION("nor by a column with a blank name") { lines.emplace_back(",,5"); }
  CHECK(proposed<Pivot>(lines).empty());
}

TEST_CASE("a transpose is proposed for a short table whose first column could be a header") {
  std::vector<std::string> lines{"Code,NOR,QUA", "Branch,North,Quay", "Opened,1962,1988"};
  CHECK(proposed<Transpose>(lines).size() == 1);

  SECTION("but not where that column repeats itself") { lines.insert(lines.end(), 5, "Opened,1,2"); }
  SECTION("nor for a table of two columns") { lines = {"Code,NOR", "Branch,North", "Opened,1962"}; }
  SECTION("nor for a long table") {
    for (int row = 0; row < 400; ++row) lines.push_back("Row " + std::to_string(row) + ",1,2");
  }
  CHECK(proposed<Transpose>(lines).empty());
}

TEST_CASE("a table of one record is never transposed") {
  CHECK(proposed<Transpose>({"Code,Name,Note", "A.B,Bicycles,In use"}).empty());
}

TEST_CASE("a fill down is proposed for labels that open the table, and never for amounts") {
  std::vector<std::string> lines{"Shop,Item,Price", "A,Nut,1.5", ",Bolt,", "B,Nut,2.5", ",Rope,"};
  CHECK(proposed<FillDown>(lines) == std::vector{FillDown{{"Shop"}}});
  lines[1] = ",Nut,1.5";
  CHECK(proposed<FillDown>(lines).empty());
}

TEST_CASE("subtitles are proposed for rows that hold one label and nothing else") {
  const auto found =
      proposed<Subtitles>({"Item,Units,Price", "A,,", "Nut,1,2", "Bolt,3,4", "B,,", "Nut,5,6", "Rope,7,8"});
  REQUIRE_FALSE(found.empty());
  CHECK(found.front().columns == Names{"Item"});
  CHECK(proposed<Subtitles>({"Item,Units,Price", "Nut,1,", "Bolt,,4", "Rope,7,8"}).empty());
}

TEST_CASE("groups are proposed where the names form a grid of labels and measures") {
  const auto found = proposed<UnpivotGroups>({"Shop,Jan Plan,Jan Done,Feb Plan,Feb Done", "A,1,2,4,9", "B,5,7,6,3"});
  REQUIRE_FALSE(found.empty());
  CHECK(found.front().value_columns == Names{"Plan", "Done"});
  CHECK(proposed<UnpivotGroups>({"Shop,Sales Q1,Sales Q2,Sales Q3,Sales Q4", "A,1,2,4,9", "B,5,7,6,3"}).empty());
}

TEST_CASE("a list is split in place, unless that would multiply an amount") {
  const auto into = [](const std::string& name, const std::string& first, const std::string& second) {
    const auto found =
        proposed<SplitRows>({"Book,Genres," + name, "B1,Crime;Verse," + first, "B2,Verse;Travel," + second});
    REQUIRE(found.size() == 1);
    return found.front().into;
  };
  CHECK(into("Shelf", "top", "low").empty());
  CHECK(into("Price", "9.5", "12.25") == "T Genres");
}

TEST_CASE("a transpose comes first or not at all, and no operator follows itself") {
  const std::vector<std::string> lines{"Shop,2023,2024", "A,1,2", "B,3,5"};
  const Operation unpivot = Unpivot{};
  const Operation pivot = Pivot{};
  CHECK_FALSE(proposed<Transpose>(lines).empty());
  CHECK(proposed<Transpose>(lines, &pivot).empty());
  CHECK_FALSE(proposed<Unpivot>(lines, &pivot).empty());
  CHECK(proposed<Unpivot>(lines, &unpivot).empty());
}

TEST_CASE("a proposal's global features follow the context, and its others stay") {
  const Lexicon lexicon;
  const Catalog catalog({table_from("Sales", {"Shop,2023,2024", "A,1,2", "B,3,5"}),
                         table_from("Years", {"Year,Days", "2023,365", "2024,366"})},
                        lexicon);
  const std::vector<bool> alone{true, false};
  const std::vector<bool> together{true, true};
  const std::vector<Proposal> proposals = propose_reshapes({catalog, 0, alone}, nullptr);
  const FeatureRow before = feature_rows(proposals, {catalog, 0, alone}).at(0);
  const FeatureRow after = feature_rows(proposals, {catalog, 0, together}).at(0);
  CHECK(feature_in(before, "global_headers_as_values") == 0);
  CHECK(feature_in(after, "global_headers_as_values") == 1);
  CHECK(feature_in(before, "year_names") == 1);
  CHECK(feature_in(after, "year_names") == 1);
}

}  // namespace autoprep
