#include "plan/step_json.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/phrases.hpp"
#include "base/text.hpp"

namespace autoprep {
namespace {

Expression parse_expression(const JsonNode& node, StepDocument document, std::size_t depth) {
  if (document == StepDocument::hints) {
    node.allow_only({"op", "column", "text", "input", "delimiter", "index", "start", "length", "parts"});
  }
  if (depth > limits::kExpressionDepth) {
    node.fail("an expression may be at most " + counted(limits::kExpressionDepth, "level") + " deep.");
  }
  const auto parse_inner = [&](const JsonNode& inner) { return parse_expression(inner, document, depth + 1); };
  const auto op = node.find("op");
  if (!op) {
    if (const auto text = node.find("text")) return Expression::constant(text->text());
    return Expression::column(node.at("column").text());
  }
  static constexpr std::array<std::string_view, 3> kForms{"split", "substring", "concatenate"};
  const std::string_view form = kForms.at(op->choice(kForms));
  if (form == "concatenate") {
    const JsonNode parts = node.at("parts");
    if (parts.items().empty()) parts.fail("a concatenation needs at least one part.");
    std::vector<Expression> inputs;
    for (const JsonNode& part : parts.items()) inputs.push_back(parse_inner(part));
    return Expression::concatenate(std::move(inputs));
  }
  Expression input = parse_inner(node.at("input"));
  if (form == "split") {
    const JsonNode delimiter = node.at("delimiter");
    if (delimiter.text().empty()) delimiter.fail("a delimiter can't be empty.");
    return Expression::split(std::move(input), delimiter.text(), node.at("index").integer());
  }
  std::optional<int> length;
  if (const auto field = node.find("length")) {
    length = field->integer();
    if (*length < 0) field->fail("a length can't be negative.");
  }
  return Expression::substring(std::move(input), node.at("start").integer(), length);
}

nlohmann::ordered_json write_expression(const Expression& expression) {
  using Kind = Expression::Kind;
  if (expression.kind == Kind::column) return {{"column", expression.text}};
  if (expression.kind == Kind::text) return {{"text", expression.text}};
  if (expression.kind == Kind::concatenate) {
    auto parts = nlohmann::ordered_json::array();
    for (const Expression& part : expression.inputs) parts.push_back(write_expression(part));
    return {{"op", "concatenate"}, {"parts", parts}};
  }
  nlohmann::ordered_json json;
  if (expression.kind == Kind::split) {
    json = {{"op", "split"}, {"delimiter", expression.text}, {"index", expression.position}};
  } else {
    json = {{"op", "substring"}, {"start", expression.position}};
    if (expression.length) json["length"] = *expression.length;
  }
  json["input"] = write_expression(expression.inputs.at(0));
  return json;
}

class StepFieldReader {
 public:
  StepFieldReader(const JsonNode& step, StepDocument document) : step_(step), document_(document) {}

  template <typename Value>
  void operator()(const Field& field, Value& value) const {
    if (document_ == StepDocument::truth && field.role != Field::reads) return;
    const bool may_be_absent = field.needed == Field::never || (field.needed == Field::in_plans && is_hint());
    if (!may_be_absent || step_.find(field.name)) read(step_.at(field.name), value);
  }

 private:
  bool is_hint() const { return document_ == StepDocument::hints; }
  void read(const JsonNode& node, std::string& name) const { name = is_hint() ? node.name() : node.text(); }
  void read(const JsonNode& node, Names& names) const { names = is_hint() ? node.distinct_names() : node.texts(); }
  void read(const JsonNode& node, std::optional<Names>& names) const { read(node, names.emplace()); }
  void read(const JsonNode& node, NameRows& rows) const {
    for (const JsonNode& row : node.items()) rows.push_back(row.texts());
  }
  void read(const JsonNode& node, Expression& value) const { value = parse_expression(node, document_, 1); }

  const JsonNode& step_;
  StepDocument document_;
};

struct StepFieldWriter {
  template <typename Texts>
  void operator()(const Field& field, const Texts& texts) const {
    if (field.needed != Field::never || !texts.empty()) json[field.name] = texts;
  }
  void operator()(const Field& field, const std::optional<Names>& names) const {
    if (names) json[field.name] = *names;
  }
  void operator()(const Field& field, const Expression& value) const { json[field.name] = write_expression(value); }

  nlohmann::ordered_json& json;
};

// A step may be copied from a plan, so what a plan adds to it is allowed, and has no effect.
void refuse_unknown_fields(const JsonNode& step, const Operation& operation) {
  std::vector<std::string> known;
  for_each_field(operation, [&](const Field& field, const auto& /*value*/) { known.emplace_back(field.name); });
  known.insert(known.end(), {"op", "probability", "makes", "retypes", "pinned", "alternatives"});
  step.allow_only(known);
}

void refuse_slips(const JsonNode& step, const Operation& operation) {
  const std::vector<FieldColumns> given = columns_by_field(operation);
  const auto is_empty_list = [](const FieldColumns& own) { return own.is_list && own.names.empty(); };
  const auto says_what_stays = [](const FieldColumns& own) { return own.field.role == Field::keeps; };
  if (std::ranges::any_of(given, is_empty_list) && columns_in_role(operation, Field::reads).empty() &&
      std::ranges::none_of(given, says_what_stays)) {
    std::vector<std::string> choices;
    for_each_field(operation, [&](const Field& field, const auto& /*value*/) {
      if (field.role == Field::reads ? field.needed != Field::never : field.role == Field::keeps)
        choices.push_back(in_quotes(field.name));
    });
    step.fail(with_article(operation_name(operation)) + " needs " + join_texts(choices, " or ") + ". Add one.");
  }
  if (const auto clash = find_clash(operation)) {
    const std::string fields = in_quotes(clash->first_field) + " and " + in_quotes(clash->second_field);
    step.fail(clash->in_lists ? in_quotes(clash->column) + " is in both " + fields + ". Remove it from one."
                              : fields + " are the same. Change one.");
  }
}

}  // namespace

Operation parse_operator(const JsonNode& step, StepDocument document) {
  std::vector<Operation> allowed = all_operators();
  if (document == StepDocument::truth)
    std::erase_if(allowed, [](const Operation& op) { return !info_of(op).reshapes; });
  std::vector<std::string_view> names(allowed.size());
  std::ranges::transform(allowed, names.begin(), operation_name);
  const JsonNode op = step.at("op");
  if (document == StepDocument::hints && std::ranges::count(names, op.name()) == 0) {
    step.fail("there is no op " + in_quotes(op.name()) + "." + suggest_name(op.name(), operator_names()));
  }
  return allowed[op.choice(names)];
}

Operation parse_operation(const JsonNode& step, StepDocument document) {
  Operation operation = parse_operator(step, document);
  if (document == StepDocument::hints) refuse_unknown_fields(step, operation);
  for_each_field(operation, StepFieldReader(step, document));
  if (document == StepDocument::hints) refuse_slips(step, operation);
  try {
    return document == StepDocument::plan ? settled(operation) : operation;
  } catch (const InputError& error) {
    step.fail(error.what());
  }
}

nlohmann::ordered_json write_operation(const Operation& operation) {
  nlohmann::ordered_json json{{"op", operation_name(operation)}};
  for_each_field(operation, StepFieldWriter{json});
  return json;
}

}  // namespace autoprep
