#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"

namespace autoprep {

using SourceJson = nlohmann::ordered_json;

// Reads an object's fields into their places, and leaves the place of an absent one alone.
class SourceFields {
 public:
  SourceFields(const SourceJson& json, std::string owner) : json_(json), owner_(std::move(owner)) {
    if (!json.is_object()) throw InputError("a " + owner_ + " must be an object.");
  }

  [[noreturn]] void refuse(const char* key, const std::string& expected) const {
    throw InputError("a " + owner_ + "'s " + in_quotes(key) + " must be " + expected + ".");
  }

  template <typename Value>
  void read(const char* key, Value& place) const {
    if (const auto field = json_.find(key); field != json_.end()) convert(key, *field, place);
  }

  // The fields of an object inside this one.
  std::optional<SourceFields> inner(const char* key) const {
    const auto field = json_.find(key);
    return field == json_.end() ? std::nullopt : std::optional(SourceFields(*field, owner_ + "'s " + key));
  }

  // Returns the name's position.
  std::size_t read_name(const char* key, const std::vector<std::string>& names, std::string& place) const {
    read(key, place);
    const auto found = std::ranges::find(names, place);
    if (found == names.end()) refuse(key, "one of " + join_texts(names, ", "));
    return found - names.begin();
  }

  template <typename Enum>
  void read_choice(const char* key, const std::vector<std::string>& names, Enum& place) const {
    std::string name = names[static_cast<std::size_t>(place)];
    place = static_cast<Enum>(read_name(key, names, name));
  }

 private:
  void convert(const char* key, const SourceJson& field, std::string& place) const {
    if (!field.is_string()) refuse(key, "text");
    place = field.get<std::string>();
  }
  void convert(const char* key, const SourceJson& field, char& place) const {
    if (!field.is_string() || field.get<std::string>().size() != 1) refuse(key, "one ASCII character");
    place = field.get<std::string>().front();
  }
  void convert(const char* key, const SourceJson& field, bool& place) const {
    if (!field.is_boolean()) refuse(key, "true or false");
    place = field.get<bool>();
  }
  void convert(const char* key, const SourceJson& field, std::uint32_t& place) const {
    if (!field.is_number_integer() || field.get<std::uint64_t>() > UINT32_MAX) refuse(key, "a whole number from 0 up");
    place = field.get<std::uint32_t>();
  }
  template <typename Item>
  void convert(const char* key, const SourceJson& field, std::vector<Item>& place) const {
    if (!field.is_array()) refuse(key, "a list");
    for (const SourceJson& item : field) convert(key, item, place.emplace_back());
  }

  const SourceJson& json_;
  std::string owner_;
};

template <typename Value>
void put_unless_default(SourceJson& json, const char* key, const Value& value) {
  if (value != Value{}) json[key] = value;
}

}  // namespace autoprep
