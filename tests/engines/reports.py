"""A project of workbooks and printed reports, which the exports for pandas and Power BI read themselves."""

import datetime

from workbooks import write_workbook

from engines.projects import pin, unpivot, write

TOWNS = ["Alder", "Béthune", "Cawdor", "Denholm", "Esk", "Fenwick"]
SALES = [["Town", "Day", "Units", "Takings"]] + [
    [town, f"{3 + at}/{13 + at}/2023", 5 + 7 * at, f"{1000 + 211.5 * at:,.2f}"] for at, town in enumerate(TOWNS)
]


def printed(rows):
    """With a title, a total and a note."""
    total = ["Total", "", sum(row[2] for row in rows[1:]), ""]
    return [["Sales by town"], [], *rows, total, [], ["Source: tills, 2023"]]


def stock(month):
    return [["Stock count"], [], ["Town", "Crates"], *([town, 10 * month + at] for at, town in enumerate(TOWNS))]


def reports(root, later=False):
    write(root / "Printed.csv", printed(SALES), encoding="cp1252")
    write(root / "Titled.csv", [["Seats, by town"], [], ["Town", "Seats"], *zip(TOWNS, range(3, 9), strict=True)])
    write(
        root / "Western.csv",
        [["Ville", "Département"], *([town, "Pas-de-Calais côté mer"] for town in TOWNS)],
        encoding="cp1252",
    )
    first = datetime.datetime(2024, 2, 28)
    shops = [
        [town, 501 + at, first + datetime.timedelta(days=at), datetime.time(8, at), 0.1 * 3 * (at + 1), at % 2 == 0]
        for at, town in enumerate(TOWNS)
    ]
    rents = [[None, town, 100 + at, 200 + at, 7 * at, 9 * at] for at, town in enumerate(TOWNS)]
    write_workbook(
        root / "Book.xlsx",
        {
            "Shops": [["Shops of the chain"], [], ["Town", "Postcode", "Opened", "Opens", "Share", "Owned"], *shops],
            "Rents": [[None, None, "Rent", None, "Rates", None], [None, "Town", "Low", "High", "Low", "High"], *rents],
            "Lists": [
                ["A remark"],
                [None, "Card", "Holder"],
                *([None, str(10**16 + at), town] for at, town in enumerate(TOWNS)),
            ],
            "Plan": [["Town", 2023, 2024], *([town, 4 + at, 9 + at] for at, town in enumerate(TOWNS))],
        },
        formats={"Shops": {"B4:B9": "00000", "C4:C9": "dd/mm/yyyy"}},
        tables={"Lists": ("Cards", "B2:C8")},
    )
    months = range(1, 5 if later else 4)
    for month in months:
        write_workbook(root / "stock" / f"Stock {month}.xlsx", {"Count": stock(month)})
    write_workbook(
        root / "Losses.xlsx",
        {f"Week {month}": [["Town", "Lost", "Why"], ["Esk", month, "wet"], ["Alder", 9, "old"]] for month in months},
    )
    if not later:
        alone = dict.fromkeys(["Printed", "Titled", "Western", "Shops", "Rents", "Cards"], [])
        pin(
            root,
            alone | {"Plan": [unpivot("Year", "Goal", all_but=["Town"])]},
            [(("Printed", "Town"), ("Shops", "Town"))],
            finds_headers=True,
        )
