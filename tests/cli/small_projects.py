"""Names for invented projects, and their plans in brief."""

TOWNS = ["Alder", "Birchby", "Cawdor", "Denholm", "Esk", "Fenwick", "Garth", "Holme", "Irby", "Jura", "Keld", "Lorne"]
FIRST = ["Ada", "Boris", "Chen", "Dara", "Emeka", "Farah", "Goran", "Hana", "Ivo", "Juno", "Kofi", "Lena", "Mei"]
LAST = [
    "Stone",
    "Okafor",
    "Lind",
    "Moreau",
    "Tanaka",
    "Weiss",
    "Novak",
    "Silva",
    "Haas",
    "Quinn",
    "Rossi",
    "Berg",
    "Oz",
]


def operations(plan):
    return {table["name"]: [step["op"] for step in table["steps"]] for table in plan["tables"] if table["steps"]}


def joins(plan):
    return {tuple(f"{j[s]['table']}.{'+'.join(j[s]['columns'])}" for s in ("from", "to")) for j in plan["joins"]}
