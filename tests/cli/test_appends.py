"""Tables in parts: today's, and next month's under the same plan."""

import datetime
import json
import random

import openpyxl
import pytest
from messy_projects import GOODS, MONTHS, REGIONS, Project
from small_projects import FIRST, TOWNS, joins

STORES = [["Town", "Floors"], *([town, len(town)] for town in TOWNS)]


@pytest.fixture
def shop(autoprep, tmp_path):
    return Project(autoprep, tmp_path).write(Stores=STORES)


def sales(seed, rows=20):
    dice = random.Random(seed)
    lines = ([n, dice.choice(TOWNS), dice.choice(GOODS), dice.randint(100, 9999) / 4] for n in range(1, rows + 1))
    return [["Line", "Town", "Item", "Amount"], *lines]


def months(*numbers):
    return {f"sales_2024_{number:02}": sales(number) for number in numbers}


def crosstab(seed, headers):
    dice = random.Random(seed)
    return [
        ["Town", *headers, "Total"],
        *([x, *(own := [dice.randint(200, 900) for _ in headers]), sum(own)] for x in TOWNS),
    ]


def test_monthly_files_are_one_table_whose_parts_each_have_its_joins(shop, autoprep):
    tables = shop.write("sales", **months(1, 2, 3)).predict().apply()
    (append,) = shop.plan["appends"]
    assert (append["name"], append["label_column"], append["labels"]) == (
        "sales",
        "Month",
        ["2024-01", "2024-02", "2024-03"],
    )
    assert shop.plan["version"] == 1
    assert shop.joins() == {(f"{part}.Town", "Stores.Town") for part in append["tables"]}
    assert tables["sales"][1:] == [[f"2024-0{n}", *row] for n in (1, 2, 3) for row in tables[f"sales_2024_0{n}"][1:]]
    assert set(shop.apply("--combined-only")) == {"sales", "Stores"}
    text = autoprep("predict", shop.root, "--format", "text").stdout
    assert text.startswith("2 tables, 1 to transform, 1 join")
    assert "60 of 60 rows find a key" in text
    assert shop.run("report").stdout.count('<article class="card"') == 2


def test_next_years_file_is_taken_in_and_checked(shop):
    shop.write(**months(11, 12)).predict()
    later = [[*row, cell] for row, cell in zip(sales(1, 2), ["Note", "late", ""], strict=True)]
    whole = shop.write(sales_2025_01=later, sales_summary=sales(2)).apply()["sales"]
    assert [(row[0], row[-1]) for row in whole[-3:]] == [("2024-12", ""), ("2025-01", "late"), ("2025-01", "")]
    assert (
        'the new part sales_2025_01.csv is taken in, as "2025-01", with the new column "Note"'
        in shop.run("check").stdout
    )
    shop.write(
        sales_2025_02=[
            [line, "Nowhere", *rest] if line != "Line" else [line, town, *rest] for line, town, *rest in sales(2)
        ]
    )
    assert "the match rate fell" in shop.run("check", code=1).stdout
    shop.write(sales_2025_02=[row[:-1] for row in sales(2)])
    assert 'no column "Amount"' in shop.run("apply", "-o", shop.out, code=3).stderr


def test_a_part_that_is_gone_is_an_error(shop):
    shop.write(**months(1, 2, 3)).predict()
    (shop.root / "sales_2024_02.csv").unlink()
    assert 'part "sales_2024_02": the file sales_2024_02.csv is missing' in shop.run("check", code=1).stdout
    shop.run("apply", "-o", shop.out, code=3)


def test_what_was_left_out_is_not_taken_in_later(shop):
    shop.write(**months(1, 2, 3, 4)).predict("--exclude", "*_03.csv")
    assert {row[0] for row in shop.apply()["sales"][1:]} == {"2024-01", "2024-02", "2024-04"}


def test_parts_may_differ_in_order_case_and_by_a_column(shop):
    parts = months(1, 2, 3)
    parts["sales_2024_02"] = [row[::-1] for row in parts["sales_2024_02"]]
    parts["sales_2024_02"][0][0] = "AMOUNT"
    parts["sales_2024_03"] = [[*row, "Till" if n == 0 else "A"] for n, row in enumerate(parts["sales_2024_03"])]
    header, *rows = shop.write(**parts).predict().apply()["sales"]
    assert header == ["Month", "Line", "Town", "Item", "Amount", "Till"]
    assert [row[1:5] for row in rows] == [list(map(str, row)) for n in (1, 2, 3) for row in sales(n)[1:]]


