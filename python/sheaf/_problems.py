from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """An error or a warning. What does not apply is empty, or for the line, 0."""

    message: str
    file: str = ""
    line: int = 0
    rule: str = ""
    field: str = ""
    reason: str = ""
    mend: str = ""

    def __str__(self) -> str:
        return self.message


class BadInput(ValueError):
    """Input that Sheaf cannot take.

    `problems` has all that was found; `file`, `line`, `rule` and `field` are the first's.
    """

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        # As the only argument, they survive pickling, and so the way back from a worker.
        super().__init__(self.problems)
        first = self.problems[0]
        self.file = first.file
        self.line = first.line
        self.rule = first.rule
        self.field = first.field

    def __str__(self) -> str:
        shown, rest = self.problems[:20], self.problems[20:]
        return "\n".join(map(str, shown)) + (f"\nand {len(rest):,} more, in .problems" if rest else "")


def bad_argument(field: str, reason: str) -> BadInput:
    return BadInput([Problem(reason, field=field, reason=reason)])
