"""The library's messages name no flag, and each front end words their options in its own way.

The page's words are tested in a browser, by slow/test_app.py.
"""

import re
import sys

import pytest

import tourneys
from support import ROOT

# A comment, a character, a raw string or a string. Matching them all keeps one from being found inside another.
TOKEN = re.compile(r"""//.*|'(?:\\.|[^\\'])'|\br(#*)"(?s:(.*?))"\1|"((?:[^"\\]|\\(?s:.))*)\"""")
# One name in a call, or a list of names that is mapped.
MENTION = re.compile(r'\b(?:setting|switch|choice)\(\s*"\w+"|\[[^]\[]*\]\s*\.map\((?:setting|switch)\)')
FLAG = re.compile(r"(?<![\w-])--[a-z]")
# "cells" alone is the name of a field in other people's JSON.
CELL = re.compile(r"(?!^cells$)\bcells?\b", re.IGNORECASE)


def sources(crate):
    """Each file of a crate, without its tests."""
    paths = [path for path in sorted((ROOT / crate / "src").rglob("*.rs")) if "tests" not in path.stem]
    assert paths
    return {path.relative_to(ROOT).as_posix(): path.read_text().split("#[cfg(test)]\nmod tests {")[0] for path in paths}


def texts(source):
    """The strings that a user may see, without their placeholders. An assertion speaks to whoever changes the code."""
    for token in TOKEN.finditer(source):
        statement = source[source.rfind(";", 0, token.start()) + 1 : token.start()]
        is_assertion = statement.rstrip().endswith(("expect(", "unreachable!(")) or "debug_assert" in statement
        if (text := token[2] or token[3]) and not is_assertion:
            yield re.sub(r"\{[\w:?.<>$]*\}", "{}", text)


def is_command_line(text):
    """A file records the command that makes it again. That is no message: it has `--flag=value`, and no sentence."""
    return re.fullmatch(r"(tourneys |generate |puzzle )?( ?(--[a-z-]+(=\S+)?|\{\}\S*))+", text)


def test_the_search_finds_flags_and_cells_and_only_in_messages():
    source = """// try --open
        let quote = '"'; fail!(Usage, "{cells} squares; try \\
            --open"); first.expect("a cell"); let line = format!(" --seed={seed}"); r#"two "cells""#"""
    found = list(texts(source))
    assert [bool(FLAG.search(text) and not is_command_line(text)) for text in found] == [True, False, False]
    assert [bool(CELL.search(text)) for text in found] == [False, False, True]


@pytest.mark.parametrize("crate", ["crates/tourneys", "crates/python", "web/engine"])
def test_no_message_has_a_flag_but_the_programs(crate):
    found = [(path, text) for path, source in sources(crate).items() for text in texts(source) if FLAG.search(text)]
    assert [(path, text) for path, text in found if not is_command_line(text)] == []


@pytest.mark.parametrize("crate", ["crates/tourneys", "crates/cli", "crates/python", "web/engine"])
def test_no_message_says_cell(crate):
    assert [
        (path, text) for path, source in sources(crate).items() for text in texts(source) if CELL.search(text)
    ] == []


def mentioned():
    mentions = MENTION.findall("".join(sources("crates/tourneys").values()))
    names = set(re.findall(r'"(\w+)"', " ".join(mentions)))
    assert {"open", "kind", "time_limit"} <= names
    return names


def renamed(path):
    """The options that a front end's table spells otherwise."""
    table = (ROOT / path).read_text().split("const OTHERWISE")[1].split("];")[0]
    return set(re.findall(r'\("(\w+)", ', table))


def test_every_option_that_is_mentioned_is_a_flag_of_the_program(sh):
    flags = set(re.findall(r"--([a-z-]+)", sh("tourneys completions bash").stdout))
    assert {name.replace("_", "-") for name in mentioned()} - flags == set()


def test_every_option_that_is_mentioned_is_a_keyword_in_python():
    package = "".join(path.read_text() for path in (ROOT / "python/tourneys").glob("*.py"))
    keywords = set(re.findall(r"\b(\w+): \w", package))
    assert mentioned() - keywords - renamed("crates/python/src/keywords.rs") - {"from"} == set()


def test_every_option_that_is_mentioned_is_a_field_in_rust():
    fields = set(re.findall(r"\bpub (\w+): ", "".join(sources("crates/tourneys").values())))
    assert mentioned() - fields - renamed("crates/tourneys/src/support/fields.rs") == set()


@pytest.mark.parametrize(
    ("arguments", "code", "flags", "keywords", "words"),
    [
        ("7", 1, "try --open", {}, "try open=True"),
        ("8 --kind tourney --open", 2, "--kind tourney", {"kind": "tourney", "open": True}, 'kind="tourney"'),
        ("10 --algorithm four-cover", 2, "--algorithm random", {"algorithm": "four-cover"}, 'algorithm="random"'),
        (
            "400 --algorithm warnsdorff --time-limit 0.01 --seed 1",
            3,
            "raise --time-limit",
            {"algorithm": "warnsdorff", "time_limit": 0.01, "seed": 1},
            "raise time_limit",
        ),
    ],
)
def test_the_program_says_flags_and_python_says_keywords(sh, arguments, code, flags, keywords, words):
    assert flags in sh(f"tourneys generate {arguments}", code=code).stderr
    with pytest.raises(tourneys.TourneysError) as caught:
        tourneys.generate(int(arguments.split()[0]), **keywords)
    assert words in str(caught.value)
    assert "--" not in str(caught.value)


def test_the_program_within_python_says_flags_and_leaves_python_its_keywords(sh):
    script = "import tourneys; tourneys._core.main(['tourneys', 'generate', '7']); tourneys.generate(7)"
    first, *_, last = sh(f'"{sys.executable}" -c "{script}"', code=1).stderr.splitlines()
    assert first.endswith("try --open")
    assert last.endswith("try open=True")


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ("generat 8", "there is no command 'generat'; did you mean 'generate'?"),
        ("generate 8 --opne", "unexpected argument '--opne'; did you mean '--open'?"),
        ("generate 8 --open --open", "'--open' cannot be used multiple times"),
        ("generate 8 --open --closed", "'--open' cannot be used with '--closed'"),
        ("generate 8 --seed", "a value is required for '--seed <N>'"),
        ("generate 8 --count 0", "invalid value '0' for '--count <N>': give a whole number from 1 up"),
        ("generate 8 --open=yes", "unexpected value 'yes' for '--open'"),
        ("verify", "these are required too: <FILE>..."),
    ],
)
def test_a_mistake_in_the_arguments_takes_one_line(sh, arguments, line):
    assert sh(f"tourneys {arguments}", code=2).stderr == f"tourneys: {line}\n"
