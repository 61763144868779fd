#include "table/value.hpp"

#include <catch2/catch.hpp>

#include "table/key.hpp"
#include "words/calendar.hpp"

namespace autoprep {
namespace {

using ValueTrie = std::vector<std::string_view>;

// The column's type and its plain values, as "type: a|b".
std::string read_column(const ValueTrie& values, const FormatOptions& options = {}) {
  const ValueFormat format = infer_format(values, options);
  std::string result = std::string(type_name(format.type)) + (format.ambiguous ? "?" : ":");
  std::string scratch;
  char separator = ' ';
  for (const std::string_view value : values) {
    (result += std::exchange(separator, '|')) += plain_value(value, format, scratch).value_or("misfit");
  }
  return result;
}

void check_columns(const std::vector<std::pair<ValueTrie, std::string>>& cases) {
  for (const auto& each : cases) CHECK(read_column(each.first) == each.second);
}

}  // namespace

TEST_CASE("numbers are made plain digit for digit") {
  check_columns({
      {{"1", "-20", " 3 "}, "integer: 1|-20|3"},
      {{"1.50", "6e-05", "1.96E+12", ".5"}, "number: 1.50|6e-05|1.96E+12|0.5"},
      {{"1.234,5", "-0,25", "7"}, "number: 1234.5|-0.25|7"},
      {{"1,234,567", "11,65,487"}, "integer: 1234567|1165487"},
      {{"1 234,50", "1\u202F000", "2\u00A0000"}, "number: 1234.50|1000|2000"},
      {{"1'234.50"}, "number: 1234.50"},
      {{"$1,234.50", "($5.00)", "$(6)", "-$7", "$-8", " $ -  "}, "number: 1234.50|-5.00|-6|-7|-8|0"},
      {{"R$ 4.977,60", "R$ 1"}, "number: 4977.60|1"},
      {{"12,50 €", "-3 €"}, "number: 12.50|-3"},
      {{"EUR 5", "6 EUR"}, "integer: 5|6"},
      {{"12.5%", "100%", "5 %", "-0.5%", "1,250%"}, "number: 0.125|1.00|0.05|-0.005|12.50"},
      {{"(12)", "13-", "+14", "\u221215", "16"}, "integer: -12|-13|14|-15|16"},
      {{"12,345,678,901,234,567,890.123"}, "number: 12345678901234567890.123"},
      {{"9007199254740993"}, "integer: 9007199254740993"},
  });
}

TEST_CASE("what only looks like a number or date stays as it is") {
  const std::vector<ValueTrie> columns = {{"00501", "10001"},
                                          {"123456789012345678901234567890"},
                                          {"+44 20 7946 0000"},
                                          {"+34 612 345 678", "5"},
                                          {"+442079460000", "5"},
                                          {"+44", "+1"},
                                          {"(1)", "(2)"},
                                          {"612 345 678", "699 111 222"},
                                          {"1.2.10", "1.3.11"},
                                          {"192.168.100.200", "10.100.100.101"},
                                          {"1E5", "2E3"},
                                          {"3-4", "5-6"},
                                          {"$5", "€5"},
                                          {"EUR1", "EUR2"},
                                          {"EUR-1"},
                                          {"1,2,3", "1,2"},
                                          {"Jan-18", "Feb-18"},
                                          {"March 2020"},
                                          {"31/02/2023"},
                                          {"13/01/2023", "01/13/2023"},
                                          {"3:45", "4:10"},
                                          {"09:00-17:00"},
                                          {"1234-5-6"},
                                          {"2023-04-03T14:05:00+02:00"},
                                          {"Yes", "No"},
                                          {" padded ", "None", "-"}};
  for (const ValueTrie& column : columns) {
    std::string expected = "text: ";
    for (const std::string_view value : column) expected.append(value) += '|';
    expected.pop_back();
    CHECK(read_column(column) == expected);
  }
}

TEST_CASE("the decimal mark is decided for the whole column") {
  CHECK(read_column({"1,234", "12"}) == "integer? 1234|12");
  CHECK(read_column({"1,234", "1,5"}) == "number: 1.234|1.5");
  CHECK(read_column({"1,234", "0,125"}) == "number: 1.234|0.125");
  CHECK(read_column({"1.234"}, {.likely_decimal = ','}) == "integer? 1234");
  CHECK(read_column({"1.25"}, {.likely_decimal = ','}) == "number: 1.25");
  CHECK(read_column({"1,234"}, {.decimal = ','}) == "number: 1.234");
  CHECK(read_column({"1,5"}, {.decimal = '.'}) == "text: 1,5");
}

TEST_CASE("missing values and booleans") {
  check_columns({
      {{"1", "NA", "-", "#DIV/0!", " "}, "integer: 1||||"},
      {{"DE", "NA", "NULL"}, "text: DE|NA|"},
      {{"Kettle", "NA", "N/A", "Nan"}, "text: Kettle|||Nan"},
      {{"TRUE", "False", "n/a"}, "boolean: true|false|"},
      {{"0", "1"}, "integer: 0|1"},
  });
}

TEST_CASE("dates and times are made plain") {
  check_columns({
      {{"27/06/2023", "8/3/2023", "2023-01-02"}, "date: 2023-06-27|2023-03-08|2023-01-02"},
      {{"6/27/23", "3/8/65"}, "date: 2023-06-27|1965-03-08"},
      {{"99-12-31", "98-01-02"}, "date: 1999-12-31|1998-01-02"},
      {{"2023/4/3", "2023.04.03", "2023年4月3日", "2023-Apr-03"}, "date: 2023-04-03|2023-04-03|2023-04-03|2023-04-03"},
      {{"1st September, 2020", "12-Feb-07", "Monday, October 4, 2021"}, "date: 2020-09-01|2007-02-12|2021-10-04"},
      {{"3. März 2021", "3 de abril de 2023", "1er févr. 2020"}, "date: 2021-03-03|2023-04-03|2020-02-01"},
      {{"9/13/2011 0:00", "9/13/2011 12:05:09 AM"}, "datetime: 2011-09-13 00:00:00|2011-09-13 00:05:09"},
      {{"2023-04-03T14:05:00.250", "2023-04-04"}, "datetime: 2023-04-03 14:05:00.250|2023-04-04"},
      {{"9:30", "2:05 pm", "23:59:59"}, "time: 09:30:00|14:05:00|23:59:59"},
  });
}

TEST_CASE("a column that can't tell day from month says so") {
  check_columns({
      {{"01/01/2023", "01/02/2023", "01/03/2023"}, "date? 2023-01-01|2023-02-01|2023-03-01"},
      {{"1/1/2023", "2/1/2023", "3/1/2023"}, "date? 2023-01-01|2023-02-01|2023-03-01"},
      {{"03/04/2023", "05/06/2023"}, "date? 2023-03-04|2023-05-06"},
      {{"03.04.2023", "05.06.2023"}, "date? 2023-04-03|2023-06-05"},
      {{"01/01/2022", "01/01/2023"}, "date: 2022-01-01|2023-01-01"},
  });
  CHECK(read_column({"03/04/2023"}, {.date_order = DateOrder::dmy}) == "date: 2023-04-03");
  CHECK(read_column({"21-10-08"}, {.date_order = DateOrder::ymd}) == "date: 2021-10-08");
}

TEST_CASE("a format holds what is needed to read the column again") {
  CHECK(infer_format(ValueTrie{"1", "NULL"}) == ValueFormat{.type = ValueType::integer, .missing = {"NULL"}});
  CHECK(infer_format(ValueTrie{"13/1/2023 2:05 PM"}).pattern == "%d/%m/%Y %I:%M %p");
  CHECK(infer_format(ValueTrie{"12-Feb-07"}).pattern == "%d-%b-%y");
  CHECK(infer_format(ValueTrie{"12-Feb-55"}).pattern.empty());
  CHECK(infer_format(ValueTrie{"13/1/2023", "13.1.2023"}).pattern.empty());
  const ValueFormat dollars = infer_format(ValueTrie{"$5"});
  std::string scratch;
  CHECK(plain_value("$1,000", dollars, scratch) == "1000");
  for (const char* misfit : {"€5", "$5.50", "five"}) CHECK(!plain_value(misfit, dollars, scratch));
}

TEST_CASE("one cell's type and value") {
  for (const char* text : {"1st September, 2020", "Jan-18", "March 2020", "2020-03", "5 Jan", "31.12.2020"}) {
    CHECK(cell_type(text) == ValueType::date);
  }
  for (const char* text : {"", "March", "Q1 2020", "2021-22", "1.2.3", "3-4", "1E5", "Total 2020"}) {
    CHECK(cell_type(text) == ValueType::text);
  }
  CHECK(cell_type("007") == ValueType::integer);
  CHECK(cell_type("1,5") == ValueType::number);
  CHECK(numeric_value("-1.5") == -1.5);
  CHECK(numeric_value("1970-01-02 12:00:00") == 1.5);
  CHECK(!numeric_value("nan"));
  CHECK(month_number("DÉCEMBRE") == 12);
  CHECK(month_number("Sept.") == 9);
  CHECK(month_number("Monday") == 0);
}

TEST_CASE("keys compare by value") {
  const std::vector<ValueTrie> groups = {{"501", "00501", " 501.0 ", "5.01e2"},
                                         {"0", "-0.00", "000"},
                                         {"0.00006", "6e-05"},
                                         {"9007199254740992"},
                                         {"9007199254740993"},
                                         {"1e5", "1E5"},
                                         {"100000"},
                                         {"2023-04-03", "2023-04-03 00:00:00", "2023-04-03T00:00:00.000Z"},
                                         {"2023-04-03 14:05:10", "2023-04-03 14:05:10.0"},
                                         {"café", "CAFE\u0301 "},
                                         {"cafe", "Cafe"}};
  for (const ValueTrie& group : groups) {
    for (const std::string_view text : group) {
      CHECK(canonical_key(text) == group.front());
      for (const ValueTrie& other : groups) CHECK((key_hash(text) == key_hash(other.front())) == (&group == &other));
    }
  }
  CHECK(key_hash("  ") == kMissingKey);
}

}  // namespace autoprep
