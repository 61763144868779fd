"""One table, saved in many encodings, forms and spellings, gives the same values through predict and apply."""

import csv
import datetime
import io
import json
import random

import pytest

HEADER = ["Id", "Full name", "Day", "Amount"]
WESTERN = ["José Núñez", "Jürgen Weiß", "Hélène Côté", "Björn Köhler", "François Lefèvre", "Ann O'Neil", "Lee, Bo"]
NAMES = {
    **dict.fromkeys(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"], WESTERN),
    "cp1250": ["Paweł Wałęsa", "Łucja Żak", "Michał Dąbrowski", "Józef Woźniak"],
    "cp1251": ["Иван Петров", "Мария Соколова", "Ольга Иванова", "Сергей Попов"],
    "cp932": ["山田 太郎", "佐藤 はな", "鈴木 さくら", "田中 ケン"],
}
DAYS = ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d %b %Y"]
AMOUNTS = [
    lambda amount: f"{amount:.2f}",
    lambda amount: f"{amount:,.2f}",
    lambda amount: f"{amount:.2f}".replace(".", ","),
    lambda amount: f"{amount:,.2f}".translate(str.maketrans(",.", ".,")),
]


def delimited(**dialect):
    def lines(rows):
        text = io.StringIO()
        csv.writer(text, **dialect).writerows(rows)
        return text.getvalue().splitlines()

    return lines


def aligned(pad):
    def lines(rows):
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return ["  ".join(map(pad, row, widths)).rstrip() for row in rows]

    return lines


def markdown(rows):
    return ["| " + " | ".join(row) + " |" for row in [rows[0], ["---"] * len(HEADER), *rows[1:]]]


FORMS = {
    "comma": delimited(),
    "semicolon": delimited(delimiter=";"),
    "tab": delimited(delimiter="\t"),
    "bar": delimited(delimiter="|"),
    "all quoted": delimited(quoting=csv.QUOTE_ALL),
    "single quotes": delimited(quotechar="'", quoting=csv.QUOTE_ALL),
    "left aligned": aligned(str.ljust),
    "right aligned": aligned(str.rjust),
    "markdown": markdown,
}


def applied(autoprep, folder, content, *flags):
    """The source in the plan of a file, and the rows that apply makes of it."""
    project = folder / "project"
    project.mkdir()
    (project / "people.csv").write_bytes(content)
    autoprep("predict", project, "-o", folder / "plan.json", *flags)
    autoprep("apply", folder / "plan.json", project, "-o", folder / "out", "--raw")
    with (folder / "out" / "people.csv").open(encoding="utf-8", newline="") as written:
        return json.loads((folder / "plan.json").read_text())["tables"][0]["source"], list(csv.reader(written))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", NAMES)
def test_same_values(autoprep, tmp_path, encoding, form):
    dice = random.Random(f"{encoding} {form}")
    records = [
        (
            str(row + 1),
            name,
            datetime.date(2023, dice.randint(1, 12), dice.randint(13, 28)),
            dice.randrange(10**6) / 100,
        )
        for row, name in enumerate(NAMES[encoding] * 2)
    ]
    days, amounts, line_end = dice.choice(DAYS), dice.choice(AMOUNTS), dice.choice(["\n", "\r\n", "\r"])
    rows = [HEADER, *([key, name, day.strftime(days), amounts(amount)] for key, name, day, amount in records)]
    text = line_end.join(FORMS[form](rows)) + dice.choice(["", line_end])

    _, (header, *found) = applied(autoprep, tmp_path, text.encode(encoding))

    assert header == HEADER
    assert [(key, name, datetime.date.fromisoformat(day), float(sum_)) for key, name, day, sum_ in found] == records


@pytest.mark.parametrize(
    ("content", "flags", "field", "name"),
    [
        (b'Id,Name\n1,"Ann\n2,Bo\n', [], {"stray_quotes": True}, '"Ann'),
        (b'Id,Name\n1,"Ann"\n2,Bo\n', ["--quote", "none"], {"quote": "none"}, '"Ann"'),
        (b"Id,Name\n1,'Ann'\n2,Bo\n", ["--quote", "'"], {"quote": "single"}, "Ann"),
        (b"Id,Name\n1,Ren\xc3\n2,Zo\xc3\xab\n", [], {"replace_bad_bytes": True}, "Ren\ufffd"),
        (b"Id,Name\n1,Ren\xe9\n2,Zo\xc3\xab\n", [], {"fallback_encoding": "WINDOWS-1252"}, "René"),
    ],
)
def test_apply_repeats_the_decision(autoprep, tmp_path, content, flags, field, name):
    source, rows = applied(autoprep, tmp_path, content, *flags)
    assert field.items() <= source.items()
    assert not source.get("regular")
    assert rows[1] == ["1", name]
