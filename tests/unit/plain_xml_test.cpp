#include "base/error.hpp"
#include "ops/generating/random.hpp"
#include "read/io/xml_reader.hpp"
#include "read_fixture.hpp"
#include "zip_fixture.hpp"

namespace autoprep {
namespace {

struct Transcript : XmlHandler {
  void on_start(const XmlElement& element) override {
    text.append("{").append(element.name).append(std::to_string(element.depth));
    for (const auto& [name, value] : element.attributes) text.append("|").append(name).append("=").append(value);
    text += ":";
  }
  void on_text(std::string_view piece) override { text += piece; }
  void on_end(std::string_view name) override { text.append("}").append(name); }

  std::string text;
};

std::string transcript_of(const std::filesystem::path& file, std::string_view record_end) {
  const ZipArchive archive(file);
  Transcript transcript;
  try {
    XmlReader(archive.open("sheet.xml"), transcript, record_end).read_to_end();
  } catch (const InputError& error) {
    return error.what();
  }
  return transcript.text;
}

}  // namespace

TEST_CASE("only a whole and plain element is scanned") {
  const std::string row = R"(<row r="1" x:s="2"><c t="s"><v>7</v></c><c /></row>)";
  CHECK(PlainXml().scan(row + "<row>") == row.size());
  for (std::size_t size = 0; size < row.size(); ++size) CHECK(PlainXml().scan(row.substr(0, size)) == 0);
}

TEST_CASE("passing plain rows changes no event and no error") {
  const std::vector<std::string> sound{R"(<c r="A1" t="s"><v>12</v></c>)",
                                       R"(<c r="B1" />)",
                                       "<x:c x:r=\"a b\"/>",
                                       "<t>a &amp; b</t>",
                                       "<t>K\xC3\xB6ln</t>",
                                       "<t>a\r\nb</t>",
                                       "<c r='A1'/>",
                                       R"(<c xmlns:r="u" r="a&#10;"/>)",
                                       "<!--</row><row><v>1</v></row>-->",
                                       "<![CDATA[</row><row><v>1</v></row>]]>",
                                       "<row><v>1</v></row><row/>",
                                       "a > b"};
  const std::string damage = GENERATE("", "<c></v>", "<c></cc>", "<1/>", "]]>", "<c r=1/>", "<t>\xFF</t>", "<c:/ >");
  Random random(damage.size());
  std::string sheet = "<sheet>";
  for (int row = 0; row < 4000; ++row) {
    sheet += "<row>" + (random.chance(0.7) ? sound.front() : random.pick(sound)) + (row == 3500 ? damage : "");
    sheet += random.chance(0.05) ? "</row>\n" : "</row>";
  }
  const ReadFixture folder;
  const std::filesystem::path file = folder.root / "sheet.zip";
  write_archive(file, {{"sheet.xml", sheet + "</sheet>"}});
  const std::string expected = transcript_of(file, "");
  CHECK(expected.starts_with("{sheet1") == damage.empty());
  const bool is_same = transcript_of(file, "</row>") == expected;
  CHECK(is_same);
}

}  // namespace autoprep
