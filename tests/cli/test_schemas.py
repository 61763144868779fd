"""The joins that the shipped models find among roles, twins, cycles and many tables, and how steady they are."""

import calendar
import json
from datetime import date, timedelta

import pytest
from conftest import write_tables
from small_projects import FIRST, LAST, TOWNS, joins, operations

GOODS = ["Anvil", "Bucket", "Chisel", "Drill", "Easel", "Funnel", "Gauge", "Hinge", "Ladder", "Mallet", "Nozzle", "Oar"]


@pytest.fixture
def shipping(dice):
    return {
        "Addresses": [
            ["AddressID", "Town", "Street"],
            *([i, dice.choice(TOWNS), f"{i} Mill Lane"] for i in range(1, 61)),
        ],
        "Orders": [["OrderID", "BillToAddressID", "ShipToAddressID", "ReturnAddressID", "Amount"]]
        + [[9000 + i, *(dice.randint(1, 60) for _ in range(3)), dice.randint(5, 900) / 4] for i in range(300)],
    }


@pytest.fixture
def firm(dice):
    return {
        "departments": [
            ["id", "name", "manager_employee_id"],
            *([i, town, 100 + 7 * i] for i, town in enumerate(TOWNS, 1)),
        ],
        "employees": [["id", "name", "department_id", "salary"]]
        + [
            [i, f"{dice.choice(FIRST)} {dice.choice(LAST)}", dice.randint(1, 12), 500 * dice.randint(40, 150)]
            for i in range(100, 200)
        ],
    }


def main_roles(plan):
    return [join["from"]["columns"] for join in plan["joins"] if not join.get("secondary")]


def test_every_role_is_found_and_the_first_is_the_main_one(plan_of, shipping):
    plan = plan_of(**shipping)
    assert joins(plan) == {
        (f"Orders.{role}AddressID", "Addresses.AddressID") for role in ("BillTo", "ShipTo", "Return")
    }
    assert main_roles(plan) == [["BillToAddressID"]]


def test_a_pinned_role_is_the_main_one_and_the_active_relationship(autoprep, tmp_path, shipping):
    project = write_tables(tmp_path / "project", **shipping)
    pin = {
        "from": {"table": "Orders", "columns": ["ShipToAddressID"]},
        "to": {"table": "Addresses", "columns": ["AddressID"]},
    }
    (project / "autoprep.json").write_text(json.dumps({"version": 1, "joins": {"pin": [pin]}}))
    plan = autoprep("predict", project).stdout
    assert main_roles(json.loads(plan)) == [["ShipToAddressID"]]
    autoprep("export", "-", "--to", "powerbi", "-o", tmp_path / "model", stdin=plan)
    written = next((tmp_path / "model").rglob("relationships.tmdl")).read_text().split("relationship ")[1:]
    assert ["ShipTo" in text for text in written if "isActive: false" not in text] == [True]


def test_two_tables_refer_to_each_other(autoprep, plan_of, tmp_path, firm):
    plan = plan_of(**firm)
    assert joins(plan) == {
        ("employees.department_id", "departments.id"),
        ("departments.manager_employee_id", "employees.id"),
    }
    assert main_roles(plan) == [["department_id"]]
    page = autoprep("report", "-", tmp_path, stdin=json.dumps(plan)).stdout
    assert page.count('class="curve"') == 2


def test_a_reference_need_not_be_named_as_its_table_is(plan_of, dice):
    plan = plan_of(
        customers=[["id", "name"], *([i, f"{dice.choice(FIRST)} {dice.choice(LAST)}"] for i in range(1, 41))],
        products=[["id", "title"], *([i, f"{GOODS[i % 12]} {i}"] for i in range(1, 46))],
        orders=[
            ["id", "user_id", "product_id"],
            *([i, dice.randint(1, 40), dice.randint(1, 45)] for i in range(1, 301)),
        ],
    )
    assert joins(plan) == {("orders.user_id", "customers.id"), ("orders.product_id", "products.id")}


