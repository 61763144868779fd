#include <utf8proc.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "plan/describe.hpp"
#include "plan/whole.hpp"
#include "report/box_layout.hpp"
#include "report/parts.hpp"

namespace autoprep {
namespace {

constexpr int kBoxWidth = 186;
constexpr int kBoxHeader = 44;
constexpr int kKeyRow = 20;
constexpr int kBoxPadding = 10;
constexpr int kLineGap = 78;  // Between columns.
constexpr int kDiagramMargin = 6;
constexpr int kEndMark = 12;  // The straight piece at each end of a line, which carries its cardinality.

struct DiagramBox {
  struct Key {
    std::vector<std::string> columns;
    bool unique = false;
  };
  std::vector<Key> keys;
  int x = 0;
  int y = 0;

  int height() const { return kBoxHeader + (keys.empty() ? 0 : static_cast<int>(keys.size()) * kKeyRow + 8); }
  int row_middle(std::size_t row) const { return y + kBoxHeader + 4 + static_cast<int>(row) * kKeyRow + kKeyRow / 2; }
  int middle_of(const JoinEnd& end) const {
    return row_middle(std::ranges::find(keys, end.columns, &Key::columns) - keys.begin());
  }
  void add_key(const JoinEnd& end, bool unique) {
    auto key = std::ranges::find(keys, end.columns, &Key::columns);
    if (key == keys.end()) key = keys.insert(key, {end.columns});
    key->unique = key->unique || unique;
  }
};

// SVG text doesn't wrap or cut itself, so its width is estimated, in pixels of a 13-pixel font.
std::string cut_to_width(const std::string& raw, int pixels) {
  std::string text = printable(raw);
  std::size_t fitting = 0;
  for (std::size_t at = 0; at < text.size();) {
    utf8proc_int32_t point = 0;
    const char first = text[at];
    at += utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + at), -1, &point);
    const bool broad =
        utf8proc_charwidth(point) > 1 || std::string_view("MWmw@%").find(first) != std::string_view::npos;
    const bool slim = std::string_view(" ,.:;'!|()fijlrtI-").find(first) != std::string_view::npos;
    pixels -= broad ? 13 : slim ? 4 : is_upper(first) || !is_ascii(first) ? 9 : 7;
    if (pixels < 0) return text.substr(0, fitting) + "…";
    if (pixels >= 10) fitting = at;
  }
  return text;
}

Markup svg_text(int x, int y, const std::string& classes, const std::string& text) {
  return Markup::element("text", {{"class", classes}, {"x", std::to_string(x)}, {"y", std::to_string(y)}}, text);
}

Markup svg_rectangle(int x, int y, int width, int height, const std::string& classes) {
  return Markup::element("rect", {{"class", classes},
                                  {"x", std::to_string(x)},
                                  {"y", std::to_string(y)},
                                  {"width", std::to_string(width)},
                                  {"height", std::to_string(height)},
                                  {"rx", "7"}});
}

Markup svg_path(const std::string& classes, const std::string& path) {
  return Markup::element("path", {{"class", classes}, {"d", path}});
}

std::string svg_point(int x, int y) { return " " + std::to_string(x) + "," + std::to_string(y); }

// Where a line meets a box, and the way that it leaves: 1 to the right, -1 to the left.
struct LineEnd {
  int x;
  int y;
  int way;

  std::string out(int distance, int down = 0) const { return svg_point(x + way * distance, y + down); }
  // A crow's foot for many, a bar for one.
  std::string mark(bool many) const {
    return "M" + out(0) + "L" + out(kEndMark) +
           (many ? "M" + out(0, -5) + "L" + out(10) + "L" + out(0, 5) : "M" + out(7, -5) + "L" + out(7, 5));
  }
};

class SchemaDiagram {
 public:
  SchemaDiagram(const Plan& plan, const Survey& survey, const CheckResult& check)
      : plan_(plan), survey_(survey), check_(check), boxes_(plan.tables.size()) {
    std::map<std::string, std::size_t> index;
    for (std::size_t i = 0; i < plan.tables.size(); ++i) index[plan.tables[i].name] = i;
    for (const Join& join : plan.joins) {
      const BoxLink link = links_.emplace_back(BoxLink{index.at(join.from.table), index.at(join.to.table)});
      boxes_[link.from].add_key(join.from, join.cardinality == Cardinality::one_to_one);
      boxes_[link.to].add_key(join.to, join.cardinality != Cardinality::many_to_many);
    }
    place();
    order_keys();
  }

  Markup draw() const {
    Markup content;
    for (std::size_t i = 0; i < links_.size(); ++i) content += on_a_line(draw_line(i));
    for (std::size_t i = 0; i < boxes_.size(); ++i) content += on_a_line(draw_box(i));
    const std::string width = std::to_string(width_);
    return Markup::element("style", {}, Markup::verbatim(hover_rules())) +
           Markup::element("svg",
                           {{"class", "schema"},
                            {"aria-label", "The tables and their joins"},
                            {"viewBox", "0 0 " + width + " " + std::to_string(height_)},
                            {"style", "max-width:" + width + "px;min-width:" + std::to_string(width_ * 3 / 4) + "px"}},
                           content);
  }

