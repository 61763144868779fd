#pragma once

#include <string>
#include <vector>

#include "join/candidate.hpp"

namespace autoprep {

// The words that a referring column has beyond its key's: "ship" and "to" in ship_to_address_id.
std::vector<std::string> role_words(const Name& referring, const Name& key);

// Up to 1: how near a column's name is in meaning to a key's or its table's. Unknown without known words.
double meaning_score(const Catalog& catalog, ColumnRef from, ColumnRef to);
// 1 if the column names a person and the key leads a table of people, else 0.
double people_score(const Catalog& catalog, ColumnRef from, ColumnRef to);

// 0 to 1: how far a reference names its key's table when read with its own table's name. In "feature", type_id means
// "feature_type"; in "order_item", order_id means "cust_order" and not "order_status".
double context_score(const Catalog& catalog, const JoinCandidate& c);

void add_name_features(const Catalog& catalog, JoinCandidate& candidate);

}  // namespace autoprep
