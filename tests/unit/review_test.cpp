// The text form of a plan, the hints' rules and the diagram's layout.

#include <catch2/catch.hpp>
#include <cstdlib>
#include <random>

#include "base/files.hpp"
#include "hints/hints.hpp"
#include "plan/describe.hpp"
#include "report/box_layout.hpp"
#include "report/text.hpp"

namespace autoprep {

TEST_CASE("the text form tells how tables are read, what happens to them and how they join") {
  TablePlan sales{.name = "Sales", .source = {.path = "in/Sales.csv"}, .rows = 1250, .sampled = true};
  sales.source.dialect.encoding = "WINDOWS-1252";
  sales.source.dialect.delimiter = ';';
  sales.source.layout.skip_rows = 2;
  sales.source.notes = {"left out the total in row 1,254"};
  sales.columns = {{"Shop"}, {"Price", {.type = ValueType::number, .decimal = ','}}};
  const Unpivot months{{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul"}, "Month", "Sold", {{"Shop", "Price"}}};
  sales.steps = {{.operation = months, .probability = 0.912, .alternatives = {{std::nullopt, 0.088}}}};
  TablePlan shops{.name = "Shops", .source = {.path = "Book.xlsx", .format = "xlsx", .sheet = "Shops"}};
  shops.steps = {{.operation = Transpose{}, .makes = {{"Shop"}, {"Town"}}, .pinned = true}};
  const TablePlan days{.name = "Days",
                       .source = {.path = "Days.csv"},
                       .rows = 1,
                       .columns = {{"Day", {.type = ValueType::date, .date_order = DateOrder::dmy, .ambiguous = true}}},
                       .alternatives = {{Pivot{"A", "B"}, 0.2}}};
  const Join join{.from = {"Sales", {"Shop"}},
                  .to = {"Shops", {"Shop"}},
                  .probability = 0.998,
                  .evidence = {5000, 4981, true},
                  .overlooks = {Leniency::padding, Leniency::letter_case},
                  .alternatives = {{{"Sales", {"Shop"}}, {"Shops", {"Town"}}, 0.1}}};
  const Plan plan{.tables = {sales, shops, days},
                  .joins = {join},
                  .search = {.mode = "precise", .solver = "kou", .depth = 2},
                  .skipped = {{"old.xls", "can't be read"}},
                  .warnings = {"two\nlines"}};
  CHECK(plan_as_text(plan) == R"(3 tables, 2 to transform, 1 join

Tables
  Sales (in/Sales.csv): 1,250 rows, 2 columns
    read: encoded as WINDOWS-1252, split at ";", header in row 3
    read: numbers with a decimal comma in "Price"
    note: left out the total in row 1,254
    note: judged from a sample of its rows
    1. unpivot "Jan", "Feb", "Mar" ... "Jul" (7 in all) into "Month" and "Sold", new columns too (91% likely)
       runner-up: no such step (9%)
  Shops (Book.xlsx, sheet "Shops"): 0 rows, 0 columns
    1. transpose, so that rows become columns (pinned by a hint)
       makes "Shop" and "Town"
  Days (Days.csv): 1 row, 1 column, left as it is
    read: dates with the day first (assumed) in "Day"
    not taken: pivot "A" into columns that hold "B" (20%)

Joins
  Sales[Shop] -> Shops[Shop]: many to one (>99% likely)
    about 4,981 of 5,000 rows find a key (estimated), overlooking outer white space and letter case
    runner-up: Sales[Shop] -> Shops[Town] (10%)
  Joined to nothing: "Days"

Skipped
  old.xls: can't be read

Warnings
  two\nlines

Search: precise mode, kou solver, depth 2; not proven optimal
)");
}

TEST_CASE("printable text can't steer a terminal") {
  CHECK(printable("Größe 年 \\") == "Größe 年 \\");
  CHECK(printable("\x1B[2J\r\t\x7F") == R"(\x1B[2J\r\t\x7F)");
  CHECK(printable("\xC2\x9B \xE2\x80\xA8 \xFF \xE2\x80") == R"(\x9B \u2028 \xFF \xE2\x80)");
}

TEST_CASE("hints of version 1 are read") {
  const Hints hints = parse_hints(read_file(AUTOPREP_SOURCE_DIR "/tests/fixtures/hints-v1/autoprep.json"), "hints");
  const Expression year = Expression::substring(Expression::split(Expression::column("Entry"), "/", 1), 2, 4);
  CHECK(hints.tables.at("Accounts").pinned == std::vector<Operation>{Pivot{"Measure", "Amount"}, Derive{"Year", year}});
  CHECK(hints.tables.at("Loans").pinned ==
        std::vector<Operation>{Unpivot{{}, "Year", "Loans", std::vector<std::string>{"Branch"}}});
  CHECK(hints.tables.at("Branches").forbidden.at(1).columns == std::vector<std::string>{"District"});
  CHECK(hints.tables.at("Years").leave_alone);
  CHECK(hints.pinned_joins.at(0).to == JoinEnd{"Years", {"Year"}});
  CHECK(hints.forbidden_joins.at(0).to == JoinEnd{"Accounts", {}});
  CHECK(hints.files.at("Years.csv").header_row == 1U);
  CHECK(hints.files.at("Years.csv").date_order == DateOrder::dmy);
}

TEST_CASE("a forbidding hint covers what it names and no more") {
  const Unpivot unpivot{{"A", "B"}, "Name", "Value"};
  CHECK(forbids({"unpivot", {}}, unpivot));
  CHECK(forbids({"unpivot", {"B", "C"}}, unpivot));
  CHECK_FALSE(forbids({"unpivot", {"C"}}, unpivot));
  CHECK_FALSE(forbids({"pivot", {}}, unpivot));
  CHECK(forbids({"derive", {"A"}}, Derive{"Key", Expression::column("A")}));

  const JoinHint rule{{"T", {"a", "b"}}, {"U", {}}};
  CHECK(forbids(rule, {"U", {"x", "y"}}, {"T", {"b", "a"}}));
  CHECK_FALSE(forbids(rule, {"T", {"a"}}, {"U", {"x"}}));
  CHECK_FALSE(forbids(rule, {"T", {"a", "b"}}, {"V", {"x", "y"}}));
}

TEST_CASE("in any schema, boxes don't overlap and linked ones are in neighbouring columns") {
  std::mt19937 random(5);
  for (int round = 0; round < 200; ++round) {
    std::vector<int> heights(1 + random() % 40);
    for (int& height : heights) height = 40 + static_cast<int>(random() % 200);
    std::vector<BoxLink> links(random() % (2 * heights.size()));
    for (BoxLink& link : links) link = {random() % heights.size(), random() % heights.size()};
    const std::vector<BoxPlace> places = place_boxes(heights, links);
    bool sound = true;
    for (const BoxLink& link : links) sound &= std::abs(places[link.from].column - places[link.to].column) <= 1;
    for (std::size_t a = 0; a < places.size(); ++a) {
      sound &= places[a].top >= 0 && places[a].column >= 0 && places[a].column < kDiagramColumns;
      for (std::size_t b = 0; b < a; ++b) {
        sound &= places[a].column != places[b].column || places[a].top > places[b].top + heights[b] ||
                 places[b].top > places[a].top + heights[a];
      }
    }
    CAPTURE(round);
    CHECK(sound);
  }
}

}  // namespace autoprep
