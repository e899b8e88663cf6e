# Sourced at the project's root: enters a virtual environment, and builds the program and the Python package.
[ -x .venv/bin/pip ] || "${PYTHON:-python3}" -m venv .venv
. .venv/bin/activate
pip install --quiet --disable-pip-version-check --requirement requirements-dev.txt
cargo build --locked --release
maturin develop --locked --release --quiet
