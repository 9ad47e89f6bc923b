"""The JSON Schemas accept the repository's files, and agree with the readers on every key and choice.

Usage: schemas.py PONDERAL
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from functools import reduce
from operator import getitem
from pathlib import Path

from jsonschema import Draft7Validator

PONDERAL, REPOSITORY = Path(sys.argv[1]).resolve(), Path(__file__).resolve().parent.parent
COMMANDS = {"weights": "run", "barometer": "barometer", "air": "air"}
# Most of the register's values are read only where a procedure uses them, and its connections not even there.
LAB_COMMANDS = [
    ["run", "procedures/weights-comparisons.toml"],
    ["barometer", "procedures/barometer-gauge.toml"],
    ["due"],
]
STRANGE = "zzzz"

# A file of fixtures/format-1, a text in it, and what takes its place. Schema and reader must both refuse these.
SLIPS = [
    ("weights-designs", 'nominal = "500 g"', "nominal = 500"),
    ("weights-designs", 'nominal = "500 g"', 'nominal = "500"'),
    ("weights-designs", 'nominal = "500 g"', 'nominal = "5e-1"'),
    ("weights-designs", '"500 g + 0.10 mg"', '"500 g + 0.10"'),
    ("weights-designs", 'U = "0.25 mg", k = 2', 'U = "0.25 mg"'),
    ("weights-designs", 'U = "0.25 mg", k = 2', 'U = "0.25 mg", k = 2, u = "0.1 mg"'),
    ("weights-designs", '{ half_width = "0.05 mg" }', '"0.05 mg"'),
    ("weights-designs", "[[tare]]", "[tare]"),
    ("weights-designs", "date = 2026-03-25", ""),
    ("weights-designs", "date = 2026-03-25", 'date = "25.03.2026"'),
    ("weights-designs", "simulated = true", 'simulated = "true"'),
    ("weights-comparisons", '"20.2 °C"', '"20.2 °C", "20.3 °C"'),
    ("weights-comparisons", '"0.55 mg"', '"0.55 mg"], [0.55'),
    ("weights-comparisons", ', reason = "The door was opened"', ""),
    ("barometer-gauge", 'resolution = "0.01 hPa"', ""),
    ("lab", 'country = "ZZ"', 'country = "New Zealand"'),
    ("lab", "due = 2026-01-15", ""),
    ("lab", '"1 kg" = "25 mg"', '"1 kg" = 25'),
]
# And both must accept these.
SPELLINGS = [
    ("weights-designs", '"8000 kg/m3"', '"8 000 kg m-3"'),
    ("weights-designs", '"8000 kg/m3"', '"8,0 g·cm⁻³"'),
    ("weights-designs", '"500 g + 0.10 mg"', '"0.0005 tonne − 1e2ug"'),
    ("weights-designs", 'U = "0.25 mg", k = 2', 'U = "0.5 ppm of value", k = "2"'),
    ("weights-designs", "date = 2026-03-25", 'date = "2026-03-25"'),
    ("weights-designs", '"stainless steel"', '"Stainless-Steel"'),
    ("weights-designs", '"2,1,1,1"', '"2, 1, 1, 1"'),
    ("weights-comparisons", '"non-binary"', '"Guard band"'),
    ("weights-comparisons", '"linear"', "2"),
    ("weights-comparisons", '"45e-6 /K"', '"45e-6 1/K"'),
    ("weights-comparisons", '[{ cycle = 2, reason = "The door was opened" }]', '{ cycle = 2, reason = "A draught" }'),
]


def load(kind):
    schema = json.loads(subprocess.run([PONDERAL, "schema", kind], capture_output=True, check=True).stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


VALIDATORS = {kind: load(kind) for kind in ["procedure", "lab"]}


def validator_of(file):
    return VALIDATORS["lab" if file.name in ["lab.toml", "register.toml"] else "procedure"]


def parse(text):
    """As an editor sees it, with dates as text."""
    return json.loads(json.dumps(tomllib.loads(text), default=str))


def toml(value, is_root=True):
    if isinstance(value, dict):
        pairs = [f"{json.dumps(key)} = {toml(item, False)}" for key, item in value.items()]
        return "\n".join(pairs) if is_root else "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(toml(item, False) for item in value) + "]"
    return json.dumps(value)


def answer(file, text):
    """What the binary has against this text in place of the file's. It is empty if the text is accepted."""
    commands = LAB_COMMANDS if file.name == "lab.toml" else [[COMMANDS[file.name.split("-")[0]], file.name]]
    original = file.read_bytes()
    file.write_text(text, encoding="utf-8")
    runs = (subprocess.run([PONDERAL, *words], cwd=file.parent, capture_output=True, check=False) for words in commands)
    refusal = next((run for run in runs if run.returncode not in [0, 1]), None)
    file.write_bytes(original)
    assert not refusal or refusal.returncode == 2, refusal
    return " ".join(refusal.stderr.decode().split()) if refusal else ""


