"""Functions on whole tables, for Spark. pandas_tables.py defines the same ones."""

import re
from collections.abc import Callable
from functools import reduce
from urllib.parse import unquote

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

from cells import WHITE_SPACE, Join, all_but, join_key, list_items, part_labels, require_columns, unique_names


def session() -> SparkSession:
    return SparkSession.builder.config("spark.sql.caseSensitive", "true").getOrCreate()


def quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def column(name: str) -> Column:
    return F.col(quoted(name))


def unless_empty(cells: Column) -> Column:
    return F.nullif(cells, F.lit(""))


def trimmed(cells: Column) -> Column:
    return unless_empty(F.btrim(cells, F.lit(WHITE_SPACE)))


def text_schema(names: list[str]) -> str:
    return ", ".join(f"{quoted(name)} string" for name in names)


def without_wildcards(path: str) -> str:
    return re.sub(r"[][{}*?\\]", r"\\\g<0>", path)


def read(path: str, delimiter: str = ",", keep_blank_rows: bool = False, code_page: str = "") -> DataFrame:
    """Every cell is text, so that 00501 and long numbers keep their digits.

    multiLine reads each file in one task. Turn it off if no cell holds a line end.
    """
    path = without_wildcards(path)
    reader = session().read.options(sep=delimiter, escape='"', encoding="UTF-8")
    lines = F.col("value").cast("binary")
    # A file in a code page may come as UTF-8 one day, and the other way round.
    if session().read.text(path).where(F.encode(F.decode(lines, "UTF-8"), "UTF-8") != lines).first():
        if not code_page:
            raise ValueError(f"{path} is no longer in UTF-8. Save it so, or predict and export again.")
        reader = reader.option("encoding", code_page)
    names = unique_names(list(reader.csv(path).first()))
    # Spark would change a CRLF inside a cell if it took CRLF for the line end.
    table = reader.csv(path, text_schema(names), header=True, multiLine=True, lineSep="\n", mode="FAILFAST")
    table = table.withColumn(names[-1], F.regexp_replace(column(names[-1]), r"\r\z", ""))
    table = table.select([F.when(trimmed(column(name)).isNotNull(), column(name)).alias(name) for name in names])
    return table if keep_blank_rows else table.where(F.coalesce(*map(column, names)).isNotNull())


def read_parts(root: str, pattern: str, label: str, numbered: bool, read_part: Callable[[str], DataFrame]) -> DataFrame:
    """All the files that fit the pattern, by column name."""
    wanted = without_wildcards(root + "/") + "*".join(map(without_wildcards, pattern.split("*")))
    paths = list(map(unquote, session().read.format("binaryFile").load(wanted).inputFiles()))
    parts = [(read_part(path), text) for path, text in part_labels(sorted(paths), pattern, numbered).items()]
    labelled = [part.withColumn(label, F.lit(text)) if label else part for part, text in parts]
    return reduce(lambda whole, part: whole.unionByName(part, allowMissingColumns=True), labelled)


def guard_header(table: DataFrame, names: list[str]) -> DataFrame:
    is_header = F.array(*map(column, names)) == F.array(*map(F.lit, names))
    return require_columns(table, names).where(F.when(is_header, F.raise_error("a row repeats the header")).isNull())


def converted(cells: Column, convert: Callable[..., str | None], *settings: str) -> Column:
    return F.udf(lambda text: text and convert(text, *settings), "string")(cells)


def derive(table: DataFrame, name: str, cells: Column) -> DataFrame:
    return table.withColumn(name, cells)


def respell(table: DataFrame, name: str, convert: Callable[..., str | None], *settings: str) -> DataFrame:
    return derive(table, name, converted(column(name), convert, *settings))


def drop_missing(table: DataFrame, name: str) -> DataFrame:
    return table.where(column(name).isNotNull())


def keep_columns(table: DataFrame, names: list[str]) -> DataFrame:
    return table.select([column(name) for name in names])


def drop_columns(table: DataFrame, names: list[str]) -> DataFrame:
    return keep_columns(table, all_but(table, names))


def in_order(value: Column, order: str) -> Column:
    from pyspark.sql import Window

    return value.over(Window.orderBy(column(order)))


def filled_down(table: DataFrame, names: list[str], order: str) -> DataFrame:
    """In one task, since any row may need a value from far above it."""
    for name in names:
        table = table.withColumn(name, in_order(F.last(column(name), ignorenulls=True), order))
    return drop_columns(table.orderBy(column(order)), [order])


def fill_down(table: DataFrame, names: list[str]) -> DataFrame:
    order = unique_names([*table.columns, "row"])[-1]
    return filled_down(table.withColumn(order, F.monotonically_increasing_id()), names, order)


