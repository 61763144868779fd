"""Exporting into a folder again, and what `check --for` adds. tests/engines runs the exported code."""

import json

import pytest
from conftest import write_tables
from small_projects import TOWNS

SHOPS = [["Shop ID", "Town"], *([f"S{at}", town] for at, town in enumerate(TOWNS))]
SALES = [["Sale", "Shop ID", "Amount"], *([100 + at, f"S{at * 5 % 12}", at * 7.5] for at in range(40))]
TABLE_FILES = {
    "powerbi": "definition/tables/{}.tmdl",
    "pbip": "out.SemanticModel/definition/tables/{}.tmdl",
    "dbt": "models/{}.sql",
}


@pytest.fixture
def export(autoprep, tmp_path):
    def run(target, **tables):
        plan = autoprep("predict", write_tables(tmp_path / "_".join(tables), **tables)).stdout
        return autoprep("export", "-", "--to", target, "-o", tmp_path / "out", stdin=plan).stderr

    return run


@pytest.mark.parametrize("target", TABLE_FILES)
def test_exporting_again_removes_the_old_tables_and_nothing_else(export, tmp_path, target):
    sales, shops, own = (tmp_path / "out" / TABLE_FILES[target].format(name) for name in ("Sales", "Shops", "Mine"))
    export(target, Sales=SALES, Shops=SHOPS)
    own.write_text("mine")
    assert "warning" not in export(target, Shops=SHOPS)
    assert (sales.exists(), shops.exists(), own.read_text()) == (False, True, "mine")
    assert not list(tmp_path.rglob("*.old"))


@pytest.mark.parametrize("name", ["Sales", "Shops"])
def test_a_changed_table_is_kept_as_a_copy(export, tmp_path, name):
    export("powerbi", Sales=SALES, Shops=SHOPS)
    (tmp_path / "out" / TABLE_FILES["powerbi"].format(name)).write_text("my measure")
    assert "may hold changes of yours" in export("powerbi", Shops=SHOPS)
    assert [path.read_text() for path in tmp_path.rglob("*.old")] == ["my measure"]
    assert [path.name for path in tmp_path.rglob("tables/*.tmdl")] == ["Shops.tmdl"]


def test_the_tables_of_a_release_that_kept_no_list_are_set_aside(export, tmp_path):
    export("dbt", Sales=SALES, Shops=SHOPS)
    (tmp_path / "out" / ".autoprep-export").unlink()
    export("dbt", Shops=SHOPS)
    assert [path.name for path in tmp_path.glob("out/models/*.sql")] == ["Shops.sql"]
    assert len(list(tmp_path.glob("out/models/Sales.sql.*.old"))) == 1


def test_a_report_is_begun_once(export, tmp_path):
    export("pbip", Shops=SHOPS)
    pages = tmp_path / "out/out.Report/definition/pages/pages.json"
    pages.write_text("my pages")
    export("pbip", Sales=SALES, Shops=SHOPS)
    assert pages.read_text() == "my pages"


@pytest.mark.parametrize(
    ("shops", "failing", "passing", "words"),
    [
        ([*SHOPS, []], "postgres", "duckdb", "it has a blank line"),
        ([["Our shops", ""], *SHOPS], "pandas", "mermaid", "the header has moved"),
        ([[*row, "x" if at else "Clerk"] for at, row in enumerate(SHOPS)], "spark", "mermaid", 'no place for "Clerk"'),
        ([*SHOPS, SHOPS[0]], "duckdb", "pandas", "it repeats its header"),
        ([*SHOPS, ["", "Moor"]], "pbip", "pandas", "is blank in 1 row, which Power BI refuses"),
    ],
)
def test_check_for_a_target(autoprep, tmp_path, shops, failing, passing, words):
    plan = autoprep("predict", write_tables(tmp_path, Sales=SALES, Shops=SHOPS)).stdout
    autoprep("check", "-", tmp_path, "--for", failing, stdin=plan)
    write_tables(tmp_path, Shops=shops)
    autoprep("check", "-", tmp_path, stdin=plan)
    autoprep("check", "-", tmp_path, "--for", passing, stdin=plan)
    assert words in autoprep("check", "-", tmp_path, "--for", failing, stdin=plan, code=1).stdout


@pytest.mark.parametrize(
    ("last_key", "cardinality", "blank"), [("C300000", "many_to_many", None), ("", "many_to_one", 1)]
)
def test_a_long_tables_key_is_counted_exactly(autoprep, tmp_path, last_key, cardinality, blank):
    customers = [["Customer ID", "Town"], *([f"C{100_000 + at}", TOWNS[at % 12]] for at in range(400_000))]
    customers.insert(123_457, [last_key, "Moor"])
    orders = [["Order", "Customer ID"], *([at, f"C{100_000 + at // 2 * 37}"] for at in range(4_000))]
    plan = autoprep("predict", write_tables(tmp_path, Customers=customers, Orders=orders)).stdout
    (join,) = json.loads(plan)["joins"]
    assert (join["cardinality"], join["evidence"].get("blank_keys")) == (cardinality, blank)
    autoprep("check", "-", tmp_path, "--for", "powerbi", stdin=plan)
