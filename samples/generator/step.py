"""STEP (ISO 10303-21) syntax: values, records and GlobalIds."""

import hashlib
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import TypeAlias

GUID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


class Token(str):
    """Text that is already STEP syntax: a reference, an enumeration or a typed value."""


Value: TypeAlias = "str | int | float | Decimal | Sequence[Value] | None"


def enum(name: str) -> Token:
    return Token(f".{name}.")


def typed(ifc_type: str, value: Value) -> Token:
    return Token(f"{ifc_type.upper()}({encode(value)})")


def guid(key: str) -> str:
    """The same key gives the same GlobalId in every file and every run."""
    number = int.from_bytes(hashlib.sha256(key.encode()).digest()[:16])
    return "".join(GUID_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))


@cache
def quote(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    plain = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + re.sub(r"[^ -~]+(?: [^ -~]+)*", escape, plain) + "'"


def encode(value: Value) -> str:
    if value is None:
        return "$"
    if isinstance(value, str):
        return value if isinstance(value, Token) else quote(value)
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, int):
        return str(value)
    if isinstance(value, float | Decimal):
        return f"{value:.9f}".rstrip("0")
    return f"({','.join(map(encode, value))})"


class StepFile:
    def __init__(self) -> None:
        self._records: list[str] = []
        self._shared: dict[str, Token] = {}

    def add(self, entity: str, *attributes: Value) -> Token:
        return self._append(entity.upper() + encode(attributes))

    def share(self, entity: str, *attributes: Value) -> Token:
        """Like `add`, but equal records are written once."""
        record = entity.upper() + encode(attributes)
        if record not in self._shared:
            self._shared[record] = self._append(record)
        return self._shared[record]

    def _append(self, record: str) -> Token:
        self._records.append(record)
        return Token(f"#{len(self._records)}")

    def write(self, path: Path, schema: str = "IFC4") -> None:
        program = "vedomost sample generator"
        name = (path.name, "2026-01-15T12:00:00", [""], [""], program, program, "")
        with path.open("w", encoding="ascii", newline="\n") as file:
            file.write(
                "ISO-10303-21;\nHEADER;\n"
                "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]',"
                "'Comment [Fictional sample data]'),'2;1');\n"
                f"FILE_NAME{encode(name)};\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n"
            )
            file.writelines(f"#{n}={record};\n" for n, record in enumerate(self._records, 1))
            file.write("ENDSEC;\nEND-ISO-10303-21;\n")
