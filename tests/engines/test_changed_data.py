"""On next month's data, exported code gives the tables that `apply` does, or stops."""

import json
import random

import pytest

from engines import projects, reports
from engines.cases import Case

# One for each implementation of respelling. dbt shares DuckDB's, and Spark that of pandas.
TARGETS = ["duckdb", "postgres", "pandas", "powerbi"]

# For each column: its format in the plan, values that all code has to read, and values at which it may stop.
SPELLINGS = {
    "Whole": (
        {"type": "integer"},
        ["7", " 12 ", "007", "-3", "1,234", "(5)", "n/a", "-"],
        ["12.5", "12%", "$5", "+4412345678", "1,23"],
    ),
    "Point": (
        {"type": "number"},
        [
            "1.50",
            "6e-05",
            "1,234.5",
            "12,34,567",
            "1 234.5",
            "1'234",
            ".5",
            "+5",
            "5-",
            "\u22125",
            "12.5%",
            "(3%)",
            "NULL",
        ],
        ["(5", "--5", "1,234 567", "0,123", "1.2.3", "5.", "3 kg", "unknown"],
    ),
    "Comma": (
        {"type": "number", "plain": False, "decimal": ",", "currency": "€"},
        ["1.234,50 €", "€5", "0,5", "1\u00a0234,5", "(1,5)", "12", "€ -", "1.234"],
        ["1.5", "$5", "1,234.5"],
    ),
    "Day": (
        {"type": "date", "plain": False, "date_order": "mdy", "pattern": "%m/%d/%Y"},
        ["3/14/2023", "03/04/2023", "2023-05-16", "#N/A"],
        ["5/16/23", "5/16", "5/16/2023 14:05", "16/5/2023", "2/30/2023", "5-16-2023"],
    ),
    "Short": (
        {"type": "date", "plain": False, "pattern": "%d-%b-%y"},
        ["3-Apr-23", "03-APR-51", "1-jan-49"],
        ["3-Apr-2023", "3-Okt-23"],
    ),
    "Plain": ({"type": "date"}, ["2023-04-03", " 2023-04-03", "none"], ["2023/4/3", "2023-04-03 10:00:00", "45000"]),
    "Moment": (
        {"type": "datetime", "plain": False, "date_order": "dmy", "pattern": "%d.%m.%Y %H:%M"},
        ["3.4.2023 14:05", "2023-04-03", "2023-04-03 14:05:00.25"],
        ["3.4.2023", "3.4.2023 14:05:30", "3.4.23 14:05"],
    ),
    "Clock": (
        {"type": "time", "plain": False, "pattern": "%I:%M %p"},
        ["2:05 PM", "12:00 am", "14:05:00"],
        ["14:05", "13:05 PM"],
    ),
    "Flag": ({"type": "boolean"}, ["TRUE", "false", "?"], ["yes"]),
}


def gives_applys_tables(case, run_in, target):
    """False if the code stops, which `check` has to foresee. Other tables than `apply`'s fail the test."""
    try:
        outcome = run_in(target, case)
    except Exception:
        case.run("check", case.root, "--for", target, code=1)
        return False
    case.assert_equals_apply(outcome, ordered=False)
    return True


def case_with_values(autoprep, folder, values):
    longest = max(map(len, values.values()))
    rows = ([f"r{at}", *(own[at] if at < len(own) else "" for own in values.values())] for at in range(longest))
    projects.write(folder / "project" / "Values.csv", [["Row", *values], *rows])
    columns = [{"name": "Row", "type": "text"}, *({"name": name, **SPELLINGS[name][0]} for name in values)]
    table = {"name": "Values", "source": {"path": "Values.csv", "regular": True}, "columns": columns, "steps": []}
    plan = {"format": "autoprep-plan", "version": 1, "tables": [table], "joins": []}
    return Case(autoprep, folder / "project", folder, plan)


@pytest.mark.parametrize("target", TARGETS)
def test_every_usual_spelling_is_read_as_apply_does(autoprep, run_in, tmp_path, target):
    case = case_with_values(autoprep, tmp_path, {name: usual for name, (_, usual, _) in SPELLINGS.items()})
    case.assert_equals_apply(run_in(target, case), ordered=False)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("name", SPELLINGS)