def test_an_id_beside_its_name_joins_once_though_a_third_table_shares_a_column(plan_of, dice):
    products = [[f"P{i:03}", name, dice.choice(["Tools", "Garden", "Art"])] for i, name in enumerate(GOODS, 1)]
    plan = plan_of(
        Products=[["Product ID", "Product Name", "Category"], *products],
        Sales=[["Sale", "Product ID", "Product Name", "Category", "Amount"]]
        + [[i, *dice.choice(products), dice.randint(5, 900) / 4] for i in range(1000, 1300)],
        Targets=[["Category", "Target"], ["Tools", 900], ["Garden", 700], ["Art", 450]],
    )
    assert [join for join in joins(plan) if join[0].startswith("Sales") and join[1].startswith("Products")] == [
        ("Sales.Product ID", "Products.Product ID")
    ]


@pytest.mark.parametrize("rows", [30_000, 45_000, 300_000])
def test_a_long_table_is_attached_to_the_owner_of_its_key(plan_of, dice, rows):
    ids = [f"C{number}" for number in range(100_000, 100_000 + rows)]
    plan = plan_of(
        Customers=[["Customer ID", "Town"], *([key, dice.choice(TOWNS)] for key in ids)],
        Scores=[["Customer ID", "Score"], *([key, dice.randint(300, 850)] for key in dice.sample(ids, rows))],
    )
    assert joins(plan) == {("Scores.Customer ID", "Customers.Customer ID")}
    assert plan["joins"][0]["cardinality"] == "one_to_one"


def test_small_numbers_that_are_named_like_tables_do_not_join_them(plan_of, dice):
    names = [f"{good.lower()}{number}" for number in range(4) for good in GOODS]
    parents = {name: dice.choice(names[:at]) for at, name in enumerate(names) if at}
    tables = {
        name: [
            [f"{name}_id", f"{parents.get(name, 'batch')}_id", *(f"{dice.choice(GOODS).lower()}_{i}" for i in range(6))]
        ]
        + [[row, dice.randint(1, 200), *(dice.randrange(200) for _ in range(6))] for row in range(1, 201)]
        for name in names
    }
    assert joins(plan_of(**tables)) == {(f"{name}.{to}_id", f"{to}.{to}_id") for name, to in parents.items()}


def test_a_plan_ignores_the_order_and_number_of_facts_and_other_tables(plan_of, dice, shipping, firm):
    def decisions(plan):
        return operations(plan), {join for join in joins(plan) if join[0].startswith("Orders")}

    expected = decisions(plan_of(**shipping))
    header, *rows = shipping["Orders"]
    longer = shipping | {"Orders": [header, *dice.sample(rows * 40, 40 * len(rows))]}
    assert decisions(plan_of(**longer, **firm)) == expected


@pytest.fixture
def forum(dice):
    return {
        "users": [["id", "name"], *([i, f"{dice.choice(FIRST)} {dice.choice(LAST)}"] for i in range(1, 81))],
        "posts": [["id", "user_id", "likes"], *([i, dice.randint(1, 80), dice.randrange(900)] for i in range(1, 401))],
    }


def test_a_reference_goes_to_the_owner_of_a_key_and_not_to_its_side_table(plan_of, dice, forum):
    profiles = [["user_id", "town"], *([i, dice.choice(TOWNS)] for i in range(1, 81))]
    assert joins(plan_of(**forum, profiles=profiles)) == {
        ("posts.user_id", "users.id"),
        ("profiles.user_id", "users.id"),
    }


def test_audit_columns_refer_to_people(plan_of, dice, forum):
    forum["boards"] = [
        ["id", "title", "created_by"],
        *([i, f"{TOWNS[i % 12]} {i}", dice.randint(1, 80)] for i in range(1, 61)),
    ]
    assert joins(plan_of(**forum)) == {("posts.user_id", "users.id"), ("boards.created_by", "users.id")}


