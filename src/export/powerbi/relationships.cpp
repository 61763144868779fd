#include "export/powerbi/relationships.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "export/code.hpp"
#include "plan/describe.hpp"
#include "table/words.hpp"

namespace autoprep {
namespace {

// The ways in which filters flow. Power BI allows only one active way from a table to another.
class FilterPaths {
 public:
  bool try_add(const Join& join) {
    flows_.emplace(join.to.table, Flow{join.from.table, &join});
    if (join.cardinality == Cardinality::one_to_one) flows_.emplace(join.from.table, Flow{join.to.table, &join});
    const bool unambiguous = std::ranges::all_of(flows_, [&](const auto& flow) {
      std::set<std::string> reached;
      return reaches_each_once(flow.first, nullptr, reached);
    });
    if (!unambiguous) std::erase_if(flows_, [&](const auto& flow) { return flow.second.join == &join; });
    return unambiguous;
  }

 private:
  struct Flow {
    std::string table;
    const Join* join;
  };

  bool reaches_each_once(const std::string& table, const Join* way_in, std::set<std::string>& reached) const {
    const auto out = flows_.equal_range(table);
    return reached.insert(table).second && std::all_of(out.first, out.second, [&](const auto& flow) {
             return flow.second.join == way_in || reaches_each_once(flow.second.table, flow.second.join, reached);
           });
  }

  std::multimap<std::string, Flow> flows_;
};

// A column may also be unique by chance, as the customer is in a month of orders.
bool is_own_key(const Recipe& recipe, const JoinEnd& end) {
  const Name table(recipe.table);
  for (std::size_t i = 0; i < recipe.result.size(); ++i) {
    const ColumnSpec& column = recipe.result[i];
    const Name name(column.name);
    const bool is_part = std::ranges::count(end.columns, column.name) > 0;
    const bool names_the_rows = name.marks_key && (name.core.empty() || name.letters == table.letters);
    if (is_part ? i >= end.columns.size() || is_dated(column.format.type) : names_the_rows) return false;
  }
  return true;
}

class RelationshipWriter {
 public:
  explicit RelationshipWriter(const Recipes& recipes) : recipes_(recipes) {}

  void add(const Join& join) {
    const bool fills_blanks = join.evidence.blank_keys > 0 && join.cardinality != Cardinality::many_to_many;
    const bool as_they_are = !fills_blanks && compares_as_it_is(join);
    std::string& text = made.tmdl;
    text += "relationship join_" + std::to_string(++count_) + "\n";
    if (!paths_.try_add(join)) text += "\tisActive: false\n";
    if (join.cardinality == Cardinality::one_to_one)
      text += "\tcrossFilteringBehavior: bothDirections\n\tfromCardinality: one\n";
    if (join.cardinality == Cardinality::many_to_many) text += "\ttoCardinality: many\n";
    text += "\tfromColumn: " + reference(join.from, as_they_are, false) + "\n";
    text += "\ttoColumn: " + reference(join.to, as_they_are, fills_blanks) + "\n\n";
    if (fills_blanks) {
      warn(join, ": the key is blank in " + counted(join.evidence.blank_keys, "row") + " of " +
                     in_quotes(join.to.table) +
                     ". Power BI refuses that, so such rows get a hidden key that matches nothing.");
    }
    if (std::ranges::count(join.overlooks, Leniency::unicode_form) > 0)
      warn(join, " may match fewer rows, because Power Query can't normalise Unicode.");
  }

  void warn(const Join& join, const std::string& words) {
    made.warnings.push_back(printable("join " + describe(join.from, join.to) + words));
  }

  Relationships made;

 private:
  ValueType key_type(const JoinEnd& end) const {
    const std::vector<ColumnSpec>& columns = recipes_.at(end.table).result;
    const auto found = std::ranges::find(columns, end.columns.front(), &ColumnSpec::name);
    return found == columns.end() ? ValueType::text : model_type(*found);
  }

  // Power BI relates one column to one of the same type, and itself ignores letter case. It also ignores a time of day.
  bool compares_as_it_is(const Join& join) const {
    const ValueType type = key_type(join.from);
    if (join.from.columns.size() != 1 || type != key_type(join.to) || type == ValueType::datetime) return false;
    return type != ValueType::text || !is_lenient(join);
  }

  std::string reference(const JoinEnd& end, bool as_it_is, bool fills_blanks) {
    const Recipe& recipe = recipes_.at(end.table);
    if (as_it_is) return tmdl_name(recipe.name) + "." + tmdl_name(recipe.column(end.columns.front()));
    KeyColumn& key = key_column(recipe, end);
    key.fills_blanks |= fills_blanks;
    return tmdl_name(recipe.name) + "." + tmdl_name(key.name);
  }

  KeyColumn& key_column(const Recipe& recipe, const JoinEnd& end) {
    std::vector<KeyColumn>& keys = made.key_columns[end.table];
    if (const auto known = std::ranges::find(keys, end.columns, &KeyColumn::parts); known != keys.end()) return *known;
    NamePool names(texts_of(recipe.result, [&](const ColumnSpec& column) { return recipe.column(column.name); }));
    for (const KeyColumn& key : keys) names.try_claim(key.name);
    const Names parts = texts_of(end.columns, [&](const std::string& name) { return recipe.column(name); });
    return keys.emplace_back(KeyColumn{names.claim(join_texts(parts, " ") + " key"), end.columns});
  }

  const Recipes& recipes_;
  FilterPaths paths_;
  int count_ = 0;
};

}  // namespace

Relationships relate_tables(const Recipes& recipes, std::vector<Join> joins) {
  // Of two ways between tables, the main or else the likelier one is active.
  std::ranges::stable_sort(joins, {}, [](const Join& join) { return std::pair(join.secondary, -join.probability); });
  RelationshipWriter writer(recipes);
  for (Join& join : joins) {
    const bool ties_own_keys = is_own_key(recipes.at(join.from.table), join.from) &&
                               is_own_key(recipes.at(join.to.table), join.to) &&
                               join.evidence.blank.value_or(0) + join.evidence.blank_keys == 0;
    if (join.cardinality == Cardinality::one_to_one && !ties_own_keys) join.cardinality = Cardinality::many_to_one;
    if (join.from.table == join.to.table) {
      writer.warn(join, " is left out, because Power BI can't relate a table to itself.");
    } else {
      writer.add(join);
    }
  }
  return std::move(writer.made);
}

std::string tmdl_name(std::string_view name) {
  const bool bare = std::ranges::all_of(name, [](char c) { return is_upper(c) || is_lower(c) || c == '_'; });
  return bare ? std::string(name) : enclosed(name, '\'');
}

}  // namespace autoprep
