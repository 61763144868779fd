#include "predict/forest.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kNoOperation = SIZE_MAX;

// Every subset of a form's derive steps that fits the depth.
std::vector<Variant> variants_of(std::size_t form, const Shapes& shapes, const Links& links,
                                 const PredictOptions& options) {
  const auto sure_enough = [&](const Step& step) { return step.probability >= options.min_probability; };
  if (!shapes[form].may_be_final ||
      !std::ranges::all_of(shapes.lineage(form), [&](std::size_t f) { return sure_enough(shapes[f].step); }))
    return {};
  const auto steps = static_cast<std::size_t>(std::ranges::count_if(links.derives(form), sure_enough));
  std::vector<Variant> variants;
  for (unsigned subset = 0; subset < 1U << steps; ++subset) {
    if (subset != 0 && shapes[form].depth + std::popcount(subset) > options.depth) continue;
    Variant& variant = variants.emplace_back(Variant{form});
    for (std::size_t i = 0; i < steps; ++i) {
      if ((subset >> i & 1U) != 0) variant.derives.push_back(i);
    }
  }
  return variants;
}

// The reshaping steps, the derive steps, and no-ops up to the full depth. The first no-op bears the chance that
// another derive step was needed, and the first edge after the reshaping that more of that was.
std::vector<TreeEdge> path_to(const Variant& variant, const Shapes& shapes, const Links& links, std::size_t depth) {
  std::vector<TreeEdge> path;
  for (const std::size_t form : shapes.lineage(variant.form)) path.push_back({form, shapes[form].step.probability});
  const std::size_t reshaped = path.size();
  const std::vector<Step>& derives = links.derives(variant.form);
  double untaken = 0;
  for (std::size_t i = 0; i < derives.size(); ++i) {
    if (std::ranges::count(variant.derives, i) > 0) {
      path.push_back({shapes.catalog().size() + i, derives[i].probability});
    } else {
      untaken = std::max(untaken, derives[i].probability);
    }
  }
  path.push_back({kNoOperation, 1 - untaken});
  path[reshaped].probability *= shapes[variant.form].stay();
  path.resize(depth, {kNoOperation, 1});
  return path;
}

bool has_columns(const Variant& variant, const JoinEnd& end, const Shapes& shapes, const Links& links) {
  const Table& table = shapes.catalog()[variant.form].table;
  return table.name != end.table || std::ranges::all_of(end.columns, [&](const std::string& name) {
           const auto makes_it = [&](std::size_t i) {
             return std::get<Derive>(links.derives(variant.form)[i].operation).column == name;
           };
           return table.find(name) || std::ranges::any_of(variant.derives, makes_it);
         });
}

// A pair of leaves is as joinable as its best pair of keys.
std::vector<JoinEdge> join_edges(const std::vector<Variant>& variants, const Shapes& shapes, const Links& links,
                                 const std::vector<Join>& fixed) {
  std::map<std::size_t, std::vector<std::size_t>> of_form;
  std::map<std::string, std::vector<std::size_t>> of_table;
  for (std::size_t leaf = 0; leaf < variants.size(); ++leaf) {
    of_form[variants[leaf].form].push_back(leaf);
    of_table[shapes.catalog()[variants[leaf].form].table.name].push_back(leaf);
  }
  std::map<std::pair<std::size_t, std::size_t>, double> best;
  const auto link = [&](std::size_t a, std::size_t b, double probability) {
    double& known = best[std::minmax(a, b)];
    known = std::max(known, probability);
  };
  for (const auto* candidates : {&links.plain(), &links.derived()}) {
    for (const JoinCandidate& c : *candidates) {
      if (c.probability <= kPlaceholderProbability) continue;
      for (const std::size_t a : of_form[c.from.form]) {
        for (const std::size_t b : of_form[c.to.form]) {
          if (has_side(variants[a], c.from, links) && has_side(variants[b], c.to, links)) link(a, b, c.probability);
        }
      }
    }
  }
  for (const Join& join : fixed) {
    for (const std::size_t a : of_table[join.from.table]) {
      for (const std::size_t b : of_table[join.to.table]) link(a, b, 1);
    }
  }
  std::vector<JoinEdge> edges;
  edges.reserve(best.size());
  for (const auto& [ends, probability] : best) edges.push_back({ends.first, ends.second, probability});
  return edges;
}

}  // namespace

bool has_side(const Variant& variant, const KeySide& side, const Links& links) {
  return variant.form == side.form &&
         (!side.program || std::ranges::count(variant.derives, links.derive_for(side)) > 0);
}

Forest grow_forest(const Shapes& shapes, const Links& links, const std::vector<Join>& fixed,
                   const PredictOptions& options) {
  const Catalog& catalog = shapes.catalog();
  auto depth = static_cast<std::size_t>(options.depth);
  for (const auto& [table, hints] : options.hints.tables) depth = std::max(depth, hints.pinned.size());

  std::vector<Variant> variants;
  std::vector<Leaf> leaves;
  std::vector<bool> has_leaf(catalog.owners());
  for (std::size_t form = 0; form < catalog.size(); ++form) {
    for (Variant& variant : variants_of(form, shapes, links, options)) {
      const auto can_join = [&](const Join& join) {
        return has_columns(variant, join.from, shapes, links) && has_columns(variant, join.to, shapes, links);
      };
      if (!std::ranges::all_of(fixed, can_join)) continue;
      has_leaf[catalog[form].owner] = true;
      leaves.push_back({catalog[form].owner, path_to(variant, shapes, links, depth)});
      variants.push_back(std::move(variant));
    }
  }
  if (const auto bare = std::find(has_leaf.begin(), has_leaf.end(), false); bare != has_leaf.end()) {
    throw InputError(
        options.hints.origin + ": no allowed steps give table " +
        in_quotes(catalog[bare - has_leaf.begin()].table.name) +
        " all the columns that its pinned and declared joins use. Pin the steps that make them, or drop a hint.");
  }
  std::vector<JoinEdge> edges = join_edges(variants, shapes, links, fixed);
  return {std::move(variants), SearchGraph(catalog.owners(), std::move(leaves), std::move(edges))};
}

}  // namespace autoprep