@pytest.mark.parametrize(
    ("name", "form"), [("period", "2022-{:02}"), ("shelf", "A-{:02}-3"), ("picture", "img_{}.jpg")]
)
def test_a_number_in_a_text_does_not_join_a_stranger_of_that_length(plan_of, dice, forum, name, form):
    header, *rows = forum["posts"]
    forum["posts"] = [[*header, name], *([*row, form.format(dice.randint(1, 12))] for row in rows)]
    plan = plan_of(**forum, settings=[["id", "setting"], *enumerate(GOODS, 1)])
    assert (operations(plan), joins(plan)) == ({}, {("posts.user_id", "users.id")})


def test_a_months_number_may_join_a_table_of_months(plan_of, dice, forum):
    header, *rows = forum["posts"]
    forum["posts"] = [[*header, "period"], *([*row, f"2022-{dice.randint(1, 12):02}"] for row in rows)]
    plan = plan_of(**forum, months=[["id", "name"], *list(enumerate(calendar.month_name))[1:]])
    posts = next(table for table in plan["tables"] if table["name"] == "posts")
    assert "derive" in [step["op"] for step in posts["steps"] + posts.get("alternatives", [])]


def test_like_tables_that_are_each_referred_to_are_not_appended(plan_of, dice):
    plan = plan_of(
        tblCourse=[["ID", "Hours", "Name"], *([i, dice.randint(2, 90), f"Course {i}"] for i in range(1, 51))],
        tblRoom=[["ID", "Name"], *([i, f"Room {i}"] for i in range(1, 31))],
        tblLesson=[
            ["ID", "CourseID", "RoomID"],
            *([i, dice.randint(1, 50), dice.randint(1, 30)] for i in range(1, 301)),
        ],
    )
    assert joins(plan) == {("tblLesson.CourseID", "tblCourse.ID"), ("tblLesson.RoomID", "tblRoom.ID")}


def test_a_line_is_known_by_its_order_and_its_number(plan_of, dice):
    lines = [[order, line] for order in range(5000, 5080) for line in range(1, dice.randint(2, 6))]
    plan = plan_of(
        orders=[["order_id", "town"], *([order, dice.choice(TOWNS)] for order in range(5000, 5080))],
        order_lines=[["order_id", "line_no", "article"], *([*line, dice.choice(GOODS)] for line in lines)],
        complaints=[
            ["complaint_id", "order_id", "line_no", "clerk"],
            *([i, *dice.choice(lines), dice.choice(LAST)] for i in range(1, 120)),
        ],
    )
    to_lines = [join for join in plan["joins"] if join["to"]["table"] == "order_lines"]
    assert [(join["from"]["table"], join["from"]["columns"]) for join in to_lines] == [
        ("complaints", ["order_id", "line_no"])
    ]


def test_a_composite_key_is_found_where_its_parts_are_named_otherwise(plan_of, dice):
    rooms = [[hotel, 100 * floor + door] for hotel in range(1, 6) for floor in (1, 2, 3) for door in range(1, 7)]
    plan = plan_of(
        rooms=[["hotel_id", "room_no", "rate"], *([*room, dice.randint(60, 240)] for room in rooms)],
        bookings=[["booking_id", "guest", "hotel", "room", "amount"]]
        + [[3000 + i, dice.choice(LAST), *dice.choice(rooms), dice.randint(80, 900)] for i in range(250)],
    )
    assert [(join["from"]["columns"], join["to"]["columns"]) for join in plan["joins"]] == [
        (["hotel", "room"], ["hotel_id", "room_no"])
    ]


def test_a_time_is_glued_as_the_key_spells_it(plan_of, dice):
    slots = [(day, f"{hour:02}:00") for day in calendar.day_name for hour in range(8, 20)]
    plan = plan_of(
        Slots=[["Slot", "Tariff"], *([f"{day} {time}", dice.randint(10, 40)] for day, time in slots)],
        Readings=[["Slot day", "Slot time", "Usage"], *([*dice.choice(slots), i / 8] for i in range(400))],
    )
    assert [(join["to"]["columns"], join["evidence"]["matched"]) for join in plan["joins"]] == [(["Slot"], 400)]


