"""Finds the words that a user who has never heard of IFC should not meet."""

import csv
import io
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

NAMES = set((Path(__file__).parents[1] / "foreign_words.txt").read_text().split())
MODEL_TEXTS = """
SELECT CONCAT_WS(' ', name, long_name, type_name, object_type) AS text FROM elements
UNION SELECT material AS text FROM materials
UNION SELECT CONCAT_WS(' ', system, code, name) AS text FROM classifications
UNION SELECT CONCAT_WS(' ', name, exporter) AS text FROM files
UNION SELECT text FROM attributes WHERE text IS NOT NULL
"""
WORD = re.compile(r"[A-Za-z0-9_$А-яЁё]+")
LATIN = re.compile(r"[A-Za-z]{2,}")
GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
# A file's checksum, a published data set's number and the version of a format.
CITATION = re.compile(r"[0-9a-f]{32,64}|[0-9a-f]{8}(-\s?[0-9a-f]{4}){3}-\s?[0-9a-f]{12}|IFC\d\w*")
FLAG_OR_PATTERN = re.compile(r"(?<![\w-])--[a-z]+|\(\?[i:]|\\[dsbw]|\.\*|\w\*?\|\*? ?\w|\*[а-я]")
MONEY = re.compile(r"(?<![\d,.])\d{4,}(?:,\d+)?(?= руб)")


def own_words(folder: Path) -> list[str]:
    """The names of a project's files, and the values of its project file."""
    values = (re.findall(r'= *"(.*)"', it.read_text()) for it in folder.glob("*.toml"))
    return [*(it.name for it in folder.iterdir()), *(value for own in values for value in own)]


class Judge:
    """What the model or the user's files say is their own text, and passes."""

    def __init__(self, binary: str, models: Iterable[Path], *own: str) -> None:
        command = [binary, "query", *map(str, models), "--sql", MODEL_TEXTS]
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        rows = csv.reader(io.StringIO(printed))
        self.text = "\n".join([*(" ".join(row) for row in list(rows)[1:]), *own]).lower()
        self.words = set(WORD.findall(self.text))
        self.pieces = set(LATIN.findall(self.text))
        self.found: dict[str, list[str]] = defaultdict(list)

    def is_foreign(self, word: str) -> bool:
        if GLOBAL_ID.fullmatch(word) and word.lower() != word:
            return True
        if word in NAMES or word.lower() in self.words:
            return False
        # The bill tidies a name, so its pieces count too. An id's do not.
        if re.search(r"[a-z]_[a-z]|^Ifc[A-Z]", word):
            return word.lower() not in self.text
        return any(it.lower() not in self.pieces for it in LATIN.findall(word))

    def read(self, place: str, texts: Iterable[str], is_wrapped: bool = False) -> None:
        """A narrow column may cut a word anywhere."""
        for text in set(texts):
            signs = [*FLAG_OR_PATTERN.findall(text), *MONEY.findall(text)]
            words = [it for it in WORD.findall(CITATION.sub("", text)) if self.is_foreign(it)]
            words = [it for it in words if not (is_wrapped and it.lower() in self.text)]
            for word in words + [it for it in signs if it.lower() not in self.text]:
                self.found[word].append(f"{place}: {text[:200]!r}")

    def faults(self) -> list[str]:
        return [f"«{word}» ×{len(places)}, {places[0]}" for word, places in self.found.items()]
