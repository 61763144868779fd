"""A key that is cut from a longer name doesn't join things that only share a part of it, or else says that it may."""

import pytest
from small_projects import FIRST, LAST, TOWNS, joins, operations

MOODS = ["Silent", "Golden", "Broken", "Distant", "Winter", "Hollow", "Little", "Burning"]
THINGS = ["River", "Lantern", "Harbour", "Meadow", "Letter", "Bridge", "Garden", "Mirror"]


@pytest.fixture
def songs(dice):
    titles = [f"{mood} {thing}" for mood in MOODS for thing in THINGS]
    return [(title, f"{dice.choice(FIRST)} {dice.choice(LAST)}") for title in dice.sample(titles, len(titles))]


def catalogue(songs, dice):
    return [["Title", "Artist", "Seconds"], *([*song, dice.randint(120, 400)] for song in songs)]


def chart(songs, dice):
    return [["Song", "Plays"], *([" - ".join(song), dice.randint(1000, 90000)] for song in songs)]


@pytest.fixture
def with_covers(dice, songs):
    covers = [(title, f"The {dice.choice(TOWNS)} Choir") for title, _ in songs[30:50] * 2]
    return {"catalogue": catalogue(songs[:50], dice), "chart": chart(songs[36:] + list(dict.fromkeys(covers)), dice)}


def test_a_cover_is_joined_with_a_warning_if_the_whole_name_is_forbidden(plan_of, with_covers, tmp_path):
    (tmp_path / "autoprep.json").write_text('{"version": 1, "tables": {"catalogue": {"forbid": [{"op": "derive"}]}}}')
    plan = plan_of(**with_covers)
    assert joins(plan) == {("chart.Title", "catalogue.Title")}
    assert any("check that they are no namesakes" in warning for warning in plan["warnings"])


def test_a_cover_is_not_joined_to_the_original(plan_of, with_covers):
    plan = plan_of(**with_covers)
    assert operations(plan) == {"catalogue": ["derive"]}
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [14]
    assert any("taken for namesakes" in warning for warning in plan["warnings"])


@pytest.mark.parametrize("changed", [0, 10])
def test_a_label_that_differs_in_some_rows_is_a_warning(plan_of, dice, songs, changed):
    played = [(title, f"The {dice.choice(TOWNS)} Choir") for title, _ in songs[:changed]] + songs[changed:40]
    plan = plan_of(catalogue=catalogue(songs, dice), chart=chart(played, dice))
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [40]
    assert any("namesakes" in warning for warning in plan.get("warnings", [])) == bool(changed)


def test_the_whole_name_is_the_key_where_a_part_would_do_today(plan_of, dice, songs):
    plan = plan_of(catalogue=catalogue(songs, dice), chart=chart(dice.choices(songs, k=200), dice))
    assert joins(plan) == {("chart.Song", "catalogue.Song")}


def test_a_single_namesake_is_not_joined_in_silence(plan_of, dice, songs):
    played = [*dice.choices(songs, k=200), (songs[0][0], "The Esk Choir")]
    plan = plan_of(catalogue=catalogue(songs, dice), chart=chart(played, dice))
    warned = any("namesakes" in warning for warning in plan.get("warnings", []))
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [201 if warned else 200]


def test_every_size_of_a_product_refers_to_it(plan_of, dice, songs):
    sizes = ["small", "medium", "large"]
    plan = plan_of(
        posters=[["Title", "Usual size"], *([title, dice.choice(sizes)] for title, _ in songs[:50])],
        stock=[
            ["Item", "Units"],
            *([f"{title} - {size}", dice.randint(1, 900)] for title, _ in songs[10:] for size in sizes),
        ],
    )
    assert joins(plan) == {("stock.Title", "posters.Title")}


def test_names_are_not_cut_down_to_a_word_that_several_share(plan_of, dice):
    places = [f"{town}{end}" for town in TOWNS for end in ("", "ia", "land", "mark", "stan")]
    places += [*(f"{mood} Harbour" for mood in MOODS), "South Esk", "South Keld", "Upper Jura", "Upper Irby"]
    visited = [f"{place} {dice.choice(['Ohio', 'Texas', 'N.Y.'])}" for place in places[10:]]
    plan = plan_of(
        visits=[["Place", "Visitors"], *([place, dice.randint(5, 900)] for place in visited)],
        areas=[["Place", "Hectares"], *([place, dice.randint(1000, 9000)] for place in places)],
    )
    assert [join["cardinality"] for join in plan["joins"]] == ["many_to_one"]
    assert operations(plan) == {"visits": ["derive"]}


@pytest.mark.parametrize("namesakes", [0, 1])
def test_lists_that_meet_only_in_surnames_come_with_a_warning(plan_of, dice, namesakes):
    people = [(dice.choice(FIRST), f"{last}{end}") for last in LAST for end in ("by", "son", "ford")]
    donors = people + [("Zed", people[0][1])] * namesakes
    plan = plan_of(
        mayors=[
            ["Mayor", "Town"],
            *([f"{dice.choice(['Hon.', 'Dr.', 'Sir'])} {last}", dice.choice(TOWNS)] for _, last in people),
        ],
        donors=[["Name", "Gift"], *([f"{first} {last}", dice.randint(5, 900)] for first, last in donors)],
    )
    assert operations(plan) == {"donors": ["derive"], "mayors": ["derive"]}
    assert any("namesakes" in warning for warning in plan["warnings"])