def test_codes_are_found_under_numbered_names_that_say_nothing(plan_of, dice):
    codes = [f"{letter}{number}.{number % 7}" for letter in "AHKM" for number in range(10, 40)]
    plan = plan_of(
        Illnesses=[["Code", "Text"], *([code, f"{dice.choice(LAST)} fever {i}"] for i, code in enumerate(codes))],
        Visits=[["Visit ID", "Fee", "D1", "D2"]]
        + [[i, dice.randint(5, 900) / 4, *dice.sample(codes, 2)] for i in range(1, 600)],
    )
    assert joins(plan) == {("Visits.D1", "Illnesses.Code"), ("Visits.D2", "Illnesses.Code")}


def test_a_serial_number_does_not_hide_the_key_beside_it(plan_of, dice):
    plan = plan_of(
        Customers=[["CustomerID", "Town"], *([i, dice.choice(TOWNS)] for i in range(1, 201))],
        Invoices=[["Customer ref", "Amount"]]
        + [[f"{2021 + i % 3}-{dice.randint(1, 200)}-{i:05}", dice.randint(5, 900) / 4] for i in range(1, 501)],
    )
    (step,) = next(table["steps"] for table in plan["tables"] if table["name"] == "Invoices")
    assert (step["expression"]["delimiter"], step["expression"]["index"]) == ("-", 1)
    assert joins(plan) == {("Invoices.CustomerID", "Customers.CustomerID")}


def test_dates_go_to_the_calendar_and_not_to_a_table_with_one_row_a_day(plan_of, dice):
    days = [str(date(2023, 1, 1) + timedelta(days=i)) for i in range(365)]
    open_days = days[::2]
    plan = plan_of(
        Calendar=[["Day", "Month"], *([day, day[5:7]] for day in days)],
        Takings=[["Sale Date", "Cash"], *([day, dice.randint(5, 900) / 4] for day in open_days)],
        Sales=[["Sale Date", "Article", "Amount"]]
        + [[dice.choice(open_days), dice.choice(GOODS), dice.randint(5, 900) / 4] for _ in range(900)],
    )
    assert joins(plan) == {("Sales.Sale Date", "Calendar.Day"), ("Takings.Sale Date", "Calendar.Day")}


@pytest.mark.parametrize(
    ("key", "values"),
    [("Year", range(1960, 2020)), ("Date", [str(date(2023, 1, 1) + timedelta(days=i)) for i in range(600)])],
)
def test_series_that_cover_different_stretches_are_joined(plan_of, dice, key, values):
    third = len(values) // 3
    plan = plan_of(
        Weather=[[key, "Rain"], *([value, dice.randint(5, 900) / 4] for value in values[:-third])],
        Visits=[[key, "Visitors"], *([value, dice.randint(5, 900)] for value in values[third:])],
    )
    assert [set(join) for join in joins(plan)] == [{f"Weather.{key}", f"Visits.{key}"}]


def test_a_long_composite_key_is_found_whatever_the_rhythm_of_the_rows(plan_of, dice):
    pairs = [[f"S{shop}", f"A{article}"] for shop in range(1000) for article in range(4)]
    plan = plan_of(
        Ranges=[["Shop ID", "Article ID", "Price"], *([*pair, dice.randint(5, 900) / 4] for pair in pairs)],
        Sales=[["Sale ID", "Shop ID", "Article ID"]]
        + [[i, *(dice.choice(pairs) if i % 4 else ["S1", "returned"])] for i in range(12000)],
    )
    assert [join["to"] for join in plan["joins"]] == [{"table": "Ranges", "columns": ["Shop ID", "Article ID"]}]


@pytest.mark.parametrize("roles", [("home", "away"), ("Heim", "Gast")])
def test_two_sides_that_never_meet_refer_to_the_list_that_they_use_up(plan_of, dice, forum, roles):
    games = [[home, away] for home in range(1, 13) for away in range(1, 13) if home != away]
    plan = plan_of(
        **forum,
        clubs=[["id", "name"], *enumerate(TOWNS, 1)],
        season=[["no", *roles, *(f"{role}_goals" for role in roles)]]
        + [[500 + i, *game, dice.randint(0, 6), dice.randint(0, 6)] for i, game in enumerate(dice.sample(games, 132))],
    )
    assert joins(plan) == {("posts.user_id", "users.id"), *((f"season.{role}", "clubs.id") for role in roles)}


