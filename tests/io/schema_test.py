"""The JSON Schema and the reader know the same keys, and accept and refuse the same plain files.

usage: schema_test.py PROGRAM, from the checkout.
"""

import copy
import json
import re
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jsonschema
import yaml

PROGRAM = sys.argv.pop(1)
SCHEMA = json.loads(Path("docs/instance.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


def reader_accepts(instance: object) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(instance, file)
        file.flush()
        code = subprocess.run([PROGRAM, "validate", file.name], capture_output=True, check=False).returncode
    assert code in (0, 2), code
    return code == 0


def every_key() -> Any:
    instance = yaml.safe_load(Path("tests/fuzz/seeds/instance/every-key.yaml").read_text(encoding="utf-8"))
    instance.update(date="2026-03-21", timezone="Asia/Tehran", prayer_times={"method": "tehran", "stop": 20, "days": 2})
    instance["stations"][0].update(lat=33.7, lon=52.0)
    instance["stations"][-1].update(lat=32.3, lon=54.0)
    instance["trains"][0]["repeat"] = {"every": "24:00", "times": 2}
    return instance


def network() -> Any:
    return yaml.safe_load(Path("tests/fuzz/seeds/instance/network.yaml").read_text(encoding="utf-8"))


def feed() -> Any:
    return yaml.safe_load(Path("tests/fuzz/seeds/instance/feed.yaml").read_text(encoding="utf-8"))


def places(value: object, path: tuple[Any, ...] = ()) -> Iterator[tuple[Any, ...]]:
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from places(value[key], (*path, key))


def all_places() -> list[tuple[Any, tuple[Any, ...]]]:
    return [(instance, path) for instance in (every_key(), network(), feed()) for path in places(instance)]


def changed(instance: Any, path: tuple[Any, ...], value: object) -> Any:
    """A copy with `value` at `path`, or without that key where `value` is None."""
    result = parent = copy.deepcopy(instance)
    for key in path[:-1]:
        parent = parent[key]
    if value is None:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return result


class SchemaTest(unittest.TestCase):
    def test_same_keys(self) -> None:
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        header = Path("src/io/instance/keys.hpp").read_text(encoding="utf-8")
        reader = {
            part: set(re.findall(r'"(.+?)"', keys))
            for part, keys in re.findall(r"auto (\w+) =\s+of\((.+?)\);", header, re.DOTALL)
        }
        parts = {"instance": SCHEMA, **SCHEMA["$defs"]}
        schema = {name: set(part["properties"]) for name, part in parts.items() if "properties" in part}
        self.assertEqual(reader, schema)

    def test_both_accept_the_examples(self) -> None:
        starter = subprocess.run([PROGRAM, "init"], capture_output=True, check=True).stdout
        paper = Path("instances/badrud-ardakan-3.yaml").read_bytes()
        junction = Path("instances/junction.yaml").read_bytes()
        for instance in (every_key(), network(), feed(), *map(yaml.safe_load, (starter, paper, junction))):
            VALIDATOR.validate(instance)
            self.assertTrue(reader_accepts(instance))

    def test_both_refuse_a_wrong_value_anywhere(self) -> None:
        for instance, path in all_places():
            with self.subTest(path):
                wrong = changed(instance, path, {"nonsense": [[]]})
                self.assertFalse(VALIDATOR.is_valid(wrong))
                self.assertFalse(reader_accepts(wrong))

    def test_the_reader_requires_what_the_schema_does(self) -> None:
        for instance, path in all_places():
            if not VALIDATOR.is_valid(lacking := changed(instance, path, None)):
                with self.subTest(path):
                    self.assertFalse(reader_accepts(lacking))


if __name__ == "__main__":
    unittest.main()
