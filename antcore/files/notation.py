"""From mathematics as people type it to an expression tree that holds only mathematics."""

import ast
import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

LONGEST = 500
DEEPEST = 60

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<name>[A-Za-z_][A-Za-z_0-9]*₀?|[πθϑφρλ][0₀]?|√)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<sign>\*\*|[<>=!]=|\S)"
)
_PLAIN = str.maketrans("−–×·⋅÷⁻⁰¹²³⁴⁵⁶⁷⁸⁹₀ϑ", "--***/-01234567890θ")
_SPELLINGS = {"π": "pi", "θ": "theta", "φ": "phi", "ρ": "rho", "√": "sqrt", "^": "**", "≤": "<=", "≥": ">="}
_SPELLINGS |= {"≠": "!=", "&": "and", "if": "where"}
_BINARY = {"+", "-", "*", "/", "**", "<", ">", "<=", ">=", "==", "!=", "and", "or"}


class FormulaError(ValueError):
    """A mistake in a formula. `position` counts characters from 0, and the message marks it with ▸."""

    def __init__(self, problem: str, text: str, position: int) -> None:
        self.position = position
        start, stop = max(position - 24, 0), position + 24
        marked = f"{'…' * (start > 0)}{text[start:position]}▸{text[position:stop]}{'…' * (stop < len(text))}"
        shown = "".join(letter if letter.isprintable() else " " for letter in marked)
        super().__init__(f"{problem}: {shown}")


@dataclass
class _Bracket:
    position: int = 0
    closer: str = ""
    function: str = ""
    commas: int = 0
    operator: str = ""  # the last one at this depth


def _tokens(text: str, names: Collection[str]) -> Iterator[tuple[str, str, int]]:
    for match in _TOKEN.finditer(text):
        word = match[0].translate(_PLAIN).lower()
        word = _SPELLINGS.get(word, word)
        if word[0] in "ij" and word[0] in names and word[1:] in names and word not in names:  # as in e^(iz)
            yield "name", word[0], match.start()
            yield "name", word[1:], match.start() + 1
        else:
            yield "sign" if word in _BINARY else str(match.lastgroup), word, match.start()