def parts(validator, schema, value):
    """The schemas that hold for a value, with references and conditions resolved."""
    if not isinstance(schema, dict):
        return
    if "$ref" in schema:
        yield from parts(validator, referred(validator, schema), value)
        return
    yield schema
    # Choices are offered whatever the value is.
    branches = schema.get("anyOf", [])
    branches = [branch for branch in branches if True in branches or holds(validator, branch, value)]
    if schema.get("if") is True:
        branches.append(schema["then"])
    elif "if" in schema and holds(validator, schema["if"], value):
        # A condition on the keys limits them too: that is how a file of the air is told.
        branches += [schema.get("then"), {"propertyNames": schema["if"].get("propertyNames", True)}]
    elif "if" in schema:
        branches.append(schema.get("else"))
    for branch in schema.get("allOf", []) + branches:
        yield from parts(validator, branch, value)


def holds(validator, schema, value):
    return validator.evolve(schema=schema).is_valid(value)


def places(validator, schemas, value, path=()):
    """Every value of a file, with its path and its schemas."""
    own = [part for schema in schemas for part in parts(validator, schema, value)]
    yield path, value, own
    if isinstance(value, dict):
        for key, item in value.items():
            inner = [part.get("properties", {}).get(key, part.get("additionalProperties")) for part in own]
            yield from places(validator, inner, item, (*path, key))
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from places(validator, [part.get("items") for part in own], item, (*path, index))


def keys_of(validator, own):
    """The keys that a table may have. One that only a pattern lets pass counts too, so it cannot be forgotten."""
    keys = {key for part in own for key in part.get("properties", {})}
    keys |= {key for part in own for names in part.get("patternProperties", {}) for key in re.findall(r"\w+", names)}
    return {key for key in keys if all(holds(validator, part.get("propertyNames", True), key) for part in own)}


def tables_in(schema):
    """The properties of each table that a schema offers."""
    if isinstance(schema, dict):
        yield schema.get("properties", {})
        schema = [inner for keyword, inner in schema.items() if keyword not in ["if", "then", "else"]]
    for inner in schema if isinstance(schema, list) else []:
        yield from tables_in(inner)


def forms(validator, schema):
    """What Taplo looks at when it completes a key."""
    if isinstance(schema, dict) and "$ref" in schema:
        yield from forms(validator, referred(validator, schema))
    elif isinstance(schema, dict):
        yield schema
        for branch in schema.get("anyOf", []):
            yield from forms(validator, branch)


def referred(validator, schema):
    return validator.schema["definitions"][schema["$ref"].removeprefix("#/definitions/")]


def check_keys(validator):
    for table in tables_in(validator.schema):
        for key, schema in table.items():
            own = list(forms(validator, schema))
            assert list(schema) == ["items"] or any("description" in form for form in own), (key, "has no description")
            assert all("anyOf" in form for form in own if "allOf" in form), (key, "would crash Taplo with its allOf")


def with_strange(document, path):
    changed = json.loads(json.dumps(document))
    reduce(getitem, path[:-1], changed)[path[-1]] = STRANGE
    return changed


def check_repository():
    files = [file for top in ["procedures", "templates", "fixtures"] for file in (REPOSITORY / top).rglob("*.toml")]
    files = [file for file in files if file.name != "taplo.toml"]
    for file in files:
        # The blank procedure has … where a number is to be filled in.
        document = parse(file.read_text(encoding="utf-8").replace('"… ', '"1 '))
        errors = [f"{error.json_path}: {error.message}" for error in validator_of(file).iter_errors(document)]
        assert not errors, (file, errors)
    return len(files)


def check_table(file, document, path, own, keys):
    """Whether the reader lists this table's keys. If it does, they are the schema's."""
    assert any(part.get("additionalProperties") is False for part in own), (file.name, path, "takes any key")
    said = answer(file, toml(with_strange(document, (*path, STRANGE))))
    listed = re.search(rf"`{STRANGE}` is not a key of .*? use one of: (\w+(?:, \w+)*)", said)
    if listed:
        differing = keys ^ set(listed[1].split(", "))
        assert not differing, (file.name, path, "schema and reader differ in", differing)
    return bool(listed)


