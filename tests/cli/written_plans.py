"""Projects with plans that are written out, so that check and report are tested apart from the models."""

import csv
import json


def column_specs(words):
    """Columns from words such as "Year:integer"; text where no type is given."""
    return [{"name": name, "type": kind or "text"} for name, _, kind in (word.partition(":") for word in words)]


def end(table, *columns):
    return {"table": table, "columns": list(columns)}


class Project:
    def __init__(self, folder):
        self.folder = folder / "project"
        self.folder.mkdir()
        self.plan_file = folder / "plan.json"
        self.plan = {"format": "autoprep-plan", "version": 1, "tables": [], "joins": []}

    def table(self, name, header, rows, *steps, path=None):
        columns = column_specs(header)
        path = path or f"{name}.csv"
        with open(self.folder / path, "w", newline="", encoding="utf-8") as file:
            csv.writer(file, lineterminator="\n").writerows([[column["name"] for column in columns], *rows])
        table = {"name": name, "source": {"path": path}, "rows": len(rows), "columns": columns, "steps": list(steps)}
        self.plan["tables"].append(table)
        return table

    def join(self, start, target, rows, matched=None, **fields):
        evidence = {"rows": rows, "matched": rows if matched is None else matched}
        join = {"from": start, "to": target, "cardinality": "many_to_one", "evidence": evidence, **fields}
        self.plan["joins"].append(join)
        return join

    def edit(self, name, old, new):
        file = self.folder / f"{name}.csv"
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new), encoding="utf-8")

    def append(self, name, *lines):
        with open(self.folder / f"{name}.csv", "a", encoding="utf-8") as file:
            file.writelines(f"{line}\n" for line in lines)

    def add_column(self, name, *cells):
        file = self.folder / f"{name}.csv"
        lines = file.read_text(encoding="utf-8").splitlines()
        file.write_text("".join(f"{line},{cell}\n" for line, cell in zip(lines, cells, strict=True)), encoding="utf-8")

    def arguments(self):
        self.plan_file.write_text(json.dumps(self.plan), encoding="utf-8")
        return self.plan_file, self.folder


def shops(folder):
    """One table for each operator, and three joins that match in full."""
    project = Project(folder)
    unpivot = {"op": "unpivot", "columns": ["2022", "2023"], "all_but": ["Shop"], "name_column": "Year"}
    unpivot |= {"value_column": "Sales", "makes": column_specs(["Year:integer", "Sales:integer"])}
    project.table("Sales", ["Shop", "2022:integer", "2023:integer"], [["quay", 10, 12], ["Mill", 7, ""]], unpivot)
    transpose = {"op": "transpose", "makes": column_specs(["Shop", "Town", "Opened:integer"])}
    project.table("Shops", ["Shop", "Quay", "Mill"], [["Town", "Hull", "York"], ["Opened", 1990, 2004]], transpose)
    pivot = {"op": "pivot", "name_column": "Item", "value_column": "Cost"}
    pivot["makes"] = column_specs(["Rent:integer", "Wages:integer"])
    cut = {"op": "split", "delimiter": "/", "index": 1, "input": {"column": "Entry"}}
    derive = {"op": "derive", "column": "Year", "expression": cut, "makes": column_specs(["Year:integer"])}
    costs = [["Q/2022", "Rent", 5], ["Q/2022", "Wages", 8], ["Q/2023", "Rent", 6], ["Q/2023", "Wages", 9]]
    project.table("Costs", ["Entry", "Item", "Cost:integer"], costs, pivot, derive)
    project.table("Years", ["Year:integer", "Days:integer", "Mayor"], [[y, 300, f"M{y}"] for y in (2022, 2023, 2024)])
    project.join(end("Sales", "Shop"), end("Shops", "Shop"), 3, overlooks=["letter_case"])
    project.join(end("Sales", "Year"), end("Years", "Year"), 3)
    project.join(end("Costs", "Year"), end("Years", "Year"), 2)
    return project


def orders(folder, rows=1000):
    """Orders that refer to a hundred customers."""
    project = Project(folder)
    project.table("Orders", ["Order:integer", "Customer"], [[i, f"C{i % 100}"] for i in range(rows)])
    project.table("Customers", ["Customer", "Name"], [[f"C{i}", f"Name {i}"] for i in range(100)])
    project.join(end("Orders", "Customer"), end("Customers", "Customer"), rows)
    return project


HOSTILE = ["</td><script>alert(1)</script>", '"><img src=x onerror=alert(1)>', "]]> &amp; <!--", "a\x1b[2Jb"]


def hostile(folder):
    """Markup and control characters wherever a user's text can be."""
    project = Project(folder)
    name, key, other, control = HOSTILE
    unpivot = {"op": "unpivot", "columns": [other], "name_column": "</style>", "value_column": "</title>"}
    facts = project.table(name, [key, other], [[text, text] for text in HOSTILE], unpivot, path="<b>.csv")
    facts["source"]["notes"] = HOSTILE
    project.table(control, [key], [[name]], path="keys.csv")
    runner_up = {"from": end(name, "</style>"), "to": end(control, key), "probability": 0.1}
    project.join(end(name, key), end(control, key), 4, alternatives=[runner_up])
    project.plan["warnings"] = HOSTILE
    return project


def warehouse(folder):
    """Thirty tables: three facts that share snowflaked dimensions, a cross-tab of 200 columns and three loners."""
    project = Project(folder)
    parents = {"Product": "Subcategory", "Subcategory": "Category", "Store": "City", "Customer": "City"}
    parents |= {"City": "Region", "Region": "Country", "Employee": "Employee", "Supplier": "Payment terms"}
    facts = {
        "Sales": ["Date", "Product", "Store", "Customer", "Employee", "Promotion", "Channel", "Currency", "倉庫の一覧"],
        "Returns": ["Date", "Product", "Customer", "Reason", "Carrier", "Condition"],
        "Purchases": ["Date", "Product", "Supplier", "Buyer", "Contract", "WWW_MASTER_DATA_COST_CENTRE_HIERARCHY"],
    }
    dimensions = {name: None for names in [*facts.values(), parents.values(), ["Scenario"]] for name in names}
    for name in [*dimensions, "Notes", "Settings", "Change log"]:
        header = [f"{name} key:integer", "Label"] + ([f"Parent {parents[name]}:integer"] if name in parents else [])
        project.table(name, header, [[i, f"{name} {i}", 1 + i % 4][: len(header)] for i in range(1, 21)])
        if name in parents:
            project.join(end(name, f"Parent {parents[name]}"), end(parents[name], f"{parents[name]} key"), 20)
    for fact, names in facts.items():
        header = [f"{name} id:integer" for name in names] + [f"Measure {i}:number" for i in range(200 - len(names))]
        project.table(fact, header, [[1 + (row + i) % 22 for i in range(200)] for row in range(44)])
        for number, name in enumerate(names):
            probability = 0.62 if number == 4 else 0.98
            project.join(end(fact, f"{name} id"), end(name, f"{name} key"), 44, 40, probability=probability)
    weeks = [f"Week {i}" for i in range(1, 199)]
    unpivot = {"op": "unpivot", "columns": weeks, "name_column": "Week", "value_column": "Target"}
    header = ["Store:integer", "Scenario:integer", *(f"{week}:integer" for week in weeks)]
    project.table("Targets", header, [[row, 1, *range(row, row + 198)] for row in range(1, 21)], unpivot)
    for name in ["Store", "Scenario"]:
        project.join(end("Targets", name), end(name, f"{name} key"), 20 * 198)
    assert len(project.plan["tables"]) == 30
    return project
