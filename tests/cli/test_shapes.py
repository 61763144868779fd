"""The shapes beyond the paper's, from the files to what `apply` writes."""

import datetime
import json
import random

import openpyxl
import pytest
from conftest import ROOT
from messy_projects import (
    GOODS,
    MONTHS,
    Project,
    by_region,
    crossed,
    in_two_rows,
    tidy_rows,
    with_subtitles,
    with_totals,
    written_once,
)
from small_projects import FIRST, LAST, TOWNS

HEADER = ["Region", "Town", "Item", "Month", "Units", "Revenue"]
BOTH = ["Units", "Revenue"]
# Each way gives the messy tables, and how many of the amounts they hold.
WAYS = {
    "labels once": lambda rows: ({"Sales": written_once([HEADER, *rows], 3)}, 2),
    "labels once in a cross-tab": lambda rows: ({"Sales": written_once(crossed(rows, [""]), 2)}, 1),
    "subtitles": lambda rows: ({"Sales": with_subtitles(crossed(rows, [""]), 1)}, 1),
    "nested subtitles": lambda rows: ({"Sales": with_subtitles(crossed(rows, [""]), 2)}, 1),
    "groups": lambda rows: ({"Sales": crossed(rows, BOTH)}, 2),
    "groups with totals": lambda rows: ({"Sales": with_totals(crossed(rows, BOTH), 2)}, 2),
    "two header rows": lambda rows: ({"Sales": in_two_rows(crossed(rows, BOTH))}, 2),
    "totals": lambda rows: ({"Sales": with_totals(crossed(rows, [""]), 1)}, 1),
    "parts": lambda rows: (by_region([HEADER, *rows]), 2),
    "all at once": lambda rows: (
        {name: written_once(part, 1) for name, part in by_region(with_totals(crossed(rows, BOTH), 2)).items()},
        2,
    ),
}


@pytest.fixture
def shop(autoprep, tmp_path):
    return Project(autoprep, tmp_path)


def as_sets(rows):
    """No two columns share a value, so a row is known by its cells in any order."""
    return sorted(sorted(map(str, row)) for row in rows)


def calendar(year):
    days = (datetime.date(year, 1, 1) + datetime.timedelta(n) for n in range(365))
    return [["Date", "Weekday"], *([day, day.strftime("%A")] for day in days)]


def staff(dice, *more):
    people = dice.sample([f"{first} {last}" for first in FIRST for last in LAST], 40)
    return [
        ["Staff ID", "Name", "Tools", *more],
        *(
            [f"S{n}", name, "; ".join(dice.sample(GOODS, dice.randint(1, 4))), *(dice.randint(900, 4000) for _ in more)]
            for n, name in enumerate(people, 100)
        ),
    ]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("way", WAYS)
def test_its_own_steps_bring_back_every_row_and_sum(shop, way, seed):
    rows = tidy_rows(random.Random(seed))
    tables, amounts = WAYS[way](rows)
    ((header, *found),) = shop.write(**tables).predict().apply("--combined-only").values()
    assert as_sets(found) == as_sets(row[: 4 + amounts] for row in rows), shop.steps()
    sums = [sum(map(int, cells)) for cells in zip(*found, strict=True) if cells[0].isdigit()]
    assert sums == [sum(row[at] for row in rows) for at in range(4, 4 + amounts)], header
    assert shop.run("check").stdout.endswith(" checked.\n")


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("amounts", [(), ("Pay",)])
def test_a_list_comes_back_item_by_item_and_multiplies_no_amount(shop, seed, amounts):
    people = staff(random.Random(seed), *amounts)
    tables = (
        shop.write(Staff=people, Tools=[["Tool", "Weight"], *zip(GOODS, range(3, 99, 7), strict=False)])
        .predict()
        .apply()
    )
    items = tables["Staff Tools" if amounts else "Staff"]
    assert [(row[0], row[-1]) for row in items[1:]] == [(row[0], x) for row in people[1:] for x in row[2].split("; ")]
    if amounts:
        assert tables["Staff"] == [list(map(str, row)) for row in people]
        assert shop.joins() == {("Staff Tools.Staff ID", "Staff.Staff ID"), ("Staff Tools.Tool", "Tools.Tool")}
    else:
        assert shop.joins() == {("Staff.Tool", "Tools.Tool")}


