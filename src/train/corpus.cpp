// Reads truth files, once as their authors had them and once with the corrections of their reviews.

#include "train/corpus.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/files.hpp"
#include "plan/plan_json.hpp"
#include "plan/step_json.hpp"

namespace autoprep {
namespace {

using TruthJson = nlohmann::ordered_json;
using Texts = std::vector<std::string>;

TruthJson list_in(const TruthJson& json, const char* field) { return json.value(field, TruthJson::array()); }

std::vector<TrueStep> true_steps(const TruthJson& list, const std::string& place) {
  std::vector<TrueStep> steps;
  for (const JsonNode& step : JsonNode(list, place).items()) {
    steps.push_back({parse_operation(step, StepDocument::truth), step.json().value("either", Texts())});
  }
  return steps;
}

TrueEnd true_end(const TruthJson& end) {
  return {end.at("table"), end.value("columns", Texts()), end.value("derived", false)};
}

std::vector<TrueJoin> end_pairs(const TruthJson& list) {
  std::vector<TrueJoin> pairs;
  for (const TruthJson& pair : list) pairs.push_back({true_end(pair.at(0)), true_end(pair.at(1))});
  return pairs;
}

Truth authored_truth(const TruthJson& json, const std::string& case_name) {
  Truth truth{json.value("source", TruthJson::object()).value("repository", case_name)};
  for (const auto& [name, table] : json.at("tables").items()) {
    TrueTable& own = truth.tables[name];
    own.steps = true_steps(list_in(table, "steps"), "tables." + name + ".steps");
    for (const TruthJson& steps : list_in(table, "or_steps"))
      own.or_steps.push_back(true_steps(steps, "tables." + name + ".or_steps[]"));
    own.is_stored = table.value("origin", "") == "stored";
    own.judges_tidying = own.is_stored || table.value("origin", "") == "labelled" ||
                         std::ranges::any_of(own.steps, is_tidying, &TrueStep::operation);
  }
  truth.judge_joins = json.value("judge_joins", true);
  for (const TruthJson& join : list_in(json, "joins")) {
    truth.joins.push_back({true_end(join.at("from")), true_end(join.at("to")), join.value("one_to_one", false)});
  }
  if (json.contains("appends")) {
    truth.appends.emplace();
    for (const TruthJson& append : json.at("appends")) truth.appends->push_back(append.at("tables"));
  }
  truth.unjudged = end_pairs(list_in(json, "unjudged"));
  return truth;
}

Truth reviewed_truth(const Truth& authored, const TruthJson& review) {
  Truth truth = authored;
  if (review.empty()) return truth;
  const auto accidents = list_in(review, "accidents").get<std::set<std::size_t>>();
  truth.joins.clear();
  for (std::size_t i = 0; i < authored.joins.size(); ++i) {
    if (!accidents.contains(i)) truth.joins.push_back(authored.joins[i]);
  }
  truth.judge_joins = !truth.joins.empty() && !review.value("no_model", false);
  std::ranges::move(end_pairs(list_in(review, "also_right")), std::back_inserter(truth.unjudged));
  truth.may_unpivot = list_in(review, "may_unpivot").get<std::set<std::string>>();
  for (const std::string& table : truth.may_unpivot) {
    for (const auto& [other, steps] : truth.tables) truth.unjudged.push_back({{table, {kAttributeColumn}}, {other}});
  }
  return truth;
}

Case read_case(const std::filesystem::path& folder) {
  const std::string file = (folder / "truth.json").string();
  const TruthJson json = parse_json(read_file(file), file);
  const auto refusal = [&](std::string cause) {
    if (cause.ends_with('.')) cause.pop_back();
    return InputError(file + ": not the truth of a project: " + cause + ". docs/training.md gives the format.");
  };
  try {
    const Truth authored = authored_truth(json, folder.filename().string());
    return {folder, authored, reviewed_truth(authored, json.value("review", TruthJson()))};
  } catch (const TruthJson::exception& error) {
    throw refusal(error.what());
  } catch (const InputError& error) {
    throw refusal(error.what());
  }
}

}  // namespace

std::vector<Case> read_corpus(const std::filesystem::path& corpus) {
  std::set<std::filesystem::path> folders;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(corpus, ignored)) {
    if (std::filesystem::exists(entry.path() / "truth.json", ignored)) folders.insert(entry.path());
  }
  if (folders.empty()) {
    throw InputError(corpus.string() +
                     ": no cases here. A corpus is a folder of cases, each with tables/ and truth.json.");
  }
  std::vector<Case> cases;
  cases.reserve(folders.size());
  for (const auto& folder : folders) cases.push_back(read_case(folder));
  return cases;
}

}  // namespace autoprep
