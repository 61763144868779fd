// How tables become the leaves of the search, under models that give all their candidates one probability.

#include <catch2/catch.hpp>
#include <cmath>

#include "base/text.hpp"
#include "predict/forest.hpp"
#include "predict/model_list.hpp"
#include "tables.hpp"

namespace autoprep {
namespace {

ModelSet constant_models(const std::vector<std::pair<std::string, double>>& probabilities) {
  ModelSet set;
  for (const auto& [name, probability] : probabilities) {
    Classifier without_trees;
    without_trees.calibration.intercept = std::log(probability / (1 - probability));
    set.models.push_back({name, without_trees});
  }
  return set;
}

// Loans can be unpivoted in one way, and then refers to Years.
std::vector<Table> loans_and_years() {
  return {table_from("Loans", {"Branch,2023,2024", "North,10,12", "Quay,7,9"}),
          table_from("Years", {"Year", "2023", "2024"})};
}

std::vector<Whole> each_by_itself(const std::vector<Table>& tables) {
  std::vector<Whole> wholes;
  wholes.reserve(tables.size());
  for (const Table& table : tables) wholes.push_back({table, {wholes.size()}});
  return wholes;
}

Plan plan_by(const std::vector<Table>& tables, const ModelSet& set, const PredictOptions& options = {}) {
  Project project;
  for (const Table& table : tables) project.tables.push_back({.table = table});
  return predict(project, Models(std::make_shared<const ModelSet>(set)), options);
}

}  // namespace

TEST_CASE("needing no step is the chance that every proposal is wrong") {
  const ModelSet models = constant_models({{"unpivot", 0.6}, {"transpose", 0.5}});
  const PredictOptions options;
  CHECK(StepTrees(each_by_itself(loans_and_years()), models, options)[0].no_step_probability() == Approx(0.4 * 0.5));
}

TEST_CASE("a table has a leaf as it was read, and one for each plausible step") {
  const auto leaves = [](double probability) {
    const ModelSet models = constant_models({{"unpivot", probability}});
    const PredictOptions options;
    const StepTrees trees(each_by_itself(loans_and_years()), models, options);
    std::vector<Names> columns;
    for (const Preparation& leaf : grow_forest(trees, ScoredJoins(trees, models, options), {}, options).preparations) {
      columns.push_back(trees.catalog()[leaf.state].table.column_names());
    }
    return columns;
  };
  CHECK(leaves(0.3) == std::vector<Names>{{"Branch", "2023", "2024"}, {"Year"}, {"Branch", "Year", "Loans"}});
  CHECK(leaves(0.01) == std::vector<Names>{{"Branch", "2023", "2024"}, {"Year"}});
}

TEST_CASE("a join speaks for a doubtful step, and is only as sure as that step") {
  const Plan joined = plan_by(loans_and_years(), constant_models({{"unpivot", 0.4}, {"join", 0.9}, {"schema", 0.8}}));
  CHECK(joined.tables[0].steps.size() == 1);
  REQUIRE(joined.joins.size() == 1);
  CHECK(joined.joins[0].from == JoinEnd{"Loans", {"Year"}});
  CHECK(joined.joins[0].probability == Approx(0.4 * 0.8));
  CHECK(joined.joins[0].evidence == JoinEvidence{4, 4, false, 0});

  const Plan apart = plan_by(loans_and_years(), constant_models({{"unpivot", 0.4}, {"join", 0.2}, {"schema", 0.2}}));
  CHECK(apart.tables[0].steps.empty());
  CHECK(apart.tables[0].alternatives.size() == 1);
  CHECK(apart.joins.empty());
}

TEST_CASE("of two likely shapes the likelier is taken, and the other is a doubt") {
  const std::vector<Table> loans{table_from("Loans", {"Measure,2023,2024", "Loans,10,12", "Fines,7,9"})};
  // The transposed table may be unpivoted in turn, which must not make the plain unpivot win.
  const Plan plan = plan_by(loans, constant_models({{"unpivot", 0.8}, {"transpose", 0.97}}));
  REQUIRE(!plan.tables[0].steps.empty());
  CHECK(operation_name(plan.tables[0].steps[0].operation) == "transpose");
  CHECK_THAT(join_texts(plan.warnings, " "), Catch::Contains("another step is 80% likely too: unpivot"));
}

TEST_CASE("an unpivot that is not sure has a warning, unless its headers are periods") {
  const auto warnings = [](const std::string& header, double probability) {
    const std::vector<Table> tables{table_from("Chairs", {header, "Oslo,10,12", "Bergen,7,9"})};
    const Plan plan = plan_by(tables, constant_models({{"unpivot", probability}}));
    REQUIRE(plan.tables[0].steps.size() == 1);
    return join_texts(plan.warnings, " ");
  };
  const auto of_measures = Catch::Contains(R"(If "Width" and "Price" are different measures)");
  CHECK_THAT(warnings("Model,Width,Price", 0.97), of_measures);
  CHECK_THAT(warnings("Model,Width,Price", 0.99), !of_measures);
  CHECK_THAT(warnings("Model,2023,2024", 0.8), !Catch::Contains("different measures"));
}

TEST_CASE("models are found by name, and a plan says which it was made without") {
  const Plan plan = plan_by(loans_and_years(), constant_models({{"join", 0.9}, {"later", 0.5}, {"unpivot", 0.9}}));
  REQUIRE(plan.tables[0].steps.size() == 1);
  CHECK(operation_name(plan.tables[0].steps[0].operation) == "unpivot");
  CHECK(plan.tables[0].steps[0].alternatives ==
        std::vector{StepAlternative{std::nullopt, 1 - plan.tables[0].steps[0].probability}});
  CHECK(plan.joins.at(0).probability == Approx(0.9 * 0.9));
  CHECK_THAT(plan.warnings.at(0), Catch::Contains(R"("pivot", "transpose")") && !Catch::Contains(R"("unpivot")"));
}

TEST_CASE("the built-in models are all there") {
  const Models models = Models::embedded();
  for (const ListedModel& model : listed_models()) CHECK(models.set().find(model.name) != nullptr);
  CHECK(models.identity() == Models::embedded_identity());
}

}  // namespace autoprep
