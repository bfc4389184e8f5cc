"""A list of labelled bars that can be chosen by mouse or keyboard."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QEvent, QRect, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from pressframe.gui.theme import colours
from pressframe.gui.widgets import tip


@dataclass(frozen=True)
class Bar:
    name: str
    share: float
    figure: str
    detail: str = ""
    """Written inside the bar."""
    colour: str = "accent"
    help: str = ""
    key: Any = None


class BarList(QWidget):
    chosen = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.bars: list[Bar] = []
        self._current = 0

    @property
    def row_height(self) -> int:
        return self.fontMetrics().height() + 6

    def show_bars(self, bars: list[Bar]) -> None:
        if bars != self.bars:
            self.bars, self._current = bars, min(self._current, max(len(bars) - 1, 0))
            self.setMinimumHeight(len(bars) * self.row_height)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, now, height = self.fontMetrics(), colours(), self.row_height
        figures = max((metrics.horizontalAdvance(bar.figure) for bar in self.bars), default=0) + 10
        details = max((metrics.horizontalAdvance(bar.detail) for bar in self.bars), default=0) + 10
        names = max((metrics.horizontalAdvance(bar.name) for bar in self.bars), default=0) + 10
        names = max(min(names, self.width() - figures - max(details, 60)), 70)
        middle, right = Qt.AlignmentFlag.AlignVCenter, Qt.AlignmentFlag.AlignRight
        with QPainter(self) as painter:
            for index, bar in enumerate(self.bars):
                line = QRect(0, index * height, self.width(), height)
                if not line.intersects(event.rect()):
                    continue
                track, colour = line.adjusted(names, 2, -figures, -2), QColor(getattr(now, bar.colour))
                painter.fillRect(track, now.paper)
                painter.setPen(colour if bar.colour != "accent" else QColor(now.text))
                painter.drawText(line.adjusted(0, 0, -3, 0), middle | right, bar.figure)
                colour.setAlpha(90 if bar.detail else 200)
                painter.fillRect(
                    QRect(track.x(), track.y(), round(track.width() * min(bar.share, 1)), track.height()),
                    colour,
                )
                painter.setPen(now.text)
                painter.drawText(track.adjusted(4, 0, 0, 0), middle, bar.detail)
                painter.drawText(
                    line.adjusted(3, 0, 0, 0),
                    middle,
                    metrics.elidedText(bar.name, Qt.TextElideMode.ElideRight, names - 6),
                )
                if index == self._current and self.hasFocus():
                    painter.setPen(now.accent)
                    painter.drawRect(line.adjusted(0, 0, -1, -1))

    def _choose(self, index: int) -> None:
        if 0 <= index < len(self.bars):
            self._current = index
            self.update()
            self.chosen.emit(self.bars[index])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._choose(int(event.position().y()) // self.row_height)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps: dict[int, int] = {
            Qt.Key.Key_Up: -1,
            Qt.Key.Key_Down: 1,
            Qt.Key.Key_Return: 0,
            Qt.Key.Key_Space: 0,
        }
        if event.key() in steps:
            self._choose(self._current + steps[event.key()])
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (index := event.pos().y() // self.row_height) < len(self.bars):
            QToolTip.showText(event.globalPos(), tip(self.bars[index].help), self)
            return True
        return super().event(event)
