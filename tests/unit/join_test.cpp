// Which joins are candidates, before any model has judged them, and which may stand together.

#include <catch2/catch.hpp>
#include <set>

#include "join/candidate.hpp"
#include "join/taken_joins.hpp"
#include "table/bare_names.hpp"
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
  const Table sales =
      table_from("Sales", {"Shop,Year,Sum", "A,2023,1.5", "A,2023,2.5", "A,2024,1.5", "B,2023,1.5", "B,2024,2.5"});
  const std::string composite = "Sales Shop+Year > Targets Shop+Year";
  std::vector<std::string> targets{"Shop,Year,Goal", "A,2023,5.5", "A,2024,6.5", "B,2023,5.5", "B,2024,6.5"};
  CHECK(joins_proposed({sales, table_from("Targets", targets)}).contains(composite));
  targets.emplace_back("B,2024,7.5");
  for (const std::string& join : joins_proposed({sales, table_from("Targets", targets)})) {
    CHECK_THAT(join, !Catch::Contains("+"));
  }
}

TEST_CASE("an attribute that is copied beside a composite key is no part of it") {
  const Table lines = table_from("Lines", {"Order,Line,Article", "7,1,Oar", "7,2,Awl", "8,1,Oar"});
  const Table claims =
      table_from("Claims", {"Order,Line,Article", "7,1,Oar", "7,1,Oar", "8,1,Oar", "7,2,Awl", "8,1,Awl"});
  const JoinWords joins = joins_proposed({lines, claims});
  CHECK(joins.contains("Claims Order+Line > Lines Order+Line"));
  CHECK_FALSE(joins.contains("Claims Order+Line+Article > Lines Order+Line+Article"));
}

TEST_CASE("a composite key is proposed in each of its roles") {
  const Table bays = table_from("Bays", {"Site,Bay", "N,1", "N,2", "S,1", "S,2"});
  const Table moves =
      table_from("Moves", {"From site,From bay,To site,To bay", "N,1,S,2", "N,1,S,1", "S,2,S,1", "N,2,N,1", "N,2,S,2"});
  const JoinWords proposed = joins_proposed({bays, moves});
  CHECK(proposed.contains("Moves From site+From bay > Bays Site+Bay"));
  CHECK(proposed.contains("Moves To site+To bay > Bays Site+Bay"));
  CHECK_FALSE(proposed.contains("Moves From site+To bay > Bays Site+Bay"));
}

TEST_CASE("names are compared without a header's tag and serial numbers") {
  const auto bare = [](const std::string& header) {
    const Table table = table_from("T", {header});
    const std::vector<std::string_view> names = bare_names(table);
    return join_texts({names.begin(), names.end()}, ",");
  };
  CHECK(bare("ss_item,ss_store") == "item,store");
  CHECK(bare("id_item,id_store") == "id_item,id_store");
  CHECK(bare("key,name_1,town_2,age_3,club_4,zone_9") == "key,name_,town_,age_,club_,zone_9");
  CHECK(bare("level1,level2,level3") == "level1,level2,level3");
  CHECK(bare("2021,2022,2023,2024") == "2021,2022,2023,2024");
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
  CHECK(taken.admits(link(2, "Best sale", 0, "Id")));         // A cycle.
  CHECK(taken.admits(link(1, "First order", 0, "Id")));       // Two tables that refer to each other.
  CHECK(taken.is_second_route(link(0, "Month", 2, "Month")));
}

}  // namespace autoprep
