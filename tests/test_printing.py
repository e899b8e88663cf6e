"""Books, bare grids, languages and fonts, as Poppler and QPDF see them."""

import json
import pickle
import re
import shutil
import struct
from pathlib import Path

import pytest

import tourneys
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="it needs Poppler")

SERIF = Path("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf")
BOOK = "tourneys print easy.txt shaped.csv hard.json --book --paper 6x9in"


@pytest.fixture
def chapters(sh):
    sh("tourneys puzzle 5 --difficulty easy --count 20 --seed 1 -o easy.txt")
    sh("tourneys puzzle 7 --closed --fit --count 20 --seed 1 -o shaped.csv")
    sh("tourneys puzzle 10 --difficulty hard --count 20 --seed 1 --sort -o hard.json")


def pages_of(sh, name):
    return sh(f"pdftotext -layout {name} -").stdout.split("\f")[:-1]


def words(text):
    return set(re.findall(r"[^\W\d]{2,}", re.sub(r"\{.*?\}", "", text).lower()))


def printed_words(language):
    return words(" ".join(re.findall(r"^[\w-]+ =(.*)", tourneys.list_phrases(language), re.MULTILINE)))


def pixels(sh, name, page):
    """The rows of a page at 72 pixels to the inch, each as bytes of red, green and blue."""
    sh(f"pdftoppm -r 72 -f {page} -l {page} -singlefile {name} page")
    _, size, _, data = Path("page.ppm").read_bytes().split(b"\n", 3)
    stride = 3 * int(size.split()[0])
    return [data[at : at + stride] for at in range(0, len(data), stride)]


def ink_span(rows):
    inked = [row for row in rows if row.strip(b"\xff")]
    left = min(len(row) - len(row.lstrip(b"\xff")) for row in inked)
    return left // 3, max(len(row.rstrip(b"\xff")) for row in inked) // 3


@pytest.mark.usefixtures("chapters")
def test_a_book_has_its_parts_where_it_says_and_every_answer(sh):
    sh(f"{BOOK} --chapter One --chapter Two --chapter Three --title Leaps --author Anon -o book.pdf")
    pages = pages_of(sh, "book.pdf")
    assert (len(pages) % 2, pages[0].split()) == (0, ["Leaps", "60", "puzzles", "Anon"])
    contents = re.findall(r"(How to solve|One|Two|Three|Answers) +(\d+)", pages[2])
    assert [(name in pages[int(page) - 1], int(page) % 2) for name, page in contents] == [(True, 1)] * 5
    captions = re.findall(r"^ *(\d+) +(\w+) · answer on page (\d+)", "".join(pages), re.MULTILINE)
    assert [int(number) for number, _, _ in captions] == list(range(1, 61))
    assert [grade for _, grade, _ in captions] == ["easy"] * 20 + ["medium"] * 20 + ["hard"] * 20
    puzzles = [one for name in ("easy.txt", "shaped.csv", "hard.json") for one in tourneys.read_puzzles(name)]
    for puzzle, (_, _, page) in zip(puzzles, captions, strict=True):
        for row in puzzle.solve().grid().tolist():
            assert " ".join(str(number) for number in row if number > 0) in re.sub(" +", " ", pages[int(page) - 1])
    assert "seed" not in "".join(pages) + sh("pdfinfo book.pdf").stdout

    assert "432 x 648 pts" in sh("pdfinfo book.pdf").stdout
    fonts = sh("pdffonts book.pdf").stdout.splitlines()[2:]
    assert [bool(re.match(r"[A-Z]{6}\+\S+ +CID TrueType +Identity-H +yes yes yes", font)) for font in fonts] == [
        True
    ] * 4
    left, right = (ink_span(pixels(sh, "book.pdf", page)) for page in (8, 9))
    assert left == pytest.approx((42.5, 432 - 60.5), abs=1.5)
    assert right == pytest.approx((60.5, 432 - 42.5), abs=1.5)
    if shutil.which("qpdf"):
        sh("qpdf --check book.pdf")

    titled = {"One": "easy.txt", "Two": tourneys.read_puzzles("shaped.csv"), "Three": "hard.json"}
    tourneys.write_book(titled, "python.pdf", paper="6x9in", title="Leaps", author="Anon")
    assert Path("python.pdf").read_bytes() == Path("book.pdf").read_bytes()


@pytest.mark.parametrize("language", ["de", "fr", "es", "nl"])
def test_a_translated_book_or_sheet_has_only_words_of_its_language(sh, language):
    sh("tourneys puzzle 7 --closed --fit --count 7 --seed 1 -o a.json; tourneys puzzle 5 --difficulty easy -o b.txt")
    for kind in ("--book", "--per-page 2"):
        sh(f"tourneys print a.json b.txt {kind} --language {language} --seeds --scores -o out.pdf")
        found = words("".join(pages_of(sh, "out.pdf")))
        assert len(found) > 25
        assert found <= printed_words(language)
    assert not {"the", "and", "puzzles", "answer", "knight", "hard"} & printed_words(language)


