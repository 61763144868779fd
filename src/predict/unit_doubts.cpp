#include "predict/unit_doubts.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "plan/describe.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

// "Unit: tonnes" in the corner gives one for all.
bool lists_units(const Column& column) {
  const Name name(column.name());
  return column.profile().distinct > 1 && column.name().find(':') == std::string::npos && !name.core.empty() &&
         name.core.size() <= 3 &&
         is_one_of(name.core.front(),
                   " unit uom einheit unidad unidade unite eenheid 单位 単位 currency ccy wahrung devise moneda moeda "
                   "valuta ");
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

// A table that is long already says so by calling its numbers just "Value".
std::vector<const Column*> labels_of_long_table(const Table& table, const TablePlan& planned) {
  const auto pivots = [](const Step& step) { return std::holds_alternative<Pivot>(step.operation); };
  const auto holds_any_measure = [](const Column& column) {
    const std::vector<std::string> words = split_words(column.name());
    const bool is_bare = words.size() == 1 || (words.size() == 2 && is_one_of(words.front(), " obs data "));
    return is_numeric(column.type()) && is_bare &&
           is_one_of(words.back(), " value valor valeur wert valore waarde amount betrag montant importe ");
  };
  std::vector<const Column*> labels;
  if (std::ranges::any_of(planned.steps, pivots) || std::ranges::none_of(table.columns, holds_any_measure))
    return labels;
  for (const Column& column : table.columns) {
    if (column.type() == ValueType::text && column.profile().uniqueness <= 0.5) labels.push_back(&column);
  }
  return labels;
}

}  // namespace

std::vector<std::string> doubts_about_units(const Table& table, const TablePlan& planned,
                                            const std::vector<const Column*>& crosstab_labels) {
  const std::string about = "table " + in_quotes(table.name) + ": ";
  std::vector<std::string> doubts;
  for (const Column* labels : crosstab_labels.empty() ? labels_of_long_table(table, planned) : crosstab_labels) {
    if (lists_units(*labels)) {
      doubts.push_back(about + "if " + in_quotes(labels->name()) +
                       " holds units of measure or currencies, they differ by row. Sum each by itself.");
    } else if (const Names unlike = labels_of_different_units(*labels); !unlike.empty()) {
      doubts.push_back(about + describe_names(unlike) + " in " + in_quotes(labels->name()) +
                       " seem to be in different units of measure. Sum each by itself.");
    }
  }
  return doubts;
}

}  // namespace autoprep
