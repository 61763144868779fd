"""The benchmark's projects. The same sizes give the same files, which are kept for the next run."""

import datetime
import hashlib
import random
import shutil
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import duckdb
import xlsxwriter

SALES_ROWS_IN_A_GB = 14_000_000
PRODUCTS = 5_000
STORES = 200
MONTHS = [f"{year}-{month:02}-01" for year in range(2020, 2024) for month in range(1, 13)]
DAYS = 1_461
WORDS = ["amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heath", "inlet", "larch"]
SALES_HEADER = ["Sale ID", "Order Date", "Customer", "Store ID", "Product Code", "Quantity", "Amount", "Channel"]

# The right plan for the star schema. None stands for a column that a step makes.
STAR_STEPS = {"Sales": ["derive"], "Targets": ["unpivot"]}
STAR_JOINS: set[tuple[str, str | None, str, str | None]] = {
    ("Sales", "Order Date", "Calendar", "Date"),
    ("Sales", "Customer ID", "Customers", "Customer ID"),
    ("Sales", "Store ID", "Stores", "Store ID"),
    ("Sales", None, "Products", "Product Code"),
    ("Targets", "Store ID", "Stores", "Store ID"),
    ("Targets", None, "Calendar", "Date"),
}


def require_space(folder: Path, size: float) -> None:
    free = shutil.disk_usage(folder).free
    if free < size * 1.1:
        raise SystemExit(f"{folder} has {free / 1e9:.1f} GB free and needs {size / 1e9:.1f}. Use --scratch or --scale.")


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [header, *rows]), encoding="utf-8")


