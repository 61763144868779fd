"""Hints steer `autoprep predict` on the library example, and wrong ones are explained."""

import json
import shutil

import pytest
from conftest import ROOT
from written_plans import end

LOANS_TO_YEARS = {"from": end("Loans", "Year"), "to": end("Years", "Year")}
YEARS = ["2021", "2022", "2023", "2024"]


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(ROOT / "data" / "library", tmp_path / "library")


@pytest.fixture
def predict(autoprep, project):
    """Returns the plan, which is checked to fit the data, or the error."""

    def run(*options, code=0, **hints):
        (project / "autoprep.json").write_text(json.dumps({"version": 1, **hints}))
        done = autoprep("predict", project, *options, code=code)
        if code != 0:
            assert done.stdout == ""
            assert "autoprep.json" in done.stderr or "read options are set" in done.stderr
            return done.stderr
        autoprep("check", "-", project, stdin=done.stdout)
        return json.loads(done.stdout)

    return run


def table_of(plan, name):
    return next(table for table in plan["tables"] if table["name"] == name)


def ops_of(plan, name):
    return [step["op"] for step in table_of(plan, name)["steps"]]


def joins_between(plan, *tables):
    return [join for join in plan["joins"] if {join["from"]["table"], join["to"]["table"]} == set(tables)]


def test_without_hints_the_plan_has_what_the_other_tests_take_away(predict):
    plan = predict()
    assert [table["name"] for table in plan["tables"]] == ["Accounts", "Branches", "Loans", "Years"]
    assert ops_of(plan, "Loans") == ["unpivot"]
    assert ops_of(plan, "Branches") == ["transpose"]
    assert sorted(ops_of(plan, "Accounts")) == ["derive", "pivot"]
    for pair in [("Loans", "Years"), ("Loans", "Branches"), ("Accounts", "Years"), ("Accounts", "Branches")]:
        assert joins_between(plan, *pair)


def test_the_released_hints_file_works_and_replaces_the_projects_own(predict):
    hints = ROOT / "tests" / "fixtures" / "hints-v1" / "autoprep.json"
    plan = predict("--hints", hints, tables={"Loans": {"leave_alone": True}})
    assert ops_of(plan, "Accounts") == ["pivot", "derive"]
    [unpivot] = table_of(plan, "Loans")["steps"]
    assert (unpivot["columns"], unpivot["all_but"], unpivot["pinned"]) == (YEARS, ["Branch"], True)
    assert [join["origin"] for join in joins_between(plan, "Loans", "Years")] == ["pinned"]


def test_a_table_left_alone_loses_the_joins_that_needed_its_step(predict):
    plan = predict(tables={"Loans": {"leave_alone": True}})
    assert ops_of(plan, "Loans") == []
    assert not joins_between(plan, "Loans", "Years")
    assert joins_between(plan, "Loans", "Branches")


def test_a_forbidden_step_is_not_taken(predict):
    plan = predict(tables={"Accounts": {"forbid": [{"op": "pivot"}]}})
    assert ops_of(plan, "Accounts") == ["derive"]
    assert joins_between(plan, "Accounts", "Years")


def test_a_step_is_forbidden_on_the_named_columns_alone(predict):
    assert "derive" in ops_of(
        predict(tables={"Accounts": {"forbid": [{"op": "derive", "columns": ["Amount"]}]}}), "Accounts"
    )
    plan = predict(tables={"Accounts": {"forbid": [{"op": "derive", "columns": ["Entry"]}]}})
    assert ops_of(plan, "Accounts") == ["pivot"]
    assert not joins_between(plan, "Accounts", "Years")


def test_joins_adapt_to_a_pinned_step(predict):
    step = {"op": "unpivot", "columns": YEARS[1:], "name_column": "Period", "value_column": "Lent"}
    plan = predict(tables={"Loans": {"pin": [step]}})
    assert table_of(plan, "Loans")["steps"][0].items() >= {**step, "pinned": True}.items()
    assert [join["from"] for join in joins_between(plan, "Loans", "Years")] == [end("Loans", "Period")]


def test_a_pinned_unpivot_gets_names_and_a_pinned_pivot_further_steps(predict):
    pivot = {"op": "pivot", "name_column": "Measure", "value_column": "Amount"}
    plan = predict(tables={"Loans": {"pin": [{"op": "unpivot", "columns": YEARS}]}, "Accounts": {"pin": [pivot]}})
    [unpivot] = table_of(plan, "Loans")["steps"]
    assert unpivot["name_column"] and unpivot["value_column"]
    assert ops_of(plan, "Accounts") == ["pivot", "derive"]


def test_steps_and_joins_can_be_copied_from_a_plan(predict):
    first = predict()
    pins = {table["name"]: {"pin": table["steps"]} for table in first["tables"]}
    second = predict("--min-probability", 1, tables=pins, joins={"pin": first["joins"]})
    assert [ops_of(second, name) for name in pins] == [ops_of(first, name) for name in pins]
    assert [join.get("origin") for join in second["joins"]] == ["pinned"] * len(first["joins"])


@pytest.mark.parametrize(
    "rule", [{"from": {"table": "Years"}, "to": {"table": "Loans"}}, LOANS_TO_YEARS], ids=["tables", "columns"]
)
def test_a_forbidden_join_is_not_made(predict, rule):
    plan = predict(joins={"forbid": [rule]})
    assert not joins_between(plan, "Loans", "Years")
    assert joins_between(plan, "Accounts", "Years")


