"""Sentences that are drawn from the peer's own rules, and damaged copies of them. Mímico has no part in either."""

from random import Random

from abnf import Rule
from abnf.parser import Alternation, Literal, Option, Parser, Repetition
from rfcs import parts

# The peer keeps every match, and is slow on long input.
MOST_CHARACTERS = 60
MOST_STEPS = 400
MOST_TRIES = 200
# Delimiters, the edges of ranges, a byte-order mark, and two letters whose other case is ASCII.
STRAYS = " \t\r\n\0\x7f\"\\()<>[]@,;:./?#%=-_09aAfFgGzZ\x80\xff\u0100\ufeff\u017f\u212a"


class TooLong(Exception):
    pass


def inputs(rule: Rule, count: int, random: Random) -> list[str]:
    """About a third of them are undamaged."""
    texts: list[str] = []
    for _ in range(count // 3):
        text = sentence(rule, random)
        texts += [text, damaged(text, random), damaged(damaged(text, random), random)]
    return list(dict.fromkeys(texts))


def sentence(rule: Rule, random: Random) -> str:
    """The empty text, if no short sentence is found."""
    for _ in range(MOST_TRIES):
        try:
            return drawn(rule, random)
        except TooLong:
            pass
    return ""


def drawn(rule: Rule, random: Random) -> str:
    text, eagerness = "", random.uniform(0.1, 0.7)
    pending: list[Parser] = [rule]
    for _ in range(MOST_STEPS):
        if not pending:
            return text
        parser = pending.pop()
        if isinstance(parser, Literal):
            text += spelled(parser, random)
            if len(text) > MOST_CHARACTERS:
                break
        elif isinstance(parser, Alternation):
            pending.append(random.choice(parser.parsers))
        elif isinstance(parser, Option):
            pending += parts(parser) if random.random() < eagerness else []
        elif isinstance(parser, Repetition):
            count = parser.repeat.min
            while count != parser.repeat.max and random.random() < eagerness:
                count += 1
            pending += [parser.element] * count
        else:
            pending += reversed(list(parts(parser)))
    raise TooLong


def spelled(literal: Literal, random: Random) -> str:
    if isinstance(literal.value, str):
        return "".join(c if literal.case_sensitive or random.random() < 0.7 else c.swapcase() for c in literal.value)
    low, high = map(ord, literal.value)
    point = random.choice([low, high, random.randint(low, high), random.randint(low, high)])
    return chr(low if 0xD800 <= point <= 0xDFFF else point)


def damaged(text: str, random: Random) -> str:
    at = random.randint(0, len(text))
    before, one, after = text[:at], text[at : at + 1], text[at + 1 :]
    stray = random.choice(STRAYS + text)
    edits = ["", stray, stray + one, one + one, one.swapcase(), one + text[at : at + random.randint(2, 6)]]
    return random.choice([before, *(before + edit + after for edit in edits)])
