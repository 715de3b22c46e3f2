"""Telling works apart whose cites would look alike."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from sphinx_scholar.styles.csl.elements.context import Distinction, Shown
from sphinx_scholar.styles.csl.elements.persons import initials
from sphinx_scholar.styles.csl.files.sheet import StyleArea

_MOST_NAMES = 100
#: After so many conditions, all the others come at once.
_MOST_STEPS = 10


class Trial(NamedTuple):
    """A work's short cite under one distinction."""

    text: str
    shown: Sequence[Shown]
    most_names: int
    conditions: int


_States: TypeAlias = dict[str, Distinction]


def distinctions(
    keys: Sequence[str], section: StyleArea, trial: Callable[[str, Distinction], Trial]
) -> Mapping[str, Distinction]:
    """Return what tells each work's cites from those of the others.

    `keys` are the book's works in the order of the bibliography, which year suffixes follow.
    `trial` prints a work's short cite under one distinction.
    """
    return _Search(keys, section, trial).states


class _Search:
    def __init__(
        self, keys: Sequence[str], section: StyleArea, trial: Callable[[str, Distinction], Trial]
    ) -> None:
        self.trial = trial
        self.adds_names = section.is_on("disambiguate-add-names")
        self.adds_given = section.is_on("disambiguate-add-givenname")
        self.rule = section.options.get("givenname-disambiguation-rule", "by-cite")
        self.states: _States = dict.fromkeys(keys, Distinction())
        if self.adds_given and self.rule != "by-cite":
            self._tell_persons_apart()
        groups = self._alike(self.states)
        for steps in (self._with_names, self._with_conditions):
            groups = [rest for group in groups for rest in self._settle(group, steps)]
        for group in groups:  # where no condition helps, all hold
            for states in self._with_conditions({key: self.states[key] for key in group}):
                self.states.update(states)
        for group in groups if section.is_on("disambiguate-add-year-suffix") else ():
            for letter, key in enumerate(group, 1):
                self.states[key] = self.states[key]._replace(letter=letter)

    def _parts(self, states: _States) -> list[list[str]]:
        parts = defaultdict(list)
        for key, state in states.items():
            parts[self.trial(key, state).text].append(key)
        return list(parts.values())

    def _alike(self, states: _States) -> list[list[str]]:
        return [part for part in self._parts(states) if len(part) > 1]

    def _settle(
        self, group: list[str], steps: Callable[[_States], Iterator[_States]]
    ) -> Iterator[list[str]]:
        """Split a group by the first step that helps, and so on.

        Yield the groups that stay alike.
        """
        waiting = [group]
        while waiting:
            group = waiting.pop()
            for states in steps({key: self.states[key] for key in group}):
                if len(parts := self._parts(states)) > 1:
                    self.states.update(states)
                    waiting += (part for part in parts if len(part) > 1)
                    break
            else:
                yield group

    def _with_names(self, states: _States) -> Iterator[_States]:
        """Yield ever fuller names: one given name after another, then one more name, and so on."""
        trials = {key: self.trial(key, state) for key, state in states.items()}
        yield from self._with_given(states, trials, 0)
        most = max(trial.most_names for trial in trials.values()) if self.adds_names else 0
        least = min(state.names for state in states.values())
        for count in range(least + 1, min(most, _MOST_NAMES) + 1):
            longer = {key: state._replace(names=count) for key, state in states.items()}
            earlier = min(len(trial.shown) for trial in trials.values())
            trials = {key: self.trial(key, state) for key, state in longer.items()}
            yield longer
            yield from self._with_given(longer, trials, earlier)

    def _with_given(
        self, states: _States, trials: Mapping[str, Trial], start: int
    ) -> Iterator[_States]:
        if not self.adds_given:
            return
        end = 1 if self.rule.startswith("primary") else max(len(t.shown) for t in trials.values())
        for place in range(start, end):
            names = {key: t.shown[place] for key, t in trials.items() if place < len(t.shown)}
            if len({name.identity for name in names.values()}) > 1:
                for level in (1,) if self.rule.endswith("initials") else (1, 2):
                    fuller = {k: self._raised(states[k], name, level) for k, name in names.items()}
                    yield states | fuller

    def _raised(self, state: Distinction, name: Shown, level: int) -> Distinction:
        identity = name.identity
        if self.rule.endswith("initials") and not name.has_initials:
            return state
        return state._replace(
            given={**state.given, identity: max(level, state.given.get(identity, 0))}
        )

    def _with_conditions(self, states: _States) -> Iterator[_States]:
        count = min(state.conditions for state in states.values())
        while any(self.trial(key, state).conditions > count for key, state in states.items()):
            count += 1 if count < _MOST_STEPS else sys.maxsize
            states = {key: state._replace(conditions=count) for key, state in states.items()}
            yield states

    def _tell_persons_apart(self) -> None:
        """Give namesakes their initials or given names, even where their cites differ otherwise."""
        most = 1 if self.rule.startswith("primary") else None
        shown = {key: self.trial(key, state).shown[:most] for key, state in self.states.items()}
        families: dict[str, dict[object, str]] = defaultdict(dict)
        for names in shown.values():
            for (family, given, *_), _ in names:
                families[family][given] = initials(given, ".")
        for key, names in shown.items():
            for name in names:
                family, given, *_ = name.identity
                if len(namesakes := families[family]) > 1:
                    shares_initials = list(namesakes.values()).count(namesakes[given]) > 1
                    level = 2 if shares_initials else 1
                    if level == 1 or not self.rule.endswith("initials"):
                        self.states[key] = self._raised(self.states[key], name, level)
