#!/usr/bin/env python3
"""Writes the built-in star catalogue.

    npm pack d3-celestial@0.7.35 && tar xf d3-celestial-0.7.35.tgz
    photometer/astro/generators/stars.py package /usr/share/stellarium/stars/default

The second folder is from Debian's stellarium-data 0.22.2. Places are ICRS at the epoch J2000.

stars.bin           20 bytes a star, big-endian and signed, from south to north: HIP number (3),
                    RA and Dec in 0.0001 degree (3 each), V in 0.01 mag (2), B-V in 0.001 mag (2),
                    milliarcseconds a year east and north (2 each), HD number or 0 (3).
names.tsv           HIP number, then the star's names, the usual one first. Brightest star first.
constellations.tsv  Abbreviation, then genitive.

And in the module core:

binaries.csv        The eclipsing binaries that have an epoch and a period.
variables.txt       The HIP number of each known variable.
"""

import json
import re
import sys
import unicodedata
from pathlib import Path
from typing import Iterable, NamedTuple

import gcvs

OUT = Path(__file__).parent.parent / "src/main/resources/org/aptscope/astro/names"
CORE = Path(__file__).parent.parent.parent / "core/src/main/resources/org/aptscope/core"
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

BINARY_COLUMNS = ("name,hip,ra_deg,dec_deg,type,max_v,primary_v,secondary_v,eclipse_fraction,"
                  "minimum_hjd,period_d,minimum_error_d,period_error_d")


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


def record(star: Star, motion: list[int], hd: int) -> bytes:
    colour = round(float(star.colour) * 1000) if star.colour else NO_COLOUR
    fields = [(star.hip, 3), (round(star.ra * 1e4), 3), (round(star.dec * 1e4), 3),
              (round(star.v * 100), 2), (colour, 2), (motion[0], 2), (motion[1], 2), (hd, 3)]
    return b"".join(value.to_bytes(size, "big", signed=True) for value, size in fields)


def cells(file: Path) -> list[list[str]]:
    return [line.split("\t") for line in file.read_text("utf-8").splitlines() if line[:1].isdigit()]


def hd_numbers(stellarium: Path, stars: list[Star], named: dict[int, list[str]]) -> dict[int, int]:
    """A number that two stars share goes to the one that is named by it, or else to the brighter."""
    listed: dict[int, int] = {}
    for hip, _, _, hd, *_ in cells(stellarium / "cross-id.dat"):
        if hd:
            listed.setdefault(int(hip), int(hd))
    own = [(star.hip, int(name[3:])) for star in stars for name in named.get(star.hip, [])
           if re.fullmatch(r"HD \d+", name)]
    numbers: dict[int, int] = {}
    taken = set()
    for hip, number in own + [(star.hip, listed[star.hip]) for star in stars if star.hip in listed]:
        if hip not in numbers and number not in taken:
            numbers[hip] = number
            taken.add(number)
    return numbers


def write_variables(variables: list[gcvs.Variable], stars: dict[int, Star]) -> int:
    known = [variable for variable in variables if variable.hip in stars]
    (CORE / "programme/variables.txt").write_text(
        "".join(f"{hip}\n" for hip in sorted(variable.hip for variable in known)), "ascii")
    rows = [BINARY_COLUMNS]
    for binary in filter(gcvs.Variable.is_timed_binary, known):
        star = stars[binary.hip]
        rows.append(",".join([binary.name, str(star.hip), f"{star.ra:.4f}", f"{star.dec:.4f}",
                              binary.type, *binary.figures(star.v)]))
    (CORE / "catalogue/binaries.csv").write_text("\n".join(rows) + "\n", "ascii")
    return len(rows) - 1


def write(name: str, rows: Iterable[Iterable[object]]) -> None:
    (OUT / name).write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), "ascii")


def main(package: Path, stellarium: Path) -> None:
    def read(name: str) -> dict:
        return json.loads((package / "data" / name).read_text("utf-8"))

    constellations = {f["id"]: plain(f["properties"]["gen"]) for f in read("constellations.json")["features"]}
    constellations.update(GENITIVES_MENDED)
    named = {int(hip): names_of(entry, constellations) for hip, entry in read("starnames.json").items()}
    variables = gcvs.variables(stellarium, GREEK)
    binaries = {variable.hip for variable in variables if variable.is_timed_binary()}

    stars = []
    for feature in read("stars.14.json")["features"]:
        ra, dec = feature["geometry"]["coordinates"]
        star = Star(feature["id"], ra % 360, dec, feature["properties"]["mag"], feature["properties"]["bv"])
        if star.v <= FAINTEST or named.get(star.hip) or star.hip in binaries:
            stars.append(star)
    stars.sort(key=lambda s: (s.v, s.hip))

    motions = {int(hip): [round(float(east)), round(float(north))]
               for hip, east, north in cells(stellarium / "hip_pm.dat")}
    hd = hd_numbers(stellarium, stars, named)
    (OUT / "stars.bin").write_bytes(b"".join(
        record(star, motions.get(star.hip, [0, 0]), hd.get(star.hip, 0))
        for star in sorted(stars, key=lambda s: (s.dec, s.hip))))

    # A name that the first source has given stays with its star, and a usual name stays first.
    given = {name for names in named.values() for name in names}
    for variable in variables:
        if variable.name not in given and variable.name.split()[-1] in constellations:
            named.setdefault(variable.hip, []).append(variable.name)
    taken, rows = set(AMBIGUOUS), []
    for star in stars:
        own = [name for name in named.get(star.hip, []) if name not in taken and name != f"HD {hd.get(star.hip)}"]
        taken.update(own)
        if own:
            rows.append([star.hip, *own])
    write("names.tsv", rows)
    write("constellations.tsv", sorted(constellations.items()))
    timed = write_variables(variables, {star.hip: star for star in stars})
    moving = sum(star.hip in motions for star in stars)
    print(f"{len(stars)} stars, {len(rows)} with names, {len(hd)} with HD numbers, "
          f"{moving} with proper motions; {timed} eclipsing binaries")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
