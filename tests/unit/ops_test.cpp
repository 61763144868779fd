#include <catch2/catch.hpp>

#include "base/error.hpp"
#include "model/calibration.hpp"
#include "ops/generating/draft.hpp"
#include "ops/step.hpp"
#include "table/overlap.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

TextRows header_and_rows(const Table& table) {
  TextRows rows(table.rows() + 1);
  for (const Column& column : table.columns) {
    rows[0].push_back(column.name());
    for (std::size_t row = 0; row < column.size(); ++row) rows[row + 1].emplace_back(column[row]);
  }
  return rows;
}

Table table_of_text(const TextRows& rows) { return make_table("T", rows.front(), {rows.begin() + 1, rows.end()}); }

Table random_crosstab(Random& random) {
  TextRows rows(random.between(2, 9));
  const std::size_t width = random.between(2, 7);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < width; ++column) {
      const std::string cell =
          random.one_of({"00501", "12345678901234567890123", "Zoë", "a,\"b\"\nc", "1.50", row == 1 ? "x" : ""});
      rows[row].push_back(row == 0 || column == 0 ? "n" + std::to_string(10 * row + column)
                          : column == 1           ? "y" + cell
                                                  : cell);
    }
  }
  return table_of_text(rows);
}

}  // namespace

TEST_CASE("an unpivot makes no row of an empty cell, and takes new columns when it lists what to keep") {
  const Table table = table_of_text({{"2023", "Shop", "2024", "2025"}, {"1", "A", "", "3"}, {"4", "B", "5", ""}});
  CHECK(
      header_and_rows(run_step(table, {Unpivot{{"2023", "2024"}, "Year", "Sales"}})) ==
      TextRows{
          {"Shop", "2025", "Year", "Sales"}, {"A", "3", "2023", "1"}, {"B", "", "2023", "4"}, {"B", "", "2024", "5"}});
  CHECK(header_and_rows(
            run_step(table, {Unpivot{{"2023", "2024"}, "Year", "Sales", std::vector<std::string>{"Shop"}}})) ==
        TextRows{
            {"Shop", "Year", "Sales"}, {"A", "2023", "1"}, {"A", "2025", "3"}, {"B", "2023", "4"}, {"B", "2024", "5"}});
  CHECK_THROWS_WITH(run_step(table, {Unpivot{{"2032"}, "Year", "Sales"}}), Catch::Contains("no column \"2032\""));
  CHECK_THROWS_WITH(run_step(table, {Unpivot{{"2023"}, "Shop", "Sales"}}),
                    Catch::Contains("already has a column \"Shop\""));
}

TEST_CASE("unpivoted dates are made plain") {
  Step step{Unpivot{{"01/01/2024", "01/02/2024", "01/03/2024"}, "Date", "Sales"}};
  const Table table = table_of_text({{"Shop", "01/01/2024", "01/02/2024", "01/03/2024"}, {"A", "1", "2", "3"}});
  const Table settled = settle_step(table, step);
  CHECK(cells_of(settled.at("Date")) == Cells{"2024-01-01", "2024-02-01", "2024-03-01"});
  CHECK(header_and_rows(run_step(table, step)) == header_and_rows(settled));
}

TEST_CASE("a pivot never chooses between two values") {
  const Step pivot{Pivot{"Name", "Value"}};
  CHECK(header_and_rows(run_step(
            table_of_text({{"Id", "Name", "Value"}, {"1", "id", "a"}, {"", "Size", "b"}, {"1", "Size", ""}}), pivot)) ==
        TextRows{{"Id", "id_2", "Size"}, {"1", "a", ""}, {"", "", "b"}});
  CHECK_THROWS_WITH(run_step(table_of_text({{"Id", "Name", "Value"}, {"1", "Size", "a"}, {"1", "Size", "b"}}), pivot),
                    Catch::Contains("row 2: two values for one pivot cell"));
  CHECK_THROWS_WITH(run_step(table_of_text({{"Id", "Name", "Value"}, {"1", "", "a"}}), pivot),
                    Catch::Contains("names no column"));
}

TEST_CASE("a transpose past the column limit is refused") {
  const Table table{"T", {column_of("A", Cells(20'000, "x")), column_of("B", Cells(20'000, "y"))}};
  CHECK_THROWS_WITH(run_step(table, {Transpose{}}), Catch::Contains("past the limit"));
}

TEST_CASE("transposing twice, and pivoting an unpivot, lose nothing") {
  Random random(11);
  for (int round = 0; round < 200; ++round) {
    const Table table = random_crosstab(random);
    REQUIRE(header_and_rows(run_step(run_step(table, {Transpose{}}), {Transpose{}})) == header_and_rows(table));
    const std::vector<std::string> names = table.column_names();
    const Table narrow = run_step(table, {Unpivot{{names.begin() + 1, names.end()}, "Name", "Value"}});
    REQUIRE(header_and_rows(run_step(narrow, {Pivot{"Name", "Value"}})) == header_and_rows(table));
  }
}

TEST_CASE("expressions count code points, and what is made from something missing is missing") {
  const Table table = table_of_text({{"A", "B"}, {" żó-CY2010 ", "x"}, {"solo", ""}, {"", "y"}});
  const Expression a = Expression::column("A");
  const auto values = [&](const Expression& expression) { return cells_of(evaluate(expression, table, "C")); };
  CHECK(values(Expression::substring(Expression::split(a, "-", 1), 2, 4)) == Cells{"2010", "", ""});
  CHECK(values(Expression::split(a, "-", -2)) == Cells{"żó", "", ""});
  CHECK(values(Expression::substring(a, 1, 2)) == Cells{"ó-", "ol", ""});
  CHECK(values(Expression::substring(a, -8)) == Cells{"ó-CY2010", "solo", ""});
  CHECK(values(Expression::concatenate({Expression::column("B"), Expression::constant(": "), a})) ==
        Cells{"x: żó-CY2010", "", ""});
  CHECK(split_piece("a---b", "--", -1) == "-b");
}

TEST_CASE("containment against a sketch is measured where the sketch sees") {
  Cells keys, references;
  for (int i = 0; i < 20'000; ++i) {
    keys.push_back(std::to_string(i));
    references.push_back(std::to_string(i + 5'000));
  }
  auto sketch = std::make_shared<KeySketch>(KeySketch{column_of("Key", keys).profile().keys, UINT64_MAX / 8});
  std::erase_if(sketch->hashes, [&](KeyHash hash) { return hash > sketch->threshold; });
  sketch->rows = sketch->hashes.size();
  Column sampled = column_of("Key", {keys.begin(), keys.begin() + 100});
  sampled.sketch = sketch;
  CHECK(measure_overlap(column_of("Reference", references), sampled).containment == Approx(0.75).margin(0.03));
  CHECK(sampled.profile().distinct == Approx(20'000).epsilon(0.06));
}

TEST_CASE("calibration recovers the true scaling") {
  Random random(3);
  const Calibration truth{0.5, -2};
  std::vector<HeldOutScore> scores;
  for (int i = 0; i < 20'000; ++i) {
    const double margin = 16 * random.unit() - 8;
    scores.push_back({margin, random.chance(truth(margin))});
  }
  const Calibration fit = fit_calibration(scores);
  CHECK(fit.slope == Approx(0.5).margin(0.03));
  CHECK(fit.intercept == Approx(-2).margin(0.1));
}

}  // namespace autoprep
