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
