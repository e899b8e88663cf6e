#!/bin/sh
# Builds and tests everything. It needs Rust and Python 3.11 or later, and makes its own virtual environment.
# Arguments go to pytest.
set -eu
cd "$(dirname "$0")"

. tools/setup.sh
cargo test --locked --all-features
pytest "$@"
