"""A picture of a tour's long waves: before obfuscation, after the paper's method, and after ours."""

import base64
import struct
import zlib
from typing import Literal

import numpy as np
from numpy.typing import NDArray

import tourneys

SIDE, PIXELS, WAVES = 600, 96, 12
# The height of the field that gets the deepest colour. A well-mixed tour seldom reaches half of it.
DEEPEST = 9
BLUE, WHITE, ORANGE = (0, 90, 160), (250, 250, 250), (200, 80, 0)

Floats = NDArray[np.float64]


def field(tour: tourneys.Tour) -> Floats:
    """The stream function of the waves with sqrt(p^2 + q^2) under WAVES. The current runs round its hills."""
    start = tour.path()
    end = np.roll(start, -1, axis=0)
    dx, dy = ((end - start) * np.where(start.sum(axis=1) % 2 == 0, 1, -1)[:, None]).T
    k = np.arange(1, WAVES) * np.pi / SIDE
    x, y = (np.outer(middle, k) for middle in ((start + end + 1) / 2).T)
    curl = k[:, None] * ((np.cos(y).T * dx) @ np.sin(x)) - k[None, :] * ((np.sin(y).T * dy) @ np.cos(x))
    length = np.hypot(k[:, None], k[None, :])
    heights = np.where(length < WAVES * np.pi / SIDE, curl / length**2 / (SIDE**2 / 4), 0)
    sines = np.sin(np.outer((np.arange(PIXELS) + 0.5) * SIDE / PIXELS, k))
    return np.asarray(sines @ heights @ sines.T, np.float64)


def png(values: Floats) -> bytes:
    def chunk(name: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    shades = np.rint(np.clip(values / DEEPEST, -1, 1) * 32 + 32).astype(np.uint8)
    palette = np.array([np.interp(range(65), (0, 32, 64), part) for part in zip(BLUE, WHITE, ORANGE, strict=True)])
    parts = {
        b"IHDR": struct.pack(">IIBBBBB", PIXELS, PIXELS, 8, 3, 0, 0, 0),
        b"PLTE": palette.T.astype(np.uint8).tobytes(),
        b"IDAT": zlib.compress(np.pad(shades, ((0, 0), (1, 0))).tobytes(), 9),
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(name, data) for name, data in parts.items())


def svg() -> str:
    text = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 530" font-family="sans-serif" font-size="15" '
    text += 'text-anchor="middle">\n<rect width="730" height="530" fill="white"/>\n'
    titles = ["Before", "After the paper's method", "After ours"]
    algorithms: list[Literal["braid", "warnsdorff"]] = ["braid", "warnsdorff"]
    for row, algorithm in enumerate(algorithms):
        made = tourneys.generate(SIDE, algorithm=algorithm, kind="joined", seed=1)
        text += f'<text transform="translate(24 {145 + 250 * row}) rotate(-90)">{algorithm}</text>\n'
        for column, tour in enumerate([made, made.obfuscate("paper", seed=1), made.obfuscate(seed=1 + row)]):
            left, top = 40 + 230 * column, 35 + 250 * row
            data = base64.b64encode(png(field(tour))).decode()
            power = tourneys.stats(tour).summary()["long_waves"]["mean"]
            text += f'<image x="{left}" y="{top}" width="215" height="215" href="data:image/png;base64,{data}"/>\n'
            text += f'<rect x="{left}" y="{top}" width="215" height="215" fill="none" stroke="#888"/>\n'
            text += f'<text x="{left + 107}" y="{top + 233}">power {power:.2f}</text>\n'
            text += f'<text x="{left + 107}" y="24" font-weight="bold">{titles[column]}</text>\n' if row == 0 else ""
    return text + "</svg>\n"
