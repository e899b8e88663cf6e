"""What some seeds give, on every machine."""

# These change only on purpose, and then with a new version.
PINNED = {
    "8": "823a12928fb9",
    "50 --count 20": "5bc0b6a4831d",
    "3x40": "d6cb1176a252",
    "600x520": "4bf05e0f8cb3",
    "301x299 --open --start a1": "c508a31bc8cd",
    "12 --uniform": "852e70cd3e24",
    "70 --algorithm divide": "9ff7ad3d2344",
    "70 --algorithm divide --obfuscate": "72d9b097e65b",
    "2048 --obfuscate --rounds 2": "ef508ff02cec",
    "5x2000": "a6a38a6a09c3",
    "2000x3": "fd191b9791b2",
    "3x3001 --open": "0bd710fd600f",
    "5x20 --uniform": "5e1828ce26bb",
    "30 --symmetry quarter": "d6e330938080",
    "30 --algorithm braid --obfuscate=paper": "e4189e777a72",
    "32 --algorithm four-cover --obfuscate=paper-overlap": "a9adf2e5e2f4",
    "20 --algorithm warnsdorff": "7857a24da13d",
    "40 --algorithm warnsdorff --kind tourney": "3c2cb187d14a",
    "16 --algorithm neural": "c20bb263c9df",
    "20 --algorithm euler": "49edd689b057",
    "40 --algorithm matching": "5a319aa84d13",
    "60 --letters O --obfuscate": "459825864275",
}
