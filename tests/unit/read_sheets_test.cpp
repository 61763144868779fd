#include <map>

#include "read/formats/formats.hpp"
#include "read/formats/sheets/number.hpp"
#include "read/formats/sheets/references.hpp"
#include "read_fixture.hpp"
#include "zip_fixture.hpp"

namespace autoprep {
namespace {

SheetLooks looks_of_archive(const std::filesystem::path& file, const std::map<std::string, std::string>& entries) {
  write_archive(file, entries);
  const OpenPart part = format_of(file).open(file, {});
  while (part.blocks->next()) continue;
  return *part.looks;
}

// The frozen rows, and for each row its indent, b for bold and s for a sum.
std::string spelled_looks(const SheetLooks& looks) {
  std::string text = std::to_string(looks.frozen_rows) + ":";
  for (const RowLook& row : looks.rows) {
    text.append(" ").append(std::to_string(row.indent)).append(row.bold ? "b" : "").append(row.sums ? "s" : "");
  }
  return text;
}

TEST_CASE_METHOD(ReadFixture, "an xlsx sheet has looks") {
  const SheetLooks looks = looks_of_archive(
      root / "a.xlsx", {{"xl/workbook.xml", R"(<workbook><sheet name="S" id="s"/></workbook>)"},
                        {"xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="s" Type="worksheet" Target="s.xml"/>
          <Relationship Id="f" Type="styles" Target="f.xml"/></r>)"},
                        {"xl/f.xml", R"(<s><fonts><font><b val="0"/></font><font><b/></font></fonts>
          <cellXfs><xf/><xf fontId="1"/><xf><alignment indent="2"/></xf></cellXfs></s>)"},
                        {"xl/s.xml", R"(<w><pane ySplit="1" state="frozen"/><sheetData>
          <row><c/><c s="1"><v>1</v></c></row>
          <row><c s="2"><v>1</v></c><c s="1"><f>SUM(A2:A2)</f><v>1</v></c></row>
          <row><c><f t="shared" si="0">SUM(A1:A2)</f><v>2</v></c></row>
          <row><c><f t="shared" si="0"/><v>3</v></c></row></sheetData></w>)"}});
  CHECK(spelled_looks(looks) == "1: 0b 2 0s 0s");
}

TEST_CASE_METHOD(ReadFixture, "an ods sheet has looks") {
  const SheetLooks looks = looks_of_archive(
      root / "a.ods",
      {{"styles.xml", R"(<s><style name="Head" family="table-cell"><text-properties font-weight="bold"/></style></s>)"},
       {"settings.xml", R"(<s><config-item-map-entry name="S"><config-item name="VerticalSplitMode">2</config-item>
          <config-item name="VerticalSplitPosition">1</config-item></config-item-map-entry></s>)"},
       {"content.xml", R"x(<d><style name="a" family="table-cell" parent-style-name="Head"/>
          <style name="b" family="table-cell"><paragraph-properties margin-left="0.706cm"/></style>
          <spreadsheet><table name="S"><table-row><table-cell style-name="a"><p>x</p></table-cell></table-row>
          <table-row><table-cell style-name="b"><p>1</p></table-cell></table-row>
          <table-row><table-cell formula="of:=SUM([.A1:.A2])"><p>1</p></table-cell></table-row>
          </table></spreadsheet></d>)x"}});
  CHECK(spelled_looks(looks) == "1: 0b 2 0s");
}

TEST_CASE("a sum counts only over other rows of its own column") {
  for (const char* formula : {"SUM(B2:B8)", "SUBTOTAL(9,$B$2:B8)", "ROUND(sum(B3,B5),2)", "SUM(B10:B12)"}) {
    CHECK(sums_own_column(formula, 8, 1));
  }
  for (const char* formula : {"SUM(C9:F9)", "SUM(B8,A9)", "SUM(Other!B2:B8)", "SUMIF(B2:B8,1)", "B8+1", "SUM(1,2)"}) {
    CHECK_FALSE(sums_own_column(formula, 8, 1));
  }
}

TEST_CASE("built-in formats of other languages are dates and times") {
  std::string scratch;
  CHECK(styled_number("45019", built_in_style(71), false, scratch) == "2023-04-03");
  CHECK(styled_number("0.5", built_in_style(76), false, scratch) == "12:00:00");
  CHECK(styled_number("1.5", built_in_style(79), false, scratch) == "36:00:00");
  CHECK(styled_number("0.25", built_in_style(55), false, scratch) == "06:00:00");
  CHECK(styled_number("45019", built_in_style(55), false, scratch) == "2023-04-03");
}

}  // namespace
}  // namespace autoprep
