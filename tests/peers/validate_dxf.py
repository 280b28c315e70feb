"""Audits DXF files with ezdxf, and requires that their Cyrillic reads: validate_dxf.py FILE..."""

import sys

from ezdxf.filemanagement import readfile

for path in sys.argv[1:]:
    drawing = readfile(path)
    audit = drawing.audit()
    faults = [entry.message for entry in [*audit.errors, *audit.fixes]]
    texts = [entity.dxf.text for entity in drawing.modelspace().query("TEXT")]
    if faults or not any(text.startswith("Масштаб 1:") for text in texts):
        sys.exit(f"{path}: {faults[:5] or 'no stated scale'}")
    print(f"{path}: {len(texts)} texts on {len(drawing.layers)} layers")
