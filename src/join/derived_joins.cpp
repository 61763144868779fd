// Looks for string programs as Auto-Join does: a few values suggest a program, and the whole column has to confirm it.
#include <algorithm>
#include <array>

#include "base/parallel.hpp"
#include "base/statistics.hpp"
#include "join/best_programs.hpp"
#include "join/candidate.hpp"
#include "join/concatenations.hpp"
#include "join/derived_features.hpp"
#include "join/first_days.hpp"
#include "join/pieces.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

// Two states with a plain join this probable need no program.
constexpr double kSettled = 0.9;
// A side with fewer distinct values for each row than this is no key.
constexpr double kLeastKeyUniqueness = 0.7;
// The share of a key's distinct values that must still differ once it is cut.
constexpr double kLeastKeysKept = 0.93;
// Only a column's most promising leads are run on all its rows. Those that cut the other side too come in dozens of
// variants, and are counted apart.
constexpr std::size_t kConfirmedForColumn = 6;
// Cutting both sides means building every piece of one, so it is tried on short tables only, and within a budget.
constexpr std::size_t kMostRowsToCutBoth = 600;
constexpr std::size_t kCellsToCutBoth = 40'000;

// The share of a piece's samples that a target must hold. Two lists of keys may overlap only in part, while most
// values of a referring column find their key.
constexpr double kLeastFoundOfKey = 0.12;
constexpr double kLeastFoundOfReference = 0.4;
// A piece serves as a target only if this share of its samples differ.
constexpr double kLeastDistinctSamples = 0.8;

// A program, and a key elsewhere that some of its samples were found in.
struct Lead {
  double promise = 0;
  Expression program;
  KeySide target;
};

// Orders a column's leads; the derive model judges those that are confirmed. The share of the samples that were `found`
// (0 to 2) and the fit of the names (0 to 1) lead, and the rest breaks ties.
double lead_promise(double found, double named, double program_size, double key_length, double target_joined) {
  constexpr double kCostOfAnOperator = 0.02;
  // Short keys match by chance, so a key earns up to a half for its length.
  constexpr double kLongKey = 12;
  // A table that nothing joins yet is likelier to need a program.
  constexpr double kForAnUnjoinedTable = 0.25;
  return found + named - kCostOfAnOperator * program_size + std::min(key_length, kLongKey) / (2 * kLongKey) +
         kForAnUnjoinedTable * (1 - target_joined);
}

// Whole numbers are cut only where they look like codes: of one width, of four digits or more, in the leading columns.
bool can_cut(const Column& column, std::size_t position) {
  const Profile& profile = column.profile();
  if (profile.distinct < 2 || profile.mean_length < 2) return false;
  if (column.type() == ValueType::integer)
    return position < 32 && profile.mean_length >= 4 && profile.length_spread < 0.3;
  return column.type() == ValueType::text || is_dated(column.type());
}

std::vector<KeyHash> sample_keys(const Piece& piece) {
  // A date cut out of a text is still in its local spelling, and the dates that it is compared with are not.
  const bool may_be_date = piece.samples.front().size() >= 6 && is_dated(cell_type(piece.samples.front()));
  const ValueFormat format = may_be_date ? infer_format(piece.samples) : ValueFormat();
  std::string scratch;
  std::vector<KeyHash> keys;
  keys.reserve(piece.samples.size());
  for (const std::string_view text : piece.samples)
    keys.push_back(key_hash(format.plain ? text : plain_value(text, format, scratch).value_or(text)));
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  std::erase(keys, kMissingKey);
  return keys;
}

// Proposes cuts for each column and concatenations for each state, wherever a pair of states has no sure join.
class ProgramSearch {
 public:
  ProgramSearch(const Catalog& catalog, const std::vector<bool>& visible, const BestPlainJoins& best_plain)
      : catalog_(catalog), visible_(visible), best_plain_(best_plain) {
    for (std::size_t state = 0; state < catalog.size(); ++state) {
      if (!visible[state] || !has_open_partner(state)) continue;
      states_.push_back(state);
      for (std::size_t i = 0; i < catalog[state].table.columns.size(); ++i) {
        if (can_cut(catalog.column({state, i}), i)) columns_.push_back({state, i});
      }
    }
    pieces_.resize(columns_.size());
    parallel_for(columns_.size(), [&](std::size_t i) { pieces_[i] = propose_pieces(catalog.column(columns_[i])); });
    index_pieces();
  }

