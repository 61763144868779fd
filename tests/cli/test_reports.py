"""Tables in reports, from the file to what `apply --raw` writes: today's, and next month's under the same plan."""

import csv
import json
import random
from datetime import date

import pytest
from conftest import ROOT
from workbooks import write_workbook

SHOPS = ["Shop,Town,Floors", "Alder,Leeds,2", "Birch,York,1", "Cedar,Hull,3", "Damson,Bath,1", "Elder,Ely,2"]
GOODS = ["Item,Kind,Price", "Nut,Metal,0.15", "Bolt,Metal,0.45", "Plank,Wood,7.25", "Glue,Other,3.95"]


class Report:
    def __init__(self, autoprep, folder):
        self.autoprep, self.folder, self.out = autoprep, folder / "in", folder / "out"
        self.folder.mkdir()

    def write(self, lines):
        (self.folder / "r.csv").write_text("".join(line + "\n" for line in lines))

    def read(self, lines=None):
        if lines:
            self.write(lines)
        done = self.autoprep("predict", self.folder, "-o", self.folder.parent / "plan.json")
        self.log, self.plan = done.stderr, json.loads((self.folder.parent / "plan.json").read_text())
        self.table = self.plan["tables"][0]
        self.notes = " ".join(self.table["source"].get("notes", []))
        assert self.autoprep("check", self.folder.parent / "plan.json", self.folder).stdout.endswith(" checked.\n")
        return self.apply()

    def apply(self, lines=None, code=0):
        if lines:
            self.write(lines)
        done = self.autoprep("apply", self.folder.parent / "plan.json", self.folder, "--raw", "-o", self.out, code=code)
        self.warnings = done.stderr
        return {file.stem: [",".join(row) for row in csv.reader(file.open())] for file in self.out.glob("*.csv")}

    def types(self):
        return [column["type"] for column in self.table["columns"]]


@pytest.fixture
def report(autoprep, tmp_path):
    return Report(autoprep, tmp_path)


def beside(left, right, width=3):
    length = max(len(left), len(right))
    left, right = (lines + [""] * (length - len(lines)) for lines in (left, right))
    return [a + "," * (width - a.count(",") + 1) + b for a, b in zip(left, right, strict=True)]


def test_stacked_tables_are_named_after_their_titles_and_found_again(report):
    def lines(shops, goods, title="Price list"):
        return ["Our shops", *shops, "", title, *goods, "", "Source: head office, May 2024"]

    assert report.read(lines(SHOPS, GOODS)) == {"Our shops": SHOPS, "Price list": GOODS}
    assert report.plan["version"] == 2
    shops, goods = [*SHOPS, "Fir,Rye,4", "Gorse,,"], GOODS[:-1]
    assert report.apply(lines(shops, goods)) == {"Our shops": shops, "Price list": goods}
    assert report.apply(lines(SHOPS[:3], GOODS, "Prices")) == {"Our shops": SHOPS[:3], "Price list": GOODS}
    report.apply(SHOPS, code=3)
    assert "it holds several tables" in report.warnings


def test_stacked_tables_may_lack_titles_or_share_a_header(report):
    assert report.read([*SHOPS, "", "", *GOODS]) == {"r 1": SHOPS, "r 2": GOODS}
    later = [SHOPS[0], "Fir,Rye,4", "Gorse,Ayr,1", "Hazel,Wick,2"]
    tables = report.read(["Open in 2023", *SHOPS, "", "Open in 2024", *later])
    assert (tables["Open in 2023"], tables["Open in 2024"]) == (SHOPS, later)


def test_a_table_of_text_alone_or_without_a_gap_above_it_is_found(report):
    staff = ["Name,Role", "Ann,Cook", "Bo,Clerk"]
    assert report.read([*SHOPS, "", *staff]) == {"r 1": SHOPS, "r 2": staff}
    assert report.read([*SHOPS, "Goods,,", *GOODS])["Goods"] == GOODS


EXPORTS = ["Exports,2021,2022,2023", "Alder,341,410,205", "Birch,838,505,590", "Cedar,258,192,168", "Elder,120,511,662"]
IMPORTS = ["Imports,2021,2022,2023", "Nut,468,383,898", "Bolt,276,208,368", "Plank,319,126,756", "Glue,366,378,298"]


