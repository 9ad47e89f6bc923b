"""PTB's Schematron, as dcclib has it, finds no error and has no warning in any of these DCCs.

Usage: schematron.py FILE.xml...
"""

import sys
from pathlib import Path

from dcclib.validation import SchematronValidator

VALIDATOR = SchematronValidator.for_dcc()


def findings(xml):
    """Its `is_valid` overlooks errors that are reports, so both lists are searched."""
    result = VALIDATOR.validate_str(xml)
    return [found for found in [*result.failed_assertions, *result.successful_reports] if found.role != "information"]


def main(files):
    texts = [file.read_text(encoding="utf-8") for file in files]
    for file, xml in zip(files, texts, strict=True):
        assert not (found := findings(xml)), (file, {(own.role, own.text) for own in found})
    # The check must be able to fail, by a report and by an assertion.
    for old, new in [("dcc:influenceConditions>", "dcc:other>"), ("<dcc:release>v", "<dcc:release>")]:
        assert any(found.role == "error" for found in findings(texts[0].replace(old, new))), old
    print(f"{len(files)} DCCs pass PTB's Schematron.")


main([Path(name) for name in sys.argv[1:]])