def test_a_folder_for_each_region_joins_by_its_name(shop):
    shop.write(Regions=[["Region", "Manager"], *zip(REGIONS, ["Ada", "Boris", "Chen", "Dara"], strict=True)])
    for seed, region in enumerate(REGIONS[:3]):
        shop.write(region, sales=sales(seed))
    assert ("North_sales.Region", "Regions.Region") in shop.predict().joins()
    shop.write("West", sales=sales(9)).write("Notes", sales=[["Who", "Said"], ["Ada", "more"]])
    assert {row[0] for row in shop.apply()["sales"]} == {"Region", *REGIONS}
    assert "Notes/sales.csv is named like a part, but is passed over" in shop.warnings
    # Its own output is no region.
    for _ in range(2):
        shop.run("apply", "-o", shop.root / "tidy")
    assert len(shop.apply()["sales"]) == 81


def test_a_sheet_for_each_year_with_its_own_headers(shop):
    def save(*years):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for year in years:
            sheet = book.create_sheet(str(year))
            for row in crosstab(year, [f"{month} {year}" for month in MONTHS]):
                sheet.append(row)
        book.save(shop.root / "Visits.xlsx")

    save(2022, 2023)
    assert shop.predict().steps() == ["unpivot", "unpivot"]
    save(2022, 2023, 2024)
    header, *rows = shop.apply()["Visits"]
    assert header == ["Year", "Town", "Month", "Visits"]
    assert sum(int(row[3]) for row in rows) == sum(
        row[-1] for year in (2022, 2023, 2024) for row in crosstab(year, MONTHS)[1:]
    )
    assert "the new part" in shop.run("check").stdout


def test_a_year_of_daily_files_is_read_in_one_date_order(shop):
    days = [datetime.date(2023, 1, 1) + datetime.timedelta(n) for n in range(365)]
    for day in days:
        rows = sales(day.toordinal(), 4)
        shop.write(
            "days", **{f"till {day}": [["Sold", *rows[0]], *([day.strftime("%d/%m/%Y"), *row] for row in rows[1:])]}
        )
    whole = shop.predict().apply("--combined-only")["till"]
    assert [row[:2] for row in whole[1::4]] == [[str(day)] * 2 for day in days]
    assert len(shop.plan["joins"]) == 365


def test_a_part_whose_numbers_read_in_two_ways_follows_the_others(shop):
    amounts = {"2024-01": ["1.200,50", "830,25", "2.040,00"], "2024-02": ["2.000", "1.500", "3.250"]}
    for month, own in amounts.items():
        shop.write(**{f"sales {month}": [["Town", "Item", "Amount"], *zip(TOWNS, GOODS, own, strict=False)]})
    whole = shop.predict().apply("--combined-only")["sales"]
    assert [float(row[-1]) for row in whole[1:]] == [1200.5, 830.25, 2040, 2000, 1500, 3250]


def test_extracts_of_a_table_are_not_appended_to_it(shop):
    header, *rows = sales(1, 90)
    shop.write(orders=[header, *rows], orders_late=[header, *rows[::3]], orders_open=[header, *rows[1::4]])
    assert "appends" not in shop.predict().plan


def test_exports_for_the_year_so_far_are_not_appended(shop):
    header, *rows = sales(1, 90)
    shop.write(**{f"orders 2024-0{month}": [header, *rows[: 30 * month]] for month in (1, 2, 3)})
    assert "appends" not in shop.predict().plan


def test_a_renamed_column_and_a_table_left_out_are_warnings(shop):
    tables = {f"sales 2024-0{month}": sales(month, 20) for month in (1, 2, 3, 4)}
    assert "warning" not in shop.write(**tables).predict().log
    tables["sales 2024-04"][0][-1] = "Takings"
    shop.write(**tables, corrections=sales(9, 20)).predict()
    assert '"Takings" are each in only some parts' in shop.log
    assert 'it leaves out "corrections"' in shop.log


def test_parts_on_the_key_side(shop):
    for year in (2022, 2023):
        dice = random.Random(year)
        orders = [[f"PO{year}{n:02}", dice.choice(TOWNS), dice.randint(1, 99) / 4] for n in range(30)]
        lines = [[dice.choice(orders)[0], dice.choice(GOODS), dice.randint(1, 9)] for _ in range(80)]
        shop.write(
            **{
                f"orders {year}": [["Order ID", "Town", "Freight"], *orders],
                f"lines {year}": [["Order ID", "Item", "Units"], *lines],
            }
        )
    assert {pair for pair in shop.predict().joins() if pair[0].startswith("lines")} == {
        (f"lines {year}.Order ID", f"orders {year}.Order ID") for year in (2022, 2023)
    }
    assert shop.run("check").stdout.endswith("3 tables and 2 joins checked.\n")


@pytest.mark.parametrize(
    "tables",
    [
        {name: [["id", "name"], *enumerate(values, 1)] for name, values in (("tools", GOODS), ("regions", REGIONS))},
        {"Actual": sales(1), "Budget": sales(2)},
        {"sales": sales(1), "sales (2)": sales(1)},
    ],
    ids=["lists", "scenarios", "copy"],
)
def test_a_header_alone_makes_no_parts(shop, tables):
    assert "appends" not in shop.write(**tables).predict().plan


