// Appends are settled before the search, so that their steps and joins are decided on the whole.

#include "predict/wholes.hpp"

#include <set>

#include "base/error.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"
#include "ops/append/copies.hpp"
#include "ops/append/proposals.hpp"
#include "ops/proposing/naming.hpp"
#include "plan/whole.hpp"
#include "predict/constraints.hpp"
#include "predict/doubts.hpp"
#include "predict/part_doubts.hpp"
#include "read/io/file_names.hpp"

namespace autoprep {
namespace {

// A key that one table declares names the other, and not a whole.
std::set<std::string> tables_to_keep_apart(const Project& project, const Hints& hints) {
  std::set<std::string> names = hinted_tables(hints);
  for (const ProjectTable& read : project.tables) {
    for (const DeclaredKey& key : read.declared_keys) names.insert({read.table.name, key.to_table});
  }
  return names;
}

class WholeChooser {
 public:
  WholeChooser(const Project& project, const ModelSet& models) : project_(project), models_(models) {
    for (const ProjectTable& read : project.tables) {
      tables_.push_back(read.table);
      places_.push_back(place_of(read.source));
      names_.push_back(read.table.name);
    }
  }

  void add_pinned(const Hints& hints) {
    for (const AppendHint& hint : hints.pinned_appends) {
      Positions members;
      for (const std::string& name : hint.tables) members.push_back(position_of(name, hints));
      std::ranges::sort(members);
      if (unused_name(hint.name, names_) != hint.name && !hint.name.empty()) {
        throw InputError(hints.origin + ": a table is called " + in_quotes(hint.name) +
                         " already. Give the append another name.");
      }
      add(members, {.name = hint.name, .label_column = hint.label_column, .pinned = true});
    }
    for (const std::string& name : hints.never_appended) position_of(name, hints);
  }

  void add_likely(const PredictOptions& options, std::vector<std::string>& warnings) {
    if (models_.find(kAppendModel) == nullptr) return;
    const std::set<std::string> apart = tables_to_keep_apart(project_, options.hints);
    std::vector<AppendProposal> proposals = propose_appends(tables_, places_, models_.lexicon);
    models_.score(kAppendModel, proposals);
    for (const AppendProposal& proposal : proposals) {
      const Names own = names_at(proposal.tables);
      const auto is_ruled_out = [&](std::size_t table) {
        return taken_.contains(table) || std::ranges::count(options.hints.never_appended, names_[table]) > 0;
      };
      if (proposal.probability < kLeastDoubt || std::ranges::any_of(proposal.tables, is_ruled_out)) continue;
      std::string obstacle;
      if (2 * copies_among(tables_, proposal.tables).size() >= own.size())
        obstacle = ", as most of their rows are the same";
      if (std::ranges::any_of(own, [&](const std::string& name) { return apart.contains(name); }))
        obstacle = ", as hints or declared keys name them";
      if (proposal.probability >= std::max(0.5, options.min_probability) && obstacle.empty()) {
        add(proposal.tables, {.probability = proposal.probability});
        continue;
      }
      warnings.push_back("the tables " + describe_names(own, 4) + " may be parts of one (" +
                         describe_share(proposal.probability) + "), and were not appended" + obstacle +
                         ". Pin or forbid the append in autoprep.json.");
    }
  }

  std::vector<Whole> finish(std::vector<std::string>& warnings) && {
    for (std::size_t table = 0; table < tables_.size(); ++table) {
      if (!taken_.contains(table)) wholes_.push_back({tables_[table], {table}});
    }
    std::ranges::sort(wholes_, {}, &Whole::members);
    if (!taken_.empty()) name_label_columns();
    std::ranges::move(doubts_about_parts(wholes_), std::back_inserter(warnings));
    return std::move(wholes_);
  }

 private:
  std::size_t position_of(const std::string& name, const Hints& hints) const {
    const Names known(names_.begin(), names_.begin() + std::ssize(tables_));
    const auto found = std::ranges::find(known, name);
    if (found != known.end()) return found - known.begin();
    throw InputError(hints.origin + ": the project has no table " + in_quotes(name) + "." + suggest_name(name, known));
  }

  Names names_at(const Positions& members) const {
    Names own;
    for (const std::size_t table : members) own.push_back(names_[table]);
    return own;
  }

  // A pattern is for whole files, sheets or tables of one format.
  std::optional<PartNames> named_by_place(const Positions& members) const {
    std::vector<Place> own;
    for (const std::size_t table : members) {
      const Source& source = project_.tables[table].source;
      if (source.range || table_extension(source.path) != table_extension(places_[members.front()].path))
        return std::nullopt;
      own.push_back(places_[table]);
    }
    return name_parts(own);
  }

  void add(const Positions& members, Append append) {
    append.tables = names_at(members);
    const std::optional<PartNames> by_place = named_by_place(members);
    const PartNames named = by_place ? *by_place : name_parts(append.tables);
    if (by_place) append.pattern = by_place->pattern;
    append.labels = named.labels;
    if (append.name.empty()) {
      const bool is_taken = unused_name(named.stem, names_) != named.stem;
      append.name = unused_name(named.stem.empty() ? "Combined"
                                : is_taken         ? named.stem + " combined"
                                                   : named.stem,
                                names_);
    }
    names_.push_back(append.name);
    Whole whole{{append.name}, members, {{}, append.labels, append.label_column}, append};
    for (const std::size_t table : members) whole.parts.tables.push_back(tables_[table]);
    taken_.insert(members.begin(), members.end());
    wholes_.push_back(std::move(whole));
  }

  // Labels are called after the table that holds them, so this waits until all the wholes are known.
  void name_label_columns() {
    std::vector<Table> others;
    for (const Whole& whole : wholes_) others.push_back(whole.append ? Table{whole.table.name} : whole.table);
    const Catalog catalog(others, models_.lexicon);
    const std::vector<bool> visible(others.size(), true);
    for (std::size_t i = 0; i < wholes_.size(); ++i) {
      Whole& whole = wholes_[i];
      if (!whole.append) continue;
      if (whole.parts.label_column.empty())
        whole.parts.label_column = name_part_labels({catalog, i, visible}, whole.parts.labels);
      whole.table = whole.parts.put_together(whole.table.name);
    }
  }

  const Project& project_;
  const ModelSet& models_;
  std::vector<Table> tables_;
  std::vector<Place> places_;
  Names names_;  // Of the tables, and then of the appends.
  std::set<std::size_t> taken_;
  std::vector<Whole> wholes_;
};

}  // namespace

std::vector<Whole> choose_wholes(const Project& project, const ModelSet& models, const PredictOptions& options,
                                 std::vector<std::string>& warnings) {
  WholeChooser chooser(project, models);
  chooser.add_pinned(options.hints);
  chooser.add_likely(options, warnings);
  return std::move(chooser).finish(warnings);
}

}  // namespace autoprep