class _Translation:
    """Writes Python source token by token. Nothing typed is copied: only known words and signs get in."""

    def __init__(self, text: str, names: Collection[str], functions: Mapping[str, int]) -> None:
        self.text, self.names, self.functions = text, names, functions
        self.source = ""
        self.origins: list[int] = []
        self.open = [_Bracket()]
        self.has_value = False
        self.function = ""
        self.position = 0

    def mistake(self, problem: str, position: int | None = None) -> FormulaError:
        return FormulaError(problem, self.text, self.position if position is None else position)

    def write(self, piece: str, *, value: bool) -> None:
        self.source += f"{piece} "
        self.origins += [self.position] * (len(piece) + 1)
        self.has_value = value

    def take(self, kind: str, word: str) -> None:
        if self.function and word != "(":
            example = f"{self.function}({next(iter(self.names), 2)})"
            if word == "**" or kind == "raised":
                raise self.mistake(f"A power goes after the brackets, as in {example}^2")
            raise self.mistake(f"The argument goes in brackets, as in {example}")
        if word in (")", "]") or (word == "|" and self.has_value and self.open[-1].closer == "|"):
            self.close(word)
        elif kind in ("number", "name") or word in ("(", "[", "|"):
            self.operand(kind, word)
        elif word in ("+", "-") and not self.has_value:
            self.write(word, value=False)
        elif word not in _BINARY and word not in ",°" and kind != "raised":
            raise self.mistake(
                "Type only the right-hand side" if word == "=" else "This sign has no meaning here"
            )
        elif not self.has_value:
            raise self.mistake("A value is missing before this sign")
        elif kind == "raised":
            self.write(f"** {float(word)!r}", value=True)
        elif word == "°":
            self.degrees()
        elif word == ",":
            self.open[-1].commas += 1
            self.open[-1].operator = ""
            if self.open[-1].commas >= self.functions.get(self.open[-1].function, 1):
                raise self.mistake("A comma is out of place; write decimals with a point")
            self.write(word, value=False)
        else:
            if word != "**" or self.open[-1].operator != "/":
                self.open[-1].operator = word
            self.write(word, value=False)

    def degrees(self) -> None:
        """The sign belongs to its number, so that θ/30° divides by the whole angle."""
        head, _, last = self.source.rstrip().rpartition(" ")
        if not last[0].isdigit() or not self.text[: self.position].rstrip()[-1].isascii():
            raise self.mistake("The degree sign goes straight after a number")
        self.source = f"{head} " if head else ""
        del self.origins[len(self.source) :]
        self.write(f"({last}*pi/180.0)", value=True)

    def operand(self, kind: str, word: str) -> None:
        if kind == "name" and word not in self.names and word not in self.functions:
            close = difflib.get_close_matches(word, [*self.names, *self.functions], 1, 0.65)
            advice = f"did you mean {close[0]}?" if close else f"the names are {', '.join(self.names)}."
            raise self.mistake(f"The name {word[:20]} is not known; {advice} See")
        if self.has_value:
            operator, spaced = self.open[-1].operator, self.text[self.position - 1] in " )"
            if kind == "number":
                raise self.mistake("A sign such as * is missing before this number")
            if operator == "/" or (operator == "**" and not spaced):
                raise self.mistake("This could be read in two ways; add brackets or *")
            self.open[-1].operator = "*"
            self.write("*", value=False)
        if kind == "number":
            if float(word) > 1e300:
                raise self.mistake("This number is too large")
            self.write(repr(float(word)), value=True)
        elif kind == "name":
            self.function = word if word in self.functions else ""
            self.write(word, value=not self.function)
        else:
            self.open.append(_Bracket(self.position, {"(": ")", "[": "]", "|": "|"}[word], self.function))
            if len(self.open) > DEEPEST:
                raise self.mistake("The brackets are nested too deeply")
            self.function = ""
            self.write("abs (" if word == "|" else "(", value=False)

    def close(self, word: str) -> None:
        bracket = self.open.pop()
        if bracket.closer != word:
            raise self.mistake("This bracket has no partner")
        if not self.has_value:
            raise self.mistake("A value is missing before this bracket")
        if bracket.commas + 1 < (wanted := self.functions.get(bracket.function, 1)):
            raise self.mistake(f"{bracket.function} takes {wanted} values, separated by commas")
        self.write(")", value=True)


def parse(text: str, names: Collection[str], functions: Mapping[str, int]) -> ast.expr:
    """The tree of `text`, in which each node's `col_offset` is its place in `text`.

    `functions` gives the number of arguments of each. Every number becomes a float.

    >>> ast.unparse(parse("2π|z|²", ["z", "pi"], {}))
    '2.0 * pi * abs(z) ** 2.0'
    """
    if len(text) > LONGEST:
        raise FormulaError(f"A formula may have at most {LONGEST} characters", text, LONGEST)
    translation = _Translation(text, names, functions)
    for kind, word, translation.position in _tokens(text, names):
        translation.take(kind, word)
    if not translation.has_value:
        problem = "The formula ends too early" if text.strip() else "The formula is empty"
        raise translation.mistake(problem, len(text))
    if len(translation.open) > 1:
        raise translation.mistake("This bracket is never closed", translation.open[-1].position)
    tree = ast.parse(translation.source, mode="eval").body
    level: list[ast.AST] = [tree]
    for _ in range(2 * DEEPEST):
        for node in level:
            if isinstance(node, ast.expr):
                node.col_offset = translation.origins[node.col_offset]
        level = [child for node in level for child in ast.iter_child_nodes(node)]
    if level:
        raise translation.mistake("The formula has too many steps; shorten it", 0)
    return tree
