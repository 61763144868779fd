"""Which wide and long tables the shipped models reshape, where no period in the header gives it away."""

import pytest
from messy_projects import Project
from small_projects import FIRST, TOWNS, joins, operations

MONTHS = [f"2024-{month:02}" for month in range(1, 13)]
MEMBERS = {
    "countries": "Austria Belgium Brazil Canada Chile Denmark Egypt Finland Ghana India Japan Kenya Mexico Norway Peru",
    "countries in Spanish": "Alemania Francia Italia España Suecia Polonia Grecia Irlanda",
    "cities": "London Paris Madrid Berlin Lisbon Vienna Prague Dublin",
    "crops": "Wheat Barley Maize Rice Oats Rye",
    "tickers": "AAPL MSFT AMZN NVDA TSLA ORCL",
    "bands": "<20 20-39 40-59 60-79 80+",
}


def by_month(names, dice):
    return [["Month", *names], *([month, *(dice.randint(200, 900) for _ in names)] for month in MONTHS)]


@pytest.mark.parametrize("kind", MEMBERS)
def test_members_of_one_class_are_unpivoted(plan_of, dice, kind):
    names = MEMBERS[kind].split()
    (step,) = plan_of(Figures=by_month(names, dice))["tables"][0]["steps"]
    assert (step["op"], step["columns"]) == ("unpivot", names)


@pytest.mark.parametrize("names", ["Open High Low Close", "Visits Clicks Orders Returns", "Revenue Cost Tax Profit"])
def test_measures_of_one_size_are_not(plan_of, dice, names):
    assert operations(plan_of(Figures=by_month(names.split(), dice))) == {}


@pytest.mark.parametrize("names", ["Action Comedy Drama Horror Romance Thriller Western", "Q1 Q2 Q3 Q4 Q5 Q6 Q7 Q8"])
def test_flags_in_a_keyed_table_stay(plan_of, dice, names):
    rows = (
        [i, f"{dice.choice(FIRST)} of {dice.choice(TOWNS)}", *(dice.randrange(2) for _ in names.split())]
        for i in range(1, 90)
    )
    assert operations(plan_of(Films=[["Film ID", "Title", *names.split()], *rows])) == {}


def test_flags_by_day_are_a_crosstab_all_the_same(plan_of, dice):
    days = [f"2024-03-{day:02}" for day in range(1, 15)]
    plan = plan_of(Attendance=[["Pupil", *days], *([name, *(dice.randrange(2) for _ in days)] for name in FIRST)])
    assert operations(plan) == {"Attendance": ["unpivot"]}


@pytest.mark.parametrize("names", ["Largeur Hauteur Profondeur Poids Prix", "Umsatz Kosten Gewinn Mitarbeiter"])
def test_measures_in_other_languages_are_never_mixed_without_a_warning(plan_of, dice, names):
    plan = plan_of(Figures=by_month(names.split(), dice))
    assert not operations(plan) or any("sum" in warning and "unpivot" in warning for warning in plan["warnings"])


def test_a_long_table_stays_long(plan_of, dice):
    sizes = {"Online": 90_000, "Shop": 4_000, "Telephone": 60}
    rows = (
        [town, month, way, dice.randint(size, 2 * size)]
        for town in TOWNS
        for month in MONTHS
        for way, size in sizes.items()
    )
    assert operations(plan_of(Sales=[["Town", "Month", "Channel", "Value"], *rows])) == {}


def test_tables_with_one_header_get_the_same_steps(plan_of, dice):
    header = ["Town", "Alpha", "Beta", "Gamma", "Delta"]
    plan = plan_of(
        Rainfall=[header, *([town, *(dice.randint(200, 260) for _ in range(4))] for town in TOWNS)],
        Visitors=[header, *([town, *(dice.randint(1, 9) * 30**i / 4 for i in range(4))] for town in TOWNS)],
    )
    first, second = ([step["op"] for step in table["steps"]] for table in plan["tables"])
    assert first == second


