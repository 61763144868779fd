// Finds gluing programs, by spelling another table's values out of the cells of one row.

#include "join/concatenations.hpp"

#include <algorithm>
#include <bitset>
#include <boost/container_hash/hash.hpp>
#include <map>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "join/pieces.hpp"
#include "table/profile.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostSpelledKeys = 20'000;
constexpr std::size_t kMostSpelledValues = 500;
constexpr std::size_t kMostAtomColumns = 32;
constexpr std::size_t kMostAtomsInProgram = 4;
constexpr std::size_t kStepsForAtom = 24;
constexpr std::size_t kProgramsForTarget = 2;

// What a concatenation may use of one row: a cell, one of its words or parts, or the initial of those.
struct Atom {
  Expression program;
  const Column* column;
};

std::vector<Atom> atoms_of(const Table& table) {
  std::vector<Atom> atoms;
  for (std::size_t i = 0; i < std::min(table.columns.size(), kMostAtomColumns); ++i) {
    const Column& column = table.columns[i];
    const Profile& profile = column.profile();
    if (profile.filled == 0 || column.type() == ValueType::number || profile.mean_length > 60) continue;
    const std::size_t first = atoms.size();
    const Expression cell = Expression::column(column.name());
    atoms.push_back({cell, &column});
    // A time is held with its seconds, and mostly written without.
    if (column.type() == ValueType::time) atoms.push_back({Expression::substring(cell, 0, 5), &column});
    if (column.type() != ValueType::text || (profile.uniqueness < 0.3 && profile.distinct < 20)) continue;
    const std::vector<std::string_view> values = sample_values(column, 8);
    for (const std::string delimiter : {", ", " ", "-", "_", ".", "@"}) {
      if (share_holding(values, delimiter) <= 0.5) continue;
      for (const int index : {0, -1, 1}) atoms.push_back({Expression::split(cell, delimiter, index), &column});
      if (delimiter == ", ")
        atoms.push_back({Expression::split(Expression::split(cell, delimiter, 1), " ", 0), &column});
    }
    for (std::size_t word = first, end = atoms.size(); word < end && profile.digit_share < 0.05; ++word) {
      atoms.push_back({Expression::substring(atoms[word].program, 0, 1), &column});
    }
  }
  return atoms;
}

// A program as it is searched for: an atom's number, or minus a separator character.
using AtomSequence = std::vector<int>;
// For each sequence, the target of every value that it spelled.
using Votes = std::unordered_map<AtomSequence, std::vector<std::uint32_t>, boost::hash<AtomSequence>>;
using Entries = std::span<const ValueTrie::Entry>;

// The entries that begin alike, by their next byte. It rules out most atoms, and leaves the others less to search.
struct Fork {
  Fork(Entries range, std::size_t depth) {
    for (; !range.empty(); range = range.subspan(branches.back().size())) {
      const char next = range.front().text[depth];
      const auto has_it = [&](const ValueTrie::Entry& entry) { return entry.text[depth] == next; };
      bytes += next;
      has_byte.set(static_cast<unsigned char>(next));
      branches.emplace_back(range.begin(), std::ranges::partition_point(range, has_it));
    }
  }

  std::string bytes;
  std::bitset<256> has_byte;
  std::vector<Entries> branches;
};

// By their first entry and their depth. Row after row passes the same ones.
using ForkPlace = std::pair<const ValueTrie::Entry*, std::size_t>;
using Forks = std::unordered_map<ForkPlace, Fork, boost::hash<ForkPlace>>;

class RowSpeller {
 public:
  RowSpeller(const std::vector<Atom>& atoms, std::size_t row, const std::vector<bool>& wanted, Forks& forks,
             Votes& votes)
      : wanted_(wanted), forks_(forks), votes_(votes) {
    for (const Atom& atom : atoms) {
      texts_.push_back(fold_case(cut_piece(atom.program, (*atom.column)[row])));
      initials_.push_back(texts_.back()[0]);
    }
  }