def test_every_word_can_be_left_out_or_come_from_a_file(sh):
    sh("tourneys puzzle 6 --count 7 --seed 1 -o a.json")
    Path("none.txt").write_text(re.sub(r"=.*", "=", sh("tourneys print --list-phrases").stdout))
    for kind in ("--book", ""):
        sh(f"tourneys print a.json {kind} --language none.txt --seeds --scores -o out.pdf")
        assert not words("".join(pages_of(sh, "out.pdf")))
    Path("it.txt").write_text("language = it\r\nmedium = medio\r\ntitle = Il giro del cavallo\r\n", encoding="utf-16")
    assert (
        "stay in English"
        in sh("tourneys print a.json --language it.txt --phrase 'number=N. {number}' -o out.pdf").stderr
    )
    assert re.search(r"Il giro del cavallo.*N\. 1 +medio", pages_of(sh, "out.pdf")[0], re.DOTALL)


def test_black_has_no_colour(sh):
    sh("tourneys puzzle 6 --count 2 --seed 1 -o a.json")
    for option, is_grey in (("", False), ("--black", True)):
        sh(f"tourneys print a.json --book --paper a5 {option} -o out.pdf")
        pages = [b"".join(pixels(sh, "out.pdf", page)) for page in (1, 5, 8, 10)]
        assert [page[0::3] == page[1::3] == page[2::3] for page in pages] == [is_grey] * 4


@pytest.mark.skipif(not SERIF.exists(), reason="it needs the DejaVu fonts")
def test_a_font_is_given_by_its_file_or_its_name(sh):
    for font, count in ((SERIF, 1), ("'DejaVu Serif'", 2)):
        sh(f"tourneys puzzle 6 --font {font} -o out.pdf")
        assert re.findall(r"\+(DejaVu[A-Z][a-z]+)", sh("pdffonts out.pdf").stdout) == ["DejaVuSerif"] * count
    assert "<text" not in sh(f"tourneys puzzle 6 --font {SERIF} --format svg").stdout
    Path("cut.ttf").write_bytes(SERIF.read_bytes()[:50_000])
    assert "damaged" in sh("tourneys puzzle 6 --font cut.ttf -o out.pdf", code=2).stderr


def test_a_bare_grid_fills_its_width(sh):
    sh("tourneys puzzle 6x5 --count 3 --seed 1 -o a.txt")
    sh("tourneys print a.txt --only 2 --bare --width 2in -o one.pdf --answers key.png")
    [page] = pages_of(sh, "one.pdf")
    assert sorted(map(int, page.split())) == list(tourneys.read_puzzles("a.txt")[1].clues)
    rows = pixels(sh, "one.pdf", 1)
    assert (ink_span(rows), ink_span(rows[:1]), len(rows)) == ((0, 144), (0, 144), 121)
    assert struct.unpack(">I", Path("key.png").read_bytes()[16:20]) == (600,)
    sh("tourneys puzzle 6 --paper 45x45mm --margin 0 -o column.pdf")
    assert len(pages_of(sh, "column.pdf")) == 1


def test_print_takes_typed_puzzles_and_points_out_a_repeated_answer(sh):
    Path("typed.txt").write_text("Monday\n1 4 . .\n12 9 . 5\n. . . 8\n")
    Path("turned.txt").write_text(". . 4 1\n5 . 9 12\n8 . . .\n")
    Path("letters.txt").write_text("U S N H\nK G O S\nT R T I\n")
    done = sh("tourneys print typed.txt turned.txt letters.txt --text 'Knights tours' --first-number 7 -o out.pdf")
    assert "puzzle 1 of turned.txt has the same answer as puzzle 1 of typed.txt" in done.stderr
    *_, answers = pages_of(sh, "out.pdf")
    assert "Knights tours" in answers
    assert re.findall(r"(\d+) +easy", answers) == ["7", "8"]


@pytest.mark.parametrize(
    ("options", "code", "message"),
    [
        ("loose.txt -o out.pdf", 1, "puzzle 1 of loose.txt: more than one solution"),
        ("letters.txt -o out.pdf", 2, "give its --text"),
        ("a.txt --book -o out.svg", 2, "a book is a PDF"),
        ("a.txt --book --paper 3x3in -o out.pdf", 2, "a book needs"),
        ("a.txt --book --chapter A --chapter B -o out.pdf", 2, "once for each"),
        ("a.txt --bare -o out.svg", 2, "holds one grid"),
        ("a.txt --bare --width 10mm -o out.pdf", 2, "at least 16mm"),
        ("a.txt --width 45mm -o out.pdf", 2, "needs --bare"),
        ("a.txt --only 3 -o out.pdf", 2, "the last is 2"),
        ("a.txt --language xx -o out.pdf", 2, "choose from en, de"),
        ("a.txt --language a.txt -o out.pdf", 2, "line 1 is not a phrase"),
        ("a.txt --phrase titel=A -o out.pdf", 2, "no phrase is called"),
        ("a.txt --phrase 'page={side}' -o out.pdf", 2, "cannot fill in"),
        ("a.txt --font Nonesuch -o out.pdf", 2, "neither a font file"),
        ("a.txt -o a.txt", 2, "is an input"),
    ],
)
def test_a_refusal_is_one_line_and_leaves_no_file(sh, options, code, message):
    sh("tourneys puzzle 6 --count 2 --seed 1 -o a.txt")
    Path("loose.txt").write_text("1 . . . .\n" + ". . . . .\n" * 4)
    Path("letters.txt").write_text("U S N H\nK G O S\nT R T I\n")
    done = sh(f"tourneys print {options}", code=code)
    assert (done.stderr.count("\n"), message in done.stderr) == (1, True), done.stderr
    assert not list(Path().glob("*out*"))


