#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/features.hpp"
#include "ops/derive/expression.hpp"
#include "table/catalog.hpp"
#include "table/overlap.hpp"

namespace autoprep {

// One end of a possible join: a column, several as a composite key, or a string program over some.
struct KeySide {
  std::size_t state = 0;
  std::vector<std::size_t> columns;
  std::shared_ptr<const Column> key;  // The values that are compared.
  std::optional<Expression> program;
  double uniqueness = 0;  // Among the table's different rows. make_candidate sets it.

  ColumnRef first() const { return {state, columns.front()}; }
  bool shares_a_column(const KeySide& other) const;
  bool is_same(const KeySide& other) const {
    return state == other.state && columns == other.columns && program == other.program;
  }
};

// What becomes of rows that agree in only a part of their names.
enum class Namesakes : std::uint8_t { none, joined, kept_apart };

struct JoinCandidate {
  KeySide from;
  KeySide to;  // The more unique side.
  Overlap overlap;
  double name_score = 0;
  FeatureRow features;
  double probability = 0;
  std::optional<std::size_t> opponent{};  // Of the referring column, as the away team is of the home team.
  bool is_by_first_day = false;           // Months join a calendar of days.
  Namesakes namesakes = Namesakes::none;

  bool is_derived() const { return from.program || to.program; }
  bool cuts_both() const { return from.program && to.program; }
  bool is_one_to_one() const { return from.uniqueness == 1 && to.uniqueness == 1; }
};

KeySide plain_side(const Catalog& catalog, std::size_t state, std::vector<std::size_t> columns);
KeySide program_side(const Catalog& catalog, std::size_t state, const Expression& program);

using ColumnPair = std::pair<ColumnRef, ColumnRef>;

inline bool holds_fractions(const Column& column) { return column.type() == ValueType::number; }

// A name_score from which two names count as alike.
inline constexpr double kSimilarName = 0.6;

// 0 to 1: how well a column's name says that it refers to a key, with the key's table name as context.
double name_score(const Catalog& catalog, ColumnRef from, ColumnRef to);

// 0 to 1: how far a column's name says that it identifies its own table's rows, as "id" and "ShopID" do in Shops.
double ownership(const Catalog& catalog, ColumnRef at);

// Turns the two sides so that `to` is the key, and measures them.
JoinCandidate make_candidate(const Catalog& catalog, KeySide a, KeySide b);

// Is given some candidates as soon as they have their features, on any thread. Those of a large schema would not all
// fit in memory, so it may score them and let the features go.
using OnDescribed = std::function<void(std::span<JoinCandidate>)>;

// The plain and composite joins that the values or the names suggest between the visible states, with their features.
std::vector<JoinCandidate> propose_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                         const OnDescribed& on_described = {});

// The joins that need a string program, where the scored plain ones leave two states apart.
std::vector<JoinCandidate> propose_derived_joins(const Catalog& catalog, const std::vector<bool>& visible,
                                                 const std::vector<JoinCandidate>& plain);

}  // namespace autoprep
