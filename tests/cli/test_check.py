"""`autoprep check` on data that drifts away from its plan."""

import json
import xml.etree.ElementTree as ET

import pytest
from written_plans import HOSTILE, Project, end, hostile, orders, shops


@pytest.fixture
def check(autoprep):
    """Returns the messages by (table or join, kind, severity), and asserts that the exit code goes with them."""

    def run(project, *options, code):
        result = json.loads(autoprep("check", *project.arguments(), "--format", "json", *options, code=code).stdout)
        assert result["passed"] == (code == 0)
        return {
            (item["name"], finding["kind"], finding["severity"]): finding["message"]
            for item in result["tables"] + result["joins"]
            for finding in item["findings"]
        }

    return run


def join_counts(autoprep, project, *options, code=0):
    result = json.loads(autoprep("check", *project.arguments(), "--format", "json", *options, code=code).stdout)
    return [(join.get("matched"), join.get("rows")) for join in result["joins"]]


def test_unchanged_data_passes(autoprep, tmp_path):
    project = shops(tmp_path)
    plan, folder = project.arguments()
    done = autoprep("check", "-", folder, stdin=plan.read_text())
    assert done.stdout == "The plan fits the data: 4 tables and 3 joins checked.\n"
    assert join_counts(autoprep, project) == [(3, 3), (3, 3), (2, 2)]


def test_a_new_period_is_mentioned_and_counted(autoprep, check, tmp_path):
    project = shops(tmp_path)
    project.add_column("Sales", 2024, 13, 8)
    assert check(project, code=0) == {("Sales", "new_column", "note"): 'new column "2024", which the unpivot takes in'}
    assert join_counts(autoprep, project)[1] == (5, 5)


def test_a_new_column_that_is_no_period_fails(check, tmp_path):
    project = shops(tmp_path)
    project.add_column("Sales", "Total", 22, 7)
    assert '"Total"' in check(project, code=1)["Sales", "changed_type", "failure"]


def test_a_new_period_that_the_unpivot_does_not_list(check, tmp_path):
    project = shops(tmp_path)
    del project.plan["tables"][0]["steps"][0]["all_but"]
    project.add_column("Sales", 2024, 13, 8)
    assert "leaves in place" in check(project, code=0)["Sales", "new_column", "note"]


@pytest.fixture
def dues(tmp_path):
    project = Project(tmp_path)
    project.plan["version"] = 2
    months = ["Jan", "Feb", "Mar"]
    step = {"op": "unpivot", "columns": months, "all_but": ["Shop"], "drop": ["Q1"]}
    rows = [["Quay", 312, 455, 128, 895], ["Mill", 207, 613, 344, 1164], ["Park", 581, 236, 419, 1236]]
    header = ["Shop", *(f"{name}:integer" for name in [*months, "Q1"])]
    project.table("Dues", header, rows, step | {"name_column": "Month", "value_column": "Paid"})
    return project


def test_a_dropped_total_that_no_longer_adds_up_is_mentioned(check, dues):
    assert check(dues, code=0) == {}
    dues.edit("Dues", "1164", "1900")
    assert '"Q1" is left out as a total' in check(dues, code=0)["Dues", "dropped_total", "note"]


@pytest.mark.parametrize(
    ("rows", "kinds"), [("", ["empty_table"]), ("Quay,312,,,312\n" * 3, []), ("Quay,3,4,,7\n", [])]
)
def test_a_total_of_too_few_figures_is_not_doubted(check, dues, rows, kinds):
    (dues.folder / "Dues.csv").write_text("Shop,Jan,Feb,Mar,Q1\n" + rows)
    assert [kind for _, kind, _ in check(dues, code=0)] == kinds


def test_a_new_subtotal_that_the_unpivot_takes_in_fails(autoprep, check, dues, tmp_path):
    dues.add_column("Dues", "Apr", 411, 238, 705)
    dues.add_column("Dues", "May", 156, 673, 322)
    assert list(check(dues, code=0)) == [("Dues", "new_column", "note")]
    dues.add_column("Dues", "Q2", 567, 911, 1027)
    assert '"Q2" adds up others' in check(dues, code=1)["Dues", "new_total", "failure"]
    assert "counts twice" in autoprep("apply", *dues.arguments(), "-o", tmp_path / "out").stderr


