"""Small projects that are hard for generated code. Their steps and joins are pinned, so no model has a say."""

import csv
import gzip
import json

# Each means something to SQL, psql, Jinja, YAML, Python, M, TMDL, Mermaid or HTML.
HOSTILE = [
    'it\'s "x"; DROP TABLE t; --',
    "\\! echo :LASTOID `id` :'home' \\",
    "{{ 7 * 7 }} {% raw %} {# c #} {x}",
    '#(lf) #"a" [b] ``` /* $$ */',
    "</script> %%{init} %s a.b=c",
    "select",
    "名前 Ünï ß",
    "xmin",
]
LONG = "How satisfied were you with the service at the front desk of the branch in "


def write(path, rows, delimiter=",", encoding="utf-8", line_end="\r\n"):
    path.parent.mkdir(parents=True, exist_ok=True)
    with (gzip.open if path.suffix == ".gz" else open)(path, "wt", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter, lineterminator=line_end).writerows(rows)


def pin(root, steps, joins=(), appends=None, finds_headers=False):
    def end(table, *columns):
        return {"table": table, "columns": columns}

    hints = {
        "format": "autoprep-hints",
        "version": 1,
        "tables": {name: {"pin": pinned} if pinned else {"leave_alone": True} for name, pinned in steps.items()},
        "files": {
            path.relative_to(root).as_posix(): {"header_row": 1} for path in root.rglob("*.csv*") if not finds_headers
        },
        "joins": {"pin": [{"from": end(*referring), "to": end(*key)} for referring, key in joins]},
    }
    if appends:
        hints["appends"] = {"pin": [{"name": name, "tables": parts} for name, parts in appends.items()]}
    (root / "autoprep.json").write_text(json.dumps(hints))


def unpivot(name, value, **columns):
    return {"op": "unpivot", "name_column": name, "value_column": value, **columns}


def pivot(name, value):
    return {"op": "pivot", "name_column": name, "value_column": value}


def derive(column, expression):
    return {"op": "derive", "column": column, "expression": expression}


def split(source, delimiter, index):
    return {"op": "split", "input": source, "delimiter": delimiter, "index": index}


def substring(source, start, **length):
    return {"op": "substring", "input": source, "start": start, **length}


def concatenate(*parts):
    return {"op": "concatenate", "parts": [{"text": part} if isinstance(part, str) else part for part in parts]}


def hostile(root):
    keys, wide, long, turned = 'it\'s "a" {{ key }} [1]*', "select", "名前 #(cr) \\! $$", LONG + "town"
    texts = [*HOSTILE, "two\nlines", "two\r\nlines", "tab\there", " padded ", "=1+1", "\\."]
    write(root / f"{keys}.csv", [HOSTILE, *([f"{text}{i}" for i in range(len(HOSTILE))] for text in texts)], "|")
    header = [HOSTILE[2], *HOSTILE[3:], LONG + "May", LONG + "June"]
    write(root / f"{wide}.csv", [header, *([f"{text}2", *range(i, i + 7)] for i, text in enumerate(texts))])
    cells = [[f"{text}0", label, f"{label}{i}"] for i, text in enumerate(texts[:3]) for label in [*HOSTILE[2:], LONG]]
    write(root / "a=b" / f"{long}.csv", [["first_row", HOSTILE[0], HOSTILE[1]], *cells[:-1]])
    write(root / f"{turned}.csv", [["header", *HOSTILE[:3], LONG], *([x, *texts[:4]] for x in [*HOSTILE, LONG])])
    codes = [["Row", "Zip", "zip", " Serial "], ["a", "00501", "x", "1" * 30], ["b", "00544", "  ", "2" * 30]]
    write(root / "codes.csv", codes, encoding="utf-8-sig")
    write(root / "spaced.csv", [["Net  sales", "Unit\nprice"], ["1.50", "2"], ["6e-05", "3"]])
    glued = concatenate({"column": HOSTILE[0]}, HOSTILE[2] + "\n", split({"column": HOSTILE[1]}, "\\", 1))
    steps = {
        keys: [derive("SELECT", glued)],
        wide: [unpivot(HOSTILE[0], HOSTILE[1], all_but=[HOSTILE[2]])],
        long: [pivot(HOSTILE[0], HOSTILE[1])],
        turned: [{"op": "transpose"}],
        "codes": [],
        "spaced": [],
    }
    pin(root, steps, [((wide, HOSTILE[2]), (keys, HOSTILE[2])), ((long, "first_row"), (keys, HOSTILE[0]))])


