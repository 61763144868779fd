"""Workbooks as openpyxl saves them."""

import openpyxl
from openpyxl.worksheet.table import Table


def write_workbook(path, sheets, formats=None, tables=None):
    """`formats` gives a sheet's cells their number formats, and `tables` its defined table's name and range."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for place, code in (formats or {}).get(name, {}).items():
            for (cell,) in sheet[place]:
                cell.number_format = code
        if name in (tables or {}):
            sheet.add_table(Table(displayName=tables[name][0], ref=tables[name][1]))
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)