PLACES = [f"{town}{end}" for town in TOWNS for end in ("", "ia", "land", "mark", "stan")]


def visits_and_areas(dice, visited, places):
    return {
        "visits": [["Place", "Visitors"], *([place, dice.randint(5, 900)] for place in visited)],
        "areas": [["Place", "Hectares"], *([place, dice.randint(1000, 9000)] for place in places)],
    }


@pytest.mark.parametrize("longer", [[], ["Esk Harbour"]])
def test_a_cut_inside_a_key_is_a_warning(plan_of, dice, longer):
    visited = [f"{place} {dice.choice(['Ohio', 'Texas', 'N.Y.'])}" for place in PLACES[5:] + longer]
    plan = plan_of(**visits_and_areas(dice, visited, PLACES + longer))
    assert operations(plan) == {"visits": ["derive"]}
    assert any('holds the key "Esk Harbour"' in warning for warning in plan.get("warnings", [])) == bool(longer)


@pytest.mark.parametrize(("others", "warned"), [(0, False), (1, True), (40, False)])
def test_a_few_texts_that_find_one_key_are_a_warning(plan_of, dice, others, warned):
    visited = [f"{place}, {dice.choice(['OH', 'TX', 'NY'])}" for place in PLACES[5:]]
    visited += [f"{place}, ME" for place in PLACES[5 : 5 + others]]
    plan = plan_of(**visits_and_areas(dice, visited, PLACES))
    assert operations(plan) == {"visits": ["derive"]}
    assert any(f'"{PLACES[5]}, ME"' in warning for warning in plan.get("warnings", [])) == warned
    assert bool(plan.get("warnings")) == warned


def test_the_program_that_joins_more_rows_wins(plan_of, dice):
    people = [(dice.choice(FIRST), f"{last}{end}") for last in LAST for end in ("by", "son", "ford")]
    spelled = [f"{first} {dice.choice(['', 'A. ', 'A. '])}{last}" for first, last in people[:20]]
    plan = plan_of(
        mayors=[["Mayor", "Town"], *([f"Cllr. {first} {last}", dice.choice(TOWNS)] for first, last in people[:17])],
        donors=[["Name", "Gift"], *([name, dice.randint(5, 900)] for name in spelled)],
    )
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [17]


@pytest.mark.parametrize("stranger", [[], [(FIRST[0], "Weber")], [("Zed", LAST[0])]])
def test_names_in_another_order_are_joined_whole(plan_of, dice, stranger):
    staff = list(zip(FIRST, LAST, strict=False))
    sellers = dice.choices(staff, k=120)
    plan = plan_of(
        staff=[["Name", "Town"], *([f"{first} {last}", dice.choice(TOWNS)] for first, last in staff)],
        orders=[
            ["Seller", "Amount"],
            *([f"{last}, {first}", dice.randint(5, 900)] for first, last in sellers + stranger),
        ],
    )
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [len(sellers)]
    assert stranger or "warnings" not in plan


@pytest.mark.parametrize(("known", "warned"), [(50, False), (30, True)])
def test_many_rows_without_their_key_are_a_warning(plan_of, dice, known, warned):
    visited = dice.choices(PLACES[:50], k=300)
    plan = plan_of(**visits_and_areas(dice, visited, PLACES[:known]))
    assert joins(plan) == {("visits.Place", "areas.Place")}
    assert any("leaves the others out" in warning for warning in plan.get("warnings", [])) == warned


def test_a_title_does_not_keep_apart_people_without_namesakes(plan_of, dice):
    staff = list(zip(FIRST, LAST, strict=False))
    names = [f"{'Dr. ' * (i == 0)}{first} {last}" for i, (first, last) in enumerate(staff)]
    plan = plan_of(
        staff=[["Name", "Town"], *([name, dice.choice(TOWNS)] for name in names)],
        orders=[["Seller", "Amount"], *([f"{last}, {first}", dice.randint(5, 900)] for first, last in staff * 10)],
    )
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [10 * len(staff)]


def test_two_people_who_differ_in_their_middle_names_are_a_warning(plan_of, dice):
    people = [(dice.choice(FIRST), f"{last}{end}") for last in LAST for end in ("by", "son", "ford")]
    people += [(dice.choice(FIRST), last) for _, last in people[:12]]
    sellers = [f"{last}, {first} {dice.choice(FIRST)}" for first, last in people]
    sellers.append(f"{people[20][1]}, {people[20][0]} Zed")
    plan = plan_of(
        staff=[["Name", "Town"], *([" ".join(name), dice.choice(TOWNS)] for name in dict.fromkeys(people))],
        orders=[["Seller", "Amount"], *([seller, dice.randint(5, 900)] for seller in sellers * 4)],
    )
    assert any(f'"{sellers[-1]}"' in warning for warning in plan["warnings"])


def test_a_stranger_does_not_take_the_place_of_a_namesake(plan_of, dice):
    staff = list(zip(FIRST, LAST, strict=False))
    sellers = [(staff[0][0], "Weber"), *staff[1:]] * 10
    plan = plan_of(
        staff=[["Name", "Town"], *([" ".join(name), dice.choice(TOWNS)] for name in staff)],
        orders=[["Seller", "Amount"], *([f"{last}, {first}", dice.randint(5, 900)] for first, last in sellers)],
    )
    assert [join["evidence"]["matched"] for join in plan["joins"]] == [len(sellers) - 10]