def test_a_pinned_join_is_made_against_the_evidence_and_brings_its_steps(predict):
    pin = {"from": end("Branches", "Opened"), "to": end("Years", "Year")}
    plan = predict(joins={"pin": [pin]})
    [join] = joins_between(plan, "Branches", "Years")
    assert join.items() >= {**pin, "origin": "pinned", "evidence": {"rows": 5, "matched": 0, "blank": 0}}.items()
    assert ops_of(plan, "Branches") == ["transpose"]


def test_a_pinned_join_may_name_a_column_that_a_predicted_step_makes(predict):
    [join] = joins_between(predict(joins={"pin": [LOANS_TO_YEARS]}), "Loans", "Years")
    assert join.items() >= {**LOANS_TO_YEARS, "origin": "pinned"}.items()


def test_read_options_hold_for_one_file(predict, project):
    for name in ["One", "Two"]:
        (project / f"{name}.csv").write_text('Day,Fee\n03/04/2023,"1,250"\n05/06/2023,"2,500"\n')
    options = {"One.csv": {"date_order": "dmy", "decimal": ","}, "Two.csv": {"date_order": "mdy", "decimal": "."}}
    plan = predict(files={**options, "Years.csv": {"header_row": 0}})
    for name in ["One", "Two"]:
        day, fee = table_of(plan, name)["columns"]
        assert {"date_order": day["date_order"], "decimal": fee.get("decimal", ".")} == options[f"{name}.csv"]
    assert table_of(plan, "Years")["columns"][0]["name"] == "Column1"


def pinned(table, **step):
    return {"tables": {table: {"pin": [step]}}}


@pytest.mark.parametrize(
    ("hints", "nearest"),
    [
        ({"table": {}}, "tables"),
        ({"tables": {"Loans": {"leave-alone": True}}}, "leave_alone"),
        ({"tables": {"Lons": {"leave_alone": True}}}, "Loans"),
        ({"tables": {"Accounts": {"forbid": [{"op": "derive", "columns": ["Entri"]}]}}}, "Entry"),
        (pinned("Loans", op="unpivit"), "unpivot"),
        (pinned("Loans", op="unpivot", all_but=["Brunch"]), "Branch"),
        (pinned("Accounts", op="pivot", name_column="Mesure", value_column="Amount"), "Measure"),
        (pinned("Years", op="derive", column="Y", expression={"colum": "Year"}), "column"),
        ({"joins": {"pin": [{"from": end("Accounts", "Code"), "to": end("Branchs", "Code")}]}}, "Branches"),
        ({"joins": {"pin": [{"from": end("Loans", "Branch"), "to": end("Branches", "Distrct")}]}}, "District"),
        ({"joins": {"forbid": [{"from": end("Loans"), "to": end("Years", "Yaer")}]}}, "Year"),
        ({"files": {"Years.csv": {"delimeter": ";"}}}, "delimiter"),
        ({"files": {"Year.csv": {"delimiter": ";"}}}, "Years.csv"),
    ],
)
def test_a_misspelt_name_gets_the_nearest(predict, hints, nearest):
    assert f'Did you mean "{nearest}"?' in predict(code=3, **hints)


@pytest.mark.parametrize(
    ("hints", "words"),
    [
        ({"version": 2}, "newer autoprep"),
        ({"version": None}, "version is missing"),
        ({"format": "autoprep-plan"}, "no hints file"),
        ({"tables": {"Loans": {"leave_alone": "yes"}}}, "tables.Loans.leave_alone: expected true or false"),
        ({"tables": {"Loans": {"leave_alone": True, "pin": [{"op": "transpose"}]}}}, "left alone, but has a pinned"),
        (
            {"tables": {"Loans": {"pin": [{"op": "transpose"}], "forbid": [{"op": "transpose"}]}}},
            "pinned and forbidden",
        ),
        (pinned("Loans", op="unpivot"), 'needs "columns" or "all_but"'),
        (pinned("Loans", op="unpivot", columns=YEARS, all_but=["2021"]), "in both"),
        ({"joins": {"pin": [LOANS_TO_YEARS], "forbid": [{"from": end("Years"), "to": end("Loans")}]}}, "and forbidden"),
        ({"joins": {"pin": [LOANS_TO_YEARS, LOANS_TO_YEARS]}}, "pinned twice"),
        ({"joins": {"pin": [{"from": end("Loans"), "to": end("Years")}]}}, '"columns" at both ends'),
        ({"joins": {"pin": [{"from": end("Loans", "A", "B"), "to": end("Years", "A")}]}}, "different lengths"),
        ({"joins": {"pin": [LOANS_TO_YEARS]}, "tables": {"Loans": {"leave_alone": True}}}, '"Year"'),
        ({"files": {"Years.csv": {"date_order": "dym"}}}, "dmy, mdy or ymd"),
    ],
)
def test_a_wrong_or_contradictory_hint_is_explained(predict, hints, words):
    assert words in predict(code=3, **hints)


@pytest.mark.parametrize("spelling", ["Loans  by year", "Loans by year"])
def test_a_name_keeps_its_blanks_and_hints_may_have_one_for_several(predict, project, spelling):
    (project / "Loans.csv").rename(project / "Loans  by year.csv")
    assert ops_of(predict(), "Loans  by year") == ["unpivot"]
    assert ops_of(predict(tables={spelling: {"leave_alone": True}}), "Loans  by year") == []
    plan = predict(joins={"forbid": [{"from": {"table": spelling}, "to": {"table": "Years"}}]})
    assert not joins_between(plan, "Loans  by year", "Years")
