"""Messy workbooks and text files, through predict and apply."""

import json

import openpyxl
import pytest


@pytest.fixture
def project(tmp_path):
    book = openpyxl.Workbook()
    staff = book.active
    staff.title = "Staff"
    for row in [
        [None, "Staff list"],
        [],
        [None, "Team", "Name", None, "Pay"],
        [None, None, "First", "Last"],
        [None, "North", "Ann", "Lee", 1.234],
        [None, None, "Bo", "Roy", 2.125],
        [None, "Total", None, None, 3.359],
    ]:
        staff.append(row)
    for cells in ["B1:E1", "B3:B4", "C3:D3", "E3:E4", "B5:B6"]:
        staff.merge_cells(cells)
    book.create_sheet("About").append(["This workbook lists the staff of both teams."])
    towns = book.create_sheet("Towns")
    for row in [["Town", "People"], ["Ash", 120], ["Oak", 75]]:
        towns.append(row)
    folder = tmp_path / "project"
    folder.mkdir()
    book.save(folder / "Book.xlsx")
    (folder / "towns.csv").write_bytes("Ort;Größe\r\nKöln;1.405,2\r\nMünster;303\r\n".encode("cp1252"))
    (folder / "settings.json").write_text('{"theme": "dark"}')
    return folder


def table_names(done):
    return [table["name"] for table in json.loads(done.stdout)["tables"]]


def test_messy_tables_come_out_clean(autoprep, project, tmp_path):
    plan = autoprep("predict", project, "--decimal", "comma")
    assert table_names(plan) == ["Staff", "Book_Towns", "towns"]
    assert 'sheet "About": skipped' in plan.stderr
    autoprep("apply", "-", project, "--raw", "-o", tmp_path / "out", stdin=plan.stdout)
    assert (tmp_path / "out/Staff.csv").read_text("utf-8").splitlines() == [
        "Team,Name First,Name Last,Pay",
        "North,Ann,Lee,1.234",
        "North,Bo,Roy,2.125",
    ]
    assert (tmp_path / "out/towns.csv").read_text("utf-8").splitlines() == ["Ort,Größe", "Köln,1405.2", "Münster,303"]


def test_the_text_form_says_what_was_left_out(autoprep, project):
    text = " ".join(autoprep("predict", project, "--format", "text").stdout.split())
    assert 'row 1 ("Staff list")' in text
    assert 'row 7 ("Total")' in text
    assert "--encoding" in text


def test_globs_choose_sheets(autoprep, project):
    assert table_names(autoprep("predict", project, "--include", "sta*")) == ["Staff"]
    assert table_names(autoprep("predict", project, "--exclude", "Book.xlsx:Towns")) == ["Staff", "towns"]


@pytest.mark.parametrize(("last", "is_warned"), [("08/02/2024", True), ("28/02/2024", False)])
def test_dates_that_fit_both_orders_get_a_warning(plan_of, last, is_warned):
    plan = plan_of(visits=[["Day", "Guest"], ["01/02/2024", "Ada"], ["03/01/2024", "Ivo"], [last, "Mei"]])
    assert any("may be swapped" in warning for warning in plan.get("warnings", [])) == is_warned


def test_a_crosstab_is_found_inside_a_code_fence(autoprep, tmp_path):
    (tmp_path / "Loans.csv").write_text("```csv\nBranch,2021,2022\nQuay,410,530\nMill,220,280\nElm,310,305\n```\n")
    (table,) = json.loads(autoprep("predict", tmp_path).stdout)["tables"]
    assert ([column["name"] for column in table["columns"]], table["rows"]) == (["Branch", "2021", "2022"], 3)
