#include "predict/unit_doubts.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "words/totals.hpp"

namespace autoprep {
namespace {

bool lists_currencies(const Column& column) {
  const Name name(column.name());
  return column.profile().distinct > 1 && column.name().find(':') == std::string::npos && name.core.size() <= 3 &&
         has_one_of(name.core, " currency ccy wahrung devise moneda moeda valuta ");
}

// "Unit: tonnes" in the corner gives one for all.
bool lists_units(const Column& column) {
  const Name name(column.name());
  return column.profile().distinct > 1 && column.name().find(':') == std::string::npos && !name.core.empty() &&
         name.core.size() <= 3 &&
         is_one_of(name.core.front(), " unit uom einheit unidad unidade unite eenheid 单位 単位 ");
}

// A product has variants too, and a ticket a low or a high priority.
bool lists_scenarios(const Column& column) {
  if (!has_one_of(Name(column.name()).words, " variant variante scenario szenario projection estimate bound "))
    return false;
  std::vector<Names> labels;
  std::ranges::transform(sample_values(column, 16), std::back_inserter(labels), split_words);
  return !lows_and_highs(std::move(labels)).empty();
}

// In brackets, or after a comma or "in". Some units can't be mistaken, and need no such mark.
std::string_view ending_of(std::string_view label) {
  const std::size_t bracket = label.find_last_of("([");
  if (bracket != std::string_view::npos && (label.ends_with(')') || label.ends_with(']')))
    return label.substr(bracket + 1, label.size() - bracket - 2);
  const std::string_view head = label.substr(0, label.rfind(' ') + 1);
  const std::string_view last = label.substr(head.size());
  const bool is_plainly_unit = is_one_of(fold_case(last), " kg tonnes litres liters km kwh mwh gwh usd eur gbp ");
  // "Flour 2 kg" is a product.
  const bool is_unit = head.ends_with(", ") || head.ends_with(" in ") ||
                       (is_plainly_unit && !head.empty() && std::ranges::none_of(head, is_digit));
  return is_unit ? last : std::string_view();
}

// As in "Margin %", "Output (kWh)" or "Wheat, tonnes", but not in "Top 10%" or "Congo (Kinshasa)". S and M are sizes.
std::string unit_in_label(std::string_view label) {
  if (label.find('%') != std::string_view::npos) return std::ranges::none_of(label, is_digit) ? "%" : "";
  const std::string unit = fold_case(ending_of(label));
  const bool is_money =
      unit.starts_with('$') || unit.starts_with("€") || unit.starts_with("£") || unit.starts_with("¥");
  const bool is_known = is_one_of(unit.substr(0, unit.find('/')),
                                  " usd eur gbp jpy kg t tonnes tons lb mm cm km miles ha l ml litres liters m3 kw mw "
                                  "kwh mwh gwh minutes hours days years units °c °f ");
  return is_money || is_known ? unit : "";
}

// Two of them. A label without a unit differs only from a percentage.
Names labels_of_different_units(const Column& labels) {
  constexpr std::size_t kMostLabels = 2'000;
  std::map<std::string, std::string_view> by_unit;
  for (const std::string_view label : sample_values(labels, kMostLabels)) by_unit.emplace(unit_in_label(label), label);
  if (!by_unit.contains("%")) by_unit.erase("");
  if (by_unit.size() < 2) return {};
  return {std::string(by_unit.begin()->second), std::string(std::next(by_unit.begin())->second)};
}

// Whether a column of numbers has just one of these words for a name, or one before it.
bool has_measure_called(const Table& table, std::string_view list) {
  return std::ranges::any_of(table.columns, [&](const Column& column) {
    const std::vector<std::string> words = is_numeric(column.type()) ? split_words(column.name()) : Names();
    const bool is_bare =
        words.size() == 1 ||
        (words.size() == 2 && is_one_of(words.front(), " obs data total net gross invoice transaction "));
    return is_bare && is_one_of(words.back(), list);
  });
}

}  // namespace

std::vector<std::string> doubts_about_units(const Table& table, const TablePlan& planned,
                                            const std::vector<const Column*>& crosstab_labels) {
  const auto pivots = [](const Step& step) { return std::holds_alternative<Pivot>(step.operation); };
  if (std::ranges::any_of(planned.steps, pivots)) return {};
  // A table that is long already says so by calling its numbers just "Value". Beside a quantity, that is money.
  const bool has_values = has_measure_called(table, " value valor valeur wert valore waarde ") &&
                          !has_measure_called(table, " quantity qty menge cantidad quantidade quantite ");
  const bool has_money = has_measure_called(table, " amount total gross net revenue sales betrag montant importe ");
  const std::string about = "table " + in_quotes(table.name) + ": ";
  std::vector<std::string> doubts;
  for (const Column& labels : table.columns) {
    if (labels.type() != ValueType::text) continue;
    const bool repeats = labels.profile().uniqueness <= 0.5;
    const bool labels_values = std::ranges::count(crosstab_labels, &labels) > 0 || (has_values && repeats);
    if ((labels_values && lists_units(labels)) ||
        ((labels_values || (has_money && repeats)) && lists_currencies(labels))) {
      doubts.push_back(about + "if " + in_quotes(labels.name()) +
                       " holds units of measure or currencies, they differ by row. Sum each by itself.");
    } else if (const Names unlike = labels_values ? labels_of_different_units(labels) : Names(); !unlike.empty()) {
      doubts.push_back(about + describe_names(unlike) + " in " + in_quotes(labels.name()) +
                       " seem to be in different units of measure. Sum each by itself.");
    } else if ((labels_values || repeats) && lists_scenarios(labels)) {
      doubts.push_back(about + "if " + in_quotes(labels.name()) +
                       " holds low and high estimates of one figure, filter to one before you sum.");
    }
  }
  return doubts;
}

}  // namespace autoprep
