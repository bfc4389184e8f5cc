"""Which load is solved, and how."""

from PySide6.QtWidgets import QWidget

from pressframe.dynamics.solver import run_length
from pressframe.gui.entry import Entry
from pressframe.gui.session import Session
from pressframe.gui.widgets import Choice, label, row
from pressframe.model.entry import entered
from pressframe.model.field_edits import unit_of
from pressframe.model.units import parse_unit
from pressframe.report.time_figure import METHOD_NAMES


class SolveBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.load = Choice("Load", lambda name: session.set_options(load=name, method=None, until=None))
        self.method = Choice("Method", self._set_method, METHOD_NAMES)
        self.method.setToolTip(
            "The first two give the steady state of a repeating load; the last starts at rest"
        )
        self.until = Entry(session, "End of the run", self._set_until)
        self.until.setFixedWidth(80)
        self.until.edit.setPlaceholderText("automatic")
        self._until_label = label("until")
        self.setLayout(
            row(
                "Load",
                self.load,
                " Method",
                self.method,
                self._until_label,
                self.until,
                self.until.reason,
                margin=2,
            )
        )
        self.until.reason.setWordWrap(False)
        session.solved.connect(self._refresh)

    def _set_method(self, method: str) -> None:
        self._session.set_options(method=method, until=None)

    def _set_until(self, text: str) -> None:
        until = entered(text, unit_of(self._session.options.until) or parse_unit("s"))
        run_length(until)
        self._session.set_options(until=until)

    def _refresh(self) -> None:
        session = self._session
        load, response = session.load, session.solution.response
        self.load.offer({load.name: load.name for load in session.network.loads}, load and load.name)
        usual = "fourier" if load is None or load.waveform.period else "transient"
        method = response.method if response else session.options.method or usual
        self.method.offer(METHOD_NAMES, method)
        self.until.show_text(str(session.options.until or ""))
        for widget in (self.until, self._until_label):
            widget.setVisible(method == "transient")
