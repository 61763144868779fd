#include "plan/json_node.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {

void JsonNode::fail(const std::string& problem) const {
  throw InputError(place_.empty() ? problem : place_ + ": " + problem);
}

void JsonNode::expect(bool holds, const char* kind) const {
  if (holds) return;
  const std::string found = json_->is_object()   ? "an object"
                            : json_->is_array()  ? "a list"
                            : json_->is_string() ? "text"
                                                 : json_->dump();
  fail(std::string("expected ") + kind + ", found " + found + ".");
}

JsonNode JsonNode::at(const std::string& field) const {
  auto node = find(field);
  if (!node) fail("the field " + in_quotes(field) + " is missing.");
  return std::move(*node);
}

std::optional<JsonNode> JsonNode::find(const std::string& field) const {
  expect(json_->is_object(), "an object");
  const auto found = json_->find(field);
  if (found == json_->end() || found->is_null()) return std::nullopt;
  return JsonNode(*found, place_.empty() ? field : place_ + "." + field);
}

std::vector<JsonNode> JsonNode::items() const {
  expect(json_->is_array(), "a list");
  std::vector<JsonNode> nodes;
  for (const auto& item : *json_) nodes.emplace_back(item, place_ + "[" + std::to_string(nodes.size()) + "]");
  return nodes;
}

std::vector<JsonNode> JsonNode::items(const std::string& field) const {
  const auto node = find(field);
  return node ? node->items() : std::vector<JsonNode>();
}

std::string JsonNode::text() const {
  expect(json_->is_string(), "text");
  return json_->get<std::string>();
}

std::vector<std::string> JsonNode::fields() const {
  if (!json_->is_object()) fail("this must be an object, in { and }.");
  std::vector<std::string> names;
  for (const auto& item : json_->items()) names.push_back(item.key());
  return names;
}

void JsonNode::allow_only(const std::vector<std::string>& known) const {
  for (const std::string& field : fields()) {
    if (std::ranges::count(known, field) > 0) continue;
    fail("there is no field " + in_quotes(field) + "." + suggest_name(field, known));
  }
}

std::string JsonNode::name() const {
  if (text().empty()) fail("a name can't be empty.");
  return text();
}

std::vector<std::string> JsonNode::distinct_names() const {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const JsonNode& item : items()) {
    names.push_back(item.name());
    if (!seen.insert(names.back()).second) item.fail(in_quotes(names.back()) + " is listed twice. Remove one.");
  }
  return names;
}

std::vector<std::string> JsonNode::texts() const {
  std::vector<std::string> result;
  for (const JsonNode& item : items()) result.push_back(item.text());
  return result;
}

bool JsonNode::flag() const {
  expect(json_->is_boolean(), "true or false");
  return json_->get<bool>();
}

double JsonNode::number() const {
  expect(json_->is_number(), "a number");
  return json_->get<double>();
}

int JsonNode::integer() const {
  // Two of these can be added, or one negated, without overflow.
  constexpr double kLargest = 1e9;
  expect(json_->is_number_integer() && std::abs(number()) <= kLargest, "a whole number of at most a billion");
  return json_->get<int>();
}

std::uint64_t JsonNode::count() const {
  expect(json_->is_number_integer() && number() >= 0, "a whole number that is not negative");
  return json_->get<std::uint64_t>();
}

std::size_t JsonNode::choice(std::span<const std::string_view> names) const {
  const std::string name = text();
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    fail(in_quotes(name) + " is not one of " + join_texts({names.begin(), names.end()}, ", ") + ".");
  }
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace autoprep