def test_a_table_that_others_refer_to_keeps_its_rows(shop, dice):
    people = staff(dice)
    hours = [
        ["Staff ID", "Week", "Hours"],
        *([dice.choice(people[1:])[0], n % 52, dice.randint(4, 45)] for n in range(150)),
    ]
    assert len(shop.write(Staff=people, Hours=hours).predict().apply()["Staff"]) == len(people)
    assert shop.plan["tables"][1]["steps"][0]["into"] == "Staff Tools"


def test_lists_beside_amounts_without_a_key_stay_and_are_named(shop, dice):
    rows = [["Town", "Tools", "Pay"], *([dice.choice(TOWNS[:3]), *row[2:]] for row in staff(dice, "Pay")[1:])]
    assert shop.write(Staff=rows).predict().steps() == []
    assert 'column "Tools" holds lists' in shop.log


@pytest.mark.parametrize(
    "spell",
    [
        lambda month: [f"2023-{month:02}"],
        lambda month: [f"2023{month:02}"],
        lambda month: [f"{month}/2023"],
        lambda month: [datetime.date(2023, month, 1).strftime("%B %Y")],
        lambda month: [f"{MONTHS[month - 1]}-23"],
        lambda month: [2023, month],
        lambda month: [2023, MONTHS[month - 1]],
    ],
)
def test_months_join_a_calendar_on_their_first_day(shop, dice, spell):
    rows = [[*spell(month), town, dice.randint(20, 90) * 100] for month in range(1, 13) for town in TOWNS[:5]]
    header = ["Year", "Month", "Town", "Budget"][-len(rows[0]) :]
    budget = shop.write(Budget=[header, *rows], Calendar=calendar(2023)).predict().apply()["Budget"]
    assert shop.joins() == {("Budget.Date", "Calendar.Date")}
    assert [row[-1] for row in budget[1::5]] == [f"2023-{month:02}-01" for month in range(1, 13)]


def test_values_that_are_just_missing_are_not_filled_and_a_blank_key_is_a_warning(shop, dice):
    rows = [[5000 + n, dice.choice(TOWNS) if n % 9 in (0, 2) else "", dice.randint(9, 999) / 4] for n in range(180)]
    shop.write(Orders=[["Order", "Town", "Amount"], *rows], Towns=[["Town", "Floors"], *([x, len(x)] for x in TOWNS)])
    assert shop.predict().steps() == []
    assert shop.plan["joins"][0]["evidence"] == {"rows": 40, "matched": 40, "blank": 140}
    assert "the key is mostly blank" in shop.log
    assert "40 of 180 rows find a key; 140 have none" in shop.log


def test_check_fails_when_keys_turn_blank(shop, dice):
    def orders(every):
        rows = ([n, "" if n % every else dice.choice(TOWNS), dice.randint(9, 999) / 4] for n in range(5000, 5100))
        return [["Order", "Town", "Amount"], *rows]

    shop.write(Orders=orders(1), Towns=[["Town", "Floors"], *([x, len(x)] for x in TOWNS)]).predict()
    assert (
        "the key is blank in 80% of the rows, and was in 0%" in shop.write(Orders=orders(5)).run("check", code=1).stdout
    )


def test_one_record_is_never_transposed(shop):
    shop.write(About=[["CODE", "NAME", "NOTE", "SOURCE"], ["A.B.C", "Bicycles", "In use at mid-year.", "A survey."]])
    assert shop.predict().steps() == []


def test_a_total_that_does_not_add_up_stays_with_a_warning(shop, dice):
    rows = [[town, *(dice.randint(200, 900) for _ in MONTHS), dice.randint(9000, 9900)] for town in TOWNS]
    assert "Total" in shop.write(Sales=[["Town", *MONTHS, "Total"], *rows]).predict().apply()["Sales"][0]
    assert 'the unpivot repeats "Total" in each new row' in shop.log
    assert shop.plan["version"] == 1


