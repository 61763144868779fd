#include "ops/proposing/naming.hpp"

#include <array>
#include <set>

#include "base/statistics.hpp"
#include "base/text.hpp"
#include "table/profile.hpp"

namespace autoprep {

std::string period_name(Period period) {
  constexpr std::array kPeriodNames{"", "Year", "Quarter", "Month", "Week", "Weekday", "Date"};
  return kPeriodNames[static_cast<std::size_t>(period)];
}

std::string name_after(const Catalog& catalog, ColumnRef key) {
  const bool bare = catalog.name(key).core.empty() || catalog.name(key).letters == "name";
  return (bare ? catalog[key.state].table.name + " " : "") + catalog.column(key).name();
}

LabelsName name_labels(const Context& context, const std::vector<Heading>& labels, const std::string& fallback) {
  std::vector<Period> periods(labels.size());
  std::ranges::transform(labels, periods.begin(), &Heading::period);
  std::vector<KeyHash> keys;
  for (const std::size_t i : spread_out(positions_between(0, labels.size()), 48)) keys.push_back(labels[i].key);
  // With a Q5 among them, they are questions.
  const bool has_fifth = std::ranges::any_of(labels, [](const Heading& label) {
    return label.words == Names{"q", "5"};
  });
  const Period period = has_fifth ? Period::none : commonest(periods).first;
  const Catalog& catalog = context.catalog();
  const auto holder = context.best_holder(keys);
  const bool joins =
      holder.at && holder.share >= 0.6 && (period == Period::none || catalog.name(*holder.at).core.size() == 1);
  if (joins && (period == Period::none || !is_numeric(catalog.column(*holder.at).type()) ||
                catalog.column(*holder.at).profile().uniqueness == 1)) {
    return {name_after(catalog, *holder.at), true};
  }
  return {period == Period::none ? fallback : period_name(period), period != Period::none || joins};
}

LabelsName name_labels(const Context& context, const Names& labels, const std::string& fallback) {
  std::vector<Heading> headings;
  for (const std::string& label : std::set(labels.begin(), labels.end())) headings.push_back(read_heading(label));
  // Any table has a column that holds 1, 2 and 3.
  const auto is_serial = [](const Heading& heading) {
    return heading.numbered && heading.period == Period::none && heading.words.size() <= 2 &&
           heading.words.front().size() <= 2;
  };
  if (!headings.empty() && std::ranges::all_of(headings, is_serial)) return {"Number"};
  return name_labels(context, headings, fallback);
}

std::string name_part_labels(const Context& context, const Names& labels) {
  const auto all_have_digits = [&](std::size_t count) {
    return std::ranges::all_of(labels, [&](const std::string& label) {
      return label.size() == count && (label.starts_with("19") || label.starts_with("20")) &&
             std::ranges::all_of(label, is_digit);
    });
  };
  if (all_have_digits(6) || all_have_digits(8)) return period_name(all_have_digits(6) ? Period::month : Period::date);
  // "North 2024" is more than a year.
  std::set<std::uint64_t> stems;
  for (const std::string& label : labels) stems.insert(read_heading(label).stem);
  if (stems.size() > 1 &&
      std::ranges::all_of(labels, [](const std::string& label) { return read_heading(label).period != Period::none; }))
    return "Source";
  const std::string name = name_labels(context, labels, "Source").name;
  return name == "Number" ? "Part" : name;
}

}  // namespace autoprep
