// Which joins are candidates, before any model has judged them, and which may stand together.

#include <catch2/catch.hpp>
#include <set>

#include "join/candidate.hpp"
#include "join/taken_joins.hpp"
#include "tables.hpp"

namespace autoprep {
namespace {

using JoinWords = std::set<std::string>;

// With `plain_probability`, the joins that need a program once all plain ones have that score.
JoinWords joins_proposed(const std::vector<Table>& tables, std::optional<double> plain_probability = std::nullopt) {
  const Lexicon lexicon;
  const Catalog catalog(tables, lexicon);
  const std::vector<bool> visible(tables.size(), true);
  std::vector<JoinCandidate> candidates = propose_joins(catalog, visible);
  if (plain_probability) {
    for (JoinCandidate& c : candidates) c.probability = *plain_probability;
    candidates = propose_derived_joins(catalog, visible, candidates);
  }
  const auto words_of = [&](const KeySide& side) {
    std::vector<std::string> names;
    names.reserve(side.columns.size());
    for (const std::size_t column : side.columns) names.push_back(catalog.column({side.state, column}).name());
    return catalog[side.state].table.name + " " + (side.program ? describe(*side.program) : join_texts(names, "+"));
  };
  JoinWords words;
  for (const JoinCandidate& c : candidates) words.insert(words_of(c.from) + " > " + words_of(c.to));
  return words;
}

Table shops_table() { return table_from("Shops", {"Code,Town", "NOR,Leeds", "QUA,York", "MIL,Hull"}); }

}  // namespace

TEST_CASE("a column is proposed to refer to the unique column that holds its values, in any letter case") {
  const Table sales = table_from("Sales", {"Outlet,Items", "nor,1", "NOR,7", "QUA,9"});
  CHECK(joins_proposed({shops_table(), sales}) == JoinWords{"Sales Outlet > Shops Code"});
  CHECK(joins_proposed({sales, shops_table()}) == JoinWords{"Sales Outlet > Shops Code"});
}

TEST_CASE("no join is proposed on a name alone, on fractions alone, or within a table") {
  CHECK(joins_proposed({shops_table(), table_from("Parts", {"Code,Size", "A1,1", "B2,2"})}).empty());
  CHECK(joins_proposed({table_from("A", {"Price", "1.5", "2.5"}), table_from("B", {"Weight", "1.5", "2.5"})}).empty());
  CHECK(joins_proposed({table_from("Staff", {"Id,Boss", "1,1", "2,1", "3,2"}), shops_table()}).empty());
}

TEST_CASE("two columns that are a key only together are proposed together") {
  const Table sales = table_from("Sales", {"Shop,Year", "A,2023", "A,2023", "A,2024", "B,2023", "B,2024"});
  const std::string composite = "Sales Shop+Year > Targets Shop+Year";
  std::vector<std::string> targets{"Shop,Year", "A,2023", "A,2024", "B,2023", "B,2024"};
  CHECK(joins_proposed({sales, table_from("Targets", targets)}).contains(composite));
  targets.emplace_back("B,2024");
  for (const std::string& join : joins_proposed({sales, table_from("Targets", targets)})) {
    CHECK_THAT(join, !Catch::Contains("+"));
  }
}

TEST_CASE("a key inside a text is proposed with the shortest program that cuts it out") {
  const Table sales = table_from("Sales", {"Entry", "NOR/17", "NOR/208", "QUA/3", "MIL/44"});
  CHECK(joins_proposed({shops_table(), sales}, 0) == JoinWords{R"(Sales split([Entry], "/", 0) > Shops Code)"});
}

TEST_CASE("a key spread over columns is proposed with the program that glues it") {
  const Table lots = table_from("Lots", {"Lot", "north-apple", "south-pear", "east-plum", "west-quince"});
  const Table picks = table_from("Picks", {"Field,Fruit", "north,apple", "north,apple", "south,pear", "east,plum"});
  CHECK(joins_proposed({lots, picks}, 0).contains(R"(Picks concatenate([Field], "-", [Fruit]) > Lots Lot)"));
}

TEST_CASE("no program is proposed between tables that surely join without one") {
  const Table sales = table_from("Sales", {"Town,Entry", "Leeds,NOR/17", "Leeds,NOR/208", "York,QUA/3", "Hull,MIL/44"});
  CHECK_FALSE(joins_proposed({shops_table(), sales}, 0.5).empty());
  CHECK(joins_proposed({shops_table(), sales}, 0.99).empty());
}

TEST_CASE("a join is admitted only if it adds something") {
  const auto link = [](std::size_t from, const char* column, std::size_t to, const char* key) {
    return TakenJoins::Link{{from, {column}}, {to, {key}}};
  };
  TakenJoins taken(3);
  taken.add(link(0, "Ordered", 1, "Day"));
  taken.add(link(1, "Month", 2, "Month"));
  CHECK(taken.admits(link(0, "Shipped", 1, "Day")));
  CHECK_FALSE(taken.admits(link(0, "Ordered", 2, "Month")));  // A second key for one column.
  CHECK_FALSE(taken.admits(link(0, "Week", 1, "Week")));      // A second key between two tables.
  CHECK_FALSE(taken.admits(link(2, "Best sale", 0, "Id")));   // A cycle.
  CHECK(taken.is_second_route(link(0, "Month", 2, "Month")));
}

}  // namespace autoprep
