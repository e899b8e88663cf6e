"""Makes the gallery's inputs: a knight's silhouette, and a carved knight and a pawn that stand in for photographs.

Run it as `python tools/gallery_inputs.py docs/gallery`.
"""

import struct
import sys
import zlib
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# Each outline is its first point, and then three points for each cubic curve.
KNIGHT = [
    """178 8  192 22 200 38 204 54  290 62 352 130 362 230  368 296 352 350 340 404  364 400 366 436 350 438
    356 456 384 460 384 484  384 494 384 502 384 512  300 512 150 512 66 512  66 502 66 494 66 484
    66 460 94 456 100 438  84 436 86 400 112 404  110 358 140 322 176 288  196 269 208 250 204 222
    188 238 166 244 144 248  126 252 116 266 106 280  94 296 72 296 58 282  34 276 18 254 24 230
    30 208 50 188 66 160  78 138 82 118 98 100  108 88 120 78 130 72  124 54 124 36 128 16
    146 26 158 40 166 54  168 38 172 22 178 8""",
    "114 148  116 126 134 114 154 116  152 138 136 150 114 148",
]


def save(path: Path, light: Floats) -> None:
    """Writes a grey PNG of values from 0 for black to 1 for white."""

    def chunk(name: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    grey = (np.round(63 * light.clip(0, 1)) * 255 / 63).astype(np.uint8)
    header = struct.pack(">IIBBBBB", grey.shape[1], grey.shape[0], 8, 0, 0, 0, 0)
    rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in grey), 9)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b""))


