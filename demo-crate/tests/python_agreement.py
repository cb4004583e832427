"""Compares `demo-crate python` with `ast.parse`, on real files and on damaged pieces of them."""

import argparse
import ast
import random
import re
import subprocess
import sys
import sysconfig
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

PIECES = re.compile(r"\w+|[ \t]+|.", re.DOTALL)
INSERTS = [*"()[]{}:,.;=*@'\"\\#_0j \t\n\f", "\r\n", "**", "->", ":=", "if ", " else ", " as ", "lambda ", "not ", "match "]
# A damaged piece is a run of whole statements with about this many lines.
LINES_PER_PIECE = 30


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="in place of the standard library")
    parser.add_argument("--all", action="store_true", help="every file, and not one in eight")
    parser.add_argument("--damaged", type=int, default=1500, help="how many damaged pieces")
    parser.add_argument("--seed", type=int, default=2001)
    parser.add_argument("--command", default="target/debug/demo-crate")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    rng = random.Random(arguments.seed)
    folders = arguments.folders or [Path(sysconfig.get_path("stdlib"))]
    files = list(utf8_files(folders, every=1 if arguments.all else 8))
    pieces = [piece for _, text in files for piece in pieces_of(text)]
    if not pieces:
        sys.exit("there is no Python in these folders")
    copies = [("a damaged piece", damaged(rng.choice(pieces), rng)) for _ in range(arguments.damaged)]
    return int(compare("files", files, arguments.command) + compare("damaged pieces", copies, arguments.command) > 0)


def utf8_files(folders: list[Path], every: int) -> Iterator[tuple[str, str]]:
    paths = (path for folder in folders for path in folder.rglob("*.py") if is_own(path.relative_to(folder)))
    for path in sorted(filter(Path.is_file, paths))[::every]:
        try:
            yield str(path), path.read_bytes().decode("utf-8")
        except UnicodeDecodeError:
            continue


def is_own(path: Path) -> bool:
    return not {"site-packages", "dist-packages"} & set(path.parts)


def pieces_of(text: str) -> Iterator[str]:
    """Cuts a valid file between its outermost statements."""
    try:
        statements = ast.parse(text.removeprefix("\ufeff")).body
    except (SyntaxError, ValueError):
        return
    lines, start = re.findall(r"[^\n]*\n?", text), 0
    for end in (statement.end_lineno or 0 for statement in statements):
        if end - start >= LINES_PER_PIECE:
            if end - start <= 10 * LINES_PER_PIECE:
                yield "".join(lines[start:end])
            start = end


def damaged(text: str, rng: random.Random) -> str:
    """Drops, doubles, inserts, replaces or swaps a word or a sign, or drops a line, or cuts the text short."""
    parts = PIECES.findall(text)
    at = rng.randrange(len(parts))
    match rng.randrange(8):
        case 0 | 1:
            del parts[at]
        case 2:
            parts.insert(at, parts[at])
        case 3:
            parts.insert(at, rng.choice(INSERTS))
        case 4:
            parts[at] = rng.choice(parts)
        case 5:
            parts[at : at + 3] = reversed(parts[at : at + 3])
        case 6:
            parts = text.splitlines(keepends=True)
            del parts[rng.randrange(len(parts))]
        case _:
            del parts[at:]
    return "".join(parts)


def mistake_in(text: str) -> str | None:
    try:
        ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError) as error:
        return str(error)
    return None


def compare(title: str, texts: list[tuple[str, str]], command: str) -> int:
    """Gives the number of disagreements. A mistake inside an f-string is none, since that is one token."""
    refused = in_f_strings = disagreements = 0
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "program.py"
        for name, text in texts:
            file.write_bytes(text.encode("utf-8"))
            ours, mistake = subprocess.run([command, "python", file], capture_output=True), mistake_in(text)
            refused += mistake is not None
            if ours.returncode == int(mistake is not None):
                continue
            if ours.returncode == 0 and mistake and mistake.startswith("f-string"):
                in_f_strings += 1
                continue
            disagreements += 1
            line = re.search(r"line (\d+)", mistake or "")
            shown = re.split("\r\n|\r|\n", text)[int(line[1]) - 1 :][:1] if line else ""
            print(f"{name}: Python says {mistake} {shown}; exit code {ours.returncode}\n{ours.stderr.decode()}")
    print(
        f"{len(texts)} {title}: Python refuses {refused}; "
        f"{in_f_strings} have a mistake inside an f-string, and {disagreements} other verdicts differ"
    )
    return disagreements


if __name__ == "__main__":
    sys.exit(main())
