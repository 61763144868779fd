#pragma once

#include <optional>

#include "ops/declaration.hpp"

// What the names of a table's parts say, and how the next part is recognised.
namespace autoprep {

// Where a table is: its file, and its sheet or table if the file holds several.
struct Place {
  std::string path;
  std::string part;
};

// A * stands for a label, or a piece of one. The name of each folder, file and part holds at most one.
struct PartPattern {
  std::string path;
  std::string part{};
  bool numbered = false;  // A * stands only for digits, with - _ . or blanks between them. In a label, those are all -.
  Names except{};         // Labels of what fits, but is no part.

  // Nothing if the place doesn't fit.
  std::optional<std::string> label_of(const Place& place) const;

  bool operator==(const PartPattern&) const = default;
};

// What the * of one name's pattern stands for, or the empty text if it has none.
std::optional<std::string_view> match_name(std::string_view pattern, std::string_view name);

struct PartNames {
  std::string stem;  // What the names have in common; may be empty.
  Names labels;      // All different.
  PartPattern pattern;
};

// Nothing if the places differ in depth, or give no labels that tell them apart.
std::optional<PartNames> name_parts(const std::vector<Place>& places);

// Equal for places whose file and part differ only in numbers and periods, whatever their folders.
std::string name_family(const Place& place);

}  // namespace autoprep