def test_a_row_of_years_heads_another_table(report):
    assert report.read([*EXPORTS, "", *IMPORTS]) == {"r 1": EXPORTS, "r 2": IMPORTS}
    assert report.read(beside(EXPORTS, IMPORTS, 4)) == {"r 1": EXPORTS, "r 2": IMPORTS}


def test_two_tables_of_text_with_the_same_width(report):
    staff = ["Name,Role,Town", "Ann,Clerk,Ely", "Bo,Clerk,York", "Cy,Clerk,Hull", "Di,Cook,Bath"]
    firms = ["Firm,Goods,Land", "Oak Ltd,Paper,France", "Yew Ltd,Paper,Spain", "Ash Ltd,Paper,Italy"]
    assert report.read([*staff, "", *firms]) == {"r 1": staff, "r 2": firms}


def test_records_after_a_blank_row_or_a_heading_are_no_header(report):
    kinds, chance = ["Drama", "Comedy", "Action", "Crime", "Family"], random.Random(5)
    films = ["0,1,2"] + [",".join([*chance.sample(kinds, chance.randrange(4)), "", "", ""][:3]) for _ in range(900)]
    assert report.read(films).keys() == {"r"}


def test_a_group_heading_above_quantities_starts_no_table(report):
    rows = ["Food,Weight,Grams", *(f"Fruit {n},{n}0 g,{n}" for n in range(1, 9)), "SAUCES,,", "Cream,2 g,1-2"]
    rows += ["Syrup,19 g,12", "Gravy,60 g,3", "Honey,21 g,17"]
    assert report.read(rows) == {"r": rows}


def test_a_group_whose_first_code_is_no_number_starts_no_table(report):
    rows = ["Maker,Line,Part,Name", "Oak,,,", *(f",LIT,{n}A,Lamp {n}" for n in range(9)), "Yew,,,", ",FIL,VO-56,Filter"]
    rows += [f",OIL,{n},Oil {n}" for n in range(120, 130)]
    assert report.read(rows) == {"r": rows}


def test_the_second_row_of_a_table_on_its_side_is_a_record(report):
    rows = ["Item,Nut,Bolt,Plank,Beam", "Kind,Fixings,Fixings,Timber,Timber", "Price,15,45,725,1900"]
    assert report.read(rows) == {"r": rows}


def test_a_plan_and_its_run_agree_on_two_closing_totals(report):
    rows = report.read([*EXPORTS, "Grand Total,1557,1618,1625", "Total,5,5,5"])["r"]
    assert (rows, report.table["rows"]) == (EXPORTS, 4)


def test_a_second_page_is_no_second_table(report):
    page = ["", "Shops,,Page 2", SHOPS[0], "Fir,Ely,4", "Gorse,York,2", "Holly,Hull,5"]
    assert report.read(["Shops,,Page 1", *SHOPS, *page]) == {"r": [*SHOPS, *page[3:]]}


def test_tables_with_one_header_are_not_mixed_up_when_they_change_places(report):
    north, south = ["North", *SHOPS[:4]], ["South", SHOPS[0], *SHOPS[4:], "Fir,Ely,4"]
    tables = report.read([*north, "", *south])
    assert (tables["North"], tables["South"]) == (north[1:], south[1:])
    report.apply([*south, "", *north], code=3)
    assert '"North" is no longer in its place' in report.warnings


def test_a_row_that_fits_its_columns_is_a_record_for_predict_as_for_apply(report):
    report.write(['2023,# rough"1,5",', "Source: till,300,These are six words of prose", ",100,C01,C01,C01,2024,(X),"])
    plan = report.folder.parent / "plan.json"
    report.autoprep("predict", report.folder, "-o", plan)
    assert len(report.apply()["r"]) - 1 == json.loads(plan.read_text())["tables"][0]["rows"] == 2


def test_a_box_beside_the_records_is_no_part_of_them(report):
    assert report.read(beside([*SHOPS, "Fir,Ely,4"], [",", ",", "Rates,", "VAT,0.2", "Euro,1.08"]))["r 1"] == [
        *SHOPS,
        "Fir,Ely,4",
    ]


