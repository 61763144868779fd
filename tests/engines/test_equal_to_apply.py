"""Each engine's tables equal apply's cell for cell, and each join matches as many rows as the plan says."""

import re

import pytest
from conftest import ROOT

from engines.cases import Case, merged

EXAMPLES = sorted(path.name for path in (ROOT / "data").iterdir() if path.is_dir())
KEEP_ROW_ORDER = ("duckdb", "pandas", "dbt")
# Each engine runs every so many of the corpus's cases.
CORPUS_STRIDES = {"duckdb": 1, "pandas": 1, "postgres": 4, "spark": 14, "dbt": 15, "powerbi": 17}


def pytest_generate_tests(metafunc):
    if "project" in metafunc.fixturenames:
        corpus = metafunc.config.getoption("--corpus", None)
        found = [path for part in ("dev", "disguised") for path in sorted((corpus / part).iterdir())] if corpus else []
        runs = [
            pytest.param(target, path.resolve() / "tables", id=f"{target}-{path.parent.name}-{path.name}")
            for target, stride in CORPUS_STRIDES.items()
            for path in found[::stride]
        ]
        metafunc.parametrize(("target", "project"), runs)


@pytest.mark.parametrize("name", [*EXAMPLES, "hostile", "spellings", "periods", "shapes", "parts"])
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
    case.assert_equals_apply(run_in(target, case), ordered=target in KEEP_ROW_ORDER)
