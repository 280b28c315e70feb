"""Runs the Windows program under Wine beside the Linux one. `release/try-windows` starts it."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
REAL_MODELS = [
    "corpus/ru/renga22_house.ifc",
    "corpus/ru/revit2021_mkd_ekaterinburg_ar.ifc",
    "corpus/residential/bimcollab_arc_archicad21.ifczip",
    "blocks/per-floor-twice",
]
TEP = ["--documents", "tep", "--formats", "xlsx,json"]


def run(program: str, folder: Path, *arguments: str | Path, status: int = 0) -> str:
    done = subprocess.run([program, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == status, (arguments, done.returncode, done.stderr)
    return done.stdout + done.stderr


def contents(folder: Path) -> dict[Path, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def same_documents(programs: list[str], folder: Path, model: Path) -> None:
    project = ["--project", str(model)] if (model / "project.toml").exists() else []
    outs = [folder / system / model.name for system in ("windows", "linux")]
    for program, out in zip(programs, outs, strict=True):
        run(program, folder, "run", model, *project, "--formats", "json", "--out", out)
    ours, theirs = (contents(out) for out in outs)
    different = [str(name) for name in ours | theirs if ours.get(name) != theirs.get(name)]
    assert ours and not different, (model.name, different)
    print(f"{model.name}: {len(ours) - 1} documents are the same")


def awkward_paths(windows: str, folder: Path) -> None:
    deep = Path(*["Очень длинное имя папки с пробелами"] * 9)
    shutil.copytree(SAMPLES / "house", folder / deep)
    spelled = str(deep).replace("/", "\\")
    run(windows, folder, "run", f"{spelled}\\*.IFC", *TEP, "--out", f"{spelled}\\Итог")
    expected = (folder / deep / "Итог" / "tep.json").read_bytes()

    # Wine takes a folder of this name for a network share.
    share = Path(os.environ["WINEPREFIX"], "dosdevices", "unc", "server", "Общая папка")
    shutil.copytree(SAMPLES / "house", share)
    network = "\\\\server\\Общая папка"
    run(windows, folder, "run", f"{network}\\*.ifc", *TEP, "--out", f"{network}\\Итог")
    assert (share / "Итог" / "tep.json").read_bytes() == expected

    for name in ("CON", "nul", 'итог"'):
        refusal = run(windows, folder, "run", SAMPLES / "house", *TEP, "--out", name, status=2)
        assert name in refusal and "недопустим" in refusal, refusal
    (folder / "in").mkdir()
    shutil.copy(SAMPLES / "house" / "K01_AR.ifc", folder / "in" / "Дом №1.ifc")
    assert "Дом №1: готово" in run(windows, folder, "batch", "in", *TEP, "--out", "портфель")


def held_workbook(windows: str, holder: str, folder: Path) -> None:
    run(windows, folder, "run", SAMPLES / "house", *TEP)
    before = contents(folder / "out")
    command, pipe = ["wine", holder, "out\\tep.xlsx"], subprocess.PIPE
    road = ["run", str(SAMPLES / "road" / "landxml"), "--documents", "road"]
    with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe) as excel:
        assert excel.stdout and excel.stdout.readline()
        # One run would replace the workbook, and the other remove it.
        for arguments in (["run", str(SAMPLES / "house" / "K01_AR.ifc"), *TEP], road):
            refusal = run(windows, folder, *arguments, status=2)
            assert "tep.xlsx" in refusal and "Excel" in refusal, refusal
            assert contents(folder / "out") == before
    run(windows, folder, *road)
    assert not (folder / "out" / "tep.xlsx").exists()


def second_start(windows: str, folder: Path) -> None:
    os.environ["VEDOMOST_HOME"] = str(folder / "Проекты")
    command = [windows, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as first:
        try:
            assert first.stdout
            link = first.stdout.readline().strip()
            # Explorer gives a dropped file with its drive.
            model = shutil.copy(SAMPLES / "house" / "K01_AR.ifc", folder)
            said = run(windows, folder, f"Z:{model}", "--no-browser")
            assert said.startswith(f"{link}#project="), said
            assert (folder / "Проекты" / "K01_AR" / "K01_AR.ifc").exists()
        finally:
            first.kill()


def main() -> None:
    windows, linux, holder, *shared = sys.argv[1:]
    real = [Path(folder, name).resolve() for folder in shared for name in REAL_MODELS]
    with tempfile.TemporaryDirectory(prefix="Проверка ") as name:
        folder = Path(name)
        for model in [SAMPLES / "house", SAMPLES / "road" / "landxml", *real]:
            same_documents([windows, linux], folder, model)
        awkward_paths(windows, folder)
        held_workbook(windows, holder, folder)
        second_start(windows, folder)


if __name__ == "__main__":
    main()