def test_an_amount_that_an_unpivot_repeats_is_a_warning(shop, dice):
    header = ["Order ID", "Freight", *(f"{name} {n}" for n in (1, 2, 3) for name in ("Item", "Units"))]
    lines = ([cell for item in dice.sample(GOODS, 3) for cell in (item, dice.randint(1, 9))] for _ in range(20))
    shop.write(Orders=[header, *([500 + n, dice.randint(9, 99) / 4, *own] for n, own in enumerate(lines))])
    assert shop.predict().steps() == ["unpivot_groups"]
    assert 'the unpivot repeats "Freight" in each new row' in shop.log


def test_an_order_is_filled_down_and_its_freight_is_not(shop, dice):
    rows = []
    for n in range(16):
        head = [f"INV-{n + 500}", f"2023-03-{dice.randint(10, 28)}", dice.choice(TOWNS)]
        for line, item in enumerate(dice.sample(GOODS, dice.randint(1, 4))):
            rows.append([*([""] * 3 if line else head), item, dice.randint(1, 9), "" if line else 4.9 + n % 3])
    found = shop.write(Orders=[["Invoice", "Date", "Town", "Item", "Units", "Freight"], *rows]).predict().apply()
    assert all(all(row[:3]) for row in found["Orders"])
    assert [row[-1] for row in found["Orders"][1:]] == [str(row[-1]) for row in rows]


def test_rare_remarks_are_not_filled_down(shop, dice):
    events = {0: "New Year", 14: "Book fair", 21: "Storm", 45: "Half term"}
    rows = [[day[0], events.get(n, ""), dice.randint(40, 400)] for n, day in enumerate(calendar(2023)[1:61])]
    assert shop.write(Log=[["Date", "Event", "Visitors"], *rows]).predict().steps() == []


def test_rows_that_sum_their_group_are_a_warning(shop, dice):
    rows = [["Row Labels", "Units"]]
    for town in TOWNS[:3]:
        own = [[item, dice.randint(5, 90)] for item in dice.sample(GOODS, 4)]
        rows += [[town, sum(row[1] for row in own)], *own]
    assert "are each the sum of the rows below them" in shop.write(Sales=rows).predict().log
    rows[1][1] += 1
    assert "sum of the rows" not in shop.write(Sales=rows).predict().log


def test_a_line_of_result_among_sections_is_a_warning(shop):
    rows = [["Income", ""], ["Sales", 90], ["Fees", 14], ["Costs", ""], ["Rent", 30], ["Pay", 41], ["Net profit", 33]]
    shop.write(Year=[["Account", "Amount"], *rows])
    shop.hint(tables={"Year": {"pin": [{"op": "subtitles", "columns": ["Account"]}]}})
    assert '"Net profit" may be worked out from other rows' in shop.predict().log


def test_lists_that_go_together_are_a_warning(shop):
    shop.write(Orders=[["Order", "Items", "Units"], ["A", "Nut; Saw", "1; 5"], ["B", "Saw; Rope; Nut", "2; 2; 7"]])
    shop.hint(tables={"Orders": {"pin": [{"op": "split_rows", "columns": ["Items"]}]}})
    assert 'the lists in "Units" have an item for each of those in "Items"' in shop.predict().log


def test_seasons_are_no_months(shop, dice):
    days = [calendar(2005)[0], *(day for year in range(2005, 2012) for day in calendar(year)[1:])]
    rows = [[f"{year}-{year - 1999:02}", x, dice.randint(200, 900)] for year in range(2005, 2012) for x in TOWNS[:3]]
    assert shop.write(Pupils=[["Season", "Town", "Pupils"], *rows], Calendar=days).predict().joins() == set()


def test_a_total_is_left_out_with_a_note(shop, dice):
    shop.write(Sales=with_totals(crossed(tidy_rows(dice), [""]), 1)).predict()
    assert '"Total", which add up the unpivoted columns' in shop.log
    assert shop.plan["version"] == 2


def test_the_default_depth_reaches_a_key_after_a_fill_down_and_an_unpivot(shop, dice):
    table = written_once(crossed(tidy_rows(dice), [""]), 2)
    table[0][3:] = [f"{month} 2023" for month in table[0][3:]]
    assert shop.write(Sales=table, Calendar=calendar(2023)).predict().steps() == ["fill_down", "unpivot", "derive"]
    assert shop.predict("--depth", 1).steps() == ["fill_down", "unpivot"]


