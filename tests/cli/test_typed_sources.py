"""Workbooks, SQLite databases and JSON, from the file to the applied table."""

import csv
import datetime
import gzip
import json
import sqlite3
import struct
import zipfile
from contextlib import closing

import openpyxl
import pytest
from openpyxl.chart import BarChart
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.table import Table
from written_workbooks import (
    compound_file,
    formula,
    label,
    number,
    ods_cell,
    ods_row,
    ods_value,
    record,
    substream,
    wide,
    write_ods,
    xls_stream,
)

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
        (5011234, "00000\\-0000", "00501-1234"),
        (501, "00000;@", "00501"),
        (501, "[<=99999]00000;00000-0000", "00501"),
        (datetime.date(2023, 4, 3), '[=0]"";dd/mm/yyyy', "2023-04-03"),
        (datetime.date(2023, 4, 3), "[<1]h:mm;yyyy-mm-dd", "2023-04-03"),
        (0.5, "[<1]h:mm;yyyy-mm-dd", "12:00:00"),
    ]
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    sheet = add_sheet(book, "Cells", [list("abcdefghijklmno"), *[[value for value, _, _ in cells]] * 2])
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


def test_strict_times_are_plain(project, read):
    times = {
        "10:59:59.9999999999984025": "11:00:00",
        "PT0H11M0.000S": "00:11:00",
        "P1DT12H": "36:00:00",
        "2023-12-31T23:59:59.99999999": "2024-01-01 00:00:00",
    }
    cells = row(*(f'<x:c t="d"><x:v>{stored}</x:v></x:c>' for stored in times))
    write_strict_workbook(project / "book.xlsx", row(*map(inline, "abcd")) + cells * 2)
    assert read()[1]["Data"][1:] == [list(times.values())] * 2


def test_alternate_styles_and_backslashes(project, read):
    book = openpyxl.Workbook()
    add_sheet(book, "Days", [["Day", "Count"], [datetime.date(2023, 4, 3), 7], [datetime.date(2023, 4, 4), 8]])
    book.save(project.parent / "plain.xlsx")
    with zipfile.ZipFile(project.parent / "plain.xlsx") as plain, zipfile.ZipFile(project / "book.xlsx", "w") as odd:
        for name in plain.namelist():
            text = plain.read(name).decode()
            if name == "xl/styles.xml":
                start = text.index("<xf", text.index("<cellXfs"))
                branches = "<mc:Choice><xf/></mc:Choice><mc:Fallback><xf/></mc:Fallback>"
                alternate = f'<mc:AlternateContent xmlns:mc="urn:mc">{branches}</mc:AlternateContent>'
                text = text[:start] + alternate + text[text.index("<xf", start + 1) :]
            odd.writestr(name.replace("/", "\\"), text)
    assert read()[1]["Days"][1:] == [["2023-04-03", "7"], ["2023-04-04", "8"]]


def write_cut_workbook(path):
    write_strict_workbook(path, row(inline("a")))
    path.write_bytes(path.read_bytes()[:-100])


FAR_ROWS = "".join(row(inline("a"), f'<x:c r="XFD{at}"><x:v>1</x:v></x:c>') for at in range(1, 5000))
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


def xls_labels(rows):
    return b"".join(label(at, column, text) for at, texts in enumerate(rows) for column, text in enumerate(texts))


