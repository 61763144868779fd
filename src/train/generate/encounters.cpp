// Tables in which two rows of another table meet, under names that give only their roles, and their near misses.

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "ops/derive/expression.hpp"
#include "table/profile.hpp"
#include "table/words.hpp"
#include "train/generate/true_keys.hpp"
#include "train/generate/undo.hpp"

namespace autoprep {
namespace {

// Two different members for each row.
std::array<Cells, 2> drawn_pairs(const Cells& members, std::size_t rows, Random& random) {
  std::array<Cells, 2> sides;
  for (std::size_t row = 0; row < rows; ++row) {
    const std::size_t first = random.below(members.size());
    sides[0].push_back(members[first]);
    sides[1].push_back(members[(first + random.between(1, members.size() - 1)) % members.size()]);
  }
  return sides;
}

// Goals are few and may be level; points are many and never are.
std::array<Cells, 2> drawn_scores(std::size_t rows, Random& random) {
  std::array<Cells, 2> sides;
  if (random.chance(0.3)) {
    Cells points = counting_to(random.between(30, 130));
    points.erase(points.begin(), points.begin() + std::ssize(points) / 2);
    return drawn_pairs(points, rows, random);
  }
  const std::size_t low = random.below(2);
  const std::size_t span = random.between(4, 12);
  for (Cells& side : sides) {
    for (std::size_t row = 0; row < rows; ++row)
      side.push_back(std::to_string(low + std::min(random.below(span), random.below(span))));
  }
  return sides;
}

bool is_short_list(const Column& key) {
  return is_unique(key) && Name(key.name()).marks_key && key.size() >= 6 && key.size() <= 120;
}

}  // namespace

bool add_encounters(Example& example, const std::string& name, Random& random) {
  const Table keyed = table_named(example, name);
  const Column& key = keyed.columns.front();
  if (!is_short_list(key)) return false;
  const std::string words =
      random.one_of({"matches|home|away", "games|host|visitor", "results|winner|loser", "bouts|red|blue",
                     "trips|origin|destination", "moves|from|to", "links|source|target", "deals|seller|buyer"});
  Table table{in_style_of(keyed, std::string(split_piece(words, "|", 0)))};
  if (std::ranges::count(example.tables, table.name, &Table::name) > 0) return false;

  // The near miss: those who meet are listed in no table.
  const bool is_listed = random.chance(0.7);
  const Cells members = is_listed ? cells_of(key) : counting_to(random.between(6, 40));
  const std::size_t rows = members.size() * random.between(2, 10);
  const std::array<Cells, 2> sides = drawn_pairs(members, rows, random);
  const std::array<Cells, 2> scores = drawn_scores(rows, random);
  const std::string marker = random.chance(0.25) ? "id" : "";
  const auto role = [&](std::size_t side, const std::string& suffix) {
    return in_style_of(keyed, std::string(split_piece(words, "|", static_cast<int>(side) + 1)), suffix);
  };
  if (random.chance(0.7)) table.columns.push_back(column_of(in_style_of(keyed, "no"), counting_to(rows)));
  for (std::size_t side = 0; side < 2; ++side) {
    table.columns.push_back(column_of(role(side, marker), sides[side]));
    if (is_listed) example.truth.joins.push_back({{table.name, {role(side, marker)}}, {name, {key.name()}}});
  }
  const std::string score = random.one_of({"score", "goals", "points", "count"});
  for (std::size_t side = random.chance(0.7) ? 0 : 1; side < 2; ++side)
    table.columns.push_back(column_of(role(side, score), scores[side]));
  put_table(example, std::move(table));
  return true;
}

bool add_marks(Example& example, const std::string& name, Random& random) {
  const Table keyed = table_named(example, name);
  const Column& key = keyed.columns.front();
  if (!is_short_list(key) || key.type() != ValueType::integer || key.profile().high > 40) return false;
  const std::string words = random.one_of({"exams|written|oral", "shifts|morning|evening", "tasks|planned|actual",
                                           "trials|left|right", "visits|adults|children", "polls|pro|contra"});
  Table table{in_style_of(keyed, std::string(split_piece(words, "|", 0)))};
  if (std::ranges::count(example.tables, table.name, &Table::name) > 0) return false;
  const Cells values = cells_of(key);
  Cells marks(values.size() * random.between(2, 10));
  if (random.chance(0.7)) table.columns.push_back(column_of(in_style_of(keyed, "no"), counting_to(marks.size())));
  for (const int side : {1, 2}) {
    for (std::string& mark : marks) mark = random.pick(values);
    table.columns.push_back(column_of(in_style_of(keyed, std::string(split_piece(words, "|", side))), marks));
  }
  put_table(example, std::move(table));
  return true;
}

}  // namespace autoprep