def test_version_1_keeps_to_the_old_steps_and_says_what_is_undone(shop, dice):
    shop.write(Sales=written_once(with_totals(crossed(tidy_rows(dice), [""]), 1), 2)).predict("--plan-version", 1)
    assert (shop.plan["version"], shop.steps()) == (1, ["unpivot"])
    assert not {"fill_down", '"drop"'} & set(json.dumps(shop.plan["tables"]).replace(":", " ").split())
    assert 'fill down "Region" and "Town"' in shop.log
    assert "leaving out the totals" in shop.log


def test_version_1_leaves_out_a_table_that_is_a_part_of_a_file(shop, autoprep):
    shop.write(
        Lists=[
            ["Town", "Floors"],
            *([x, len(x)] for x in TOWNS),
            [],
            [],
            ["Item", "Kind", "Price"],
            *([x, "Metal", 1.5] for x in GOODS),
        ]
    )
    assert "Leave out --plan-version" in autoprep("predict", shop.root, "--plan-version", 1, code=3).stderr
    shop.write(Calendar=calendar(2023)).predict("--plan-version", 1)
    assert [table["name"] for table in shop.plan["tables"]] == ["Calendar"]
    assert "can't read a part of a sheet or file" in shop.log


def test_a_ledger_keeps_its_first_account_and_reads_the_dates_among_its_headings(shop, dice):
    book = openpyxl.Workbook()
    book.active.title = "Ledger"
    for row in (["General Ledger"], [], ["", "Date", "Name", "Amount"]):
        book.active.append(row)
    entries = {
        item: [[f"2023-03-{day}", dice.choice(TOWNS), dice.randint(9, 999)] for day in range(10, 15)] for item in GOODS
    }
    for item, rows in entries.items():
        for row in ([item], *(["", *row] for row in rows), [f"Total for {item}", "", "", sum(row[2] for row in rows)]):
            book.active.append(row)
    shop.write(
        Diary=[
            ["Day", "Town", "Amount"],
            *(row for x in GOODS for row in ([x, "", ""], *([f"{r[0][-2:]}.03.2023", *r[1:]] for r in entries[x]))),
        ]
    )
    book.save(shop.root / "Ledger.xlsx")
    tables = shop.predict().apply()
    assert tables["Ledger"][1:] == tables["Diary"][1:] == [[*map(str, row), x] for x in GOODS for row in entries[x]]


def test_a_pivot_table_keeps_its_field_names(shop, dice):
    table = written_once(with_totals(crossed(tidy_rows(dice), [""]), 1), 2)
    shop.write(Sales=[["Sum of Units", "", "", "Month"], *table])
    assert shop.predict().apply()["Sales"][0] == ["Region", "Town", "Item", "Month", "Sales"]


def test_a_new_column_beside_groups_fails_the_check(shop, dice):
    table = crossed(tidy_rows(dice), BOTH)
    shop.write(Sales=[row[:-2] for row in table]).predict().write(Sales=table)
    assert "the plan does not take apart" in shop.run("check", code=1).stdout
    shop.apply()
    assert "Predict again" in shop.warnings


@pytest.mark.parametrize("op", ["fill_down", "subtitles"])
def test_order_holds_from_one_batch_to_the_next(shop, op):
    """The groups are longer than a batch, and of different lengths, so that their headings fall anywhere in one."""
    rows = [[f"G{n // 70_001}", f"H{n // 3}", f"item {n}", n] for n in range(200_000)]
    tidy = [["Outer", "Inner", "Item", "Number"], *rows]
    pinned = {"op": op, "columns": ["Outer", "Inner"]}
    if op == "subtitles":
        pinned = {"op": op, "columns": ["Item"], "outer_columns": ["Outer"], "name_column": "Inner"}
    shop.write(Long=written_once(tidy, 2) if op == "fill_down" else with_subtitles(tidy, 2))
    shop.hint(tables={"Long": {"pin": [pinned]}}, files={"Long.csv": {"header_row": 1}}).predict()
    assert as_sets(shop.apply()["Long"]) == as_sets(tidy)


