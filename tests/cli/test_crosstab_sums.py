"""What a cross-tab must not count twice: its totals are left out, and what can't be added is named in a warning."""

import calendar
import itertools
import json

import pytest
from small_projects import TOWNS, operations

MONTHS = calendar.month_abbr[1:]
QUARTERS = {"Q1": 3, "Q2": 3, "Q3": 3, "Q4": 3}
CITIES = ["London", "Paris", "Madrid", "Berlin", "Lisbon", "Vienna", "Prague", "Dublin"]


def sums_of(values, stretches):
    ends = itertools.accumulate(stretches.values(), initial=0)
    return [sum(values[start:end]) for start, end in itertools.pairwise(ends)]


def moved_and_dropped(plan):
    (step,) = plan["tables"][0]["steps"]
    return step["columns"], step.get("drop", [])


def warnings_with(words, plan):
    assert operations(plan)
    return [warning for warning in plan.get("warnings", []) if words in warning]


@pytest.mark.parametrize(
    ("names", "subtotals"),
    [
        (MONTHS, QUARTERS),
        (MONTHS, {"Jan-Feb": 2, "Mar-May": 3, "Jun-Sep": 4, "Oct-Dec": 3}),
        (MONTHS, {"H1": 6, "H2": 6}),
        (CITIES, {"North": 3, "South": 4, "Isles": 1}),
    ],
)
def test_subtotals_behind_all_their_terms_are_left_out(plan_of, dice, names, subtotals):
    rows = ([dice.randint(200, 900) for _ in names] for _ in TOWNS)
    table = ([town, *row, *sums_of(row, subtotals), sum(row)] for town, row in zip(TOWNS, rows, strict=True))
    plan = plan_of(Rain=[["Shop", *names, *subtotals, "Whole"], *table])
    assert moved_and_dropped(plan) == (names, [*subtotals, "Whole"])


def test_so_are_quarters_in_front(plan_of, dice):
    rows = ([dice.randint(200, 900) for _ in MONTHS] for _ in TOWNS)
    table = ([town, *sums_of(row, QUARTERS), *row] for town, row in zip(TOWNS, rows, strict=True))
    assert moved_and_dropped(plan_of(Rain=[["Shop", *QUARTERS, *MONTHS], *table])) == (MONTHS, [*QUARTERS])


def test_so_are_quarters_that_are_rounded_on_their_own(plan_of, dice):
    rows = ([dice.uniform(5, 90) for _ in MONTHS] for _ in TOWNS)
    table = ([town, *map(round, row + sums_of(row, QUARTERS))] for town, row in zip(TOWNS, rows, strict=True))
    assert moved_and_dropped(plan_of(Rain=[["Shop", *MONTHS, *QUARTERS], *table])) == (MONTHS, [*QUARTERS])


@pytest.mark.parametrize("later", [0, ""])
@pytest.mark.parametrize("months", [1, 7])
def test_so_are_the_quarters_of_a_year_that_is_under_way(plan_of, dice, months, later):
    rows = ([dice.randint(200, 900) for _ in range(months)] for _ in TOWNS)
    table = (
        [town, *row, *[later] * (12 - months), *(total or later for total in sums_of(row, QUARTERS))]
        for town, row in zip(TOWNS, rows, strict=True)
    )
    assert moved_and_dropped(plan_of(Rain=[["Shop", *MONTHS, *QUARTERS], *table])) == (MONTHS, [*QUARTERS])


def test_so_is_a_quarter_of_one_month(plan_of, dice):
    rows = ([dice.randint(200, 900) for _ in range(4)] for _ in TOWNS)
    table = ([town, *row[:3], sum(row[:3]), row[3], row[3]] for town, row in zip(TOWNS, rows, strict=True))
    plan = plan_of(Rain=[["Shop", "Jan", "Feb", "Mar", "Q1", "Apr", "Q2"], *table])
    assert moved_and_dropped(plan) == (MONTHS[:4], ["Q1", "Q2"])


