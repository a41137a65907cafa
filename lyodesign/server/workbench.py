"""What the page's commands do, and the state that is sent to every open page."""

from __future__ import annotations

from collections.abc import Callable

from lyodesign import folder_verdict
from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.schema.design import Design, without_paperwork
from lyodesign.design.schema.fields import AUTO
from lyodesign.folder_verdict import Work
from lyodesign.outputs.files.record import Results
from lyodesign.outputs.formatting import Units
from lyodesign.runtime.digest import digest_of
from lyodesign.server.document import OpenDesign
from lyodesign.server.engine import Answer, WorkOrder
from lyodesign.server.form import fields
from lyodesign.server.measures import MeasureView, PageFigure, measure_views, measures_of
from lyodesign.server.messages import (
    Button,
    Command,
    DocumentView,
    OfferView,
    PageState,
    SetField,
    StartFrom,
    Status,
    WorkView,
)
from lyodesign.server.view import ResultView, result_view


class Workbench:
    """An open design, with the work on it. Only one thread may use a workbench.

    `answer` is always about the design as it stands, and is None while that is not valid.
    `place_order` is called with each new order, or with None to cancel the last.
    """

    def __init__(
        self, document: OpenDesign, place_order: Callable[[WorkOrder | None], None]
    ) -> None:
        self.document = document
        self.answer: Answer | None = None
        self._place_order = place_order
        self._order_number = 0
        self._notice = ""
        self._design_problems: tuple[Problem, ...] = ()
        self._command_problems: tuple[Problem, ...] = ()  # why the last command was refused
        self._shown = _ShownResult()
        self._analyses = _AnalysisRecord()
        self._order_if_changed()

    def carry_out(self, command: Command | None) -> None:
        """Do what a page asks. None stands for a message that was not understood."""
        self._notice = ""
        self._command_problems = ()
        try:
            self._obey(command)
        except DesignError as error:
            self._command_problems = error.problems
        except OSError as error:
            self._notice = f"{self.document.path.name} is not saved: {error.strerror}"
        self._order_if_changed()

    def follow_disk(self) -> bool:
        """Take up any edit of the design file or of a file that it names. Say if there was one."""
        document = self.document
        old_text = document.text
        was_saved = document.is_saved
        has_design_file_changed = document.follow_disk()
        if not has_design_file_changed and document.named_file_stamps() == self._named_file_stamps:
            return False
        self._command_problems = ()
        if document.text != old_text:
            self._notice = f"{document.path.name} was changed elsewhere."
            if not was_saved:
                self._notice += " Undo brings back what you had not saved."
        self._order_if_changed()
        return True

    def receive(self, answer: Answer) -> None:
        """Take the engine's latest answer, unless a newer order has been placed since."""
        if answer.order.number != self._order_number:
            return
        self.answer = answer
        results = answer.whole or answer.partial
        if results:
            self._shown.replace(answer.order.design, results)
        if answer.whole:
            self._analyses.record(answer.order, answer.whole)

    def state(self) -> PageState:
        document = self.document
        sizing_problems = self.answer.problems if self.answer else ()
        return PageState(
            status=self._status(),
            document=DocumentView(
                name=document.path.name,
                is_saved=document.is_saved,
                can_undo=document.can_undo,
                can_redo=document.can_redo,
                given=document.given_texts(),
            ),
            work=self._work_view(),
            problems=(*self._command_problems, *self._design_problems, *sizing_problems),
            notice=self._notice,
            result=self._shown.view,
            measures=self._shown.measures,
            offer=self._offer_view(),
        )

    def _obey(self, command: Command | None) -> None:
        document = self.document
        match command:
            case SetField(key, text):
                document.change({key: fields()[key].read(text)})
            case StartFrom(title):
                document.start_from(title)
            case Button.UNDO:
                document.undo()
            case Button.REDO:
                document.redo()
            case Button.SAVE:
                document.save()
            case Button.OPTIMISE:
                self._order(document.design(), optimise=True)
            case Button.ADOPT if self.answer and self.answer.offer:
                document.change(self.answer.offer.values)
            case Button.COLLAPSE:
                self._order(document.design(), requested=frozenset({Work.COLLAPSE}))
            case Button.AGAIN:
                self._order(document.design())
            case _:
                raise bad_input("command", "is unknown, or out of date; reload the page")

    def _order_if_changed(self) -> None:
        """Order a run if the design is not the one in hand, or cancel the work if it is bad."""
        self._named_file_stamps = self.document.named_file_stamps()
        try:
            design = self.document.design()
        except DesignError as error:
            self._design_problems = error.problems
            self.answer = None
            self._order_number += 1
            self._place_order(None)
            return
        self._design_problems = ()
        if not self.answer or design != self.answer.order.design:
            self._order(design)

    def _order(
        self, design: Design, *, requested: frozenset[Work] = frozenset(), optimise: bool = False
    ) -> None:
        self._order_number += 1
        analyses = requested | self._analyses.to_repeat(design)
        order = WorkOrder(self._order_number, design, analyses, optimise)
        self.answer = Answer(order)
        self._place_order(order)

    def _status(self) -> Status:
        if not self.answer or self.answer.problems:
            return Status.INVALID
        if self.answer.whole:
            return Status.WHOLE
        if self.answer.partial:
            return Status.PARTIAL
        return Status.STALE

    def _work_view(self) -> WorkView:
        answer = self.answer
        if not answer:
            return WorkView(self._order_number)
        return WorkView(
            self._order_number,
            activity=answer.activity,
            is_studying=self._is_studying(answer),
            failure=answer.failure,
            figures=sorted(answer.figures),
            has_parts=answer.preview is not None,
            has_step=folder_verdict.ASSEMBLY_FILE in answer.files,
            has_files=bool(answer.files),
        )

    def _is_studying(self, answer: Answer) -> bool:
        """Whether the work in hand can be stopped. An analysis that must be repeated cannot."""
        order = answer.order
        if not answer.activity:
            return False
        if order.optimise and not answer.offer:
            return True
        return bool(order.analyses - self._analyses.to_repeat(order.design))

    def _offer_view(self) -> OfferView | None:
        if not self.answer or not self.answer.offer:
            return None
        texts = {}
        for key, value in self.answer.offer.values.items():
            texts[key] = AUTO if value is None else fields()[key].write(value)
        return OfferView(self.answer.offer.text, texts)


