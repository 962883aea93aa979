#!/usr/bin/env python3
"""Fits the figures that predict a download, and scores the prediction with each game left out of the fit in turn.

    download-figures.py COOKWEIGHT FIELD TEST_DATA [--write]

COOKWEIGHT is the binary, FIELD holds the games named in docs/download.md, and TEST_DATA is the tests' real data.
With --write it replaces the table in the source. Build again before trusting the scores.
"""

import argparse
import csv
import json
import math
import os
import statistics
import struct
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

TABLE = Path(__file__).parents[1] / "rust/core/src/download/figures.tsv"
# These mirror weight.rs and engine.rs.
HEADER_BYTES = 450
MATERIAL_WEIGHTS = {"Material": 1.0, "NiagaraSystem": 1.0, "MaterialInstanceConstant": 0.25}
OPTIONAL_PLUGINS = {"HDRIBackdrop", "OpenXR", "OculusXR"}
VERSIONED_PLUGINS = {"NNEDenoiser", "Interchange", "InterchangeAssets"}
PLUGINS = {"ControlRig", "SpeedTreeImporter", "Paper2D"} | VERSIONED_PLUGINS | OPTIONAL_PLUGINS
RAY_TRACING, PATH_TRACING = 0.17, 0.06
FAMILIES = {"DXT1": "BC1", "DXT5": "BC3", "BC4": "BC5", "BC5": "BC5", "BC7": "BC7", "BC6H": "BC6H"}

SHADER_CODE = 9
# Where a build has SM6 too. It is 5 to 12 % of the materials' shaders in these builds, and 8 % of all in the audit.
SM5_SHARE = 0.08
# No build with SM5 alone has less.
LEAST_SM5_BYTES = 4.2e6
ANY_VERSION = "0.0"
# A range reaches this far beyond the builds that were seen.
MARGIN = 1.2
LEAST_CLASS_BYTES = 20_000
LEAST_TEXTURES = 5

Json = dict[str, Any]
Key = tuple[str, str, str]


@dataclass(frozen=True)
class Game:
    """`packing` is its compression against Kraken at level 4, going by engine packages that other builds have too."""

    name: str
    engine: str
    build: str
    packing: float = 1.0
    platform: str = "windows"
    in_field: bool = True
    has_rdo: bool = False
    has_ray_tracing: bool = False


GAMES = [
    Game("Collection50", "5.0", "Collection50/Staged", 0.945),
    Game("PCFRunner50", "5.0", "PCFRunner50/Staged"),
    Game("DVJam52", "5.2", "DVJam52/Staged", 0.945),
    Game("LOST52", "5.2", "LOST52/Staged"),
    Game("Floor13_54", "5.4", "Floor13_54/Staged", 0.84, has_rdo=True),
    Game("GhostHands54Android", "5.4", "GhostHands54Android/Staged", platform="android"),
    Game("FightClub54", "5.4", "FightClub54/Staged"),
    Game("Simple2D53", "5.3", "Simple2D53/Staged/Remaster2D-Windows.utoc", 0.945),
    Game("Portal55", "5.5", "Portal55/Staged/ProjectPortal1-Windows.utoc", has_ray_tracing=True),  # As the template.
    Game("SlaneWarriors", "5.0", "SlaneWarriors/Staged", 0.925),
    Game("Apocalypse-Assault", "5.1", "Apocalypse-Assault/Staged", 0.945),
    Game("Golden_Orange", "5.1", "Golden_Orange/Staged"),
    Game("MorphPond", "5.2", "MorphPond/Staged", 0.945),
    Game("SweetTale", "5.5", "SweetTale/Staged"),
    Game("Petal-Stride", "5.5", "Petal-Stride/Staged", has_ray_tracing=True),
    Game("GameJamShootingRange", "5.6", "GameJamShootingRange/Staged", has_ray_tracing=True),
    Game("NeoscapesUE5", "5.0", "builds/NeoscapesUE5", 0.945, in_field=False),
    Game("ToonTanksUE51", "5.1", "builds/ToonTanksUE51/Staged", 0.945, in_field=False),
    Game("BfsUE53", "5.3", "builds/BfsUE53/Staged", in_field=False),
]