def test_an_odd_value_is_read_as_apply_does_or_stops(autoprep, run_in, tmp_path, target, name):
    for at, value in enumerate(SPELLINGS[name][2]):
        gives_applys_tables(case_with_values(autoprep, tmp_path / str(at), {name: [value]}), run_in, target)


@pytest.mark.parametrize("target", TARGETS)
def test_a_fraction_among_whole_numbers_is_not_rounded(autoprep, run_in, tmp_path, target):
    case = case_with_values(autoprep, tmp_path, {"Whole": ["12.5"]})
    assert gives_applys_tables(case, run_in, target) == (target == "pandas")  # Which casts nothing.


def with_cell(column, *values):
    def change(rows, dice):
        dice.choice([row for row in rows if row[:1] and row[0] in reports.TOWNS])[column] = dice.choice(values)

    return change


def header_of(rows):
    return [row[:2] for row in rows].index(reports.SALES[0][:2])


def with_row(*rows_to_add):
    return lambda rows, dice: rows.insert(header_of(rows) + dice.randint(1, 5), list(dice.choice(rows_to_add)))


def with_title(rows, dice):
    rows.insert(0, dice.choice([["Draft"], ["Draft", "", "", ""], []]))


def with_note(rows, dice):
    rows.append(dice.choice([[], ["Checked by the office"], ["Total", "", "1", ""]]))


def with_column(rows, dice):
    name, value = dice.choice([("Refunds", "1,200"), ("Units", "3"), ("Clerk", "n/a")])
    for row in rows[header_of(rows) :]:
        if len(row) == len(reports.SALES[0]):
            row.append(name if row[0] == "Town" else value)


def without_last_row(rows, _):
    rows.pop()


CHANGES = [
    with_cell(0, "", " ", "Zoë", 'a "b", c'),
    with_cell(1, "5/16/23", "5/16", "2023-05-16", "n/a", "12/1/2023 10:00", ""),
    with_cell(2, "12.5", "1,200", "n/a", "-", " 4", ""),
    with_cell(3, "(5.00)", "$7", "1.234,50", "12%", "NULL", "3"),
    with_row(["Keld", "1/2/2024", 3, "4.50"], [], ["", "", "", ""], reports.SALES[0], ["Keld", "1/2/2024"]),
    with_column,
    with_title,
    with_note,
    without_last_row,
]


@pytest.mark.parametrize("target", [*TARGETS, "spark"])
@pytest.mark.parametrize("form", ["regular", "printed"])
def test_random_changes_give_applys_tables_or_stop(autoprep, run_in, tmp_path, target, form):
    file = tmp_path / "project" / "Sales.csv"
    today = reports.printed(reports.SALES) if form == "printed" else reports.SALES
    projects.write(file, today)
    plan = Case.predicted(autoprep, file.parent, tmp_path).plan
    ran = 0
    seeds = range(6 if target == "spark" else 20)
    for seed in seeds:
        dice = random.Random(seed)
        rows = json.loads(json.dumps(today))
        for change in dice.sample(CHANGES, dice.randint(1, 2)):
            change(rows, dice)
        projects.write(file, rows)
        print(f"seed {seed}: {rows}")
        (tmp_path / str(seed)).mkdir()
        ran += gives_applys_tables(Case(autoprep, file.parent, tmp_path / str(seed), plan), run_in, target)
    assert ran >= len(seeds) / 4


@pytest.mark.parametrize("target", ["duckdb", "pandas", "spark"])
def test_a_new_title_is_not_taken_for_the_header(autoprep, run_in, tmp_path, target):
    file = tmp_path / "project" / "Towns.csv"
    rows = [["Town", "County"], *([town, "Kent"] for town in reports.TOWNS)]
    projects.write(file, rows)
    case = Case.predicted(autoprep, file.parent, tmp_path)
    projects.write(file, [["Draft", "copy"], *rows])
    with pytest.raises(Exception, match="County|Town"):
        run_in(target, case)


def test_duckdb_takes_a_cell_of_several_megabytes(autoprep, run_in, tmp_path):
    projects.write(tmp_path / "project" / "Notes.csv", [["Id", "Text"], [1, "x" * 5_000_000], [2, "y"]])
    case = Case.predicted(autoprep, tmp_path / "project", tmp_path)
    case.assert_equals_apply(run_in("duckdb", case), ordered=True)


