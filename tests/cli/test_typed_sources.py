"""Excel workbooks, SQLite databases and JSON, from the file to the applied table."""

import csv
import datetime
import gzip
import json
import sqlite3
import zipfile
from contextlib import closing

import openpyxl
import pytest
from openpyxl.chart import BarChart
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.table import Table

TOWNS = [["Town", "People"], ["Arden", 120], ["Brill", 340], ["Corby", 560]]
TOWNS_TEXT = [[str(cell) for cell in row] for row in TOWNS]


@pytest.fixture
def project(tmp_path):
    (tmp_path / "project").mkdir()
    return tmp_path / "project"


@pytest.fixture
def read(autoprep, project):
    """The project's plan, and its tables as they are read."""

    def run():
        plan = autoprep("predict", project).stdout
        out = project.parent / "out"
        autoprep("apply", "-", project, "--raw", "-o", out, stdin=plan)
        tables = {}
        for path in out.glob("*.csv"):
            with path.open(encoding="utf-8", newline="") as file:
                tables[path.stem] = list(csv.reader(file))
        return json.loads(plan), tables

    return run


def add_sheet(book, name, rows):
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
    return sheet


def write_strict_workbook(path, rows, strings="", prolog=""):
    """A workbook as no library writes it: strict namespaces, a prefix and an absolute target."""
    main = 'xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main"'
    kinds = "http://purl.oclc.org/ooxml/officeDocument/relationships"

    def links(**targets):
        each = (f'<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f"<Relationships>{''.join(each)}</Relationships>"

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", links(officeDocument="book/main.xml"))
        archive.writestr("book/_rels/main.xml.rels", links(worksheet="/Book/Data.xml", sharedStrings="../texts.xml"))
        sheets = '<x:sheets><x:sheet name="Data" sheetId="1" q:id="worksheet"/></x:sheets>'
        archive.writestr("book/main.xml", f'<x:workbook {main} xmlns:q="{kinds}">{sheets}</x:workbook>')
        archive.writestr(
            "book/data.xml", f"{prolog}<x:worksheet {main}><x:sheetData>{rows}</x:sheetData></x:worksheet>"
        )
        archive.writestr("texts.xml", f"<x:sst {main}>{strings}</x:sst>")


def inline(text):
    return f'<x:c t="inlineStr"><x:is><x:t>{text}</x:t></x:is></x:c>'


def row(*cells):
    return f"<x:row>{''.join(cells)}</x:row>"


def test_visible_sheets_and_defined_tables(project, read):
    book = openpyxl.Workbook()
    book.active.title = "Blank"
    add_sheet(book, "Towns", TOWNS)
    add_sheet(book, "Secret", TOWNS).sheet_state = "veryHidden"
    book.create_chartsheet("Picture").add_chart(BarChart())
    sheet = add_sheet(book, "Both", [["A title"], *([None, *cells, "aside"] for cells in [*TOWNS, ["All", 1020]])])
    sheet.add_table(Table(displayName="Places", ref="B2:C6", totalsRowCount=1))
    book.save(project / "book.xlsx")
    plan, tables = read()
    assert tables == {"Towns": TOWNS_TEXT, "Places": TOWNS_TEXT}
    for word in ("Blank", "Secret", "Picture", "totals row", "B2:C6"):
        assert word in json.dumps(plan)


@pytest.mark.parametrize("from_1904", [False, True])
def test_cells_come_as_excel_shows_them(project, read, from_1904):
    cells = [
        (datetime.date(2023, 4, 3), "mm-dd-yy", "2023-04-03"),
        (datetime.date(2023, 4, 3), "[$-407]d\\. mmmm yyyy;@", "2023-04-03"),
        (datetime.datetime(2023, 4, 3, 14, 5, 9), "dd/mm/yyyy hh:mm", "2023-04-03 14:05:09"),
        (datetime.time(14, 5), "h:mm AM/PM", "14:05:00"),
        (1.5, "[h]:mm", "36:00:00"),
        (12, '[Red]0 "days"', "12"),
        (501, "00000", "00501"),
        (0.125, "0.0%", "0.125"),
        (True, "General", "true"),
    ]
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    sheet = add_sheet(book, "Cells", [list("abcdefghi"), *[[value for value, _, _ in cells]] * 2])
    for column, (_, code, _) in enumerate(cells, 1):
        sheet.cell(2, column).number_format = sheet.cell(3, column).number_format = code
    book.save(project / "book.xlsx")
    assert read()[1]["Cells"][1:] == [[shown for _, _, shown in cells]] * 2


def test_merged_header_cells_name_each_column(project, read):
    book = openpyxl.Workbook()
    header = [["Town", "Women", None, "Men", None], [None, "Young", "Old", "Young", "Old"]]
    sheet = add_sheet(book, "Ages", [*header, ["Arden", 1, 2, 8, 5], ["Brill", 3, 4, 9, 2], ["Corby", 5, 7, 1, 6]])
    for cells in ("A1:A2", "B1:C1", "D1:E1"):
        sheet.merge_cells(cells)
    book.save(project / "book.xlsx")
    assert read()[1]["Ages"][:2] == [
        ["Town", "Women Young", "Women Old", "Men Young", "Men Old"],
        ["Arden", "1", "2", "8", "5"],
    ]


def test_uncalculated_formulas_are_noted(project, read):
    book = openpyxl.Workbook()
    add_sheet(book, "Towns", [*TOWNS, ["Derby", "=B2+1"]])
    book.save(project / "book.xlsx")
    assert "without a saved result" in json.dumps(read()[0])


def test_strict_workbook_with_every_kind_of_cell(project, read):
    strings = "<x:si><x:r><x:t>東</x:t></x:r><x:r><x:t>京</x:t></x:r><x:rPh><x:t>トウキョウ</x:t></x:rPh></x:si>"
    rows = [
        row(inline("Name"), inline("Amount"), inline("When")),
        row('<x:c t="s"><x:v>0</x:v></x:c><x:c><x:v>0.30000000000000004</x:v></x:c>'),
        row(inline("a_x000A_b_x005F_x000A_"), "<x:c><x:v>1.1000000000000001E-2</x:v></x:c>"),
        row('<x:c t="str"><x:f>A1</x:f><x:v>made</x:v></x:c><x:c t="e"><x:v>#DIV/0!</x:v></x:c>'),
        row(inline("long"), '<x:c><x:v>9007199254740993</x:v></x:c><x:c t="d"><x:v>2023-04-03T14:05:00Z</x:v></x:c>'),
    ]
    write_strict_workbook(project / "book.xlsx", "".join(rows), strings)
    assert read()[1]["Data"][1:] == [
        ["東京", "0.3", ""],
        ["a\nb_x000A_", "0.011", ""],
        ["made", "", ""],
        ["long", "9007199254740993", "2023-04-03 14:05:00"],
    ]


def write_cut_workbook(path):
    write_strict_workbook(path, row(inline("a")))
    path.write_bytes(path.read_bytes()[:-100])


FAR_ROWS = "".join(row(inline("a"), f'<x:c r="XFD{number}"><x:v>1</x:v></x:c>') for number in range(1, 5000))
ENTITIES = '<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
BAD_WORKBOOKS = {
    "is empty": lambda path: path.write_bytes(b""),
    "not an Excel workbook": lambda path: path.write_text("a,b\n1,2\n"),
    "password-protected": lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)),
    "cut off": write_cut_workbook,
    "mismatched tag": lambda path: write_strict_workbook(path, "<x:row>"),
    "entities": lambda path: write_strict_workbook(path, row(inline("&b;")), prolog=ENTITIES),
    "nested": lambda path: write_strict_workbook(path, "<a>" * 100 + "</a>" * 100),
    "unpacks": lambda path: write_strict_workbook(path, " " * 40_000_000),
    "16,384 columns": lambda path: write_strict_workbook(path, row('<x:c r="XFE1"><x:v>1</x:v></x:c>')),
    "so far apart": lambda path: write_strict_workbook(path, FAR_ROWS),
    "text that isn't there": lambda path: write_strict_workbook(path, row('<x:c t="s"><x:v>7</x:v></x:c>')),
}