def star_queries(rows: int) -> dict[str, str]:
    """A fact table with a product's code buried in its item code, four dimensions and a cross-tab by month."""
    customers = max(rows // 100, 100)
    targets = ", ".join(f'1000 + pick(i, {at}, 9000) AS "{month}"' for at, month in enumerate(MONTHS))
    return {
        "Sales": f"""
            100000000 + i AS "Sale ID", DATE '2020-01-01' + pick(i, 1, {DAYS}) AS "Order Date",
            1000000 + pick(i, 2, {customers}) AS "Customer ID", 'S' || 100 + pick(i, 3, {STORES}) AS "Store ID",
            concat(chr(65 + pick(i, 4, 6)), 'X-P', 10000 + pick(i, 5, {PRODUCTS}), '-', pick(i, 6, 90)) AS "Item",
            1 + pick(i, 7, 12) AS "Quantity", pick(i, 8, 50000) * 0.01 AS "Unit Price",
            pick(i, 9, 900000) * 0.01 AS "Amount", ['Online', 'Shop', 'Telephone'][1 + pick(i, 10, 3)] AS "Channel"
            FROM range({rows}) t(i)""",
        "Customers": f"""
            1000000 + i AS "Customer ID", concat(word(i, 1), ' ', word(i, 2), ' ', word(i, 3)) AS "Customer Name",
            ['Home', 'Trade', 'Public'][1 + pick(i, 4, 3)] AS "Segment" FROM range({customers}) t(i)""",
        "Products": f"""
            'P' || 10000 + i AS "Product Code", concat(word(i, 5), ' no. ', i) AS "Product Name",
            word(i, 6) || ' range' AS "Category" FROM range({PRODUCTS}) t(i)""",
        "Stores": f"""'S' || 100 + i AS "Store ID", word(i, 7) || 'ton' AS "Town" FROM range({STORES}) t(i)""",
        "Calendar": f"""
            DATE '2020-01-01' + i::INTEGER AS "Date", year("Date") AS "Year", monthname("Date") AS "Month Name",
            dayname("Date") AS "Weekday" FROM range({DAYS}) t(i)""",
        "Targets": f"""'S' || 100 + i AS "Store ID", {targets} FROM range({STORES}) t(i)""",
    }


def write_star(folder: Path, rows: int) -> None:
    require_space(folder, rows / SALES_ROWS_IN_A_GB * 1e9)
    with duckdb.connect() as database:
        database.execute("SET enable_progress_bar = false")
        database.execute("CREATE MACRO pick(i, salt, n) AS (hash(i * 64 + salt) % n::UBIGINT)::INTEGER")
        database.execute(f"CREATE MACRO word(i, salt) AS {WORDS}[1 + pick(i, salt, {len(WORDS)})]")
        for name, query in star_queries(rows).items():
            database.sql(f"SELECT {query}").write_csv(str(folder / f"{name}.csv"), header=True)


def filler(chance: random.Random, column: int) -> object:
    """A count, an amount or a word, by the column's position."""
    if column % 3 == 0:
        return chance.randrange(500)
    return f"{chance.uniform(0, 1000):.2f}" if column % 3 == 1 else chance.choice(WORDS)


def write_linked_tables(folder: Path, tables: int, columns: int = 30, rows: int = 500, seed: int = 0) -> None:
    """Each table has an id from 1 on, as real ones do, and refers to an earlier table."""
    chance = random.Random(seed)
    names = [f"{WORDS[number % len(WORDS)]}{number // len(WORDS)}" for number in range(tables)]
    for number, name in enumerate(names):
        link = f"{names[chance.randrange(number)]}_id" if number else "rank"
        header = [f"{name}_id", link, *(f"{chance.choice(WORDS)}_{column}" for column in range(2, columns))]
        body = (
            [row + 1, chance.randrange(rows) + 1, *(filler(chance, column) for column in range(2, columns))]
            for row in range(rows)
        )
        write_csv(folder / f"{name}.csv", header, body)


def write_statistics(folder: Path, rows: int) -> None:
    """Thirty tables, as a league's records have them: two lists, and counts by player, season and team."""
    chance = random.Random(0)
    players = [f"{chance.choice(WORDS)}{number:05}" for number in range(max(rows // 30, 10))]
    teams = [f"{first[:2]}{second[0]}".upper() for first in WORDS for second in WORDS]
    people = ([player, 1900 + chance.randrange(100), 150 + chance.randrange(60)] for player in players)
    write_csv(folder / "players.csv", ["player_id", "born", "height"], people)
    write_csv(folder / "teams.csv", ["team_id", "founded"], ([team, 1870 + chance.randrange(50)] for team in teams))
    codes = [first[0] + second[:2] for first in WORDS for second in WORDS]
    shares = [1 / place for place in range(1, 29)]
    stints = [(chance.choice(players), 1920 + chance.randrange(100), chance.choice(teams)) for _ in range(rows // 3)]
    for number, share in enumerate(shares):
        counts = {code: chance.choice([1, 3, 10, 40, 150]) for code in chance.sample(codes, chance.randrange(12, 36))}
        body = (
            [*stint, *(int(chance.expovariate(1 / mean)) for mean in counts.values())]
            for stint in chance.sample(stints, round(rows * share / sum(shares)))
        )
        name = f"{WORDS[number % len(WORDS)]}_{['league', 'cup', 'youth'][number // len(WORDS)]}"
        write_csv(folder / f"{name}.csv", ["player_id", "season", "team_id", *counts], body)


def sales_rows(chance: random.Random, numbers: range, rows_in_a_day: int) -> Iterable[list[object]]:
    for number in numbers:
        day = datetime.date(2023, 1, 1) + datetime.timedelta(number // rows_in_a_day)
        customer = f"{chance.choice(WORDS)} {chance.randrange(2000)}"
        keys = [100_000 + number, day, customer, f"S{100 + chance.randrange(STORES)}", f"P{chance.randrange(PRODUCTS)}"]
        yield [*keys, 1 + chance.randrange(12), chance.randrange(900_000) / 100, chance.choice(["Online", "Shop"])]


def write_workbook(folder: Path, rows: int) -> None:
    """With shared strings, as Excel saves one."""
    with xlsxwriter.Workbook(folder / "Sales.xlsx", {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet("Sales")
        for at, row in enumerate([SALES_HEADER, *sales_rows(random.Random(0), range(rows), 500)]):
            sheet.write_row(at, 0, row)


def write_daily_files(folder: Path, days: int, rows: int = 1_000) -> None:
    chance = random.Random(0)
    for day in range(days):
        body = list(sales_rows(chance, range(day * rows, (day + 1) * rows), rows))
        write_csv(folder / f"sales_{body[0][1]}.csv", SALES_HEADER, body)


def write_wide_table(folder: Path, columns: int) -> None:
    chance = random.Random(0)
    header = ["sample", *(f"{chance.choice(WORDS)}_{column}" for column in range(1, columns))]
    body = ([f"S{row}", *(filler(chance, column) for column in range(1, columns))] for row in range(200))
    write_csv(folder / "Readings.csv", header, body)


def write_projects(folder: Path, count: int) -> None:
    for number in range(count):
        project = folder / f"{number:06}"
        project.mkdir()
        write_linked_tables(project, tables=4, columns=6, rows=100, seed=number)


def generated(scratch: Path, write: Callable[[Path, int], None], size: int) -> Path:
    """The folder that `write` fills, made anew only if this file has changed since."""
    name = f"{write.__name__.removeprefix('write_')}-{size}"
    folder, stamp = scratch / name, scratch / f"{name}.done"
    version = hashlib.sha256(Path(__file__).read_bytes()).hexdigest()
    if not (folder.is_dir() and stamp.exists() and stamp.read_text() == version):
        stamp.unlink(missing_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        write(folder, size)
        stamp.write_text(version)
    return folder
