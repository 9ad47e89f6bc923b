"""A label, rendered as a label printer would, has a QR code of its record's number and fingerprint.

Usage: qr.py LABEL.pdf RECORD
"""

import hashlib
import io
import json
import subprocess
import sys
from pathlib import Path

import zxingcpp
from PIL import Image

LABEL, RECORD = sys.argv[1], Path(sys.argv[2])

number = json.loads((RECORD / "record.json").read_bytes())["number"]
fingerprint = hashlib.sha256((RECORD / "SHA256SUMS").read_bytes()).hexdigest()
for dpi in ["203", "300"]:
    page = subprocess.run(["pdftoppm", "-gray", "-r", dpi, "-singlefile", LABEL], capture_output=True, check=True)
    black_or_white = Image.open(io.BytesIO(page.stdout)).point(lambda level: 0 if level < 128 else 255)
    codes = [code.text for code in zxingcpp.read_barcodes(black_or_white)]
    assert codes == [f"{number} {fingerprint}"], (LABEL, dpi, codes)
