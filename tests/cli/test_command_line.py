"""predict's options, and what all commands share."""

import json
import os
import re
import shutil
import subprocess

import pytest
from conftest import EXECUTABLE, ROOT

LIBRARY = ROOT / "data/library"


def steps_by_table(done):
    return {table["name"]: [step["op"] for step in table["steps"]] for table in json.loads(done.stdout)["tables"]}


@pytest.fixture(scope="module")
def options_by_command(autoprep):
    listed = autoprep("--help").stdout.split("Commands:")[1].split("Options:")[0]
    commands = re.findall(r"^  (\w+)", listed, re.M)
    assert {"predict", "apply", "batch"} <= set(commands)
    return {name: re.findall(r"^  (?:-\w, )?(--[\w-]+)", autoprep(name, "--help").stdout, re.M) for name in commands}


def test_the_version_names_the_models_that_plans_name(autoprep):
    models = json.loads(autoprep("predict", LIBRARY).stdout)["models"]
    assert re.fullmatch(rf"autoprep \d+\.\d+\.\d+ \(models {models}\)\n", autoprep("--version").stdout)


def test_a_plan_is_the_same_in_a_file_from_any_folder_on_any_threads(autoprep, tmp_path):
    plan = autoprep("predict", LIBRARY, "--threads", 1).stdout
    assert autoprep("--threads", 3, "predict", ".", "-o", tmp_path / "plan.json", cwd=LIBRARY).stdout == ""
    assert (tmp_path / "plan.json").read_text() == plan
    assert str(ROOT) not in plan


def test_search_options_reach_the_search(autoprep):
    done = autoprep("predict", LIBRARY, "--mode", "optimistic", "--solver", "greedy", "--depth", 1)
    assert json.loads(done.stdout)["search"].items() >= {"mode": "optimistic", "solver": "greedy", "depth": 1}.items()
    assert max(map(len, steps_by_table(done).values())) == 1
    assert all(
        join["probability"] == 1
        for join in json.loads(autoprep("predict", LIBRARY, "--min-probability", 1).stdout)["joins"]
    )


def test_a_projects_hints_hold_unless_others_are_given_or_files_are_named(autoprep, tmp_path):
    project = shutil.copytree(LIBRARY, tmp_path / "library")
    (project / "autoprep.json").write_text('{"version": 1, "tables": {"Loans": {"leave_alone": true}}}')
    assert steps_by_table(autoprep("predict", project))["Loans"] == []
    (tmp_path / "other.json").write_text('{"version": 1}')
    assert steps_by_table(autoprep("predict", project, "--hints", tmp_path / "other.json"))["Loans"] == ["unpivot"]
    assert "autoprep.json was not used" in autoprep("predict", project / "Years.csv").stderr
    assert "would overwrite" in autoprep("predict", project, "-o", project / "autoprep.json", code=3).stderr


def test_warnings_are_logged_unless_quiet(autoprep, tmp_path):
    shutil.copy(LIBRARY / "Years.csv", tmp_path)
    (tmp_path / "Old.xlsb").write_text("x")
    done = autoprep("predict", tmp_path)
    (warning,) = json.loads(done.stdout)["warnings"]
    assert done.stderr == f"autoprep: warning: {warning}\n"
    assert autoprep("predict", tmp_path, "--quiet").stderr == ""


def test_output_goes_through_a_link_and_keeps_the_files_mode(autoprep, tmp_path):
    plan, link = tmp_path / "plan.txt", tmp_path / "link"
    plan.touch(0o600)
    link.symlink_to(plan)
    autoprep("predict", LIBRARY, "--format", "text", "-o", link)
    assert "Loans" in plan.read_text()
    assert (link.is_symlink(), plan.stat().st_mode & 0o777) == (True, 0o600)


def test_output_goes_into_a_named_pipe(autoprep, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        autoprep("predict", LIBRARY / "Years.csv", "-o", tmp_path / "pipe")
        assert json.load(pipe)["format"] == "autoprep-plan"


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer) as pipe:
        done = subprocess.run([EXECUTABLE, "predict", LIBRARY], stdout=pipe, stderr=subprocess.PIPE, timeout=600)
    assert (done.returncode, done.stderr) == (0, b"")


def test_the_man_page_and_the_docs_hold_every_option(autoprep, options_by_command):
    manual = autoprep("man").stdout.replace("\\-", "-")
    docs = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    for command, options in options_by_command.items():
        for word in [f"autoprep {command}", *options]:
            assert word in manual
            assert word in docs


def bash_offers(script, line, folder):
    words = line.split(" ")
    program = f'{script}\nCOMP_WORDS=("$@"); COMP_CWORD={len(words) - 1}; _autoprep; printf "%s\\n" "${{COMPREPLY[@]}}"'
    done = subprocess.run(["bash", "-c", program, "bash", *words], cwd=folder, capture_output=True, text=True)
    assert done.stderr == ""
    return sorted(filter(None, done.stdout.splitlines()))


def test_bash_completes_commands_options_and_values(autoprep, options_by_command, tmp_path):
    script = autoprep("completion", "bash").stdout
    (tmp_path / "my project").mkdir()
    (tmp_path / "my plan.json").touch()
    assert bash_offers(script, "autoprep ", tmp_path) == sorted(options_by_command)
    for command, options in options_by_command.items():
        assert bash_offers(script, f"autoprep {command} --", tmp_path) == sorted(options)
    assert bash_offers(script, "autoprep predict --mode o", tmp_path) == ["optimistic"]
    assert bash_offers(script, "autoprep predict --mode = p", tmp_path) == ["precise"]
    assert bash_offers(script, "autoprep apply m", tmp_path) == ["my plan.json", "my project"]
    assert bash_offers(script, "autoprep apply -o m", tmp_path) == ["my project"]
    assert bash_offers(script, "autoprep predict --depth ", tmp_path) == []


def test_the_plan_format_page_names_every_field():
    def fields(value):
        children = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
        return set(value if isinstance(value, dict) else ()).union(*map(fields, children))

    page = (ROOT / "docs/plan-format.md").read_text()
    stored = [json.loads(file.read_text()) for file in ROOT.glob("tests/fixtures/plan-v*/*.json")]
    assert {field for field in fields(stored) if f"`{field}`" not in page} == set()