def spellings(root):
    """Local values, keys that match only leniently, every form of expression, and files that no engine reads."""
    orders = [
        ["Day", "At", "Short", "Clock", "Price", "Share", "Paid", "Note", "Count"],
        ["03/04/2023", "4/3/2023 2:05 PM", "5-Jan-49", "9:05 AM", "$1,234.50", "12.5%", "TRUE", "N/A", "1"],
        ["25/12/2023", "12/25/2023 12:00 AM", "15-Oct-71", "12:30 PM", "($5.00)", "100%", "False", " kept ", "-"],
        [" 1/2/2024", "1/2/2024 12:59 PM", "1-Mar-00", "11:59 PM", "$ -", "-5%", "n/a", "NULL", "NA"],
        ["n/a", "", "-", "", "-$12,345,678,901,234,567.89", ".5%", "true", "None", "4"],
    ]
    write(root / "Orders.csv", orders)
    euros = [["Ort", "Betrag", "Tag"], ["Köln", "1.234,50 €", "31.01.2023"], ["Bonn", "7,5- €", "01.02.2023"]]
    write(root / "Euros.csv", [*euros, ["Ulm", "1\u00a0000 €", "02.02.2023"]], ";")
    write(root / "Words.csv", [["When", "What"], ["3 de abril de 2023", "a"], ["Monday, May 1, 2023", "b"]])
    write(root / "Legacy.csv", [["Ville", "Été"], ["Orléans", "1"], ["NULL", "N/A"]], encoding="utf-16")
    write(root / "Packed.csv.gz", [["Part", "Size"], ["bolt", "3"], ["nut", "4"]], "\t", line_end="\n")
    write(root / "Twice.csv", [["Item", "A", "B"], ["size", "1", "2"], ["Size", "3", "4"], ["", "5", "x"]])
    write(root / "Mixed.csv", [["Shop", "Fact", "Is"], *MIXED_FACTS])
    places = [
        ["Name", "Zip", "Opened"],
        ["Straße", "501", "2023-04-03"],
        ["Émile", "1.5", "2023-04-04"],
        ["Quay", "0", "2023-04-05"],
    ]
    write(root / "Places.csv", places)
    visits = [
        ["Place", "Zip", "Seen", "Code"],
        ["STRASSE", "00501", "2023-04-03 00:00:00", "a--b---c"],
        ["émile\u00a0", "1.50", "2023-04-04 00:00:00.000", " Ñandú "],
        [" quay", "-0.0", "2023-04-05 10:00:00", "x"],
        ["Quay", "5010", "", "--y"],
        ["nowhere", "", "2023-04-03 00:00:00", ""],
    ]
    write(root / "Visits.csv", visits)
    code = {"column": "Code"}
    cuts = [split(code, "--", i) for i in (0, 2, -1, -3)] + [substring(code, 2), substring(code, -3, length=2)]
    cuts += [substring(concatenate(code, "", "!"), 0, length=4), substring({"text": "fixed"}, 1)]
    steps = {name: [] for name in ("Orders", "Euros", "Words", "Legacy", "Packed", "Places")}
    steps |= {"Twice": [{"op": "transpose"}], "Mixed": [pivot("Fact", "Is")]}
    steps |= {"Visits": [derive(f"Cut{i}", cut) for i, cut in enumerate(cuts)]}
    pairs = [(["Place"], ["Name"]), (["Zip"], ["Zip"]), (["Seen"], ["Opened"]), (["Place", "Zip"], ["Name", "Zip"])]
    pin(root, steps, [(("Visits", *referring), ("Places", *key)) for referring, key in pairs])