def test_round_trips_do_not_hide_their_two_ends(plan_of, dice, forum):
    trips = [[500 + i, dice.randint(1, 12), dice.randint(1, 12), dice.randint(3, 90)] for i in range(200)]
    plan = plan_of(
        **forum,
        stations=[["id", "name"], *enumerate(TOWNS, 1)],
        trips=[["no", "origin", "destination", "minutes"], *trips],
    )
    assert joins(plan) == {
        ("posts.user_id", "users.id"),
        *((f"trips.{end}", "stations.id") for end in ("origin", "destination")),
    }


def test_two_ids_that_never_meet_keep_their_own_tables(plan_of, dice):
    lines = [[order, item] for order in range(1, 13) for item in range(1, 13) if order != item]
    plan = plan_of(
        cust_order=[["id", "town"], *enumerate(TOWNS, 1)],
        product=[["id", "name"], *enumerate(GOODS, 1)],
        order_item=[["order_id", "product_id", "units"], *([*line, dice.randint(20, 90)] for line in lines)],
    )
    assert joins(plan) == {("order_item.order_id", "cust_order.id"), ("order_item.product_id", "product.id")}


def test_two_marks_that_may_be_level_refer_to_nothing(plan_of, dice):
    plan = plan_of(
        clubs=[["id", "name"], *enumerate(TOWNS, 1)],
        tests=[["no", "before", "after"], *([500 + i, dice.randint(1, 12), dice.randint(1, 12)] for i in range(132))],
    )
    assert joins(plan) == set()


def test_records_are_edited_by_staff_and_not_by_customers(plan_of, dice):
    def people(key, count):
        return [[key, "Name"], *([i, f"{dice.choice(FIRST)} {dice.choice(LAST)}"] for i in range(1, count + 1))]

    plan = plan_of(
        Staff=people("StaffID", 40),
        Customers=people("CustomerID", 30),
        Orders=[["OrderID", "CustomerID", "ApprovedBy"]]
        + [[900 + i, dice.randint(1, 30), dice.randint(1, 9)] for i in range(200)],
    )
    assert joins(plan) == {("Orders.CustomerID", "Customers.CustomerID"), ("Orders.ApprovedBy", "Staff.StaffID")}


def test_a_number_of_days_is_nobody(plan_of, dice):
    plan = plan_of(
        Employees=[["EmployeeID", "Name"], *([i, f"{dice.choice(FIRST)} {dice.choice(LAST)}"] for i in range(1, 21))],
        Loans=[["LoanID", "ExtendedBy"], *([900 + i, dice.choice([7, 14])] for i in range(200))],
    )
    assert joins(plan) == set()


@pytest.mark.parametrize(("roles", "doubts"), [(("home", "away"), 2), (("home_club", "away_club"), 0)])
def test_a_join_that_only_small_numbers_speak_for_is_a_warning(plan_of, dice, roles, doubts):
    plan = plan_of(
        clubs=[["id", "name"], *enumerate(TOWNS, 1)],
        trips=[["no", *roles], *([500 + i, *dice.sample(range(1, 13), 2)] for i in range(300))],
    )
    assert len([line for line in plan.get("warnings", []) if line.startswith("join trips[")]) == doubts


def lone_tables(plan):
    return [line for line in plan.get("warnings", []) if "joins nothing" in line]


@pytest.fixture
def league(dice):
    """Eight of twenty clubs have played."""
    return {
        "clubs": [["id", "name"], *((i, f"{TOWNS[i % 12]} {LAST[i % 7]}") for i in range(1, 21))],
        "games": [["no", "home", "away"], *([500 + i, *dice.sample(range(3, 19, 2), 2)] for i in range(90))],
    }


def test_a_table_left_alone_names_the_columns_that_hold_only_its_keys(plan_of, league):
    plan = plan_of(**league)
    assert joins(plan) == set()
    [warning] = lone_tables(plan)
    assert all(words in warning for words in ('table "clubs"', "clubs[id]", "games[home]", "games[away]"))