  // `range` holds the entries that begin with what the sequence has made so far, which is `depth` bytes long.
  void extend(Entries range, std::size_t depth, std::size_t atoms) {
    if (range.empty() || steps_++ > kStepsForAtom) return;
    for (std::vector<std::uint32_t>* hit = nullptr; !range.empty() && range.front().text.size() == depth;
         range = range.subspan(1)) {
      if (atoms < 2 || !wanted_[range.front().target]) continue;
      if (hit == nullptr) hit = &votes_[sequence_];
      hit->push_back(range.front().target);
    }
    if (range.empty()) return;
    const Fork& fork = forks_.try_emplace({range.data(), depth}, range, depth).first->second;
    for (std::size_t i = 0; atoms > 0 && i < fork.bytes.size(); ++i) {
      const char next = fork.bytes[i];
      if (next >= ' ' && !is_letter(next) && !is_digit(next)) follow(fork.branches[i], depth, {&next, 1}, -next, atoms);
    }
    for (std::size_t atom = 0; atom < texts_.size() && atoms < kMostAtomsInProgram; ++atom) {
      if (!fork.has_byte[initials_[atom]]) continue;
      const std::string& text = texts_[atom];
      if (text.empty() || std::ranges::count(sequence_, static_cast<int>(atom)) > 0) continue;
      // Each first atom gets its own budget, so that one that leads everywhere doesn't starve the rest.
      if (atoms == 0) steps_ = 0;
      if (steps_ > kStepsForAtom) return;
      follow(fork.branches[fork.bytes.find(text.front())], depth, text, static_cast<int>(atom), atoms + 1);
    }
  }

 private:
  // All of `branch` has the first byte of `text` at `depth`.
  void follow(Entries branch, std::size_t depth, std::string_view text, int part, std::size_t atoms) {
    if (text.size() > 1) {
      const auto ahead = [&](const ValueTrie::Entry& entry) {
        return std::string_view(entry.text).substr(depth, text.size());
      };
      const auto first = std::ranges::lower_bound(branch, text, {}, ahead);
      if (first == branch.end() || ahead(*first) != text) return;
      branch = {first, std::ranges::upper_bound(first, branch.end(), text, {}, ahead)};
    }
    sequence_.push_back(part);
    extend(branch, depth + text.size(), atoms);
    sequence_.pop_back();
  }

  const std::vector<bool>& wanted_;
  Forks& forks_;
  Votes& votes_;
  std::vector<std::string> texts_;
  std::vector<unsigned char> initials_;
  AtomSequence sequence_;
  std::size_t steps_ = 0;
};

struct Tally {
  std::uint32_t target = 0;
  const AtomSequence* sequence = nullptr;
  std::ptrdiff_t votes = 0;
};

// For each target, its sequences with at least `least` votes that can be among its best. It sorts the votes.
std::vector<Tally> leading_sequences(Votes& votes, std::ptrdiff_t least) {
  std::vector<Tally> all;
  for (auto& [sequence, targets] : votes) {
    std::ranges::sort(targets);
    for (auto first = targets.begin(); first != targets.end();) {
      const auto last = std::upper_bound(first, targets.end(), *first);
      if (last - first >= least) all.push_back({*first, &sequence, last - first});
      first = last;
    }
  }
  std::ranges::sort(all, {}, [](const Tally& tally) { return std::pair(tally.target, -tally.votes); });
  std::vector<Tally> leading;
  for (std::size_t i = 0, first = 0; i < all.size(); ++i) {
    if (all[i].target != all[first].target) first = i;
    if (i < first + kProgramsForTarget || all[i].votes == all[first + kProgramsForTarget - 1].votes)
      leading.push_back(all[i]);
  }
  std::ranges::sort(leading, {}, [](const Tally& tally) { return std::tie(tally.target, *tally.sequence); });
  return leading;
}