def check_text(file, document, path, own):
    """Whether the reader looks at this text. If it wants a choice or a quantity, so does the schema."""
    said = answer(file, toml(with_strange(document, path)))
    offered = [name for part in own for name in part.get("enum", [])]
    refusals = [part["pattern"] for part in own if "pattern" in part and not re.search(part["pattern"], STRANGE)]
    listed = re.search(rf"`{STRANGE}` is not a known (?!unit).*? use (.*?)(?: error:| \d+ faults|; or give|$)", said)
    if listed and "class" in path[-2:]:
        # A laboratory adds classes of its own.
        assert re.split(", | or ", listed[1]) == [*offered, "Works A", "Works B"], (file.name, path, listed[1])
    elif listed:
        assert set(re.split(", | or ", listed[1])) == set(offered), (file.name, path, listed[1], offered)
        spellings = [spell(name) for name in offered for spell in [str, str.lower, str.upper]]
        assert refusals and all(re.search(pattern, name) for pattern in refusals for name in spellings), path
    elif "is not a number with a unit" in said:
        assert refusals, (file.name, path, "needs no unit in the schema")
    return bool(listed if offered else said or not refusals)


def check_samples(files):
    """Each kind of table and of text is tried where it first occurs, and again until the reader has looked at one."""
    used, confirmed = set(), {}
    for file in files:
        validator, text = validator_of(file), file.read_text(encoding="utf-8")
        assert not (said := answer(file, text)), said
        document = parse(text)
        for path, value, own in places(validator, [validator.schema], document):
            names = tuple(step for step in path if isinstance(step, str))
            if isinstance(value, dict) and (keys := keys_of(validator, own)):
                used |= {(key, tuple(part.get("properties", {}))) for part in own for key in value}
                kind = (names[-1:], *sorted(keys))
                confirmed[kind] = confirmed.get(kind) or check_table(file, document, path, own, keys)
            elif isinstance(value, str) and not any("const" in part for part in own):
                kind = (names[-1], json.dumps(own))
                confirmed[kind] = confirmed.get(kind) or check_text(file, document, path, own)
    unconfirmed = [kind[0] for kind, is_confirmed in confirmed.items() if not is_confirmed]
    assert not unconfirmed, ("the reader said nothing of", unconfirmed)
    tables = [table for validator in VALIDATORS.values() for table in tables_in(validator.schema)]
    unused = {(key, tuple(table)) for table in tables for key in table} - used
    assert not unused, ("no sample uses", unused)
    return len(confirmed)


def check_edits(files):
    for edits, is_sound in [(SLIPS, False), (SPELLINGS, True)]:
        for name, old, new in edits:
            file = next(file for file in files if file.stem == name)
            text = file.read_text(encoding="utf-8")
            assert old in text, old
            text = text.replace(old, new, 1)
            assert validator_of(file).is_valid(parse(text)) == is_sound, ("the schema", old, new)
            assert (not answer(file, text)) == is_sound, ("the reader", old, new)


def main():
    for validator in VALIDATORS.values():
        check_keys(validator)
    valid = check_repository()
    with tempfile.TemporaryDirectory() as folder:
        lab = shutil.copytree(REPOSITORY / "fixtures/format-1", Path(folder) / "lab")
        # The frozen lab.toml has no later keys.
        fonts = (REPOSITORY / "fixtures/scripts/fallback-fonts.txt").read_bytes()
        others = REPOSITORY / "fixtures/other-weights"
        shutil.copy(others / "weights-other.toml", lab / "procedures")
        fonts += (others / "settings.txt").read_bytes()
        (lab / "lab.toml").write_bytes(fonts + (lab / "lab.toml").read_bytes())
        with (lab / "lab.toml").open("a", encoding="utf-8") as file:
            file.write("\n[fewest_cycles]\nF1 = 1\n")
            file.write('[papers]\nlabel_size = "70 x 36"\nlabel = "l.md"\nsheet = "s.md"\ndelivery = "d.md"\n')
            file.write((REPOSITORY / "fixtures/register/set.txt").read_text(encoding="utf-8"))
            file.write((others / "class.txt").read_text(encoding="utf-8"))
        files = [*sorted(lab.glob("procedures/*.toml")), lab / "lab.toml"]
        kinds = check_samples(files)
        check_edits(files)
    print(f"{valid} files are valid. Schemas and readers agree on {kinds} kinds of table and text.")


main()