def test_a_missing_table_skips_its_joins_alone(autoprep, check, tmp_path):
    project = shops(tmp_path)
    (project.folder / "Years.csv").unlink()
    assert check(project, code=1) == {("Years", "missing_table", "failure"): "the file Years.csv is missing"}
    assert join_counts(autoprep, project, code=1) == [(3, 3), (None, None), (None, None)]


def test_an_unreadable_table(check, tmp_path):
    project = shops(tmp_path)
    project.append("Years", '2025,"300')
    assert "Years.csv" in check(project, code=1)["Years", "unreadable_table", "failure"]


@pytest.mark.parametrize(("table", "column"), [("Years", "Mayor"), ("Years", "Year"), ("Shops", "Town")])
def test_a_renamed_column_is_missing_and_its_new_name_suggested(check, tmp_path, table, column):
    project = shops(tmp_path)
    project.edit(table, column, column + "s")
    message = check(project, code=1)[table, "missing_column", "failure"]
    assert f'"{column}" is missing' in message
    assert f'Did you mean "{column}s"?' in message


def test_the_columns_of_a_sideways_table_are_its_rows(check, tmp_path):
    project = shops(tmp_path)
    project.edit("Sales", "Mill", "Ferry")
    project.edit("Shops", "Mill", "Ferry")
    assert set(check(project, code=0)) == {("Shops", "missing_column", "note"), ("Shops", "new_column", "note")}


@pytest.mark.parametrize(("table", "old", "new"), [("Years", "2023,300", "2023,many"), ("Shops", "1990", "many")])
def test_a_changed_type(check, tmp_path, table, old, new):
    project = shops(tmp_path)
    project.edit(table, old, new)
    message = check(project, code=1)[table, "changed_type", "failure"]
    assert message.endswith('was planned as integer, but has 1 value of another kind, such as "many"')


def test_text_that_became_numbers_is_only_mentioned(check, tmp_path):
    project = shops(tmp_path)
    project.edit("Years", ",M2", ",2")
    assert "only integer values" in check(project, code=0)["Years", "changed_type", "note"]


def test_a_header_that_moved_is_mentioned(check, tmp_path):
    project = orders(tmp_path)
    project.edit("Customers", "Customer,Name", "Exported on Monday,\nCustomer,Name")
    assert "Exported on Monday" in check(project, code=0)["Customers", "reading", "note"]


def test_an_empty_table_is_mentioned(check, tmp_path):
    project = orders(tmp_path)
    (project.folder / "Orders.csv").write_text("Order,Customer\n")
    assert set(check(project, code=0)) == {("Orders", "empty_table", "note")}


def test_two_values_for_one_pivot_cell(check, tmp_path):
    project = shops(tmp_path)
    project.append("Costs", "Q/2022,Rent,7")
    assert 'two values for one pivot cell of "Rent"' in check(project, code=1)["Costs", "failed_step", "failure"]


def test_a_key_that_repeats_in_another_spelling(check, tmp_path):
    project = orders(tmp_path)
    project.append("Customers", "c7,Other", ",Nobody", ",Nobody else")
    [message] = check(project, code=1).values()
    assert message == 'the key Customers[Customer] is not unique: it repeats in 1 row, such as "c7"'
    project.plan["joins"][0]["cardinality"] = "many_to_many"
    assert check(project, code=0) == {}


def test_one_to_one_holds_both_sides_to_be_unique(check, tmp_path):
    project = orders(tmp_path, rows=101)
    project.plan["joins"][0]["cardinality"] = "one_to_one"
    [message] = check(project, code=1).values()
    assert "Orders[Customer] is not unique" in message


def test_what_a_sample_could_not_see_fails_only_once_the_table_changes(check, tmp_path):
    project = orders(tmp_path)
    project.append("Customers", "C7,Other")
    project.plan["tables"][1] |= {"sampled": True, "rows": 101}
    assert [severity for _, _, severity in check(project, code=0)] == ["note"]
    check(project, "--tolerance", 0, code=1)
    project.append("Customers", "C100,New")
    check(project, code=1)


@pytest.mark.parametrize(
    ("strays", "options", "code"),
    [
        (10, [], 0),
        (11, [], 1),
        (1, ["--tolerance", 0], 1),
        (250, ["--tolerance", 0.2], 0),
        (251, ["--tolerance", 0.2], 1),
    ],
)
def test_a_match_rate_may_fall_by_the_tolerance(check, tmp_path, strays, options, code):
    project = orders(tmp_path)
    project.append("Orders", *["1,Stray"] * strays, *["2,"] * 50)
    assert [kind for _, kind, _ in check(project, *options, code=code)] == ["match_rate"] * code