@pytest.mark.parametrize("cause", BAD_WORKBOOKS)
def test_bad_workbook_is_refused(autoprep, project, cause):
    BAD_WORKBOOKS[cause](project / "book.xlsx")
    message = autoprep("predict", project, code=3).stderr
    assert "book.xlsx" in message
    assert cause in message


def test_database_with_a_declared_key(project, read):
    path = project / "shop #1?.db"
    with closing(sqlite3.connect(path)) as database:
        database.executescript("""
            PRAGMA journal_mode = WAL;
            CREATE TABLE "the ""Towns"" list" (code INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT);
            CREATE TABLE sales (x REFERENCES "THE ""towns"" list", amount REAL, seal BLOB);
            CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT * FROM n;
            INSERT INTO "the ""Towns"" list" VALUES (1, 'Arden'), (9007199254740993, 'Brill');
            INSERT INTO sales VALUES (9007199254740993, 0.1 + 0.2, x'0aff'), (1, 5, NULL), (1, NULL, NULL);
        """)
    before = path.read_bytes()
    plan, tables = read()
    assert len(tables) == 2
    assert tables["sales"][1:] == [
        ["9007199254740993", "0.30000000000000004", "0x0aff"],
        ["1", "5.0", ""],
        ["1", "", ""],
    ]
    assert [(join["from"]["columns"], join["to"]["columns"]) for join in plan["joins"]] == [(["x"], ["code"])]
    assert "endless" in json.dumps(plan)
    assert list(project.iterdir()) == [path]
    assert path.read_bytes() == before


