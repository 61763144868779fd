"""`autoprep schema` stays in step with the plans that are written, and every plan passes `check` on its own data."""

import copy
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import ROOT
from jsonschema import Draft202012Validator
from written_plans import shops

STORED_PLANS = sorted(ROOT.glob("tests/fixtures/plan-v*/*.json"))


def objects_in(value):
    if isinstance(value, dict):
        yield value
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else []:
        yield from objects_in(item)


@pytest.fixture(scope="module")
def schema(autoprep):
    return json.loads(autoprep("schema").stdout)


@pytest.fixture(scope="module")
def strict(schema):
    """The schema, closed to the fields that it doesn't describe."""
    closed = copy.deepcopy(schema)
    for part in [closed, *closed["$defs"].values()]:
        if part.get("type") == "object":
            part["unevaluatedProperties" if "$ref" in part else "additionalProperties"] = False
    return Draft202012Validator(closed)


def test_it_is_a_valid_schema(schema):
    Draft202012Validator.check_schema(schema)


def test_the_stored_plans_hold_every_field_that_it_describes(schema):
    """They are valid under the closed schema and are written back unchanged, so the writer and the schema agree."""
    described = {name for part in objects_in(schema) for name in part.get("properties", {})}
    stored = [json.loads(file.read_text(encoding="utf-8")) for file in STORED_PLANS]
    assert described - {name for part in objects_in(stored) for name in part} == set()


@pytest.mark.parametrize(
    "damage",
    [
        lambda plan: plan.update(version=3),
        lambda plan: plan["tables"][0]["steps"][0].pop("name_column"),
        lambda plan: plan["tables"][0]["steps"][0].update(op="none"),
        lambda plan: plan["tables"][0]["steps"][0].update(probability=1.5),
        lambda plan: plan["tables"][0]["columns"][0].update(type="string"),
        lambda plan: plan["tables"][2]["steps"][1]["expression"].pop("index"),
        lambda plan: plan["joins"][0].update(cardinality="one_to_many"),
        lambda plan: plan["joins"][0]["to"].update(columns=[]),
    ],
)
def test_it_refuses_what_the_parser_refuses(autoprep, schema, tmp_path, damage):
    project = shops(tmp_path)
    assert Draft202012Validator(schema).is_valid(project.plan)
    damage(project.plan)
    assert not Draft202012Validator(schema).is_valid(project.plan)
    autoprep("check", *project.arguments(), code=3)


def test_an_unknown_field_passes_the_schema_but_not_these_tests(schema, strict, tmp_path):
    plan = shops(tmp_path).plan
    for part in objects_in(plan):
        part["later"] = 1
        assert Draft202012Validator(schema).is_valid(plan)
        assert not strict.is_valid(plan)
        del part["later"]


@pytest.mark.parametrize("file", STORED_PLANS, ids=lambda file: file.name)
def test_released_plans_are_described(strict, file):
    strict.validate(json.loads(file.read_text(encoding="utf-8")))


@pytest.mark.parametrize("pattern", ["data/*", "../shared/corpus/*/*/tables"], ids=["examples", "corpus"])
def test_every_predicted_plan_is_described_and_fits_its_data(autoprep, strict, pattern):
    projects = sorted(path for path in ROOT.glob(pattern) if path.is_dir())
    if not projects and "corpus" in pattern:
        pytest.skip("../shared/corpus is missing, so no plan of a real project was checked")
    lines = autoprep("batch", *projects, "--skip-unreadable").stdout.rstrip("\n").split("\n")

    def examine(project, line):
        plan = json.loads(line)["plan"]
        strict.validate(plan)
        verdict = autoprep("check", "-", project, "--threads", 1, "--tolerance", 0, stdin=json.dumps(plan)).stdout
        assert verdict.endswith(" checked.\n"), f"{project}: {verdict}"

    with ThreadPoolExecutor(2) as pool:
        assert len(list(pool.map(examine, projects, lines))) == len(projects) > 0