@dataclass
class Figure:
    value: float
    low: float
    high: float
    cooked: float
    evidence: str


def reported(value: float, low: float, high: float, evidence: str, cooked: float = 0) -> Figure:
    return Figure(value, low, high, cooked or value, evidence)


AUDIT = "a public audit of a 5.9 game"
# What no build here shows. docs/download.md cites the sources.
REPORTED: dict[Key, Figure] = {
    ("shaders", "SM5", "5.9"): reported(10.5e6, 8e6, 13e6, AUDIT),
    ("shaders", "SM6", "5.9"): reported(92e6, 75e6, 115e6, AUDIT),
    ("feature", "RayTracing", "5.0"): reported(RAY_TRACING, RAY_TRACING, RAY_TRACING, AUDIT),
    ("feature", "PathTracing", "5.0"): reported(PATH_TRACING, PATH_TRACING, PATH_TRACING, AUDIT),
    ("feature", "Lumen", "5.0"): reported(0.18, 0.18, 0.18, AUDIT),
    ("feature", "Nanite", "5.0"): reported(0.12, 0.12, 0.12, AUDIT),
    ("feature", "MegaLights", "5.8"): reported(0.22, 0.22, 0.22, AUDIT),
    ("files", "pak", ANY_VERSION): reported(10.9e6, 4e6, 14e6, f"{AUDIT}; every field game's is over 4 MiB", 27e6),
    ("format", "BC7", ANY_VERSION): reported(0.56, 0.56, 0.56, AUDIT),
    ("format", "BC6H", ANY_VERSION): reported(0.93, 0.93, 0.93, "the sky of BfsUE53"),
    ("format", "float", ANY_VERSION): reported(0.47, 0.47, 0.47, "the sky of NeoscapesUE5"),
}
for preset, megabytes in {"english": 1.77, "efigs": 2.38, "cjk": 5.16, "efigscjk": 5.99, "all": 15.3}.items():
    size = megabytes * 1e6
    REPORTED["icu", preset, ANY_VERSION] = reported(
        size * 0.45, size * 0.3, size, "Epic's size, assumed to halve", size
    )


@dataclass
class Package:
    kind: str
    cooked: int
    shipped: int
    # Of a texture whose source is at hand: its format's family, and its prediction.
    family: str = ""
    predicted: Json = field(default_factory=dict)


@dataclass
class Seen:
    """What one game's files show, and what the binary predicts of it."""

    game: Game
    # Shipped and cooked bytes, by the kind and name of a figure.
    parts: dict[tuple[str, str], tuple[float, float]] = field(default_factory=dict)
    packages: dict[str, Package] = field(default_factory=dict)
    own_bytes: int = 0
    engine_bytes: int = 0
    padding_bytes: int = 0
    material_shaders: dict[str, float] = field(default_factory=dict)
    predicted_actor_bytes: int = 0
    cell_bytes: int = 0
    report: Json = field(default_factory=dict)


def run(*command: str) -> Json:
    result = subprocess.run([*command, "--json"], capture_output=True, check=False)
    document: Json = json.loads(result.stdout)
    return document


def chunks_in_disk_order(utoc: Path) -> list[tuple[int, int]]:
    """Each chunk's position in the index, and its type."""
    data = utoc.read_bytes()
    count = struct.unpack_from("<I", data, 24)[0]
    blocks = 144 + 22 * count + 4 * (struct.unpack_from("<I", data, 84)[0] + struct.unpack_from("<I", data, 96)[0])

    def on_disk(chunk: int) -> int:
        block = int.from_bytes(data[144 + 12 * count + 10 * chunk :][:5], "big") >> 16
        return int.from_bytes(data[blocks + 12 * block : blocks + 12 * block + 5], "little")

    return [(chunk, data[144 + 12 * chunk + 11]) for chunk in sorted(range(count), key=on_disk)]