@pytest.mark.parametrize(("from_1904", "day"), [(0, "2023-04-03"), (1, "2027-04-04")])
def test_xls_with_every_kind_of_cell(project, read, from_1904, day):
    shared = record(0x22, "H", from_1904) + record(0x41E, "H", 164, tail=wide("d. mmmm yyyy"))
    shared += b"".join(record(0xE0, "2H16x", 0, code) for code in (0, 164, 46))
    # The text goes on in a second record, with wider characters.
    shared += record(0xFC, "2IHB", 1, 1, 4, 0, tail=b"\xe9a") + record(0x3C, "B", 1, tail="東京".encode("utf-16-le"))

    def cells(at):
        return (
            record(0xFD, "3HI", at, 0, 0, 0)
            + number(at, 1, 0.1 + 0.2)
            + record(0xBD, "2HHiHiH", at, 2, 0, -1234 << 2 | 3, 1, 45019 << 2 | 2, 3)
            + number(at, 4, 1.5, style=2)
            + record(0x205, "3H2B", at, 5, 0, 1, 0)
            + formula(at, 6, struct.pack("<d", 42))
            + formula(at, 7, bytes(6) + b"\xff\xff")
            + record(0x207, tail=wide("made"))
        )

    chart = substream(32, number(1, 1, 99))
    sheets = {
        "Cells": cells(2) + xls_labels(["abcdefgh"]) + cells(1) + chart,
        ".Old": xls_labels(TOWNS_TEXT),
        "No": b"",
    }
    (project / "book.xls").write_bytes(compound_file(xls_stream(sheets, shared)))
    plan, tables = read()
    expected = ["éa東京", "0.3", "-12.34", day, "36:00:00", "true", "42", "made"]
    assert tables == {"Cells": [list("abcdefgh"), expected, expected]}
    assert "is hidden" in json.dumps(plan)


def test_long_xls_with_merged_cells(project, read):
    cells = xls_labels([["Town", "People"], ["Arden"]]) + b"".join(number(at, 1, 7 * at) for at in range(1, 400))
    cells += record(0xE5, "5H", 1, 1, 399, 0, 0)
    (project / "book.xls").write_bytes(compound_file(xls_stream({"Towns": cells})))
    assert read()[1]["Towns"][1:] == [["Arden", str(7 * at)] for at in range(1, 400)]


def test_xls_of_excel_95(project, read):
    cells = b"".join(
        record(0x204, "4H", at, 0, 0, len(text), tail=text.encode("cp1251")) + number(at, 1, 10 * at)
        for at, text in enumerate(["Омск", "Тула", "Уфа"], 1)
    )
    cells += record(0x204, "4H", 0, 0, 0, 1, tail=b"a") + record(0x204, "4H", 0, 1, 0, 1, tail=b"b")
    stream = xls_stream({"Towns": cells}, record(0x42, "H", 1251), version=0x500)
    (project / "book.xls").write_bytes(compound_file(stream, "Book"))
    assert read()[1]["Towns"][1:] == [["Омск", "10"], ["Тула", "20"], ["Уфа", "30"]]


def test_other_formats_named_xls(project, read):
    (project / "Text.xls").write_text("".join("\t".join(cells) + "\n" for cells in TOWNS_TEXT))
    book = openpyxl.Workbook()
    add_sheet(book, "Zipped", TOWNS)
    book.save(project / "book.xls")
    assert read()[1] == {"Text": TOWNS_TEXT, "Zipped": TOWNS_TEXT}


TOWNS_XLS = compound_file(xls_stream({"Towns": xls_labels(TOWNS_TEXT)}))
BAD_XLS = {
    "is empty": b"",
    "password-protected": compound_file(xls_stream({"Towns": b""}, record(0x2F, "6x"))),
    "cut off": TOWNS_XLS[:2100],
    "loop": TOWNS_XLS[:516] + struct.pack("<I", 1) + TOWNS_XLS[520:],
    "no workbook": compound_file(b"text", "WordDocument"),
    "older than Excel 5": record(0x409, "3H", 0, 16, 0),
    "text that isn't there": compound_file(xls_stream({"Towns": record(0xFD, "3HI", 0, 0, 0, 7)})),
}


@pytest.mark.parametrize("cause", BAD_XLS)
def test_bad_xls_is_refused(autoprep, project, cause):
    (project / "book.xls").write_bytes(BAD_XLS[cause])
    message = autoprep("predict", project, code=3).stderr
    assert "book.xls" in message
    assert cause in message


def test_a_web_page_named_xls_is_skipped_with_a_warning(autoprep, project):
    (project / "book.xls").write_text("<html><table><tr><td>1</td></tr></table></html>")
    (project / "towns.csv").write_text("town,size\nAsh,1\n")
    assert "book.xls: skipped, since it is a web page" in autoprep("predict", project).stderr


