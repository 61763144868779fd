"""What the shipped models make of small projects written here."""

import json
import sqlite3

import pytest
from conftest import ROOT
from small_projects import FIRST, LAST, TOWNS, joins, operations

LIBRARY = ROOT / "data" / "library"


@pytest.mark.parametrize("flags", [[], ["--mode", "optimistic"], ["--solver", "kou"], ["--solver", "exact"]])
def test_every_operator_in_one_project(autoprep, flags):
    plan = json.loads(autoprep("predict", LIBRARY, *flags).stdout)
    assert operations(plan) == {"Accounts": ["pivot", "derive"], "Branches": ["transpose"], "Loans": ["unpivot"]}
    assert joins(plan) == {
        ("Accounts.Code", "Branches.Code"),
        ("Accounts.Year", "Years.Year"),
        ("Loans.Branch", "Branches.Branch"),
        ("Loans.Year", "Years.Year"),
    }


def test_depth_limits_the_steps(autoprep):
    plan = json.loads(autoprep("predict", LIBRARY, "--depth", 1).stdout)
    assert max(len(table["steps"]) for table in plan["tables"]) == 1


def test_min_probability_leaves_out_what_is_less_sure(autoprep):
    def probabilities(*flags):
        plan = json.loads(autoprep("predict", LIBRARY, *flags).stdout)
        return [item["probability"] for item in plan["joins"] + [s for t in plan["tables"] for s in t["steps"]]]

    limit = min(probabilities()) + 0.002
    assert 0 < len(probabilities("--min-probability", limit)) < len(probabilities())
    assert min(probabilities("--min-probability", limit)) >= limit - 0.001


def test_the_plan_does_not_depend_on_the_threads(autoprep):
    assert len({autoprep("predict", LIBRARY, "--threads", threads).stdout for threads in (1, 2, 5)}) == 1


def test_a_lone_crosstab_is_unpivoted_without_its_total(plan_of, dice):
    months = ["Januar", "Februar", "März", "April", "Mai", "Juni"]
    rows = [[town, *(values := [dice.randint(200, 900) for _ in months]), sum(values)] for town in TOWNS]
    (step,) = plan_of(Umsatz=[["Filiale", *months, "Summe"], *rows])["tables"][0]["steps"]
    assert (step["columns"], step["name_column"], step["value_column"]) == (months, "Month", "Umsatz")


def test_measures_and_unrelated_ids_are_left_alone(plan_of, dice):
    plan = plan_of(
        depots=[["id", "name"], *enumerate(TOWNS, 1)],
        drivers=[["id", "name"], *enumerate(FIRST, 1)],
        trips=[["id", "depot_id", "driver_id", "stops", "distance", "fuel", "tolls"]]
        + [
            [i, dice.randint(1, 12), dice.randint(1, 13), *(dice.randint(1, n) for n in (9, 90, 80, 70))]
            for i in range(1, 99)
        ],
    )
    assert operations(plan) == {}
    assert joins(plan) == {("trips.depot_id", "depots.id"), ("trips.driver_id", "drivers.id")}


def test_one_dimension_in_two_roles(plan_of, dice):
    days = [f"2024-{month:02}-{day:02}" for month in (4, 5, 6) for day in range(1, 31)]
    plan = plan_of(
        Calendar=[["Date", "Month"], *([day, day[5:7]] for day in days)],
        Orders=[["Order", "Order Date", "Ship Date", "Amount"]]
        + [[5000 + i, days[(day := dice.randrange(85))], days[day + 3], dice.randint(5, 900) / 4] for i in range(200)],
    )
    assert joins(plan) == {("Orders.Order Date", "Calendar.Date"), ("Orders.Ship Date", "Calendar.Date")}


def test_a_name_is_put_together_from_two_columns(plan_of, dice):
    people = sorted({(dice.choice(FIRST), dice.choice(LAST)) for _ in range(40)})
    plan = plan_of(
        Staff=[["First name", "Last name", "Office"], *([first, last, dice.choice(TOWNS)] for first, last in people)],
        Hours=[["Employee", "Week", "Hours"]]
        + [["{1}, {0}".format(*dice.choice(people)), dice.randint(1, 52), dice.randint(4, 45)] for _ in range(150)],
    )
    assert operations(plan) == {"Staff": ["derive"]}
    (join,) = plan["joins"]
    assert (join["from"]["columns"], join["evidence"]["matched"]) == (["Employee"], 150)


def test_a_composite_key(plan_of, dice):
    lines = [(f"PO{order}", line) for order in range(700, 740) for line in range(1, dice.randint(2, 5))]
    plan = plan_of(
        Lines=[["Order No", "Line No", "Price"], *([*line, dice.randint(100, 9999) / 100] for line in lines)],
        Receipts=[["Receipt", "Order No", "Line No", "Received"]]
        + [[f"R{i}", *dice.choice(lines), dice.randint(10, 90)] for i in range(250)],
    )
    assert joins(plan) == {("Receipts.Order No+Line No", "Lines.Order No+Line No")}


def test_the_plan_says_what_a_match_overlooks(plan_of, dice):
    plan = plan_of(
        Depots=[["Depot code", "Town"], *([f"{7 * i + 100:05}", town] for i, town in enumerate(TOWNS))],
        Drivers=[["Driver", "Licence"], *([name, dice.choice("BCD")] for name in FIRST)],
        Trips=[["Depot code", "Driver", "Km"]]
        + [
            [7 * dice.randrange(12) + 100, dice.choice(FIRST).upper() + " ", dice.randint(9, 999) / 8]
            for _ in range(90)
        ],
    )
    assert {join["to"]["table"]: join["overlooks"] for join in plan["joins"]} == {
        "Depots": ["number_spelling"],
        "Drivers": ["padding", "letter_case"],
    }


def test_a_declared_key_is_a_fact(autoprep, tmp_path):
    with sqlite3.connect(tmp_path / "shop.db") as database:
        database.executescript(
            "CREATE TABLE a (k INTEGER PRIMARY KEY, v TEXT); INSERT INTO a VALUES (1, 'x'), (2, 'y');"
            "CREATE TABLE b (weight INTEGER REFERENCES a(K), w TEXT); "
            "INSERT INTO b VALUES (1, 'p'), (1, 'q'), (9, 'r');"
        )
    plan = json.loads(autoprep("predict", tmp_path).stdout)
    assert joins(plan) == {("b.weight", "a.k")}
    assert (plan["joins"][0]["origin"], plan["joins"][0]["probability"]) == ("declared", 1)
