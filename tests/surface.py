"""What a program can be written against. Run with a release installed, it prints that release's."""

import inspect
import json
from functools import cached_property

import seatgauge
from seatgauge.cli import app


def parameters(function):
    """Each as in a signature: `name`, `name=default`, and a `*` before those given by keyword."""
    found = []
    for each in inspect.signature(function).parameters.values():
        if each.name.startswith("_") or each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            continue
        plain = isinstance(each.default, int | str | tuple | None)
        default = "" if each.default is each.empty else f"={each.default!r}" if plain else "=..."
        found.append("*" * (each.kind == each.KEYWORD_ONLY) + each.name + default)
    return found


def surface():
    names = {}
    for name in seatgauge.__all__:
        names[name] = parameters(thing := getattr(seatgauge, name))
        for member, value in vars(thing).items() if inspect.isclass(thing) else ():
            if member.startswith("_") and member != "_repr_html_":
                continue
            if inspect.isfunction(value):
                names[f"{name}.{member}"] = parameters(value)[1:]
            elif isinstance(value, property | cached_property):
                names[f"{name}.{member}"] = None
    options = {
        name: [
            flag + " VALUE" * (not each.is_flag) + "..." * each.multiple
            for each in command.params
            for flag in each.opts
            if flag.startswith("-")
        ]
        for name, command in {"seatgauge": app, **app.commands}.items()
    }
    return {"names": names, "options": options}


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