def test_a_feed_has_answers_scores_and_steps_in_json(sh):
    sh("tourneys puzzle 7 --difficulty hard --no-guessing --count 4 --sort --seed 2 -o feed.json")
    feed, grades, steps, hints = (
        [json.loads(line) for line in sh(command).stdout.splitlines()]
        for command in (
            "cat feed.json",
            *(f"tourneys solve feed.json --{ask} --json" for ask in ("grade", "explain", "hint")),
        )
    )
    scores = [puzzle["score"] for puzzle in feed]
    assert scores == sorted(scores) == [grade["score"] for grade in grades]
    assert scores == [sum(step["points"] for step in each["steps"]) for each in steps]
    assert sh("tourneys solve feed.json --score").stdout.split() == list(map(str, scores))
    for puzzle, each, hint in zip(feed, steps, hints, strict=True):
        assert hint["steps"] == each["steps"][:1]
        assert all(puzzle["answer"][step["square"][1]][step["square"][0]] == step["number"] for step in each["steps"])
    made = tourneys.puzzles(7, difficulty="hard", no_guessing=True, count=4, sort=True, seed=2)
    assert [one.score for one in made] == scores
    assert made == tourneys.read_puzzles("feed.json")


def test_a_step_is_drawn_at_the_size_that_is_asked_for(sh):
    sh("tourneys puzzle 6 --seed 1 -o a.txt; tourneys solve a.txt --step 7 --pixels 500 -o s.png")
    assert max(struct.unpack(">II", Path("s.png").read_bytes()[16:24])) == 500
    assert 'height="500"' in sh("tourneys solve a.txt --step 7 --pixels 500 --format svg").stdout
    assert "only --pixels" in sh("tourneys solve a.txt --step 7 --rails -o s.png", code=2).stderr


def test_letter_grids_are_solved_by_the_program_and_by_python(sh):
    sh("tourneys puzzle --text 'Look before you leap' --seed 1 -o grid.txt --answers key.txt")
    done = sh("tourneys solve grid.txt --text 'LOOK BEFORE YOU LEAP!'")
    assert (done.stdout, "the only one" in done.stderr) == (Path("key.txt").read_text(), True)
    assert "more than one" in sh(r"printf 'a a a a\na a a a\na a a a\n' | tourneys solve - --text aaaaaaaaaaaa").stderr
    assert "spells the text" in sh("tourneys solve grid.txt --text 'Look before you peal'", code=1).stderr
    words = ["be", "before", "fore", "leap", "look", "you"]
    Path("words.txt").write_text("\n".join(words))
    texts = re.findall(r"^\d\. (.*)", sh("tourneys solve grid.txt --dictionary words.txt").stdout, re.MULTILINE)
    assert texts[0] == "look before you leap"
    [grid] = tourneys.read_puzzles("grid.txt")
    readings = grid.readings(words)
    assert [reading.text for reading in readings] == texts
    spelt = pickle.loads(pickle.dumps(grid.with_text("look before you leap")))
    assert (spelt.solve(), spelt.is_unique()) == (readings[0].tour, True)
    with pytest.raises(tourneys.NoTourError):
        grid.readings(["look", "leap"])


def test_python_fits_a_board_as_the_program_does(sh):
    made = tourneys.puzzle(14, letters="O", difficulty="easy", seed=1)
    assert str(made) == sh("tourneys puzzle 14 --letters O --difficulty easy --seed 1").stdout
    assert pickle.loads(pickle.dumps(made)) == made
    assert made.is_unique()


def test_a_colour_glyph_is_drawn_and_an_empty_one_is_refused(sh):
    """The font was made for this test. U+1FAFD is a square that fades from red to blue, and U+1FAFE has no outline."""
    command = f"tourneys puzzle --font {ROOT}/tests/colour-glyphs.ttf --bare -o out.pdf --text abcdefghijk"
    sh(f"{command}\U0001fafd")
    page = b"".join(pixels(sh, "out.pdf", 1))
    leanings = [red - blue for red, blue in zip(page[0::3], page[2::3], strict=True)]
    assert min(leanings) < -150 < 150 < max(leanings)
    assert "U+1FAFE" in sh(f"{command}\U0001fafe", code=2).stderr