def material_shaders(entries: list[Json], utoc: Path) -> tuple[float, int]:
    """The mean bytes of one material's shaders, which follow it on disk, and how many of the game's own have any."""
    runs: list[tuple[str, list[int]]] = []
    for chunk, kind in chunks_in_disk_order(utoc):
        if kind == SHADER_CODE and runs:
            runs[-1][1].append(entries[chunk]["disk_bytes"])
        else:
            runs.append((entries[chunk]["package"] or "", []))
    # The first run is the global shaders.
    materials = [(package, sum(sizes)) for package, sizes in runs if sizes][1:]
    own = sum(package.startswith("/Game/") for package, _ in materials)
    return statistics.mean(size for _, size in materials), own


def part_of(package: str) -> tuple[str, str] | None:
    mount = package.split("/")[1]
    if mount == "Engine":
        return "content", "editor" if package.startswith(("/Engine/Editor", "/Engine/VREditor/")) else "engine"
    return ("plugin", mount) if mount in PLUGINS else None


def unpacked(shipped: int, cooked: int, game: Game) -> float:
    """At level 4. Data that hardly compresses gained nothing from a higher one."""
    return shipped / (game.packing if shipped < 0.8 * cooked else 1)


def read_build(seen: Seen, listing: Json, folder: Path) -> None:
    game = seen.game
    overhead = {line["kind"]: line["bytes"] for line in listing["overhead"]}
    named = [entry for entry in listing["entries"] if (entry["package"] or "").startswith("/")]
    for entry in named:
        if entry["package"].startswith("/Game/"):
            seen.own_bytes += entry["disk_bytes"]
        elif part := part_of(entry["package"]):
            shipped, cooked = seen.parts.get(part, (0, 0))
            seen.parts[part] = (
                shipped + unpacked(entry["disk_bytes"], entry["uncompressed_bytes"], game),
                cooked + entry["uncompressed_bytes"],
            )
    seen.engine_bytes = sum(container["bytes"] for container in listing["containers"] if container["kind"] == "iostore")
    seen.engine_bytes -= seen.own_bytes
    seen.padding_bytes = overhead.get("padding", 0) + overhead["indexes"]
    if "global_container" in overhead:
        seen.parts["files", "containers"] = (overhead["global_container"] + seen.padding_bytes, 0)
    if named and game.platform == "windows":
        for plugin in VERSIONED_PLUGINS:
            seen.parts.setdefault(("plugin", plugin), (0, 0))
    if game.platform != "windows":
        seen.parts = {part: sizes for part, sizes in seen.parts.items() if part[1] in OPTIONAL_PLUGINS}

    utoc = folder if folder.is_file() else next(folder.rglob("*-*.utoc"))
    entries = [entry for entry in listing["entries"] if entry["container"] == utoc.name]
    each, own_count = material_shaders(entries, utoc)
    count = sum(MATERIAL_WEIGHTS.get(package.kind, 0) for package in seen.packages.values()) or own_count
    has_sm6 = game.engine >= "5.2" or any("SM6" in entry["path"] for entry in entries)
    sm5_share = max(SM5_SHARE, LEAST_SM5_BYTES / overhead["shaders"])
    shares = {"SM5": sm5_share, "SM6": 1 - sm5_share} if has_sm6 else {"SM5": 1}
    for name, share in (shares if game.platform == "windows" else {"mobile": 1}).items():
        features = 1 + RAY_TRACING + PATH_TRACING if name == "SM6" and game.has_ray_tracing else 1
        seen.parts["shaders", name] = ((overhead["shaders"] - each * count) * share / features, 0)
        seen.material_shaders[name] = each * share


