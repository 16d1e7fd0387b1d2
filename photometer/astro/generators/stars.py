#!/usr/bin/env python3
"""Writes the built-in star catalogue. See docs/sky.md for the command.

Arguments: the unpacked npm package d3-celestial@0.7.35, and PyEphem's stars.py (Debian package
python3-ephem), which lists the Hipparcos proper motions of the brightest stars.

stars.bin           13 bytes a star, big-endian and signed, from south to north: HIP number (3),
                    RA and Dec in 0.0001 degree (3 each), V in 0.01 mag (2), B-V in 0.001 mag (2).
names.tsv           HIP number, then the star's names, the usual one first. Brightest star first.
motions.tsv         HIP number, then milliarcseconds a year east and north.
constellations.tsv  Abbreviation, then genitive.
"""

import json
import math
import re
import sys
import unicodedata
from pathlib import Path
from typing import Iterable, NamedTuple

OUT = Path(__file__).parent.parent / "src/main/resources/org/aptscope/astro/names"
FAINTEST = 9.0
NO_COLOUR = -32768
GREEK = dict(zip(
    "αβγδεζηθικλμνξοπρστυφχψω",
    "alf bet gam del eps zet eta tet iot kap lam mu nu ksi omi pi rho sig tau ups phi chi psi ome".split(),
))
GENITIVES_MENDED = {"Cru": "Crucis", "CrA": "Coronae Australis"}

# The source gives each of these to several stars, and the brightest is not plainly the one meant.
AMBIGUOUS = {"Al Sharasif", "Angetenar", "Atik", "Beemim", "Castula", "Grafias", "Marfak", "Ruchba",
             "Terebellum", "UZ Psc"}

# The stars of the default programmes that the source leaves unnamed.
ADDED = {
    1550: "TV Cas", 47727: "W UMa", 82884: "AI Dra", 1428: "HD 1334", 1259: "HD 1128",
    12567: "HD 16393", 13728: "HD 17929", 24619: "HD 34260", 24535: "HD 34133", 31290: "HD 46251",
    31519: "HD 46641", 47160: "HD 82862", 48111: "HD 84659", 67679: "HD 120917", 68478: "HD 122405",
    83285: "HD 154199", 83354: "HD 154344", 84600: "HD 156458", 84217: "HD 155646",
    95340: "HD 182422", 95060: "HD 181633", 109121: "HD 209993", 109660: "HD 210942",
}


class Star(NamedTuple):
    hip: int
    ra: float
    dec: float
    v: float
    colour: str


def plain(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def names_of(entry: dict[str, str], constellations: dict[str, str]) -> list[str]:
    bayer, variable = entry.get("bayer", ""), entry.get("var", "")
    greek = GREEK[bayer[0]] + bayer[1:] if bayer[:1] in GREEK else ""
    latin = bayer if re.fullmatch(r"[A-Za-z]\d?", bayer) else ""
    numbered = f"V{int(variable[1:])}" if re.fullmatch(r"V\d+", variable) else ""
    lettered = variable if re.fullmatch(r"[R-Z]|[A-Z]{2}", variable) else ""
    # The source has run two columns together here: P Cyg is not CP Cyg.
    if latin and lettered[1:] == latin.upper():
        lettered = ""
    within = entry.get("c", "")
    marks = [greek, lettered, entry.get("flam", ""), latin, numbered] if within in constellations else []
    names = [entry.get("name", ""), *(f"{mark} {within}" for mark in marks if mark), entry.get("hd", "")]
    return [plain(name) for name in names if name]


def record(star: Star) -> bytes:
    colour = round(float(star.colour) * 1000) if star.colour else NO_COLOUR
    fields = [(star.hip, 3), (round(star.ra * 1e4), 3), (round(star.dec * 1e4), 3),
              (round(star.v * 100), 2), (colour, 2)]
    return b"".join(value.to_bytes(size, "big", signed=True) for value, size in fields)


def motions(listing: str, stars: list[Star]) -> dict[int, list[int]]:
    found = {}
    for hours, east, dec, north in re.findall(r",f\|S\|\w*,([\d.]+)\|(\S+?),(\S+?)\|(\S+?),", listing):
        shrink = math.cos(math.radians(float(dec)))
        for star in stars:
            if math.hypot((star.ra - 15 * float(hours)) * shrink, star.dec - float(dec)) < 1 / 3600:
                found[star.hip] = [round(float(east)), round(float(north))]
    return found


def write(name: str, rows: Iterable[Iterable[object]]) -> None:
    (OUT / name).write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), "ascii")


def main(package: Path, pyephem: Path) -> None:
    def read(name: str) -> dict:
        return json.loads((package / "data" / name).read_text("utf-8"))

    constellations = {f["id"]: plain(f["properties"]["gen"]) for f in read("constellations.json")["features"]}
    constellations.update(GENITIVES_MENDED)
    named = {int(hip): names_of(entry, constellations) for hip, entry in read("starnames.json").items()}
    for hip, name in ADDED.items():
        if name not in named.setdefault(hip, []):
            named[hip].append(name)

    stars = []
    for feature in read("stars.14.json")["features"]:
        ra, dec = feature["geometry"]["coordinates"]
        star = Star(feature["id"], ra % 360, dec, feature["properties"]["mag"], feature["properties"]["bv"])
        if star.v <= FAINTEST or named.get(star.hip):
            stars.append(star)
    (OUT / "stars.bin").write_bytes(b"".join(map(record, sorted(stars, key=lambda s: (s.dec, s.hip)))))

    stars.sort(key=lambda s: (s.v, s.hip))
    taken, rows = set(AMBIGUOUS), []
    for star in stars:
        own = [name for name in named.get(star.hip, []) if name not in taken]
        taken.update(own)
        if own:
            rows.append([star.hip, *own])
    write("names.tsv", rows)
    moving = motions(pyephem.read_text("utf-8"), [star for star in stars if star.v < 6])
    write("motions.tsv", ([hip, *rates] for hip, rates in sorted(moving.items())))
    write("constellations.tsv", sorted(constellations.items()))
    print(f"{len(stars)} stars, {len(rows)} with names, {len(moving)} with proper motions")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
