import json
import shutil
import subprocess

import pytest
from conftest import EXECUTABLE, ROOT


def make_projects(folder, *names):
    """Projects that differ in their number of rows."""
    for rows, name in enumerate(names, 2):
        (folder / name).mkdir(parents=True)
        (folder / name / "Shops.csv").write_text("Shop,Town\n" + "".join(f"{i},town {i}\n" for i in range(rows)))
    return [str(folder / name) for name in names]


def lines_of(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def plan_files(folder):
    return {path.name: path.read_text() for path in folder.glob("*.json")}


def test_lines_come_in_input_order_and_a_bad_project_stops_nothing(autoprep, tmp_path):
    first, last = make_projects(tmp_path, "z", "a")
    projects = [str(ROOT / "data/library"), first, str(tmp_path / "absent"), last]
    done = autoprep("batch", *projects, "--threads", 4, code=3)
    lines = lines_of(done)
    assert [line["project"] for line in lines] == projects
    assert list(lines.pop(2)) == ["project", "error"]
    for line in lines:
        assert line == {"project": line["project"], "plan": json.loads(autoprep("predict", line["project"]).stdout)}
    assert done.stderr.endswith("4 projects: 3 predicted, 1 failed\n")
    assert done.stderr.count(projects[2]) == 1
    assert autoprep("batch", "--threads", 1, stdin="\r\n\n".join(projects), code=3).stdout == done.stdout


@pytest.mark.parametrize("threads", ["1", "2"])
def test_the_list_is_read_as_it_comes(tmp_path, threads):
    words = ["timeout", "60", EXECUTABLE, "batch", "--threads", threads]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as batch:
        for project in make_projects(tmp_path, "a", "b"):
            print(project, file=batch.stdin, flush=True)
            assert json.loads(batch.stdout.readline())["project"] == project
    assert batch.returncode == 0


def test_namesakes_get_their_own_files_and_keep_them(autoprep, tmp_path):
    projects = make_projects(tmp_path, "north/sales", "south/sales", "west/Sales")
    out = tmp_path / "plans"
    files = [line["file"] for line in lines_of(autoprep("batch", *projects, "-o", out))]
    assert files[0] == str(out / "sales.json")
    assert len({file.lower() for file in files}) == 3
    assert set(plan_files(out).values()) == {autoprep("predict", project).stdout for project in projects}
    again = autoprep("batch", *(project + "/" for project in reversed(projects)), "-o", out)
    assert [line["file"] for line in lines_of(again)] == files[::-1]


@pytest.mark.parametrize("change", ["cell", "new table", "unreadable table", "hints", "plan edited", "plan removed"])
def test_resume_predicts_only_what_changed(autoprep, tmp_path, change):
    projects = make_projects(tmp_path, "a", "b")
    words = ["batch", *projects, "-o", tmp_path / "plans"]
    first = autoprep(*words)
    (tmp_path / "a/Shops.csv").touch()
    again = autoprep(*words, "--resume")
    assert "0 predicted, 2 unchanged" in again.stderr
    assert again.stdout == first.stdout

    shops = (tmp_path / "a/Shops.csv").read_text()
    path, text = {
        "cell": ("a/Shops.csv", shops.replace("Town", "City")),
        "new table": ("a/More.csv", shops),
        "unreadable table": ("a/Old.xlsb", "x"),
        "hints": ("a/autoprep.json", '{"version": 1, "tables": {"Shops": {"leave_alone": true}}}'),
        "plan edited": ("plans/a.json", "{"),
        "plan removed": ("plans/a.json", None),
    }[change]
    if text is None:
        (tmp_path / path).unlink()
    else:
        (tmp_path / path).write_text(text)
    assert "1 predicted, 1 unchanged" in autoprep(*words, "--resume").stderr
    assert plan_files(tmp_path / "plans")["a.json"] == autoprep("predict", projects[0]).stdout


def test_resume_minds_options_and_models_but_not_threads(autoprep, tmp_path):
    words = ["batch", *make_projects(tmp_path, "a"), "-o", tmp_path / "plans", "--resume"]
    models = shutil.copytree(ROOT / "models", tmp_path / "models")
    autoprep(*words)
    assert "1 unchanged" in autoprep(*words, "--threads", 1, "--depth", 2, "--models", models).stderr
    with open(models / "manifest.json", "a") as manifest:
        manifest.write("\n")
    assert "1 predicted" in autoprep(*words, "--models", models).stderr
    assert "1 predicted" in autoprep(*words, "--models", models, "--depth", 1).stderr


def test_resume_after_a_kill_finishes_the_work(autoprep, tmp_path):
    projects = make_projects(tmp_path, *(f"p{i}" for i in range(30)))
    out = tmp_path / "plans"
    with subprocess.Popen([EXECUTABLE, "batch", *projects, "-o", out], stdout=subprocess.PIPE) as batch:
        batch.stdout.readline()
        batch.kill()
    left = plan_files(out)
    resumed = autoprep("batch", *projects, "-o", out, "--resume")
    assert " 0 unchanged" not in resumed.stderr
    assert plan_files(out).items() >= left.items()
    assert [line["plan"] for line in lines_of(resumed)] == [
        line["plan"] for line in lines_of(autoprep("batch", *projects))
    ]


def test_a_plan_file_never_replaces_a_table(autoprep, tmp_path):
    (project,) = make_projects(tmp_path, "a")
    table = tmp_path / "a/a.json"
    table.write_text('[{"x": 1}, {"x": 2}]')
    assert "would overwrite the input" in lines_of(autoprep("batch", project, "-o", project, code=3))[0]["error"]
    assert table.read_text() == '[{"x": 1}, {"x": 2}]'


def test_a_closed_pipe_ends_an_endless_list_quietly(tmp_path):
    script = 'yes "$1" | timeout 60 "$0" batch | head -n 1; exit "${PIPESTATUS[1]}"'
    done = subprocess.run(["bash", "-c", script, EXECUTABLE, *make_projects(tmp_path, "a")], capture_output=True)
    assert (done.returncode, done.stderr, len(lines_of(done))) == (0, b"", 1)
