#include "base/error.hpp"
#include "read_fixture.hpp"

namespace autoprep {
namespace {

using Catch::Contains;

// More than is sniffed, and more than one piece.
std::string many_plain_rows() {
  std::string text;
  for (int row = 1; row <= 40'000; ++row) text.append(std::to_string(row)).append(",\"plain\",x\n");
  return text;
}

}  // namespace

TEST_CASE_METHOD(ReadFixture, "a stray opening quote is text if the rows are even without it") {
  CHECK(read("id;a;b\n1;\"Elm;x\n2;Oak;y\n") == ReadLines{"id|a|b", "1|\"Elm|x", "2|Oak|y"});
  CHECK(mentions(warnings, "line 2: a quote"));
  CHECK_FALSE(last.source.regular);
  CHECK(read("id;\"a;b\n1;Elm;x\n2;Oak;y\n") == ReadLines{"id|\"a|b", "1|Elm|x", "2|Oak|y"});
  CHECK(read("id,a,b\r\n1,Elm,x\r\n2,\"Oak,y\r\n") == ReadLines{"id|a|b", "1|Elm|x", "2|\"Oak|y"});
  CHECK(read("id,a,b\n" + many_plain_rows() + "0,\"Elm,x\n7,Oak,y\n").at(40'001) == "0|\"Elm|x");
  CHECK(read("Trees\nid;a;b\n1;\"Elm;x\n2;Oak;y\n\nSource: us\n") == ReadLines{"id|a|b", "1|\"Elm|x", "2|Oak|y"});
  SECTION("also if a later quote would close it") {
    CHECK(read("id,a,b\n1,\"Elm,x\n2,\"O,k\",y\n3,\"p\nq\",z\n") ==
          ReadLines{"id|a|b", "1|\"Elm|x", "2|O,k|y", "3|p\nq|z"});
    CHECK(read("id,a,b\n1,\"Elm,x\n2,Oak,y\n3,pipe 5\",z\n") ==
          ReadLines{"id|a|b", "1|\"Elm|x", "2|Oak|y", "3|pipe 5\"|z"});
    CHECK(read("id,a,b\n1,\"Elm,x\n2,\"Oak,y\n3,Fir,z\n") == ReadLines{"id|a|b", "1|\"Elm|x", "2|\"Oak|y", "3|Fir|z"});
    CHECK(read("id,a,b\n1,\"Elm,\"x\"\n2,Oak,y\n") == ReadLines{"id|a|b", "1|\"Elm|x", "2|Oak|y"});
  }
  SECTION("but a cell of several lines stays one") {
    CHECK(read("id,a,b\n1,\"Elm Rd,Flat 2\nAsh,UK\",x\n").back() == "1|Elm Rd,Flat 2\nAsh,UK|x");
    CHECK(read("id,a\n1,\"p,q\n2,3\n4,5\"\n").back() == "1|p,q\n2,3\n4,5");
    CHECK(last.source.dialect == Dialect{});
  }
  SECTION("and a file that is cut off is refused") {
    CHECK_THROWS_WITH(read("id,a,b\n1,x,y\n2,\"Elm, Oa"), Contains("line 3: a quote") && Contains("--quote none"));
    CHECK_THROWS_WITH(read("id,a\n1,x\n2,\"Dear Ann\nYes, we"), Contains("line 3: a quote"));
  }
  SECTION("the user overrules") {
    set_override(options.overrides, "quote", "double");
    CHECK_THROWS_WITH(read("id,a,b\n1,\"Elm,x\n2,Oak,y\n"), Contains("line 2: a quote"));
    set_override(options.file_overrides["t.csv"], "quote", "none");
    CHECK(read("id,a\n1,\"x\"\n2,\"y") == ReadLines{"id|a", "1|\"x\"", "2|\"y"});
  }
}

TEST_CASE_METHOD(ReadFixture, "a first backslash escape may come late") {
  const std::string rows = "id,a,b\n" + many_plain_rows();
  CHECK(read(rows + "0,\"a \\\"b\\\" c\",x\n").back() == "0|a \"b\" c|x");
  CHECK(read(rows + "0,\"5\\\"\",x\n").back() == "0|5\"|x");
  CHECK(read(rows + "0,\"5\\\", long\",x\n").back() == "0|5\", long|x");
  CHECK(read(rows + "0,\"C:\\\",x\n").back() == "0|C:\\|x");
}

TEST_CASE_METHOD(ReadFixture, "single quotes enclose cells, and apostrophes don't") {
  CHECK(read("'id','a'\n1,'Lee, Ann'\n2,'O''Neil'\n") == ReadLines{"id|a", "1|Lee, Ann", "2|O'Neil"});
  CHECK_FALSE(last.source.regular);
  CHECK(read("id,a\n1,'Lee, Ann'\n2,Bo\n3,it's\n") == ReadLines{"id|a", "1|Lee, Ann", "2|Bo", "3|it's"});
  CHECK(read("'id';'a'\n1;'O\\'Neil'\n") == ReadLines{"id|a", "1|O'Neil"});
  CHECK(read("id,a,b\n" + replace_all(many_plain_rows(), "\"", "") + "0,'Lee, Ann',x\n").back() == "0|Lee, Ann|x");
  CHECK(read("id,a\n1,'t Zand\n2,the Smiths'\n3,'80s\n") == ReadLines{"id|a", "1|'t Zand", "2|the Smiths'", "3|'80s"});
  CHECK(read("id,a\n1,'Yes'\n2,No\n3,Never\n").at(1) == "1|'Yes'");
}

TEST_CASE_METHOD(ReadFixture, "columns that are lined up with blanks") {
  CHECK(read("id  full name  unit price\n"
             "--  ---------  ----------\n"
             " 1  Ann Lee           410\n"
             " 2                     85\n"
             "10  Zoë Roy\n") == ReadLines{"id|full name|unit price", "1|Ann Lee|410", "2||85", "10|Zoë Roy|"});
  CHECK_FALSE(last.source.regular);
  CHECK(next_month("id    full name          unit price\n1000  Christopher Smith           7\n").back() ==
        "1000|Christopher Smith|7");
  CHECK(read("Stock, by town\n\ntown      sum kind\nAsh     1,200 a\nOakham 12,000 b\n") ==
        ReadLines{"town|sum|kind", "Ash|1200|a", "Oakham|12000|b"});
  CHECK(read("id  name  town\n1   Ann   Ash\n2   Christopher  Oak\n3   Bo    Elm\n").at(2) == "2|Christopher|Oak");
  CHECK(read("  id tool   n\n  12 saw    1\n1234 drill  2\n") == ReadLines{"id|tool|n", "12|saw|1", "1234|drill|2"});
  for (const char* text : {"full name\nAnna Lee\nMark Roy\n", "name\nLee  Ann\nRoy  Bob\nFox  Tim\n",
                           "remark\nIt rained.  We left.\nAll is well\nIt snowed.  We slid.\n"}) {
    CAPTURE(text);
    read(text);
    CHECK(last.table.columns.size() == 1);
  }
  CHECK(read("id  ,name  ,town\n1   ,Ann   ,Ash\n").front() == "id|name|town");
}

TEST_CASE_METHOD(ReadFixture, "a Markdown table") {
  const ReadLines expected{"id|say", "1|a | b", "2|\"c, d"};
  CHECK(read("| id | say |\n|---:|:---|\n| 1 | a \\| b |\n| 2 | \"c, d |\n") == expected);
  CHECK(read("# 5\" words\n\nSome text, here.\n```\nid | say\n--- | ---\n1 | a \\| b\n2 | \"c, d\n```\nMore.\n") ==
        expected);
  CHECK(read("a|b\n-|-\nx|y\n").size() == 3);
  CHECK(read("id,text\n1,\"See\n|a|b|\n|-|-|\n\"\n").front() == "id|text");
}

TEST_CASE_METHOD(ReadFixture, "text that is UTF-8 only in part") {
  CHECK(read("id,a\n1,Zoë\n2,caf\xC3\n") == ReadLines{"id|a", "1|Zoë", "2|caf\uFFFD"});
  CHECK(mentions(warnings, "line 3: bytes"));
  CHECK(next_month("id,a\n1,Jos\xE9\n").back() == "1|José");
  CHECK(read("id,a\n1,Jos\xE9\n2,M\xFCller\n3,Zoë\n4,K\xF6ln\n") ==
        ReadLines{"id|a", "1|José", "2|Müller", "3|Zoë", "4|Köln"});
  CHECK(mentions(warnings, "read as WINDOWS-1252"));
  CHECK(read("id,a,b\n0,Jos\xE9,x\n" + many_plain_rows() + "0,Zoë,x\n").back() == "0|Zoë|x");
  CHECK(read("id,a,b\n0,Zoë,x\n" + many_plain_rows() + "0,Jos\xE9,x\n").back() == "0|José|x");
  CHECK(mentions(warnings, "line 40003: bytes"));
  set_override(options.overrides, "encoding", "utf-8");
  CHECK_THROWS_WITH(read("id,a\n1,Jos\xE9\n"), Contains("line 2") && Contains("--encoding"));
}

TEST_CASE_METHOD(ReadFixture, "old code pages") {
  CHECK(read("id,a\r1,Z\x9Frich\r2,Gen\x8Fve\r") == ReadLines{"id|a", "1|Zürich", "2|Genève"});
  CHECK(read("id,a\n1,M\x81ller\n2,K\x94ln\n3,Jos\x82\n") == ReadLines{"id|a", "1|Müller", "2|Köln", "3|José"});
  // The first lines are sound CP932.
  CHECK(read("id,a,b\n0,\x90tat,x\n" + many_plain_rows() + "0,Jos\x82,x\n").back() == "0|José|x");
}

}  // namespace autoprep