@pytest.mark.parametrize("names", [MONTHS[:8], CITIES])
def test_a_few_small_numbers_that_add_up_by_chance_stay(plan_of, names):
    plan = plan_of(Calls=[["Team", *names], ["Esk", 1, 2, 2, 3, 9, 3, 5, 8], ["Jura", 2, 2, 1, 1, 8, 4, 2, 6]])
    assert moved_and_dropped(plan) == (names, [])


def test_a_year_is_no_total_of_its_change_and_the_year_before(plan_of, dice):
    rows = ([dice.randint(200, 900) for _ in range(5)] for _ in TOWNS)
    table = ([town, *row, row[-1] + 40 + i, 40 + i] for i, (town, row) in enumerate(zip(TOWNS, rows, strict=True)))
    years = [str(year) for year in range(2024, 2018, -1)]
    newest_first = [[row[0], row[-2], row[-1], *row[-3:0:-1]] for row in table]
    plan = plan_of(Rain=[["Shop", years[0], "Change", *years[1:]], *newest_first])
    assert all("2024" not in step.get("drop", []) for step in plan["tables"][0]["steps"])


@pytest.mark.parametrize(("year", "dropped"), [(2024, 4), (2025, 0)])
def test_next_years_quarters_stay_though_a_flat_rent_adds_up_to_them(plan_of, dice, year, dropped):
    header = ["Shop", *(f"{month} 2024" for month in MONTHS), *(f"{quarter} {year}" for quarter in QUARTERS)]
    rents = {town: dice.randint(900, 4000) for town in TOWNS}
    plan = plan_of(Rent=[header, *([town, *[rent] * 12, *[3 * rent] * 4] for town, rent in rents.items())])
    assert len(moved_and_dropped(plan)[1]) == dropped


def test_a_budget_behind_the_total_is_no_month(plan_of, dice):
    rows = ([dice.randint(200, 900) for _ in MONTHS] for _ in TOWNS)
    table = ([town, *row, sum(row), 6000, sum(row) - 6000] for town, row in zip(TOWNS, rows, strict=True))
    plan = plan_of(Sales=[["Shop", *MONTHS, "Total", "Budget", "Variance"], *table])
    assert all(step["columns"] == MONTHS for step in plan["tables"][0]["steps"])
    assert plan["warnings"]


@pytest.mark.parametrize(("slip", "warned"), [(0, False), (50, True)])
def test_a_column_that_sums_others_in_all_rows_but_one_is_a_warning(plan_of, dice, slip, warned):
    names = ["England", "Wales", "Scotland", "Britain", "Ireland", "France", "Spain"]
    table = [[year, *(dice.randint(200, 900) for _ in names)] for year in range(1990, 2020)]
    for row in table:
        row[4] = sum(row[1:4])
    table[9][4] += slip
    plan = plan_of(Oats=[["Year", *names], *table])
    assert ("Britain" in moved_and_dropped(plan)[0]) == warned
    assert bool(warnings_with('add up to "Britain"', plan)) == warned


def by_month(dice, labels, header=("Line",)):
    return [[*header, *MONTHS], *([*label, *(dice.randint(200, 900) for _ in MONTHS)] for label in labels)]


def test_a_row_that_is_called_a_total_and_stays_is_a_warning(plan_of, dice):
    labels = [[town] for town in TOWNS]
    assert not warnings_with("sum up other rows", plan_of(Rides=by_month(dice, labels)))
    labels[4] = ["Highway, total"]
    assert warnings_with('"Highway, total" in "Line"', plan_of(Rides=by_month(dice, labels)))


@pytest.mark.parametrize(
    ("name", "units", "warned"),
    [("Unit", ["tonnes"], False), ("Unit", ["tonnes", "km"], True), ("Currency", ["GBP", "JPY"], True)],
)
def test_units_that_differ_by_row_are_a_warning(plan_of, dice, name, units, warned):
    plan = plan_of(Freight=by_month(dice, zip(TOWNS, itertools.cycle(units)), ("Line", name)))
    assert bool(warnings_with("units of measure", plan)) == warned


