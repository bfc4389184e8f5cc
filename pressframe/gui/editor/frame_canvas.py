"""The drawing as an editor: click to select, drag a body to place it, drop it on another to link them."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip

from pressframe.gui.canvas import Canvas
from pressframe.gui.editor.commands import ModelCommands
from pressframe.gui.session import Session
from pressframe.gui.theme import colours
from pressframe.gui.widgets import tip
from pressframe.report.layout import Box, body_boxes


class FrameCanvas(Canvas):
    def __init__(self, session: Session, commands: ModelCommands) -> None:
        super().__init__("Frame drawing")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._session, self._commands = session, commands
        self._held: int | None = None
        self._start = QPointF()
        self._pointer: QPointF | None = None
        session.selected.connect(self._follow)

    def _follow(self) -> None:
        self.selected = self._session.selection
        self.update()

    def _body_at(self, place: QPointF) -> int | None:
        address = self.item_at(place, only_bodies=True)
        return next(
            (i for i, body in enumerate(self._session.network.bodies) if body.address == address), None
        )

    def _ground_strip(self) -> QRectF:
        height = 2 * self.fontMetrics().lineSpacing()
        return QRectF(0, self.height() - height, self.width(), height)

    def _in_metres(self, place: QPointF) -> QPointF:
        return self.view().inverted()[0].map(place)

    def _dropped_box(self, body: int, pointer: QPointF) -> Box:
        box, shift = (
            body_boxes(self._session.network)[body],
            self._in_metres(pointer) - self._in_metres(self._start),
        )
        nearly_straight = abs(pointer.x() - self._start.x()) < 8
        return box._replace(x=box.x + shift.x() * (not nearly_straight), z=box.z + shift.y())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._session.select((self.item_at(event.position()) or ())[:2])
        self._start = event.position()
        self._held = self._body_at(event.position()) if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None and (
            self._pointer or (event.position() - self._start).manhattanLength() > 6
        ):
            self._pointer = event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, pointer, self._held, self._pointer = self._held, self._pointer, None, None
        self.update()
        if held is None or pointer is None or not self.rect().contains(pointer.toPoint()):
            return
        other, address = self._body_at(pointer), self._session.network.bodies[held].address
        if self._ground_strip().contains(pointer):
            self._commands.link(held, None)
        elif other not in (None, held):
            self._commands.link(held, other)
        elif address[0] == "body":
            self._commands.place(address, self._dropped_box(held, pointer)[:2])
        else:
            self._session.said.emit("This body is placed by the frame's dimensions.")

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.item_at(event.position()) is None:
            at = self._in_metres(event.position())
            self._commands.add_body((at.x(), at.y()))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            address = self.item_at(QPointF(event.pos()))
            QToolTip.showText(
                event.globalPos(), tip(self._session.project.describe(address)) if address else "", self
            )
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._held is None or self._pointer is None:
            return
        with QPainter(self) as painter:
            painter.fillRect(self._ground_strip(), colours().body)
            painter.setPen(colours().text)
            painter.drawText(
                self._ground_strip(), Qt.AlignmentFlag.AlignCenter, "Drop here to link to the ground"
            )
            painter.setPen(QPen(QColor(colours().accent), 2, Qt.PenStyle.DashLine))
            if self._body_at(self._pointer) not in (None, self._held) or self._ground_strip().contains(
                self._pointer
            ):
                painter.drawLine(self._start, self._pointer)
                painter.drawText(self._pointer + QPointF(10, -6), "link")
            else:
                x, z, width, height = self._dropped_box(self._held, self._pointer)
                painter.drawRect(self.view().mapRect(QRectF(x - width / 2, z - height / 2, width, height)))
