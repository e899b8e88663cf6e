"""Each way to install, from the last commit, in an empty folder."""

import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

from support import ROOT, TARGET, assert_tour


@pytest.fixture
def build(sh, monkeypatch):
    """The dependencies are compiled once for all of these tests."""
    monkeypatch.setenv("CARGO_TARGET_DIR", str(TARGET / "installs"))
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    sh(f"git clone --quiet '{ROOT}' clone")
    return lambda command: sh(command, timeout=1800)


def test_cargo_installs_from_git(build):
    build("cargo install --locked --git file://$PWD/clone --root .")
    assert_tour(build("bin/tourneys generate 12").stdout)


def test_cargo_installs_the_packaged_crates(build):
    build("cd clone; cargo package --no-verify --package tourneys --package tourneys-cli --target-dir ../packed")
    for crate in Path("packed/package").glob("*.crate"):
        with tarfile.open(crate) as archive:
            assert {"README.md", "LICENSE-MIT", "LICENSE-APACHE"} <= {Path(name).name for name in archive.getnames()}
        build(f"tar -xmf {crate}")
    (library,), (program,) = Path().glob("tourneys-[0-9]*"), Path().glob("tourneys-cli-*")
    build(f"cargo install --path {program} --root . --config \"patch.crates-io.tourneys.path='$PWD/{library}'\"")
    assert_tour(build("bin/tourneys generate 12").stdout)


def assert_pip_installs(build, source):
    build(f"'{sys.executable}' -m venv fresh; fresh/bin/pip install --quiet {source}")
    grid = build("fresh/bin/tourneys generate 30x22 --seed 9").stdout
    assert_tour(grid)
    script = "import tourneys; print(*tourneys.generate(30, 22, seed=9).grid().ravel())"
    assert build(f"fresh/bin/python -c '{script}'").stdout.split() == grid.split()


def test_pip_installs_the_wheel(build):
    build(f"cd clone; '{sys.executable}' -m maturin build --release --out ../wheels")
    (wheel,) = Path("wheels").glob("*-abi3-*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {"tourneys/_core.pyi", "tourneys/py.typed"} <= set(archive.namelist())
    assert_pip_installs(build, wheel)


def test_pip_installs_from_git(build):
    assert_pip_installs(build, "git+file://$PWD/clone")
