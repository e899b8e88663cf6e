#!/bin/sh
# Builds the project and runs its tests. It needs Rust and Python 3.11 or later, and makes its own virtual environment.
#
#   ./test.sh          the quick tests
#   ./test.sh --all    the slow ones too, which need Node.js and Chromium, and install more Python packages
#
# Other arguments go to pytest.
set -eu
cd "$(dirname "$0")"

requirements=requirements-test.txt rust=""
if [ "${1:-}" = --all ]; then
    shift
    requirements=requirements-dev.txt rust="--include-ignored --skip opt_in_"
    set -- -m 'not huge' tests/slow tests/test_*.py "$@"
fi
. tools/venv.sh

export PYO3_BUILD_EXTENSION_MODULE=1 PYTHONPATH="$PWD/python"
cargo build --locked --workspace --all-features --lib --bins --tests
rm -f python/tourneys/_core.abi3.so
for module in "${CARGO_TARGET_DIR:-target}"/debug/libtourneys_python.so "${CARGO_TARGET_DIR:-target}"/debug/libtourneys_python.dylib; do
    [ ! -f "$module" ] || cp "$module" python/tourneys/_core.abi3.so
done

# shellcheck disable=SC2086
cargo test --locked --workspace --all-features --tests -- $rust
cargo test --locked --workspace --all-features --doc
pytest "$@"