def test_round_trips_leave_no_role_unmentioned(plan_of, dice):
    plan = plan_of(
        stations=[["id", "name"], *enumerate(TOWNS, 1)],
        rides=[["no", "origin", "destination"], *([500 + i, *dice.choices(range(1, 13), k=2)] for i in range(300))],
    )
    for role in ("origin", "destination"):
        assert (f"rides.{role}", "stations.id") in joins(plan) or f"rides[{role}]" in " ".join(plan["warnings"])


@pytest.mark.parametrize("hint", ["pin", "forbid"])
def test_a_hint_settles_the_doubt_about_a_lone_table(plan_of, league, tmp_path_factory, hint):
    to = {"table": "clubs", "columns": ["id"]}
    named = [{"from": {"table": "games", "columns": [side]}, "to": to} for side in ("home", "away")]
    hints = tmp_path_factory.mktemp("hints") / "autoprep.json"
    hints.write_text(json.dumps({"version": 1, "joins": {hint: named}}))
    assert lone_tables(plan_of("--hints", hints, **league)) == []


@pytest.mark.parametrize(
    ("names", "values"),
    [
        (["first month", "last month"], range(1, 13)),
        (["pitch", "food"], range(1, 5)),
        (["shots", "fouls"], range(25)),
        (["discount"], range(5, 16)),
    ],
)
def test_months_few_values_strays_or_one_column_say_nothing_of_a_lone_table(plan_of, league, dice, names, values):
    games = [["no", *names], *([500 + i, *dice.choices(values, k=len(names))] for i in range(90))]
    plan = plan_of(clubs=league["clubs"], games=games)
    assert joins(plan) == set()
    assert lone_tables(plan) == []


def test_one_column_that_uses_up_a_lone_table_is_never_passed_over(plan_of, dice):
    plan = plan_of(
        clubs=[["id", "name"], *enumerate(TOWNS, 1)],
        cups=[
            ["no", "winner", "crowd"],
            *([500 + i, dice.randint(1, 12), dice.randint(900, 9000)] for i in range(200)),
        ],
    )
    assert ("cups.winner", "clubs.id") in joins(plan) or "cups[winner]" in " ".join(plan["warnings"])


def test_a_program_that_leaves_many_rows_without_a_key_is_a_warning(plan_of, dice):
    def warnings(strays):
        references = [f"Order/C{dice.randint(100, 159)}" for _ in range(300 - strays)]
        references += [f"Order/c-{dice.randint(100, 159)}" for _ in range(strays)]
        plan = plan_of(
            Customers=[["Customer ID", "Town"], *([f"C{i}", dice.choice(TOWNS)] for i in range(100, 160))],
            Invoices=[["Customer ref", "Amount"], *([text, dice.randint(5, 900) / 4] for text in references)],
        )
        assert operations(plan) == {"Invoices": ["derive"]}
        return [line for line in plan.get("warnings", []) if "spelled differently" in line]

    assert warnings(0) == []
    assert "210 of 300 rows" in warnings(90)[0]


@pytest.mark.parametrize("form", ["{0} {1}", "{1}, {0}"])
def test_a_full_name_finds_a_first_and_a_last_name_in_a_joined_schema(plan_of, dice, shipping, form):
    people = dice.sample([(first, last) for first in FIRST for last in LAST], 15)
    plan = plan_of(
        **shipping,
        Staff=[["Staff ID", "First name", "Last name"], *([100 + i, *person] for i, person in enumerate(people))],
        Calls=[["Call", "Sales rep", "OrderID"]]
        + [[5000 + i, form.format(*dice.choice(people)), dice.randint(9000, 9299)] for i in range(300)],
    )
    (join,) = (join for join in plan["joins"] if join["to"]["table"] == "Staff")
    assert (join["from"]["columns"], join["evidence"]["matched"]) == (["Sales rep"], 300)
    assert [step["expression"]["op"] for table in plan["tables"] for step in table["steps"]] == ["concatenate"]