def test_a_summary_is_no_part_and_a_repeated_part_is_named(shop):
    shop.write(**{region: sales(seed) for seed, region in enumerate([*REGIONS, "Total"])})
    assert sorted(shop.predict().plan["appends"][0]["tables"]) == sorted(REGIONS)
    assert (
        'most rows of "North" and "South" are in another part too'
        in shop.write(South=sales(0)).hint(appends={"pin": [{"tables": REGIONS}]}).predict().log
    )


def test_hints_pin_forbid_and_name_the_whole(shop, autoprep):
    shop.write(Actual=sales(1), Budget=sales(2), **months(1, 2))
    pinned = {"name": "Figures", "tables": ["Actual", "Budget"], "label_column": "Scenario"}
    forbidden = {"from": {"table": "Figures"}, "to": {"table": "Stores"}}
    shop.hint(
        appends={"pin": [pinned], "forbid": [{"tables": ["sales_2024_01"]}]}, joins={"forbid": [forbidden]}
    ).predict()
    assert [append["name"] for append in shop.plan["appends"]] == ["Figures"]
    assert not any(pair[0].startswith("Actual") and pair[1].startswith("Stores") for pair in shop.joins())
    assert [row[0] for row in shop.apply()["Figures"][::20]] == ["Scenario", "Actual", "Budget"]
    shop.hint(appends={"pin": [{"tables": ["Actual", "Budgte"]}]})
    assert 'Did you mean "Budget"' in autoprep("predict", shop.root, code=3).stderr


def test_hints_that_name_a_part_keep_the_parts_apart(shop):
    shop.write(**months(1, 2, 3)).hint(tables={"sales_2024_01": {"leave_alone": True}})
    assert "appends" not in shop.predict().plan
    assert "were not appended, as hints or declared keys name them" in shop.log


def test_parts_in_different_currencies_get_a_warning(shop):
    def priced(seed, sign):
        header, *rows = sales(seed)
        return [header, *([*row[:-1], f"{sign}{row[-1]:.2f}"] for row in rows)]

    shop.write(sales_2024_01=priced(1, "£"), sales_2024_02=priced(2, "£")).predict()
    assert not any("currencies" in warning for warning in shop.plan.get("warnings", []))
    shop.write(sales_2024_03=priced(3, "$")).predict()
    assert any('"$" and "£"' in warning for warning in shop.plan["warnings"])


@pytest.mark.parametrize(("name", "code"), [("Mar (1)", 1), ("Mar - Copy", 1), ("March", 0)])
def test_check_fails_on_a_new_part_that_is_named_as_a_copy(shop, autoprep, name, code):
    shop.write(**{f"Sales {month}": sales(seed) for seed, month in enumerate(["Jan", "Feb", "Mar"])}).predict()
    shop.write(**{f"Sales {name}": sales(2)})
    found = autoprep("check", "-", shop.root, stdin=json.dumps(shop.plan), code=code).stdout
    assert ("count twice" in found) == bool(code)


def test_a_table_is_no_part_of_the_one_that_it_refers_to(plan_of, dice):
    plan = plan_of(
        campuses=[["campus_id", "name"], *enumerate(TOWNS[:4], 1)],
        faculty=[["id", "name", "campus_id"], *([i, name, dice.randint(1, 4)] for i, name in enumerate(FIRST, 1))],
    )
    assert "appends" not in plan
    assert joins(plan) == {("faculty.campus_id", "campuses.campus_id")}


def test_guessed_dates_in_a_later_part_are_a_warning(shop):
    parts = months(1, 2, 3)
    for month, (header, *rows) in enumerate(parts.values(), 1):
        header.append("Paid")
        for row in rows:
            row.append(f"{row[0] % 12 + 1:02}/03/2024" if month == 3 else f"2024-0{month}-{row[0]:02}")
    shop.write("sales", **parts).predict()
    assert len(shop.plan["appends"]) == 1
    assert 'day and month may be swapped in "Paid"' in shop.log


def test_rows_that_sum_their_group_in_a_later_part_are_a_warning(shop, dice):
    parts = {}
    for month in (1, 2, 3):
        rows = parts[f"sales_2024_0{month}"] = [["Label", "Units"]]
        for region in REGIONS[:3]:
            own = [[item, dice.randint(5, 90)] for item in dice.sample(GOODS, 4)]
            rows += [[region, sum(row[1] for row in own)], *own] if month > 1 else own
    shop.write("sales", **parts).predict()
    assert len(shop.plan["appends"]) == 1
    assert ['"sales_2024_02"' in line for line in shop.plan["warnings"] if "are each the sum" in line] == [True]
