"""Functions on whole tables, for pandas. spark_tables.py defines the same ones."""

import glob
import operator
from collections.abc import Callable
from functools import reduce
from pathlib import Path

import pandas as pd
from pandas import DataFrame, Series

from cells import WHITE_SPACE, Join, join_key, list_items, part_labels, require_columns, unique_names, within


def unless_empty(cells: Series) -> Series:
    cells = cells.astype("string")
    return cells.mask(cells == "")


def read(path: str, delimiter: str = ",", keep_blank_rows: bool = False) -> DataFrame:
    """Every cell is text, so that 00501 and long numbers keep their digits."""
    rows = pd.read_csv(path, sep=delimiter, header=None, dtype="string", na_filter=False, skip_blank_lines=False)
    is_header = (rows == rows.iloc[0]).all(axis="columns") & (rows.shape[1] > 1 and not keep_blank_rows)
    table = rows[1:][~is_header[1:]].set_axis(unique_names(list(rows.iloc[0])), axis="columns")
    for name in table.columns:
        table[name] = table[name].mask(table[name].str.strip(WHITE_SPACE) == "")
    return (table if keep_blank_rows else table.dropna(how="all")).reset_index(drop=True)


def converted(cells: Series, convert: Callable[..., str | None], *settings: str) -> Series:
    return cells.map({text: convert(text, *settings) for text in cells.dropna().unique()}).astype("string")


def derive(table: DataFrame, name: str, cells: Series) -> DataFrame:
    table = table.copy(deep=False)
    table[name] = cells
    return table


def combined(parts: list[tuple[str, DataFrame]], label: str) -> DataFrame:
    """The parts by column name, each with its label."""
    labelled = [derive(part, label, Series(text, index=part.index)) if label else part for text, part in parts]
    return pd.concat(labelled, ignore_index=True).astype("string")


def read_parts(root: str, pattern: str, label: str, numbered: bool, read_part: Callable[[str], DataFrame]) -> DataFrame:
    """All the files that fit the pattern."""
    paths = glob.glob(glob.escape(root + "/") + "*".join(map(glob.escape, pattern.split("*"))))
    return combined(
        [(text, within(path, read_part, path)) for path, text in part_labels(sorted(paths), pattern, numbered).items()],
        label,
    )


def guard_header(table: DataFrame, names: list[str]) -> DataFrame:
    if (require_columns(table, names)[names].fillna("") == names).all(axis="columns").any():
        raise ValueError("a row repeats the header")
    return table


def respell(table: DataFrame, name: str, convert: Callable[..., str | None], *settings: str) -> DataFrame:
    return within(f"column {name!r}", lambda: derive(table, name, converted(table[name], convert, *settings)))


def drop_missing(table: DataFrame, name: str) -> DataFrame:
    return table.dropna(subset=[name]).reset_index(drop=True)


def drop_columns(table: DataFrame, names: list[str]) -> DataFrame:
    return table.drop(columns=names)


def keep_columns(table: DataFrame, names: list[str]) -> DataFrame:
    return table[names]


def fill_down(table: DataFrame, names: list[str]) -> DataFrame:
    for name in names:
        table = derive(table, name, table[name].ffill())
    return table


def subtitles(table: DataFrame, holders: list[str], levels: list[str], drop: list[str]) -> DataFrame:
    """Of several headings in a row, the last goes to the last level."""
    texts = reduce(Series.fillna, [table[name] for name in holders]).str.strip(WHITE_SPACE)
    headings = texts.where(table.drop(columns=holders).isna().all(axis="columns"))
    is_record = headings.isna()
    if table.loc[is_record, drop].notna().any(axis=None):
        raise ValueError("a subtitle stands in a row with other values")
    headings_below = (~is_record)[::-1].groupby(is_record[::-1].cumsum()).cumsum()[::-1] - 1
    table = table.drop(columns=drop)
    for place, name in enumerate(levels, 1):
        table = derive(table, name, headings.where(headings_below == len(levels) - place).ffill())
    return table[is_record].reset_index(drop=True)