def test_ods_with_every_kind_of_cell(project, read):
    remark = "<office:annotation><text:p>a remark</text:p></office:annotation>"
    cells = {
        ods_cell('a<text:s text:c="2"/><text:span>b</text:span></text:p><text:p>c', inside=remark): "a  b\nc",
        ods_value("currency", "0.30000000000000004"): "0.3",
        ods_value("percentage", "0.125"): "0.125",
        ods_value("float", "501", "00501"): "00501",
        ods_value("date", "2023-04-03"): "2023-04-03",
        ods_value("date", "2023-04-03T14:05:09"): "2023-04-03 14:05:09",
        ods_value("time", "PT36H00M00S"): "36:00:00",
        ods_value("boolean", "true"): "true",
        ods_value("float", "0", "FALSE"): "false",
    }
    nothing = ods_cell(attributes='table:number-columns-repeated="16000"')
    rows = ods_row(*map(ods_cell, "abcdefghi")) + ods_row(*cells, nothing, repeats=3) + ods_row(nothing, repeats=2**24)
    write_ods(project / "book.ods", {".Old": rows, "No": ods_row(nothing), "Cells": rows})
    plan, tables = read()
    assert tables == {"Cells": [list("abcdefghi"), *[list(cells.values())] * 3]}
    assert "is hidden" in json.dumps(plan)


def test_ods_merged_and_repeated_cells(project, read):
    covered = "<table:covered-table-cell><text:p>unseen</text:p></table:covered-table-cell>"
    rows = [
        ods_row(*map(ods_cell, ["Town", "Women", "Men"])),
        ods_row(ods_cell("Arden", 'table:number-rows-spanned="2"'), ods_value("float", 1), ods_value("float", 2)),
        ods_row(covered, ods_value("float", 5, attributes='table:number-columns-repeated="2"')),
    ]
    write_ods(project / "book.ods", {"Towns": "".join(rows), "Next": "".join(rows[:2])})
    assert read()[1]["Towns"][1:] == [["Arden", "1", "2"], ["Arden", "5", "5"]]


WIDE_CELL = ods_cell("a", 'table:number-columns-repeated="16000"')
BAD_ODS = {
    "password-protected": ("", "<manifest><encryption-data/></manifest>"),
    "so repeated": (ods_row(WIDE_CELL, repeats=1_000_000), "<manifest/>"),
    "outside the limit": (ods_row(WIDE_CELL, WIDE_CELL), "<manifest/>"),
    "a cell is longer": (ods_row(ods_cell('<text:s text:c="4000000000"/>')), "<manifest/>"),
    "mismatched tag": ("<table:table-row>", "<manifest/>"),
}


@pytest.mark.parametrize("cause", BAD_ODS)
def test_bad_ods_is_refused(autoprep, project, cause):
    rows, manifest = BAD_ODS[cause]
    write_ods(project / "book.ods", {"Data": rows}, manifest)
    message = autoprep("predict", project, code=3).stderr
    assert "book.ods" in message
    assert cause in message


def test_schema_with_json_functions(project, read):
    with closing(sqlite3.connect(project / "shop.db")) as database:
        database.executescript("""
            CREATE TABLE t (body TEXT CHECK (json_valid(body)), size AS (json_extract(body, '$.size')));
            CREATE INDEX by_size ON t (json_extract(body, '$.size'));
            INSERT INTO t VALUES ('{"size":4}');
        """)
    assert read()[1] == {"t": [["body", "size"], ['{"size":4}', "4"]]}


def test_log_of_a_linked_database_is_read(autoprep, project, read):
    (project / "link.db").symlink_to(project.parent / "real.db")
    batch = ("batch", project, "-o", project.parent / "plans", "--resume")
    with closing(sqlite3.connect(project.parent / "real.db")) as database:
        database.executescript("CREATE TABLE t (a); INSERT INTO t VALUES (1); PRAGMA journal_mode = WAL;")
        autoprep(*batch)
        database.executescript("INSERT INTO t VALUES (2);")
        assert read()[1] == {"t": [["a"], ["1"], ["2"]]}
        assert "1 predicted" in autoprep(*batch).stderr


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