MIXED_FACTS = [
    ["b", "Rent", "1,200"],
    ["b", "Net  area", "big"],
    ["", "Rent", "900"],
    ["a", "Since", "13/01/2020"],
    ["a", "Rent", ""],
    ["a", "Rent", "2,500"],
    ["c", "Since", ""],
]


def periods(root, later=False):
    """Cross-tabs; `later` adds a period to each, and not always at the end."""

    def write_with(name, rows, position, cells, **options):
        grown = [[*row[:position], cell, *row[position:]] for row, cell in zip(rows, cells, strict=True)]
        write(root / name, grown if later else rows, **options)

    sales = [["Shop", "2022", "2023", "Boss"], ["Quay", "1,200", "5", "Ann"], ["Mill", "n/a", "7.50", "Bo"]]
    write_with("Sales.csv", sales, 3, ["2024", "3,400.10", "-"])
    stock = [["Shop", "31/01/2024", "29/02/2024"], ["Quay", "1", "2"], ["Mill", "3", "4"]]
    write_with("Stock.csv", stock, 1, ["31/03/2024", "5", "n/a"], delimiter=";")
    rates = [["Year", "Y2022", "Y2023"], ["Tax", "low", "high"], ["Trend", "up", ""]]
    write_with("Rates.csv", rates, 3, ["Y2024", "mid", "down"])
    staff = [["Shop", "Q1", "Q2"], ["Quay", "1", "2"], ["Mill", "3", "4"]]
    write_with("Staff.csv", staff, 3, ["Q3", "5", ""], encoding="utf-16")
    write(root / "Years.csv", [["Year", "Term"], *([year, f"T{year}"] for year in range(2022, 2025))])
    steps = {
        "Sales": [unpivot("Year", "Sold", all_but=["Shop", "Boss"])],
        "Stock": [unpivot("Day", "Held", all_but=["Shop"])],
        "Staff": [unpivot("Quarter", "People", all_but=["Shop"])],
        "Rates": [{"op": "transpose"}, derive("Number", substring({"column": "Year"}, 1))],
        "Years": [],
    }
    pin(root, steps, [(("Sales", "Year"), ("Years", "Year")), (("Rates", "Number"), ("Years", "Year"))])


