// An unpivot is proposed for each set of columns. It leaves out their totals, and takes a header of several levels,
// or one that repeats a block, apart.

#include "ops/proposing/proposal.hpp"
#include "ops/unpivot/column_sets.hpp"
#include "ops/unpivot/features.hpp"
#include "ops/unpivot/naming.hpp"
#include "ops/unpivot_groups/header_grids.hpp"

namespace autoprep {

std::vector<Proposal> Unpivot::propose(const TableTraits& traits) {
  std::vector<Proposal> proposals;
  StepFeatures labels;
  add_label_features(traits, traits.table.columns.front(), labels);
  for (const Positions& moved : unpivot_sets(traits)) {
    Unpivot unpivot = name_unpivot(traits, moved);
    Proposal& proposal = proposals.emplace_back(Proposal{.operation = unpivot, .features = labels, .plainer = unpivot});
    add_unpivot_features(traits, moved, proposal.features);
    std::optional<HeaderGrid> grid = repeated_block(traits, moved);
    if (!grid || grid->columns() != moved) grid = grid_of_one_measure(traits, moved);
    if (grid) {
      proposal.operation = name_groups(traits, *grid);
      continue;
    }
    unpivot.drop = traits.totals.totals_of(moved);
    if (unpivot.all_but) {
      std::erase_if(*unpivot.all_but,
                    [&](const std::string& name) { return std::ranges::count(unpivot.drop, name) > 0; });
    }
    proposal.operation = unpivot;
  }
  return proposals;
}

}  // namespace autoprep
