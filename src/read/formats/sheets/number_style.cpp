#include "read/formats/sheets/number_style.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"

namespace autoprep {
namespace {

// What stands between two semicolons of a format code, without colours and locales.
struct FormatSection {
  std::string letters;  // In lower case and without literal text. Elapsed time leaves a '['.
  std::string shown;    // With literal text.
  NumberStyle::Condition condition;
};

void add_format_bracket(std::string_view inside, FormatSection& section) {
  const std::size_t signs = inside.find_first_not_of("<=>");
  if (signs > 0 && signs != std::string_view::npos) {
    section.condition.relation = inside.substr(0, signs);
    const std::string_view bound = trim(inside.substr(signs));
    std::from_chars(bound.data(), bound.data() + bound.size(), section.condition.bound);
  } else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos) {
    section.letters += '[';
  }
}

std::vector<FormatSection> format_sections(std::string_view code) {
  constexpr std::size_t kMostSections = 4;
  std::vector<FormatSection> sections(1);
  for (std::size_t at = 0; at < code.size() && sections.size() <= kMostSections; ++at) {
    FormatSection& section = sections.back();
    const char c = code[at];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (c == '"') section.shown += inside;
      if (c == '[') add_format_bracket(inside, section);
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      if (++at < code.size() && c == '\\') section.shown += code[at];
    } else if (c == ';') {
      sections.emplace_back();
    } else {
      section.letters += to_lower(c);
      section.shown += c;
    }
  }
  return sections;
}

bool is_code_mask(std::string_view shown) {
  constexpr std::size_t kLongestMask = 32;
  return shown.size() <= kLongestMask && shown.starts_with("00") && shown.ends_with('0') &&
         shown.find_first_not_of("0- ") == std::string_view::npos;
}

NumberStyle section_style(const FormatSection& section) {
  using Kind = NumberStyle::Kind;
  const std::string& letters = section.letters;
  const auto has = [&](const char* any) { return letters.find_first_of(any) != std::string::npos; };
  if (has("[")) return {Kind::duration};
  if (is_code_mask(trim(section.shown))) return {.mask = std::string(trim(section.shown))};
  if (has("#?") || (has("0") && letters.find("s.0") == std::string::npos) || letters == "standard") return {};
  if (has("hs")) return {has("yd") ? Kind::datetime : Kind::time};
  return {has("ymd") ? Kind::date : Kind::number};
}

}  // namespace

const NumberStyle& NumberStyle::of(double value) const {
  for (const NumberStyle& style : cases) {
    const double bound = style.condition.bound;
    const char order = value < bound ? '<' : value > bound ? '>' : '=';
    if (style.condition.relation.find(order) != std::string::npos) return style;
  }
  return *this;
}

NumberStyle built_in_style(std::uint32_t id) {
  using Kind = NumberStyle::Kind;
  const auto within = [id](std::uint32_t first, std::uint32_t last) { return id >= first && id <= last; };
  // From 27 to 36 and from 50 to 58 they are East Asian, and from 71 to 81 Thai.
  if (id == 22 || id == 77) return {Kind::datetime};
  if (id == 46 || id == 79) return {Kind::duration};
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 80)) return {Kind::time};
  if (within(34, 35) || within(52, 53) || within(55, 56)) return {Kind::date_or_time};
  return {within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81) ? Kind::date : Kind::number};
}

NumberStyle custom_style(std::string_view code) {
  NumberStyle style;
  std::vector<NumberStyle> cases;
  for (const FormatSection& section : format_sections(code)) {
    if (section.condition.relation.empty()) {
      style = section_style(section);
      break;
    }
    cases.emplace_back(section_style(section)).condition = section.condition;
  }
  style.cases = std::move(cases);
  return style;
}

}  // namespace autoprep
