#include "plan/schema.hpp"

namespace autoprep {

std::string_view plan_schema() {
  return R"json({
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "autoprep plan, version 1",
  "description": "How raw tables are read, reshaped and joined. A later release may add fields within a version.",
  "type": "object",
  "required": ["format", "version", "tables", "joins"],
  "properties": {
    "format": {"const": "autoprep-plan"},
    "version": {"const": 1},
    "models": {"type": "string", "description": "The identity of the models that made the plan."},
    "tables": {"type": "array", "items": {"$ref": "#/$defs/table"}},
    "joins": {"type": "array", "items": {"$ref": "#/$defs/join"}},
    "search": {"$ref": "#/$defs/search"},
    "skipped": {"type": "array", "items": {"$ref": "#/$defs/skipped_file"}},
    "warnings": {"$ref": "#/$defs/texts"}
  },
  "$defs": {
    "name": {"type": "string", "minLength": 1},
    "names": {"type": "array", "items": {"type": "string", "minLength": 1}},
    "texts": {"type": "array", "items": {"type": "string"}},
    "count": {"type": "integer", "minimum": 0},
    "probability": {"type": "number", "minimum": 0, "maximum": 1},
    "table": {
      "type": "object",
      "required": ["name", "source", "columns", "steps"],
      "properties": {
        "name": {"$ref": "#/$defs/name"},
        "source": {"$ref": "#/$defs/source"},
        "rows": {"$ref": "#/$defs/count", "description": "As read, before any step."},
        "sampled": {"type": "boolean", "description": "The steps were chosen from a sample of the rows."},
        "columns": {"type": "array", "items": {"$ref": "#/$defs/column"}, "description": "As read, before any step."},
        "steps": {"type": "array", "items": {"$ref": "#/$defs/step"}, "description": "They run in order."},
        "alternatives": {
          "type": "array",
          "items": {"$ref": "#/$defs/step_alternative"},
          "description": "Further steps that were considered and not taken."
        }
      }
    },
    "source": {
      "type": "object",
      "required": ["path"],
      "properties": {
        "path": {"$ref": "#/$defs/name", "description": "Relative to the project, with forward slashes."},
        "format": {"enum": ["delimited", "xlsx", "sqlite", "json", "json_lines"], "default": "delimited"},
        "gzipped": {"type": "boolean"},
        "sheet": {"type": "string"},
        "table": {"type": "string", "description": "A workbook's defined table, or a database's table."},
        "encoding": {"type": "string", "default": "UTF-8", "description": "As iconv names it."},
        "encoding_set": {"type": "boolean", "description": "The user set the encoding."},
        "delimiter": {"type": "string", "minLength": 1, "maxLength": 1, "default": ","},
        "backslash_escapes": {"type": "boolean", "description": "In a quoted cell, a backslash protects a quote."},
        "spaced": {"type": "boolean", "description": "A blank follows each delimiter, and is no part of the cell."},
        "skip_rows": {"$ref": "#/$defs/count", "description": "Rows above the header."},
        "header_rows": {"$ref": "#/$defs/count", "default": 1, "description": "0 if the columns have no names."},
        "unnamed_columns": {
          "type": "array",
          "items": {"$ref": "#/$defs/count"},
          "description": "Columns that hold values under a blank header, counted from 0."
        },
        "subtotals": {"type": "boolean", "description": "Labelled sums among the data are left out."},
        "total_row": {"type": "boolean", "description": "A total below the data is left out."},
        "footnotes": {"type": "boolean", "description": "Notes below the data are left out."},
        "regular": {"type": "boolean", "description": "Any strict RFC 4180 reader reads the file as autoprep does."},
        "notes": {"$ref": "#/$defs/texts", "description": "What was left out, and which reading was taken."}
      }
    },
    "column": {
      "type": "object",
      "required": ["name"],
      "properties": {
        "name": {"$ref": "#/$defs/name"},
        "type": {"enum": ["text", "integer", "number", "boolean", "date", "datetime", "time"], "default": "text"},
        "plain": {"type": "boolean", "default": true, "description": "False if the values are in a local spelling."},
        "decimal": {"enum": [".", ","], "default": "."},
        "date_order": {"enum": ["ymd", "dmy", "mdy"], "default": "ymd"},
        "ambiguous": {"type": "boolean", "description": "The values also fit the other decimal mark or date order."},
        "missing": {"$ref": "#/$defs/texts", "description": "The spellings of a missing value, besides a blank."},
        "currency": {"type": "string", "description": "The sign or code that the numbers carry in the source."},
        "percent": {"type": "boolean", "description": "Some numbers have a percent sign: 12.5% is 0.125."},
        "pattern": {"type": "string", "description": "The strptime pattern that reads the source's dates or times."}
      }
    },
    "operation": {
      "description": "What a step and its runners-up have in common.",
      "required": ["op"],
      "properties": {
        "columns": {"$ref": "#/$defs/names", "minItems": 1, "description": "The columns that an unpivot turns into rows."},
        "all_but": {"$ref": "#/$defs/names", "description": "Where given, an unpivot takes every column but these."},
        "name_column": {"$ref": "#/$defs/name"},
        "value_column": {"$ref": "#/$defs/name"},
        "column": {"$ref": "#/$defs/name", "description": "The column that a derive adds."},
        "expression": {"$ref": "#/$defs/expression"},
        "probability": {"$ref": "#/$defs/probability"}
      },
      "anyOf": [
        {"properties": {"op": {"const": "unpivot"}}, "required": ["columns", "name_column", "value_column"]},
        {"properties": {"op": {"const": "pivot"}}, "required": ["name_column", "value_column"]},
        {"properties": {"op": {"const": "derive"}}, "required": ["column", "expression"]},
        {"properties": {"op": {"enum": ["transpose", "none"]}}}
      ]
    },
    "step": {
      "type": "object",
      "$ref": "#/$defs/operation",
      "properties": {
        "op": {"enum": ["unpivot", "pivot", "transpose", "derive"]},
        "pinned": {"type": "boolean", "description": "By a hint."},
        "makes": {"type": "array", "items": {"$ref": "#/$defs/column"}, "description": "The step's new columns."},
        "alternatives": {"type": "array", "items": {"$ref": "#/$defs/step_alternative"}}
      }
    },
    "step_alternative": {
      "type": "object",
      "$ref": "#/$defs/operation",
      "description": "A runner-up. The op none leaves the table as it is."
    },
    "expression": {
      "type": "object",
      "description": "Works on trimmed text. Positions count code points from 0, or from the end if negative.",
      "properties": {
        "column": {"$ref": "#/$defs/name"},
        "text": {"type": "string"},
        "op": {"enum": ["split", "substring", "concatenate"]},
        "input": {"$ref": "#/$defs/expression"},
        "delimiter": {"type": "string", "minLength": 1},
        "index": {"type": "integer"},
        "start": {"type": "integer"},
        "length": {"$ref": "#/$defs/count"},
        "parts": {"type": "array", "items": {"$ref": "#/$defs/expression"}, "minItems": 1}
      },
      "anyOf": [
        {"properties": {"op": false}, "required": ["column"]},
        {"properties": {"op": false}, "required": ["text"]},
        {"properties": {"op": {"const": "split"}}, "required": ["op", "input", "delimiter", "index"]},
        {"properties": {"op": {"const": "substring"}}, "required": ["op", "input", "start"]},
        {"properties": {"op": {"const": "concatenate"}}, "required": ["op", "parts"]}
      ]
    },
    "join_end": {
      "type": "object",
      "required": ["table", "columns"],
      "properties": {
        "table": {"$ref": "#/$defs/name"},
        "columns": {"$ref": "#/$defs/names", "minItems": 1, "description": "Of the table after its steps."}
      }
    },
    "join": {
      "type": "object",
      "required": ["from", "to", "cardinality"],
      "properties": {
        "from": {"$ref": "#/$defs/join_end", "description": "The referring side."},
        "to": {"$ref": "#/$defs/join_end", "description": "The key side."},
        "cardinality": {"enum": ["many_to_one", "one_to_one", "many_to_many"]},
        "probability": {"$ref": "#/$defs/probability"},
        "origin": {"enum": ["predicted", "declared", "pinned"], "default": "predicted"},
        "evidence": {"$ref": "#/$defs/evidence"},
        "overlooks": {
          "type": "array",
          "items": {"enum": ["padding", "letter_case", "unicode_form", "number_spelling", "date_spelling"]},
          "description": "The differences in spelling that some matches overlook."
        },
        "alternatives": {"type": "array", "items": {"$ref": "#/$defs/join_alternative"}}
      }
    },
    "evidence": {
      "type": "object",
      "required": ["rows", "matched"],
      "properties": {
        "rows": {"$ref": "#/$defs/count", "description": "Rows of the referring table that hold a key."},
        "matched": {"$ref": "#/$defs/count", "description": "Those that find it on the key side."},
        "estimated": {"type": "boolean"}
      }
    },
    "join_alternative": {
      "type": "object",
      "required": ["from", "to"],
      "properties": {
        "from": {"$ref": "#/$defs/join_end"},
        "to": {"$ref": "#/$defs/join_end"},
        "probability": {"$ref": "#/$defs/probability"}
      }
    },
    "search": {
      "type": "object",
      "properties": {
        "mode": {"enum": ["precise", "optimistic"]},
        "solver": {"enum": ["refined", "kou", "greedy", "exact"]},
        "depth": {"$ref": "#/$defs/count"},
        "rounds": {"$ref": "#/$defs/count"},
        "cost": {"type": "number", "description": "The negative logarithm of the tree's probability."},
        "proven_optimal": {"type": "boolean"},
        "kou_fell_back": {"type": "boolean", "description": "Kou's tree was invalid, or worse than the greedy one."}
      }
    },
    "skipped_file": {
      "type": "object",
      "required": ["path", "reason"],
      "properties": {"path": {"type": "string"}, "reason": {"type": "string"}}
    }
  }
}
)json";
}

}  // namespace autoprep
