"""Functions that find a table among the rows of a sheet or a text file, for pandas."""

import csv
import datetime as dt
import gzip
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

from pandas import DataFrame

from cells import WHITE_SPACE, part_labels, unique_names, within
from pandas_tables import combined

TOTAL_LABELS: set[str] = set()  # A script gets them from words/totals.txt.


Rows = list[list[str]]


def tidied(text: str) -> str:
    return re.sub(f"[{WHITE_SPACE}]+", " ", text).strip(" ")


def filled_rows(rows: Rows) -> Rows:
    """Of one width, and with blank cells empty."""
    width = max(map(len, rows), default=0)
    cleared = ([text if text.strip(WHITE_SPACE) else "" for text in row] for row in rows)
    return [row + [""] * (width - len(row)) for row in cleared if any(row)]


def text_rows(path: str, delimiter: str, encoding: str) -> Rows:
    """A file in a code page may come as UTF-8 one day."""
    data = Path(path).read_bytes()
    data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    try:
        text = data.decode(encoding if "16" in encoding else "utf-8")
    except UnicodeDecodeError:
        text = data.decode(encoding)
    csv.field_size_limit(2**31 - 1)
    return filled_rows(list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""), delimiter=delimiter)))


def moment_text(serial: float, code: str, day_zero: dt.datetime) -> str | None:
    """A day, a time, both or a duration, as the cell's format says; None if it shows a number."""
    letters = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]', "", code.lower())
    is_number = re.search("[#?]|general|standard", letters) or "0" in letters.replace("s.0", "s").rstrip("0")
    if is_number or not re.search("[ymdhs]", letters) or not 0 <= serial < 2_958_466:
        return None
    seconds, thousandths = divmod(int(serial * 86_400_000 + 0.5), 1000)
    days, shows_time = seconds // 86_400, re.search("[hs]", letters)
    is_span = "[" in letters or (days == 0 and shows_time and not re.search("[yd]", letters))
    hours = seconds // 3600 if is_span else seconds // 3600 % 24
    time = f"{hours:02}:{seconds // 60 % 60:02}:{seconds % 60:02}.{thousandths:03}".removesuffix(".000")
    if is_span:
        return time
    # Excel counts a 29 February 1900 that never was.
    day = (day_zero + dt.timedelta(days + (days < 60 and day_zero.year == 1899))).date()
    return f"{day} {time}" if shows_time or time != "00:00:00" else str(day)


def number_text(value: float, code: str) -> str:
    """With the 15 digits that Excel shows, and the zeros of a format such as 00000-0000."""
    number = Decimal(value if isinstance(value, int) else f"{value:.15g}" if abs(value) < 1e15 else repr(value))
    text = format(number, "e" if isinstance(value, float) and value and not 1e-12 <= abs(value) < 1e21 else "f")
    if not (text.isdigit() and re.fullmatch("00[0 -]*", code) and code.endswith("0")):
        return "0" if text == "-0" else text
    digits = list(text.zfill(code.count("0")))
    masked = [digits.pop() if place == "0" else place for place in reversed(code)]
    return "".join(digits + masked[::-1])


def cell_text(cell: Any, day_zero: dt.datetime) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return re.sub("_x(00[0-9A-Fa-f]{2})_", lambda escape: chr(int(escape[1], 16)), value or "")
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    code = cell.number_format.split(";")[0]
    return moment_text(value, code, day_zero) or number_text(value, re.sub(r'["\\]|\[[^]]*\]', "", code).strip())


def open_workbook(path: str, read_only: bool = True) -> Any:
    import openpyxl

    content = io.BytesIO(Path(path).read_bytes())
    archive = zipfile.ZipFile(content)
    if any("\\" in name for name in archive.namelist()):  # As some programs write them.
        with zipfile.ZipFile(content := io.BytesIO(), "w") as mended:
            for name in archive.namelist():
                mended.writestr(name.replace("\\", "/"), archive.read(name))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and values that are not used.
        book = openpyxl.load_workbook(content, read_only=read_only, data_only=True)
    book._date_formats.clear()  # Or it would round times in its own way, and lose days past 9999.
    return book


def sheet_rows(path: str, name: str) -> Rows:
    """A cell that is merged down counts in each row that has values."""
    from openpyxl.utils import range_boundaries

    book = open_workbook(path)
    book[name].reset_dimensions()  # Some programs save wrong ones.
    rows = [[cell_text(cell, book.epoch) for cell in row] for row in book[name].iter_rows()]
    for place in re.findall(rb'mergeCell ref="([^"]+)"', book[name]._get_source().read()):
        left, top, _, bottom = range_boundaries(place.decode())
        for row in filter(any, rows[top:bottom]):
            row.extend([""] * (left - len(row)))
            row[left - 1] = "".join(rows[top - 1][left - 1 : left])
    return filled_rows(rows)


