"""How to run web-ifc, the fastest other reader that we know of."""

import shutil
import subprocess
from pathlib import Path

PEERS = Path(__file__).resolve().parent / "peers"


def web_ifc(model: Path) -> list[str | Path]:
    """The command that reads the model's properties. web-ifc is installed on first use."""
    if not (PEERS / "node_modules").is_dir():
        install = [shutil.which("npm") or "npm", "install", "--no-package-lock"]
        subprocess.run(install, cwd=PEERS, check=True)
    return ["node", PEERS / "flatten.cjs", model]
