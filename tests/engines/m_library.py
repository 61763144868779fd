"""Stand-ins for the parts of Power Query's library that pqtools lacks, as Microsoft documents them."""

import datetime
import io
import re
from decimal import Decimal
from pathlib import Path

from pqtools.builtins import BUILTINS
from pqtools.evaluate import _HANDLERS, EvalError, _eval, _eval_try, _semantic
from python_calamine import CalamineWorkbook, SheetVisibleEnum


def m_value(cell):
    """Power Query has a time or a duration as a moment from Excel's day 0 on."""
    day_zero = datetime.datetime(1899, 12, 31)
    if isinstance(cell, datetime.time):
        return datetime.datetime.combine(day_zero, cell)
    return day_zero + cell if isinstance(cell, datetime.timedelta) else None if cell == "" else cell


def m_table(names, rows):
    return [dict(zip(names, map(m_value, row), strict=True)) for row in rows]


def workbook(arguments, _):
    book = CalamineWorkbook.from_filelike(io.BytesIO(arguments[0]), load_tables=True)
    items = []
    for sheet in book.sheets_metadata:
        rows = book.get_sheet_by_name(sheet.name).to_python()
        data = m_table([f"Column{at + 1}" for at in range(len(rows[0]) if rows else 0)], rows)
        items.append((sheet.name, data, "Sheet", sheet.visible != SheetVisibleEnum.Visible))
    for table in map(book.get_table_by_name, book.table_names):
        items.append((table.name, m_table(table.columns, table.to_python()), "Table", False))
    return [
        {"Name": name, "Data": data, "Item": name, "Kind": kind, "Hidden": hidden} for name, data, kind, hidden in items
    ]


def folder_files(arguments, _):
    files = (path for path in Path(arguments[0]).rglob("*") if path.is_file())
    return [{"Content": path.read_bytes(), "Name": path.name, "Folder Path": f"{path.parent}/"} for path in files]


def number_text(arguments, _):
    """.NET's custom formats show 15 digits."""
    number, pattern, _culture = arguments
    assert re.fullmatch(r"0\.#+", pattern)
    return format(Decimal(f"{number or 0:.15g}"), "f")


def without_culture(function):
    return lambda arguments, context: function([each for each in arguments if each != "en-US"], context)


def with_keyed_rows(code):
    """pqtools can't pick a row by its key."""
    return re.sub(
        r'Source\{\[Item = (".*"), Kind = ("\w+")\]\}',
        r"Table.SelectRows(Source, each [Item] = \1 and [Kind] = \2){0}",
        code,
    )


def tried(node, scope, context):
    """Without `otherwise`, `try` gives a record."""
    protected, *handler = _semantic(node)
    if handler:
        return _eval_try(node, scope, context)
    try:
        return {"HasError": False, "Value": _eval(protected, scope, context)}
    except EvalError as error:
        return {"HasError": True, "Error": {"Message": str(error)}}


_HANDLERS["ErrorHandlingExpression"] = tried
BUILTINS |= {"Excel.Workbook": workbook, "Folder.Files": folder_files, "Number.ToText": number_text}
BUILTINS |= {
    "Text.ToBinary": lambda arguments, _: arguments[0].encode(),
    "Value.Add": lambda pair, _: pair[0] + pair[1],
}
BUILTINS |= {name: without_culture(BUILTINS[name]) for name in ("Number.From", "Table.TransformColumnTypes")}
