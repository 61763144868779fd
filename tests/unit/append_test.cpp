// Which tables are candidates for an append, and what their names say.

#include <catch2/catch.hpp>

#include "ops/append/proposals.hpp"
#include "tables.hpp"

namespace autoprep {
namespace {

std::vector<AppendProposal> appends_among(const std::vector<Table>& tables) {
  std::vector<Place> places;
  places.reserve(tables.size());
  for (const Table& table : tables) places.push_back({table.name + ".csv", ""});
  return propose_appends(tables, places, Lexicon());
}

}  // namespace

TEST_CASE("the names of parts give their labels, and a pattern for the next one") {
  const PartNames named = name_parts(std::vector<Place>{{"sales_2024_01.csv", ""}, {"sales_2024_02.csv", ""}}).value();
  CHECK(named.stem == "sales");
  CHECK(named.labels == Names{"2024-01", "2024-02"});
  CHECK(named.pattern.label_of({"sales_2025_01.csv", ""}) == "2025-01");
  CHECK_FALSE(named.pattern.label_of({"sales_targets.csv", ""}));
  CHECK_FALSE(named.pattern.label_of({"old/sales_2025_01.csv", ""}));
}

TEST_CASE("tables are candidates if they have about the same columns, in any order") {
  const auto found = appends_among({table_from("May", {"Shop,Item,Units", "A,Nut,1"}),
                                    table_from("Shops", {"Shop,Town,Floors", "A,Ely,2"}),
                                    table_from("June", {"Item,Units,Shop", "Bolt,4,A"})});
  REQUIRE(found.size() == 1);
  CHECK(found.front().tables == Positions{0, 2});
}

TEST_CASE("the model is told when one table repeats rows of any other") {
  const auto most_copied = [](const std::string& last_row) {
    const FeatureRow row =
        append_features({table_from("all", {"Shop,Units", "A,1", "B,2"}), table_from("new", {"Shop,Units", "C,3"}),
                         table_from("late", {"Shop,Units", last_row})},
                        {0, 1, 2}, Lexicon());
    return std::ranges::find(row.features(), std::string_view("most_copied_rows"), &FeatureRow::Feature::name)->value;
  };
  CHECK(most_copied("B,2") == 1);
  CHECK(most_copied("B,5") == 0);
}

}  // namespace autoprep
