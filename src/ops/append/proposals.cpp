// An append is proposed for tables with nearly the same header. Those whose names differ only in a number or a period
// belong together before any others, and may differ more.

#include "ops/append/proposals.hpp"

#include <map>

#include "base/text.hpp"
#include "ops/proposing/heading.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

// Hashes of a table's column names. All the periods of a cross-tab count as one column.
struct HeaderMarks {
  std::vector<std::uint64_t> all;  // Sorted and distinct.
  std::uint64_t first = 0;
};

HeaderMarks header_marks(const Table& table) {
  std::vector<std::uint64_t> marks;
  for (const Column& column : table.columns) {
    const std::optional<Heading> heading =
        std::ranges::any_of(column.name(), is_digit) ? std::optional(read_heading(column.name())) : std::nullopt;
    marks.push_back(heading && heading->period != Period::none ? heading->stem : key_hash(column.name()));
  }
  const std::uint64_t first = marks.empty() ? 0 : marks.front();
  std::ranges::sort(marks);
  marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
  return {std::move(marks), first};
}

bool have_like_headers(const HeaderMarks& a, const HeaderMarks& b, bool named_alike) {
  std::vector<std::uint64_t> both;
  std::ranges::set_intersection(a.all, b.all, std::back_inserter(both));
  const std::size_t differing = a.all.size() + b.all.size() - 2 * both.size();
  if (differing == 0) return true;
  if (both.size() < 2) return false;
  if (named_alike) return differing <= both.size();
  // A first column of its own is a table's key: staff have an id besides a name and a department.
  return differing <= std::max<std::size_t>(1, both.size() / 3) && std::ranges::binary_search(both, a.first) &&
         std::ranges::binary_search(both, b.first);
}

std::vector<Positions> clusters_of(const Positions& tables, const std::vector<HeaderMarks>& marks, bool named_alike) {
  std::vector<Positions> clusters;
  for (const std::size_t table : tables) {
    auto own = std::ranges::find_if(clusters, [&](const Positions& cluster) {
      return have_like_headers(marks[cluster.front()], marks[table], named_alike);
    });
    (own == clusters.end() ? clusters.emplace_back() : *own).push_back(table);
  }
  return clusters;
}

// A sheet that sums up the others would count everything twice.
void leave_out_summaries(const std::vector<Table>& tables, Positions& members) {
  Names names;
  for (const std::size_t table : members) names.push_back(tables[table].name);
  const Names labels = name_parts(names).labels;
  Positions parts;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Heading label = read_heading(labels[i]);
    if (!label.total && !has_one_of(label.words, " summary master combined consolidated append template overview ")) {
      parts.push_back(members[i]);
    }
  }
  members = std::move(parts);
}

}  // namespace

PartNames name_parts(const Names& table_names) {
  std::vector<Place> places;
  for (const std::string& name : table_names) places.push_back({"", name});
  return name_parts(places).value_or(PartNames{.labels = table_names});
}

std::vector<AppendProposal> propose_appends(const std::vector<Table>& tables, const std::vector<Place>& places,
                                            const Lexicon& lexicon) {
  if (tables.size() < 2) return {};
  std::vector<HeaderMarks> marks;
  std::map<std::string, Positions> families;
  for (std::size_t table = 0; table < tables.size(); ++table) {
    marks.push_back(header_marks(tables[table]));
    families[name_family(places[table])].push_back(table);
  }
  std::vector<Positions> groups;
  Positions others;
  for (const auto& [name, family] : families) {
    for (Positions& cluster : clusters_of(family, marks, true)) {
      if (cluster.size() == 1) others.push_back(cluster.front());
      if (cluster.size() > 1) groups.push_back(std::move(cluster));
    }
  }
  std::ranges::sort(others);
  for (Positions& cluster : clusters_of(others, marks, false)) {
    if (cluster.size() > 1) leave_out_summaries(tables, cluster);
    if (cluster.size() > 1) groups.push_back(std::move(cluster));
  }
  std::ranges::sort(groups);
  std::vector<AppendProposal> proposals;
  proposals.reserve(groups.size());
  for (const Positions& group : groups) proposals.push_back({group, append_features(tables, group, lexicon)});
  return proposals;
}

}  // namespace autoprep