 private:
  void place() {
    std::vector<int> heights;
    heights.reserve(boxes_.size());
    for (const DiagramBox& box : boxes_) heights.push_back(box.height());
    const std::vector<BoxPlace> places = place_boxes(heights, links_);
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      boxes_[i].x = kDiagramMargin + places[i].column * (kBoxWidth + kLineGap);
      boxes_[i].y = kDiagramMargin + places[i].top;
      width_ = std::max(width_, boxes_[i].x + kBoxWidth + kDiagramMargin);
      height_ = std::max(height_, boxes_[i].y + heights[i] + kDiagramMargin);
    }
    for (const BoxLink& link : links_) {
      if (boxes_[link.from].x == boxes_[link.to].x) width_ = std::max(width_, boxes_[link.to].x + kBoxWidth + kLineGap);
    }
  }

  // A box lists its keys in the order of the boxes that they lead to, so that their lines don't cross.
  void order_keys() {
    std::vector<std::map<std::vector<std::string>, int>> leads_to(boxes_.size());
    for (std::size_t i = 0; i < links_.size(); ++i) {
      leads_to[links_[i].from].emplace(plan_.joins[i].from.columns, boxes_[links_[i].to].y);
      leads_to[links_[i].to].emplace(plan_.joins[i].to.columns, boxes_[links_[i].from].y);
    }
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      std::ranges::stable_sort(boxes_[i].keys, {}, [&](const auto& key) { return leads_to[i].at(key.columns); });
    }
  }

  Markup draw_box(std::size_t index) const {
    const DiagramBox& box = boxes_[index];
    const TablePlan& table = plan_.tables[index];
    const auto& result = survey_.tables[index].result;
    const int left = box.x + kBoxPadding;
    const int room = kBoxWidth - 2 * kBoxPadding;
    Markup content =
        Markup::element("title", {}, table.name) + svg_rectangle(box.x, box.y, kBoxWidth, box.height(), "frame") +
        svg_text(left, box.y + 19, "name", cut_to_width(table.name, room - 12)) +
        svg_text(left, box.y + 35, "size",
                 result ? with_commas(result->rows) + " × " + with_commas(result->columns.size()) : "no data");
    if (is_transformed(table)) {
      const std::size_t count = table.steps.size() + (table.append ? 1 : 0);
      const std::string steps = count > 1      ? counted(count, "step")
                                : table.append ? "append"
                                               : std::string(operation_kind(table.steps.front().operation));
      content += svg_text(left + room, box.y + 35, "steps", steps);
    }
    if (!box.keys.empty()) {
      content += svg_path("rule", "M" + svg_point(box.x, box.y + kBoxHeader) + "h" + std::to_string(kBoxWidth));
    }
    for (std::size_t row = 0; row < box.keys.size(); ++row) {
      const DiagramBox::Key& key = box.keys[row];
      const int baseline = box.row_middle(row) + 4;
      content += svg_text(left, baseline, "column",
                          cut_to_width(join_texts(key.columns, " + "), room - (key.unique ? 26 : 0)));
      if (key.unique) content += svg_text(left + room, baseline, "key", "key");
    }
    const std::string standing = check_.tables[index].failed() ? " failed" : is_transformed(table) ? " reshaped" : "";
    return Markup::element(
        "a", {{"class", "box" + standing}, {"id", "box-" + std::to_string(index)}, {"href", "#" + table_anchor(index)}},
        content);
  }

  Markup draw_line(std::size_t index) const {
    const Join& join = plan_.joins[index];
    const DiagramBox& from_box = boxes_[links_[index].from];
    const DiagramBox& to_box = boxes_[links_[index].to];
    const auto end_at = [](const DiagramBox& box, const JoinEnd& end, const DiagramBox& other) {
      return other.x < box.x ? LineEnd{box.x, box.middle_of(end), -1}
                             : LineEnd{box.x + kBoxWidth, box.middle_of(end), 1};
    };
    const LineEnd from = end_at(from_box, join.from, to_box);
    const LineEnd to = end_at(to_box, join.to, from_box);
    const bool loop = from.way == to.way;
    const int bend = kLineGap / 2 + (loop ? std::min(std::abs(from.y - to.y) / 12, 24) : 0);
    const std::string curve = "M" + from.out(kEndMark) + "C" + from.out(bend) + to.out(bend) + to.out(kEndMark);
    Markup content =
        Markup::element("title", {},
                        describe(join.from, join.to) + ": " + describe_kind(join) + ", " + describe_certainty(join)) +
        svg_path("reach", curve) + svg_path("curve", curve) +
        svg_path("mark", from.mark(join.cardinality != Cardinality::one_to_one) +
                             to.mark(join.cardinality == Cardinality::many_to_many));
    if (join.probability < kDoubtfulBelow) {
      const int x = from.x + from.way * (loop ? (kEndMark + 3 * bend) / 4 : bend);
      const int y = (from.y + to.y) / 2;
      content +=
          svg_rectangle(x - 17, y - 8, 34, 16, "doubt") + svg_text(x, y + 4, "doubt", describe_share(join.probability));
    }
    const std::string classes = "line of-" + std::to_string(links_[index].from) + " of-" +
                                std::to_string(links_[index].to) + " " + join_standing(join, check_.joins[index]);
    return Markup::element("a", {{"class", classes}, {"href", "#" + join_anchor(index)}}, content);
  }

  // Pointing at a box fades the lines of all others.
  std::string hover_rules() const {
    std::string rules;
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      if (boxes_[i].keys.empty()) continue;
      const std::string number = std::to_string(i);
      rules.append(".schema:has(#box-")
          .append(number)
          .append(":hover) .line:not(.of-")
          .append(number)
          .append("){opacity:.12}\n");
    }
    return rules;
  }

  const Plan& plan_;
  const Survey& survey_;
  const CheckResult& check_;
  std::vector<DiagramBox> boxes_;
  std::vector<BoxLink> links_;
  int width_ = 0;
  int height_ = 0;
};

}  // namespace

Markup schema_diagram(const Plan& plan, const Survey& survey, const CheckResult& check) {
  return SchemaDiagram(plan, survey, check).draw();
}

}  // namespace autoprep
