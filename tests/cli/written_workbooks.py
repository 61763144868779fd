"""Writes .xls and .ods workbooks record by record, so that a test can have any form that a program writes."""

import struct
import zipfile

END = 0xFFFFFFFE
NONE = 0xFFFFFFFF


def record(kind, layout="", *fields, tail=b""):
    body = struct.pack("<" + layout, *fields) + tail
    return struct.pack("<HH", kind, len(body)) + body


def wide(text, length="H"):
    units = text.encode("utf-16-le")
    return struct.pack(f"<{length}B", len(units) // 2, 1) + units


def label(row, column, text):
    return record(0x204, "3H", row, column, 0, tail=wide(text))


def number(row, column, value, style=0):
    return record(0x203, "3Hd", row, column, style, value)


def formula(row, column, result):
    return record(0x06, "3H8s8x", row, column, 0, result)


def substream(kind, content, version=0x600):
    return record(0x809, "2H12x", version, kind) + content + record(0x0A)


def xls_stream(sheets, shared=b"", version=0x600):
    """`sheets` gives each name's records. A name that starts with a point is hidden."""

    def head(start):
        entries = b""
        for name, cells in sheets.items():
            text = wide(name, "B") if version == 0x600 else bytes([len(name)]) + name.encode()
            entries += record(0x85, "IBB", start, name.startswith("."), 0, tail=text)
            start += len(substream(16, cells))
        return substream(5, shared + entries, version)

    return head(len(head(0))) + b"".join(substream(16, cells, version) for cells in sheets.values())


def compound_file(stream, name="Workbook"):
    """Sector 0 is the table of sectors, 1 the directory and 2 the table of small sectors; the stream follows."""

    def table(numbers):
        return struct.pack(f"<{len(numbers)}I", *numbers).ljust(512, b"\xff")

    def entry(title, kind, child, first, size):
        fields = (2 * len(title) + 2, kind, NONE, NONE, child, first, size)
        return struct.pack("<64sHBx3I36xIQ", title.encode("utf-16-le"), *fields)

    small = len(stream) < 4096
    sectors = -(-len(stream) // 512)
    mark = bytes.fromhex("d0cf11e0a1b11ae1")
    header = struct.pack("<8s16x5H10x9I", mark, 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, 2, 1, END, 0, 0)
    root = entry("Root Entry", 5, 1, 3 if small else END, sectors * 512 if small else 0)
    return (
        header.ljust(512, b"\xff")
        + table([0xFFFFFFFD, END, END, *range(4, 3 + sectors), END])
        + (root + entry(name, 2, NONE, 0 if small else 3, len(stream))).ljust(512, b"\0")
        + table([*range(1, -(-len(stream) // 64)), END] if small else [])
        + stream.ljust(sectors * 512, b"\0")
    )


def ods_cell(text="", attributes="", inside=""):
    return f"<table:table-cell {attributes}>{inside}{f'<text:p>{text}</text:p>' if text else ''}</table:table-cell>"


def ods_value(kind, value, text="shown", attributes=""):
    name = "value" if kind in ("float", "percentage", "currency") else f"{kind}-value"
    return ods_cell(text, f'office:value-type="{kind}" office:{name}="{value}" {attributes}')


def ods_row(*cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{"".join(cells)}</table:table-row>'


def ods_content(sheets):
    """`sheets` gives each name's rows. A name that starts with a point is hidden."""
    base = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = " ".join(f'xmlns:{name}="{base}:{name}:1.0"' for name in ("office", "style", "table", "text"))
    tables = "".join(
        f'<table:table table:name="{name}" table:style-name="{"off" if name.startswith(".") else "on"}">'
        f"{rows}</table:table>"
        for name, rows in sheets.items()
    )
    return (
        f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="off" '
        'style:family="table"><style:table-properties table:display="false"/></style:style></office:automatic-styles>'
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    )


def write_ods(path, sheets, manifest="<manifest/>"):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr("content.xml", ods_content(sheets))
