#include "read/layout/find_tables.hpp"
#include "read/layout/frame.hpp"
#include "read_fixture.hpp"

namespace autoprep {

TEST_CASE_METHOD(ReadFixture, "titles, blank rows and blank columns are left out") {
  const ReadLines clean{"town|sum", "Ash|10", "Oak|25"};
  for (const char* text :
       {"Sales\ntown,sum\nAsh,10\nOak,25\n", "Sales,\n,\nin euros,\ntown,sum\nAsh,10\nOak,25\n",
        "\n\n,,\n,town,,sum,\n,Ash,,10,\n,,,,\n,Oak,,25,\n\n", "# a, b\n# c\ntown,sum\nAsh,10\nOak,25\n",
        "Report:,Sales\nPeriod:,2023\n\ntown,sum\nAsh,10\nOak,25\n",
        "Report,Sales\nPeriod,2023\n\ntown,sum\nAsh,10\nOak,25\n", "\"Sales, by town\"\n\ntown,sum\n\nAsh,10\nOak,25\n",
        "Sales, by town\ntown,sum\nAsh,10\nOak,25\n",
        "Sales,,\n,town,sum\n,Ash,10\n,Oak,25\n\nSource: own count,,\n"}) {
    CAPTURE(text);
    CHECK(read(text) == clean);
  }
  CHECK(mentions(last.source.notes, "1 title row: row 1 (\"Sales\")"));
  CHECK(read("Staff list,,\nname,town,job\nAnn,Ash,cook\nBo,Oak,vet\n").front() == "name|town|job");
  CHECK(read("Sales,,,Page 1\ntown,a,b,c\nAsh,1,5,2\nOak,7,3,4\n").front() == "town|a|b|c");
  CHECK(read("List of towns\n\ntown\nAsh\nOak\n") == ReadLines{"town", "Ash", "Oak"});
}

TEST_CASE_METHOD(ReadFixture, "the first line stays the header without evidence against it") {
  for (const std::string header : {"town,2021,2022", "town,2023-01-01,2023-02-01", "town,Jan,Feb"}) {
    CHECK(read(header + "\nAsh,2100,15\nOak,7,1990\nElm,12,3\n").size() == 4);
  }
  CHECK(read("size,10,20,30\nS,5,3,8\nM,9,1,4\nL,2,7,3\n").front() == "size|10|20|30");
  CHECK(read("code,POL,CHL\nname,Poland,Chile\npeople,38,19\narea,312,756\n").front() == "code|POL|CHL");
  CHECK(read("name,town\nAnn,Ash\nBo,Oak\n").front() == "name|town");
  CHECK(read(",sum\nAsh,1\nOak,2\n").front() == "Column1|sum");
  CHECK(read("id,name,,,\n1,Ann,5,6,7\n2,Bo,8,2,1\n3,Cy,4,9,1\n").front() == "id|name|Column3|Column4|Column5");
  CHECK(read(" a  b ,x,X\n1,2,3\n").front() == "a b|x|X_2");
  CHECK(read("id,a,b\n1,n/a,n/a\n2,5,6\n3,7,8\n").size() == 4);
}

TEST_CASE_METHOD(ReadFixture, "a table without a header keeps its first row") {
  CHECK(read("1,Ann,2023-01-05\n2,Bo,2023-02-11\n") ==
        ReadLines{"Column1|Column2|Column3", "1|Ann|2023-01-05", "2|Bo|2023-02-11"});
  CHECK(mentions(last.source.notes, "--header-row 1"));
  CHECK(read("C01,Ann\nC02,Bo\nC03,Cy\n").size() == 4);
  CHECK(read("Ash,2021,5\nOak,2022,7\nElm,2021,3\n").size() == 4);
  options.overrides.header_row = 0;
  CHECK(read("Ann,Ash\nBo,Oak\n").size() == 3);
}

TEST_CASE_METHOD(ReadFixture, "the levels of a header are joined") {
  const std::string rows = "Ash,1,7,3,4\nOak,5,2,9,8\n";
  const std::string joined = "town|2023 H1|2023 H2|2024 H1|2024 H2";
  CHECK(read("town,2023,,2024,\n,H1,H2,H1,H2\n" + rows).front() == joined);
  CHECK(read(",2023,,2024,\ntown,H1,H2,H1,H2\n" + rows).front() == joined);
  CHECK(read("Sales\n\ntown,2023,2023,2024,2024\ntown,H1,H2,H1,H2\n" + rows).front() == joined);
  CHECK(read("town,In,,Out,\n,2023,2024,2023,2024\n" + rows).front() == "town|In 2023|In 2024|Out 2023|Out 2024");
  CHECK(read("town,Sales,,,\n,2023,,2024,\n,H1,H2,H1,H2\n" + rows).front() ==
        "town|Sales 2023 H1|Sales 2023 H2|Sales 2024 H1|Sales 2024 H2");
  CHECK(last.table.rows() == 2);
  CHECK(read("town,a,b,c,d\n,kg,,,EUR\n" + rows).front() == "town|a kg|b|c|d EUR");
  CHECK(read("town,Quarter,,,\ntown,Q1,Q2,Q3,Q4\n" + rows).front() == "town|Q1|Q2|Q3|Q4");
}

TEST_CASE_METHOD(ReadFixture, "a repeated header is left out, with its page's title") {
  CHECK(read("town,sum\nAsh,1\ntown,sum\nOak,2\n") == ReadLines{"town|sum", "Ash|1", "Oak|2"});
  CHECK(mentions(last.source.notes, "1 repeated header row: row 3"));
  CHECK(read("Sales\ntown,sum\nAsh,1\n\nSales\ntown,sum\nOak,2\n") == ReadLines{"town|sum", "Ash|1", "Oak|2"});
}

TEST_CASE_METHOD(ReadFixture, "totals are left out and reported") {
  const ReadLines clean{"area|town|sum", "North|Ash|10", "North|Oak|25", "South|Elm|7"};
  const std::string north = "area,town,sum\nNorth,Ash,10\nNorth,Oak,25\n";
  for (const char* rest : {"South,Elm,7\nTotal,,42\n", "South,Elm,7\n,TOTAL:,42\n\nin euros\n",
                           "South,Elm,7\nSumme,,42\n", "North,Subtotal,35\nSouth,Elm,7\nSouth,Subtotal,7\nTotal,,42\n",
                           "North Total,,35\nSouth,Elm,7\nSouth Total,,7\nGrand Total,,42\n"}) {
    CAPTURE(rest);
    CHECK(read(north + rest) == clean);
  }
  CHECK(mentions(last.source.notes, "row 4 (\"North Total\")"));
  CHECK(mentions(last.source.notes, "7 (\"Grand Total\")"));
  CHECK(read("town;sum;rate\nAsh;1.000,5;2%\nOak;2,25;4%\nGesamt;1.002,75;3%\n").size() == 3);
  CHECK(read("id,sum\n1,100\n2,250\n,350\n").size() == 3);
  CHECK(read("town,sum\nTotal,42\nAsh,10\nOak,25\nElm,7\n").size() == 4);
  CHECK(read("town,a,b,Total\nAsh,1,2,3\nOak,4,5,9\nTotal,5,7,12\n") ==
        ReadLines{"town|a|b|Total", "Ash|1|2|3", "Oak|4|5|9"});
}

TEST_CASE_METHOD(ReadFixture, "rows that only resemble totals or notes stay") {
  for (const char* text :
       {"name,sum\nAsh,10\nOak,25\nTotal Logistics,90\n", "name,sum\nAsh,1\nOak,2\nTotal Logistics,3\n",
        "name,land,sum\nAsh,UK,10\nOak,US,25\nTotal,France,35\n", "name,sum\nAsh,10\nTotal,4\nOak,25\n",
        "id,name\n1,Ash\n2,Oak\n3,Total\n", "name,sum\nAsh,10\nOak,25\nElm and Sons,\n",
        "name,sum\nAsh,10\nOak,25\n,12\n", "name\nAsh\nOak\nTotal\n", "name,sum\nAsh,10\nOak,25\nTotal,12\n"}) {
    CAPTURE(text);
    CHECK(read(text).size() == 4);
  }
  CHECK(mentions(last.source.notes, "Kept as data 1 possible total row: row 4"));
}

TEST_CASE_METHOD(ReadFixture, "footnotes are left out and reported") {
  for (const char* notes : {"Source: town hall, 2023\n", "\nAll figures provisional,\nAsk the office,\n",
                            "* estimated\n", "These figures may be revised next spring\n", "\n(2 rows affected)\n"}) {
    CAPTURE(notes);
    CHECK(read(std::string("town,sum\nAsh,10\nOak,25\n") + notes) == ReadLines{"town|sum", "Ash|10", "Oak|25"});
    CHECK(mentions(last.source.notes, "footnote row"));
  }
}

TEST_CASE_METHOD(ReadFixture, "a layout holds for next month's file") {
  read("Sales\n\ntown,sum\nAsh,10\nOak,25\nTotal,35\nSource: till\n");
  const ReadLines longer{"town|sum", "Ash|10", "Oak|25", "Total Logistics|5"};
  const std::string table = "town,sum\nAsh,10\nOak,25\nTotal Logistics,5\nTotal,40\nSource: till\n";
  CHECK(next_month("Sales\n\n" + table) == longer);
  CHECK(mentions(summary.notes, "row 7 (\"Total\")"));
  CHECK(next_month("Sales\nrevised\n\n" + table) == longer);
  CHECK(mentions(summary.notes, "The header is now in row 4"));
  CHECK(next_month("Sales\n\nsum,new,town\nlots,\"1,5\",Ash\n") == ReadLines{"sum|new|town", "lots|1.5|Ash"});
  CHECK(summary.misfits == std::vector<std::uint64_t>{1, 0, 0});

  read("town,sum\nAsh,10\nOak,25\n");
  CHECK(next_month("town,sum\nAsh,10\nOak,25\nTotal,35\n").size() == 4);
  CHECK(mentions(summary.notes, "possible total row"));
}

TEST_CASE_METHOD(ReadFixture, "totals and notes are found in a table of many blocks") {
  constexpr int kGroups = 400;
  constexpr int kGroupRows = 250;
  for (const bool subtotals : {false, true}) {
    std::string text = "area,town,sum\n";
    for (int group = 0; group < kGroups; ++group) {
      const std::string area = "Area " + std::to_string(group);
      for (int row = 0; row < kGroupRows; ++row) text += area + ",Ash,2\n";
      if (subtotals) text += area + " Total,,500\n";
    }
    CHECK(read(text + "Total,,200000\n\nSource: till\n").size() == kGroups * kGroupRows + 1);
    CHECK(last.source.layout.subtotals == subtotals);
  }
}

TEST_CASE("merged cells say how far a label reaches") {
  RowBlock sheet;
  for (const auto& row : std::vector<std::vector<std::string>>{{"Stock"},
                                                               {"", "Place", "", ""},
                                                               {"item", "town", "street", "owner"},
                                                               {"nut", "Ash", "High", "Ann"},
                                                               {"bolt", "Oak", "Low", "Bo"}}) {
    for (const std::string& cell : row) sheet.add_cell(cell);
    sheet.end_row();
  }
  const std::vector<CellRange> merged{{0, 0, 0, 3}, {1, 1, 1, 2}};
  Excerpt excerpt = excerpt_of(sheet, {0, true, true}, 0);
  excerpt.merged = merged;
  const Layout layout = find_tables(excerpt).at(0).layout;
  CHECK(layout == Layout{.skip_rows = 1, .header_rows = 2, .header_levels = {0, 1}});
  CHECK(header_cells(sheet, merged, layout) == std::vector<std::string>{"item", "Place town", "Place street", "owner"});
}

}  // namespace autoprep
