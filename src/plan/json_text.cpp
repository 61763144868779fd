// JSON as text: parsing within limits, and laying it out for people and diffs.

#include <nlohmann/json.hpp>
#include <set>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "plan/plan_json.hpp"

namespace autoprep {
namespace {

constexpr std::size_t kMostJsonValues = 4'000'000;
constexpr std::size_t kJsonLineWidth = 120;

// A first pass that builds nothing, and refuses what would exhaust the stack, the memory or the user's patience.
class JsonScreen final : public nlohmann::json_sax<nlohmann::ordered_json> {
 public:
  explicit JsonScreen(std::string origin) : origin_(std::move(origin)) {}

  bool null() override { return count_value(); }
  bool boolean(bool) override { return count_value(); }
  bool number_integer(number_integer_t) override { return count_value(); }
  bool number_unsigned(number_unsigned_t) override { return count_value(); }
  bool number_float(number_float_t, const string_t&) override { return count_value(); }
  bool string(string_t&) override { return count_value(); }
  bool binary(binary_t&) override { return count_value(); }
  bool start_object(std::size_t) override { return enter(); }
  bool start_array(std::size_t) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    Level& level = levels_.back();
    level.field = name;
    if (!level.fields.insert(name).second) refuse("the field is given twice. Keep one of them.");
    if (level.fields.size() > limits::kTables) refuse_past(counted(limits::kTables, "field") + " in one object");
    return true;
  }

  bool parse_error(std::size_t, const std::string&, const nlohmann::ordered_json::exception& error) override {
    // The library's message opens with its own error code, and may end with any amount of the input.
    std::string cause = error.what();
    cause = cause.substr(cause.find("] ") + 2);
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    throw InputError(origin_ + ": not valid JSON: " + cause + ". Correct it, or check that the file is whole.");
  }

 private:
  struct Level {
    std::set<std::string> fields;  // None in a list.
    std::string field;
    std::size_t items = 0;
  };

  bool count_value() {
    if (!levels_.empty()) ++levels_.back().items;
    if (++values_ > kMostJsonValues) refuse_past(counted(kMostJsonValues, "value"));
    return true;
  }

  bool enter() {
    count_value();
    if (levels_.size() == limits::kNesting) refuse_past(counted(limits::kNesting, "level") + " of nesting");
    levels_.emplace_back();
    return true;
  }

  bool leave() {
    levels_.pop_back();
    return true;
  }

  [[noreturn]] void refuse_past(const std::string& limit) const {
    refuse("past the limit of " + limit + ". Check that this is the file you meant.");
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    constexpr std::size_t kLevelsShown = 8;
    std::string place;
    for (std::size_t i = 0; i < std::min(levels_.size(), kLevelsShown); ++i) {
      const Level& level = levels_[i];
      place += level.fields.empty() ? "[" + std::to_string(level.items - 1) + "]" : (i == 0 ? "" : ".") + level.field;
    }
    throw InputError(origin_ + ": " + place + (levels_.size() > kLevelsShown ? "...: " : ": ") + problem);
  }

  std::string origin_;
  std::vector<Level> levels_;
  std::size_t values_ = 0;
};

// Most texts need no escape, and setting up the library's writer costs more than they do.
void append_text(const std::string& value, std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(value, is_plain)) {
    text.append(1, '"').append(value).append(1, '"');
  } else {
    text += json_line(value);
  }
}

void append_key(const std::string& key, std::string& text) {
  append_text(key, text);
  text += ": ";
}

// Appends the value on one line, and gives up once the text is longer than `end`.
bool append_on_one_line(const nlohmann::ordered_json& json, std::size_t end, std::string& text) {
  if (json.is_string()) {
    append_text(json.get_ref<const std::string&>(), text);
    return text.size() <= end;
  }
  if (!json.is_structured()) {
    text += json_line(json);
    return text.size() <= end;
  }
  text += json.is_object() ? '{' : '[';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) text += ", ";
    if (json.is_object()) append_key(item.key(), text);
    if (!append_on_one_line(*item, end, text)) return false;
  }
  text += json.is_object() ? '}' : ']';
  return text.size() <= end;
}

void append_indented(const nlohmann::ordered_json& json, std::size_t indent, std::string& text) {
  const std::size_t start = text.size();
  const std::size_t line_start = text.rfind('\n') + 1;
  if (append_on_one_line(json, line_start + kJsonLineWidth - 1, text) || !json.is_structured() || json.empty()) return;
  text.resize(start);
  text += json.is_object() ? '{' : '[';
  for (auto item = json.begin(); item != json.end(); ++item) {
    text.append(item == json.begin() ? "\n" : ",\n").append(indent + 2, ' ');
    if (json.is_object()) append_key(item.key(), text);
    append_indented(*item, indent + 2, text);
  }
  text.append("\n").append(indent, ' ').append(json.is_object() ? "}" : "]");
}

}  // namespace

nlohmann::ordered_json parse_json(std::string_view text, const std::string& origin) {
  if (trim(text).empty()) throw InputError(origin + ": empty, where JSON was expected. Check what wrote it.");
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    throw InputError(origin + ": the text is UTF-16. Save it as UTF-8.");
  }
  JsonScreen screen(origin);
  nlohmann::ordered_json::sax_parse(text, &screen);
  return nlohmann::ordered_json::parse(text);
}

std::string json_line(const nlohmann::ordered_json& json) {
  return json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

std::string format_json(const nlohmann::ordered_json& json) {
  std::string text;
  append_indented(json, 0, text);
  return text + "\n";
}

}  // namespace autoprep
