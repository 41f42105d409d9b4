"""A program written against a release's commands, variables or Python names keeps working."""

import json
from dataclasses import make_dataclass
from pathlib import Path
from typing import Literal

import click
import pytest

from taktline import library
from taktline.service.cli import main
from taktline.service.cli.flags import take_settings
from tests.promises.releases import for_each_release
from tests.promises.surface import Surface

SECRET = "whsec_" + "A" * 32


@for_each_release
def test_no_released_flag_variable_or_signature_goes_or_narrows(release):
    assert Surface().breaks(json.loads((release / "surface.json").read_text())) == []


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("api_keys", "mes:a1, erp.2:b:c", {"a1": "mes", "b:c": "erp.2"}),
        ("allow_no_keys", "1", True),
        ("allowed_hosts", "Plan.example,line-4", ("plan.example", "line-4")),
        ("callback_hosts", "mes.example:8443,[::1]", ("mes.example:8443", "[::1]")),
        ("callback_secret", SECRET, SECRET),
        ("data_dir", "some/folder", Path("some/folder")),
        ("log_level", "DEBUG", "debug"),
        *(("redis_url", url, url) for url in ("redis://:word@store:6379/2", "rediss://store", "unix:///run/store")),
    ],
)
def test_a_variable_keeps_the_forms_that_it_was_released_with(monkeypatch, name, text, value):
    """Code parses these, so their descriptions cannot show a narrowing."""
    monkeypatch.setenv(f"TAKTLINE_{name.upper()}", text)
    settings = take_settings(main.commands["serve"].make_context("serve", []).params)
    assert getattr(settings, name) == value


def test_a_malformed_problem_keeps_its_faults():
    """They are set in the constructor, where no signature shows them."""
    with pytest.raises(library.InvalidProblem) as raised:
        library.solve(library.LineProblem((library.Task("a", -1),), takt_time=1))
    assert [(fault.pointer, bool(fault.message)) for fault in raised.value.faults] == [("/tasks/0/time", True)]


def toy(*options, function=lambda size, shape="u": None):
    commands = click.Group(commands=[click.Command("run", params=list(options))])
    return Surface(commands, {"make": function})


def port(*flags, **changes):
    return click.Option(flags or ["--port"], **{"envvar": "TAKTLINE_PORT", "type": click.IntRange(0, 9)} | changes)


def shaped(annotation):
    return make_dataclass("Shaped", [("shape", annotation)])


@pytest.mark.parametrize(
    ("after", "verdict"),
    [
        (toy(port("--socket")), "no longer true: taktline run --port takes a value"),
        (toy(port(envvar="PORT")), "no longer true: taktline run --port is also TAKTLINE_PORT"),
        (toy(port(type=click.Choice(["1"]))), "no longer true: taktline run --port takes whole numbers"),
        (toy(port(type=click.IntRange(1, 9))), "taktline run --port has a higher minimum"),
        (toy(port(type=click.IntRange(0, 8))), "taktline run --port has a lower maximum"),
        (toy(port(), click.Option(["--key"], required=True)), "taktline run now requires --key"),
        (toy(port(), function=lambda size: None), "no longer true: make(shape) goes by keyword"),
        (toy(port(), function=lambda size, shape: None), "make now requires shape"),
        (toy(port(), function=lambda size, shape="o": None), "no longer true: make(shape) defaults to 'u'"),
        (toy(port(), function=lambda size, new=1, shape="u": None), "no longer true: make(shape) is argument 2"),
    ],
)
def test_a_break_is_noticed(after, verdict):
    assert verdict in after.breaks(vars(toy(port())))


def test_a_choice_may_be_added_and_not_taken_away():
    few, more = (toy(function=shaped(choices)) for choices in (Literal["u"], Literal["u", "o"]))
    assert more.breaks(vars(few)) == []
    assert few.breaks(vars(more)) == ["no longer true: make(shape) takes 'o'"]


def test_an_addition_is_no_break():
    wider = port("--port", "-p", type=click.IntRange(0, None))
    after = toy(wider, click.Option(["--key"]), function=lambda size, shape="u", new=1: None)
    assert after.breaks(vars(toy(port()))) == []
