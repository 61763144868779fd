"""`autoprep report`, as headless Chromium lays it out."""

import base64
import itertools
import json
import os
import re
import shutil
import subprocess

import pytest
from written_plans import HOSTILE, hostile, shops, warehouse

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(CHROMIUM is None and "CI" not in os.environ, reason="Chromium is not installed")

# Runs in a copy of the page that lacks the policy against scripts, so a script that got in would run too.
PROBE = """<script>
window.addEventListener("load", () => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const edges = (element) => { const r = element.getBBox(); return [r.x, r.y, r.x + r.width, r.y + r.height]; };
  const points = (path) => [1, 2, 3, 4, 5, 6, 7].map((i) => path.getPointAtLength(path.getTotalLength() * i / 8));
  const svg = document.querySelector(".schema");
  all("details").forEach((details) => { details.open = true; });
  const facts = {
    text: document.body.innerText,
    tags: all("*").map((element) => element.localName),
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    scale: svg.getBoundingClientRect().width / svg.viewBox.baseVal.width,
    canvas: [0, 0, svg.viewBox.baseVal.width, svg.viewBox.baseVal.height],
    boxes: all(".box").map((box) => ({frame: edges(box.querySelector(".frame")), texts: all("text", box).map(edges)})),
    points: all(".line .curve").flatMap(points).map((p) => [p.x, p.y, p.x, p.y]),
    lines: all(".line").length,
    doubtful: all(".line.doubtful text").map((label) => label.textContent),
    dead_links: all("a").map((a) => a.getAttribute("href")).filter((to) => !document.querySelector(to)),
    pairs: Object.fromEntries(all("#transformed article").map((card) => [
      card.querySelector("h3").firstChild.textContent.trim(),
      all(".grid", card).map((grid) => all("th, td", grid).map((cell) => [cell.textContent, cell.className])),
    ])),
  };
  document.body.textContent = "facts:" + btoa(unescape(encodeURIComponent(JSON.stringify(facts))));
});
</script>"""


@pytest.fixture
def browse(autoprep, tmp_path):
    def run(project):
        page = tmp_path / "report.html"
        autoprep("report", *project.arguments(), "-o", page)
        source, policies = re.subn("<meta http-equiv[^>]*>", "", page.read_text(encoding="utf-8"))
        assert policies == 1
        page.write_text(source + PROBE, encoding="utf-8")
        flags = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--no-first-run"]
        flags += ["--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1280,900"]
        assert CHROMIUM, "Chromium is not installed, and CI must not pass without it"
        command = [CHROMIUM, *flags, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", page.as_uri()]
        dom = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
        return json.loads(base64.b64decode(re.search(r"<body>facts:([\w+/=]+)", dom)[1]))

    return run


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def within(inner, outer):
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def painted(grid, colour):
    return {text for text, classes in grid if colour in classes.split()}


@needs_chromium
def test_moved_cells_have_one_colour_before_and_after(browse, tmp_path):
    pairs = browse(shops(tmp_path))["pairs"]
    expected = {
        "Sales": {"names": {"2022", "2023"}, "values": {"10", "12", "7"}},
        "Shops": {"names": {"Quay", "Mill"}, "headers": {"Town", "Opened"}, "values": {"Hull", "York", "1990", "2004"}},
        "Costs": {"headers": {"Rent", "Wages"}, "values": {"5", "6", "8", "9"}},
    }
    for table, colours in expected.items():
        for colour, cells in colours.items():
            assert [painted(grid, colour) for grid in pairs[table]] == [cells, cells], (table, colour)
    assert [painted(grid, "derived") for grid in pairs["Costs"]] == [{"Q/2022", "Q/2023"}, {"2022", "2023"}]


@needs_chromium
def test_thirty_tables_and_two_hundred_columns_stay_legible(browse, tmp_path):
    project = warehouse(tmp_path)
    page = browse(project)
    frames = [box["frame"] for box in page["boxes"]]
    assert (len(frames), page["lines"]) == (30, len(project.plan["joins"]))
    assert page["overflow"] == 0
    assert page["scale"] > 0.9
    assert all(within(shape, page["canvas"]) for shape in frames + page["points"])
    assert not any(overlap(a, b) for a, b in itertools.combinations(frames, 2))
    assert not any(overlap(point, frame) for point in page["points"] for frame in frames)
    for box in page["boxes"]:
        assert all(within(text, box["frame"]) for text in box["texts"])
    assert page["doubtful"] == ["62%"] * 3
    assert page["dead_links"] == []
    before, after = page["pairs"]["Targets"]
    assert {"Week 1", "Week 198"} <= painted(before, "names")
    assert painted(before, "gap") == {"+194", "…"}
    assert "Week 1" in painted(after, "names")


@needs_chromium
def test_users_text_stays_text(browse, tmp_path):
    page = browse(hostile(tmp_path))
    assert page["tags"].count("script") == 1
    assert "img" not in page["tags"]
    for text in HOSTILE:
        assert text.replace("\x1b", "\\x1B") in page["text"]


def test_the_page_stands_alone_and_repeats(autoprep, tmp_path):
    arguments = warehouse(tmp_path).arguments()
    page = autoprep("report", *arguments, "--threads", 1).stdout
    assert page == autoprep("report", *arguments, "--threads", 4).stdout
    assert not re.search(r'src=|url\(|@import|<script|href="[^#]', page)
    assert str(tmp_path) not in page


def test_a_join_shows_todays_rate_unmatched_keys_and_runners_up(autoprep, tmp_path):
    project = shops(tmp_path)
    join = project.plan["joins"][0]
    join["alternatives"] = [{"from": join["from"], "to": {"table": "Shops", "columns": ["Town"]}, "probability": 0.2}]
    project.append("Sales", "Ferry,1,")
    done = autoprep("report", *project.arguments())
    [row] = re.findall('<tr id="join-1" class="failed">.*', done.stdout)
    for words in ["75%", "3 of 4 rows find a key, overlooking letter case", "<li>Ferry</li>", "Shops[Town] (20%)"]:
        assert words in row
    assert "does not fit" in done.stderr


def test_a_missing_table_is_shown_and_a_wrong_folder_refused(autoprep, tmp_path):
    plan, folder = shops(tmp_path).arguments()
    (folder / "Years.csv").unlink()
    assert "the file Years.csv is missing" in autoprep("report", plan, folder).stdout
    assert "Sales.csv" in autoprep("report", plan, tmp_path, "-o", tmp_path / "report.html", code=3).stderr
    assert not (tmp_path / "report.html").exists()