TOWN_OBJECTS = [dict(zip(TOWNS[0], cells, strict=True)) for cells in TOWNS[1:]]
JSON_FORMS = {
    "under a key": json.dumps({"count": 3, "towns": TOWN_OBJECTS, "next": None}),
    "nested": json.dumps({"a": {"b": 1}, "a.b": {"tags": [1], "c": {"items": TOWN_OBJECTS}}}, indent=1),
    "beside a schema": json.dumps({"schema": {"fields": [{"name": "Town"}, {"name": "People"}]}, "data": TOWN_OBJECTS}),
    "arrays": json.dumps(TOWNS),
    "arrays under a key": json.dumps({"range": "A1:B4", "values": TOWNS}),
    "arrays as lines": "\n".join(map(json.dumps, TOWNS)),
    "columns first": json.dumps({"columns": TOWNS[0], "index": [0, 1, 2], "data": TOWNS[1:]}),
    "columns last": json.dumps({"rows": TOWNS[1:], "fields": [{"type": "x", "name": name} for name in TOWNS[0]]}),
    "comments": f'// a "quote\n{{/* NaN **/ "data": {json.dumps(TOWN_OBJECTS)}}}',
}


@pytest.mark.parametrize("form", JSON_FORMS)
def test_forms_of_json(project, read, form):
    (project / "towns.json").write_text(JSON_FORMS[form])
    assert list(read()[1].values()) == [TOWNS_TEXT]


def test_json_with_several_long_lists(project, read):
    sales = [{"id": at, "note": 'NaN \\" // /*'} for at in range(20_000)]
    (project / "shop.json").write_text(json.dumps({"shop": {"sales": sales}, "towns": TOWN_OBJECTS}))
    plan, tables = read()
    assert sorted(table["source"]["table"] for table in plan["tables"]) == ["shop.sales", "towns"]
    assert sorted(tables.values(), key=len) == [
        TOWNS_TEXT,
        [["id", "note"], *([str(sale["id"]), sale["note"]] for sale in sales)],
    ]


def test_json_arrays_without_a_header(project, read):
    (project / "pairs.json").write_text('[[1, 2.5, {"a": [1]}], [2, 3.5, [7]], [3, 4.5, null]]')
    assert read()[1]["pairs"][1:] == [["1", "2.5", '{"a":[1]}'], ["2", "3.5", "[7]"], ["3", "4.5", ""]]


def test_json_with_nan_and_infinity(project, read):
    (project / "x.json").write_text('[{"a": NaN, "b": Infinity, "c": 1e-5}, {"a": -2, "b": -Infinity, "c": [NaN]}]')
    assert read()[1]["x"][1:] == [["", "Infinity", "1e-5"], ["-2", "'-Infinity", "[null]"]]


def test_json_settings_are_skipped(project, read):
    (project / "towns.json").write_text(json.dumps(TOWNS))
    (project / "package.json").write_text(json.dumps({"name": "x", "contributors": TOWN_OBJECTS}))
    (project / "notebook.json").write_text(json.dumps({"cells": TOWN_OBJECTS, "nbformat": 4}))
    (project / "app.json").write_text(json.dumps({**dict.fromkeys("abcdefgh", 1), "servers": TOWN_OBJECTS}))
    assert list(read()[1]) == ["towns"]


def test_json_that_lost_its_key_is_refused(autoprep, project):
    (project / "towns.json").write_text(json.dumps({"data": TOWN_OBJECTS}))
    plan = autoprep("predict", project).stdout
    (project / "towns.json").write_text(json.dumps({"rows": TOWN_OBJECTS}))
    done = autoprep("apply", "-", project, "-o", project.parent / "out", stdin=plan, code=3)
    assert "no list under that key" in done.stderr


BAD_JSON = {
    "a colon is missing": '{"data" []}',
    "not an array": "[[1], 5]",
    "is empty": " ",
    "line 2: the JSON is not valid: the file is cut off": '[{"a": 1},\n',
    "comma is missing": '[{"a": 1} {"a": 2}]',
    "not an object": '[{"a": 1}, 5]',
    "64 levels": "[" * 100_000,
    "16,384 columns": json.dumps([{f"field {at}": 1} for at in range(17_000)]),
}


@pytest.mark.parametrize("cause", BAD_JSON)
def test_bad_json_is_refused(autoprep, project, cause):
    (project / "data.json").write_text(BAD_JSON[cause])
    message = autoprep("predict", project, code=3).stderr
    assert "data.json" in message
    assert cause in message