def points_of(outline: str, steps: int = 16) -> Floats:
    """Points along an outline, so many to each of its curves."""
    points = np.array(outline.split(), float).reshape(-1, 2)
    t = np.linspace(0, 1, steps + 1)[:, None]
    curves = (points[at : at + 4] for at in range(0, len(points) - 1, 3))
    return np.vstack(
        [(1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d for a, b, c, d in curves]
    )


def within(outline: str, x: Floats, y: Floats) -> NDArray[np.bool_]:
    inside = np.zeros(x.shape, bool)
    for (x0, y0), (x1, y1) in pairwise(points_of(outline)):
        inside ^= ((y0 < y) != (y1 < y)) & (((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) * (y1 - y0) < 0)
    return inside


def knight() -> Floats:
    y, x = np.mgrid[0:520, 0:408] + 0.5
    return np.where(within(KNIGHT[0], x, y) ^ within(KNIGHT[1], x, y), 0.0, 1.0)


def nearest(outline: str, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """The distance to an outline, and how far along it the nearest point is, from 0 to 1."""
    points = points_of(outline, 160)
    distance = np.full(x.shape, np.inf)
    along = np.zeros(x.shape)
    for share, (u, v) in zip(np.linspace(0, 1, len(points)), points, strict=True):
        own = np.hypot(x - u, y - v)
        along[own < distance] = share
        distance = np.minimum(distance, own)
    return distance, along


def blurred(values: Floats, spread: float) -> Floats:
    down, across = np.meshgrid(np.fft.fftfreq(values.shape[0]), np.fft.rfftfreq(values.shape[1]), indexing="ij")
    bell = np.exp(-2 * (np.pi * spread) ** 2 * (down**2 + across**2))
    return np.asarray(np.fft.irfft2(np.fft.rfft2(values) * bell, values.shape))


def inflated(inside: NDArray[np.bool_]) -> Floats:
    """The height of a shape that is blown up like a cushion. A disc becomes half a ball."""
    pressure: NDArray[np.floating] = np.zeros(inside.shape)
    for step in (16, 8, 4, 2, 1):
        for _ in range(150):
            around = sum(np.roll(pressure, way * step, axis) for way in (1, -1) for axis in (0, 1))
            pressure = inside * (around / 4 + step**2)
    return np.asarray(np.sqrt(pressure), np.float64)


def carving() -> Floats:
    """The same knight in polished wood, with a mane and a face, lit from the upper left."""
    y, x = np.mgrid[-32:548, -40:428] + 0.5
    inside = within(KNIGHT[0], x, y)
    is_base = y > 404

    def groove(outline: str, width: float) -> Floats:
        return np.asarray(np.exp(-((nearest(outline, x, y)[0] / width) ** 2)))

    def mound(u: float, v: float, radius: float) -> Floats:
        return np.asarray(np.exp(-((x - u) ** 2 + (y - v) ** 2) / radius**2))

    from_crest, along = nearest("200 50  290 62 352 130 362 230  368 296 352 350 340 404", x, y)
    mane = inside & ~is_base & (from_crest < 54 * np.clip(9 * along, 0, 1) ** 0.5)
    locks = np.abs(np.sin(np.pi * (17 * along - 1.1 * (1 - from_crest / 54) ** 2)))
    height = np.where(mane, 0.3 * inflated(inside) + 9 * locks, inflated(inside & ~mane))
    height += 20 * mound(160, 180, 48) + 9 * mound(128, 112, 18) + 8 * mound(52, 222, 18) + 14 * mound(200, 370, 70)
    jaw = groove("150 246  200 232 226 190 214 140", 7) * np.clip((y - 135) / 50, 0, 1)
    mouth = groove("40 270  62 262 84 246 104 238", 3.5)
    nostril = groove("44 232  44 222 50 214 58 212", 5.5)
    ears = groove("134 36  138 52 142 66 150 80", 4) + groove("181 28  186 44 186 58 184 72", 4)
    height -= 10 * jaw + 5 * mouth + 7 * nostril + 7 * ears
    height -= 7 * groove("232 230  236 290 200 330 160 384", 12) + 4 * groove("104 150  96 170 84 190 72 204", 8)
    # The base is turned on a lathe.
    radius = inside.sum(axis=1, keepdims=True) / 2
    height = np.where(is_base, np.sqrt(np.maximum(blurred(radius + 0 * x, 1.5) ** 2 - (x - 225) ** 2, 0)), height)
    down, across = np.gradient(blurred(height * inside, 1.2))
    normal = unit(np.stack([-across, -down, np.ones(x.shape)], -1))
    lamp = unit(np.array([-0.55, -0.6, 0.58]))
    gloss = np.maximum(normal @ unit(lamp + np.array([0, 0, 1])), 0) ** 30
    reflected = np.maximum(normal @ unit(np.array([0.9, -0.2, 0.3])), 0) ** 3
    wood = 0.04 + 0.66 * np.maximum(normal @ lamp, 0) ** 2 + 0.35 * gloss + 0.3 * reflected
    wood = np.where(mane, (0.25 + 0.8 * wood) * locks**1.5, wood)
    rims = sum(np.exp(-(((y - row) / 3) ** 2)) for row in (405, 438, 484))
    wood *= (1 - 0.5 * jaw) * (1 - mouth) * (1 - nostril) * (1 - 0.8 * ears) * (1 - 0.9 * rims)
    wood *= np.clip(3.2 * blurred(inside.astype(float), 4) - 2.2, 0, 1)
    wood = np.where(within(KNIGHT[1], x, y), 1.3 * mound(131, 127, 4), wood)
    wall = 1 - 0.2 * ((x - 170) ** 2 + (y - 230) ** 2) / 330**2
    shadow = 1 - 0.55 * np.exp(-(((x - 250) / 190) ** 4) - ((y - 514) / 14) ** 2)
    return np.asarray(np.where(inside, wood, (wall - 0.05) * shadow))


def distance_to_pawn(points: Floats) -> Floats:
    across, up = np.hypot(points[..., 0], points[..., 2]), points[..., 1]

    def disc(radius: float, height: float, rim: float) -> Floats:
        return np.asarray(np.hypot(np.maximum(across - radius, 0), up - height) - rim)

    waist = 0.24 + 0.21 * np.clip(1.75 - up, 0, 1.4) ** 2.4
    stem = np.maximum(0.7 * (across - waist), np.abs(up - 1.1) - 0.8)
    parts = [disc(0, 2.33, 0.5), disc(0.42, 1.78, 0.085), stem, disc(0.62, 0.42, 0.11), disc(0.72, 0.18, 0.19)]
    return np.asarray(np.min(parts, axis=0))


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def pawn() -> Floats:
    """A glossy pawn on a chessboard, found by stepping along a ray from the eye through each pixel."""
    y, x = np.mgrid[0:400, 0:320] + 0.5
    eye, lamp = np.array([0, 3.0, 7.0]), unit(np.array([-0.75, 0.8, 0.55]))
    ahead = unit(np.array([0, 1.25, 0]) - eye)
    rays = unit(
        ahead + (x[..., None] - 160) / 790 * [1, 0, 0] + (200 - y[..., None]) / 790 * np.cross([1, 0, 0], ahead)
    )
    depth = np.full(x.shape, 5.0)
    for _ in range(90):
        depth = np.minimum(depth + distance_to_pawn(eye + depth[..., None] * rays), 12)
    surface = eye + depth[..., None] * rays
    normal = unit(
        np.stack([distance_to_pawn(surface + d) - distance_to_pawn(surface - d) for d in 1e-3 * np.eye(3)], -1)
    )
    gloss = np.maximum(unit(lamp - rays) * normal @ np.ones(3), 0) ** 24
    piece = 0.02 + 0.42 * np.maximum(normal @ lamp, 0) ** 2 + 0.75 * gloss + 0.12 * np.maximum(normal[..., 0], 0) ** 4

    far = eye[1] / np.maximum(-rays[..., 1], 1e-3)
    floor = eye + far[..., None] * rays
    steps = np.linspace(0.05, 4, 40)
    lit = np.min([9 * distance_to_pawn(floor + step * lamp) / step for step in steps], axis=0).clip(0, 1)
    files, ranks = (np.floor((floor[..., 0] * way + floor[..., 2]) / 3.1 + 0.5) for way in (1, -1))
    board = np.where((files + ranks) % 2 == 0, 1.0, 0.72) * (0.62 + 0.38 * lit)
    haze = ((far - 8.5) / 11).clip(0, 1) ** 0.8
    return np.asarray(np.where(depth < 11, piece, board * (1 - haze) + haze))


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    save(folder / "knight.png", knight())
    save(folder / "carving.png", carving())
    save(folder / "pawn.png", pawn())