@pytest.mark.parametrize(
    "below",
    [
        ["Total,1557,1618,1625", "Average,389.25,404.5,406.25", "Max,838,511,662"],
        ["Mean,389.3,404.5,406.3"],
        ["", "Special value,,,", ":,not available,,"],
        ["Flags:,,,", "b,break in series,,", "e,estimated,,"],
        ["", "Available flags:,,,", "b,break in time series,,", "e,estimated,,", "p,provisional,,"],
    ],
)
def test_statistics_and_legends_below_a_table_are_left_out(report, below):
    assert report.read([*EXPORTS, *below]) == {"r": EXPORTS}


@pytest.mark.parametrize("last", ["Max,400,300,200", "Average,400,300,200"])
def test_a_record_named_like_a_statistic_stays(report, last):
    assert report.read([*EXPORTS, last]) == {"r": [*EXPORTS, last]}


def test_the_last_answers_of_a_survey_stay_however_sparse(report):
    rows = ["Who,Why,Trend,More", *(f"Firm {n},We have {n} reasons,Much the same,Yes" for n in range(6))]
    sparse = [",,Much the same,", ",,Much the same,"]
    assert report.read([*rows, ",,,", *sparse]) == {"r": [*rows, *sparse]}


def test_a_total_over_withheld_figures_is_found(report):
    rows = ["Area,Homes,Shops,Farms", "Alder,58312,x,x", "Birch,49977,323,103", "Cedar,31604,260,113"]
    assert report.read([rows[0], "Canada,139893,961,591", *rows[1:]])["r"][1].startswith("Alder")


def test_tables_side_by_side(report):
    shops = [*SHOPS, "Fir,Rye,4", "Gorse,Ayr,1"]
    assert report.read(beside(["Shops", *shops], ["Goods", *GOODS])) == {"Shops": shops, "Goods": GOODS}
    assert report.apply(beside(["Shops", *SHOPS[:2]], ["Goods", *GOODS])) == {"Shops": SHOPS[:2], "Goods": GOODS}
    report.apply(["Shops,,,,Goods", *(f"{a},Open,{b}" for a, b in zip(SHOPS, GOODS, strict=False))], code=3)
    assert "column 4 no longer parts them" in report.warnings


def test_a_second_table_is_found_far_down_a_long_file(report):
    sales = ["Sale,Shop,Amount", *(f"{i},Shop {i % 7},{i % 90}.50" for i in range(60_000))]
    assert report.read([*sales, "", "Goods", *GOODS]) == {"r 1": sales, "Goods": GOODS}


def test_a_spacer_column_or_a_blank_row_splits_nothing(report):
    whole = [f"{a},{b}" for a, b in zip(SHOPS, GOODS, strict=False)]
    lines = beside(SHOPS[:5], GOODS)
    assert report.read([*lines[:3], "", *lines[3:]]) == {"r": whole}
    assert report.plan["version"] == 1
    assert "left out" not in report.log


@pytest.mark.parametrize("last", ["Moss Brothers Ltd,,", "Oak,,", "Yew and Daughters (new),,"])
def test_a_last_record_with_only_a_name_stays(report, last):
    assert report.read([*SHOPS, last]) == {"r": [*SHOPS, last]}
    assert report.read([*SHOPS, "Source: till rolls, 3 May 2024"]) == {"r": SHOPS}
    assert report.apply([*SHOPS, last, "Source: till rolls, 17 June 2024"]) == {"r": [*SHOPS, last]}
    assert report.apply([*SHOPS, last]) == {"r": [*SHOPS, last]}


def test_notes_in_two_cells_rule_lines_and_comments_are_left_out_and_logged(report):
    lines = ["# till export", SHOPS[0], "-----,-----,-----", *SHOPS[1:3], "# second till", *SHOPS[3:], "==========="]
    assert report.read([*lines, "", "Note,Floors above ground only", "Updated,every spring by the office"]) == {
        "r": SHOPS
    }
    [line] = [line for line in report.log.splitlines() if "left out" in line]
    assert line.endswith('table "r": left out 1 title row, 2 rule lines, 1 comment line and 2 footnote rows.')


FIGURES = ["Alder,11,14,17,13", "Birch,21,25,22,29", "Cedar,35,31,38,33", "Damson,42,47,41,49"]