class _ShownResult:
    """The last results that arrived. They stay in view, dimmed, until a new design has its own."""

    def __init__(self) -> None:
        self.view: ResultView | None = None
        self.measures: list[MeasureView] = []
        self._results: Results | None = None
        self._design: Design | None = None
        self._measures_now: dict[str, PageFigure] = {}
        self._measures_before: dict[str, PageFigure] = {}  # of the previous design

    def replace(self, design: Design, results: Results) -> None:
        if results is self._results:
            return
        if design != self._design:
            self._measures_before = self._measures_now
        self._design = design
        self._results = results
        self._measures_now = measures_of(results)
        self.view = result_view(results)
        self.measures = measure_views(
            before=self._measures_before, now=self._measures_now, units=Units(design.report.units)
        )


class _AnalysisRecord:
    """The optional analyses that have run since the server started, and those that have failed.

    The page keeps a verdict as an output folder does, so `folder_verdict` says what to repeat.
    """

    def __init__(self) -> None:
        self._done_by_machine: dict[str, frozenset[Work]] = {}
        self._ever_failed: frozenset[Work] = frozenset()

    def record(self, order: WorkOrder, results: Results) -> None:
        if order.analyses:
            self._done_by_machine[_machine_digest(order.design)] = order.analyses
            failed_ids = [check.id for check in results.checks if not check.passed]
            self._ever_failed |= folder_verdict.analyses_of(failed_ids)

    def to_repeat(self, design: Design) -> frozenset[Work]:
        done = self._done_by_machine.get(_machine_digest(design), frozenset())
        return folder_verdict.analyses_to_repeat(
            done_for_this_machine=done, ever_failed=self._ever_failed
        )


def _machine_digest(design: Design) -> str:
    """A digest that is the same for designs that differ only in names, prices and the like."""
    return digest_of(without_paperwork(design))
