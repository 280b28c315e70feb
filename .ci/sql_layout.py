"""The layout of SQL files, and of the many-line queries in TOML files, by sqlfluff.

A query that is still as the commit OLDER has it, comments aside, is left alone.
"""

import re
import subprocess
import sys
from functools import cache
from pathlib import Path

from sqlfluff.core import FluffConfig, Linter

OLDER = "985466d4aacc573dca5299122902983470164903"
INLINE = re.compile(r'(?<="""\n)(?:SELECT|WITH)\s[^\\]*?(?=""")')


def git(*arguments: str) -> str:
    return subprocess.run(["git", *arguments], capture_output=True, text=True, check=True).stdout


def without_comments(query: str) -> str:
    return "\n".join(line for line in query.splitlines() if not line.startswith("--"))


@cache
def older_queries() -> set[str]:
    names = git("ls-tree", "-r", "--name-only", OLDER, "pipelines").splitlines()
    return {without_comments(git("show", f"{OLDER}:{it}")) for it in names if it.endswith(".sql")}


def laid_out(linter: Linter, path: Path, query: str) -> str:
    linted = linter.lint_string(query, fix=True)
    for fault in linted.get_violations(rules=("PRS", "LXR")):
        sys.exit(f"{path}: {fault.desc()}")
    return linted.fix_string()[0]


def fixed(linter: Linter, path: Path, text: str) -> str:
    if path.suffix == ".sql":
        return text if without_comments(text) in older_queries() else laid_out(linter, path, text)
    is_old = git("ls-tree", OLDER, "--", str(path)) != ""
    older = git("show", f"{OLDER}:{path.as_posix()}") if is_old else ""
    return INLINE.sub(lambda it: it[0] if it[0] in older else laid_out(linter, path, it[0]), text)


def main() -> None:
    linter = Linter(config=FluffConfig.from_path("."))
    changed = git(
        "diff", "--name-only", "--no-renames", "--diff-filter=AM", OLDER, "--", "pipelines"
    )
    new = git("ls-files", "--others", "--exclude-standard", "pipelines")
    named = [Path(name) for name in sys.argv[2:] or (changed + new).splitlines()]
    untidy = []
    for path in (path for path in named if path.suffix in (".sql", ".toml")):
        text = path.read_text(encoding="utf-8")
        tidy = fixed(linter, path, text)
        if tidy != text and sys.argv[1:2] == ["fix"]:
            path.write_text(tidy, encoding="utf-8")
        elif tidy != text:
            untidy.append(str(path))
    if untidy:
        sys.exit("Run `.ci/sql fix`:\n" + "\n".join(untidy))


if __name__ == "__main__":
    main()
