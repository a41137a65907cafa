"""What the page's commands do, and the state that every open page is sent. One thread uses it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from lyodesign.core.checks import COLLAPSE_CHECK
from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.schema.design import Design, without_paperwork
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.formatting import Units
from lyodesign.server.document import OpenDesign, starts
from lyodesign.server.engine import Answer, Order
from lyodesign.server.form import fields
from lyodesign.server.view import Measures, changes, measures_of, result_view


class Workbench:
    """`answer` is of the design as it stands. Until it has a result, the last shows as stale."""

    def __init__(self, document: OpenDesign, place: Callable[[Order | None], None]) -> None:
        self.document, self._place = document, place
        self.answer: Answer | None = None
        self._number, self._notice = 0, ""
        self._problems: tuple[Problem, ...] = ()
        self._refused: tuple[Problem, ...] = ()
        self._results: Results | None = None
        self._view: dict[str, Any] | None = None
        self._measured: Design | None = None
        self._before: Measures = {}
        self._now: Measures = {}
        self._collapsed: set[int] = set()  # such a design keeps that analysis in its verdict
        self._collapse_has_failed = False  # then every design does, lest an edit seem to cure it
        self._renew()

    def do(self, command: Mapping[str, Any]) -> None:
        self._notice, self._refused, document = "", (), self.document
        try:
            match command:
                case {"do": "set", "key": str(key), "text": str(text)} if key in fields():
                    document.change({key: fields()[key].read(text)})
                case {"do": "start", "title": str(title)} if title in starts():
                    document.start_from(title)
                case {"do": "undo" | "redo" | "save" as action}:
                    getattr(document, action)()
                case {"do": "adopt"} if self.answer and self.answer.offer:
                    document.change(self.answer.offer.values)
                case {"do": "collapse" | "optimise" as study}:
                    self._order(document.design(), **{study: True})
                case {"do": "again"}:
                    self._order(document.design())
                case _:
                    raise bad_input("command", "is unknown, or out of date; reload the page")
        except DesignError as error:
            self._refused = error.problems
        except OSError as error:
            self._notice = f"{document.path.name} is not saved: {error.strerror}"
        self._renew()

    def follow_disk(self) -> bool:
        """Whether the state changed."""
        document, text, was_saved = self.document, self.document.text, self.document.is_saved
        if not document.follow_disk() and document.named_files() == self._named:
            return False
        self._refused = ()
        if text != document.text:
            lost = "" if was_saved else " Undo brings back what you had not saved."
            self._notice = f"{document.path.name} was changed elsewhere.{lost}"
        self._renew()
        return True

    def hear(self, answer: Answer) -> None:
        if answer.order.number != self._number:
            return
        self.answer, design = answer, answer.order.design
        if (results := answer.whole or answer.first) and results is not self._results:
            self._results, self._view = results, result_view(results)
            if design != self._measured:
                self._measured, self._before = design, self._now
            self._now = measures_of(results.data)
            if answer.whole and answer.order.collapse:
                self._collapsed.add(_machine(design))
                self._collapse_has_failed |= any(
                    check.name == COLLAPSE_CHECK and not check.passed for check in results.checks
                )

    def state(self) -> dict[str, Any]:
        document, answer = self.document, self.answer
        problems = (*self._refused, *self._problems, *(answer.problems if answer else ()))
        show = Units(self._measured.report.units) if self._measured else Units()
        offer = answer and answer.offer
        return {
            "file": document.path.name,
            "saved": document.is_saved,
            "can": {"undo": bool(document.earlier), "redo": bool(document.later)},
            "given": document.given(),
            "problems": [(problem.key, problem.message) for problem in problems],
            "notice": self._notice,
            "number": self._number,
            "stage": self._stage(),
            "doing": answer.doing if answer else "",
            "studying": bool(answer and answer.doing and self._is_study(answer)),
            "failure": answer.failure if answer else "",
            "result": self._view,
            "changes": changes(self._before, self._now, show),
            "has_parts": bool(answer and answer.preview),
            "pictures": sorted(answer.figures) if answer else [],
            "has_files": bool(answer and answer.files),
            "has_step": bool(answer and "assembly.step" in answer.files),
            "offer": offer
            and {
                "text": offer.text,
                "values": {
                    k: fields()[k].write("auto" if v is None else v)
                    for k, v in offer.values.items()
                },
            },
        }

    def _stage(self) -> str:
        if not (answer := self.answer) or answer.problems:
            return "invalid"
        return "whole" if answer.whole else "partial" if answer.first else "stale"

    def _is_study(self, answer: Answer) -> bool:
        order = answer.order
        is_new = not self._keeps_collapse(order.design)
        return (order.optimise and not answer.offer) or (order.collapse and is_new)

    def _keeps_collapse(self, design: Design) -> bool:
        return self._collapse_has_failed or _machine(design) in self._collapsed

    def _renew(self) -> None:
        self._named: list[tuple[int, ...]] = self.document.named_files()
        try:
            design, self._problems = self.document.design(), ()
        except DesignError as error:
            self._problems, self.answer = error.problems, None
            self._number += 1
            self._place(None)
            return
        if not self.answer or design != self.answer.order.design:
            self._order(design)

    def _order(self, design: Design, *, collapse: bool = False, optimise: bool = False) -> None:
        self._number += 1
        collapse = collapse or self._keeps_collapse(design)
        self.answer = Answer(Order(self._number, design, collapse, optimise))
        self._place(self.answer.order)


def _machine(design: Design) -> int:
    return hash(repr(without_paperwork(design)))
