"""What exported code does besides making the right cells."""

import json
import os
from pathlib import Path

import pqtools
import pytest
from conftest import ROOT
from pbi_parsers.pq import to_ast

from engines import projects
from engines.cases import Case
from engines.runners import call
from engines.semantic_model import Model

GOLDEN = Path(__file__).parent / "golden"
FACTS = [["Shop", "Fact", "Is"], ["a", "Rent", "1"], ["a", "Area", "2"], ["b", "Rent", "3"], ["b", "Area", "4"]]


def case_of(autoprep, folder, tables, steps, joins=()):
    for name, rows in tables.items():
        projects.write(folder / "project" / f"{name}.csv", rows)
    projects.pin(folder / "project", {name: steps.get(name, []) for name in tables}, joins)
    return Case.predicted(autoprep, folder / "project", folder)


@pytest.fixture
def facts(autoprep, tmp_path):
    return case_of(autoprep, tmp_path, {"Facts": FACTS}, {"Facts": [projects.pivot("Fact", "Is")]})


@pytest.mark.parametrize("target", ["duckdb", "pandas", "postgres", "spark", "powerbi"])
def test_two_values_for_one_pivot_cell_are_an_error(facts, run_in, target):
    projects.write(facts.root / "Facts.csv", [*FACTS, ["a", "Rent", "1"]])
    # pqtools stops at M's `error` without reading its message.
    with pytest.raises(Exception, match="error \\.\\.\\." if target == "powerbi" else "two values for one pivot cell"):
        run_in(target, facts)


@pytest.mark.parametrize("target", ["duckdb", "postgres"])
def test_sql_stops_at_a_new_pivot_label(facts, run_in, target):
    projects.write(facts.root / "Facts.csv", [*FACTS, ["a", "Age", "1"]])
    with pytest.raises(Exception, match='no column for "Age"'):
        run_in(target, facts)


def test_postgres_stops_at_swapped_columns(facts, run_in):
    projects.write(facts.root / "Facts.csv", [row[::-1] for row in FACTS])
    with pytest.raises(Exception, match="the file has the columns {Is,Fact,Shop}"):
        run_in("postgres", facts)


def test_postgres_declares_only_the_keys_that_hold(autoprep, tmp_path, postgres):
    tables = {
        "Shops": [["Code", "Town"], ["a", "x"], ["b", "y"]],
        "Towns": [["Town", "Size"], ["x", "big"], ["y", "small"], ["", "none"]],
        "Sales": [["Code", "Item"], ["a", "p"], ["a", "q"], ["b", "r"]],
        "Returns": [["Code", "Why"], ["a", "s"], ["a", "t"], ["c", "u"]],
    }
    joins = [(("Sales", "Code"), ("Shops", "Code")), (("Returns", "Code"), ("Shops", "Code"))]
    case = case_of(autoprep, tmp_path, tables, {}, [*joins, (("Shops", "Town"), ("Towns", "Town"))])
    postgres.clear()
    for _ in range(2):
        postgres.psql("-f", case.export("postgres")[0])
    keys = postgres.query(
        "SELECT conrelid::regclass, contype FROM pg_constraint WHERE connamespace = 'public'::regnamespace"
    )
    assert sorted(keys) == [('"Sales"', "f"), ('"Shops"', "f"), ('"Shops"', "p"), ('"Towns"', "u")]


def test_postgres_and_more_than_1600_columns(autoprep, tmp_path, run_in):
    tables = {"Wide": [["Id", *(f"Week {i}" for i in range(1700))], ["a", *range(1700)]]}
    refused = case_of(autoprep, tmp_path / "kept", tables, {}).run("export", "--to", "postgres", code=3)
    assert "1,701 columns, and PostgreSQL allows 1,600" in refused.stderr
    case = case_of(autoprep, tmp_path / "moved", tables, {"Wide": [projects.unpivot("Week", "N", all_but=["Id"])]})
    case.assert_equals_apply(run_in("postgres", case), ordered=False)


def test_only_what_an_engine_cannot_read_is_staged(cases):
    path, warnings = cases["spellings"].export("duckdb")
    assert [line.split('"')[1] for line in warnings.splitlines() if '"' in line] == ["Twice", "Words"]
    assert "-- DuckDB can't read Words.csv as the plan did (no one date pattern" in path.read_text()
    assert cases["library"].export("duckdb")[1] == ""


def test_power_bi_has_one_active_way_between_tables(cases):
    for name, inactive in (("library", 0), ("spellings", 3)):
        relationships = Model(cases[name].export("powerbi")[0]).relationships
        assert sum(not each.IsActive for each in relationships) == inactive


def test_m_parses_in_a_second_parser_and_has_no_lint(cases):
    model = Model(cases["library"].export("powerbi")[0])
    for table in model.tables:
        assert to_ast(model.query(table)) is not None
        assert [each for each in pqtools.check(model.query(table), table) if each.severity == "error"] == []


@pytest.mark.parametrize("target", ["pandas", "spark"])
def test_python_has_no_unused_or_undefined_name(cases, target):
    paths = [case.export(target)[0] for case in cases.values()]
    assert "passed" in call("ruff", "check", "--isolated", "--no-cache", "--select", "F,B", *paths)


def hostile_diagram_plan():
    names = [*projects.HOSTILE, "direction TB", "PK", "_a"]
    wide = [f"Week {i}" for i in range(25)]
    tables = [
        {
            "name": name,
            "source": {"path": "a.csv"},
            "columns": [{"name": each, "type": "text"} for each in columns],
            "steps": [],
        }
        for name, columns in ((names[0], names), (names[4], wide), ("erDiagram", ["Id"]))
    ]
    ends = [{"table": table["name"], "columns": [table["columns"][-1]["name"]]} for table in tables]
    joins = [
        {"from": ends[i], "to": ends[i - 1], "cardinality": cardinality, "probability": 1}
        for i, cardinality in enumerate(["many_to_one", "one_to_one", "many_to_many"])
    ]
    return json.dumps({"format": "autoprep-plan", "version": 1, "tables": tables, "joins": joins})


@pytest.mark.parametrize("name", ["every-field", "hostile"])
def test_mermaid(autoprep, name):
    """UPDATE_GOLDEN=1 rewrites the diagrams."""
    plan = hostile_diagram_plan() if name == "hostile" else (ROOT / f"tests/fixtures/plan-v1/{name}.json").read_text()
    diagram = autoprep("export", "-", "--to", "mermaid", stdin=plan).stdout
    if os.environ.get("UPDATE_GOLDEN"):
        (GOLDEN / f"{name}.mmd").write_text(diagram)
    assert diagram == (GOLDEN / f"{name}.mmd").read_text()


def test_wrong_use_of_the_command(facts):
    assert "-o DIR" in facts.run("export", "--to", "dbt", code=2).stderr
    assert "duckdb" in facts.run("export", "--to", "duck", code=2).stderr
    source = facts.root / "Facts.csv"
    before = source.read_bytes()
    facts.run("export", "--to", "duckdb", "--root", facts.root, "-o", source, code=3)
    assert source.read_bytes() == before


def test_a_plan_of_the_fixed_fields_alone(facts, run_in):
    (table,) = facts.plan["tables"]
    table["source"] = {"path": "Facts.csv"}
    table["steps"] = [projects.pivot("Fact", "Is")]
    for target in ("duckdb", "pandas"):
        facts.assert_equals_apply(run_in(target, facts), ordered=True)
    assert "doesn't list all its columns" in facts.run("export", "--to", "postgres", code=3).stderr
