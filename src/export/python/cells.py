"""Functions on one cell or header, which the scripts for pandas and for Spark share.

A script gets those of the definitions that it uses. Each may use the ones above it.
"""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from pandas import DataFrame

MISSING_SPELLINGS: set[str] = set()  # A script gets them from words/missing.txt.


WHITE_SPACE = " \t\n\v\f\r\u00a0\u3000"


WRITTEN_NUMBER = re.compile(
    r"(?P<before>[-+( ]*)(?=\.?\d)"
    r"(?P<whole>[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+|(?:'\d{3})+)|[1-9]\d?(?:,\d\d)+,\d{3}|\d*)"
    r"(?:\.(?P<fraction>\d+))?(?P<exponent>[eE][-+]?\d{1,3})?(?P<after>[-)% ]*)",
    re.ASCII,
)


SIGNS = {"", "-", "+", "()", "%", "-%", "+%", "(%)", "()%"}


def folded(text: str) -> str:
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", text).casefold())


def unique_names(header: list[str | None]) -> list[str]:
    """A blank header cell gives Column<position>, and a repeat gets a suffix."""
    names: dict[str, str] = {}
    for position, text in enumerate(header, 1):
        stem = re.sub(f"[{WHITE_SPACE}]+", " ", text or "").strip(" ") or f"Column{position}"
        name, repeat = stem, 1
        while folded(name) in names:
            repeat += 1
            name = f"{stem}_{repeat}"
        names[folded(name)] = name
    return list(names.values())


def unless_missing(text: str, *spellings: str) -> str | None:
    return None if text.strip(WHITE_SPACE) in spellings else text


def present(text: str) -> str | None:
    """Trimmed; None for any usual spelling of a missing value."""
    text = text.strip(WHITE_SPACE)
    return text if text and text.lower() not in MISSING_SPELLINGS else None


def misfit(text: str, kind: str) -> str:
    """Words stay as they are. Other values might be ones that autoprep reads, so they stop the script."""
    if re.search(r"[0-9]|^[^A-Za-z]*-[^A-Za-z]*$", text):
        raise ValueError(
            f'"{text}" is no {kind} as the plan spells them. Mend it or the column in the plan, and export again.'
        )
    return text


def plain_number(text: str, decimal_mark: str, currency: str) -> str | None:
    """($1,234.50) as -1234.50, with every digit."""
    written = present(text)
    if written is None or re.fullmatch(r"-?[0-9]+" + (r"(\.[0-9]+)?" if decimal_mark == "." else ""), written):
        return written
    marks = str.maketrans("’\u2212\u00a0\u2009\u202f", ",-   ")
    if decimal_mark == ",":
        marks |= str.maketrans(",.", ".,")
    written = written.replace(currency, "").translate(marks)
    if written.strip() == "-":  # How accountants write zero.
        return "0"
    number = WRITTEN_NUMBER.fullmatch(written)
    is_phone_number = re.fullmatch(r"\+[0-9 ']{7,}", written)
    if (
        number is None
        or is_phone_number
        or (signs := (number["before"] + number["after"]).replace(" ", "")) not in SIGNS
    ):
        return misfit(text, "number")
    whole, fraction = "000" + re.sub(r"\D", "", number["whole"]), number["fraction"] or ""
    if "%" in signs:
        whole, fraction = whole[:-2], whole[-2:] + fraction
    sign = "-" if "-" in signs or "(" in signs else ""
    return sign + (whole.lstrip("0") or "0") + (fraction and "." + fraction) + (number["exponent"] or "")


def plain_integer(text: str, decimal_mark: str, currency: str) -> str | None:
    """A fraction stays only if it is plain, since autoprep would not respell it here."""
    number = plain_number(text, decimal_mark, currency)
    return misfit(text, "whole number") if number != text and re.search("[0-9][.eE]", number or "") else number


def plain_boolean(text: str) -> str | None:
    written = present(text)
    return written and (written.lower() if written.lower() in ("true", "false") else text)


