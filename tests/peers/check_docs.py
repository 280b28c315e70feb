"""Checks the docs' links and anchors, and with a binary their examples: check_docs.py [BINARY]

An example is a `console` block. Its commands run in a folder that has `samples` and `examples`,
and must print the lines shown, one after another; `…` stands for any lines. `$ cat NAME` shows a
file for the reader to make, and makes it.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "samples/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
LINK = re.compile(r"\]\((?!\w+:)([^)\s]+)\)")
MENTION = re.compile(r"docs/[\w/.-]+\.md(?:#[\w-]+)?")
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text())


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in headings}


def leads_somewhere(link: str, source: Path, base: Path) -> bool:
    name, _, anchor = link.partition("#")
    target = base / name if name else source
    return target.exists() and (not anchor or anchor in anchors(target))


def link_faults() -> Iterator[str]:
    for page in PAGES:
        for link in LINK.findall(prose(page)):
            if not leads_somewhere(link, page, page.parent):
                yield f"{page.relative_to(ROOT)}: no {link}"
    search = ["git", "grep", "-Il", "docs/", "--", ":!*.md", ":!tests/released"]
    for name in subprocess.check_output(search, cwd=ROOT, text=True).splitlines():
        for link in MENTION.findall((ROOT / name).read_text()):
            if not leads_somewhere(link, ROOT / name, ROOT):
                yield f"{name}: no {link}"
    listed = LINK.findall(prose(ROOT / "README.md"))
    for page in ROOT.glob("docs/**/*.md"):
        if page.relative_to(ROOT).as_posix() not in listed:
            yield f"README.md does not list {page.relative_to(ROOT)}"


def shows(printed: str, shown: str) -> bool:
    lines = ["(?:.*\n)*?" if it == "…" else re.escape(it) + "\n" for it in shown.splitlines()]
    return re.search("^" + "".join(lines), printed, re.M) is not None


def example_faults(page: Path, binary: Path) -> Iterator[str]:
    blocks = [text for kind, text in FENCED.findall(page.read_text()) if kind == "console"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for shared in ["samples", "examples", "tests"]:
            (folder / shared).symlink_to(ROOT / shared)
        (folder / "vedomost").symlink_to(binary)
        variables = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
        for command, shown in COMMAND.findall("".join(blocks)):
            if made := re.fullmatch(r"cat ([\w.-]+)", command):
                (folder / made[1]).write_text(shown)
                continue
            done = subprocess.run(
                command, shell=True, cwd=folder, env=variables, capture_output=True, text=True
            )
            printed = (done.stderr + done.stdout).replace("\u00a0", " ")
            if not shows(printed, shown) or (done.returncode and not shown):
                yield f"{page.relative_to(ROOT)}: $ {command}\nshows\n{shown}but prints\n{printed}"


faults = list(link_faults())
for given in sys.argv[1:2]:
    faults += [fault for page in PAGES for fault in example_faults(page, Path(given).resolve())]
if faults:
    sys.exit("\n".join(faults))
print(f"{len(PAGES)} pages checked")
