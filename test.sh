#!/bin/sh
# Builds and tests everything. It needs Rust and Python 3.11 or later, and makes its own virtual environment.
# Arguments go to pytest.
set -eu
cd "$(dirname "$0")"

[ -x .venv/bin/pip ] || "${PYTHON:-python3}" -m venv .venv
. .venv/bin/activate
pip install --quiet --disable-pip-version-check --requirement requirements-dev.txt

cargo test --locked --all-features
cargo build --locked --release
maturin develop --locked --release --quiet
pytest "$@"
