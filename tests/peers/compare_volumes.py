"""Compare measured net volumes with those of the closed solids that IfcOpenShell meshes.

Building elements and spaces count. One that vedomost does not measure is a disagreement.
IfcOpenShell's volume counts overlapping items of a body twice, so each disagreement is checked
again, by rays cast through IfcOpenShell's mesh that count them once.
Exits with 1 when fewer than 99 % agree either way within 1 %, or when nothing could be compared.
"""

import argparse
import csv
import hashlib
import io
import json
import subprocess
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

CLASSES = ("IfcBuildingElement", "IfcBuiltElement", "IfcSpace")
TOLERANCE = 0.01
LEAST_SHARE = 0.99
RAYS_ACROSS = 600
VOLUMES = """
    SELECT e.step_id, q.measured FROM quantities q JOIN elements e ON e.element = q.element
    WHERE q.name = 'NetVolume' AND q.measured IS NOT NULL
"""


def closed_volume(mesh: Any) -> float | None:
    """The volume, when every edge is run as often in one direction as in the other."""
    points = np.array(mesh.verts).reshape(-1, 3)
    triangles = np.array(mesh.faces, dtype=int).reshape(-1, 3)
    if not len(triangles):
        return None
    points -= points[0]
    welded = np.unique(points.round(6) + 0.0, axis=0, return_inverse=True)[1].ravel()[triangles]
    starts, ends = welded.ravel(), np.roll(welded, 1, axis=1).ravel()
    count = len(points)
    if not np.array_equal(np.sort(starts * count + ends), np.sort(ends * count + starts)):
        return None
    volume = abs(float(np.linalg.det(points[triangles]).sum())) / 6
    return volume if volume > 1e-9 else None


def share_counted_once(mesh: Any) -> float:
    """Of the length that rays run inside the parts of a mesh, the share left without overlaps."""
    points = np.array(mesh.verts).reshape(-1, 3)
    # An odd turn keeps the rays out of the planes of faces.
    points = (points - points[0]) @ np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]
    points = (points - points.min(axis=0)) / np.ptp(points, axis=0) * (RAYS_ACROSS - 1) + 0.37
    hits = []
    for a, b, c in points[np.array(mesh.faces).reshape(-1, 3)]:
        facing = np.cross(b - a, c - a)[2]
        if abs(facing) < 1e-12:
            continue
        low, high = np.ceil(np.min([a, b, c], axis=0)), np.max([a, b, c], axis=0)
        x, y = np.meshgrid(np.arange(low[0], high[0]), np.arange(low[1], high[1]))
        u = ((x - a[0]) * (c - a)[1] - (y - a[1]) * (c - a)[0]) / facing
        v = ((y - a[1]) * (b - a)[0] - (x - a[0]) * (b - a)[1]) / facing
        inside = (u >= 0) & (v >= 0) & (u + v < 1)
        depth = (a[2] + u * (b - a)[2] + v * (c - a)[2])[inside]
        ray = (x * RAYS_ACROSS + y)[inside]
        hits.append(np.stack([ray, depth, np.full_like(depth, np.sign(facing))]))
    ray, depth, step = np.concatenate(hits, axis=1)
    order = np.lexsort((depth, ray))
    layers, runs = np.abs(np.cumsum(step[order]))[:-1], np.diff(depth[order])
    return float(runs[layers > 0].sum() / (runs * layers).sum())


def open_model(path: Path) -> Any:
    """The model without its clearances, which IfcOpenShell would mesh in place of the body."""
    model: Any = ifcopenshell.open(path)
    for shape in model.by_type("IfcProductDefinitionShape"):
        all_own = shape.Representations or ()
        kept = [it for it in all_own if it.RepresentationIdentifier != "Clearance"]
        if 0 < len(kept) < len(shape.Representations):
            shape.Representations = kept
    return model


def agrees(ours: float, theirs: float) -> bool:
    return abs(ours / theirs - 1) <= TOLERANCE


def mesh_volumes(path: Path) -> dict[str, tuple[str, float]]:
    model = open_model(path)
    products = [it for it in model.by_type("IfcProduct") if any(map(it.is_a, CLASSES))]
    volumes: dict[str, tuple[str, float]] = {}
    if not products:
        return volumes
    shapes: Any = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, include=products)
    for shape in shapes:
        if volume := closed_volume(shape.geometry):
            volumes[str(shape.id)] = (shape.type, volume)
    return volumes


def reference_volumes(path: Path, cache: Path) -> dict[str, tuple[str, float]]:
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    saved = cache / f"{ifcopenshell.version}-{digest}.json"
    if not saved.exists():
        # IfcOpenShell crashes on some files, and takes its process with it.
        with ProcessPoolExecutor(1) as process:
            saved.write_text(json.dumps(process.submit(mesh_volumes, path).result()))
    return {key: (name, volume) for key, (name, volume) in json.loads(saved.read_text()).items()}


def measured_volumes(binary: str, path: Path) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        tables = str(Path(folder, "tables"))
        for command in (
            ["tables", str(path), "--measure", "all", "--out", tables],
            ["query", tables, "--sql", VOLUMES],
        ):
            done = subprocess.run(
                [binary, *command], capture_output=True, encoding="utf-8", check=False
            )
            if done.returncode != 0:
                print(done.stderr.strip())
                return {}
    rows = csv.DictReader(io.StringIO(done.stdout))
    return {row["step_id"]: float(row["measured"]) for row in rows}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--binary", default="target/release/vedomost")
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "peer-volumes"))
    args = parser.parse_args()
    args.cache.mkdir(parents=True, exist_ok=True)

    counts: Counter[str] = Counter()
    for path in args.files:
        try:
            theirs = reference_volumes(path, args.cache)
        except (ifcopenshell.Error, RuntimeError, BrokenProcessPool) as error:
            print(f"{path.name}: IfcOpenShell fails: {error}")
            continue
        if not theirs:
            continue
        ours = measured_volumes(args.binary, path)
        misses = [key for key in theirs if not agrees(ours.get(key, 0.0), theirs[key][1])]
        print(f"{path.name}: {len(theirs) - len(misses)} of {len(theirs)}", flush=True)
        counts.update(all=len(theirs), agreed=len(theirs) - len(misses))
        model: Any = open_model(path) if misses else None
        for key in misses:
            name, volume = theirs[key]
            if key in ours:
                product = model.by_id(int(key))
                shape: Any = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
                volume *= share_counted_once(shape.geometry)
            if agrees(ours.get(key, 0.0), volume):
                counts.update(overlapping=1)
            else:
                print(f"  #{key} {name}: {ours.get(key)} against {volume:.6g}")
    total, agreed = counts["all"], counts["agreed"] + counts["overlapping"]
    if not total:
        raise SystemExit("nothing was compared")
    print(f"{counts['agreed']} of {total} agree ({counts['agreed'] / total:.2%})")
    print(f"{agreed} agree with overlaps counted once ({agreed / total:.2%})")
    raise SystemExit(agreed / total < LEAST_SHARE)


if __name__ == "__main__":
    main()
