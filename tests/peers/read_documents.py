"""Reads every document of the models as a user does, and checks where each gap leads.

Fails on an id, a flag or an IFC class outside the modeller's details, on money with no digit
groups, and on a gap with no place to mend it, or with a place that the page does not have.

Usage: read_documents.py BINARY MODEL...
"""

import base64
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
import zlib
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import openpyxl
from foreign import Judge, own_words
from openpyxl.utils.escape import unescape

# Advice that sends the user to one of their own tables or settings, and not to the model.
OF_USER = re.compile(
    r"(?i)(таблиц\w+|настройк\w+) «(?!Объединено)|впишите|подтвердите|удалите строку|бланк"
)


class Api:
    def __init__(self, link: str) -> None:
        self.origin, self.key = link.split("/?")
        self.project = ""
        self.project = self.call("projects")["given"]

    def bytes(self, name: str, **request: object) -> bytes:
        body = json.dumps({"project": self.project, "request": request}).encode()
        with urllib.request.urlopen(f"{self.origin}/api/{name}?{self.key}", body) as reply:
            return bytes(reply.read())

    def call(self, name: str, **request: object) -> Any:
        return json.loads(self.bytes(name, **request))


class Html(HTMLParser):
    """The text outside scripts and the modeller's details, with the rows that are packed."""

    def __init__(self, source: bytes) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.skipped = ""
        page = source.decode()
        self.feed(page)
        for name in re.findall(r'<tbody data-pack="(\w+)"', page):
            pack = page.split(f'<template id="{name}">')[1].split("<")[0]
            self.feed(zlib.decompress(base64.b64decode(pack + "==")).decode() + "</table>")

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.skipped == "td" and tag in ("td", "tr"):
            self.skipped = ""
        is_unseen = tag in ("script", "style", "template") or ("class", "modeller") in attrs
        if is_unseen and not self.skipped:
            self.skipped = tag

    def handle_endtag(self, tag: str) -> None:
        if tag in (self.skipped, "table"):
            self.skipped = ""

    def handle_data(self, data: str) -> None:
        if not self.skipped:
            self.texts.append(data)


def of_workbook(source: bytes) -> Iterator[str]:
    """The columns that are not folded. A sum that would print with no groups is given as such."""
    for sheet in openpyxl.load_workbook(io.BytesIO(source), data_only=True):
        folded = [it.min or 0 for it in sheet.column_dimensions.values() if it.hidden]
        yield sheet.title
        for row in sheet.iter_rows(max_col=min(folded) - 1 if folded else None):
            for cell in row:
                if isinstance(cell.value, str):
                    yield unescape(cell.value)
                elif isinstance(cell.value, float) and "#,##" not in cell.number_format:
                    yield f"{cell.value:.0f} руб."


def of_pdf(source: bytes) -> list[str]:
    text = subprocess.run(["pdftotext", "-", "-"], input=source, capture_output=True, check=True)
    return text.stdout.decode().splitlines()


def misled(api: Api, document: str, has_rooms: bool) -> Iterator[str]:
    """The gaps whose buttons lead nowhere, or to the wrong place."""
    subject, tasks = {"document": document}, list[dict[str, Any]]()
    while more := api.call("todo", subject=subject, offset=len(tasks))["items"]:
        tasks += more
    fields = set()
    if document != "check":
        tasks += [task for file in api.call("needs", **subject) for task in file["items"]]
        groups = api.call("form", **subject)
        fields = {f"{it['section']}.{own['key']}" for it in groups for own in it["questions"]}
    for task in tasks:
        remedies = [it for it, _ in task["remedies"]]
        kinds = {it["kind"] for it in remedies}
        said = f"{task['subject'][:60]}: {task['message'][:80]} {task['advice']}"
        if not kinds:
            yield f"no remedy. {said}"
        if kinds == {"model"} and OF_USER.search(f"{task['subject']} {task['advice']}"):
            yield f"sent to the model. {said}"
        if "room" in kinds and not has_rooms:
            yield f"no rooms to correct. {said}"
        for figure in {it["figure"] for it in remedies if it["kind"] == "fact"} - fields:
            yield f"no field {figure}. {said}"


def examine(binary: str, model: Path, own: Path) -> list[str]:
    folder = own / "проект"
    if model.is_dir():
        shutil.copytree(model, folder)
    else:
        folder.mkdir()
        shutil.copy(model, folder)
    judge, faults = Judge(binary, [model], *own_words(folder)), list[str]()
    command = [binary, "serve", "--no-browser", str(folder)]
    environment = {**os.environ, "VEDOMOST_HOME": str(own / "projects")}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            api = Api(server.stdout.readline().strip())
            has_rooms = any(it["rooms"] for it in api.call("storeys")["storeys"])
            for document in [*api.call("available", only_first=False), "check"]:
                subject = {"document": document}
                xlsx, pdf, html = (
                    api.bytes("download", subject=subject, format=it)
                    for it in ("xlsx", "pdf", "html")
                )
                judge.read(f"{document}.xlsx", of_workbook(xlsx))
                judge.read(f"{document}.html", Html(html).texts)
                judge.read(f"{document}.pdf", of_pdf(pdf), is_wrapped=True)
                faults += [f"{document}: {it}" for it in misled(api, document, has_rooms)]
        finally:
            server.kill()
    return judge.faults() + faults


def main() -> None:
    binary, *models = sys.argv[1:]
    count = 0
    for model in map(Path, models):
        with tempfile.TemporaryDirectory() as own:
            faults = examine(binary, model, Path(own))
        count += len(faults)
        print(f"{model.name}: {len(faults)} faults", *faults, sep="\n  ", flush=True)
    sys.exit(count > 0)


if __name__ == "__main__":
    main()
