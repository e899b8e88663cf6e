"""Makes the gallery's pictures again, by running the commands of docs/gallery.md."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from program import PROGRAM, ROOT


def main() -> None:
    page = (ROOT / "docs" / "gallery.md").read_text()
    environment = {**os.environ, "PATH": f"{PROGRAM.resolve().parent}{os.pathsep}{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").symlink_to(ROOT / "docs")
        for command in re.findall(r"^```sh\n(.*?)^```$", page, re.MULTILINE | re.DOTALL):
            subprocess.run(["bash", "-e", "-o", "pipefail", "-c", command], cwd=folder, env=environment, check=True)
        for picture in Path(folder).glob("*.svg"):
            (ROOT / "docs" / "gallery" / picture.name).write_bytes(picture.read_bytes())


if __name__ == "__main__":
    main()