  std::vector<JoinCandidate> run() const {
    std::vector<ColumnRef> targets = columns_;
    std::erase_if(targets, [&](ColumnRef at) {
      const Profile& profile = catalog_.column(at).profile();
      // Flags and running text are no keys.
      return profile.distinct < 3 || profile.mean_length > 60;
    });
    std::vector<std::vector<JoinCandidate>> found(columns_.size() + states_.size());
    // The cuts keep the other threads busy while one builds the trie.
    parallel_for(2, [&](std::size_t task) {
      if (task == 1) {
        parallel_for(columns_.size(), [&](std::size_t i) { found[i] = confirm(columns_[i].state, cut_leads(i)); });
        return;
      }
      const ValueTrie trie(catalog_, targets);
      parallel_for(states_.size(), [&](std::size_t i) { found[columns_.size() + i] = concatenated(states_[i], trie); });
    });
    std::vector<JoinCandidate> all;
    for (auto& some : found) std::ranges::move(some, std::back_inserter(all));
    return all;
  }

 private:
  bool is_open(std::size_t a, std::size_t b) const {
    return visible_[b] && catalog_[a].owner != catalog_[b].owner && best_plain_.between(a, b) < kSettled;
  }

  bool has_open_partner(std::size_t state) const {
    for (std::size_t other = 0; other < catalog_.size(); ++other) {
      if (is_open(state, other)) return true;
    }
    return false;
  }

  // The pieces of the keys of tables that join nothing, as targets for other tables' pieces.
  void index_pieces() {
    std::size_t cells = 0;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const Column& column = catalog_.column(columns_[i]);
      if (column.type() != ValueType::text || catalog_.uniqueness(columns_[i]) < kLeastKeyUniqueness ||
          column.size() > kMostRowsToCutBoth || best_plain_.of_state(columns_[i].state) >= kSettled) {
        continue;
      }
      for (const Piece& piece : pieces_[i]) {
        if (ratio(sample_keys(piece).size(), piece.samples.size()) < kLeastDistinctSamples ||
            (cells += column.size()) > kCellsToCutBoth)
          continue;
        KeySide key = program_side(catalog_, columns_[i].state, piece.program);
        if (share_kept(catalog_, key) < kLeastKeysKept) continue;
        cut_keys_.push_back(std::move(key));
        cut_index_.add(static_cast<std::uint32_t>(cut_keys_.size() - 1), cut_keys_.back().key->profile().keys);
      }
    }
  }

  // The keys elsewhere that hold some samples of this column's pieces, best first.
  std::vector<Lead> cut_leads(std::size_t i) const {
    const ColumnRef at = columns_[i];
    const bool source_is_key = catalog_.uniqueness(at) >= kLeastKeyUniqueness;
    std::vector<Lead> leads;
    for (const Piece& piece : pieces_[i]) {
      const std::vector<KeyHash> keys = sample_keys(piece);
      const bool is_key = source_is_key && ratio(keys.size(), piece.samples.size()) >= kLeastKeyUniqueness;
      const auto enough = [&](std::size_t hits) {
        return hits >= 2 && ratio(hits, keys.size()) >= (is_key ? kLeastFoundOfKey : kLeastFoundOfReference);
      };
      const auto follow = [&](std::size_t hits, const KeySide& target) {
        const Profile& profile = target.key->profile();
        if (!is_open(at.state, target.state) || (!is_key && profile.uniqueness < kLeastKeyUniqueness)) return;
        const double named =
            std::max(name_score(catalog_, at, target.first()), name_score(catalog_, target.first(), at));
        const double size = static_cast<double>(program_size(piece.program)) + side_size(target);
        const double found = ratio(hits, keys.size()) + ratio(hits, piece.samples.size());
        leads.push_back({lead_promise(found, named, size, profile.mean_length, best_plain_.of_state(target.state)),
                         piece.program, target});
      };
      for (const ColumnHit& hit : catalog_.holders(keys, catalog_[at.state].owner)) {
        if (enough(hit.keys) && !holds_fractions(catalog_.column(hit.at)))
          follow(hit.keys, plain_side(catalog_, hit.at.state, {hit.at.column}));
      }
      if (ratio(keys.size(), piece.samples.size()) < kLeastDistinctSamples) continue;
      for (const KeyIndex::Hit& hit : cut_index_.probe(keys)) {
        if (enough(hit.keys)) follow(hit.keys, cut_keys_[hit.item]);
      }
    }
    std::ranges::stable_sort(leads, std::greater(), &Lead::promise);
    std::array<std::size_t, 2> taken{};
    std::erase_if(leads, [&](const Lead& lead) { return ++taken[lead.target.program ? 1 : 0] > kConfirmedForColumn; });
    return leads;
  }

  std::vector<JoinCandidate> concatenated(std::size_t state, const ValueTrie& trie) const {
    // A table that joins nothing may be a list that overlaps another only in part, which takes more rows to find.
    Positions rows = catalog_[state].pick.rows;
    rows.resize(std::min<std::size_t>(rows.size(), best_plain_.of_state(state) < 0.5 ? 64 : 16));
    std::vector<Lead> leads;
    for (Concatenation& found :
         trie.find(catalog_[state].table, rows, [&](ColumnRef at) { return is_open(state, at.state); })) {
      leads.push_back({0, std::move(found.program), plain_side(catalog_, found.target.state, {found.target.column})});
    }
    return confirm(state, leads);
  }

  bool earns_its_place(const JoinCandidate& c) const {
    // Each is a share of the referring rows that find a key, or of the keys that are found.
    constexpr double kMatchesAsItIs = 0.4;
    constexpr double kLeastGain = 0.1;
    constexpr double kLeastMatch = 0.3;
    const Overlap plain = measure_overlap(catalog_.column(c.from.first()), catalog_.column(c.to.first()));
    // Where two columns mostly match as they are, cutting both only adds chance matches.
    if (c.cuts_both() && std::max(plain.row_match, plain.coverage) >= kMatchesAsItIs) return false;
    // A key that is cut down until different things share it joins rows that don't belong together.
    const auto merges = [&](const KeySide& side) { return share_kept(catalog_, side) < kLeastKeysKept; };
    if (merges(c.to) || (c.cuts_both() && merges(c.from))) return false;
    return c.to.uniqueness >= kLeastKeyUniqueness && c.overlap.shared >= 2 &&
           c.overlap.row_match >= plain.row_match + kLeastGain && c.overlap.shared > plain.shared &&
           std::max(c.overlap.row_match, c.overlap.coverage) >= kLeastMatch;
  }

  // Runs each lead's program on the whole column, and keeps it if that makes a key find its rows.
  std::vector<JoinCandidate> confirm(std::size_t state, const std::vector<Lead>& leads) const {
    std::vector<KeySide> made;
    std::vector<JoinCandidate> confirmed;
    for (const Lead& lead : leads) {
      auto side = std::ranges::find_if(made, [&](const KeySide& known) { return known.program == lead.program; });
      if (side == made.end()) side = made.insert(side, program_side(catalog_, state, lead.program));
      JoinCandidate c = make_candidate(catalog_, *side, lead.target);
      if (earns_its_place(c)) confirmed.push_back(std::move(c));
    }
    return confirmed;
  }

  const Catalog& catalog_;
  const std::vector<bool>& visible_;
  const BestPlainJoins& best_plain_;
  std::vector<std::size_t> states_;
  std::vector<ColumnRef> columns_;
  std::vector<std::vector<Piece>> pieces_;
  std::vector<KeySide> cut_keys_;
  KeyIndex cut_index_;
};

