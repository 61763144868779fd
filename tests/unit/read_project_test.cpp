#include <sys/stat.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "plan/source_json.hpp"
#include "read/project/table_names.hpp"
#include "read_fixture.hpp"

namespace autoprep {
namespace {

using Catch::Contains;
using FoundNames = std::vector<std::string>;

constexpr const char* kTinyTable = "id,name\n1,Ash\n2,Oak\n";

}  // namespace

TEST_CASE_METHOD(ReadFixture, "tables are found among other files") {
  for (const char* path :
       {"b.CSV", "deep/er/a.Tsv", "c.txt", ".hidden.csv", ".git/x.csv", "~$book.xlsx", "photo.png"}) {
    write(path, kTinyTable);
  }
  write("README.txt", "Hello\n");
  write("about.txt", "These tables came from the shop, last week.\n\nAsk Ann if in doubt, or Bo, or Cy.\n");
  write("blank.txt", "");
  write("Thumbs.db", "not a database");
  write("plan.json", R"({"format": "autoprep-plan", "tables": [{"name": "b"}]})");
  write("autoprep.json", "{}");
  write("old.xlsb", "x");
  write("big.parquet", "x");
  CHECK(names() == FoundNames{"b", "c", "a"});
  const Project found = project();
  CHECK(found.tables.back().source.path == "deep/er/a.Tsv");
  CHECK(mentions(found.warnings, "old.xlsb: skipped, since .xlsb files can't be read. Convert it to .xlsx."));
  CHECK(mentions(found.warnings, "big.parquet"));
  CHECK(mentions(found.warnings, "about.txt: skipped"));
  CHECK(project_root({root / "deep/er/a.Tsv", root / "deep/"}) == root / "deep");
  CHECK(read_project({root / "b.CSV", root / "b.CSV"}).tables.size() == 1);
}

TEST_CASE_METHOD(ReadFixture, "globs choose files") {
  for (const char* path : {"a.csv", "b.tsv", "old/c.csv", "new/d.csv"}) write(path, kTinyTable);
  options.exclude = {"old"};
  CHECK(names() == FoundNames{"a", "b", "d"});
  options.include = {"*.CSV"};
  CHECK(names() == FoundNames{"a", "d"});
  options.include = {"new/**", "b"};
  CHECK(names() == FoundNames{"b", "d"});
  options.include = {"nothing"};
  CHECK_THROWS_WITH(project(), Contains("no table was found") && Contains("--include"));
}

TEST_CASE("names that would collide are qualified") {
  CHECK(table_names({{"2023/Sales.csv"}, {"2024/sales.csv.gz"}, {"Sales.csv"}, {"a.b.csv"}}) ==
        FoundNames{"2023_Sales", "2024_sales", "Sales", "a.b"});
  CHECK(table_names({{"a.csv"}, {"a.tsv"}, {"A.csv"}}) == FoundNames{"a_csv", "a_tsv", "A_csv_2"});
  CHECK(table_names({{.path = "x.xlsx", .sheet = "Data"},
                     {.path = "y.xlsx", .sheet = "Data"},
                     {.path = "y.xlsx", .sheet = "Data", .table = "Towns"}}) ==
        FoundNames{"x_Data", "y_Data", "Towns"});
}

TEST_CASE_METHOD(ReadFixture, "what can't be read is refused, or skipped and listed") {
  write("good.csv", kTinyTable);
  std::string path = "bad.csv";
  std::string cause;
  SECTION("a loop of folders") {
    path = "loop";
    cause = "loop";
    std::filesystem::create_directory_symlink(root, root / path);
  }
  SECTION("a link to itself") {
    cause = "loop";
    std::filesystem::create_symlink(path, root / path);
  }
  SECTION("a broken link") {
    cause = "No such file";
    std::filesystem::create_symlink("gone.csv", root / path);
  }
  SECTION("a pipe") {
    cause = "pipe";
    mkfifo((root / path).c_str(), 0600);
  }
  SECTION("an empty file") {
    cause = "empty";
    write(path, "");
  }
  // Nothing is closed to root.
  if (geteuid() != 0) {
    SECTION("a closed folder") {
      path = "closed";
      cause = "Permission denied";
      mkdir((root / path).c_str(), 0);
    }
  }
  CHECK_THROWS_WITH(project(), Contains(path + ": ") && Contains(cause));
  options.skip_unreadable = true;
  const Project rest = project();
  CHECK(rest.tables.size() == 1);
  REQUIRE(rest.skipped.size() == 1);
  CHECK(rest.skipped.front().path == path);
  std::filesystem::remove(root / path);
}

TEST_CASE_METHOD(ReadFixture, "a project needs some tables, and not too many") {
  CHECK_THROWS_WITH(project(), Contains("no table was found"));
  CHECK_THROWS_WITH(read_project({root / "gone"}), Contains("no such file or folder"));
  for (std::size_t file = 0; file <= limits::kTables; ++file) write(std::to_string(file) + ".csv", kTinyTable);
  CHECK_THROWS_WITH(project(), Contains("the limit is 2,000"));
}

TEST_CASE_METHOD(ReadFixture, "an ambiguous reading is named, or settled by other columns") {
  CHECK(read("id;sum\n1;1,234\n").back() == "1|1.234");
  CHECK(mentions(last.source.notes, "--decimal point"));
  CHECK(read("rate;sum\n0.5;1.234\n").back() == "0.5|1.234");
  CHECK(read("from,to\n03/04/2023,25/04/2023\n").back() == "2023-04-03|2023-04-25");

  const std::string sales = "id,day\n1,03/04/2023\n2,05/06/2023\n";
  CHECK(read(sales).back() == "2|2023-05-06");
  CHECK(mentions(last.source.notes, "--date-order dmy"));
  write("u.csv", "day\n2023-04-03\n2023-06-05\n2023-06-20\n");
  CHECK(read(sales).back() == "2|2023-06-05");
  CHECK(mentions(last.source.notes, "day first, to agree with \"day\" of \"u\""));
  write("u.csv", "day\n03/04/2023\n04/03/2023\n05/06/2023\n06/05/2023\n20/06/2023\n");
  CHECK(read(sales).back() == "2|2023-06-05");
}

TEST_CASE_METHOD(ReadFixture, "streaming stays in the project and passes on its consumer's errors") {
  read(kTinyTable);
  const auto refuse = [](const Table&) -> SerialTask { throw InputError("the disk is full"); };
  CHECK_THROWS_WITH(stream_table(root, "t", last.source, {}, refuse), "the disk is full");
  for (const std::string& path : {(root / "t.csv").string(), "../" + root.filename().string() + "/t.csv"}) {
    last.source.path = path;
    CHECK_THROWS_WITH(stream(), Contains("leads out of the project"));
  }
}

TEST_CASE_METHOD(ReadFixture, "a source that is a range reads only its cells, in any format") {
  write("t.csv", "Shops,,,Years\nShop,Town,,Year,Days\nA,Leeds,,2023,365\n,,,2024,366\n,,,\n,,,Other,Table\n");
  last.source = {.path = "t.csv", .layout = {.skip_rows = 1}, .range = TableRange{{1, 3, 3, 4}}};
  CHECK(stream() == ReadLines{"Year|Days", "2023|365", "2024|366"});
  last.source.range = TableRange{{1, 0, 2, 1}};
  CHECK(stream() == ReadLines{"Shop|Town", "A|Leeds"});

  write("t.json", R"([{"a": 1, "b": 2}, {"a": 3, "b": 4}, {"a": 5, "b": 6}])");
  last.source = {.path = "t.json", .format = "json", .range = TableRange{{0, 1, 2, 1}}};
  CHECK(stream() == ReadLines{"b", "2", "4"});
}

TEST_CASE_METHOD(ReadFixture, "a range may start and end deep inside a long file") {
  std::string text;
  for (int row = 0; row < 200'000; ++row) text += "r" + std::to_string(row) + ",x\n";
  write("t.csv", text);
  last.source = {.path = "t.csv", .layout = {.skip_rows = 70'000}, .range = TableRange{{70'000, 0, 150'000, 0}}};
  const ReadLines lines = stream();
  CHECK(lines.size() == 80'001);
  CHECK(lines.front() == "r70000");
  CHECK(lines.back() == "r150000");
}

TEST_CASE("sources and columns survive their JSON form") {
  const Source source{
      "a/b.csv.gz", "delimited", true, "s", "t", {"CP932", ';', true, true, true}, {3, 2, {0, 4}, true, true, true},
      true,         {"note"}};
  CHECK(source_from_json(source_to_json(source)) == source);
  const ColumnSpec column{"A", {ValueType::number, false, ',', DateOrder::dmy, true, {"-"}, "€", true, "%d"}};
  CHECK(column_from_json(column_to_json(column)) == column);
  CHECK(source_from_json({{"path", "a.csv"}}) == Source{"a.csv"});
  CHECK(source_from_json({{"path", "a.XLSX"}}).format == "xlsx");
  for (const char* bad : {"[]", "{}", R"({"path": 1})", R"({"path": "a", "skip_rows": -1})",
                          R"({"path": "a", "delimiter": "\""})", R"({"path": "a", "format": "pdf"})"}) {
    CHECK_THROWS_AS(source_from_json(nlohmann::ordered_json::parse(bad)), InputError);
  }
}

}  // namespace autoprep
