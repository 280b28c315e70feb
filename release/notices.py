"""Prints the licences of the crates that the lock file puts into the program for a target."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
# A passage of each licence whose text has no name in it, so that any crate's copy serves all.
STANDARD = {
    "MPL-2.0": "Mozilla Public License Version 2.0",
    "Apache-2.0": "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
    "BSL-1.0": "Boost Software License - Version 1.0",
}
MIT_OPENING = "Permission is hereby granted"
OPENING = """Third-party software in vedomost

The program includes the crates below, unchanged, and Rust's standard library (MIT OR Apache-2.0).
The source of each, those under the Mozilla Public License 2.0 too, is at the address beside it.
The DejaVu fonts come with the crate dejavu. The Windows program is linked with the runtimes of
mingw-w64 (https://www.mingw-w64.org) and GCC (GPL-3.0 with the GCC Runtime Library Exception).
"""

Package = dict[str, Any]


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def linked(target: str) -> list[Package]:
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = cargo("tree", "--target", target, *edges)
    used = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    listed = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))
    packages = [it for it in listed["packages"] if it["source"]]
    return [it for it in packages if (it["name"], it["version"]) in used]


def own_texts(package: Package) -> list[str]:
    """Those of the fonts and C libraries inside it too."""
    files = sorted(Path(package["manifest_path"]).parent.rglob("*"))
    files = [it for it in files if LICENCE_FILE.match(it.name) and it.is_file()]
    texts = (it.read_text("utf-8", "replace").strip() for it in files if it.suffix != ".rs")
    # A link to a file outside the package is packed as its bare path.
    return [text for text in texts if "\n" in text]


def standard_text(package: Package, known: list[str]) -> str:
    """For a crate that names its licence and packs no copy of it."""
    names = re.split(r"\s+OR\s+|/", package["license"] or "")
    if "MIT" in names:
        authors = ", ".join(package["authors"]) or f"the authors of {package['name']}"
        terms = (ROOT / "LICENSE").read_text("utf-8").partition(MIT_OPENING)
        return f"Copyright (c) {authors}\n\n{terms[1]}{terms[2]}".strip()
    passages = [STANDARD[name] for name in names if name in STANDARD]
    for text in known:
        if any(passage in text for passage in passages):
            return text
    raise SystemExit(f"No text for the licence of {package['name']}: {package['license']}")


def notices(target: str) -> str:
    packages = sorted(linked(target), key=lambda it: (it["name"], it["version"]))
    texts = [own_texts(package) for package in packages]
    known = [text for own in texts for text in own]
    # Crates of one repository often pack its licence with one of them only.
    siblings = {it["repository"]: own for it, own in zip(packages, texts, strict=True) if own}
    users: dict[str, list[str]] = defaultdict(list)
    lines = [OPENING]
    for package, own in zip(packages, texts, strict=True):
        name, version = package["name"], package["version"]
        address = f"https://crates.io/crates/{name}/{version}"
        lines.append(f"{name} {version}  {package['license'] or 'see below'}  {address}")
        shared = siblings.get(package["repository"] or "")
        for text in dict.fromkeys(own or shared or [standard_text(package, known)]):
            users[text].append(f"{name} {version}")
    for text, names in users.items():
        lines.append(f"\n{'=' * 79}\n{', '.join(names)}\n\n{text}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.stdout.write(notices(sys.argv[1]))
