# Sourced at the project's root: enters a virtual environment, and installs the packages of the file $requirements.
[ -x .venv/bin/pip ] || "${PYTHON:-python3}" -m venv .venv
. .venv/bin/activate
pip install --quiet --disable-pip-version-check --requirement "$requirements"
