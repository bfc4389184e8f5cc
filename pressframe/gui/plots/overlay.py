"""Peak marks and labelled rules, painted in pixels over a plot."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from pressframe.gui.theme import colours


class Overlay(pg.GraphicsObject):
    def __init__(self) -> None:
        super().__init__()
        self.marks: list[tuple[float, float, str, str]] = []
        self.rules: list[tuple[float, str]] = []

    def boundingRect(self) -> QRectF:
        return QRectF(self.viewRect() or QRectF())

    def viewRangeChanged(self) -> None:
        self.prepareGeometryChange()

    def paint(self, painter: QPainter, *_: Any) -> None:
        to_pixels = painter.transform()
        frame = to_pixels.mapRect(self.boundingRect())
        painter.resetTransform()
        metrics, now, free = painter.fontMetrics(), colours(), frame.left()
        for x, text in self.rules:
            at = to_pixels.map(QPointF(x, 0)).x()
            painter.setPen(QPen(QColor(now.hint), 1, Qt.PenStyle.DotLine))
            painter.drawLine(QPointF(at, frame.top()), QPointF(at, frame.bottom()))
            if at >= free:
                painter.drawText(QPointF(at + 2, frame.bottom() - 4), text)
                free = at + metrics.horizontalAdvance(text) + 3
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(QColor(now.paper))
        taken: list[QRectF] = []
        for x, y, text, hue in self.marks:
            point = to_pixels.map(QPointF(x, y))
            painter.setPen(QPen(QColor(hue), 1.5))
            painter.drawEllipse(point, 3, 3)
            if text and frame.contains(point):
                box = QRectF(
                    point.x() + 7,
                    point.y() - metrics.height(),
                    metrics.horizontalAdvance(text),
                    metrics.height(),
                )
                box.moveTop(max(box.top(), frame.top()))
                if box.right() > frame.right():
                    box.moveRight(point.x() - 7)
                if not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    painter.setPen(QColor(now.text))
                    painter.drawText(box, Qt.TextFlag.TextDontClip, text)
