#include <iconv.h>
#include <zlib.h>

#include <random>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "read_fixture.hpp"

namespace autoprep {
namespace {

using Catch::Contains;

std::string encoded_as(const std::string& encoding, std::string text) {
  std::string bytes(text.size() * 4 + 4, '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t in_left = text.size();
  std::size_t out_left = bytes.size();
  iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  REQUIRE(in_left == 0);
  bytes.resize(bytes.size() - out_left);
  return bytes;
}

std::string gzipped_text(std::string text) {
  constexpr int kGzipWindow = 15 + 16;
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = bytes.size();
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

std::string numbered_rows(std::size_t count, const std::string& rest) {
  std::string text;
  for (std::size_t row = 1; row <= count; ++row) text.append(std::to_string(row)).append(rest).append("\n");
  return text;
}

struct SavedAlphabet {
  std::string encoding;
  std::vector<std::string> words;
};

// Writes random tables in random dialects.
class RandomSaver {
 public:
  explicit RandomSaver(unsigned seed) : random_(seed) {}

  // The file's bytes; `expected` gets what they hold.
  std::string save(std::size_t rows, ReadLines& expected) {
    static const std::vector<std::string> any{"Zoë", "東京", "Москва", "😀"};
    const auto alphabet = pick<SavedAlphabet>({{"UTF-8", any},
                                               {"UTF-16LE", any},
                                               {"UTF-16BE", any},
                                               {"WINDOWS-1252", {"Müller", "Straße", "Köln", "€"}},
                                               {"WINDOWS-1250", {"Łódź", "Gdańsk", "Wałęsa", "Ilość"}},
                                               {"WINDOWS-1251", {"Москва", "Количество", "Товар", "Иванов"}},
                                               {"CP932", {"東京", "りんご", "ソース", "商品名"}},
                                               {"GBK", {"北京", "产品名称", "销售额", "上海"}}});
    delimiter_ = pick<std::string>({",", ";", "\t", "|"});
    line_end_ = pick<std::string>({"", "", delimiter_}) + pick<std::string>({"\n", "\r\n", "\r"});
    quotes_all_ = random_() % 3 == 0;
    std::vector<std::string> words{"ash",      "oak wood", "a,b",  "c;d",    "e\tf", "g|h",
                                   "5\" nail", "\"",       "x\ny", "x\r\ny", "\\"};
    words.insert(words.end(), alphabet.words.begin(), alphabet.words.end());

    std::string text = alphabet.encoding.starts_with("UTF") && random_() % 2 == 0 ? "\xEF\xBB\xBF" : "";
    if (random_() % 8 == 0) text += "sep=" + delimiter_ + "\r\n";
    std::vector<std::string> cells{"id"};
    for (std::size_t more = 1 + random_() % 5; more > 0; --more) cells.push_back("name " + std::to_string(more));
    for (std::size_t row = 0; row <= rows; ++row) {
      text += line(cells);
      expected.push_back(join_texts(cells, "|"));
      for (std::string& cell : cells) cell = random_() % 6 == 0 ? "" : pick(words) + " " + pick(words);
      cells[0] = std::to_string(row + 1);
      if (row < alphabet.words.size()) cells[1] = alphabet.words[row];
    }
    if (random_() % 2 == 0) text.erase(text.find_last_not_of("\r\n") + 1);
    const std::string bytes = encoded_as(alphabet.encoding, text);
    return random_() % 4 == 0 ? gzipped_text(bytes) : bytes;
  }

 private:
  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_() % items.size()];
  }

  std::string line(std::vector<std::string> cells) const {
    for (std::string& cell : cells) {
      if (!quotes_all_ && cell.find_first_of("\"\r\n" + delimiter_) == std::string::npos) continue;
      std::string quoted = "\"";
      for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
      cell = quoted + '"';
    }
    return join_texts(cells, delimiter_) + line_end_;
  }

  std::mt19937 random_;
  std::string delimiter_;
  std::string line_end_;
  bool quotes_all_ = false;
};

}  // namespace

TEST_CASE_METHOD(ReadFixture, "a random table in a random dialect and encoding reads back the same") {
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    ReadLines expected;
    // Some are long enough to be cut into pieces, inside quotes and characters too.
    const std::string bytes = RandomSaver(seed).save(seed % 100 == 0 ? 30'000 : 4 + seed % 30, expected);
    REQUIRE(read(bytes) == expected);
  }
}

TEST_CASE_METHOD(ReadFixture, "delimiters are detected") {
  CHECK(read("a;b\n1,5;2,5\n3,5;4,25\n") == ReadLines{"a|b", "1.5|2.5", "3.5|4.25"});
  CHECK(read("id,tags\n1,a;b;c\n2,d;e;f\n") == ReadLines{"id|tags", "1|a;b;c", "2|d;e;f"});
  CHECK(read("Sales, by town\n\ntown;sum\nAsh;1,5\nOak;2,5\n") == ReadLines{"town|sum", "Ash|1.5", "Oak|2.5"});
  CHECK(read("Sales\ntown\tsum\nAsh\t1\nOak\t2\n") == ReadLines{"town|sum", "Ash|1", "Oak|2"});
  CHECK(read("Staff\nname,job\nAnn,cook\nBo,vet\n") == ReadLines{"name|job", "Ann|cook", "Bo|vet"});
  CHECK(read("id, town\n1, Ash\n2, Oak\n") == ReadLines{"id|town", "1|Ash", "2|Oak"});
  CHECK(read("id,town\n1, Ash\n2, Oak\n") == ReadLines{"id|town", "1| Ash", "2| Oak"});
  CHECK(read("sep=:\na:b\n1:2\n") == ReadLines{"a|b", "1|2"});
  CHECK(read("a,b;c\nw,x;y\n") == ReadLines{"a,b|c", "w,x|y"});
  CHECK(mentions(last.source.notes, "--delimiter comma"));
}

TEST_CASE_METHOD(ReadFixture, "a single column keeps the delimiters in its values") {
  CHECK(read("tags\nred;blue\ngreen;grey\npink;teal\n") == ReadLines{"tags", "red;blue", "green;grey", "pink;teal"});
  CHECK(mentions(last.source.notes, "--delimiter semicolon"));
  CHECK(read("Full name\nLee, Ann\nRoy, Bo\nFox, Cy\n") == ReadLines{"Full name", "Lee, Ann", "Roy, Bo", "Fox, Cy"});
  CHECK(read("price\n1,5\n2,25\n3\n") == ReadLines{"price", "1.5", "2.25", "3"});
}

TEST_CASE_METHOD(ReadFixture, "quotes that break the rules lose nothing") {
  CHECK(read("id,item\n1,5\" nail\n2,\"big\" box\n") == ReadLines{"id|item", "1|5\" nail", "2|\"big\" box"});
  CHECK(read("id, item\n1, \"nut, small\"\n") == ReadLines{"id|item", "1|nut, small"});
  CHECK(read("id,say\n1,\"a \\\"b\\\", c\"\n") == ReadLines{"id|say", "1|a \"b\", c"});
  CHECK(read("id,path\n1,\"C:\\\"\n2,\"D:\\\"\n") == ReadLines{"id|path", "1|C:\\", "2|D:\\"});
}

TEST_CASE_METHOD(ReadFixture, "ragged rows are kept, with a warning") {
  CHECK(read("id,a,b\n1,x\n2,y,z\n3,p,q,r\n") == ReadLines{"id|a|b|Column4", "1|x||", "2|y|z|", "3|p|q|r"});
  CHECK(mentions(warnings, "t.csv: row 4: more cells"));
  CHECK(mentions(warnings, "t.csv: row 2: fewer cells"));
  read("id,a,b\n1,x,y\n2,y");
  CHECK(mentions(warnings, "truncated"));
  CHECK(read("id,a\n" + numbered_rows(200'000, ",some text") + "0,x,late\n").back() == "0|x|late");
}

TEST_CASE_METHOD(ReadFixture, "a source is regular only if a strict reader would agree") {
  for (const char* text : {"a,b\n1,2\n", "a;b\r\n1;\"x\ny\"",
                           "\xEF\xBB\xBF"
                           "a,b\n1,\"\"\"\"\n",
                           "a,b\n"}) {
    CAPTURE(text);
    read(text);
    CHECK(last.source.regular);
  }
  for (const char* text : {"a,b\n1,2\n\n", "a,b\r1,2\r", "a,b\r\n1,2\n", "a,b,\n1,2,\n", "a,b\n1,2\n3\n",
                           "a,b\n1,x\"y\n", "a,b\n1,2\na,b\n", "1,2\n3,4\n", "sep=,\na,b\n1,2\n", "a,b\n1,caf\xE9\n",
                           "a,b\n1,2\n\x1A", "a,b\nx,1\ny,2\nTotal,3\n", ",b\n1,2\n", "a,b\n1, \"x\"\n"}) {
    CAPTURE(text);
    read(text);
    CHECK_FALSE(last.source.regular);
  }
  read("id,a\n" + numbered_rows(100'000, ",text") + "7,5\"\n" + numbered_rows(100'000, ",text"));
  CHECK_FALSE(last.source.regular);
}

TEST_CASE_METHOD(ReadFixture, "encodings") {
  SECTION("a code page is found after a long stretch of ASCII, and is named as a guess") {
    CHECK(read("id,name\n" + numbered_rows(100'000, ",plain") + "0,Jos\xE9\n").back() == "0|José");
    CHECK(mentions(last.source.notes, "WINDOWS-1252; --encoding"));
  }
  SECTION("next month's file may be saved in another") {
    read("id,name\n1,Jos\xE9\n");
    CHECK(next_month("id,name\n1,José\n") == ReadLines{"id|name", "1|José"});
    CHECK(mentions(summary.notes, "no longer WINDOWS-1252"));
  }
  SECTION("damaged UTF-8 is not taken for a code page") {
    CHECK(read("id,name\n1,Zoë\n2,José\n3,Åsa\n4,b\xFFz\n5,x\n") ==
          ReadLines{"id|name", "1|Zoë", "2|José", "3|Åsa", "4|b\uFFFDz", "5|x"});
    CHECK(mentions(warnings, "line 5: bytes that are not UTF-8"));
  }
}

TEST_CASE_METHOD(ReadFixture, "overrides replace what is detected") {
  set_override(options.overrides, "encoding", "cp850");
  set_override(options.overrides, "delimiter", "space");
  set_override(options.overrides, "header_row", "2");
  set_override(options.overrides, "decimal", "comma");
  set_override(options.overrides, "date_order", "dmy");
  const std::string text = "a b c\nname sum day\nJos\x82 1.234 03/04/2023\n";
  CHECK(read(text) == ReadLines{"name|sum|day", "José|1234|2023-04-03"});
  set_override(options.file_overrides["t.csv"], "date_order", "mdy");
  CHECK(read(text).back() == "José|1234|2023-03-04");
  set_override(options.overrides, "header_row", "9");
  CHECK_THROWS_WITH(project(), Contains("only 3 rows"));
  options.file_overrides["u.csv"] = {};
  CHECK_THROWS_WITH(project(), Contains("Did you mean \"t.csv\"?"));
  for (const char* setting : {"encoding", "delimiter", "quote", "header_row", "decimal", "date_order", "colour"}) {
    CHECK_THROWS_AS(set_override(options.overrides, setting, "nonsense"), UsageError);
  }
}

TEST_CASE_METHOD(ReadFixture, "bad text is refused with its place and cause") {
  CHECK_THROWS_WITH(read(""), Contains("t.csv: is empty") && Contains("--skip-unreadable"));
  CHECK_THROWS_WITH(read(" \n,,\n"), Contains("is empty"));
  CHECK_THROWS_WITH(read(std::string("\x89PNG\r\n\x1A\n\0\0\0\rIHDR", 16)), Contains("binary"));
  CHECK_THROWS_WITH(read("PK\x03\x04 and so on"), Contains("Rename it to .xlsx"));
  CHECK_THROWS_WITH(read("a,b\n1,\"x\ny\"\n2,\"open\nand cut"), Contains("line 4: a quote"));
  CHECK_THROWS_WITH(read("a,b\n1,\"open\nand \"shut\"\n"), Contains("line 2: a quote"));
  const std::string rows = "a,b\n" + numbered_rows(100'000, ",text");
  CHECK_THROWS_WITH(read(rows + "1,\"open\n"), Contains("line 100002: a quote"));
  CHECK_THROWS_WITH(read(rows + std::string(9, '\0')), Contains("line 100002: a zero byte"));
  CHECK_THROWS_WITH(read(gzipped_text(rows).substr(0, 9000)), Contains("cut short"));
  CHECK_THROWS_WITH(read(encoded_as("UTF-16", "a,b\n1,2\n") + "3"), Contains("cut short"));
}

TEST_CASE_METHOD(ReadFixture, "text past a limit is refused") {
  std::string header = "c";
  for (std::size_t column = 1; column < limits::kColumns; ++column) header += ",c" + std::to_string(column);
  read(header + "\n");
  CHECK(last.table.columns.size() == limits::kColumns);
  CHECK_THROWS_WITH(read(header + ",more\n"), Contains("the limit is 16,384"));
  CHECK_THROWS_WITH(read(header + "\n" + numbered_rows(50'000, "")), Contains("limit on padding"));
  CHECK_THROWS_WITH(read("a,b\n1," + std::string(limits::kCellBytes + 1, 'x') + "\n"), Contains("row 2: a cell"));
  CHECK_THROWS_WITH(read("a,b\n1,\"" + std::string(2 * limits::kRowBytes, 'x')), Contains("line 2: the row is longer"));
}

TEST_CASE_METHOD(ReadFixture, "a long table is sampled, counted and sketched the same on any number of threads") {
  constexpr std::size_t kRows = 300'000;
  write("t.csv", "id,kind\n" + numbered_rows(kRows, ",a description that makes the file long"));
  set_threads(1);
  const Table table = project().tables.at(0).table;
  set_threads(4);
  const Table again = project().tables.at(0).table;
  set_threads(0);

  CHECK(table.sampled_from == kRows);
  CHECK((table.rows() > 30'000 && table.rows() < 60'000));
  const Column& id = table.at("id");
  CHECK(id[0] == "1");
  CHECK(std::stoul(std::string(id[id.size() - 1])) > kRows * 9 / 10);
  CHECK(table.at("kind").sketch == nullptr);
  REQUIRE(id.sketch != nullptr);
  std::vector<KeyHash> expected;
  for (std::size_t row = 1; row <= kRows; ++row) expected.push_back(key_hash(std::to_string(row)));
  std::erase_if(expected, [&](KeyHash hash) { return hash > id.sketch->threshold; });
  std::ranges::sort(expected);
  CHECK(expected.size() == 65'536);
  CHECK((id.sketch->hashes == expected && id.sketch->rows == expected.size()));
  CHECK(again.at("id").sketch->threshold == id.sketch->threshold);
  CHECK((again.rows() == table.rows() && again.at("id")[id.size() - 1] == id[id.size() - 1]));
}

}  // namespace autoprep
