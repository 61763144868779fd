#pragma once

#include <nlohmann/json_fwd.hpp>

#include "read/source/options.hpp"
#include "read/source/source.hpp"
#include "table/column.hpp"

// The JSON form of what the readers decide. The *_from_json functions throw InputError, and take absent fields as
// their defaults: {"path": "a.csv"} is a whole source, and {"name": "A", "type": "text"} a whole column.
namespace autoprep {

nlohmann::ordered_json source_to_json(const Source& source);
Source source_from_json(const nlohmann::ordered_json& json);

nlohmann::ordered_json column_to_json(const ColumnSpec& column);
ColumnSpec column_from_json(const nlohmann::ordered_json& json);

}  // namespace autoprep