def read_project(seen: Seen, binary: str, project: Path, listing: Json) -> None:
    arguments = (str(project), "--platform", seen.game.platform)
    formats = {row["name"]: row["format"] for row in run(binary, "textures", *arguments)["textures"]}
    seen.report = run(binary, "maps", *arguments, "--basis", "shipped")
    entries = defaultdict(list)
    for entry in listing["entries"]:
        entries[entry["package"]].append(entry)
    for row in run(binary, "inspect", *arguments, "--basis", "shipped")["packages"]:
        name = row["name"]
        if name in entries:
            cooked, shipped = (
                sum(it[column] for it in entries[name]) for column in ("uncompressed_bytes", "disk_bytes")
            )
            seen.packages[name] = Package(row["class"], cooked, shipped, family_of(formats.get(name, "")), row)
        elif "/__External" in name and row["ships"]:
            seen.predicted_actor_bytes += row["shipped_bytes"]
    for name, parts in entries.items():
        owner, _, cell = (name or "").partition("/_Generated_/")
        if cell and owner in seen.packages and seen.packages[owner].predicted:
            seen.cell_bytes += sum(entry["disk_bytes"] for entry in parts)


def family_of(name: str) -> str:
    if name.startswith(("ASTC", "Float")):
        return "ASTC" if name.startswith("ASTC") else "float"
    return name and FAMILIES.get(name, "plain")


def read_game(game: Game, binary: str, games: Path, test_data: Path) -> Seen:
    seen, build = Seen(game), (games if game.in_field else test_data) / game.build
    listing = run(binary, "list", str(build))
    # These give the class of a package whose source is absent.
    sizes = test_data.parent / "field/sizes" / f"{game.name}.tsv"
    if sizes.exists():
        for row in csv.DictReader(sizes.open(), delimiter="\t"):
            if row["origin"] == "project":
                kind = "World" if row["class"] == "WorldPartitionCell" else row["class"]
                seen.packages[row["package"]] = Package(kind, int(row["cooked_bytes"]), int(row["shipped_bytes"]))
    if (games / game.name / "Project/Content").exists():
        read_project(seen, binary, games / game.name / "Project", listing)
    read_build(seen, listing, build)
    return seen


def pooled(values: list[tuple[str, float, float]]) -> Figure:
    """From each game's name, value and bytes: the mean of the central half, each weighing the root of its bytes."""
    weighted = sorted((value, math.sqrt(size)) for _, value, size in values)
    half, passed, middle = sum(weight for _, weight in weighted) / 2, 0.0, 0.0
    for value, weight in weighted:
        overlap = min(passed + weight, 1.5 * half) - max(passed, 0.5 * half)
        middle += value * max(0, overlap) / half
        passed += weight
    return Figure(
        middle, min(middle, weighted[0][0]), max(middle, weighted[-1][0]), 0, evidence([it[0] for it in values])
    )


def evidence(games: list[str]) -> str:
    return ", ".join(games) if len(games) <= 4 else f"{len(games)} games"


def takes_its_ratio(package: Package) -> bool:
    """False for a static mesh that its small file holds down, or might if the file were at hand."""
    if package.kind != "StaticMesh":
        return True
    if not package.predicted:
        return False
    geometry = package.cooked - int(package.predicted["tags"].get("DistanceFieldSize", 0))
    return bool(package.predicted["source_bytes"] > geometry / 4)


def fit_ratios(games: list[Seen]) -> Iterator[tuple[Key, Figure]]:
    ratios: dict[tuple[str, str], list[tuple[str, float, float]]] = defaultdict(list)
    for seen in games:
        groups: dict[tuple[str, str], list[Package]] = defaultdict(list)
        for package in seen.packages.values():
            if package.family and not seen.game.has_rdo:
                groups["format", package.family].append(package)
                groups["format", "*"].append(package)
            if package.cooked > 4 * HEADER_BYTES and package.kind != "?" and takes_its_ratio(package):
                groups["class", package.kind].append(package)
                if package.cooked < 1 << 20 and package.kind not in ("Texture2D", "SoundWave"):
                    groups["class", "*"].append(package)
        for key, packages in groups.items():
            cooked = sum(package.cooked for package in packages)
            # A package counts by the root of its bytes, so that one odd giant does not speak for its class.
            ratio = statistics.fmean(
                [max(0, unpacked(it.shipped, it.cooked, seen.game) - HEADER_BYTES) / it.cooked for it in packages],
                [math.sqrt(it.cooked) for it in packages],
            )
            if cooked >= LEAST_CLASS_BYTES:
                ratios[key].append((seen.game.name, ratio, cooked))
    for (kind, name), found in ratios.items():
        yield (kind, name, ANY_VERSION), pooled(found)


