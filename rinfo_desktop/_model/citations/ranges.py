"""The numbers of chapters and sections, and the ranges that they form."""

from string import ascii_lowercase
from typing import NamedTuple

from rinfo_desktop._model.citations.tokens import Tokens

# A longer range is a misreading, and spelling it out would let a short text ask for any amount of work.
LONGEST_RANGE = 100


class ProvisionNumber(NamedTuple):
    digits: int
    letter: str
    start: int
    end: int
    ends_range: bool = False

    def __str__(self) -> str:
        return f"{self.digits} {self.letter}".strip()


class Ranges:
    """Spells ranges out, within an allowance that keeps the answer in proportion to the text."""

    def __init__(self, tokens: Tokens) -> None:
        self._allowance = 20 * LONGEST_RANGE + len(tokens)

    def spelt_out(self, numbers: list[ProvisionNumber]) -> tuple[list[ProvisionNumber], bool]:
        """Return the numbers with their ranges filled in, and whether every range could be filled."""
        complete = True
        spelt: list[ProvisionNumber] = []
        for number in numbers:
            if number.ends_range and spelt:
                low = spelt.pop()
                inner = self._between(low, number)
                complete = complete and inner is not None
                members = [low[:2], *(inner or []), number[:2]]
                spelt += [ProvisionNumber(*member, low.start, number.end) for member in members]
            else:
                spelt.append(number)
        return spelt, complete

    def _between(self, low: ProvisionNumber, high: ProvisionNumber) -> list[tuple[int, str]] | None:
        """Return the numbers that a range surely holds between its ends. It may also hold letter sections."""
        if self._allowance <= 0 or low[:2] >= high[:2] or high.digits - low.digits > LONGEST_RANGE:
            return None
        after = low.letter if low.digits == high.digits else ""
        inner = [(digits, "") for digits in range(low.digits + 1, high.digits + bool(high.letter))]
        inner += [(high.digits, letter) for letter in ascii_lowercase if after < letter < high.letter]
        self._allowance -= len(inner)
        return inner
