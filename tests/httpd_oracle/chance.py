"""The random choices from which cases are drawn."""
import random
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


class Chance(random.Random):
    def pick(self, *choices: T) -> T:
        return self.choice(choices)

    def happens(self, probability: float) -> bool:
        return self.random() < probability

    def some(self, most: int, make: Callable[[], list[T]]) -> list[T]:
        """What up to `most` calls of `make` give, joined."""
        return [item for _ in range(self.randint(0, most)) for item in make()]

    def perhaps(self, *choices: T) -> list[T]:
        """One of the choices half of the time, else none."""
        return self.some(1, lambda: [self.choice(choices)])