def with_exponent(package: Package, built_with: dict[Key, Figure], exponent: float) -> float:
    """A texture's prediction, had the binary raised its sampled ratio to this power."""
    shipped, cooked = package.predicted["shipped_bytes"], package.predicted["cooked_bytes"]
    ratio = min(1.0, max(1, shipped - HEADER_BYTES) / max(1, cooked))
    change = ratio ** (exponent / look_up(built_with, "exponent", package.family) - 1)
    return float(min(shipped, HEADER_BYTES) + max(0, shipped - HEADER_BYTES) * change)


def fit_exponents(games: list[Seen], built_with: dict[Key, Figure]) -> Iterator[tuple[Key, Figure]]:
    families: dict[str, list[tuple[str, Package]]] = defaultdict(list)
    for seen in games:
        for package in seen.packages.values():
            # One whose cooked size is misjudged says nothing about its compression.
            if (
                package.family
                and not seen.game.has_rdo
                and 0.9 < package.predicted["cooked_bytes"] / package.cooked < 1.1
            ):
                families[package.family].append((seen.game.name, package))
                families["*"].append((seen.game.name, package))
    for family, textures in families.items():
        errors = {
            exponent: sum(
                abs(with_exponent(it, built_with, exponent) - it.shipped) / math.sqrt(it.shipped) for _, it in textures
            )
            for exponent in (step / 100 for step in range(70, 131))
        }
        best = min(errors, key=errors.__getitem__)
        if len(textures) >= LEAST_TEXTURES:
            yield (
                ("exponent", family, ANY_VERSION),
                Figure(best, best, best, 0, evidence(sorted({it[0] for it in textures}))),
            )


def fit_engine(games: list[Seen]) -> Iterator[tuple[Key, Figure]]:
    sized = [seen for seen in games if seen.own_bytes and seen.game.platform == "windows"]
    slope = statistics.linear_regression([it.own_bytes for it in sized], [it.padding_bytes for it in sized]).slope
    yield ("padding", "*", ANY_VERSION), Figure(slope, slope, slope, 0, f"{len(sized)} builds")

    parts: dict[Key, list[tuple[str, float, float]]] = defaultdict(list)
    materials: dict[Key, list[tuple[str, float, float]]] = defaultdict(list)
    for seen in games:
        for (kind, name), (shipped, cooked) in seen.parts.items():
            shipped -= slope * seen.own_bytes if name == "containers" else 0
            parts[kind, name, seen.game.engine].append((seen.game.name, shipped, cooked))
        for name, size in seen.material_shaders.items():
            materials["material", name, seen.game.engine].append((seen.game.name, size, 1))
    for key, found in sorted(parts.items()):
        sizes = [shipped for _, shipped, _ in found]
        cooked = statistics.median(cooked for _, _, cooked in found)
        # Whether such a plugin's content ships unasked was seen only once.
        low = 0 if key[1] in OPTIONAL_PLUGINS else min(sizes) / MARGIN
        yield key, Figure(statistics.median(sizes), low, max(sizes) * MARGIN, cooked, evidence([it[0] for it in found]))
    for key, found in materials.items():
        figure = pooled(found)
        figure.low, figure.high = figure.low / MARGIN, figure.high * MARGIN
        yield key, figure


def fit(games: list[Seen], built_with: dict[Key, Figure]) -> dict[Key, Figure]:
    return dict(fit_ratios(games)) | dict(fit_exponents(games, built_with)) | dict(fit_engine(games)) | REPORTED


def look_up(figures: dict[Key, Figure], kind: str, name: str, engine: str = ANY_VERSION) -> float:
    """As figures.rs does. Without mobile shaders, the nearest are those of SM5."""
    for known in (name, "SM5" if name == "mobile" else "*"):
        if versions := sorted(version for *key, version in figures if key == [kind, known]):
            return figures[kind, known, max([it for it in versions if it <= engine] or versions[:1])].value
    return 0


