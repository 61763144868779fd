#pragma once

#include "ops/declaration.hpp"
#include "ops/proposing/context.hpp"
#include "ops/proposing/heading.hpp"

// What a person would call a new column of labels.
namespace autoprep {

struct LabelsName {
  std::string name;
  bool grows = false;  // Periods and the members of a dimension grow in number; a questionnaire's columns don't.
};

// After the period that they are, or the key that they join.
LabelsName name_labels(const Context& context, const std::vector<Heading>& labels, const std::string& fallback);
LabelsName name_labels(const Context& context, const Names& labels, const std::string& fallback);

// For the labels of an append's parts, where 202403 is a month.
std::string name_part_labels(const Context& context, const Names& labels);

// "Month", or empty for no period.
std::string period_name(Period period);
// A key's name, with its table's if it is as bare as "id" or "name".
std::string name_after(const Catalog& catalog, ColumnRef key);

}  // namespace autoprep
