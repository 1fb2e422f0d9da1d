"""Times one peer on one task: `peers.py PEER TASK FILE SECONDS`.

FILE has a `grammar` in gramstep's JSON, the `words` to time, `probes` that are decided but not
timed, and a `max_length` for listing. The output is the CPU time of a run and the answers, or
`null` if the peer is still at work after SECONDS of CPU time.
"""

# The peers are installed only for the benchmarks, and two of them have no annotations.
# mypy: disable-error-code="import-not-found, import-untyped"

import json
import signal
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Protocol, TypedDict, TypeVar

Word = Sequence[str]
Decide = Callable[[Word], bool]
T = TypeVar("T")
U = TypeVar("U")

ENOUGH_SECONDS = 0.5


class Rule(TypedDict):
    head: str
    body: list[dict[str, str]]


class Grammar(TypedDict):
    start: str
    rules: list[Rule]


def translate(
    grammar: Grammar, variable: Callable[[str], Any], terminal: Callable[[str], Any]
) -> list[tuple[Any, list[Any]]]:
    """The rules in a peer's own symbols."""

    def symbol(item: dict[str, str]) -> object:
        return variable(item["v"]) if "v" in item else terminal(item["t"])

    return [(variable(rule["head"]), list(map(symbol, rule["body"]))) for rule in grammar["rules"]]


class Peer(Protocol):
    def __init__(self, grammar: Grammar) -> None: ...

    def convert(self) -> None:
        """Replaces the grammar by its Chomsky normal form."""

    def parser(self) -> Decide:
        """Does all that can be done before a word is known."""


class Pyformlang:
    def __init__(self, grammar: Grammar) -> None:
        from pyformlang import cfg

        # It takes a variable and a terminal of one name for the same symbol.
        def variable(name: str) -> object:
            return cfg.Variable(f"<{name}>")

        rules = {cfg.Production(*rule) for rule in translate(grammar, variable, cfg.Terminal)}
        self.grammar = cfg.CFG(start_symbol=variable(grammar["start"]), productions=rules)

    def convert(self) -> None:
        self.grammar = self.grammar.to_normal_form()

    def parser(self) -> Decide:
        self.grammar.to_normal_form()
        return lambda word: bool(self.grammar.contains(word))

    def words(self, max_length: int) -> list[Any]:
        return list(self.grammar.get_words(max_length))


class Nltk:
    def __init__(self, grammar: Grammar) -> None:
        import nltk

        rules = [nltk.Production(*rule) for rule in translate(grammar, nltk.Nonterminal, str)]
        self.grammar = nltk.CFG(nltk.Nonterminal(grammar["start"]), rules)

    def convert(self) -> None:
        self.grammar = self.grammar.chomsky_normal_form()

    def parser(self) -> Decide:
        from nltk.parse.chart import LeftCornerChartParser

        parser, start = LeftCornerChartParser(self.grammar, max_time=None), self.grammar.start()

        def decide(word: Word) -> bool:
            try:
                chart = parser.chart_parse(word)
            except ValueError:  # The grammar lacks one of the terminals.
                return False
            return any(True for _ in chart.select(start=0, end=len(word), lhs=start, nextsym=None))

        return decide


class Lark:
    def __init__(self, grammar: Grammar) -> None:
        from lark.grammar import NonTerminal, Rule, Terminal

        self.start = grammar["start"]
        self.rules = [Rule(*rule) for rule in translate(grammar, NonTerminal, Terminal)]
        self.converted: Any = None

    def convert(self) -> None:
        from lark.parsers.cyk import Parser

        build: Callable[[Any], Any] = Parser
        self.converted = build(self.rules)

    def parser(self) -> Decide:
        from lark import ParseError, Token

        if self.converted is None:
            self.convert()

        def decide(word: Word) -> bool:
            try:
                self.converted.parse([Token(name, name) for name in word], self.start)
            except ParseError:
                return False
            return True

        return decide


PEERS: dict[str, type[Peer]] = {"pyformlang": Pyformlang, "NLTK": Nltk, "Lark": Lark}


def timed(prepare: Callable[[], T], work: Callable[[T], U]) -> tuple[float, T, U]:
    """The median CPU time of `work`, with its last input and output."""
    times: list[float] = []
    while True:
        subject = prepare()
        begun = time.process_time()
        result = work(subject)
        times.append(time.process_time() - begun)
        if sum(times) >= ENOUGH_SECONDS:
            return statistics.median(times), subject, result


def run(peer: type[Peer], task: str, job: dict[str, Any]) -> tuple[float, Sequence[object]]:
    grammar = job["grammar"]
    if task == "decide":
        decide = peer(grammar).parser()
        seconds, _, verdicts = timed(lambda: job["words"], lambda words: list(map(decide, words)))
        return seconds, verdicts + list(map(decide, job["probes"]))
    # Each run has a new object, since the peers keep a normal form once they have it.
    if task == "convert":
        seconds, converted, _ = timed(lambda: peer(grammar), lambda new: new.convert())
        return seconds, list(map(converted.parser(), job["probes"]))
    seconds, _, words = timed(lambda: Pyformlang(grammar), lambda new: new.words(job["max_length"]))
    return seconds, sorted("".join(terminal.value for terminal in word) for word in words)


def main() -> None:
    peer, task, file, patience = sys.argv[1:]

    def give_up(*_: object) -> None:
        print("null")
        sys.exit()

    signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, float(patience))
    sys.setrecursionlimit(100_000)
    seconds, answers = run(PEERS[peer], task, json.loads(Path(file).read_text(encoding="utf-8")))
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(json.dumps({"seconds": seconds, "answers": answers}))


if __name__ == "__main__":
    main()
