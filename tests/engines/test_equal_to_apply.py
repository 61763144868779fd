"""Each engine's tables equal apply's cell for cell, and each join matches as many rows as the plan says."""

import re

import openpyxl
import pytest
from conftest import ROOT

from engines.cases import Case, merged
from engines.tom import load_model

EXAMPLES = sorted(path.name for path in (ROOT / "data").iterdir() if path.is_dir())
KEEP_ROW_ORDER = ("duckdb", "pandas", "dbt")
# Each engine runs every so many of a set's cases.
STRIDES = {"duckdb": 1, "pandas": 1, "postgres": 4, "spark": 14, "dbt": 15, "powerbi": 17}
CORPUS_STRIDES = {"dev": STRIDES, "disguised": STRIDES} | dict.fromkeys(["files", "../messy"], STRIDES | {"powerbi": 1})
# pqtools takes a millisecond or more for a cell.
MOST_CELLS_FOR_M = 20_000


def projects_in(folder):
    return sorted(folder.resolve().glob("*/tables"))


def pytest_generate_tests(metafunc):
    if "project" in metafunc.fixturenames:
        corpus = metafunc.config.getoption("--corpus", None)
        runs = [
            pytest.param(target, path, id=f"{target}-{path.parents[1].name}-{path.parent.name}")
            for name, strides in (CORPUS_STRIDES if corpus else {}).items()
            for target, stride in strides.items()
            for path in projects_in(corpus / name)[::stride]
        ]
        metafunc.parametrize(("target", "project"), runs)


@pytest.mark.parametrize("name", [*EXAMPLES, "hostile", "spellings", "periods", "shapes", "parts", "reports"])
@pytest.mark.parametrize("target", ["duckdb", "pandas", "postgres", "spark", "powerbi"])
def test_project(cases, run_in, target, name):
    cases[name].assert_equals_apply(run_in(target, cases[name]), ordered=target in KEEP_ROW_ORDER)


def test_the_parts_that_came_later_are_among_those_compared(cases):
    labels = {
        name: {row[0] for row in cases["parts"].applied(name).rows} for name in ("Sales", "Stock", "Plan", "Staff")
    }
    assert {name: len(own) for name, own in labels.items()} == dict.fromkeys(labels, 3)


@pytest.mark.parametrize("target", ["duckdb", "pandas", "powerbi"])
def test_the_code_repeats_the_new_steps_itself(cases, target):
    assert "can't repeat" not in cases["shapes"].export(target)[1]
    assert not {'table "Sales"', 'table "Plan"'} & set(re.findall(r'table "\w+"', cases["parts"].export(target)[1]))


def test_all_projects_in_one_dbt_build(cases, run_in, tmp_path):
    case = merged(list(cases.values()), cases["hostile"].root.parent, tmp_path)
    case.assert_equals_apply(run_in("dbt", case), ordered=True)


def test_corpus(autoprep, run_in, tmp_path, target, project):
    case = Case.predicted(autoprep, project, tmp_path)
    if (
        target == "powerbi"
        and sum(table["rows"] * len(table["columns"]) for table in case.plan["tables"]) > MOST_CELLS_FOR_M
    ):
        load_model(case.export(target)[0])
        pytest.skip("the model loads, but has too many cells to run")
    case.assert_equals_apply(run_in(target, case), ordered=target in KEEP_ROW_ORDER)


@pytest.mark.parametrize("target", ["pandas", "powerbi"])
def test_workbooks_and_reports_need_no_staging(cases, target):
    assert "warning" not in cases["reports"].export(target)[1]
    assert len(cases["reports"].plan["appends"]) == 2


@pytest.mark.parametrize("target", ["pandas", "powerbi"])
def test_nine_in_ten_real_files_need_no_staging(autoprep, request, tmp_path, target):
    corpus = request.config.getoption("--corpus", None) or pytest.skip("needs --corpus")
    cases = [Case.predicted(autoprep, root, tmp_path / root.parent.name) for root in projects_in(corpus / "files")]
    staged = [case.root.parent.name for case in cases if "autoprep apply" in case.export(target)[1]]
    print(f"{target}: {len(staged)} of {len(cases)} cases are staged")
    assert len(staged) <= len(cases) / 10, staged


@pytest.mark.parametrize(("target", "table"), [("duckdb", "Titled"), ("spark", "Western")])
def test_other_engines_read_what_their_readers_can(cases, target, table):
    warnings = cases["reports"].export(target)[1]
    assert 'table "Printed"' in warnings
    assert f'table "{table}"' not in warnings


@pytest.mark.parametrize(("target", "is_staged"), [("pandas", False), ("powerbi", True)])
def test_cells_that_are_merged_down(autoprep, run_in, tmp_path, target, is_staged):
    book = openpyxl.Workbook()
    for row in [["Region", "Town", "Seats"], ["North", "Alder", 4], [None, "Esk", 9], ["South", "Keld", 2]]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    (tmp_path / "project").mkdir()
    book.save(tmp_path / "project" / "Towns.xlsx")
    case = Case.predicted(autoprep, tmp_path / "project", tmp_path)
    outcome = run_in(target, case)
    case.assert_equals_apply(outcome, ordered=True)
    assert (outcome.tables[0].rows[1][0], "merged down" in outcome.warnings) == ("North", is_staged)