def test_abbreviated_measures_stay(plan_of, dice):
    sizes = {"GP": 30, "MIN": 2400, "G": 20, "A": 14, "SH": 90, "SOG": 45, "YC": 9}
    rows = ([name, *(dice.randint(size // 4, size) for size in sizes.values())] for name in FIRST)
    assert operations(plan_of(Season=[["Player", *sizes], *rows])) == {}


def test_lists_side_by_side_are_unpivoted(plan_of):
    plan = plan_of(Draw=[["Group A", "Group B", "Group C"], *(TOWNS[i : i + 3] for i in range(0, 12, 3))])
    assert operations(plan) == {"Draw": ["unpivot"]}


@pytest.mark.parametrize(("columns", "steps"), [("Wheat Barley Oats", {}), ("2021 2022 2023", {"prices": ["unpivot"]})])
def test_a_table_that_others_refer_to_keeps_its_key_unless_it_is_surely_a_crosstab(plan_of, dice, columns, steps):
    days = [f"2024-{month:02}-{day:02}" for month in (1, 2) for day in range(1, 29)]
    plan = plan_of(
        prices=[
            ["date", *columns.split()],
            *([day, *(dice.randint(900, 1100) / 100 for _ in range(3))] for day in days),
        ],
        trades=[["trade_id", "date", "town"], *([i, dice.choice(days), dice.choice(TOWNS)] for i in range(400))],
    )
    assert operations(plan) == steps
    assert steps or joins(plan) == {("trades.date", "prices.date")}
    assert plan["warnings"]


def test_a_pivot_says_which_spellings_it_keeps_apart(plan_of, dice):
    measures = {"Revenue": (20_000, 90_000), "Staff": (3, 40), "Floor area": (200, 900)}
    rows = [[town, name, dice.randint(*span)] for town in TOWNS for name, span in measures.items()]
    assert "warnings" not in plan_of(shops=[["Town", "Attribute", "Value"], *rows])
    rows[1][0] = "ALDER"
    plan = plan_of(shops=[["Town", "Attribute", "Value"], *rows])
    assert operations(plan) == {"shops": ["pivot"]}
    assert any('"Alder" and "ALDER"' in warning for warning in plan["warnings"])


@pytest.mark.parametrize(("count", "name"), [(4, "Quarter"), (5, "Attribute")])
def test_a_fifth_q_makes_them_no_quarters(plan_of, dice, count, name):
    header = ["Town", *(f"Q{number}" for number in range(1, count + 1))]
    plan = plan_of(scores=[header, *([town, *(dice.randint(200, 260) for _ in range(count))] for town in TOWNS)])
    assert plan["tables"][0]["steps"][0]["name_column"] == name


REPEATS = {
    "the same names": "Item Qty Item Qty Item Qty",
    "pandas": "Item Qty Item.1 Qty.1 Item.2 Qty.2",
    "Power Query": "Item Qty Item_1 Qty_2 Item_3 Qty_4",
    "an Excel table": "Item Qty Item2 Qty3 Item4 Qty5",
    "R": "Item...2 Qty...3 Item...4 Qty...5 Item...6 Qty...7",
}


@pytest.mark.parametrize("tool", REPEATS)
def test_a_repeated_block_keeps_its_first_group_however_the_repeats_are_numbered(autoprep, tmp_path, dice, tool):
    lines = [[f"A{i}", number, dice.choice(TOWNS), dice.randint(1, 9)] for i in range(40) for number in (1, 2, 3)]
    wide = [[lines[i][0], *(cell for line in lines[i : i + 3] for cell in line[2:])] for i in range(0, 120, 3)]
    project = Project(autoprep, tmp_path).write(Orders=[["Order", *REPEATS[tool].split()], *wide]).predict()
    assert project.steps() == ["unpivot_groups"]
    assert project.apply()["Orders"] == [["Order", "Number", "Item", "Qty"], *([*map(str, line)] for line in lines)]


def test_two_series_of_periods_are_never_mixed_without_a_warning(plan_of, dice):
    header = ["Paper", "Daily copies, 2004", "Daily copies, 2013", "Prizes, 1990-2003", "Prizes, 2004-2014"]
    rows = ([town, *(dice.randint(200, 900) for _ in header[1:])] for town in TOWNS)
    plan = plan_of(Press=[header, *rows])
    assert operations(plan) != {"Press": ["unpivot"]} or any("sum" in warning for warning in plan["warnings"])
