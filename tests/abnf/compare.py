"""Compares the verdicts of generated parsers with those of PyPI's `abnf`, on its RFCs. `.ci/try-abnf` runs this."""

import json
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path
from random import Random

import rfcs
from abnf import ParseError, Rule
from inputs import inputs

COMPARED: dict[str, tuple[str, str]] = {
    "URIs": ("rfc3986", "URI URI-reference IPv6address"),
    "dates": ("rfc3339", "date-time"),
    "language tags": ("rfc5646", "Language-Tag"),
    "mail addresses": ("rfc5322", "addr-spec mailbox address-list"),
    "HTTP fields": ("rfc9110", "Accept Content-Type Content-Range Date If-Match Range User-Agent Via WWW-Authenticate"),
}

# Reads `RULE HEX` lines, and answers each with the verdicts of `parse` and of `matches`.
DRIVER = """
mod parser { include!("parser.rs"); }

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (rule, hex) = line.split_once(' ').unwrap();
        let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap());
        let input = &String::from_utf8(bytes.collect()).unwrap();
        let (parsed, matches) = match rule { ARMS _ => unreachable!() };
        assert!(!parsed.as_ref().is_err_and(|error| error.kind() != mimico_rt::ErrorKind::Syntax), "{input:?}: {parsed:?}");
        println!("{} {matches}", parsed.is_ok());
    }
}
"""


def main() -> None:
    options = ArgumentParser(description=__doc__)
    options.add_argument("mimico")
    options.add_argument("folder", type=Path)
    options.add_argument("--every-rule", action="store_true", help="compare on all rules of all RFCs")
    options.add_argument("--inputs", type=int, default=300, help="for each rule")
    options.add_argument("--seed", type=int, default=2001)
    arguments = options.parse_args()
    mimico, folder = arguments.mimico, arguments.folder

    folder.mkdir(parents=True, exist_ok=True)
    grammars = {rfcs.title(grammar): grammar for grammar in rfcs.grammars()}
    for grammar in grammars.values():
        rfcs.save(grammar, folder)
    if arguments.every_rule:
        chosen = {title: list(filter(rfcs.is_complete, rfcs.defined_rules(one))) for title, one in grammars.items()}
    else:
        chosen = {kind: list(map(grammars[title], names.split())) for kind, (title, names) in COMPARED.items()}

    random, runtime, differences = Random(arguments.seed), build_runtime(), 0
    for kind, rules in chosen.items():
        cases = [(index, text) for index, rule in enumerate(rules) for text in inputs(rule, arguments.inputs, random)]
        generate(mimico, rules, folder)
        differences += compare(kind, rules, cases, verdicts(len(rules), cases, runtime, folder))
    sys.exit(f"{differences} verdicts differ" if differences else 0)


def generate(mimico: str, rules: list[Rule], folder: Path) -> None:
    (folder / "parser.mim").write_text(rfcs.offering(rules))
    subprocess.run([mimico, "generate", "parser.mim", "-o", "parser.rs"], cwd=folder, check=True, timeout=300)


def build_runtime() -> Path:
    command = "cargo build --quiet --locked -p mimico-rt --message-format=json".split()
    messages = map(json.loads, subprocess.check_output(command, text=True).splitlines())
    files = (Path(file) for message in messages for file in message.get("filenames", []))
    return next(file for file in files if file.name == "libmimico_rt.rlib")


def verdicts(rule_count: int, cases: list[tuple[int, str]], runtime: Path, folder: Path) -> list[str]:
    arm = '"{0}" => (parser::parse_rule_{0}(input), parser::matches_rule_{0}(input)),'
    (folder / "driver.rs").write_text(DRIVER.replace("ARMS", " ".join(map(arm.format, range(rule_count)))))
    libraries = ["--extern", f"mimico_rt={runtime}", "-L", str(runtime.parent / "deps")]
    subprocess.run(["rustc", "--edition", "2024", *libraries, "driver.rs"], cwd=folder, check=True)
    lines = "".join(f"{index} {text.encode().hex()}\n" for index, text in cases)
    return subprocess.check_output([folder / "driver"], input=lines, text=True).splitlines()


def compare(kind: str, rules: list[Rule], cases: list[tuple[int, str]], ours: list[str]) -> int:
    """Gives the number of verdicts that differ."""
    theirs = [peer_accepts(rules[index], text) for index, text in cases]
    differences = 0
    for (index, text), own, peer in zip(cases, ours, theirs, strict=True):
        if peer is not None and own != ("true true" if peer else "false false"):
            print(f"{rules[index].name} on {text!r}: the peer says {peer}, `parse` and `matches` say {own}")
            differences += 1
    accepted, rejected, undecided = (theirs.count(verdict) for verdict in (True, False, None))
    print(f"{kind}: {accepted} accepted, {rejected} rejected, {undecided} undecided by the peer, {differences} differ")
    assert min(accepted, rejected) > len(cases) / 10 > undecided, "these inputs prove too little"
    return differences


def peer_accepts(rule: Rule, text: str) -> bool | None:
    """`None` where the peer recurses without end, as it does on left recursion."""
    try:
        rule.parse_all(text)
    except ParseError as error:
        return None if isinstance(error.__cause__ or error.__context__, RecursionError) else False
    except RecursionError:
        return None
    return True


if __name__ == "__main__":
    main()
