"""The extremes of every output, as a table."""

from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from pressframe.gui.table import TableView
from pressframe.gui.views.base import View
from pressframe.report.tables import extremes_table


class ExtremesView(View):
    title = "Extremes"

    def build(self) -> tuple[QLayout | None, QWidget]:
        self.table = TableView("Extremes")
        return None, self.table

    def refresh(self) -> None:
        work = partial(extremes_table, self.response(), self.session.units)
        self.compute(work, lambda table: self.table.show_table(table, self.session.dragging))