@pytest.mark.parametrize(
    ("pinned", "header"),
    [
        ({"op": "fill_down", "columns": ["Key"]}, "Key,Tags,A 1,B 1,A 2,B 2"),
        ({"op": "subtitles", "columns": ["Key"]}, "Key,Tags,A 1,B 1,A 2,B 2,Group"),
        ({"op": "split_rows", "columns": ["Tags"]}, "Key,A 1,B 1,A 2,B 2,Tags"),
        ({"op": "unpivot_groups", "columns": ["A 1", "B 1", "A 2", "B 2"]}, "Key,Tags,Number,A,B"),
        (
            {"op": "unpivot", "columns": ["A 1", "A 2"], "drop": ["B 1", "B 2"], "value_column": "A"},
            "Key,Tags,Attribute,A",
        ),
    ],
)
def test_a_hint_may_leave_the_names_open(shop, pinned, header):
    rows = [["Key", "Tags", "A 1", "B 1", "A 2", "B 2"], ["k", "x;y", 1, 2, 3, 4], ["m", "y;z", 5, 6, 7, 8]]
    others = [{"op": op} for op in ("unpivot", "pivot", "split_rows") if not pinned["op"].startswith(op)]
    shop.write(T=rows).hint(tables={"T": {"pin": [pinned], "forbid": others}}).predict()
    assert ",".join(shop.apply()["T"][0]) == header


def test_forbidding_an_unpivot_forbids_that_of_groups(shop, dice):
    shop.write(Sales=crossed(tidy_rows(dice), BOTH)).hint(tables={"Sales": {"forbid": [{"op": "unpivot"}]}})
    assert shop.predict().steps() == []


def test_steps_with_only_their_fixed_fields_run(shop):
    shop.write(T=[["Key", "Tags", "Jan Plan", "Jan Done", "Feb Plan"], ["k", "x; y", 1, 2, 3], ["m", "", "", "", 4]])
    steps = [
        {"op": "split_rows", "columns": ["Tags"], "delimiter": ";", "into": "Links"},
        {
            "op": "unpivot_groups",
            "columns": ["Jan Plan", "Jan Done", "Feb Plan"],
            "name_columns": ["Month"],
            "value_columns": ["Plan", "Done"],
        },
    ]
    table = {
        "name": "T",
        "source": {"path": "T.csv"},
        "columns": shop.predict().plan["tables"][0]["columns"],
        "steps": steps,
    }
    shop.plan = {"format": "autoprep-plan", "version": 2, "tables": [table], "joins": []}
    tables = shop.apply()
    assert tables["Links"] == [["Key", "Tags"], ["k", "x"], ["k", "y"]]
    assert [row[2:] for row in tables["T"]] == [
        ["Month", "Plan", "Done"],
        ["Jan", "1", "2"],
        ["Feb", "3", ""],
        ["Feb", "4", ""],
    ]
    steps[1]["value_columns"] = ["Plan", "Spent"]
    assert 'the header "Jan Done" does not hold' in shop.run("check", code=3).stderr


def test_a_value_in_a_dropped_column_of_subtitles_is_not_lost(shop):
    rows = [["Shop", "Item", "Units"], *(row for x in TOWNS for row in ([x, "", ""], *(["", y, 4] for y in GOODS)))]
    assert shop.write(Stock=rows).predict().apply()["Stock"][0] == ["Item", "Units", "Shop"]
    shop.write(Stock=[*rows, ["Moor", "Rope", 2]])
    assert '"Moor" stands in a row with other values' in shop.run("apply", "-o", shop.out, code=3).stderr


def test_like_rows_without_values_are_no_subtitles(shop):
    sections = ([*[[town, "", ""]] * 3, *([good, 4, 2] for good in GOODS)] for town in TOWNS)
    shop.write(Stock=[["Item", "Units", "Boxes"], *(row for section in sections for row in section)])
    assert len(shop.predict().apply()["Stock"]) == 1 + len(TOWNS) * (3 + len(GOODS))


def test_the_stored_plan_of_every_shape_gives_its_stored_tables(autoprep, tmp_path):
    stored = ROOT / "tests/fixtures/plan-v2"
    autoprep("apply", stored / "shapes.json", stored / "shapes", "-o", tmp_path)
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == {
        file.name: file.read_bytes() for file in (stored / "shapes-tables").iterdir()
    }
