"""A program written against a release keeps working. `tools/record_release.py` made the records."""

import importlib
import json
from pathlib import Path

import pytest
import record_release

from schedlib import cli

RECORDS = sorted(Path(__file__).parent.glob("*/interface.json"))
each_release = pytest.mark.parametrize(
    "released", [json.loads(path.read_text("utf-8")) for path in RECORDS], ids=[path.parent.name for path in RECORDS]
)


def breaks(old, new):
    """The old parameters that have gone, moved or changed their default, and the new ones that have none."""
    by_place = [[p for p in each if p[1] != "KEYWORD_ONLY"] for each in (old, new)]
    moved = [before[0] for before, now in zip(*by_place) if before != now and not before[1].startswith("VAR")]
    needed = [p[0] for p in new if p not in old and not p[2] and not p[1].startswith("VAR")]
    return [p[0] for p in old if p not in new] + moved + needed


def differences(thing, old):
    found = breaks(old["parameters"], record_release.parameters(thing)) if "parameters" in old else []
    fields = {name for base in getattr(thing, "__mro__", ()) for name in vars(base).get("__annotations__", {})}
    for name, member in old.get("members", {}).items():
        if not hasattr(thing, name) and name not in fields:
            found.append(name)
        else:
            found += [f"{name}({each})" for each in differences(getattr(thing, name, None), member)]
    return found


def test_a_changed_signature_is_noticed():
    old = record_release.parameters(lambda a, b=1, *, c=2: None)
    changes = [lambda a, b=1, d=0, *, c=2, e=3: 0, lambda a, d=0, b=1, *, c=2: 0, lambda a, b=1, *, c=3, e: 0]
    assert [breaks(old, record_release.parameters(each)) for each in changes] == [[], ["b"], ["c", "e"]]


@each_release
def test_every_public_name_is_there_with_its_parameters(released):
    found = {}
    for name, old in released["names"].items():
        module, attribute = name.split(":")
        found[name] = differences(getattr(importlib.import_module(module), attribute), old)
    assert len(found) > 150 and {name: each for name, each in found.items() if each} == {}


@each_release
@pytest.mark.parametrize("problem", record_release.PROBLEMS)
def test_every_method_keeps_its_options(released, problem):
    now = record_release.options(importlib.import_module(f"schedlib.{problem}"))
    assert [breaks(old, now[method]) for method, old in released["options"][problem].items()] == [[], [], []]


@each_release
def test_every_command_keeps_its_flags(released, capsys):
    for command, flags in released["commands"].items():
        with pytest.raises(SystemExit, match="0"):
            cli.main([command, "--help"])
        assert set(flags) <= set(capsys.readouterr().out.replace(",", " ").split())
