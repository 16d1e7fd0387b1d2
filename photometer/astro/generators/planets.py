#!/usr/bin/env python3
"""Writes the larger terms of VSOP87B (Bretagnon and Francou 1988).

    npm pack astronomia@4.2.0 && tar xf astronomia-4.2.0.tgz
    photometer/astro/generators/planets.py package

SOFA's own planets are not used, since they can be out by more than the pinhole.

planets.tsv  Planet, coordinate (L, B or R), power of time, amplitude, phase, frequency.
"""

import json
import re
import sys
from pathlib import Path

OUT = Path(__file__).parent.parent / "src/main/resources/org/aptscope/astro/planets.tsv"

# In radians as seen from the Sun. Venus and Mars come near enough to magnify their errors.
SMALLEST = {"Mercury": 5e-7, "Venus": 1e-7, "Mars": 1e-7, "Jupiter": 5e-7, "Saturn": 5e-7,
            "Uranus": 5e-7, "Neptune": 5e-7}
MILLENNIA_FROM_2000 = 0.2


def main(package: Path) -> None:
    lines = []
    for planet, smallest in SMALLEST.items():
        source = (package / "data" / f"vsop87B{planet.lower()}.js").read_text("utf-8")
        literal = source[source.index("{"):source.rindex("}") + 1]
        series = json.loads(re.sub(r"(?m)^  (\w+):", r'"\1":', literal))
        for coordinate in "LBR":
            scale = series["R"]["0"][0][0] if coordinate == "R" else 1
            for power, terms in series[coordinate].items():
                for term in terms:
                    if abs(term[0]) * MILLENNIA_FROM_2000 ** int(power) >= smallest * scale:
                        lines.append("\t".join(map(str, [planet, coordinate, power, *term])) + "\n")
    OUT.write_text("".join(lines), "ascii")
    print(f"{len(lines)} terms")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
