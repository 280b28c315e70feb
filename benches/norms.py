"""Times the reading of a generated file of norms, in the layout and of the size of ГЭСН.xml."""

import argparse
import tempfile
from pathlib import Path

from timing import median_cost

SIZE = 85_000_000
OPERATION = '<Item Text="Подготовка, установка и крепление конструкций по месту, шаг {}." />\n'
RESOURCE = (
    '<Resource Code="01.7.{:02}.{:02}-0001" EndName="Материал строительный общего назначения"'
    ' MeasureUnit="т" Quantity="0.0125" />\n'
)


def work(number: int) -> str:
    code = f"{number // 1000 + 1:02}-01-{number // 10 % 100:03}-{number % 10 + 1:02}"
    operations = "".join(OPERATION.format(step) for step in range(5))
    resources = "".join(RESOURCE.format(number % 97, kind) for kind in range(12))
    return (
        f'<NameGroup BeginName="Устройство конструкций типа {number // 10} толщиной:">'
        f'<Work Code="{code}" EndName="до {number % 10 + 1}00 мм" MeasureUnit="100 м3">\n'
        f"<Content>{operations}</Content><Resources>{resources}</Resources></Work></NameGroup>\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default="target/release/vedomost")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    count = SIZE // len(work(0).encode())
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "norms.xml"
        with file.open("w", encoding="utf-8-sig") as out:
            out.write('<base BaseType="ГЭСН"><ResourcesDirectory><Section>\n')
            out.writelines(work(number) for number in range(count))
            out.write("</Section></ResourcesDirectory></base>")
        model = Path(__file__).resolve().parents[1] / "samples/house"
        command = [args.binary.resolve(), "run", model, "--documents", "boq"]
        print(f"the sample's bill alone: {median_cost(command, args.runs)}")
        cost = median_cost([*command, "--table", f"norms={file}"], args.runs)
        print(f"with {count} norms, {file.stat().st_size / 1e6:.0f} MB: {cost}")


if __name__ == "__main__":
    main()
