"""Training on a team's own cases, judging plans, and opening stored model folders."""

import json
import random
import shutil

import pytest
from conftest import ROOT, write_tables
from small_projects import FIRST, TOWNS
from test_predict import LIBRARY

STORED_MODELS = ROOT / "tests" / "fixtures" / "models-v1"


def end(table, *columns):
    return {"table": table, "columns": columns, "derived": False}


def write_case(folder, seed):
    dice = random.Random(seed)
    years = [str(year) for year in range(2010 + seed, 2015 + seed)]
    write_tables(
        folder / "tables",
        Shops=[["Shop ID", "Town", "Floors"], *([i, town, dice.randint(1, 4)] for i, town in enumerate(TOWNS, 1))],
        Sales=[["Sale", "Shop ID", "Seller", "Items", "Amount", "Tax"]]
        + [
            [i, dice.randint(1, 12), dice.choice(FIRST), *(dice.randint(1, n) for n in (9, 900, 90))] for i in range(60)
        ],
        Targets=[["Team", *years], *([name, *(dice.randint(500, 900) for _ in years)] for name in "ABCDEF")],
    )
    truth = {
        "tables": {"Shops": {}, "Sales": {}, "Targets": {"steps": [{"op": "unpivot", "columns": years}]}},
        "joins": [{"from": end("Sales", "Shop ID"), "to": end("Shops", "Shop ID")}],
    }
    (folder / "truth.json").write_text(json.dumps(truth))


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("team") / "projects" / "cases"
    for seed in range(12):
        write_case(folder / f"case{seed}", seed)
    return folder


def figures(done):
    return json.loads(done.stdout.splitlines()[-1])


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_training_is_repeatable_and_its_models_work(autoprep, corpus, tmp_path):
    held_out = figures(autoprep("train", corpus, "-o", tmp_path / "a", "--threads", 1))
    autoprep("train", corpus, "-o", tmp_path / "b", "--threads", 2)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert (held_out["join_f1"], held_out["transform_f1"]) == (1, 1)
    assert figures(autoprep("eval", corpus, "--models", tmp_path / "a"))["exact_projects"] == 1


def test_too_few_cases_are_refused(autoprep, tmp_path):
    write_case(tmp_path / "cases" / "only", 0)
    assert "at least 4 repositories" in autoprep("train", tmp_path / "cases", "-o", tmp_path / "m", code=3).stderr
    assert "no cases here" in autoprep("eval", tmp_path / "m", code=3).stderr


def test_eval_counts_misses_and_honours_the_review(autoprep, tmp_path):
    write_case(tmp_path / "case", 1)
    file = tmp_path / "case" / "truth.json"
    truth = json.loads(file.read_text())
    truth["joins"].append({"from": end("Sales", "Tax"), "to": end("Shops", "Floors")})
    truth["tables"]["Targets"]["steps"][0]["columns"].pop()
    file.write_text(json.dumps(truth | {"review": {"accidents": [1]}}))
    done = autoprep("eval", tmp_path, "--misses")
    assert "case: Targets: unpivot of 5 columns, the author's unpivot of 4 columns" in done.stdout
    assert [figures(done)[name] for name in ("transform_f1", "join_f1", "join_f1_as_authored")] == [0, 1, 0.667]


def test_a_version_1_model_folder_still_opens(autoprep, corpus):
    assert figures(autoprep("eval", corpus, "--models", STORED_MODELS))["exact_projects"] == 1


def test_a_model_folder_may_lack_a_model(autoprep, tmp_path):
    folder = shutil.copytree(ROOT / "models", tmp_path / "models")
    manifest = json.loads((folder / "manifest.json").read_text())
    del manifest["models"]["pivot"]
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "pivot.ubj").unlink()
    done = autoprep("predict", LIBRARY, "--models", folder)
    ops = {step["op"] for table in json.loads(done.stdout)["tables"] for step in table["steps"]}
    assert "pivot" not in ops and {"unpivot", "transpose"} <= ops
    assert 'no model for "pivot"' in done.stderr


@pytest.mark.parametrize(
    ("file", "damage", "cause"),
    [
        ("join.ubj", lambda data: data[:-9], "join.ubj is damaged"),
        ("manifest.json", lambda data: data[:50], "manifest.json is damaged"),
        ("manifest.json", lambda data: data.replace(b'"version": 1', b'"version": 2'), "needs a newer autoprep"),
        ("manifest.json", lambda data: data.replace(b'"row_match"', b'"mood"'), 'feature "mood"'),
    ],
)
def test_a_damaged_model_folder_is_refused(autoprep, tmp_path, file, damage, cause):
    folder = shutil.copytree(STORED_MODELS, tmp_path / "models")
    (folder / file).write_bytes(damage((folder / file).read_bytes()))
    assert cause in autoprep("predict", LIBRARY, "--models", folder, code=3).stderr
