"""The model tree: the project, its bodies, links, loads and parameters."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from pressframe.gui.session import Session
from pressframe.model.editing import item_names
from pressframe.model.errors import Address
from pressframe.model.fields import specs
from pressframe.model.frame_schema import Frame

_GROUPS = {
    "materials": "Materials",
    "body": "Bodies",
    "link": "Links",
    "load": "Loads",
    "parameters": "Parameters",
}


class ModelTree(QTreeWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self.setAccessibleName("Model tree")
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._session = session
        self._outline: object = None
        self.items_at: dict[Address, QTreeWidgetItem] = {}
        self._closed = {"Parameters"}
        self.currentItemChanged.connect(self._chosen)
        self.itemCollapsed.connect(lambda item: self._closed.add(item.text(0)))
        self.itemExpanded.connect(lambda item: self._closed.discard(item.text(0)))
        session.edited.connect(self._refresh)
        session.selected.connect(self._follow)

    def _entries(self) -> list[tuple[str, Address | None, list[tuple[str, Address]]]]:
        project = self._session.project
        entries: list[tuple[str, Address | None, list[tuple[str, Address]]]] = [
            (project.name or "Project", (), [])
        ]
        if frame := project.document.frame:
            parts = ((key, spec) for key, spec in specs(Frame).items() if spec.editor == "part")
            entries.append(
                (
                    "Frame",
                    ("frame",),
                    [(spec.label, ("frame", key)) for key, spec in parts if spec.applies(frame.__dict__)],
                )
            )
        for kind, title in _GROUPS.items():
            if not getattr(project.document, kind) and (kind == "materials" or frame):
                continue
            named = isinstance(getattr(project.document, kind), dict)
            children = enumerate(item_names(project, kind))
            entries.append(
                (title, None, [(name, (kind, name if named else index)) for index, name in children])
            )
        return [*entries, ("Limits", ("limits",), [])]

    def _refresh(self) -> None:
        outline = self._entries()
        if outline == self._outline:
            return
        self._outline, self.items_at, scrolled = outline, {}, self.verticalScrollBar().value()
        self.blockSignals(True)
        self.clear()
        bold = self.font()
        bold.setBold(True)
        for title, address, children in outline:
            top = QTreeWidgetItem(self, [title])
            top.setFont(0, bold)
            if address is None:
                top.setFlags(Qt.ItemFlag.ItemIsEnabled)
            if address is not None:
                self.items_at[address] = top
            self.items_at |= {child: QTreeWidgetItem(top, [name]) for name, child in children}
            top.setExpanded(title not in self._closed)
        self.blockSignals(False)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        self._follow()

    def _follow(self) -> None:
        if item := self.items_at.get(self._session.selection):
            self.blockSignals(True)
            self.setCurrentItem(item)
            self.blockSignals(False)
            self.viewport().update()

    def _chosen(self, item: QTreeWidgetItem | None) -> None:
        address = next((address for address, known in self.items_at.items() if known is item), None)
        self._session.select(self._session.selection if address is None else address)