@pytest.mark.parametrize(
    "header",
    [
        [",In,,Out,", "Shop,Cash,Card,Cash,Card"],
        ["Shop,In,,Out,", "", ",Cash,Card,Cash,Card"],
        [",In,,Out,", ",Cash,Card,Cash,Card", "Shop,,,,"],
        ["Sum of Amount,Way,Means,,", ",In,,Out,", "Shop,Cash,Card,Cash,Card"],
    ],
)
def test_a_header_keeps_its_levels_apart(report, header):
    assert report.read([*header, *FIGURES]) == {"r": ["Shop,In Cash,In Card,Out Cash,Out Card", *FIGURES]}
    assert report.table["columns"][4]["levels"][:2] == ["Out", "Card"]


@pytest.mark.parametrize("first", [[",", "Angola,Africa"], [",unknown"]])
def test_the_first_record_of_a_text_table_is_no_header_level(report, first):
    rest = ["Austria,Europe", "Benin,Africa", "Bhutan,Asia", "Chile,America", "Cyprus,Europe"]
    assert report.read(["land,part of the world", *first, *rest])["r"][1:] == [first[-1], *rest]


def test_a_header_of_five_levels_with_numbers_and_units(report):
    header = [",Sales,,,", ",Retail,,Trade,", ",Home,,Home,", "Shop,2023,2024,2023,2024", ",EUR,EUR,EUR,EUR"]
    names, *rows = report.read([*header, *FIGURES])["r"]
    assert (names.split(",")[4], rows) == ("Sales Trade Home 2024 EUR", FIGURES)


def test_the_wording_of_a_survey_names_no_column(report):
    answers = [f"2024-02-{day:02},{day % 5},{'Yes' if day % 3 else 'No'}" for day in range(1, 12)]
    wording = ["Sent on,How many trips do you make in a week?,Do you own a bicycle?", "{id:sent},{id:q1},{id:q2}"]
    assert report.read(["Sent,Q1,Q2", *wording, *answers]) == {"r": ["Sent,Q1,Q2", *answers]}
    assert "2 extra header rows" in report.log
    assert report.apply(["Sent,Q1,Q2", *answers]) == {"r": ["Sent,Q1,Q2", *answers]}
    assert "The header now has 1 row, not 3." in report.warnings


PARTS = ["Alder,1204,31", "Birch,877,45", "Cedar,2310,12", "Damson,466,58"]


@pytest.mark.parametrize(
    "rows", [["Kingdom,4857,146", *PARTS], [*PARTS, "Ensemble,4857,146"], [",4857,146,all", *PARTS]]
)
def test_a_total_that_the_numbers_prove_needs_no_known_word(report, rows):
    assert report.read(["Shop,Sales,Staff", *rows]) == {"r": ["Shop,Sales,Staff", *PARTS]}
    assert "left out 1 sum row" in report.log
    report.apply(["Shop,Sales,Staff", *PARTS])
    assert "none does now" in report.warnings


def test_subtotals_under_unknown_words_are_left_out(report):
    lines = ["Shop,Sales", "Alder,1200.50", "Birch,800.25", "Nord zusammen,2000.75"]
    lines += ["Cedar,310.10", "Damson,95.47", "Süd zusammen,405.57"]
    assert report.read(lines) == {"r": [line for line in lines if "zusammen" not in line]}


def test_a_total_is_proven_above_a_table_of_many_blocks(report):
    dice = random.Random(1)
    visits = [dice.randint(1, 999) for _ in range(50_000)]
    rows = [f"/page/{i},{count}" for i, count in enumerate(visits)]
    assert report.read(["Page,Visits", f"Whole site,{sum(visits)}", *rows]) == {"r": ["Page,Visits", *rows]}


def test_sums_that_name_their_groups_stay_with_a_warning(report):
    lines = ["Shop,Sales,Staff", "North,209124,761", "Alder,120413,310", "Birch,88711,451"]
    lines += ["South,277656,705", "Cedar,231034,123", "Damson,46622,582"]
    assert report.read(lines) == {"r": lines}
    assert 'rows 2 ("North"), 5 ("South"): kept as data' in report.log


def test_random_records_are_never_taken_for_sums(report):
    dice = random.Random(2)
    for size in (4, 8, 30, 400):
        counts = [dice.randint(1, 10 ** dice.randint(1, 3)) for _ in range(size)]
        lines = ["Name,Count,Share", *(f"Item {chr(65 + i % 26)}{i},{n},{n / 7001:.9f}" for i, n in enumerate(counts))]
        assert report.read(lines) == {"r": lines}