def subtitles(table: DataFrame, holders: list[str], levels: list[str], drop: list[str]) -> DataFrame:
    """Of several headings in a row, the last goes to the last level."""
    order, heading = unique_names([*table.columns, *levels, "row", "heading"])[-2:]
    alone = F.coalesce(*map(column, all_but(table, holders))).isNull()
    texts = F.when(alone, trimmed(F.coalesce(*map(column, holders))))
    for name in drop:
        texts = texts.when(column(name).isNotNull(), F.raise_error("a subtitle stands in a row with other values"))
    table = drop_columns(table.withColumn(order, F.monotonically_increasing_id()).withColumn(heading, texts), drop)
    for place, name in enumerate(levels):
        below = [in_order(F.lead(column(heading), n + 1), order) for n in range(len(levels) - place)]
        fits = reduce(lambda so_far, each: so_far & each.isNotNull(), below[:-1], below[-1].isNull())
        table = table.withColumn(name, F.when(fits, column(heading)))
    return drop_columns(filled_down(table, levels, order).where(column(heading).isNull()), [heading])


def unpivot_groups(table: DataFrame, names: list[str], values: list[str], groups: list[list[str]]) -> DataFrame:
    """A group is its labels, then the columns of its values. One without any value makes no row."""
    rows = []
    for group in groups:
        cells = [*map(F.lit, group[: len(names)]), *(column(c) if c else F.lit(None) for c in group[len(names) :])]
        rows.append(F.struct(*(each.cast("string").alias(f"c{i}") for i, each in enumerate(cells))))
    kept = all_but(table, [source for group in groups for source in group[len(names) :] if source])
    table = table.select(*map(column, kept), F.inline(F.array(*rows))).toDF(*kept, *names, *values)
    return table.where(F.coalesce(*map(column, values)).isNotNull())


def split_rows(table: DataFrame, name: str, item: str, delimiter: str, marks: str) -> DataFrame:
    items = F.udf(lambda text: list_items(text, delimiter, marks), "array<string>")(column(name))
    return table.select(*map(column, all_but(table, [name])), F.explode(items).alias(item))


def unpivot(table: DataFrame, moved: list[str], name: str, value: str) -> DataFrame:
    """An empty cell makes no row."""
    kept = [column(other) for other in all_but(table, moved)]
    return drop_missing(table.unpivot(kept, [column(each) for each in moved], name, value), value)


def pivot(table: DataFrame, name: str, value: str) -> DataFrame:
    kept = all_but(table, [name, value])
    groups = [f"c{i}" for i in range(len(kept))]
    cells = table.select([column(each) for each in [*kept, name, value]]).toDF(*groups, "label", "value")
    first_seen = cells.withColumn("row", F.monotonically_increasing_id()).groupBy("label").min("row")
    labels = [label for label, _ in sorted(first_seen.collect(), key=lambda pair: pair[1])]
    if None in labels:
        raise ValueError(f"{name!r} is empty in a row, so it names no column")
    if clash := cells.groupBy(*groups, "label").agg(F.count("value").alias("n")).where("n > 1").first():
        raise ValueError(f"two values for one pivot cell of {clash['label']!r}")
    wide = cells.groupBy(*groups).pivot("label", labels).agg(F.max("value"))
    return wide.toDF(*unique_names(kept + labels))


def transpose(table: DataFrame) -> DataFrame:
    """On the driver: the rows become columns, so they are few."""
    header, *rows = zip(table.columns, *table.collect(), strict=True)
    return session().createDataFrame(rows, text_schema(unique_names(list(header))))


def cell(table: DataFrame, name: str) -> Column:
    return trimmed(table[quoted(name)])


def constant(_table: DataFrame, text: str) -> Column:
    return unless_empty(F.lit(text))


def piece(cells: Column, delimiter: str, index: int) -> Column:
    return unless_empty(F.split_part(cells, F.lit(delimiter), F.lit(index if index < 0 else index + 1)))


def substring(cells: Column, start: int, length: int | None = None) -> Column:
    first = F.lit(start + 1) if start >= 0 else F.greatest(F.length(cells) + start + 1, F.lit(1))
    return unless_empty(cells.substr(first, F.length(cells) if length is None else F.lit(length)))


def concatenate(*parts: Column) -> Column:
    return F.concat(*parts)


def keys(table: DataFrame, names: list[str], lenient: bool) -> DataFrame:
    """A table's keys, ready to join on."""
    parts = [converted(column(name), join_key) if lenient else column(name) for name in names]
    return table.select([part.alias(f"key{i}") for i, part in enumerate(parts)])


def matched_rows(tables: dict[str, DataFrame], join: Join) -> int:
    referring = keys(tables[join.table], join.columns, join.lenient)
    known = keys(tables[join.key_table], join.key_columns, join.lenient)
    return referring.join(known, referring.columns, "left_semi").count()


def save(table: DataFrame, folder: str | None, file_name: str) -> int:
    if folder:
        table.write.parquet(f"{folder}/{file_name}.parquet", mode="overwrite")
    return table.count()