@pytest.mark.parametrize(
    ("odd", "warned"),
    [
        (["Share %"], True),
        (["Oats, tonnes", "Milk in litres"], True),
        (["Sales (£m)", "Capex (£000)"], True),
        (["Shirt (S)", "Shirt (L)"], False),
        (["Oats (t)", "Milk (l)"], True),
        (["Cheese kg", "Milk litres"], True),
        (["Flour 2 kg", "Oil 5 litres"], False),
        (["Oats (t)"], False),
        (["Top 10%", "Esk (North)"], False),
    ],
)
def test_labels_that_name_different_units_are_a_warning(plan_of, dice, odd, warned):
    plan = plan_of(Freight=by_month(dice, ([label] for label in [*TOWNS, *odd])))
    assert bool(warnings_with("different units", plan)) == warned


def test_a_cell_that_leaves_the_values_text_is_a_warning(plan_of, dice):
    table = by_month(dice, [[town] for town in TOWNS])
    assert not warnings_with("stays text", plan_of(Cases=table))
    table[3][5] = "14k"
    assert warnings_with('cells such as "14k"', plan_of(Cases=table))


def test_a_balance_is_not_unpivoted_with_its_terms(plan_of, dice):
    def figures():
        north, south, east, west = (dice.randint(2000, 9000) for _ in range(4))
        return [north, south, east, west, north - east, south - west]

    plan = plan_of(
        moves=[
            ["Town", "Norway", "Sweden", "Denmark", "Finland", "Iceland", "Estonia"],
            *([town, *figures()] for town in TOWNS),
        ]
    )
    assert operations(plan) == {}
    assert any('add up to "Norway"' in warning and "Sweden" in warning for warning in plan["warnings"])


@pytest.mark.parametrize(("spread", "warned"), [((10, 90), True), ((-90, 90), False)])
def test_the_ends_of_a_range_are_a_warning(plan_of, dice, tmp_path, spread, warned):
    names = ["Low", "Medium", "High"]
    hints = {"version": 1, "tables": {"Demand": {"pin": [{"op": "unpivot", "columns": names}]}}}
    (tmp_path / "autoprep.json").write_text(json.dumps(hints))
    middles = ((town, dice.randint(200, 900)) for town in TOWNS)
    rows = ([town, mid - dice.randint(*spread), mid, mid + dice.randint(*spread)] for town, mid in middles)
    assert bool(warnings_with("ends of a range", plan_of(Demand=[["Town", *names], *rows]))) == warned


@pytest.mark.parametrize(
    ("header", "units", "warned"),
    [
        (["Unit", "Value"], ["tonnes", "km"], True),
        (["Unit", "Value"], ["tonnes"], False),
        (["Unit", "Amount"], ["kg", "litre"], False),
        (["Transaction currency", "Total"], ["GBP", "JPY"], True),
        (["Currency", "Visitors"], ["GBP", "JPY"], False),
        (["Variant", "People"], ["Low", "Medium", "High"], True),
        (["Variant", "Cartons"], ["Low fat", "High protein", "Original"], False),
        (["Priority", "Hours"], ["Low", "Medium", "High"], False),
    ],
)
def test_rows_of_a_long_table_that_cannot_be_added_are_a_warning(plan_of, dice, header, units, warned):
    rows = ([dice.choice(TOWNS), dice.choice(units), dice.randint(200, 900)] for _ in range(60))
    plan = plan_of(Freight=[["Town", *header], *rows])
    assert any(f'"{header[0]}"' in warning for warning in plan.get("warnings", [])) == warned


def test_the_value_of_a_quantity_is_money_in_any_unit(plan_of, dice):
    rows = (
        [dice.choice(TOWNS), dice.randint(1, 40), dice.choice(["kg", "box"]), dice.randint(200, 900)] for _ in range(60)
    )
    assert "warnings" not in plan_of(Stock=[["Depot", "Quantity", "Unit", "Value"], *rows])