// A cell with a piece of itself glued on is no key, though "2005-06" and "06" spell a day of any calendar.
bool repeats_a_cell(const KeySide& side) {
  if (!side.program || side.program->kind != Expression::Kind::concatenate) return false;
  const std::vector<Expression>& parts = side.program->inputs;
  return std::ranges::any_of(parts, [&](const Expression& whole) {
    const auto reads_it = [&](const Expression& part) { return columns_of(part) == std::vector{whole.text}; };
    return whole.kind == Expression::Kind::column && std::ranges::count_if(parts, reads_it) > 1;
  });
}

}  // namespace

std::vector<JoinCandidate> propose_derived_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                                 const std::vector<JoinCandidate>& plain) {
  const BestPlainJoins best_plain(catalog, plain);
  std::vector<JoinCandidate> candidates = best_programs(catalog, ProgramSearch(catalog, visible, best_plain).run());
  std::erase_if(candidates, [&](const JoinCandidate& c) {
    return repeats_a_cell(c.from) || repeats_a_cell(c.to) || takes_month_for_id(catalog, c);
  });
  // Months refer to the calendar, and not its days, cut short, to them.
  const std::vector<JoinCandidate> by_first_day = first_day_joins(catalog, visible);
  for (const JoinCandidate& months : by_first_day) {
    std::erase_if(candidates, [&](const JoinCandidate& c) {
      return std::minmax(c.from.state, c.to.state) == std::minmax(months.from.state, months.to.state);
    });
  }
  candidates.insert(candidates.end(), by_first_day.begin(), by_first_day.end());
  add_derived_features(catalog, best_plain, candidates);
  return candidates;
}

}  // namespace autoprep