Expression spelled_program(const AtomSequence& sequence, const std::vector<Atom>& atoms,
                           const ValueTrie::Target& target) {
  std::vector<Expression> parts;
  std::string constant = target.start;
  for (const int part : sequence) {
    if (part < 0) {
      constant += static_cast<char>(-part);
      continue;
    }
    if (!constant.empty()) parts.push_back(Expression::constant(std::exchange(constant, {})));
    parts.push_back(atoms[part].program);
  }
  if (constant += target.end; !constant.empty()) parts.push_back(Expression::constant(constant));
  return Expression::concatenate(std::move(parts));
}

}  // namespace

ValueTrie::ValueTrie(const Catalog& catalog, const std::vector<ColumnRef>& columns) {
  for (const ColumnRef at : columns) {
    const Column& column = catalog.column(at);
    // A key has to be there whole to be hit; of a referring column, a part will do.
    const auto values =
        sample_values(column, column.profile().uniqueness > 0.7 ? kMostSpelledKeys : kMostSpelledValues);
    add(values, {at});
    const Target bare{at, std::string(shared_start(values)), std::string(shared_end(values))};
    if (bare.start.size() + bare.end.size() > 0) add(values, bare);
  }
  // Most of the order lies in the first bytes, which are cheaper to compare and to move as a number.
  std::vector<std::pair<std::uint64_t, Entry*>> order;
  order.reserve(entries_.size());
  for (Entry& entry : entries_) {
    std::uint64_t start = 0;
    for (std::size_t at = 0; at < sizeof start; ++at)
      start = start << 8U | (at < entry.text.size() ? static_cast<unsigned char>(entry.text[at]) : 0U);
    order.emplace_back(start, &entry);
  }
  std::ranges::sort(order, [](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    const int by_text = a.second->text.compare(b.second->text);
    return by_text != 0 ? by_text < 0 : a.second->target < b.second->target;
  });
  std::vector<Entry> sorted;
  sorted.reserve(order.size());
  for (const auto& [start, entry] : order) sorted.push_back(std::move(*entry));
  entries_ = std::move(sorted);
}

void ValueTrie::add(const std::vector<std::string_view>& values, Target target) {
  const std::size_t left_out = target.start.size() + target.end.size();
  for (const std::string_view value : values) {
    if (value.size() <= left_out) continue;
    entries_.push_back({fold_case(value.substr(target.start.size(), value.size() - left_out)),
                        static_cast<std::uint32_t>(targets_.size())});
  }
  targets_.push_back(std::move(target));
}

std::vector<Concatenation> ValueTrie::find(const Table& table, const Positions& rows,
                                           const std::function<bool(ColumnRef)>& wanted) const {
  std::vector<bool> open;
  open.reserve(targets_.size());
  for (const Target& target : targets_) open.push_back(wanted(target.at));
  if (std::ranges::count(open, true) == 0) return {};
  const std::vector<Atom> atoms = atoms_of(table);
  Forks forks;
  Votes votes;
  for (std::size_t i = 0; i < rows.size() && (2 * i < rows.size() || !votes.empty()); ++i) {
    RowSpeller(atoms, rows[i], open, forks, votes).extend(entries_, 0, 0);
  }

  // For each target, the most votes first, then the shortest.
  std::map<ColumnRef, std::multimap<std::pair<double, std::size_t>, Expression>> ranked;
  for (const Tally& tally : leading_sequences(votes, std::clamp<std::ptrdiff_t>(std::ssize(rows) / 5, 2, 3))) {
    const Target& target = targets_[tally.target];
    const Expression program = spelled_program(*tally.sequence, atoms, target);
    ranked[target.at].emplace(std::pair(-static_cast<double>(tally.votes), program_size(program)), program);
  }
  std::vector<Concatenation> found;
  for (const auto& [target, programs] : ranked) {
    std::size_t taken = 0;
    for (const auto& [rank, program] : programs) {
      if (++taken <= kProgramsForTarget) found.push_back({program, target});
    }
  }
  return found;
}

}  // namespace autoprep