def test_cut_database_is_refused(autoprep, project):
    path = project / "shop.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.executescript("CREATE TABLE t (a); INSERT INTO t VALUES (zeroblob(50000));")
    path.write_bytes(path.read_bytes()[:20000])
    assert "damaged or cut off" in autoprep("predict", project, code=3).stderr


RECORDS = [
    '{"id": 123456789012345678901234567890, "price": 1.10, "place": {"town": "Árden"}, "tags": ["a", {"b": null}]}',
    '{"price": 2e3, "id": 7, "place": null, "late": true, "late": false}',
]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("goods.json", f"[\n{','.join(RECORDS)}\n]".encode("utf-8-sig")),
        ("goods.json", f"[{','.join(RECORDS)}]".encode("utf-16")),
        ("goods.json", "\n".join(RECORDS).encode()),
        ("goods.jsonl.gz", gzip.compress("\r\n\r\n".join(RECORDS).encode(), mtime=0)),
    ],
    ids=["array", "utf-16", "lines", "gzipped"],
)
def test_json_records(project, read, name, content):
    (project / name).write_bytes(content)
    (project / "settings.json").write_text('{"colours": [{"name": "red"}]}')
    (project / "numbers.json").write_text("[1,2 ,3]")
    plan, tables = read()
    assert tables == {
        "goods": [
            ["id", "price", "place.town", "tags", "late", "late_2"],
            ["123456789012345678901234567890", "1.10", "Árden", '["a",{"b":null}]', "", ""],
            ["7", "2e+3", "", "", "true", "false"],
        ]
    }
    assert "settings.json" in json.dumps(plan)


BAD_JSON = {
    "is empty": " ",
    "line 2: the JSON is not valid: the file is cut off": '[{"a": 1},\n',
    "comma is missing": '[{"a": 1} {"a": 2}]',
    "not an object": '[{"a": 1}, 5]',
    "64 levels": "[" * 100_000,
    "16,384 columns": json.dumps([{f"field {number}": 1} for number in range(17_000)]),
}


@pytest.mark.parametrize("cause", BAD_JSON)
def test_bad_json_is_refused(autoprep, project, cause):
    (project / "data.json").write_text(BAD_JSON[cause])
    message = autoprep("predict", project, code=3).stderr
    assert "data.json" in message
    assert cause in message