def shapes(root):
    """Each step beyond the paper's, under names and with cells that need quoting."""
    a, b, c, d = HOSTILE[:4]
    labels = [[a, b, "Item", "Price"], [c, "x", "Nut", "1,200.50"], ["", "", "Bolt", ""], ["", "y", "Nut", "3"]]
    write(root / "Labels.csv", [*labels, [d, "", "Rope", "4"], ["", "z", "Saw", "5"]])
    nested = [
        [c, "", ""],
        [f" {d} ", "", ""],
        ["Nut", "1", "2"],
        ["Bolt", "", "4"],
        ["Mill", "", ""],
        ["Nut", "5", "6"],
    ]
    write(root / "Nested.csv", [[a, "2023", "2024"], *nested, ["South", "", ""], ["Quay", "", ""], ["Saw", "7", ""]])
    diary = [["Rent", "", ""], ["13/01/2024", "Quay", "5"], ["Fuel", "", ""], ["14/01/2024", "Mill", "6"]]
    write(root / "Diary.csv", [["Day", "Shop", "Paid"], *diary, ["15/01/2024", "Quay", "7"]])
    ledger = [["Rent", "", ""], ["", "Quay", "5"], ["", "Mill", "6"], ["Fuel", "", ""], ["", "Quay", "7"]]
    write(root / "Ledger.csv", [["Account", "Shop", "Paid"], *ledger])
    moved = [f"{month} {measure}" for month in ("Jan", "Feb") for measure in (c, "Note")] + [f"Mar {c}"]
    groups = [["Quay", "1,200", "up", "", "", "3", "1203"], ["Mill", "", "flat", "4.5", b, "", "4.5"]]
    write(root / "Groups.csv", [["Shop", *moved, "All"], *groups])
    write(root / "Totals.csv", [["Shop", "Jan", "Feb", "Total"], ["Quay", "1", "2", "3"], ["Mill", "4", "", "4"]])
    lists = [["k1", f"Nut| {c} ||Saw", "9.5"], ["k2", "", "1"], ["k3", " | ", "2"], ["k4", "Nut", "3"]]
    write(root / "Lists.csv", [["Key", a, "Size"], *lists])
    write(root / "Linked.csv", [["Key", "Tools", "Pay"], ["k1", "['Nut', 'Saw']", "9.5"], ["k2", "[]", "1"]])
    write(root / "Tools.csv", [["Tool", "Weight"], ["Nut", "1"], ["Saw", "7"]])
    parts = [["Jan", c], ["Jan", "Note"], ["Feb", c], ["Feb", "Note"], ["Mar", c]]
    grouped = {"columns": moved, "drop": ["All"], "name_columns": [d], "value_columns": [c, "Note"], "parts": parts}
    link = {"delimiter": ",", "strip": "[]'", "into": b, "key": ["Key"], "name_column": "Tool"}
    steps = {
        "Labels": [{"op": "fill_down", "columns": [a, b]}],
        "Nested": [
            {"op": "subtitles", "columns": [a], "outer_columns": [b], "name_column": "Shop"},
            unpivot("Year", "Sold", columns=["2023", "2024"]),
        ],
        "Diary": [{"op": "subtitles", "columns": ["Day"], "name_column": "Account"}],
        "Ledger": [{"op": "subtitles", "columns": ["Account"], "drop": ["Account"], "name_column": "Account"}],
        "Groups": [{"op": "unpivot_groups", **grouped}],
        "Totals": [unpivot("Month", "Sold", all_but=["Shop"], drop=["Total"])],
        "Lists": [{"op": "split_rows", "columns": [a], "delimiter": "|", "name_column": "Tool"}],
        "Linked": [{"op": "split_rows", "columns": ["Tools"], **link}],
        "Tools": [],
    }
    pin(root, steps, [(("Lists", "Tool"), ("Tools", "Tool")), ((b, "Tool"), ("Tools", "Tool"))])


def parts(root, later=False):
    """Appends of files, of folders and of cross-tabs; `later` adds a part to each."""
    sales = [["Quay", "13/01/2024", "1,200.50"], ["Mill", "14/01/2024", "n/a"], ["Moor", "15/01/2024", "7"]]
    write(root / "sales_2024_01.csv", [["Shop", "Day", "Sold"], *sales])
    write(root / "sales_2024_02.csv", [["Sold", "Shop", "Day"], ["2,000", "Quay", "13/02/2024"]])
    write(root / "sales_targets.csv", [["Shop", "Goal"], ["Quay", "5"], ["Mill", "6"]])
    for place in ["north", "it's south", *["west"] * later]:
        write(root / "stock" / place / "count.csv", [["Item", "Units"], ["Nut", len(place)], ["Saw", "2"]])
    for year in range(2022, 2024 + later):
        write(root / f"plan {year}.csv", [["Shop", "Jan", "Feb"], ["Quay", year, "2"], ["Mill", "", "4"]])
        write(root / f"staff {year}.csv", [["Shop", "Name"], ["Quay", "Ann"], ["", "Bo"], ["Mill", f"Cy {year}"]])
    write(root / "Shops.csv", [["Shop", "Floors"], ["Quay", "1"], ["Mill", "2"]])
    if later:
        write(root / "sales_2024_03.csv", [["Day", "Shop", "Sold"], ["01/03/2024", "Mill", "3,000.25"]])
        return
    appends = {
        "Sales": ["sales_2024_01", "sales_2024_02"],
        "Stock": ["north_count", "it's south_count"],
        "Plan": ["plan 2022", "plan 2023"],
        "Staff": ["staff 2022", "staff 2023"],
    }
    steps = {name: [] for name in ("Sales", "Stock", "Shops", "sales_targets")}
    steps |= {"Plan": [unpivot("Month", "Sold", all_but=["Shop"])], "Staff": [{"op": "fill_down", "columns": ["Shop"]}]}
    pin(root, steps, [((name, "Shop"), ("Shops", "Shop")) for name in ("Sales", "Plan")], appends)
