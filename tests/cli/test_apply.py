import csv
import json
import os
import random
import resource
import subprocess

import pytest
from conftest import EXECUTABLE

UNPIVOT = {"op": "unpivot", "columns": ["2022", "2023"], "name_column": "Year", "value_column": "Sales"}


def table(name, columns, steps=(), path=None):
    specs = [column if isinstance(column, dict) else {"name": column, "type": "text"} for column in columns]
    return {"name": name, "source": {"path": path or f"{name}.csv"}, "rows": 0, "columns": specs, "steps": list(steps)}


class Workshop:
    """A project, a plan for it and an output folder."""

    def __init__(self, folder, autoprep):
        self.project, self.plan, self.out, self.autoprep = folder / "p", folder / "plan.json", folder / "out", autoprep
        self.project.mkdir()

    def save(self, name, rows):
        with open(self.project / f"{name}.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)

    def write_plan(self, *tables, joins=()):
        self.plan.write_text(json.dumps({"format": "autoprep-plan", "version": 1, "tables": tables, "joins": joins}))

    def apply(self, *words, code=0):
        return self.autoprep("apply", self.plan, self.project, "-o", self.out, *words, code=code).stderr

    def rows(self, name):
        with open(self.out / f"{name}.csv", newline="", encoding="utf-8") as file:
            return list(csv.reader(file))


@pytest.fixture
def shop(tmp_path, autoprep):
    return Workshop(tmp_path, autoprep)


def test_values_are_not_damaged(shop):
    texts = ["00501", "123456789012345678901234567890", "1.50", 'a "b", c', "two\nlines", "cr\ralone", " pad ", "東京"]
    rows = [["Row", "Text, quoted"], *([str(i), text] for i, text in enumerate(texts))]
    shop.save("T", rows)
    shop.write_plan(table("T", rows[0]))
    shop.apply()
    assert shop.rows("T") == rows


def test_an_empty_row_of_one_column_survives_a_round_trip(shop):
    shop.save("T", [["Name"], ["a"], ["n/a"], ["b"], ["n/a"]])
    shop.write_plan(table("T", [{"name": "Name", "type": "text", "missing": ["n/a"]}]))
    shop.apply()
    written = (shop.out / "T.csv").read_text()
    assert written == 'Name\na\n""\nb\n""\n'
    (shop.project / "T.csv").write_text(written)
    shop.apply()
    assert (shop.out / "T.csv").read_text() == written
    assert json.loads(shop.autoprep("predict", shop.out).stdout)["tables"][0]["rows"] == 4


def test_raw_gives_plain_values_before_any_step(shop):
    shop.save("T", [["Shop", "2022", "2023"], ["a", "1.234,5", "2,5"]])
    years = [{"name": year, "type": "number", "plain": False, "decimal": ","} for year in ("2022", "2023")]
    shop.write_plan(table("T", ["Shop", *years], [UNPIVOT]))
    shop.apply("--raw")
    assert shop.rows("T") == [["Shop", "2022", "2023"], ["a", "1234.5", "2.5"]]


def test_formulas_stay_text_in_cells_and_headers(shop):
    rows = [["Id", "=Head"], ["1", "=SUM(A1,B1)"], ["2", "@cmd|x"], ["3", "-5"], ["4", "+44 20 7946 0000"], ["5", "-"]]
    shop.save("T", rows)
    shop.write_plan(table("T", rows[0]))
    assert "T.csv: 3 cells that a spreadsheet would run" in shop.apply()
    assert [row[1] for row in shop.rows("T")] == ["'=Head", "'=SUM(A1,B1)", "'@cmd|x", "-5", "+44 20 7946 0000", "-"]
    assert "warning" not in shop.apply("--no-formula-guard")
    assert shop.rows("T") == rows


def test_periods_may_come_and_go_where_the_unpivot_takes_all_but(shop):
    shop.save("T", [["Shop", "2023", "2024"], ["a", "1", "2"]])
    shop.write_plan(table("T", ["Shop", "2022", "2023"], [{**UNPIVOT, "all_but": ["Shop"]}]))
    log = shop.apply()
    assert '1 new column taken in: "2024"' in log
    assert '1 column gone since the plan was made: "2022"' in log
    assert shop.rows("T") == [["Shop", "Year", "Sales"], ["a", "2023", "1"], ["a", "2024", "2"]]
    shop.write_plan(table("T", ["Shop", "2022", "2023"], [UNPIVOT]))
    assert 'has no column "2022"' in shop.apply(code=3)


def test_misfits_and_left_out_rows_are_told(shop):
    shop.save("T", [["Shop", "Sales"], ["a", "1"], ["b", "soon"], ["c", "2"], ["Total", "3"]])
    planned = table("T", ["Shop", {"name": "Sales", "type": "integer"}])
    planned["source"]["total_row"] = True
    shop.write_plan(planned)
    log = shop.apply()
    assert '1 cell of column "Sales" did not fit its type (integer)' in log
    assert "total" in log.lower()
    assert shop.rows("T")[1:] == [["a", "1"], ["b", "soon"], ["c", "2"]]


def test_a_key_that_a_transpose_no_longer_makes_is_an_error(shop):
    shop.save("T", [["Field", "a"], ["Town", "x"]])
    shop.save("U", [["Code"], ["1"]])
    ends = {"from": {"table": "U", "columns": ["Code"]}, "to": {"table": "T", "columns": ["Code"]}}
    tables = table("T", ["Field", "a"], [{"op": "transpose"}]), table("U", ["Code"])
    shop.write_plan(*tables, joins=[{**ends, "cardinality": "many_to_one"}])
    assert 'table "T" has no column "Code"' in shop.apply(code=3)


def test_a_table_without_rows_keeps_its_header(shop):
    shop.save("T", [["Id", "Name", "Value"]])
    pivot = {"op": "pivot", "name_column": "Name", "value_column": "Value"}
    shop.write_plan(table("T", ["Id", "Name", "Value"]), table("P", ["Id", "Name", "Value"], [pivot], "T.csv"))
    shop.apply()
    assert (shop.rows("T"), shop.rows("P")) == ([["Id", "Name", "Value"]], [["Id"]])


@pytest.mark.parametrize("threads", [1, 4])
def test_a_long_table_keeps_its_order_through_an_unpivot_and_a_pivot(shop, threads):
    draw = random.Random(1).randrange
    rows = [["Shop", "2022", "2023"], *([f"shop {i}", str(draw(10**9)), str(draw(99))] for i in range(150_000))]
    shop.save("T", rows)
    pivot = {"op": "pivot", "name_column": "Year", "value_column": "Sales"}
    shop.write_plan(table("T", rows[0], [UNPIVOT, pivot]))
    shop.apply("--threads", threads)
    assert shop.rows("T") == rows


def test_a_failure_writes_nothing_and_keeps_earlier_output(shop):
    shop.save("A", [["X"], ["new"]])
    shop.write_plan(table("A", ["X"]), table("Absent", ["X"]))
    shop.apply(code=3)
    assert not shop.out.exists()
    shop.out.mkdir()
    (shop.out / "A.csv").write_text("old")
    shop.apply(code=3)
    assert {path.name: path.read_text() for path in shop.out.iterdir()} == {"A.csv": "old"}


def apply_within(shop, limit, size):
    words = [EXECUTABLE, "apply", shop.plan, shop.project, "-o", shop.out]
    return subprocess.run(
        words, preexec_fn=lambda: resource.setrlimit(limit, (size, size)), capture_output=True, text=True, timeout=600
    )


def test_running_out_of_space_is_an_error_that_leaves_nothing(shop):
    shop.save("T", [["X"], *([f"value {i}"] for i in range(5000))])
    shop.write_plan(table("T", ["X"]))
    done = apply_within(shop, resource.RLIMIT_FSIZE, 1000)
    assert done.returncode == 3
    assert "T.csv: can't write" in done.stderr
    assert not shop.out.exists()


def test_there_may_be_more_tables_than_open_files(shop):
    shop.save("T", [["X"], ["1"]])
    shop.write_plan(*(table(f"T{i}", ["X"], path="T.csv") for i in range(400)))
    assert apply_within(shop, resource.RLIMIT_NOFILE, 256).returncode == 0
    assert len(list(shop.out.iterdir())) == 400


@pytest.mark.parametrize("way", ["folder link", "file link", "hard link", "input is the link", "case", "dots", "plan"])
def test_an_input_is_never_overwritten(shop, way):
    shop.save("T", [["X"], ["=1"]])
    source, output = shop.project / "T.csv", shop.out / "T.csv"
    shop.write_plan(table("t" if way == "case" else "T", ["X"], path="T.csv"))
    shop.out.mkdir()
    if way == "folder link":
        shop.out.rmdir()
        shop.out.symlink_to(shop.project)
    elif way == "file link":
        output.symlink_to(source)
    elif way == "hard link":
        os.link(source, output)
    elif way == "input is the link":
        source.symlink_to(source.rename(output))
    elif way == "plan":
        shop.plan = shop.plan.rename(output)
    else:
        shop.out = shop.project if way == "case" else shop.project / "new" / ".."
    assert "would overwrite the input" in shop.apply(code=3)
    assert [path.read_bytes() for path in shop.project.iterdir()] == [b"X\r\n=1\r\n"]


def test_nothing_is_written_outside_the_folder(shop, tmp_path):
    shop.save("T", [["X"], ["1"]])
    bystander = tmp_path / "bystander.csv"
    bystander.write_text("mine")
    shop.out.mkdir()
    (shop.out / "linked.csv").symlink_to(bystander)
    names = ["linked", "../bystander", str(tmp_path / "bystander"), "..", "a/b", "a_b", "a\\b", "a\0b", "é" * 300]
    shop.write_plan(*(table(name, ["X"], path="T.csv") for name in names))
    shop.apply()
    assert bystander.read_text() == "mine"
    assert [path.read_text() for path in shop.out.glob("[!.]*.csv")] == ["X\n1\n"] * len(names)
    assert {path.name for path in tmp_path.iterdir()} == {"p", "plan.json", "out", "bystander.csv"}


def test_names_that_differ_only_in_case_do_not_share_a_file(shop):
    shop.save("T", [["X"], ["1"]])
    shop.write_plan(table("T", ["X"]), table("t", ["X"], path="T.csv"))
    assert 'the tables "T" and "t" would share this file' in shop.apply(code=3)
