"""The built-in learner ucb, in Python.

./rentbench versus mine ucb --process 'mine=python3 examples/python/ucb.py'
"""

import math
import random
import sys

MICROS = 1_000_000


class Ucb:
    """Tries each action once, and then plays the highest mean plus radius."""

    def __init__(self, actions, horizon, value):
        self.value = value
        self.scale = MICROS * math.sqrt(2 * math.log(horizon))
        self.untried = [*range(1, actions), 0]
        self.plays = [0] * actions
        self.payoffs = [0] * actions
        self.indices = [0.0] * actions

    def choose(self):
        if self.untried:
            return self.untried.pop(0)
        return self.indices.index(max(self.indices))  # Of equals, the lowest action.

    def update(self, action, won, paid):
        self.plays[action] += 1
        self.payoffs[action] += self.value * won - paid
        plays = self.plays[action]
        self.indices[action] = self.payoffs[action] / plays + self.scale / math.sqrt(plays)


def serve(make_learner):
    """Plays any class with choose() and update() for rentbench, until stdin closes.

    Action 0 opts out. Money is in micros, on a scale where the highest price is 500,000.
    """
    answers, sys.stdout = sys.stdout, sys.stderr  # A stray print() must not pass for an action.
    learner = action = None
    for line in sys.stdin:
        words = line.split()
        if words[0] == "start":
            actions, horizon, value, seed = map(int, words[1:])
            random.seed(seed)  # Seed any other generator that you use, such as NumPy's, here too.
            learner = make_learner(actions, horizon, value)
        else:
            learner.update(action, won=int(words[0]), paid=int(words[1]))
        action = learner.choose()
        answers.write(f"{action}\n")
        answers.flush()


if __name__ == "__main__":
    serve(Ucb)
