"""A category that holds the others is named in a warning, since a sum over all of them counts twice."""

import pytest
from small_projects import TOWNS

YEARS = range(2001, 2013)


def overlaps(plan):
    return [warning for warning in plan.get("warnings", []) if "may sum up other rows" in warning]


def long_table(dice, label, amount_of):
    rows = [["Area", "Year", "Tonnes"]]
    for year in YEARS:
        parts = [dice.randint(200, 900) for _ in TOWNS]
        own = [[town, year, part] for town, part in zip(TOWNS, parts, strict=True)]
        own.insert(5, [label, year, amount_of(parts)])
        rows += own
    return rows


@pytest.mark.parametrize(
    ("label", "amount_of", "warned"),
    [
        ("Northshire", sum, True),
        ("Northshire", lambda parts: sum(parts) + 300, False),
        ("Northshire", lambda parts: round(1.004 * sum(parts)), True),
        ("Northshire", lambda parts: 550 * len(parts), False),
        ("World", lambda parts: 3 * sum(parts), True),
        ("World", min, False),
        ("Total", lambda parts: 2 * max(parts), False),
        ("All areas", lambda parts: sum(parts) + 300, True),
        ("All Saints", lambda parts: 2 * max(parts), False),
    ],
)
def test_the_whole_among_its_parts_is_a_warning(plan_of, dice, label, amount_of, warned):
    found = overlaps(plan_of(Harvest=long_table(dice, label, amount_of)))
    assert [f'"{label}" in "Area"' in warning for warning in found] == [True] * warned


def test_a_long_list_may_hold_groups_beside_the_whole(plan_of, dice):
    rows = [[f"{town} {side}", dice.randint(200, 900)] for town in TOWNS for side in ("East", "West")]
    assert overlaps(plan_of(Harvest=[["Area", "Tonnes"], *rows[:9], ["World", 4321], *rows[9:]]))


def test_round_numbers_add_up_by_chance(plan_of):
    budget = [["Team", "Budget"], ["Legal", 20000], ["Sales", 75000], ["Design", 25000], ["Support", 30000]]
    assert not overlaps(plan_of(Budget=budget))


def test_the_whole_among_unpivoted_columns_is_a_warning(plan_of, dice):
    names = ["France", "Spain", "World", "Japan", "Brazil", "Canada", "India", "Kenya"]
    rows = [[year, *(dice.randint(200, 900) * (20 if name == "World" else 1) for name in names)] for year in YEARS]
    plan = plan_of(Oats=[["Year", *names], *rows])
    assert plan["tables"][0]["steps"][0]["columns"] == names
    assert any('"World" may hold the other' in warning for warning in plan["warnings"])


@pytest.mark.parametrize(("measures", "warned"), [(1, False), (3, True)])
def test_a_row_near_the_sum_of_the_others_takes_several_measures_as_proof(plan_of, dice, measures, warned):
    rows = [[town, *(dice.randint(2000, 9000) for _ in range(measures))] for town in TOWNS]
    whole = [round(1.004 * sum(column)) for column in list(zip(*rows, strict=True))[1:]]
    rows.insert(4, ["Northshire", *whole])
    header = ["Area", "People", "Hectares", "Budget"][: measures + 1]
    assert bool(overlaps(plan_of(Areas=[header, *rows]))) == warned


REGIONS = [
    ("Europe", "France", True),
    ("European Union (27)", "Germany", True),
    ("East Asia & Pacific", "Japan", True),
    ("Euro area - 20 countries (from 2023)", "Spain", True),
    ("EU27_2020", "DE", True),
    ("Europe (excl. Germany)", "Germany", False),
    ("Europe", "Japan", False),
    ("Rest of Europe", "France", False),
]


@pytest.mark.parametrize(("region", "country", "warned"), REGIONS)
def test_a_region_beside_one_of_its_countries_is_a_warning(plan_of, dice, region, country, warned):
    rows = [
        [name, dice.randint(200, 900) + 999 * (name == region)]
        for name in ("Brazil", region, "Kenya", country, "Canada")
    ]
    found = overlaps(plan_of(Harvest=[["Area", "Tonnes"], *rows]))
    assert [f'"{region}" in "Area"' in warning for warning in found] == [True] * warned


@pytest.mark.parametrize(("region", "country", "warned"), REGIONS)
def test_so_it_is_among_unpivoted_columns(plan_of, dice, region, country, warned):
    names = ["Brazil", "Chile", region, "Kenya", country, "Canada", "Ghana", "Peru"]
    rows = ([year, *(dice.randint(200, 900) + 999 * (name == region) for name in names)] for year in YEARS)
    plan = plan_of(Oats=[["Year", *names], *rows])
    assert plan["tables"][0]["steps"][0]["columns"] == names
    assert any(f'"{region}" may hold the other' in warning for warning in plan.get("warnings", [])) == warned


def test_a_region_that_is_smaller_than_the_home_market_is_the_rest_of_it(plan_of):
    sales = [["Market", "Revenue"], ["Germany", 9120], ["Europe", 4310], ["Americas", 3055], ["Asia", 2480]]
    assert not overlaps(plan_of(Sales=sales))


def test_suppressed_cells_do_not_hide_the_whole(plan_of, dice):
    rows = long_table(dice, "Northshire", sum)
    rows[2][2] = rows[20][2] = ""
    assert overlaps(plan_of(Harvest=rows))


def test_a_region_that_its_countries_add_up_to_is_named_once(plan_of):
    rows = [["France", 4213], ["Europe", 14362], ["Spain", 3027], ["Italy", 3511], ["Poland", 3611]]
    (warning,) = overlaps(plan_of(Harvest=[["Area", "Tonnes"], *rows]))
    assert warning.count('"Europe"') == 1