def test_an_estimated_match_rate_has_a_margin(check, tmp_path):
    project = orders(tmp_path)
    project.plan["joins"][0]["evidence"]["estimated"] = True
    project.append("Orders", *["1,Stray"] * 50)
    check(project, code=0)
    project.append("Orders", *["1,Stray"] * 50)
    [message] = check(project, code=1).values()
    assert message.startswith("the match rate fell from about 100% to 90.9%: 1,000 of 1,100 rows find a key")


def test_a_key_column_that_went_blank_fails(check, tmp_path):
    project = orders(tmp_path)
    (project.folder / "Orders.csv").write_text("Order,Customer\n1,\n2,\n")
    [message] = check(project, code=1).values()
    assert "no row holds a key" in message


def test_composite_keys_and_cycles_are_counted(autoprep, tmp_path):
    project = Project(tmp_path)
    project.table("A", ["id", "part", "boss"], [["x", "1", "y"], ["y", "2", "gone"], ["z", "", ""]])
    project.table("B", ["id", "part"], [["X", "01"], ["y", "1"], ["2", "y"], ["z", ""]])
    project.join(end("A", "boss"), end("A", "id"), 2, 1)
    project.join(end("A", "id", "part"), end("B", "id", "part"), 2, 1)
    project.join(end("B", "id"), end("A", "id"), 4, 3)
    assert join_counts(autoprep, project) == [(1, 2), (1, 2), (3, 4)]


def test_long_tables_are_counted_exactly_on_any_number_of_threads(autoprep, tmp_path):
    project = Project(tmp_path)
    project.table("Keys", ["id"], [[f"key-{i}"] for i in range(300_000)] + [["KEY-5"]])
    project.table("Uses", ["id"], [[f"key-{3 * i}"] for i in range(400_000)])
    project.join(end("Uses", "id"), end("Keys", "id"), 400_000)
    one, four = (autoprep("check", *project.arguments(), "--threads", n, code=1).stdout for n in (1, 4))
    assert one == four
    assert "100,000 of 400,000 rows find a key" in one
    assert 'repeats in 1 row, such as "KEY-5"' in one


def test_every_finding_is_reported_as_text_and_junit(autoprep, tmp_path):
    project = shops(tmp_path)
    project.append("Years", "2022,many,M")
    project.append("Costs", "Q/2022,Rent,7")
    project.add_column("Sales", 2025, 1, 2)
    text = autoprep("check", *project.arguments(), code=1).stdout
    assert [line.split()[0] for line in text.splitlines() if line.startswith("  ")] == ["note", *["FAIL"] * 4, "skip"]
    assert "The plan does not fit the data: 4 failures in 4 tables and 3 joins." in text

    done = autoprep("check", *project.arguments(), "--format", "junit", "-o", tmp_path / "check.xml", code=1)
    assert done.stdout == ""
    tables, joins = ET.parse(tmp_path / "check.xml").getroot()
    assert [tables.get(name) for name in ("tests", "failures", "skipped")] == ["4", "2", "0"]
    assert [joins.get(name) for name in ("tests", "failures", "skipped")] == ["3", "1", "1"]
    assert "2025" in tables.find("testcase[@name='Sales']/system-out").text
    assert len(joins.find("testcase/failure").text.splitlines()) == 2


def test_users_text_stays_text(autoprep, tmp_path):
    arguments = hostile(tmp_path).arguments()
    assert "\x1b" not in autoprep("check", *arguments, code=1).stdout
    cases = ET.fromstring(autoprep("check", *arguments, "--format", "junit", code=1).stdout).iter("testcase")
    assert [case.get("name") for case in cases][:2] == [HOSTILE[0], "a\\x1B[2Jb"]


@pytest.mark.parametrize("command", ["check", "report"])
def test_bad_input_is_refused_and_no_input_overwritten(autoprep, tmp_path, command):
    plan, folder = shops(tmp_path).arguments()
    assert "nowhere" in autoprep(command, plan, tmp_path / "nowhere", code=3).stderr
    for victim in [plan, folder / "Years.csv"]:
        before = victim.read_bytes()
        autoprep(command, plan, folder, "-o", victim, code=3)
        assert victim.read_bytes() == before


def test_the_tolerance_is_a_share(autoprep, tmp_path):
    assert "0 to 1" in autoprep("check", *shops(tmp_path).arguments(), "--tolerance", 5, code=2).stderr
