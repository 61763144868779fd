#include "read/formats/json/lists.hpp"

#include <algorithm>
#include <set>

#include "base/limits.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

using JsonKeys = std::set<std::string, std::less<>>;

const JsonKeys kJsonDataKeys{"data", "records", "rows", "items", "results", "result", "value", "values", "features"};
const JsonKeys kJsonColumnKeys{"columns", "cols", "column_names", "columnnames", "fields", "header", "headers"};
const JsonKeys kJsonDescriptionKeys{"meta", "metadata", "_meta", "schema", "coordinates"};
// Of notebooks, packages, compilers and API descriptions, unless they hold a list.
const JsonKeys kJsonSettingsKeys{"nbformat",        "dependencies",    "devdependencies",  "scripts", "openapi",
                                 "compileroptions", "lockfileversion", "manifest_version", "swagger"};

// With more, the keys are values rather than the names of tables.
constexpr std::size_t kMostJsonLists = 200;

JsonList outline_json_list(JsonRecords& records, std::string path) {
  JsonList list{std::move(path)};
  const bool has_names = kJsonColumnKeys.contains(fold_case(list.key()));
  std::string name;
  const FieldVisitor visit = [&](const std::string& field, std::string_view value) {
    ++list.values;
    const bool is_label = name.empty() && (field.empty() || field == "id" || field == "label" || field == "title");
    if (has_names && (field == "name" || is_label)) name = value;
  };
  list.kind = records.next(visit);
  for (auto item = list.kind; item != JsonRecords::Item::end; item = records.next(visit)) {
    list.is_mixed |= item != list.kind;
    if (has_names && list.names.size() < limits::kColumns) list.names.push_back(name);
    name.clear();
  }
  if (list.kind == JsonRecords::Item::end) list.kind = JsonRecords::Item::other;
  if (list.kind == JsonRecords::Item::array) list.names.clear();
  return list;
}

void outline_json_members(JsonRecords& records, const std::string& prefix, JsonOutline& outline) {
  while (const auto key = records.next_key()) {
    if (records.enter_list()) {
      JsonList list = outline_json_list(records, prefix + *key);
      if (!list.has_records() && list.names.empty()) {
        ++outline.other_values;
      } else if (outline.lists.size() <= kMostJsonLists && !list.path.empty()) {
        outline.lists.push_back(std::move(list));
      }
      continue;
    }
    outline.has_settings_key |= prefix.empty() && kJsonSettingsKeys.contains(fold_case(*key));
    if (records.enter_object()) {
      outline_json_members(records, prefix + *key + '.', outline);
    } else {
      records.next({});
      ++outline.other_values;
    }
  }
}

bool is_json_description(const JsonList& list) {
  return std::ranges::any_of(split_at(list.path, "."),
                             [](std::string_view key) { return kJsonDescriptionKeys.contains(fold_case(key)); });
}

// The nearest list of names: beside the rows, or else deeper in the object that holds them.
const JsonList* json_names_for(const std::vector<JsonList>& lists, std::string_view path) {
  const std::string_view prefix = path.substr(0, path.rfind('.') + 1);
  const JsonList* nearest = nullptr;
  for (const JsonList& list : lists) {
    if (list.names.empty() || !list.path.starts_with(prefix)) continue;
    if (list.path.size() == prefix.size() + list.key().size()) return &list;
    if (nearest == nullptr && is_json_description(list)) nearest = &list;
  }
  return nearest;
}

}  // namespace

std::vector<std::string> JsonOutline::column_names(std::string_view path) const {
  const JsonList* list = json_names_for(lists, path);
  return list == nullptr ? std::vector<std::string>() : list->names;
}

std::vector<JsonList> JsonOutline::tables() const {
  if (has_settings_key || lists.size() > kMostJsonLists) return {};
  const auto has_data_key = [](const JsonList& list) { return kJsonDataKeys.contains(fold_case(list.key())); };
  const auto names_another = [&](const JsonList& names) {
    return std::ranges::any_of(lists, [&](const JsonList& list) {
      const bool may_be_named = list.kind == JsonRecords::Item::array || has_data_key(list);
      return may_be_named && json_names_for(lists, list.path) == &names;
    });
  };
  std::vector<JsonList> found;
  std::uint64_t values = 0;
  for (const JsonList& list : lists) {
    if (!list.has_records() || list.is_mixed || is_json_description(list)) continue;
    if ((!list.names.empty() && names_another(list)) || std::ranges::count(found, list.path, &JsonList::path) > 0)
      continue;
    found.push_back(list);
    values += list.values;
  }
  const bool is_data = std::ranges::any_of(found, has_data_key) || (values > 1 && values >= other_values);
  return is_data ? found : std::vector<JsonList>();
}

JsonOutline outline_json_object(JsonRecords& records) {
  JsonOutline outline;
  outline_json_members(records, "", outline);
  return outline;
}

bool enter_json_path(JsonRecords& records, std::string_view path) {
  while (const auto key = records.next_key()) {
    if (*key == path && records.enter_list()) return true;
    if (!path.starts_with(*key + '.') || !records.enter_object()) {
      records.next({});
    } else if (enter_json_path(records, path.substr(key->size() + 1))) {
      return true;
    }
  }
  return false;
}

}  // namespace autoprep