def unpivot_groups(table: DataFrame, names: list[str], values: list[str], groups: list[list[str]]) -> DataFrame:
    """A group is its labels, then the columns of its values. One without any value makes no row."""
    blocks = []
    for group in groups:
        cells = [*group[: len(names)], *(table[source] if source else None for source in group[len(names) :])]
        block = DataFrame(dict(zip(names + values, cells, strict=True)), index=table.index).astype("string")
        blocks.append(block.dropna(subset=values, how="all"))
    made = pd.concat(blocks).sort_index(kind="stable")
    kept = table.drop(columns=[source for group in groups for source in group[len(names) :] if source])
    return pd.concat([kept.loc[made.index].reset_index(drop=True), made.reset_index(drop=True)], axis="columns")


def split_rows(table: DataFrame, name: str, item: str, delimiter: str, marks: str) -> DataFrame:
    items = table[name].fillna("").astype(object).map(lambda text: list_items(text, delimiter, marks)).explode()
    kept = table.drop(columns=name).loc[items.index].reset_index(drop=True)
    return derive(kept, item, items.reset_index(drop=True).astype("string"))


def unpivot(table: DataFrame, moved: list[str], name: str, value: str) -> DataFrame:
    """An empty cell makes no row."""
    kept = table.drop(columns=moved)
    cells = table.drop(columns=kept.columns).stack().dropna()
    result = kept.loc[cells.index.get_level_values(0)].reset_index(drop=True)
    result[name] = pd.array(cells.index.get_level_values(1), dtype="string")
    result[value] = pd.array(cells, dtype="string")
    return result


def pivot(table: DataFrame, name: str, value: str) -> DataFrame:
    kept = table.drop(columns=[name, value])
    groups = kept.groupby(list(kept.columns), dropna=False, sort=False).ngroup() if kept.size else 0
    cells = DataFrame({"row": groups, "label": table[name], "value": table[value]})
    if cells["label"].isna().any():
        raise ValueError(f"{name!r} is empty in a row, so it names no column")
    filled = cells.dropna()
    if (clashes := filled["label"][filled.duplicated(["row", "label"])]).size:
        raise ValueError(f"two values for one pivot cell of {clashes.iloc[0]!r}")
    rows = cells["row"].drop_duplicates()
    wide = filled.pivot(index="row", columns="label", values="value")
    wide = wide.reindex(index=rows, columns=cells["label"].unique()).set_axis(rows.index).astype("string")
    result = pd.concat([kept.loc[rows.index], wide], axis="columns").reset_index(drop=True)
    return result.set_axis(unique_names(list(result.columns)), axis="columns")


def transpose(table: DataFrame) -> DataFrame:
    header = unique_names([table.columns[0], *table.iloc[:, 0].fillna("")])
    turned = table.iloc[:, 1:].transpose().reset_index()
    return turned.set_axis(header, axis="columns").astype("string")


def cell(table: DataFrame, name: str) -> Series:
    return unless_empty(table[name].str.strip(WHITE_SPACE))


def constant(table: DataFrame, text: str) -> Series:
    return unless_empty(Series(text, index=table.index))


def piece(cells: Series, delimiter: str, index: int) -> Series:
    return unless_empty(cells.str.split(delimiter, regex=False).astype(object).str.get(index))


def substring(cells: Series, start: int, length: int | None = None) -> Series:
    return unless_empty(cells.str[start:].str[:length])


def concatenate(*parts: Series) -> Series:
    return reduce(operator.add, parts)


def keys(table: DataFrame, names: list[str], lenient: bool) -> DataFrame:
    """The rows that hold a key, ready to merge on."""
    parts = [converted(table[name], join_key) if lenient else table[name] for name in names]
    return pd.concat(parts, axis="columns", ignore_index=True).dropna()


def matched_rows(tables: dict[str, DataFrame], join: Join) -> int:
    referring = keys(tables[join.table], join.columns, join.lenient)
    return len(referring.merge(keys(tables[join.key_table], join.key_columns, join.lenient).drop_duplicates()))


def save(table: DataFrame, folder: str | None, file_name: str) -> int:
    if folder:
        Path(folder).mkdir(parents=True, exist_ok=True)
        table.to_csv(Path(folder, file_name + ".csv"), index=False, lineterminator="\r\n")
    return len(table)