def score(seen: Seen, built_with: dict[Key, Figure], refitted: dict[Key, Figure]) -> tuple[float, float, float, float]:
    """Each prediction rests on one figure, so it is rescaled from the binary's to the refitted one."""

    def rescale(kind: str, name: str) -> float:
        old = look_up(built_with, kind, name, seen.game.engine)
        return look_up(refitted, kind, name, seen.game.engine) / old if old else 0

    texture_error = texture_bytes = predicted_own = 0.0
    measured_own = seen.cell_bytes
    for package in seen.packages.values():
        if package.family:
            predicted = with_exponent(package, built_with, look_up(refitted, "exponent", package.family))
            texture_error += abs(predicted - package.shipped)
            texture_bytes += package.shipped
        elif package.predicted:
            predicted = package.predicted["shipped_bytes"] * rescale("class", package.kind)
        else:
            continue
        predicted_own += predicted
        measured_own += package.shipped
    # External actors are cooked into their map.
    predicted_own += seen.predicted_actor_bytes * rescale("class", "World")

    engine = 0.0
    for line in seen.report["overhead"]:
        kind, _, name = line.get("id", "").partition(":")
        keys = {"shaders": kind, "materials": "material", "plugin": kind}
        if kind in keys:
            engine += line["bytes"] * rescale(keys[kind], name)
        elif kind in ("engine", "editor", "containers"):
            # The paks of these games are absent, so their lines are left out.
            engine += line["bytes"] * rescale("files" if kind == "containers" else "content", kind)
    return texture_error, texture_bytes, predicted_own / measured_own - 1, engine / seen.engine_bytes - 1


def read_table() -> dict[Key, Figure]:
    rows = list(csv.reader(TABLE.open(), delimiter="\t"))[1:]
    return {(row[0], row[1], row[2]): Figure(float(row[3]), 0, 0, 0, row[7]) for row in rows}


def write_table(figures: dict[Key, Figure]) -> None:
    lines = ["kind\tname\tengine\tvalue\tlow\thigh\tcooked\tevidence"]
    previous: tuple[str, str, float] | None = None
    for key, figure in sorted(figures.items()):
        # A plugin that is absent stays so until a later row.
        is_repeat, previous = previous == (*key[:2], 0) and figure.value == 0, (*key[:2], figure.value)
        if is_repeat:
            continue
        numbers = (figure.value, figure.low, figure.high, figure.cooked)
        texts = [f"{number:.3g}" if number < 100 else f"{float(f'{number:.3g}'):.0f}" for number in numbers]
        lines.append("\t".join([*key, *texts, figure.evidence]))
    TABLE.write_text("\n".join(lines) + "\n")


def print_scores(games: list[Seen], built_with: dict[Key, Figure]) -> None:
    print("| Game | Engine | Textures | Own packages | Engine's share |\n|---|---|--:|--:|--:|")
    scores = []
    for seen in games:
        if any(package.family for package in seen.packages.values()):
            scores.append(score(seen, built_with, fit([other for other in games if other is not seen], built_with)))
            error, size, own, engine = scores[-1]
            textures = f"{error / size:.1%} of {size / 1e6:.1f} MB"
            print(f"| `{seen.game.name}` | {seen.game.engine} | {textures} | {own:+.1%} | {engine:+.1%} |")
    errors, sizes, owns, engines = zip(*scores, strict=True)
    own, engine = (statistics.median(map(abs, column)) for column in (owns, engines))
    print(f"| All | | {sum(errors) / sum(sizes):.1%} | median {own:.1%} | median {engine:.1%} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("field", type=Path)
    parser.add_argument("test_data", type=Path)
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    # An empty cache holds no calibration.
    with tempfile.TemporaryDirectory() as cache:
        os.environ["COOKWEIGHT_CACHE_DIR"] = cache
        games = [read_game(game, arguments.binary, arguments.field, arguments.test_data) for game in GAMES]
    built_with = read_table()
    if arguments.write:
        write_table(fit(games, built_with))
    else:
        print_scores(games, built_with)


if __name__ == "__main__":
    main()
