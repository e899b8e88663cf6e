"""The pinned seeds on 64-bit ARM, under qemu. `tools/test-arm` builds the program and runs this file."""

import hashlib
import os
import subprocess

import pytest

from pinned import PINNED
from support import TARGET

PROGRAM = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", TARGET / "aarch64-unknown-linux-gnu/debug/tourneys"]


def generate(request, level):
    command = [*PROGRAM, "generate", *request.split(), "--seed", "1", "--format", "moves"]
    return subprocess.run(command, env={**os.environ, "TOURNEYS_SIMD": level}, capture_output=True, timeout=600)


def test_the_program_offers_neon_and_no_other_vectors():
    assert generate("8", "avx2").stderr.endswith(b"offers only scalar, neon\n")


@pytest.mark.parametrize("level", ["scalar", "neon"])
@pytest.mark.parametrize("request_", PINNED)
def test_a_seed_gives_its_pinned_bytes(request_, level):
    done = generate(request_, level)
    assert done.returncode == 0, done.stderr
    assert hashlib.sha256(done.stdout).hexdigest()[:12] == PINNED[request_]