def defined_table_rows(path: str, sheet: str, name: str) -> Rows:
    from openpyxl.utils import range_boundaries

    table = {each.displayName: each for each in open_workbook(path, read_only=False)[sheet].tables.values()}[name]
    left, top, right, bottom = range_boundaries(table.ref)
    book = open_workbook(path)
    cells = book[sheet].iter_rows(top, bottom - (table.totalsRowCount or 0), left, right)
    header = [] if table.headerRowCount else [table.column_names]
    return filled_rows(header + [[cell_text(cell, book.epoch) for cell in row] for row in cells])


def read_sheets(
    path: str, pattern: str, label: str, numbered: bool, read_part: Callable[[str], DataFrame]
) -> DataFrame:
    """All the visible sheets that fit the pattern."""
    names = ["/" + sheet.title for sheet in open_workbook(path).worksheets if sheet.sheet_state == "visible"]
    return combined(
        [(text, within(name[1:], read_part, name[1:])) for name, text in part_labels(names, pattern, numbered).items()],
        label,
    )


def from_header(rows: Rows, labels: list[str]) -> Rows:
    """Without the titles above the row that holds most of the labels, and their repeats on later pages."""
    found = [len(set(labels) & set(map(tidied, row))) for row in rows[:100]]
    if max(found, default=0) * 2 <= len(labels):
        raise ValueError(f"no row is a header with {labels}")
    start = found.index(max(found))
    titles = rows[:start] if rows[start:].count(rows[start]) > 1 else []
    return [row for row in rows[start:] if row not in titles or row == rows[start]]


def letters_of(text: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", text.casefold())))


def without_notes(rows: Rows, first_letters: str, planned: int) -> Rows:
    """Up to ten more than were planned, if each is one cell."""
    for at in range(max(1, len(rows) - planned - 10), len(rows)):
        filled = [list(filter(None, row)) for row in rows[at:]]
        if letters_of(filled[0][0]).startswith(first_letters) and (
            len(filled) <= planned or max(map(len, filled)) == 1
        ):
            return rows[:at]
    raise ValueError(f'no note below the table starts with the letters "{first_letters}"')


def is_sum(cells: list[str]) -> bool:
    """Of the cells above the last. Their bare digits will do where all have the same number of decimals."""
    for noise in ("", "[^-0-9]"):
        texts = [re.sub(noise, "", text) for text in cells]
        *parts, total = (float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else 0 for text in texts)
        if total and abs(sum(parts) - total) <= abs(total) / 1000:
            return True
    return False


def without_total(rows: Rows, header_rows: int) -> Rows:
    """The last rows go if they are labelled as totals, or else a last one that is no record and adds up the rest."""
    end = len(rows)
    while end > header_rows and TOTAL_LABELS & {
        text.strip(WHITE_SPACE + ":*-=.()").lower() for text in rows[end - 1][:6]
    }:
        end -= 1
    columns = [list(cells) for cells in zip(*rows[header_rows:], strict=True) if any(cells)]
    may_be_total = not columns[0][-1] or TOTAL_LABELS & set(re.split("[ :]", " ".join(rows[-1]).lower()))
    if end == len(rows) and not (may_be_total and any(map(is_sum, columns))):
        raise ValueError(f"the last row is not the planned total: {rows[-1]}")
    return rows[: min(end, len(rows) - 1)]


def with_header(rows: Rows, header_rows: int = 1, names: list[str] | None = None) -> DataFrame:
    """Without blank columns and repeats of the header. Given names have to hold their header's labels."""
    used = [at for at, cells in enumerate(zip(*rows, strict=True)) if any(cells)]
    rows = [[row[at] for at in used] for row in rows]
    header = rows[:header_rows]
    if names is None:
        names = unique_names(list(header[0]))
    elif len(names) != len(used) or any(
        tidied(text) not in name + "-" for row in header for text, name in zip(row, names, strict=True)
    ):
        raise ValueError(f"the header has gained, lost or renamed a column. Predict and export again. It had {names}")
    body = [[text or None for text in row] for row in rows[header_rows:] if len(used) == 1 or row not in header]
    return DataFrame(body, columns=names, dtype="string")