def test_marks_of_missing_figures_and_flags_leave_a_column_numeric(report):
    lines = ["Land,Jobs,Rate", "AT,:,61.2 p", "BE,(NA),58.0", "CH,x,: c", "DE,12,70.4", "ES,(X),55.1", "FR,7,66.3 be"]
    assert report.read([*lines, "IT,30,.."])["r"] == [
        *("Land,Jobs,Rate,Rate flag", "AT,,61.2,p", "BE,,58.0,", "CH,,,c"),
        *("DE,12,70.4,", "ES,,55.1,", "FR,7,66.3,be", "IT,30,,"),
    ]
    assert report.types() == ["text", "integer", "number", "text"]


def test_units_house_numbers_and_ticks_stay_text(report):
    lines = ["Id,Wait,House,Paid", "1,5 s,12 b,x", "2,30 s,14,x", "3,12 s,3,", "4,8 s,7 c,1"]
    assert report.read(lines) == {"r": lines}
    assert report.types() == ["integer", "text", "text", "text"]


def test_a_note_names_the_few_cells_that_keep_a_column_text(report):
    report.read(["Id,Weight", *(f"{i},{'heavy' if i == 9 else 'tbc' if i == 30 else i * 3}" for i in range(60))])
    assert 'Column "Weight" stays text because of 2 cells among its numbers: "heavy", "tbc".' in report.notes


def test_eight_digits_are_a_date_unless_they_are_a_key_or_join_one(report):
    lines = ["Day,Order no,Code", "20240301,20240301,20241301", "20240302,20240302,20240302"]
    assert report.read(lines)["r"][1] == "20240301,20240301,20241301"
    (report.folder / "r.csv").unlink()
    assert report.read(["Day,Visits", "20240301,5", "20240302,7"])["r"][1] == "2024-03-01,5"
    (report.folder / "days.csv").write_text("DateKey,Weekday\n20240301,Fri\n20240302,Sat\n")
    assert report.read()["r"][1] == "20240301,5"


def write_book(report, **sheets):
    write_workbook(report.folder / "book.xlsx", sheets)


def test_serial_numbers_among_the_dates_of_a_sheet(report):
    days = [date(2024, 1, 5), 45300, date(2024, 2, 1), "20/01/2024"]
    write_book(
        report, Visits=[["Id", "Day", "Mixed"], *([i, day, 12345 if i == 1 else day] for i, day in enumerate(days))]
    )
    assert [line.split(",")[1] for line in report.read()["Visits"][1:]] == [
        "2024-01-05",
        "2024-01-09",
        "2024-02-01",
        "2024-01-20",
    ]
    assert report.types() == ["integer", "date", "text"]


def test_a_cover_sheet_is_skipped_and_a_column_of_sentences_is_read(report):
    remarks = [
        "Remark",
        "The queue was far too long today",
        "I could not find the lift at all",
        "More seats by the door please",
    ]
    write_book(report, Front=[["Taken from the ledger"], ["Printed on 3 May"]], Remarks=[[line] for line in remarks])
    assert report.read() == {"Remarks": remarks}


def test_a_stored_plan_of_version_2_gives_the_same_tables(autoprep, tmp_path):
    stored = ROOT / "tests/fixtures/plan-v2"
    autoprep("apply", stored / "ranges.json", stored / "project", "-o", tmp_path)
    expected = {file.name: file.read_bytes() for file in (stored / "tables").iterdir()}
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == expected


def test_a_plan_without_the_newer_fields_reads_its_file_as_it_always_did(report):
    source = {"path": "r.csv", "header_rows": 3, "footnotes": True}
    table = {"name": "r", "source": source, "columns": [], "steps": []}
    plan = {"format": "autoprep-plan", "version": 1, "tables": [table], "joins": []}
    (report.folder.parent / "plan.json").write_text(json.dumps(plan))
    lines = [
        ",In,",
        ",Cash,Card",
        "Shop,,",
        "Alder,1204,(X)",
        "Birch,877,45",
        "Both,2081,45",
        "Moss and Sons of Leeds Ltd,,",
    ]
    assert report.apply(lines) == {"r": ["Shop,In Cash,Card", *lines[3:6]]}
