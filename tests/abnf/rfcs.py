"""The grammars of PyPI's `abnf`, as files for Mímico."""

import importlib
import pkgutil
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import abnf.grammars
from abnf import Rule
from abnf.parser import Alternation, Concatenation, Option, Parser, Prose, Repetition

Grammar = type[Rule]


def grammars() -> list[Grammar]:
    for module in pkgutil.iter_modules(abnf.grammars.__path__):
        importlib.import_module(f"abnf.grammars.{module.name}")
    return [grammar for grammar in Rule.__subclasses__() if grammar.__module__.startswith("abnf.grammars.")]


def title(grammar: Grammar) -> str:
    """Such as `rfc3986`. A module may hold a second grammar, for its own use."""
    module = grammar.__module__.rpartition(".")[2]
    return module if grammar.__name__ == "Rule" else f"{module}_{grammar.__name__.lower()}"


def identifier(name: str) -> str:
    return name.replace("-", "_")


def wrapper(rule: Rule) -> str:
    """The `.mim` rule that is just this one. It has the same name in all files."""
    return f"{title(type(rule))}_{identifier(rule.name).lower()}"


def save(grammar: Grammar, folder: Path) -> None:
    """Writes its text as it stands, and a `.mim` file that supplies what it takes from other RFCs."""
    text = grammar.grammar if isinstance(grammar.grammar, str) else "\r\n".join(grammar.grammar)
    (folder / f"{title(grammar)}.abnf").write_bytes(text.encode())

    lines = [f'import "{title(grammar)}.abnf";']
    lines += [f"{wrapper(rule)} = {identifier(rule.name)}" for rule in defined_rules(grammar)]
    for name, source in vars(grammar).get("_imported_rules", ()):
        if type(source) is not Rule:
            lines += [import_of(source), f"{identifier(grammar(name).name)} = {wrapper(source)}"]
    # The peer takes prose that is just a name for that rule.
    for name, meant in re.findall(r"^([\w-]+) *= *<([\w-]+)>", text, re.MULTILINE):
        if not any(line.startswith(f"{identifier(name)} =") for line in lines):
            lines.append(f"{identifier(name)} = {identifier(meant)}")
    (folder / f"{title(grammar)}.mim").write_text("\n".join(lines) + "\n")


def offering(rules: Iterable[Rule]) -> str:
    """A grammar with a `parse_rule_N` for the Nth of the rules."""
    return "".join(f"{import_of(rule)}\npub rule_{index} = {wrapper(rule)}\n" for index, rule in enumerate(rules))


def import_of(rule: Rule) -> str:
    return f'import "{title(type(rule))}.mim" ({wrapper(rule)});'


def defined_rules(grammar: Grammar) -> list[Rule]:
    return [rule for rule in grammar.rules() if hasattr(rule, "definition")]


def is_complete(rule: Rule) -> bool:
    """Whether it leads to neither prose nor an undefined name."""
    seen: set[int] = set()
    pending: list[Parser] = [rule]
    while pending:
        parser = pending.pop()
        if isinstance(parser, Prose) or (isinstance(parser, Rule) and not hasattr(parser, "definition")):
            return False
        if id(parser) not in seen:
            seen.add(id(parser))
            pending += parts(parser)
    return True


def parts(parser: Parser) -> Iterator[Parser]:
    if isinstance(parser, Rule):
        yield parser.definition
    elif isinstance(parser, (Alternation, Concatenation)):
        yield from parser.parsers
    elif isinstance(parser, Option):
        yield parser.alternation
    elif isinstance(parser, Repetition) and parser.repeat.max != 0:
        yield parser.element
