#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace autoprep {

// A JSON value and its place in the document, such as tables[0].steps[1]. Asking it for what it is not throws an
// InputError that names the place.
class JsonNode {
 public:
  explicit JsonNode(const nlohmann::ordered_json& json, std::string place = "")
      : json_(&json), place_(std::move(place)) {}

  const nlohmann::ordered_json& json() const { return *json_; }
  [[noreturn]] void fail(const std::string& problem) const;

  JsonNode at(const std::string& field) const;
  // Nothing for a field that is absent or null.
  std::optional<JsonNode> find(const std::string& field) const;
  std::vector<JsonNode> items() const;
  // The items of a field that may be absent.
  std::vector<JsonNode> items(const std::string& field) const;

  // The names of an object's fields.
  std::vector<std::string> fields() const;
  // Refuses any other field, and offers the nearest of these.
  void allow_only(const std::vector<std::string>& known) const;

  std::string text() const;
  // Text that isn't empty.
  std::string name() const;
  // A list of such texts, all different.
  std::vector<std::string> distinct_names() const;
  std::vector<std::string> texts() const;
  bool flag() const;
  double number() const;
  int integer() const;
  std::uint64_t count() const;
  // The position of the text among `names`.
  std::size_t choice(std::span<const std::string_view> names) const;

 private:
  void expect(bool holds, const char* kind) const;

  const nlohmann::ordered_json* json_;
  std::string place_;
};

}  // namespace autoprep
