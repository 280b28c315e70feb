"""Packs a built program with the users' manual and the third-party notices."""

import argparse
import base64
import re
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

import markdown
from notices import notices

ROOT = Path(__file__).resolve().parents[1]
MANUAL = ROOT / "docs" / "manual" / "guide.ru.md"
TARGETS = {"windows": "x86_64-pc-windows-gnu", "linux": "x86_64-unknown-linux-gnu"}
LARGEST_BYTES = 80_000_000
# Those that every Windows 10 has.
SYSTEM_LIBRARY = re.compile(
    r"(api-ms-win-core-.*|advapi32|bcrypt|bcryptprimitives|combase|kernel32|msvcrt|ntdll|ole32"
    r"|oleaut32|pdh|powrprof|psapi|shell32|user32|userenv|ws2_32)\.dll"
)
STYLE = """body{max-width:52em;margin:2em auto;padding:0 1em;font:16px/1.5 'Segoe UI',sans-serif}
img{max-width:100%}table{border-collapse:collapse}td,th{border:1px solid #ccc;padding:.3em .6em}
pre{background:#f3f4f6;padding:.8em;overflow:auto}"""


def manual() -> str:
    """One page with its pictures inside, since Windows has nothing to open Markdown with."""

    def embed(found: re.Match[str]) -> str:
        picture = base64.b64encode((MANUAL.parent / found[1]).read_bytes()).decode()
        return f'src="data:image/png;base64,{picture}"'

    body = markdown.markdown(MANUAL.read_text("utf-8"), extensions=["tables", "fenced_code"])
    body = re.sub(r'src="([^"]+\.png)"', embed, body)
    # The other pages are not in the archive.
    body = re.sub(r'<a href="(?!https?:)[^"]*">(.*?)</a>', r"\1", body, flags=re.DOTALL)
    head = f'<meta charset="utf-8"><title>Ведомость: руководство</title><style>{STYLE}</style>'
    return f'<!doctype html>\n<html lang="ru">{head}\n{body}</html>\n'


def refuse_unfit(system: str, program: Path) -> None:
    if (size := program.stat().st_size) > LARGEST_BYTES:
        raise SystemExit(f"{program} has {size:,} bytes, over {LARGEST_BYTES:,}")
    if system == "windows":
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", program], text=True)
        libraries = re.findall(r"DLL Name: (\S+)", headers)
        foreign = [name for name in libraries if not SYSTEM_LIBRARY.fullmatch(name.lower())]
        if foreign or not libraries:
            raise SystemExit(f"{program} needs libraries that Windows may lack: {foreign}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", choices=TARGETS)
    parser.add_argument("program", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    refuse_unfit(args.system, args.program)
    version = tomllib.loads((ROOT / "Cargo.toml").read_text("utf-8"))["package"]["version"]
    name = f"vedomost-{version}-{args.system}-x86_64"
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, name)
        folder.mkdir()
        shutil.copy(args.program, folder)
        shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
        # Names are Latin, since older Explorers garble any others in a ZIP file.
        (folder / "guide.ru.html").write_text(manual(), "utf-8")
        (folder / "THIRD-PARTY-NOTICES.txt").write_text(notices(TARGETS[args.system]), "utf-8")
        kind = "zip" if args.system == "windows" else "gztar"
        archive = Path(shutil.make_archive(str(args.out.resolve() / name), kind, temporary, name))
    sizes = [f"{path.stat().st_size / 1e6:.1f} MB" for path in (archive, args.program)]
    print(f"{archive}: {sizes[0]}, the program {sizes[1]}")


if __name__ == "__main__":
    main()