def plain_moment(text: str, pattern: str, kind: str, plain_shape: str, part: slice) -> str | None:
    """A part of 2023-04-03 14:05:00. A year of two digits is one of 1950 to 2049."""
    written = present(text)
    if written is None or re.fullmatch(plain_shape, written, re.ASCII):
        return written
    fields = {"%Y%m%d": r"\d{8}", "%Y": r"\d{4}", "%b": "[a-z]{3}", "%p": "[ap]m"} | dict.fromkeys(
        ["%y", "%M", "%S"], r"\d\d"
    )
    shape = re.sub("%Y%m%d|%.", lambda field: fields.get(field[0], r"\d\d?"), re.escape(pattern))
    if not re.fullmatch(shape, written, re.ASCII | re.IGNORECASE):
        return misfit(text, kind)
    moment = dt.datetime.strptime(written, pattern)
    if "%y" in pattern and moment.year >= 2050:
        moment = moment.replace(year=moment.year - 100)
    return moment.isoformat(" ")[part]


def plain_datetime(text: str, pattern: str) -> str | None:
    shape = r"\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d+)?)?"
    return plain_moment(text, pattern, "date and time", shape, slice(19 if "%M" in pattern else 10))


def plain_date(text: str, pattern: str) -> str | None:
    return plain_moment(text, pattern, "date", r"\d{4}-\d\d-\d\d", slice(10))


def plain_time(text: str, pattern: str) -> str | None:
    return plain_moment(text, pattern, "time", r"\d\d:\d\d:\d\d(\.\d+)?", slice(11, 19))


def join_key(text: str) -> str | None:
    """Equal for keys that differ only in case, outer white space, or how a number or date is spelled."""
    text = text.strip(WHITE_SPACE)
    if re.fullmatch(r"-?\d+((\.\d+)?([eE][-+]\d{1,3})?|\.\d+[eE]\d{1,3})", text, re.ASCII):
        text = format(Decimal(text) or Decimal(0), "f")
    elif re.fullmatch(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(\.\d+)?Z?", text, re.ASCII):
        text = text.replace("T", " ").removesuffix("Z")
    else:
        return folded(text) or None
    return (text.rstrip("0").rstrip(".") if "." in text else text).removesuffix(" 00:00:00")


def list_items(text: str | None, delimiter: str, marks: str) -> list[str | None]:
    """One None for a list without items, so that its row stays."""
    items = (each.strip(WHITE_SPACE + marks) for each in (text or "").split(delimiter))
    return [item for item in items if item] or [None]


def part_labels(paths: list[str], pattern: str, numbered: bool) -> dict[str, str]:
    """What the pattern's * stands for in each path that fits it."""
    before, after = map(re.escape, pattern.split("*"))
    star = "[0-9](?:[-_. 0-9]*[0-9])?" if numbered else "[^/.~][^/]*"
    found = {path: re.search(f"/{before}({star}){after}$", path.replace("\\", "/")) for path in paths}
    if not any(found.values()):
        raise FileNotFoundError(f"no file or sheet is called {pattern}")
    return {path: re.sub("[^0-9]", "-", each[1]) if numbered else each[1] for path, each in found.items() if each}


def within(place: str, build: Callable[..., DataFrame], *arguments: object) -> DataFrame:
    """Says where an error arose."""
    try:
        return build(*arguments)
    except (KeyError, ValueError) as error:
        raise ValueError(f"{place}: {error}") from error


def require_columns(table: DataFrame, names: list[str]) -> DataFrame:
    if lost := set(names) - set(table.columns):
        raise ValueError(f"the table no longer has the columns {sorted(lost)}")
    return table


def refuse_new_columns(table: DataFrame, planned: int) -> DataFrame:
    if len(table.columns) > planned:
        raise ValueError(f"one of the columns {list(table.columns)} is new. Predict and export again.")
    return table


def all_but(table: DataFrame, names: list[str]) -> list[str]:
    require_columns(table, names)
    return [name for name in table.columns if name not in names]


class Join(NamedTuple):
    table: str
    columns: list[str]
    key_table: str
    key_columns: list[str]
    lenient: bool = False  # Compare by join_key() rather than as text.
