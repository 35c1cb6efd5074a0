"""Validates scenarios against the schema, as an editor would."""

import json
import sys
from pathlib import Path

import jsonschema
import yaml

schema = json.loads(Path(sys.argv[1]).read_text())
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
scenarios = list(Path(sys.argv[2]).rglob("*.yaml"))
assert len(scenarios) > 5
for path in scenarios:
    validator.validate(yaml.safe_load(path.read_text()))
for mistake in ("model: {gama: 1}", "ensemble: {members: 0}", "model: {modes: [[1]]}", "ensemble: {dt: fast}"):
    assert not validator.is_valid(yaml.safe_load(mistake)), mistake