@pytest.mark.parametrize("target", ["duckdb", "pandas", "powerbi", "spark"])
@pytest.mark.parametrize(
    ("header", "further_cells"),
    [
        (["Town", "Day", "units", "Takings"], []),
        (["Town", "Day", "Qty", "Takings"], []),
        ([*reports.SALES[0], "Clerk"], ["Ada"]),
        ([*reports.SALES[0], "Clerk"], [""]),
    ],
)
def test_a_new_part_with_another_header_leaves_no_blanks(autoprep, run_in, tmp_path, target, header, further_cells):
    for month in (1, 2, 3):
        projects.write(tmp_path / "project" / f"sales_2024-0{month}.csv", [reports.SALES[0], *reports.SALES[month::3]])
    case = Case.predicted(autoprep, tmp_path / "project", tmp_path)
    assert gives_applys_tables(case, run_in, target)
    projects.write(case.root / "sales_2024-04.csv", [header, ["Keld", "4/14/2024", 3, "1,000.00", *further_cells]])
    later = Case(autoprep, case.root, tmp_path / "later", case.plan)
    later.folder.mkdir()
    assert gives_applys_tables(later, run_in, target) == (target == "duckdb" and "units" in header)


@pytest.mark.parametrize("target", ["pandas", "powerbi"])
def test_a_record_that_happens_to_add_up_is_not_taken_for_the_total(autoprep, run_in, tmp_path, target):
    rows = [["Town", "Units"], ["Alder", 10], ["Esk", 20], ["Keld", 30]]
    projects.write(tmp_path / "project" / "Sales.csv", [*rows, ["Total", 60]])
    case = Case.predicted(autoprep, tmp_path / "project", tmp_path)
    assert gives_applys_tables(case, run_in, target)
    projects.write(case.root / "Sales.csv", rows)
    assert not gives_applys_tables(case, run_in, target)


def pinned_case(autoprep, folder, rows, steps):
    projects.write(folder / "project" / "Figures.csv", rows)
    projects.pin(folder / "project", {"Figures": steps})
    return Case.predicted(autoprep, folder / "project", folder)


@pytest.mark.parametrize("target", [*TARGETS, "spark"])
@pytest.mark.parametrize("header", ["2024", "2023", "", "Year  2024"])
def test_a_new_header_of_a_crosstab_is_named_as_apply_does_or_stops(autoprep, run_in, tmp_path, target, header):
    rows = [["Town", 2021, 2022, 2023], *([town, at, 2 * at, 3 * at] for at, town in enumerate(reports.TOWNS))]
    projects.write(tmp_path / "project" / "Sales.csv", rows)
    case = Case.predicted(autoprep, tmp_path / "project", tmp_path)
    assert case.plan["tables"][0]["steps"][0]["all_but"] == ["Town"]
    projects.write(case.root / "Sales.csv", [[*row, header if at == 0 else 7] for at, row in enumerate(rows)])
    assert gives_applys_tables(case, run_in, target) or header != "2024"


@pytest.mark.parametrize("target", [*TARGETS, "spark"])
def test_a_new_pivot_label_is_never_left_out(autoprep, run_in, tmp_path, target):
    rows = [["Town", "Measure", "Value"], ["Esk", "Shops", "3"], ["Esk", "Mayor", "Ada"], ["Keld", "Shops", "4"]]
    case = pinned_case(autoprep, tmp_path, rows, [{"op": "pivot", "name_column": "Measure", "value_column": "Value"}])
    projects.write(case.root / "Figures.csv", [*rows, ["Keld", "People", "1,200"]])
    assert gives_applys_tables(case, run_in, target) == (target in ("pandas", "spark"))


@pytest.mark.parametrize("target", [*TARGETS, "spark"])
def test_utf8_that_becomes_a_code_page_stops_the_code(autoprep, run_in, tmp_path, target):
    rows = [["Town", "Clerk"], ["Esk", "Zoë Müller"], ["Keld", "René \ufffd"]]
    case = pinned_case(autoprep, tmp_path, rows, [])
    assert gives_applys_tables(case, run_in, target)
    file = case.root / "Figures.csv"
    file.write_bytes(file.read_text("utf-8").encode("cp1252", "replace"))
    assert not gives_applys_tables(case, run_in, target)
